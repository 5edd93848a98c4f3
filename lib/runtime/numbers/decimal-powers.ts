/**
 * `x ^ y` for a `Decimal` `y` that is not whole, as `exp(y × ln x)` in binary fixed point. It is rounded as a quotient
 * is, and correctly, by Ziv's strategy: a result too near the boundary of a rounding is worked out again, more precisely.
 */

import type { Meter } from "../limits/meter.js";
import { bitLength, chargeBigInt, chargeDigits, power, productFuel, roughDigits } from "./bigint.js";
import {
  checkedExponent,
  QUOTIENT_DIGITS,
  round,
  roughSize,
  Rounding,
  toPrecision,
} from "./decimal-arithmetic.js";
import { Decimal } from "./decimal.js";

/** They cover the error of every term of the series, even once it is multiplied by an exponent of nine digits. */
const GUARD_DIGITS = 16;
const FIRST_PLACES = QUOTIENT_DIGITS + 6;

/** The number `digits` × 10 ^ `exponent`, to within one unit of its last digit. */
type Estimate = readonly [digits: bigint, exponent: number];

/** `x` is above zero. An exact result has the scale nearest to `y` times that of `x`. */
export function fractionalPower(meter: Meter, x: Decimal, y: Decimal): Decimal {
  let [digits, exponent] = estimate(meter, x, y, FIRST_PLACES);
  // Both an exact result and a tie have only zeros after their 35th digit.
  if (digits % 10n ** BigInt(FIRST_PLACES - QUOTIENT_DIGITS) === 0n) {
    const places = 2 * FIRST_PLACES + roughDigits(BigInt(x.digits)) + roughDigits(BigInt(y.digits));
    [digits, exponent] = estimate(meter, x, y, places);
  }
  chargeDigits(meter, digits);
  const { digits: scaled } = round(meter, y, 9, Rounding.HalfEven);
  const ideal = Math.floor((x.exponent * Number(scaled)) / 1e9);
  return toPrecision(meter, digits, exponent, ideal || 0);
}

/** One digit and `places` more. */
function estimate(meter: Meter, x: Decimal, y: Decimal, places: number): Estimate {
  const fixed = new FixedPoint(meter, places + GUARD_DIGITS + Math.max(0, roughSize(meter, y)));
  const size = roughSize(meter, x);
  const ln10 = fixed.log(10n * fixed.one);
  const lnX = fixed.log(fixed.of(new Decimal(x.digits, x.exponent - size))) + BigInt(size) * ln10;
  const lnResult = fixed.times(lnX, fixed.of(y));
  const rest = ((lnResult % ln10) + ln10) % ln10;
  const exponent = checkedExponent(Number((lnResult - rest) / ln10) - places, "^");
  const twice = fixed.times(fixed.exp(rest), 2n * power(meter, 10n, places));
  return [(twice + 1n) >> 1n, exponent];
}

/** Numbers as whole multiples of `1 / one`. Each product is paid for first, with the few linear steps around it. */
class FixedPoint {
  readonly one: bigint;
  private readonly bits: bigint;
  private readonly stepFuel: number;
  private readonly ln2: bigint;

  constructor(
    private readonly meter: Meter,
    private readonly places: number,
  ) {
    const words = Math.ceil(places / 19);
    this.stepFuel = Math.ceil(productFuel(words, words));
    chargeBigInt(meter, 16 * this.stepFuel, 16 * words);
    this.bits = BigInt(64 * words);
    this.one = 1n << this.bits;
    this.ln2 = this.logNearOne(2n * this.one);
  }

  of(x: Decimal): bigint {
    const { digits } = round(this.meter, x, this.places, Rounding.Down);
    return (BigInt(digits) << this.bits) / power(this.meter, 10n, this.places);
  }

  times(x: bigint, y: bigint): bigint {
    this.meter.charge(this.stepFuel);
    return (x * y) >> this.bits;
  }

  log(x: bigint): bigint {
    const doublings = BigInt(bitLength(x) - 1) - this.bits;
    return this.logNearOne(x >> doublings) + doublings * this.ln2;
  }

  /** By Taylor's series, for an `x` from 0 to ln 10. */
  exp(x: bigint): bigint {
    let sum = 0n;
    for (let term = this.one, n = 1n; term > 0n; term = this.times(term, x) / n++) sum += term;
    return sum;
  }

  /** For an `x` from 1 to 2, as twice the series of `atanh((x - 1) / (x + 1))`. */
  private logNearOne(x: bigint): bigint {
    const ratio = ((x - this.one) << this.bits) / (x + this.one);
    const square = this.times(ratio, ratio);
    let sum = 0n;
    for (let term = ratio, n = 1n; term > 0n; term = this.times(term, square), n += 2n) sum += term / n;
    return 2n * sum;
  }
}
