/** Json as the subject of `for` and of `match`. */

import { isJson } from "../../../model/members.js";
import { ARRAY } from "../../../model/standard-types.js";
import type { RecordSymbol } from "../../../model/symbols.js";
import type { Expression } from "../../../model/typed-tree.js";
import { named } from "../../../model/types.js";
import {
  dotted,
  type Case,
  type ConstructorPattern,
  type ForClause,
  type Pattern,
} from "../../../syntax/tree.js";
import { resolveType } from "../../annotations/resolve-type.js";
import type { Context } from "../context.js";
import {
  asPath,
  byKind,
  contentOf,
  helper,
  isPath,
  jsonCase,
  jsonType,
  kindOf,
  withValues,
  type Kind,
} from "./conversions.js";

/**
 * The array that a loop over Json walks, and the clause for that. One variable takes the items of an array. Two take
 * the indexes and items of an array, or the keys and values of an object, all as Json.
 */
export function loopOverJson(context: Context, clause: ForClause, json: Expression): [ForClause, Expression] {
  const { first, second, span } = clause;
  const pair = second ? ({ kind: "tuple", items: [first, second], span } as const) : first;
  if (pair.kind !== "tuple") return [clause, contentOf(context, json, ["Items"])];
  const pairs = named(ARRAY, { kind: "tuple", items: [jsonType(context), jsonType(context)] });
  const source = withValues([json], json.span, (whole) =>
    byKind(context, whole, ["Items", "Object"], (content, kind) =>
      helper(context, `json_pairs_${kind}`, [content], pairs, json.span),
    ),
  );
  return [{ ...clause, first: pair, second: undefined }, source];
}

/** The key of such a pair stands for its plain string or number, once it is declared. */
export function markKey(context: Context, pair: Pattern): void {
  const [key] = pair.kind === "tuple" ? pair.items : [];
  const local = key?.kind === "binding" ? context.lookup(key.name.text)?.local : undefined;
  if (local) asPath(local);
}

/** A literal, an array pattern, `None` or `name: String`, as the pattern for the case of Json that holds such a value. */
export function asJsonCase(
  context: Context,
  pattern: Pattern,
): { readonly symbol: RecordSymbol; readonly args: ConstructorPattern["args"] } | undefined {
  if (pattern.kind === "constructor")
    return dotted(pattern.path) === "None"
      ? { symbol: jsonCase(context, "Null"), args: undefined }
      : undefined;
  const kind = kindMatchedBy(context, pattern);
  return kind && { symbol: jsonCase(context, kind), args: [{ label: undefined, pattern }] };
}

function kindMatchedBy(context: Context, pattern: Pattern): Kind | undefined {
  if (pattern.kind === "sequence") return "Items";
  if (pattern.kind === "typed")
    return kindOf(context, resolveType(context.scope, pattern.type, { canInfer: true }));
  if (pattern.kind !== "literal") return undefined;
  return pattern.value.kind === "string" ? "Text" : pattern.value.kind === "boolean" ? "Bool" : "Number";
}

/** `case null` means `Null` among plain patterns, or for a path. Elsewhere `null` is a name like any other. */
export function withNullCases(subject: Expression, cases: readonly Case[]): readonly Case[] {
  const isPlain = (pattern: Pattern): boolean =>
    pattern.kind === "alternatives"
      ? pattern.options.some(isPlain)
      : ["literal", "sequence"].includes(pattern.kind);
  if (!isJson(subject.type) || !(isPath(subject) || cases.some(({ pattern }) => isPlain(pattern))))
    return cases;
  const meant = (pattern: Pattern): Pattern => {
    const { span } = pattern;
    if (pattern.kind === "alternatives") return { ...pattern, options: pattern.options.map(meant) };
    if (pattern.kind === "sequence") return { ...pattern, items: pattern.items.map(meant) };
    if (pattern.kind !== "binding" || pattern.name.text !== "null") return pattern;
    return { kind: "constructor", path: [{ text: "Null", span }], args: undefined, span };
  };
  return cases.map((each) => ({ ...each, pattern: meant(each.pattern) }));
}
