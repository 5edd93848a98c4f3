/** The standard records and cases, as built-ins make and read them. */

import { Tag } from "./tags.js";
import type { Struct, Value } from "./values.js";

export const NONE: Struct = { tag: Tag.None };
/** A `None` like any other to a script, which remembers that the host gave no value at all. */
export const ABSENT: Struct = { tag: Tag.None };
export const LESS_THAN: Struct = { tag: Tag.LessThan };
export const EQUAL_TO: Struct = { tag: Tag.EqualTo };
export const GREATER_THAN: Struct = { tag: Tag.GreaterThan };

export function some(value: Value): Struct {
  return { tag: Tag.Some, $value: value };
}

export function left(value: Value): Struct {
  return { tag: Tag.Left, $value: value };
}

export function right(value: Value): Struct {
  return { tag: Tag.Right, $value: value };
}

export function pair(first: Value, second: Value): Struct {
  return { tag: Tag.Tuple, owned: false, $_1: first, $_2: second };
}

/** The `Comparison` for a negative number, zero or a positive one. */
export function comparison(sign: number): Struct {
  return sign < 0 ? LESS_THAN : sign > 0 ? GREATER_THAN : EQUAL_TO;
}
