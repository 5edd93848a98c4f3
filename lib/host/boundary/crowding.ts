/**
 * A script chooses the keys of the native collections that its host receives, and V8 hashes numbers without a seed. Keys
 * that share a bucket take quadratic time to add, so this repeats V8's hash, and each key pays for those before it.
 * The fuel is the same in any engine.
 */

import type { Meter } from "../../runtime/limits/meter.js";

/** A smaller collection is quick even with all its keys in one bucket. */
const MIN_SIZE = 64;
const NEIGHBOURS_PER_STEP = 4;

const FLOAT = new Float64Array(1);
const FLOAT_BITS = new BigUint64Array(FLOAT.buffer);

/** Call the result with each of `size` keys, before it is added. */
export function crowdingPayer(meter: Meter, size: number): (key: unknown) => void {
  let buckets: Uint32Array | undefined;
  return (key) => {
    if (size < MIN_SIZE || (typeof key !== "number" && typeof key !== "bigint")) return;
    // The engine has a bucket for every two entries that it has room for.
    buckets ??= new Uint32Array(2 ** (Math.ceil(Math.log2(size)) - 1));
    const bucket = hashOf(key) & (buckets.length - 1);
    const neighbours = buckets[bucket] ?? 0;
    buckets[bucket] = neighbours + 1;
    meter.charge(Math.floor(neighbours / NEIGHBOURS_PER_STEP));
  };
}

function hashOf(key: number | bigint): number {
  if (typeof key === "bigint") return hashOf64Bits(BigInt.asUintN(64, key < 0n ? -key : key));
  if ((key | 0) === key) return hashOf32Bits(key);
  // A NaN may have any bits.
  FLOAT[0] = Number.isNaN(key) ? 0 : key;
  return hashOf64Bits(FLOAT_BITS[0] ?? 0n);
}

/** This and the next are Thomas Wang's integer hashes. */
function hashOf32Bits(key: number): number {
  const first = Math.imul(key, 2 ** 15 - 1) - 1;
  const second = Math.imul(first ^ (first >>> 12), 5);
  const third = Math.imul(second ^ (second >>> 4), 2057);
  return third ^ (third >>> 16);
}

function hashOf64Bits(key: bigint): number {
  const first = BigInt.asUintN(64, key * (2n ** 18n - 1n) - 1n);
  const second = BigInt.asUintN(64, (first ^ (first >> 31n)) * 21n);
  const third = BigInt.asUintN(64, (second ^ (second >> 11n)) * 65n);
  return Number(BigInt.asIntN(32, third ^ (third >> 22n)));
}
