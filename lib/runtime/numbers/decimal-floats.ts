/** Conversions between `Decimal`s and floats. Each rounds at most once. */

import type { Meter } from "../limits/meter.js";
import { chargeDecimal, chargeDigits, power } from "./bigint.js";
import { compare, multiply } from "./decimal-arithmetic.js";
import { Decimal, decimalOf } from "./decimal.js";

/** The nearest float of that many bits, or an infinity. */
export function nearestFloat(meter: Meter, x: Decimal, bits: 32 | 64): number {
  const double = nearestDouble(meter, x);
  if (bits === 64) return double;
  const single = Math.fround(double);
  const other = 2 * double - single;
  if (other === single || Math.fround(other) !== other || !Number.isFinite(other)) return single;
  // The double is half way between two floats, but `x` itself may not be.
  const side = compare(meter, x, exactDecimal(meter, double));
  return side === 0 ? single : side > 0 ? Math.max(single, other) : Math.min(single, other);
}

/** Every digit of a finite float: 0.1 has 55. */
export function exactDecimal(meter: Meter, float: number): Decimal {
  let whole = float;
  let places = 0;
  for (; !Number.isInteger(whole); places++) whole *= 2;
  return multiply(meter, decimalOf(BigInt(whole), 0), decimalOf(power(meter, 5n, places), -places));
}

function nearestDouble(meter: Meter, { digits, exponent }: Decimal): number {
  if (exponent === 0) return Number(digits);
  meter.charge(20);
  if (typeof digits === "bigint") chargeDigits(meter, digits, 10, chargeDecimal);
  return Number(`${digits}e${exponent}`);
}
