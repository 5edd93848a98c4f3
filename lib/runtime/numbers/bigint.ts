/**
 * What work on bigints costs. Sizes are in 64-bit words, and the formulas follow measured times. They use only
 * exactly rounded operations, so that fuel is the same on every engine.
 */

import { Fault } from "../limits/fault.js";
import { Bytes, type Meter } from "../limits/meter.js";

/** About 20 million digits. One native operation cannot be interrupted, so none may take long. */
const MAX_WORDS = 2 ** 20;
/** Every engine holds a bigint of this size. */
const PORTABLE_WORDS = 2 ** 13;
const MAX_TEXT_LENGTH = 2 ** 28;
/** No machine does more bigint work than this in a millisecond. */
const MAX_FUEL_PER_MS = 1_000_000;

/** About 300 digits, which no amount has unless it was never rounded. */
const LONG_DECIMAL_WORDS = 16;

const DIGITS_PER_WORD = 19.26;
const ONE_WORD = 1n << 64n;
const MINUS_ONE_WORD = -ONE_WORD;
const TWO_WORDS = 1n << 128n;
const MINUS_TWO_WORDS = -TWO_WORDS;
const FOUR_WORDS = 1n << 256n;
const MANY_WORDS = 1n << 16_384n;

/** Pays for work that makes a bigint of at most `words`, and fails if there can be no such bigint. */
export function chargeBigInt(meter: Meter, fuel: number, words: number): void {
  meter.charge(Math.ceil(fuel));
  meter.allocate(Math.ceil(words + 2) * Bytes.slot);
  if (words > PORTABLE_WORDS && !canHold(words)) {
    throw new Fault(
      "memory",
      `A number of about ${Math.round(words * DIGITS_PER_WORD)} digits is too large.`,
    );
  }
  if (fuel > MAX_FUEL_PER_MS && fuel > meter.timeLeft() * MAX_FUEL_PER_MS) throw meter.timeFault();
}

/** Like `chargeBigInt`, for the digits of a `Decimal`. */
export function chargeDecimal(meter: Meter, fuel: number, words: number): void {
  noteDecimal(meter, fuel, words, words * Bytes.slot);
  chargeBigInt(meter, fuel, words);
}

/** Keeps count of what is about to be spent on a long `Decimal`, so that a limit can say whether that was its cause. */
export function noteDecimal(meter: Meter, fuel: number, words: number, bytes: number): void {
  if (words < LONG_DECIMAL_WORDS) return;
  const spent = (meter.longDecimals ??= { fuel: 0, memory: 0, digits: 0 });
  spent.fuel += fuel;
  spent.memory += bytes;
  spent.digits = Math.max(spent.digits, words * DIGITS_PER_WORD);
}

/** Pays for writing a number as `length` characters. */
export function chargeText(meter: Meter, length: number): void {
  meter.charge(Math.ceil(length / 8));
  meter.allocate(Math.ceil(length) * Bytes.character);
  if (length > MAX_TEXT_LENGTH)
    throw new Fault("memory", `A number cannot be written as ${length} characters.`);
}

/** Pays for `value.toString(radix)`. */
export function chargeDigits(meter: Meter, value: bigint, radix = 10, charge = chargeBigInt): void {
  const words = wordsOf(value);
  charge(meter, radix === 10 ? 6 * productFuel(words, words) : 2 * words, words);
  chargeText(meter, words * 22);
}

/** Pays for reading a bigint or a `Decimal` from `text`. */
export function chargeParse(meter: Meter, text: string): void {
  const words = Math.ceil(text.length / 16);
  if (words > 1) chargeBigInt(meter, 8 * words + 3 * productFuel(words, words), words);
}

/** `base ** exponent`, paid for. */
export function power(meter: Meter, base: bigint, exponent: number, charge = chargeBigInt): bigint {
  if (exponent === 0) return 1n;
  if (base >= -1n && base <= 1n) return exponent % 2 === 0 ? base * base : base;
  // The bit length of a small base overstates its logarithm; that of its sixteenth power hardly does.
  const bits = isOneWord(base) && exponent > 64 ? bitLength(base ** 16n) / 16 : bitLength(base);
  const words = Math.ceil((bits * exponent) / 64);
  charge(meter, 16 + productFuel(words, words), words);
  return base ** BigInt(exponent);
}

export function sumFuel(words: number): number {
  return words <= 2 ? 4 : 24 + words;
}

export function productFuel(left: number, right: number): number {
  const longer = Math.max(left, right);
  return sumFuel(longer) + longer * Math.min(Math.sqrt(Math.min(left, right)), 128);
}

export function quotientFuel(dividend: number, divisor: number): number {
  return sumFuel(dividend + divisor) + 3 * productFuel(Math.max(dividend - divisor + 1, 1), divisor);
}

export function isOneWord(value: bigint): boolean {
  return value < ONE_WORD && value > MINUS_ONE_WORD;
}

/** Costs about as much as copying the value, which each of the formulas allows for. */
export function wordsOf(value: bigint): number {
  if (isOneWord(value)) return 1;
  return value < TWO_WORDS && value > MINUS_TWO_WORDS ? 2 : Math.ceil(bitLength(value) / 64);
}

/** The number of bits in the magnitude. A shift copies only what is left, so this takes linear time. */
export function bitLength(value: bigint): number {
  let rest = magnitude(value);
  let bits = 0;
  for (let step = rest < FOUR_WORDS ? 128 : rest < MANY_WORDS ? 8192 : 2 ** 29; step >= 32; step /= 2) {
    const top = rest >> BigInt(step);
    if (top > 0n) {
      rest = top;
      bits += step;
    }
  }
  return bits + 32 - Math.clz32(Number(rest));
}

/** The number of decimal digits, or one more. */
export function roughDigits(value: bigint): number {
  return Math.floor(bitLength(value) * 0.3010299957) + 1;
}

export function magnitude(value: bigint): bigint {
  return value < 0n ? -value : value;
}

function canHold(words: number): boolean {
  try {
    return words <= MAX_WORDS && 1n << BigInt(Math.ceil(words + 2) * 64) > 0n;
  } catch {
    return false;
  }
}
