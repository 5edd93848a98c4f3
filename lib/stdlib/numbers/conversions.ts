/** The hidden functions behind `Int8(x)` and behind implicit widening: one from each number type to each. */

import type { Fault } from "../../runtime/limits/fault.js";
import type { Meter } from "../../runtime/limits/meter.js";
import { power } from "../../runtime/numbers/bigint.js";
import { round, Rounding } from "../../runtime/numbers/decimal-arithmetic.js";
import { nearestFloat } from "../../runtime/numbers/decimal-floats.js";
import { Decimal, decimalOf } from "../../runtime/numbers/decimal.js";
import { bigIntOf } from "../../runtime/numbers/machine-words.js";
import { builtin, meteredBuiltin, type Builtin, type Inline } from "../../runtime/values/builtin.js";
import { metered, oneStep } from "../builtins.js";
import { hidden, type LibraryEntry } from "../declare.js";
import { describe, overflow, type AnyNumber } from "./faults.js";
import { shownDecimal } from "./float-text.js";
import {
  fits,
  NUMBER_TYPES,
  represent,
  wrapBigInt,
  wrapper,
  wrapTemplate,
  type FloatType,
  type IntegerType,
  type NarrowType,
  type NumberType,
} from "./types.js";

/** Each fails with `overflow` if the number does not fit. */
export function conversionEntries(target: NumberType): LibraryEntry[] {
  const truncate = "width" in target ? ", truncate: Boolean := false" : "";
  return NUMBER_TYPES.map((source) => {
    const signature = `(value: ${source.name}${truncate}) => ${target.name}`;
    return hidden(`convert_from_${source.name}`, signature, conversion(source, target));
  });
}

/** For an integer target, a second argument of `true` wraps what does not fit. */
export function conversion(source: NumberType, target: NumberType): Builtin {
  if (keepsValue(source, target)) return oneStep("$0", (x: AnyNumber) => x);
  const misfit = (x: AnyNumber): Fault => overflow(target, `${target.name}(${describe(x)})`);
  switch (target.kind) {
    case "narrow":
      return source.kind === "narrow" || source.kind === "float"
        ? numberToNarrow(target, misfit)
        : toInteger(source, target, misfit);
    case "wide":
      return source.kind === "narrow" && fits(target, source.width.min) && fits(target, source.width.max)
        ? builtin({ fuel: 2, onlyReads: true, run: (x: number) => bigIntOf(x) })
        : toInteger(source, target, misfit);
    case "float":
      return toFloat(source, target, misfit);
    case "decimal":
      return toDecimal(source, misfit);
  }
}

type Misfit = (x: AnyNumber) => Fault;

/** Whether every value of `source` is, as it stands, the same value of `target`. */
function keepsValue(source: NumberType, target: NumberType): boolean {
  if (source.name === target.name) return true;
  if (target.kind === "float") {
    return source.kind === "narrow"
      ? source.width.bits < target.bits
      : source.kind === "float" && target.bits === 64;
  }
  if (target.kind === "decimal" || source.kind !== target.kind || !source.width) return false;
  return fits(target, source.width.min) && fits(target, source.width.max);
}

function numberToNarrow(target: NarrowType, misfit: Misfit): Builtin {
  const wrap = wrapper(target);
  const { min, max } = target.width;
  const inline: Inline = { when: `$0 > ${min - 1n} && $0 < ${max + 1n}`, result: wrapTemplate(target, "$0") };
  return builtin({
    fuel: 1,
    onlyReads: true,
    inline,
    run: (x: number, truncate?: boolean) => {
      const wrapped = wrap(x);
      if (wrapped === Math.trunc(x) || (truncate === true && Number.isFinite(x))) return wrapped;
      throw misfit(x);
    },
  });
}

function toInteger(source: NumberType, target: IntegerType, misfit: Misfit): Builtin {
  return meteredBuiltin({
    fuel: source.kind === "narrow" ? 2 : 6,
    // A float may have a thousand bits.
    bytes: source.kind === "float" && !target.width ? 128 : 0,
    run: (meter, _depth, x: AnyNumber, truncate?: boolean) => {
      if (typeof x === "number" && !Number.isFinite(x)) throw misfit(x);
      const whole =
        typeof x === "object"
          ? wholePart(meter, x, target)
          : typeof x === "number"
            ? BigInt(Math.trunc(x))
            : x;
      // Even a bigint and itself are compared digit by digit.
      if (!target.width) return whole;
      const wrapped = wrapBigInt(target, whole);
      if (wrapped !== whole && truncate !== true) throw misfit(x);
      return represent(target, wrapped);
    },
  });
}

function wholePart(meter: Meter, x: Decimal, target: IntegerType): bigint {
  // Such a number overflows every width, and its low 64 bits are zero, so it need not be written out.
  if (target.width && x.exponent > 64 && x.digits !== 0) return power(meter, 10n, 64);
  return BigInt(round(meter, x, 0, Rounding.Down).digits);
}

function toFloat(source: NumberType, target: FloatType, misfit: Misfit): Builtin {
  if (source.kind === "narrow" || source.kind === "float") {
    return builtin({
      fuel: 1,
      run: (x: number) => {
        const single = Math.fround(x);
        if (Number.isFinite(x) && !Number.isFinite(single)) throw misfit(x);
        return single;
      },
    });
  }
  return metered(6, (meter, _depth, x: bigint | Decimal) => {
    const float = nearestFloat(meter, typeof x === "bigint" ? decimalOf(x, 0) : x, target.bits);
    if (!Number.isFinite(float)) throw misfit(x);
    return float;
  });
}

/** A float becomes the digits that it shows as. */
function toDecimal(source: NumberType, misfit: Misfit): Builtin {
  if (source.kind === "narrow")
    return builtin({
      fuel: 2,
      inline: { result: "new #Decimal($0, 0)", uses: { Decimal } },
      run: (x: number) => new Decimal(x, 0),
    });
  if (source.kind !== "float") return builtin({ fuel: 3, run: (x: bigint) => decimalOf(x, 0) });
  return metered(0, (meter, _depth, x: number) => {
    const decimal = shownDecimal(meter, source, x);
    if (!decimal) throw misfit(x);
    return decimal;
  });
}
