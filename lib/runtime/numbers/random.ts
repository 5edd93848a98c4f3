/** The run's random generator: xoshiro128**, seeded at the first draw. It is not fit for secrets. */

import type { Meter } from "../limits/meter.js";

/** A float from 0 up to, but not including, 1. */
export function nextRandom(meter: Meter): number {
  return nextSafeInteger(meter) / 2 ** 53;
}

/** A whole number from 0 up to, but not including, `count`, which is from 1 to 2 ^ 53. Each is equally likely. */
export function randomBelow(meter: Meter, count: number): number {
  const share = Math.floor(2 ** 53 / count);
  for (;;) {
    const drawn = Math.floor(nextSafeInteger(meter) / share);
    if (drawn < count) return drawn;
  }
}

/** Thirty-two random bits, as an unsigned integer. */
export function nextBits(meter: Meter): number {
  const state = (meter.random ??= seededState(meter.settings.seed));
  const first = state[0] ?? 0;
  const second = state[1] ?? 0;
  const third = (state[2] ?? 0) ^ first;
  const fourth = (state[3] ?? 0) ^ second;
  state[0] = first ^ fourth;
  state[1] = second ^ third;
  state[2] = third ^ (second << 9);
  state[3] = rotateLeft(fourth, 11);
  return Math.imul(rotateLeft(Math.imul(second, 5), 7), 9) >>> 0;
}

function nextSafeInteger(meter: Meter): number {
  return (nextBits(meter) >>> 11) * 2 ** 32 + nextBits(meter);
}

function seededState(seed: number | undefined): Uint32Array {
  const state = new Uint32Array(4);
  if (seed === undefined) return crypto.getRandomValues(state);
  // Every bit of the seed counts, so that fractions and timestamps are seeds as good as any.
  const bits = new DataView(new ArrayBuffer(8));
  bits.setFloat64(0, seed + 0);
  const high = scramble(bits.getUint32(0));
  return state.map((_, index) => scramble(high + scramble(bits.getUint32(4) + (index + 1) * 0x9e3779b9)));
}

/** One to one on 32 bits, so the four words of a state differ, and are never all zero. */
function scramble(word: number): number {
  const once = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  const twice = Math.imul(once ^ (once >>> 13), 0xc2b2ae35);
  return twice ^ (twice >>> 16);
}

function rotateLeft(word: number, count: number): number {
  return (word << count) | (word >>> (32 - count));
}
