/**
 * Arithmetic on `Decimal`s, by the General Decimal Arithmetic rules. Each operation tries safe integers first, for
 * which the caller's fixed fuel pays, and otherwise charges the meter before each step on bigints. The
 * commonest operations keep all but their first try in other functions, so as to be small enough to inline.
 */

import { Fault } from "../limits/fault.js";
import type { Meter } from "../limits/meter.js";
import {
  chargeDecimal,
  magnitude,
  noteDecimal,
  power,
  productFuel,
  quotientFuel,
  roughDigits,
  sumFuel,
  wordsOf,
} from "./bigint.js";
import { Decimal, decimalOf, MAX_EXPONENT } from "./decimal.js";

/** In the order of the cases of Ava's `RoundingMode`. */
export const Rounding = { HalfUp: 0, HalfEven: 1, Up: 2, Down: 3, Ceiling: 4, Floor: 5 } as const;

export const ONE = new Decimal(1, 0);

export const QUOTIENT_DIGITS = 34;
const POWERS_OF_TEN = [1, 10, 100, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

export function add(meter: Meter, x: Decimal, y: Decimal): Decimal {
  if (x.exponent === y.exponent && typeof x.digits === "number" && typeof y.digits === "number") {
    const sum = x.digits + y.digits;
    if (isSafe(sum)) return new Decimal(sum, x.exponent);
  }
  return alignedSum(meter, x, y);
}

export function subtract(meter: Meter, x: Decimal, y: Decimal): Decimal {
  return add(meter, x, negate(meter, y));
}

export function negate(meter: Meter, { digits, exponent }: Decimal): Decimal {
  if (typeof digits === "number") return new Decimal(0 - digits, exponent);
  const words = wordsOf(digits);
  chargeDecimal(meter, sumFuel(words), words);
  return new Decimal(-digits, exponent);
}

export function multiply(meter: Meter, x: Decimal, y: Decimal): Decimal {
  const exponent = x.exponent + y.exponent;
  if (typeof x.digits === "number" && typeof y.digits === "number") {
    const product = x.digits * y.digits + 0;
    if (isSafe(product) && Math.abs(exponent) <= MAX_EXPONENT) return new Decimal(product, exponent);
  }
  return longProduct(meter, x, y);
}

/** `y` is not zero. An exact quotient has the scale nearest to that of `x` less that of `y`. */
export function divide(meter: Meter, x: Decimal, y: Decimal): Decimal {
  const ideal = x.exponent - y.exponent;
  if (x.digits === 0) return new Decimal(0, checkedExponent(ideal, "/"));
  if (typeof x.digits === "number" && typeof y.digits === "number") {
    for (let places = 0, scaled = x.digits; places <= 4 && isSafe(scaled); places++, scaled *= 10) {
      if (scaled % y.digits === 0)
        return new Decimal(scaled / y.digits, checkedExponent(ideal - places, "/"));
    }
  }
  const quotient = longQuotient(meter, BigInt(x.digits), BigInt(y.digits));
  return new Decimal(quotient.digits, checkedExponent(ideal + quotient.exponent, "/"));
}

/** `y` is not zero. The result has the sign of `x`. */
export function remainder(meter: Meter, x: Decimal, y: Decimal): Decimal {
  const exponent = Math.min(x.exponent, y.exponent);
  const small = smallDigits(x, exponent) % smallDigits(y, exponent);
  if (isSafe(small)) return new Decimal(small + 0, exponent);
  const [, rest] = bigDivision(meter, bigDigits(meter, x, exponent), bigDigits(meter, y, exponent));
  return decimalOf(rest, exponent);
}

/** Exact. `count` is not negative. */
export function raise(meter: Meter, x: Decimal, count: number): Decimal {
  const exponent = checkedExponent(x.exponent * count, "^");
  return decimalOf(power(meter, BigInt(x.digits), count, chargeDecimal), exponent);
}

/** A negative number, zero or a positive one. The scale makes no difference. */
export function compare(meter: Meter, x: Decimal, y: Decimal): number {
  const exponent = Math.min(x.exponent, y.exponent);
  const difference = smallDigits(x, exponent) - smallDigits(y, exponent);
  if (!Number.isNaN(difference)) return difference;
  if (x.exponent === y.exponent && typeof x.digits !== typeof y.digits) return x.digits < y.digits ? -1 : 1;
  const sign = signOf(x);
  if (sign !== signOf(y) || sign === 0) return sign - signOf(y);
  // Sizes settle it where lining up the digits could take without end.
  const gap = roughSize(meter, x) - roughSize(meter, y);
  if (Math.abs(gap) > 1) return gap * sign;
  const [left, right] = [bigDigits(meter, x, exponent), bigDigits(meter, y, exponent)];
  return left < right ? -1 : Number(left > right);
}

/** The result has exactly `places` as its scale. */
export function round(meter: Meter, x: Decimal, places: number, mode: number): Decimal {
  const exponent = checkedExponent(0 - places, "round");
  const { digits } = x;
  const unit = exponent >= x.exponent ? POWERS_OF_TEN[exponent - x.exponent] : undefined;
  if (typeof digits !== "number" || unit === undefined) return rescale(meter, x, exponent, mode);
  const kept = Math.trunc(digits / unit);
  const rest = Math.abs(digits - kept * unit);
  const step = rest === 0 ? 0 : roundingStep(mode, digits < 0 ? -1 : 1, 2 * rest - unit, (kept & 1) === 1);
  return new Decimal(unboxed(kept + step), exponent);
}

/** The value modulo a prime, so that the scale makes no difference. The prime's square is a safe integer. */
export function hash(meter: Meter, { digits, exponent }: Decimal): number {
  const prime = 67_108_859;
  const tenth = 6_710_886;
  let result =
    typeof digits === "number" ? digits % prime : Number(bigDivision(meter, digits, BigInt(prime))[1]);
  let factor = exponent < 0 ? tenth : 10;
  for (let count = Math.abs(exponent); count > 0; count >>>= 1) {
    meter.charge(2);
    if (count & 1) result = (result * factor) % prime;
    factor = (factor * factor) % prime;
  }
  return result | 0;
}

export function signOf({ digits }: Decimal): number {
  return digits < 0 ? -1 : digits > 0 ? 1 : 0;
}

function alignedSum(meter: Meter, x: Decimal, y: Decimal): Decimal {
  const exponent = Math.min(x.exponent, y.exponent);
  const sum = smallDigits(x, exponent) + smallDigits(y, exponent);
  if (isSafe(sum)) return new Decimal(unboxed(sum), exponent);
  return decimalOf(bigSum(meter, bigDigits(meter, x, exponent), bigDigits(meter, y, exponent)), exponent);
}

function longProduct(meter: Meter, x: Decimal, y: Decimal): Decimal {
  const exponent = checkedExponent(x.exponent + y.exponent, "*");
  return decimalOf(bigProduct(meter, BigInt(x.digits), BigInt(y.digits)), exponent);
}

/** The quotient to 34 digits, with an exponent as near to zero as it can be if nothing is lost. */
function longQuotient(meter: Meter, dividend: bigint, divisor: bigint): Decimal {
  meter.charge(60);
  // Enough places for at least one digit beyond those that are kept.
  const places = QUOTIENT_DIGITS + 2 + paidDigits(meter, divisor) - paidDigits(meter, dividend);
  const [whole, rest] =
    places >= 0
      ? bigDivision(meter, bigProduct(meter, dividend, powerOfTen(meter, places)), divisor)
      : bigDivision(meter, dividend, bigProduct(meter, divisor, powerOfTen(meter, -places)));
  // A last digit that is not zero stands for the remainder: it breaks ties, and marks the quotient as inexact.
  const digits = whole * 10n + (rest === 0n ? 0n : whole < 0n ? -1n : 1n);
  return toPrecision(meter, digits, -places - 1, 0);
}

/** Measuring a long number copies it. */
function paidDigits(meter: Meter, value: bigint): number {
  const digits = roughDigits(value);
  meter.charge(Math.floor(digits / 1000));
  return digits;
}

/** Rounds to 34 digits, of which there are more, and drops last zeros as far as the exponent `ideal`. */
export function toPrecision(meter: Meter, digits: bigint, exponent: number, ideal: number): Decimal {
  const text = String(magnitude(digits));
  let zeros = 0;
  while (exponent + zeros < ideal && text[text.length - 1 - zeros] === "0") zeros++;
  const places = -exponent - Math.max(zeros, text.length - QUOTIENT_DIGITS);
  const rounded = round(meter, decimalOf(digits, exponent), places, Rounding.HalfEven);
  const hasCarried = magnitude(BigInt(rounded.digits)) === 10n ** 34n;
  return hasCarried ? round(meter, rounded, places - 1, Rounding.Down) : rounded;
}

function rescale(meter: Meter, x: Decimal, exponent: number, mode: number): Decimal {
  if (x.exponent >= exponent) {
    const padded = smallDigits(x, exponent);
    return isSafe(padded)
      ? new Decimal(unboxed(padded), exponent)
      : decimalOf(bigDigits(meter, x, exponent), exponent);
  }
  // Once every digit is dropped, and a zero before them, dropping more changes nothing.
  const unit = powerOfTen(meter, Math.min(exponent, roughSize(meter, x) + 1) - x.exponent);
  const [kept, rest] = bigDivision(meter, BigInt(x.digits), unit);
  const pastHalf = Number(2n * magnitude(rest) - unit);
  const step = rest === 0n ? 0 : roundingStep(mode, signOf(x), pastHalf, (kept & 1n) === 1n);
  return decimalOf(kept + BigInt(step), exponent);
}

/** What to add to the digits kept, given that those dropped were not all zero. */
function roundingStep(mode: number, sign: number, pastHalf: number, isOdd: boolean): number {
  switch (mode) {
    case Rounding.HalfUp:
      return pastHalf >= 0 ? sign : 0;
    case Rounding.HalfEven:
      return pastHalf > 0 || (pastHalf === 0 && isOdd) ? sign : 0;
    case Rounding.Up:
      return sign;
    case Rounding.Ceiling:
      return Math.max(sign, 0);
    case Rounding.Floor:
      return Math.min(sign, 0);
    default:
      return 0;
  }
}

/** The digits of `x` at an exponent no greater than its own, or NaN if they are not a safe integer. */
function smallDigits(x: Decimal, exponent: number): number {
  if (typeof x.digits !== "number") return NaN;
  if (x.exponent === exponent) return x.digits;
  const scaled = x.digits * (POWERS_OF_TEN[x.exponent - exponent] ?? NaN);
  return isSafe(scaled) ? scaled : NaN;
}

function bigDigits(meter: Meter, x: Decimal, exponent: number): bigint {
  const digits = BigInt(x.digits);
  if (x.exponent === exponent || x.digits === 0) return digits;
  return bigProduct(meter, digits, powerOfTen(meter, x.exponent - exponent));
}

/** The number of digits before the point, or one more. */
export function roughSize(meter: Meter, x: Decimal): number {
  const digits = roughDigits(BigInt(x.digits));
  const words = Math.ceil(digits / 19);
  noteDecimal(meter, words, words, 0);
  meter.charge(12 + words);
  return digits + x.exponent;
}

function powerOfTen(meter: Meter, exponent: number): bigint {
  return power(meter, 10n, exponent, chargeDecimal);
}

function bigSum(meter: Meter, left: bigint, right: bigint): bigint {
  const words = Math.max(wordsOf(left), wordsOf(right));
  chargeDecimal(meter, 12 + sumFuel(words), words);
  return left + right;
}

function bigProduct(meter: Meter, left: bigint, right: bigint): bigint {
  const [leftWords, rightWords] = [wordsOf(left), wordsOf(right)];
  chargeDecimal(meter, 8 + productFuel(leftWords, rightWords), leftWords + rightWords);
  return left * right;
}

function bigDivision(meter: Meter, dividend: bigint, divisor: bigint): [quotient: bigint, rest: bigint] {
  const words = wordsOf(dividend);
  chargeDecimal(meter, 2 * quotientFuel(words, wordsOf(divisor)), words);
  return [dividend / divisor, dividend % divisor];
}

/** The same number. One that came from float arithmetic would teach the engine to treat all digits as floats. */
function unboxed(digits: number): number {
  return (digits | 0) === digits ? digits | 0 : digits;
}

function isSafe(digits: number): boolean {
  return Math.abs(digits) <= Number.MAX_SAFE_INTEGER;
}

export function checkedExponent(exponent: number, operation: string): number {
  if (Math.abs(exponent) <= MAX_EXPONENT) return exponent | 0;
  throw exponentOverflow(exponent, operation);
}

function exponentOverflow(exponent: number, operation: string): Fault {
  return new Fault(
    "overflow",
    `The result of \`${operation}\` does not fit in Decimal: its exponent would be ${exponent}, and the limit is ±${MAX_EXPONENT}.`,
  );
}
