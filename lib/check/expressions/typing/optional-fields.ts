/**
 * Anonymous records that must come to one type although their fields differ. A field that only some have is kept, as
 * an `Option`, and each record is rebuilt with it, however deep it lies in tuples, collections and the like.
 */

import type { Span } from "../../../diagnostics/source.js";
import { constant, field, lambda, newLocal, read, retyped, struct, withValue } from "../../../model/build.js";
import { fieldsOf, widened } from "../../../model/members.js";
import { widensTo } from "../../../model/numbers.js";
import { TABLE } from "../../../model/standard-types.js";
import type { FunctionSymbol } from "../../../model/symbols.js";
import {
  mentions,
  named,
  resolve,
  type NamedType,
  type RecordType,
  type Type,
} from "../../../model/types.js";
import { NONE } from "../../../runtime/values/standard.js";
import { optionContent } from "../../inference/unifier.js";
import { closestName } from "../../scope/suggest.js";
import { typedTerm } from "../../terms.js";
import { invoke } from "../calls/calls.js";
import type { Context } from "../context.js";
import { joinTypes } from "./alternatives.js";
import { convertNumber, type Conversion } from "./conversions.js";

/** The library's types whose last argument `map` can convert. */
const MAPPABLE = ["Array", "List", "Option", "Either", "IO", "Table"];

/** Undefined if the two have the same fields throughout, or have no common type. */
export function joinKeepingFields(context: Context, first: Type, second: Type, span: Span): Type | undefined {
  const { checker, unifier } = context;
  if (!checker.keepsFields || !differInFields(context, first, second)) return undefined;
  checker.hasKeptFields = true;
  let joined: Type | undefined;
  unifier.attempt(() => (joined = join(context, first, second, span)) !== undefined);
  return joined;
}

/** The pairs of parts that two types of one form have. Only these can be rebuilt. */
function matchingParts(a: Type, b: Type): (readonly [Type, Type])[] {
  if (a.kind === "record" && b.kind === "record")
    return [...a.fields].flatMap(([name, own]) => pair(own, b.fields.get(name)));
  if (a.kind === "tuple" && b.kind === "tuple" && a.items.length === b.items.length)
    return a.items.flatMap((own, index) => pair(own, b.items[index]));
  return isMappable(a) && b.kind === "named" && a.symbol === b.symbol
    ? pair(a.args.at(-1), b.args.at(-1))
    : [];
}

function pair(a: Type | undefined, b: Type | undefined): (readonly [Type, Type])[] {
  return a && b ? [[a, b]] : [];
}

function isMappable(type: Type): type is NamedType {
  return (
    type.kind === "named" && type.symbol.origin.owner === "library" && MAPPABLE.includes(type.symbol.name)
  );
}

function differInFields(context: Context, first: Type, second: Type): boolean {
  const [a, b] = [widened(first), widened(second)];
  if (a === b) return false;
  const parts = matchingParts(a, b);
  context.checker.budget.spend(parts.length >> 1);
  const isUneven = (record: Type): boolean =>
    record.kind === "record" && (record.fields.size > parts.length || (record.optional?.size ?? 0) > 0);
  if (a.kind === b.kind && (isUneven(a) || isUneven(b))) return true;
  return parts.some(([own, other]) => differInFields(context, own, other));
}

function join(context: Context, first: Type, second: Type, span: Span): Type | undefined {
  const [a, b] = [widened(first), widened(second)];
  if (!differInFields(context, a, b))
    return widensTo(a, b) ? b : widensTo(b, a) ? a : joinTypes(context, first, second, span);
  if (a.kind === "record" && b.kind === "record") return joinRecords(context, a, b, span);
  const parts = matchingParts(a, b).map(([own, other]) => join(context, own, other, span));
  if (!parts.every((part) => part !== undefined)) return undefined;
  if (a.kind !== "named" || b.kind !== "named") return { kind: "tuple", items: parts };
  const holding = ({ symbol, args }: NamedType): Type => named(symbol, ...args.slice(0, -1), ...parts);
  return joinTypes(context, holding(a), holding(b), span);
}

