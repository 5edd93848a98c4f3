/** Numbers, strings and instants on their way in, and what the large ones cost in either direction. */

import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { chargeBigInt, chargeParse, wordsOf } from "../../runtime/numbers/bigint.js";
import { Decimal, decimalOf, parseDecimal } from "../../runtime/numbers/decimal.js";
import { Instant, parseInstant } from "../../runtime/values/instant.js";
import type { Tagged } from "../../runtime/values/values.js";
import { MAX_TEXT_LENGTH, TEXT_FUEL } from "../../stdlib/data/time-values.js";
import type { Form, IntegerForm, IsoForm } from "./form.js";
import { kindOf } from "./host-data.js";
import { describeForm, mismatch, Mismatch } from "./mismatch.js";

export const CHARACTERS_PER_STEP_LOG2 = 4;
const NUMBER_TEXT_FUEL = 8;

/** Text this short is exact in a number, and costs nothing more to parse. */
const SHORT_LENGTH = 15;
const SHORT_DIGITS = 1e13;
const SHORT_PLACES = 6;
const ZERO = 0x30;
const POINT = 0x2e;

export function chargeString(meter: Meter, text: string): string {
  meter.charge(text.length >>> CHARACTERS_PER_STEP_LOG2);
  meter.allocate(text.length * Bytes.character);
  return text;
}

export function chargeInteger(meter: Meter, value: bigint): bigint {
  const words = wordsOf(value);
  chargeBigInt(meter, words, words);
  return value;
}

export function integerReader(form: IntegerForm): (value: unknown, meter: Meter) => number | bigint {
  const [low, high] = form.bounds ?? [-Infinity, Infinity];
  if (form.isWide) {
    return (value, meter) => {
      const whole = Number.isSafeInteger(value) ? BigInt(value as number) : value;
      if (typeof whole !== "bigint" || whole < low || whole > high) throw mismatch(form, value);
      return chargeInteger(meter, whole);
    };
  }
  const least = Number(low);
  const most = Number(high);
  return (value) => {
    if (!Number.isInteger(value) || (value as number) < least || (value as number) > most)
      throw mismatch(form, value);
    // Integers have no negative zero.
    return (value as number) + 0;
  };
}

export function readFloat32(form: Form, value: unknown): number {
  if (typeof value !== "number") throw mismatch(form, value);
  const rounded = Math.fround(value);
  if (Number.isFinite(value) && !Number.isFinite(rounded)) throw mismatch(form, value);
  return rounded;
}

export function readDecimal(form: Form, value: unknown, meter: Meter): Decimal {
  meter.allocate(Bytes.object);
  if (Number.isSafeInteger(value)) return new Decimal((value as number) + 0, 0);
  if (typeof value === "bigint") return decimalOf(chargeInteger(meter, value), 0);
  if (typeof value !== "number" && typeof value !== "string") throw mismatch(form, value);
  meter.charge(NUMBER_TEXT_FUEL);
  const short = typeof value === "number" ? shortFraction(value) : shortAmount(value);
  if (short) return short;
  const text = String(value);
  chargeParse(meter, text);
  const decimal = parseDecimal(text);
  if (!decimal) throw mismatch(form, value);
  return decimal;
}

/** A number that prints with few digits, as it prints: no other decimal so short is the same float. */
function shortFraction(value: number): Decimal | undefined {
  for (let places = 1, scale = 10; places <= SHORT_PLACES; places++, scale *= 10) {
    const digits = Math.round(value * scale);
    if (digits / scale === value && Math.abs(digits) < SHORT_DIGITS) return new Decimal(digits, -places);
  }
  return undefined;
}

/** Everyday text, such as `12.50`, which is not worth a regular expression. */
function shortAmount(text: string): Decimal | undefined {
  const { length } = text;
  if (length === 0 || length > SHORT_LENGTH) return undefined;
  let digits = 0;
  let exponent = 0;
  for (let index = 0; index < length; index++) {
    const unit = text.charCodeAt(index);
    if (unit >= ZERO && unit <= ZERO + 9) digits = digits * 10 + (unit - ZERO);
    else if (unit === POINT && exponent === 0 && index + 1 < length) exponent = index + 1 - length;
    else return undefined;
  }
  return new Decimal(digits, exponent);
}

export function readIso(form: IsoForm, value: unknown, meter: Meter): Tagged {
  meter.charge(TEXT_FUEL);
  meter.allocate(Bytes.object);
  const parsed = typeof value === "string" && value.length <= MAX_TEXT_LENGTH && form.parse(value);
  if (!parsed) throw mismatch(form, value);
  return parsed;
}

export function writeIso(form: IsoForm, value: unknown, meter: Meter): string {
  meter.charge(TEXT_FUEL);
  return chargeString(meter, form.format(value as never));
}

export function readInstant(form: Form, value: unknown, meter: Meter): Instant {
  meter.allocate(Bytes.object);
  if (typeof value === "string" && value.length <= MAX_TEXT_LENGTH) {
    meter.charge(TEXT_FUEL);
    const instant = parseInstant(value);
    if (instant) return instant;
  } else if (kindOf(value) === "date") {
    const time: unknown = (value as Date).getTime();
    if (Number.isInteger(time)) return new Instant(time as number);
    throw new Mismatch(describeForm(form), "an invalid Date");
  }
  throw mismatch(form, value);
}
