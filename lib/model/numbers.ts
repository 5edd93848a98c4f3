/** What kind of number a type is, and which number types hold the values of which. */

import { Tag } from "../runtime/values/tags.js";
import { tagsOf } from "./members.js";
import type { Numeric } from "./symbols.js";
import { resolve, type Type } from "./types.js";

/** What kind of number a type is, if it is one. An alias or a range is not. */
export function numericOf(type: Type): Numeric | undefined {
  const resolved = resolve(type);
  return resolved.kind === "named" && resolved.symbol.kind === "primitive"
    ? resolved.symbol.numeric
    : undefined;
}

/** Whether `to` is another number type that holds all values of `from` exactly. */
export function widensTo(from: Type, to: Type): boolean {
  const [source, target] = [numericOf(from), numericOf(to)];
  if (!source || !target || source === target) return false;
  if (source.kind !== "integer")
    return source.kind === "float" && target.kind === "float" && source.bits < target.bits;
  const limits = exactIntegersOf(target);
  return (
    !limits || (source.bounds !== undefined && source.bounds[0] >= limits[0] && source.bounds[1] <= limits[1])
  );
}

/** Whether `from` is a range, all of which the integer or range type `to` holds. */
export function holdsRange(to: Type, from: Type): boolean {
  if (from.kind !== "named" || from.symbol.kind !== "range" || to.kind !== "named") return false;
  const numeric = numericOf(to);
  const limits =
    to.symbol.kind === "range"
      ? ([to.symbol.low, to.symbol.high] as const)
      : numeric && exactIntegersOf(numeric);
  return limits !== undefined && from.symbol.low >= limits[0] && from.symbol.high <= limits[1];
}

function exactIntegersOf(numeric: Numeric): readonly [bigint, bigint] | undefined {
  if (numeric.kind !== "float") return numeric.kind === "integer" ? numeric.bounds : undefined;
  const limit = 2n ** (numeric.bits === 32 ? 24n : 53n);
  return [-limit, limit];
}

export function isFractionType(type: Type): boolean {
  const kind = numericOf(type)?.kind;
  return kind === "float" || kind === "decimal";
}

/** An integer as values of its type are at run time. */
export function integerValue(value: bigint, type: Type): number | bigint {
  return tagsOf(type)[0] === Tag.BigInt ? value : Number(value);
}