function joinRecords(context: Context, a: RecordType, b: RecordType, span: Span): Type | undefined {
  const only = (own: RecordType, other: RecordType): string[] =>
    [...own.fields.keys()].filter((name) => !other.fields.has(name));
  const [onlyFirst, onlySecond] = [only(a, b), only(b, a)];
  context.checker.budget.spend(a.fields.size + b.fields.size);
  // Records with nothing in common, or with two spellings of a name, are a slip rather than one shape.
  if (onlyFirst.length === a.fields.size) return undefined;
  const [these = [], those = []] = [onlyFirst, onlySecond].map((names) =>
    names.slice(0, 8).map((name) => name.replace(/\d+$/, "")),
  );
  if (!a.optional && these.some((name) => closestName(name, those))) return undefined;
  const optional = new Set([...(a.optional ?? []), ...(b.optional ?? []), ...onlyFirst, ...onlySecond]);
  const fields = new Map<string, Type>();
  // The wider record has the say in the order, unless the other adds to it.
  for (const name of new Set([...(onlyFirst.length === 0 ? b : a).fields.keys(), ...onlySecond])) {
    const [own, other = own] = [a, b]
      .flatMap((record) => record.fields.get(name) ?? [])
      .map((type) => (optional.has(name) ? (optionContent(context, widened(type)) ?? type) : type));
    const joined = own && other && join(context, own, other, span);
    if (!joined) return undefined;
    fields.set(name, optional.has(name) ? named(context.library.enum("Option"), joined) : joined);
  }
  return { kind: "record", fields, optional };
}

/** How a value becomes one of `to` by filling in `Option` fields that it lacks, or holds plainly. */
export function conversionOfFields(context: Context, from: Type, to: Type): Conversion | undefined {
  if (!mentions(to, (part) => part.kind === "record") || !needsFilling(context, from, to)) return undefined;
  let conversion: Conversion | undefined;
  context.unifier.attempt(() => (conversion = adapt(context, from, to)) !== undefined);
  return conversion;
}

function needsFilling(context: Context, from: Type, to: Type): boolean {
  const [source, target] = [widened(from), resolve(to)];
  const parts = matchingParts(source, target);
  context.checker.budget.spend(parts.length >> 1);
  const isLacking =
    source.kind === "record" &&
    target.kind === "record" &&
    (target.fields.size > parts.length ||
      (target.optional?.size ?? 0) > 0 ||
      parts.some(([own, wanted]) => optionContent(context, wanted) && !optionContent(context, widened(own))));
  return isLacking || parts.some(([own, wanted]) => needsFilling(context, own, wanted));
}

function adapt(context: Context, from: Type, to: Type): Conversion | undefined {
  if (context.unifier.fits(from, to)) return (value) => value;
  const [source, target] = [widened(from), resolve(to)];
  if (widensTo(source, target)) return (value) => convertNumber(context, value, source, target);
  const content = optionContent(context, target);
  if (content && !optionContent(context, source)) {
    const inner = adapt(context, from, content);
    return inner && ((value) => struct(to, [inner(value)], value.span, context.library.record("Some")));
  }
  const parts = matchingParts(source, target);
  if (parts.length === 0) return undefined;
  return isMappable(source) && target.kind === "named"
    ? adaptContent(context, source, target)
    : adaptFields(context, source, target);
}

function adaptFields(context: Context, source: Type, target: Type): Conversion | undefined {
  const own = new Map(fieldsOf(source).map(({ name, type }) => [name, type]));
  const wanted = fieldsOf(target);
  context.checker.budget.expand(wanted.length);
  const makers = wanted.map(({ name, type }): Conversion | undefined => {
    const given = own.get(name);
    if (!given) return optionContent(context, type) && (({ span }) => constant(NONE, type, span));
    const convert = adapt(context, given, type);
    return convert && ((whole) => convert(field(whole, name, given, whole.span)));
  });
  if (!makers.every((make) => make !== undefined)) return undefined;
  return (value) =>
    withValue(value, value.span, (whole) =>
      struct(
        target,
        makers.map((make) => make(whole)),
        value.span,
      ),
    );
}

function adaptContent(context: Context, source: NamedType, target: NamedType): Conversion | undefined {
  const [[own, wanted] = []] = matchingParts(source, target);
  if (!own || !wanted) return undefined;
  const convert = adapt(context, own, wanted);
  if (!convert || !context.unifier.fits(named(source.symbol, ...source.args.slice(0, -1), wanted), target))
    return undefined;
  return (value) => {
    const { span } = value;
    const item = newLocal("item", own);
    const each = lambda([item], retyped(convert(read(item, span)), wanted), span);
    const map = mapOf(context, source);
    const [whole, step] = [typedTerm(value), typedTerm(each)];
    return retyped(
      invoke(context, map, map.signature.lists.length > 1 ? [[whole], [step]] : [[whole, step]], span),
      target,
    );
  };
}

function mapOf({ library }: Context, { symbol }: NamedType): FunctionSymbol {
  return library.function(symbol.name, symbol === TABLE ? "map_values" : "map");
}
