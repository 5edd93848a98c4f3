/** Keeps the heap that a wide record takes close to what is charged for it. */

import { Bytes } from "../limits/meter.js";

/** V8 turns an object that is assigned more computed keys than this into a hash table, about eight times the size. */
export const MAX_UNPREPARED_FIELDS = 12;
/** A wider object is a hash table however it is made. */
export const MAX_COMPACT_FIELDS = 120;

const BLANK = { value: undefined, writable: true, enumerable: true, configurable: true };
const samples = new WeakMap<object, object>();

/** The engine's own copy of a name, by which it finds a property sooner than by an equal string. */
export function interned<Name extends string>(name: Name): Name {
  return Object.keys({ __proto__: null, [name]: 0 })[0] as Name;
}

export function bytesPerField(count: number): number {
  return count > MAX_COMPACT_FIELDS ? Bytes.entry : Bytes.slot;
}

/** While `owner` lives, an object that starts as `empty` does and is then assigned `keys` stays compact. */
export function prepareLayout(owner: object, empty: object, keys: readonly string[]): void {
  if (keys.length <= MAX_UNPREPARED_FIELDS || samples.has(owner)) return;
  for (const key of keys) Object.defineProperty(empty, key, BLANK);
  samples.set(owner, empty);
}
