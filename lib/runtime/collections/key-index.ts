/**
 * The keys of a table or set, in insertion order, each at a position. Finding, adding and removing take amortised
 * constant time, and charge for themselves. No choice of keys can make the engine do work that is not charged.
 */

import { Fault } from "../limits/fault.js";
import { Bytes, type Meter } from "../limits/meter.js";
import { numberOf } from "../numbers/machine-words.js";
import { equalText, hashText, payForReading } from "../text/text.js";
import { PRINCIPAL_METHOD, type Dictionary } from "../values/dictionary.js";
import { share, type AvaFunction, type Value } from "../values/values.js";

/** How keys are told apart. A collection keeps the one that it was made with. */
export interface Keying {
  readonly isNative: boolean;
  readonly equal: AvaFunction;
  readonly hash: AvaFunction;
}

export function keyingOf(eq: Dictionary, hashCode: Dictionary): Keying {
  const isNative = hashCode.instance.keysNatively;
  return { isNative, equal: eq.method(PRINCIPAL_METHOD), hash: hashCode.method(PRINCIPAL_METHOD) };
}

export const STRING_KEYING: Keying = {
  isNative: true,
  equal: (meter, _depth, first, second) => equalText(meter, first as string, second as string),
  hash: (meter, _depth, key) => {
    payForReading(meter, key as string);
    return hashText(key as string);
  },
};

export const ABSENT = -1;

/** The fuel for putting an entry into a native `Map`, its share of the growth included. */
const ENTRY_FUEL = 4;
/** Engines refuse a `Map` twice this large. */
const MAX_POSITIONS = 2 ** 23;
/** V8 hashes a far longer string by its length alone. */
const LONGEST_NATIVE_STRING = 4096;
/** Engines hash integers without a seed. This hides from scripts which ones collide, and never affects fuel. */
const SALT = Math.floor(Math.random() * 2 ** 30);

type Handle = string | number | boolean;

export class KeyIndex {
  count = 0;
  /** By position, with `null` where one was removed. */
  keys: (Value | null)[] = [];
  // A removed key stays in these as `ABSENT`: V8 slows down on a key that is deleted and added again and again.
  private byHandle = new Map<Handle, number>();
  private byHash: Map<number, number> | undefined = undefined;
  /** For each position that `byHash` leads to, the next one with the same hash. */
  private collisions: number[] = [];

  /** The position that was last found by its handle. A write often follows a read of the same key. */
  private latest = ABSENT;

  constructor(readonly keying: Keying) {}

  /** The position of `key`, or `ABSENT`. */
  find(meter: Meter, depth: number, key: Value): number {
    const handle = this.handleOf(meter, key);
    if (handle === undefined) return this.search(meter, depth, key, this.hashOf(meter, depth, key));
    return (this.latest = this.byHandle.get(handle) ?? ABSENT);
  }

  /** The position of `key`, which is added at the end if it is new. */
  place(meter: Meter, depth: number, key: Value): number {
    const handle = this.handleOf(meter, key);
    if (handle === undefined) return this.placeByHash(meter, depth, key);
    if (this.latest !== ABSENT && this.keys[this.latest] === key) return this.latest;
    let position = this.byHandle.get(handle) ?? ABSENT;
    if (position === ABSENT) this.byHandle.set(handle, (position = this.append(meter, key)));
    return position;
  }

  /** Removes `key`, and the value at its position in `values`, which moves in step if the gaps are closed. */
  remove(meter: Meter, depth: number, key: Value, values?: Value[]): void {
    const handle = this.handleOf(meter, key);
    const position =
      handle === undefined ? this.unlink(meter, depth, key) : (this.byHandle.get(handle) ?? ABSENT);
    if (position === ABSENT) return;
    if (handle !== undefined) this.byHandle.set(handle, ABSENT);
    this.keys[position] = null;
    this.count--;
    if (this.keys.length > 2 * this.count + 8) this.closeGaps(meter, values);
  }

  /** Those of `items`, which are by position, whose keys are still there. The caller pays. */
  present<T>(items: readonly (T | null)[]): T[] {
    const hasGaps = this.count < this.keys.length;
    return (hasGaps ? items.filter((_, position) => this.keys[position] !== null) : items.slice()) as T[];
  }

  /** Has the same positions. */
  copy(meter: Meter): KeyIndex {
    meter.charge(ENTRY_FUEL * (1 + this.keys.length));
    meter.allocate(INDEX_BYTES + this.keys.length * Bytes.entry);
    const copy = new KeyIndex(this.keying);
    copy.count = this.count;
    copy.keys = this.keys.slice();
    copy.byHandle = new Map(this.byHandle);
    copy.byHash = this.byHash && new Map(this.byHash);
    copy.collisions = this.collisions.slice();
    return copy;
  }

