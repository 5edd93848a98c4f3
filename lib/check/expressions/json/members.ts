/** What follows a dot after Json: a field, or a function of the string, array, number or table that it holds. */

import { block, choose, hasTag, unit } from "../../../model/build.js";
import { constraintOn, isStandardClass } from "../../../model/classes.js";
import { enumOf, findField, indexByName, isJson } from "../../../model/members.js";
import { ARRAY, DECIMAL, FLOAT64, STRING, TABLE } from "../../../model/standard-types.js";
import type { FunctionSymbol } from "../../../model/symbols.js";
import type { Expression } from "../../../model/typed-tree.js";
import { argsOf, isUnit, mentions, named, partsOf, resolve, UNIT, type Type } from "../../../model/types.js";
import { JsonTag } from "../../../runtime/json.js";
import type { Name } from "../../../syntax/tree.js";
import { typedTerm, type ArgumentList, type Term } from "../../terms.js";
import { couldPass } from "../calls/applicable.js";
import { selectsKeys } from "../calls/key-lists.js";
import { findMember, hasOwn } from "../calls/methods.js";
import type { Application } from "../calls/postfix.js";
import type { Context } from "../context.js";
import { isPlace, withNamedIndexes } from "../control/places.js";
import { asSequence, sequenceKind } from "../data/collections.js";
import { literalKind } from "../data/numbers.js";
import { coerce } from "../typing/conversions.js";
import { infer } from "../visit.js";
import {
  asPath,
  byKind,
  contentOf,
  contentType,
  helper,
  toJson,
  withValues,
  type Kind,
} from "./conversions.js";
import { isNull } from "./literals.js";
import { contentPlace, jsonField } from "./paths.js";

/** Applies the name to another receiver, as if that had been written. */
type Apply = (receiver: Expression, lists: readonly ArgumentList[]) => Expression;

/** Where a function is looked for, in order. */
const METHOD_KINDS: readonly Kind[] = ["Items", "Text", "Object", "Number"];

/** The functions that make the array or the object that they add to, if it is missing. */
const ADDING = ["insert", "insert_all", "set"];

/** Undefined if the dot has its usual meaning. */
export function applyJsonMember(
  context: Context,
  receiver: Expression,
  name: Name,
  { lists, span }: Application,
  apply: Apply,
): Expression | undefined {
  const { type } = receiver;
  if (!isJson(type)) {
    const items = lists.length > 0 ? withPlainItems(context, receiver, name) : undefined;
    return items && apply(items, lists);
  }
  if (lists.length === 0) return namesCase(type, name) ? undefined : jsonField(context, receiver, name, span);
  if (findMember(context, type, name).length > 0 || hasOwn(context, type, name)) return undefined;

  const owners = ownersOf(context, name);
  const [first, second] = owners;
  if (!first) {
    const isOfFloats = findMember(context, FLOAT64, name).length > 0;
    return isOfFloats ? apply(coerce(context, receiver, FLOAT64, "The number"), lists) : undefined;
  }
  if (first.method.signature.lists[0]?.[0]?.mode === "mut")
    return change(context, receiver, first.kind, name, lists, apply);
  const [list, ...later] = lists;
  const lambda = list?.args.map(({ value }) => value).find((value) => value.kind === "lambda");
  // Only the `filter` of a table gives its lambda two values.
  const kind = second?.kind === "Object" && lambda?.parameters.length === 2 ? second.kind : first.kind;
  const result =
    !second || !list || lambda
      ? apply(contentOf(context, receiver, [kind]), lists)
      : applyToAnyKind(context, receiver, owners, list, (content, own) => apply(content, [own, ...later]));
  const isObject = owners.some(({ method }) => selectsKeys(method)) && argsOf(result.type, TABLE);
  return isObject ? asPath(toJson(context, result, "Its result")) : result;
}

/** `json.Null` tests the case, and a value that is known to be a `Json.Text` has the field `value`. */
export function namesCase(type: Type, { text }: Name): boolean {
  return findField(type, text) !== undefined || indexByName(enumOf(type)?.cases ?? []).has(text);
}

interface Owner {
  readonly kind: Kind;
  readonly method: FunctionSymbol;
}

/** The kinds whose content has a function of that name. */
export function ownersOf(context: Context, name: Name): Owner[] {
  return METHOD_KINDS.flatMap((kind) => {
    const [method] = findMember(context, contentType(context, kind), name);
    return method ? [{ kind, method }] : [];
  });
}

/** Both strings and arrays have `is_empty`, so which one is meant shows only when the script runs. */
function applyToAnyKind(
  context: Context,
  receiver: Expression,
  owners: readonly Owner[],
  list: ArgumentList,
  apply: (content: Expression, list: ArgumentList) => Expression,
): Expression {
  // A literal is checked anew for each function, and any other argument once for all.
  const isLiteral = (term: Term): boolean =>
    literalKind(context, term) !== undefined || isNull(context, term);
  const values = list.args.map(({ value }) => (isLiteral(value) ? unit(value.span) : infer(context, value)));
  const takesAll = ({ method }: Owner): boolean =>
    list.args.every(({ value: term }, index) => {
      const [given, wanted] = [values[index]?.type ?? UNIT, method.signature.lists.flat()[index + 1]?.type];
      if (!wanted) return false;
      if (isJson(given) || mentions(wanted, ({ kind }) => kind === "parameter")) return true;
      return couldPass(context, isLiteral(term) ? FLOAT64 : given, wanted);
    });
  const apt = owners.filter(takesAll);
  const kinds = (apt.length > 0 ? apt : owners.slice(0, 1)).map(({ kind }) => kind);
  const result = withValues([receiver, ...values], list.span, (json = receiver, ...named) => {
    const args = list.args.map((argument, index) =>
      isLiteral(argument.value) ? argument : { ...argument, value: typedTerm(named[index] ?? json) },
    );
    return byKind(context, json, kinds, (content) => apply(content, { ...list, args }));
  });
  return asPath(result);
}

/** Taking something out of what is missing does nothing, and makes nothing. */
function change(
  context: Context,
  receiver: Expression,
  kind: Kind,
  name: Name,
  lists: readonly ArgumentList[],
  apply: Apply,
): Expression {
  if (ADDING.includes(name.text) || !isPlace(receiver))
    return apply(contentPlace(context, receiver, kind), lists);
  const statements: Expression[] = [];
  const place = withNamedIndexes(receiver, statements);
  const result = apply(contentPlace(context, place, kind), lists);
  const { span, type } = result;
  // Within the call's span, the place would count as written meanwhile, and be copied for the test.
  const isNull = hasTag(place, JsonTag.Null, { ...span, start: span.end });
  return block(
    statements,
    isUnit(type) ? { ...choose(isNull, unit(span), result, UNIT), span } : result,
    span,
  );
}

/** `sum` needs numbers, and `join` would show the quotes of strings. */
function withPlainItems(context: Context, items: Expression, name: Name): Expression | undefined {
  const { type, span } = items;
  const item = sequenceKind(type) === undefined ? undefined : partsOf(resolve(type))[0];
  const [method] = item && isJson(item) ? findMember(context, type, name) : [];
  if (!item || method?.origin.owner !== "library") return undefined;
  const array = (): Expression => asSequence(context, items, named(ARRAY, item));
  if (method.name === "join") return helper(context, "json_texts", [array()], named(ARRAY, STRING), span);
  const number = method.signature.constraints.find((need) => isStandardClass(need.class, "Number"));
  if (!number || context.solver.holds(constraintOn(number.class, item))) return undefined;
  return coerce(context, array(), named(ARRAY, DECIMAL), "The items");
}
