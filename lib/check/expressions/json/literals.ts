/** Literals as Json: where Json is expected, and where a table's values have no common type, as in pasted JSON. */

import type { Span } from "../../../diagnostics/source.js";
import { struct } from "../../../model/build.js";
import { isJson } from "../../../model/members.js";
import { ARRAY, STRING, TABLE } from "../../../model/standard-types.js";
import { isValueDefinition } from "../../../model/symbols.js";
import type { Expression } from "../../../model/typed-tree.js";
import { argsOf, freshVariable, named } from "../../../model/types.js";
import type { Collection } from "../../../syntax/tree.js";
import { lookupName } from "../../scope/file-scope.js";
import type { Term } from "../../terms.js";
import type { Context } from "../context.js";
import { literalKind } from "../data/numbers.js";
import { groupRun } from "../operators/grouping.js";
import { infer } from "../visit.js";
import { asPath, couldBeJson, isPath, jsonCase, jsonType, toJson } from "./conversions.js";

const MAX_INT32 = 2n ** 31n - 1n;

export function isNull(context: Context, term: Term): boolean {
  if (term.kind !== "name" || term.text !== "null" || context.lookup("null")) return false;
  return lookupName(context.scope, "null", isValueDefinition).length === 0;
}

export function jsonNull(context: Context, span: Span): Expression {
  return asPath(struct(jsonType(context), [], span, jsonCase(context, "Null")));
}

/** Each item is checked as Json, so that a number keeps its digits and `{}` is an object. */
export function inferJsonCollection(context: Context, node: Collection, isExpected: boolean): Expression {
  const [first] = node.items;
  const json = jsonType(context);
  const isTable = first ? first.key !== undefined : !node.isSquare;
  const type = isTable ? named(TABLE, first ? freshVariable() : STRING, json) : named(ARRAY, json);
  const collection = infer(context, node, { type, reason: "This Json" });
  return isExpected || isTable ? asPath(toJson(context, collection, "This Json")) : collection;
}

function isObject(term: Term): boolean {
  return term.kind === "collection" && term.items[0]?.key?.kind === "string";
}

/** Those that have been looked at as part of another. */
const surveyed = new WeakSet<Collection>();
const insideObjects = new WeakSet<Term>();

/** Whether its items become Json if they have no common type: it is an object, is in one, or has one or a `null` in it. */
export function mayHoldJson(context: Context, node: Collection): boolean {
  const values = node.items.map(({ value }) => value);
  const may =
    isObject(node) ||
    insideObjects.has(node) ||
    values.some((value) => isObject(value) || isNull(context, value));
  if (may) for (const value of values) if (value.kind === "collection") insideObjects.add(value);
  return may && (isObject(node) || node.items[0]?.key === undefined);
}

/** Whether the text alone shows that the literal can only be Json. Otherwise its types will tell. */
export function isPlainlyJson(context: Context, node: Collection): boolean {
  return !surveyed.has(node) && mayHoldJson(context, node) && !couldShareType(context, [node]);
}

/** Goes down a level at a time, since all that stands at one level must have one type. */
function couldShareType(context: Context, terms: readonly Term[]): boolean {
  const shapes = new Set(terms.map((term) => shapeOf(context, term)));
  if (shapes.has("null")) return false;
  if (shapes.has("other")) return true;
  if (shapes.has("fraction")) shapes.delete("large");
  if (shapes.has("large") || (shapes.has("{}") && shapes.has("[]"))) return false;
  if (shapes.delete("fraction")) shapes.add("whole");
  if (shapes.delete("[]")) shapes.add("items");
  if (shapes.has("items") || shapes.has("object")) shapes.delete("{}");
  const collections = terms.filter((term) => term.kind === "collection");
  for (const collection of collections) surveyed.add(collection);
  const inner = collections.flatMap(({ items }) => items.map(({ value }) => value));
  return shapes.size <= 1 && (inner.length === 0 || couldShareType(context, inner));
}

type Shape =
  "null" | "boolean" | "string" | "whole" | "large" | "fraction" | "{}" | "[]" | "items" | "object" | "other";

/** `[]` is any array in square brackets, and `items` one in braces. */
function shapeOf(context: Context, written: Term): Shape {
  const term = written.kind === "run" && literalKind(context, written) ? groupRun(context, written) : written;
  if (term.kind === "boolean" || term.kind === "string") return term.kind;
  if (term.kind === "number")
    return term.isFraction
      ? "fraction"
      : term.digits > MAX_INT32 + BigInt(term.isNegative)
        ? "large"
        : "whole";
  if (term.kind !== "collection") return isNull(context, term) ? "null" : "other";
  if (term.items.some(({ clauses }) => clauses.length > 0)) return "other";
  if (term.isSquare) return "[]";
  return isObject(term) ? "object" : term.items.length === 0 ? "{}" : term.items[0]?.key ? "other" : "items";
}

/** Whether it is a literal with nothing but literals in it, so that it can be checked again as Json. */
export function isPlainData(context: Context, term: Term): boolean {
  if (shapeOf(context, term) === "other") return false;
  if (term.kind === "string") return term.parts.every((part) => typeof part === "string") && !term.lookalikes;
  return term.kind !== "collection" || term.items.every(({ value }) => isPlainData(context, value));
}

/** A table is an object if its values had to be made Json or come from it, or if it is built from paths. */
export function asObjectIfJson(
  context: Context,
  table: Expression,
  [keys = [], values = []]: readonly (readonly Expression[])[],
  isOfJson: boolean,
): Expression {
  const [key, value] = argsOf(table.type, TABLE) ?? [];
  if (!key || !value) return table;
  const isBuilt = argsOf(key, STRING.symbol)
    ? (isOfJson && couldBeJson(context, value)) || values.some(isPath)
    : (isJson(value) || (isOfJson && couldBeJson(context, value))) && keys.some(isPath);
  return isBuilt ? asPath(toJson(context, table, "This Json")) : table;
}
