/** `Decimal` values, and their text. The arithmetic is in decimal-arithmetic.ts. */

import type { Meter } from "../limits/meter.js";
import { Tag } from "../values/tags.js";
import type { Tagged } from "../values/values.js";
import { chargeDecimal, chargeDigits, chargeText } from "./bigint.js";

export const MAX_EXPONENT = 999_999_999;

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const MIN_SAFE = -MAX_SAFE;
const DECIMAL_TEXT = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

/** The number `digits` × 10 ^ `exponent`. Trailing zeros are kept: they are its scale. */
export class Decimal implements Tagged {
  // Declared only: defining the fields before the constructor sets them would slow every operation.
  /** A number exactly when it is a safe integer, so that everyday amounts need no bigint. Never `-0`. */
  declare readonly digits: number | bigint;
  declare readonly exponent: number;

  constructor(digits: number | bigint, exponent: number) {
    this.digits = digits;
    this.exponent = exponent;
  }

  get tag(): number {
    return Tag.Decimal;
  }
}

// Until V8 has seen a bigint in `digits` it may keep the field as a float, in a box of its own for each value.
new Decimal(MAX_SAFE + 1n, 0);

export function decimalOf(digits: bigint, exponent: number): Decimal {
  return new Decimal(digits <= MAX_SAFE && digits >= MIN_SAFE ? Number(digits) : digits, exponent + 0);
}

/** Reads `-12.50`, `.5` or `1e-7`, and nothing around it. Pay first with `chargeParse` of bigint.ts. */
export function parseDecimal(text: string): Decimal | undefined {
  const match = DECIMAL_TEXT.exec(text);
  if (!match) return undefined;
  const [, sign = "", whole = "", fraction = "", power = "0"] = match;
  const exponent = Number(power) - fraction.length;
  if (Math.abs(exponent) > MAX_EXPONENT) return undefined;
  const digits = sign + whole + fraction;
  if (digits.length > 15) return decimalOf(BigInt(digits), exponent | 0);
  return new Decimal(Number(digits) + 0, exponent | 0);
}

/** The text that a float is read from. Past the safe integers its last zeros are not digits, so they go in the exponent. */
export function floatText(value: number): string {
  return Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
}

/** Up to this many digits survive a float, so no two such numbers have the same nearest one. */
export const FLOAT_DIGITS = 15;

/** The digits that a float shows as, unless it is not finite. An amount with a few places needs no text. */
export function decimalOfFloat(value: number): Decimal | undefined {
  for (let places = 0, scale = 1; places <= 4 && Math.abs(value) < 1e10; places++, scale *= 10) {
    const digits = Math.round(value * scale);
    if (digits / scale === value) return new Decimal(digits + 0, 0 - places);
  }
  return parseDecimal(floatText(value));
}

/** The nearest Float64. Dividing one exact float by another rounds just once, as reading the text does. */
export function floatOfDecimal({ digits, exponent }: Decimal): number {
  if (typeof digits === "bigint" || exponent > 0 || exponent < -FLOAT_DIGITS)
    return Number(`${digits}e${exponent}`);
  let scale = 1;
  for (let places = exponent; places < 0; places++) scale *= 10;
  return digits / scale;
}

/** Plain digits, with the scale. Pay first with `chargeFormat`: `1e999999999` is small until it is written out. */
export function formatDecimal({ digits, exponent }: Decimal): string {
  if (exponent >= 0) return digits === 0 ? "0" : String(digits) + "0".repeat(exponent);
  const text = String(digits < 0 ? -digits : digits).padStart(1 - exponent, "0");
  return `${digits < 0 ? "-" : ""}${text.slice(0, exponent)}.${text.slice(exponent)}`;
}

/** Pays for `formatDecimal`. */
export function chargeFormat(meter: Meter, { digits, exponent }: Decimal): void {
  if (typeof digits === "bigint") chargeDigits(meter, digits, 10, chargeDecimal);
  chargeText(meter, 16 + (digits === 0 && exponent > 0 ? 0 : Math.abs(exponent)));
}
