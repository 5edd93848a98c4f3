/**
 * Joining two strings makes a rope, which is charged only for what is added. The engine copies all of a rope when it
 * is first read, and the script may keep each copy, so that reading is charged as memory too. JavaScript cannot tell
 * a rope from a flat string, so a run notes what it owes by length, and a string of that length pays when it is read.
 */

import type { Meter } from "../limits/meter.js";

/** A rope up to this long takes at most a few times what joining was charged, even once it is flat. */
export const SHORT_ROPE = 64;

/** Most such copies are dropped at once. At this rate a loop that appends and reads runs out of fuel first. */
const UNITS_PER_BYTE = 2;

/** Lengths share a bucket if they are the same modulo this. */
const BUCKETS = 128;

// A bucket keeps its greatest length apart, so that the result of many appends pays once, and not for each of them.
const LONGEST = 0;
const OWED_BY_LONGEST = 1;
const OWED_BY_SHORTER = 2;
const BUCKET_SIZE = 3;

export function noteRope(meter: Meter, length: number): void {
  if (length <= SHORT_ROPE) return;
  const debts = (meter.ropes ??= new Float64Array(BUCKETS * BUCKET_SIZE));
  const bucket = (length % BUCKETS) * BUCKET_SIZE;
  const longest = debts[bucket + LONGEST] ?? 0;
  if (length > longest) {
    add(debts, bucket + OWED_BY_SHORTER, debts[bucket + OWED_BY_LONGEST] ?? 0);
    debts[bucket + LONGEST] = debts[bucket + OWED_BY_LONGEST] = length;
  } else {
    add(debts, bucket + (length === longest ? OWED_BY_LONGEST : OWED_BY_SHORTER), length);
  }
}

/** Call this before reading any character of `text`. */
export function payForRope(meter: Meter, { length }: string): void {
  const debts = meter.ropes;
  if (debts === undefined || length <= SHORT_ROPE) return;
  const bucket = (length % BUCKETS) * BUCKET_SIZE;
  const longest = debts[bucket + LONGEST] ?? 0;
  if (length > longest) return;
  const owed = bucket + (length === longest ? OWED_BY_LONGEST : OWED_BY_SHORTER);
  const paid = Math.min(length, debts[owed] ?? 0);
  meter.allocate(Math.ceil(paid / UNITS_PER_BYTE));
  add(debts, owed, -paid);
}

function add(debts: Float64Array, at: number, units: number): void {
  debts[at] = (debts[at] ?? 0) + units;
}
