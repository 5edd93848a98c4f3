/** Floats to text and back. */

import type { Meter } from "../../runtime/limits/meter.js";
import { chargeParse, chargeText } from "../../runtime/numbers/bigint.js";
import { round, Rounding } from "../../runtime/numbers/decimal-arithmetic.js";
import { exactDecimal, nearestFloat } from "../../runtime/numbers/decimal-floats.js";
import { chargeFormat, Decimal, formatDecimal, parseDecimal } from "../../runtime/numbers/decimal.js";
import type { Builtin } from "../../runtime/values/builtin.js";
import { metered } from "../builtins.js";
import { fn, type LibraryEntry } from "../declare.js";
import { requireCount } from "./faults.js";
import { twelve, type FloatType } from "./types.js";

const FLOAT_TEXT = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const SPECIAL_TEXT = /^(?:[+-]?Infinity|NaN)$/;
const LEAST_NORMAL_FLOAT32 = 2 ** -126;
/** The most that `toFixed` and `toExponential` take. */
const NATIVE_PRECISION = 100;
const ROUNDING =
  "A half rounds away from zero. Fails with `invalid-argument` if `precision` is negative. Costs more for more digits.";

export function floatTextEntries(type: FloatType): LibraryEntry[] {
  const T = type.name;
  const writer = (name: string, write: (meter: Meter, x: number, precision: number) => string): Builtin =>
    metered(20, (meter, _depth, x: number, precision: number) => {
      requireCount(type.name, name, "precision", precision);
      if (!Number.isFinite(x)) return String(x);
      meter.charge(4 * Math.min(precision, NATIVE_PRECISION));
      chargeText(meter, Math.min(precision, NATIVE_PRECISION) + 24);
      return write(meter, x, precision);
    });
  const signature = `(x: ${T}, precision: Int32 := 0) => String`;
  return [
    fn("format", signature, {
      doc: `Plain digits, with \`precision\` of them after the point. ${ROUNDING}`,
      example: `${twelve(T)}println((x / 7).format(2)) -- expect: 1.71`,
      code: writer("format", fixed),
    }),
    fn("scientific", signature, {
      doc: `One digit, \`precision\` more after the point, and a power of ten. ${ROUNDING}`,
      example: `${twelve(T)}println((x * 1025).scientific(2)) -- expect: 1.23e+04`,
      code: writer("scientific", scientific),
    }),
  ];
}

/** The shortest digits that read back as the same value of the type, laid out as JavaScript does. */
export function showFloat(type: FloatType, x: number): string {
  if (type.bits === 64 || x === 0 || !Number.isFinite(x)) return String(x);
  // Six digits always survive a normal Float32, so rounding to six also finds any shorter form.
  for (let places = Math.abs(x) < LEAST_NORMAL_FLOAT32 ? 0 : 5; ; places++) {
    const text = x.toExponential(places);
    const nearest = Number(text);
    if (Math.fround(nearest) === x) return String(nearest);
    // Above a power of two floats are twice as far apart, so the next digits up may do where the nearest do not.
    if (Math.abs(nearest) < Math.abs(x)) {
      const [digits = "", exponent] = text.replace(".", "").split("e");
      const above = Number(`${Number(digits) + Math.sign(x)}e${Number(exponent) - places}`);
      if (Math.fround(above) === x) return String(above);
    }
  }
}

export function showFuel(type: FloatType): number {
  return type.bits === 64 ? 12 : 120;
}

/** The digits that a float shows as, unless it is not finite. */
export function shownDecimal(meter: Meter, type: FloatType, x: number): Decimal | undefined {
  meter.charge(20 + showFuel(type));
  return parseDecimal(showFloat(type, x));
}

export function parseFloatText(meter: Meter, type: FloatType, text: string): number | undefined {
  if (SPECIAL_TEXT.test(text)) return Number(text);
  if (!FLOAT_TEXT.test(text)) return undefined;
  let value = Number(text);
  if (type.bits === 32 && Math.fround(value) !== value) {
    // Rounding the Float64 again could land on the wrong side of a tie.
    chargeParse(meter, text);
    const exact = parseDecimal(text);
    value = exact ? nearestFloat(meter, exact, 32) : Math.fround(value);
  }
  return Number.isFinite(value) ? value : undefined;
}

/** Plain digits, rounded half up to `places`. Zeros are added as text, which is far cheaper than as digits. */
export function formatPlaces(meter: Meter, x: Decimal, places: number): string {
  const kept = Math.max(0, Math.min(places, -x.exponent));
  const rounded = x.exponent >= 0 ? x : round(meter, x, kept, Rounding.HalfUp);
  chargeFormat(meter, rounded);
  chargeText(meter, places - kept);
  return formatDecimal(rounded) + (kept === 0 && places > 0 ? "." : "") + "0".repeat(places - kept);
}

function fixed(meter: Meter, x: number, precision: number): string {
  if (Math.abs(x) < 1e21 && precision <= NATIVE_PRECISION) return x.toFixed(precision);
  return (x < 0 ? "-" : "") + formatPlaces(meter, exactDecimal(meter, Math.abs(x)), precision);
}

function scientific(meter: Meter, x: number, precision: number): string {
  if (precision <= NATIVE_PRECISION) return x.toExponential(precision).replace(/(?<=e[+-])\d$/, "0$&");
  // No float lies so near a power of ten that rounding to a hundred digits could change its exponent.
  const [, exponent = ""] = scientific(meter, x, NATIVE_PRECISION).split("e");
  const exact = exactDecimal(meter, x);
  const mantissa = new Decimal(exact.digits, exact.exponent - Number(exponent));
  return `${formatPlaces(meter, mantissa, precision)}e${exponent}`;
}
