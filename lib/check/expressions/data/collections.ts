/** `[…]` and `{…}` literals and comprehensions. Each is first an array, which the library then makes a list, set or table. */

import type { Span } from "../../../diagnostics/source.js";
import { block, choose, define, intrinsic, newLocal, read, unit } from "../../../model/build.js";
import { ARRAY, BOOLEAN, LIST, RANGE, SET, STRING, TABLE } from "../../../model/standard-types.js";
import type { Expression, Local } from "../../../model/typed-tree.js";
import {
  argsOf,
  freshVariable,
  guide,
  isUnsolved,
  named,
  NOTHING,
  UNIT,
  type Type,
} from "../../../model/types.js";
import { APPEND, FINISH_ARRAY, NEW_ARRAY } from "../../../runtime/intrinsics.js";
import type { Collection, CollectionItem } from "../../../syntax/tree.js";
import { typedTerm, type Term } from "../../terms.js";
import { invoke } from "../calls/calls.js";
import { findMember } from "../calls/methods.js";
import type { Context } from "../context.js";
import { checkForClause } from "../control/loops.js";
import { expectsJson } from "../json/conversions.js";
import { asObjectIfJson, inferJsonCollection, isPlainlyJson, mayHoldJson } from "../json/literals.js";
import { Alternatives, type Holder } from "../typing/alternatives.js";
import { expectedForm, expectedPart, isAdrift, isDemanded, type Expected } from "../typing/expected.js";
import { check } from "../visit.js";

/** The keys of a table, or the items or values of any collection. */
interface Column {
  readonly alternatives: Alternatives;
  readonly expected: Expected | undefined;
  /** Those of a set are keys too. */
  readonly isKey: boolean;
  readonly termOf: (item: CollectionItem) => Term;
  /** Whether one of them has been worked out from Json. */
  isFromJson?: boolean;
}

export function inferCollection(
  context: Context,
  node: Collection,
  expected: Expected | undefined,
): Expression {
  const { items, isSquare, span } = node;
  const hasKeys = items[0]?.key !== undefined;
  const odd = items.find(({ key }) => (key !== undefined) !== hasKeys);
  if (odd)
    return context.error(
      "type-mismatch",
      odd.span,
      "Either every item has a key, as in a table, or none has.",
    );

  const kinds =
    items.length === 0 && !isSquare ? [ARRAY, LIST, SET, TABLE] : hasKeys ? [TABLE] : [ARRAY, LIST, SET];
  const found = expectedForm(
    context,
    expected,
    (type) => type.kind === "named" && kinds.some((kind) => kind === type.symbol),
  );
  const form = found?.kind === "named" ? found : undefined;
  if (!form && expectsJson(context, expected)) return inferJsonCollection(context, node, true);
  const isFree = !form || isUnsolved(guide(form.args.at(-1) ?? form));
  if (isFree && !isAdrift(expected) && isPlainlyJson(context, node))
    return inferJsonCollection(context, node, false);
  const symbol = kinds.find((kind) => kind === form?.symbol) ?? (hasKeys ? TABLE : ARRAY);
  const isLikeJson = mayHoldJson(context, node);
  const mayMix = (): boolean =>
    isLikeJson ||
    (hasKeys && argsOf(columns[0]?.alternatives.values[0]?.type ?? UNIT, STRING.symbol) !== undefined);
  const column = (index: number, noun: string, termOf: Column["termOf"]): Column => {
    const own = expectedPart(expected, form?.args[index], `Each ${noun} of this ${symbol.name}`);
    return {
      alternatives: new Alternatives(
        context,
        { mode: "value", expected: own },
        noun,
        () => noun !== "key" && mayMix(),
      ),
      expected: own,
      isKey: symbol.variances[index] === "invariant",
      termOf,
    };
  };
  const columns: Column[] =
    symbol === TABLE
      ? [column(0, "key", ({ key, value }) => key ?? value), column(1, "value", ({ value }) => value)]
      : [column(0, "item", ({ value }) => value)];

  const { statements, arrays } = items.some(({ clauses }) => clauses.length > 0)
    ? comprehend(context, items, columns, span)
    : { statements: [], arrays: enumerate(context, items, columns, span) };
  const [array = unit(span)] = arrays;
  if (symbol === ARRAY) return block(statements, array, span);
  const make = context.library.function(symbol.name, symbol === TABLE ? "from_entries" : "from_items");
  const made = block(
    statements,
    invoke(context, make, [arrays.map(typedTerm)], span, { by: `A ${symbol.name}` }),
    span,
  );
  if (symbol !== TABLE || (form && isDemanded(expected))) return made;
  const parts = columns.map(({ alternatives }) => alternatives.values);
  return asObjectIfJson(
    context,
    made,
    parts,
    columns[1]?.alternatives.isMadeJson === true || columns[1]?.isFromJson === true,
  );
}

