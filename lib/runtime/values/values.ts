/**
 * How Ava values look in JavaScript, the same for both tiers and the built-ins. Integers of up to 32 bits and
 * floats are numbers, wider integers are bigints, and `()` is undefined. No value is null.
 */

import type { Meter } from "../limits/meter.js";
import { MAX_UNPREPARED_FIELDS, prepareLayout } from "./layout.js";
import { Tag } from "./tags.js";

export type Value = undefined | boolean | number | bigint | string | AvaFunction | Tagged;

/** Every object that a script can hold. */
export interface Tagged {
  readonly tag: number;
  /** Whether it may be written in place. See docs/ownership.md for when this is trusted. */
  owned?: boolean;
}

/** `depth` is how many more levels of calls may nest. */
export type AvaFunction = (meter: Meter, depth: number, ...args: Value[]) => Value;

/** The prefix keeps `__proto__`, `then` and our own `tag` from being special as the name of a field. */
export type FieldKey = `$${string}`;

/** Where a record or a tuple holds the host's data that has no field. Names are in NFC, and this one is not. */
export const EXTRAS_KEY: FieldKey = "$\u212b";

/** A record, a case or a tuple. The fields of a tuple are named `_1`, `_2` and so on. */
export interface Struct extends Tagged {
  [key: FieldKey]: Value;
}

export interface Shape {
  readonly tag: number;
  readonly keys: readonly FieldKey[];
  /** Cases are seldom written to, so they are built without an `owned` property. */
  readonly isCase: boolean;
}

/** An array, a table or a set. */
export interface Collection extends Tagged {
  owned: boolean;
  /** An equal collection that may be written without changing this one. Charges for itself. */
  ownedCopy(meter: Meter): Collection;
}

export function fieldKey(name: string): FieldKey {
  return `$${name}`;
}

/** Properties are added in the order `tag`, `owned`, fields, as generated code does. */
export function makeStruct(shape: Shape, fields: readonly Value[]): Struct {
  const { tag, keys, isCase } = shape;
  if (keys.length > MAX_UNPREPARED_FIELDS) prepareLayout(shape, emptyStruct(tag, isCase), keys);
  const struct = emptyStruct(tag, isCase);
  let index = 0;
  for (const key of keys) struct[key] = fields[index++];
  return struct;
}

export function emptyStruct(tag: number, isCase: boolean): Struct {
  return isCase ? { tag } : { tag, owned: false };
}

export function tagOf(value: Value): number {
  switch (typeof value) {
    case "object":
      return value.tag;
    case "number":
      return Tag.Number;
    case "string":
      return Tag.String;
    case "boolean":
      return Tag.Boolean;
    case "bigint":
      return Tag.BigInt;
    case "function":
      return Tag.Function;
    default:
      return Tag.Unit;
  }
}

/** `share` for a template. A place of its own in generated code sees few types, which the engine rewards. */
export function shareTemplate(argument: string): string {
  return `typeof ${argument} === "object" && ${argument}.owned === true && (${argument}.owned = false)`;
}

/** Marks a value as held in more than one place, so that the next write to it copies first. */
export function share<T extends Value>(value: T): T {
  if (typeof value === "object" && value.owned === true) value.owned = false;
  return value;
}