  /** Has the first `count` keys, which must be short strings, with none removed. The caller has paid for each. */
  prefix(count: number): KeyIndex {
    const prefix = new KeyIndex(this.keying);
    for (const [handle, position] of this.byHandle) {
      if (position >= count) break;
      prefix.byHandle.set(handle, position);
    }
    prefix.keys = this.keys.slice(0, (prefix.count = count));
    return prefix;
  }

  /** What stands for `key` in the native `Map`, unless the engine cannot be trusted to hash it well. */
  private handleOf(meter: Meter, key: Value): Handle | undefined {
    if (!this.keying.isNative) return undefined;
    if (typeof key === "string") {
      if (key.length > LONGEST_NATIVE_STRING) return undefined;
      payForReading(meter, key);
      // V8 hashes a string of digits by its value. "#" sorts below the digits, so no two keys meet.
      return key === "" || key.charCodeAt(0) > 0x39 ? key : `#${key}`;
    }
    if (typeof key === "number") return (key | 0) === key ? key ^ SALT : undefined;
    if (typeof key === "bigint") return wideHandle(numberOf(key));
    return typeof key === "boolean" ? key : undefined;
  }

  private hashOf(meter: Meter, depth: number, key: Value): number {
    meter.charge(1);
    return (this.keying.hash(meter, depth, key) as number) ^ SALT;
  }

  private search(meter: Meter, depth: number, key: Value, hash: number): number {
    let position = this.byHash?.get(hash) ?? ABSENT;
    for (; position !== ABSENT; position = this.collisions[position] ?? ABSENT) {
      meter.charge(1);
      if (this.keying.equal(meter, depth, this.keys[position] as Value, key) === true) break;
    }
    return position;
  }

  private placeByHash(meter: Meter, depth: number, key: Value): number {
    const hash = this.hashOf(meter, depth, key);
    const found = this.search(meter, depth, key, hash);
    if (found !== ABSENT) return found;
    const position = this.append(meter, key);
    this.byHash ??= new Map();
    while (this.collisions.length < position) this.collisions.push(ABSENT);
    this.collisions.push(this.byHash.get(hash) ?? ABSENT);
    this.byHash.set(hash, position);
    return position;
  }

  /** Takes `key` out of the chain of its hash, and returns its position. */
  private unlink(meter: Meter, depth: number, key: Value): number {
    const hash = this.hashOf(meter, depth, key);
    const position = this.search(meter, depth, key, hash);
    if (position === ABSENT) return ABSENT;
    const next = this.collisions[position] ?? ABSENT;
    let previous = this.byHash?.get(hash) ?? position;
    if (previous === position) {
      this.byHash?.set(hash, next);
    } else {
      while (this.collisions[previous] !== position) previous = this.collisions[previous] ?? ABSENT;
      this.collisions[previous] = next;
    }
    return position;
  }

  private append(meter: Meter, key: Value): number {
    payForEntry(meter);
    if (this.keys.length >= MAX_POSITIONS) {
      throw new Fault("memory", `A table or set cannot hold more than ${MAX_POSITIONS} entries.`);
    }
    this.count++;
    return this.keys.push(share(key)) - 1;
  }

  private closeGaps(meter: Meter, values: Value[] | undefined): void {
    meter.charge(ENTRY_FUEL * this.keys.length);
    let kept = 0;
    const moved = this.keys.map((key, position) => {
      if (key === null) return ABSENT;
      if (values) values[kept] = values[position];
      return kept++;
    });
    if (values) values.length = kept;
    this.byHandle = renumbered(this.byHandle, moved);
    this.byHash &&= renumbered(this.byHash, moved);
    this.collisions = this.present(this.collisions).map((next) => moved[next] ?? ABSENT);
    this.keys = this.present(this.keys);
  }
}

/** An empty table or set, with its native `Map`. */
export const INDEX_BYTES = 8 * Bytes.object;

export function payForIndex(meter: Meter): void {
  meter.charge(4);
  meter.allocate(INDEX_BYTES);
}

export function payForEntry(meter: Meter): void {
  meter.charge(ENTRY_FUEL);
  meter.allocate(Bytes.entry);
}

/** The salt moves a wide key away from zero, so that it stays exact and never meets a narrow one. */
function wideHandle(key: number): number | undefined {
  if ((key | 0) === key) return key ^ SALT;
  return Math.abs(key) < 2 ** 52 ? key + Math.sign(key) * SALT : undefined;
}

function renumbered<K>(positions: ReadonlyMap<K, number>, moved: readonly number[]): Map<K, number> {
  const result = new Map<K, number>();
  for (const [key, position] of positions) {
    if (position !== ABSENT) result.set(key, moved[position] ?? ABSENT);
  }
  return result;
}