function addTo({ jsonFlow }: Context, column: Column, item: CollectionItem): Holder {
  const mark = jsonFlow.reads;
  const holder = column.alternatives.addTerm(column.termOf(item));
  column.isFromJson ||= jsonFlow.reads > mark;
  return holder;
}

function enumerate(
  context: Context,
  items: readonly CollectionItem[],
  columns: readonly Column[],
  span: Span,
): Expression[] {
  const rows = items.map((item) => columns.map((column) => addTo(context, column, item)));
  return columns.map((column, index) => {
    const type = named(ARRAY, itemType(context, column));
    return { kind: "array", items: rows.map((row) => row[index]?.value ?? unit(span)), type, span };
  });
}

function comprehend(
  context: Context,
  items: readonly CollectionItem[],
  columns: readonly Column[],
  span: Span,
): { statements: Expression[]; arrays: Expression[] } {
  // The loops are put together last, because the items may yet be converted to their common type.
  const prepare = (item: CollectionItem, depth: number): ((arrays: readonly Local[]) => Expression) => {
    context.checker.budget.descend(depth);
    const clause = item.clauses[depth];
    if (clause?.kind === "for") {
      return context.scoped(() => {
        const loop = checkForClause(context, clause.clause);
        const body = prepare(item, depth + 1);
        return (arrays) => loop({ isUsed: false }, body(arrays), item.span);
      });
    }
    if (clause) {
      const condition = check(context, clause.condition, BOOLEAN, "The condition of `if`");
      const body = prepare(item, depth + 1);
      return (arrays) => choose(condition, body(arrays), unit(item.span), UNIT);
    }
    const holders = columns.map((column) => addTo(context, column, item));
    return (arrays) => {
      for (const [index, { value }] of holders.entries()) arrays[index]?.values.push(value);
      const appends = arrays.map((array, index) =>
        intrinsic(APPEND, [read(array, item.span), holders[index]?.value ?? unit(span)], UNIT, item.span),
      );
      return block(appends, unit(item.span), item.span);
    };
  };
  const fillers = items.map((item) => prepare(item, 0));
  const locals = columns.map((column) => newLocal("items", named(ARRAY, itemType(context, column))));
  return {
    statements: [
      ...locals.map((local) => define(local, intrinsic(NEW_ARRAY, [], local.type, span))),
      ...fillers.map((fill) => fill(locals)),
    ],
    arrays: locals.map((local) => intrinsic(FINISH_ARRAY, [read(local, span)], local.type, span)),
  };
}

function itemType(context: Context, { alternatives, expected, isKey }: Column): Type {
  const type = alternatives.finish();
  if (isDemanded(expected)) return expected.type;
  // Keys are invariant, so a guess that they fit is the only type that will do.
  if (isKey && expected && type !== NOTHING && context.unifier.fits(type, expected.type))
    return expected.type;
  if (type !== NOTHING) return type;
  const open = freshVariable();
  if (expected) context.unifier.hint(open, expected.type);
  return open;
}

/** "array", "list" or "set", if the type is one. */
export function sequenceKind(type: Type): string | undefined {
  return [ARRAY, LIST, SET].find((symbol) => argsOf(type, symbol))?.name.toLowerCase();
}

/** A collection or a range as the kind of collection that `wanted` is. Anything else stays as it is. */
export function asSequence(context: Context, value: Expression, wanted: Type): Expression {
  const { type, span } = value;
  const [own, kind] = [argsOf(type, RANGE.symbol) ? "range" : sequenceKind(type), sequenceKind(wanted)];
  const [convert] =
    own === undefined || own === kind ? [] : findMember(context, type, { text: `to_${kind ?? ""}`, span });
  return convert ? invoke(context, convert, [[typedTerm(value)]], span) : value;
}
