/**
 * Arrays. An array is a view of the first `length` items of a buffer, so that several arrays can share one
 * buffer and the longest can still grow in place. docs/ownership.md has the rules.
 */

import { Fault } from "../limits/fault.js";
import { Bytes, type Meter } from "../limits/meter.js";
import { Tag } from "../values/tags.js";
import { share, type Collection, type Value } from "../values/values.js";

/** Copying moves about this many items in the time of one step. */
export const ITEMS_PER_STEP = 4;

/** Engines abort the process, rather than throw, on an array far longer than this. */
export const MAX_ARRAY_LENGTH = 2 ** 26;

export class AvaArray<T extends Value = Value> implements Collection {
  // Declared only: defining the fields before the constructor sets them would slow the making of every array.
  declare items: T[];
  declare length: number;
  declare owned: boolean;
  /** Whether another array may view the same buffer. If not, the buffer holds exactly `length` items. */
  declare aliased: boolean;
  /** The run that may append to the buffer even while it is aliased. Any other would leak state between runs. */
  declare grownIn: number;

  /** Takes over `items`, which only the first `length` of belong to this array from then on: see `view`. */
  constructor(items: T[]) {
    this.items = items;
    this.length = items.length;
    this.owned = false;
    this.aliased = false;
    this.grownIn = 0;
  }

  get tag(): number {
    return Tag.Array;
  }

  /** The items, to be read at once. Takes linear time at worst. */
  view(): readonly T[] {
    return this.items.length === this.length ? this.items : this.items.slice(0, this.length);
  }

  /** Takes constant time: the items are copied only when one is overwritten. */
  ownedCopy(meter: Meter): AvaArray<T> {
    meter.allocate(Bytes.object);
    const copy = new AvaArray(this.items);
    copy.length = this.length;
    copy.grownIn = this.grownIn;
    copy.owned = copy.aliased = this.aliased = true;
    return copy;
  }

  /** The buffer of an owned array, for overwriting. Whoever changes its length updates `length` too. */
  writable(meter: Meter): T[] {
    if (this.aliased) {
      meter.charge(Math.ceil(this.length / ITEMS_PER_STEP));
      meter.allocate(this.length * Bytes.slot);
      this.items = this.items.slice(0, this.length);
      for (const item of this.items) share(item);
      this.aliased = false;
    }
    return this.items;
  }

  /** Adds an item to an owned array. The caller has paid for its slot. */
  append(meter: Meter, item: T): void {
    if (this.aliased && (this.grownIn !== meter.id || this.items.length !== this.length))
      this.writable(meter);
    if (this.length >= MAX_ARRAY_LENGTH) throw arrayTooLong();
    this.grownIn = meter.id;
    this.items.push(share(item));
    this.length++;
  }

  /** The offset in `items` of a script's index, which counts from 1, or from the end if negative. */
  offsetOf(index: number): number {
    const offset = index < 0 ? this.length + index : index - 1;
    if (offset >= 0 && offset < this.length) return offset;
    const advice = index === 0 ? " Indexes count from 1." : "";
    throw new Fault(
      "index-out-of-range",
      `Index ${index} is out of range for an array of length ${this.length}.${advice}`,
    );
  }
}

export function arrayTooLong(): Fault {
  return new Fault("memory", `An array cannot hold more than ${MAX_ARRAY_LENGTH} items.`);
}
