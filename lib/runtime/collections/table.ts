/**
 * Tables and sets, in insertion order. Every method that takes a meter charges for itself, and those that write
 * are for an owned collection or one that is still being built.
 */

import type { Meter } from "../limits/meter.js";
import { Tag } from "../values/tags.js";
import { share, type Collection, type Value } from "../values/values.js";
import { ABSENT, KeyIndex, payForIndex, type Keying } from "./key-index.js";

export class AvaTable<K extends Value = Value, V extends Value = Value> implements Collection {
  owned = false;

  /** `cells` holds the values, at the positions that `index` gives their keys. */
  constructor(
    public index: KeyIndex,
    public cells: V[],
    public fallback: AvaTable<K, V> | undefined,
  ) {}

  /** Of two equal keys, the first gives the place and the last the value. */
  static of<K extends Value, V extends Value>(
    meter: Meter,
    depth: number,
    keying: Keying,
    keys: readonly K[] = [],
    values: readonly V[] = [],
  ): AvaTable<K, V> {
    const table = new AvaTable<K, V>(emptyIndex(meter, keying), [], undefined);
    meter.charge(keys.length);
    for (let at = 0; at < keys.length; at++) table.set(meter, depth, keys[at] as K, values[at] as V);
    return table;
  }

  get tag(): number {
    return Tag.Table;
  }

  /** Like `keys` and `values`, it leaves out the fallback. */
  get length(): number {
    return this.index.count;
  }

  /** A new array, which the caller pays for. */
  keys(): K[] {
    return this.index.present(this.index.keys) as K[];
  }

  /** A new array, which the caller pays for. */
  values(): V[] {
    return this.index.present(this.cells);
  }

  /** The value of `key`, here or in the nearest fallback that has it, or else `null`. A fallback is never written to. */
  lookup(meter: Meter, depth: number, key: K): V | null {
    const position = this.index.find(meter, depth, key);
    if (position !== ABSENT) return this.cells[position] as V;
    for (let table = this.fallback; table; table = table.fallback) {
      meter.charge(2);
      const inherited = table.index.find(meter, depth, key);
      if (inherited !== ABSENT) return share(table.cells[inherited] as V);
    }
    return null;
  }

  set(meter: Meter, depth: number, key: K, value: V): void {
    this.cells[this.index.place(meter, depth, key)] = share(value);
  }

  remove(meter: Meter, depth: number, key: K): void {
    this.index.remove(meter, depth, key, this.cells);
  }

  clear(meter: Meter): void {
    this.index = emptyIndex(meter, this.index.keying);
    this.cells = [];
  }

  copy(meter: Meter): AvaTable<K, V> {
    return new AvaTable(this.index.copy(meter), this.cells.map(share), this.fallback);
  }

  ownedCopy(meter: Meter): AvaTable<K, V> {
    const copy = this.copy(meter);
    copy.owned = true;
    return copy;
  }
}

export class AvaSet<T extends Value = Value> implements Collection {
  owned = false;

  constructor(public index: KeyIndex) {}

  static of<T extends Value>(
    meter: Meter,
    depth: number,
    keying: Keying,
    items: readonly T[] = [],
  ): AvaSet<T> {
    const set = new AvaSet<T>(emptyIndex(meter, keying));
    set.addAll(meter, depth, items);
    return set;
  }

  get tag(): number {
    return Tag.Set;
  }

  get length(): number {
    return this.index.count;
  }

  /** A new array, which the caller pays for. */
  items(): T[] {
    return this.index.present(this.index.keys) as T[];
  }

  has(meter: Meter, depth: number, item: T): boolean {
    return this.index.find(meter, depth, item) !== ABSENT;
  }

  addAll(meter: Meter, depth: number, items: readonly T[]): void {
    meter.charge(2 * items.length);
    for (const item of items) this.index.place(meter, depth, item);
  }

  clear(meter: Meter): void {
    this.index = emptyIndex(meter, this.index.keying);
  }

  ownedCopy(meter: Meter): AvaSet<T> {
    const copy = new AvaSet<T>(this.index.copy(meter));
    copy.owned = true;
    return copy;
  }
}

function emptyIndex(meter: Meter, keying: Keying): KeyIndex {
  payForIndex(meter);
  return new KeyIndex(keying);
}
