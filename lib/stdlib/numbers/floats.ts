/** `Float32` and `Float64`. Both work in 64 bits, and `Float32` rounds each result. */

import { round } from "../../runtime/numbers/decimal-arithmetic.js";
import { nearestFloat } from "../../runtime/numbers/decimal-floats.js";
import { nextBits, nextRandom } from "../../runtime/numbers/random.js";
import { builtin, meteredBuiltin, type Builtin, type Inline } from "../../runtime/values/builtin.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Tagged } from "../../runtime/values/values.js";
import { metered, oneStep } from "../builtins.js";
import { constant, fn, type LibraryEntry } from "../declare.js";
import { commonEntries, nativeClamped, type Family } from "./common.js";
import { copySign, hashFloat, nextAfter } from "./float-bits.js";
import { floatFunctions, operation, type Operation } from "./float-functions.js";
import { floatTextEntries, parseFloatText, showFloat, showFuel, shownDecimal } from "./float-text.js";
import { floored } from "./narrow-arithmetic.js";
import { floatOrdering } from "./ordering.js";
import { twelve, type FloatType } from "./types.js";

/** A remainder takes a step for each bit of its quotient, which beyond this is too many for its fixed fuel. */
const QUICK_QUOTIENT = 1e18;
/** Ten to this power is more than twice any float. */
const BEYOND_FLOATS = 309;

export function floatEntries(type: FloatType): LibraryEntry[] {
  const T = type.name;
  const test = (name: string, code: Builtin, example: string, doc: string): LibraryEntry =>
    fn(name, `(x: ${T}) => Boolean`, {
      doc,
      example: `${twelve(T)}println((x / 0).${name}()) -- expect: ${example}`,
      code,
    });
  const isFinite = oneStep("$0 - $0 === 0", Number.isFinite);
  const isInfinite = oneStep("$0 === 1 / 0 || $0 === -1 / 0", (x: number) => Math.abs(x) === Infinity);
  return [
    ...commonEntries(type, familyOf(type)),
    ...constants(type),
    ...floatTextEntries(type),
    ...floatFunctions(type),
    fn("round", `(x: ${T}, places: Int32 := 0, mode: RoundingMode := HalfUp) => ${T}`, {
      doc: "Rounds the digits that `show` writes to `places` after the point, so 1.005 rounds to 1.01. Negative `places` round to tens, hundreds and so on.",
      example: `let x: ${T} := 2.675\nprintln((x.round(2), (x * 100).round(-1))) -- expect: (2.68, 270)`,
      code: metered(4, (meter, _depth, x: number, places: number, mode: Tagged) => {
        const shown = shownDecimal(meter, type, x);
        if (!shown || places >= -shown.exponent) return x;
        const rounded = round(meter, shown, Math.max(places, -BEYOND_FLOATS), mode.tag - Tag.HalfUp);
        return copySign(nearestFloat(meter, rounded, type.bits), x);
      }),
    }),
    test("isfinite", isFinite, "false", "Whether it is neither infinite nor NaN."),
    test("isinf", isInfinite, "true", "Whether it is infinite."),
    test("isnan", oneStep("$0 !== $0", Number.isNaN), "false", "Whether it is NaN."),
    fn("nan", `(tag: String := "") => ${T}`, {
      doc: "NaN, the value that is not a number. The tag is ignored.",
      example: `println(${T}.nan()) -- expect: NaN`,
      code: builtin({ fuel: 1, run: () => NaN }),
    }),
    fn("nextafter", `(x: ${T}, y: ${T}) => ${T}`, {
      doc: "The next value of the type after `x`, in the direction of `y`.",
      example: `${twelve(T)}println(x.nextafter(13) > x) -- expect: true`,
      code: builtin({ fuel: 4, run: (x: number, y: number) => nextAfter(x, y, type.bits) }),
    }),
    fn("near", `(x: ${T}, y: ${T}, ratio: ${T} := 1e-9, min_epsilon: ${T} := 1e-9) => Boolean`, {
      doc: "Whether the two differ by no more than `ratio` of the larger, or by no more than `min_epsilon`.",
      example: `${twelve(T)}println(x.near(12.1, ratio := 1%)) -- expect: true`,
      code: builtin({ fuel: 2, run: isNear }),
    }),
    fn("random", `() => ${T}`, {
      doc: "A random number from 0 up to, but not including, 1.",
      example: `println(${T}.random() < 1) -- expect: true`,
      code: metered(2, (meter) => (type.bits === 64 ? nextRandom(meter) : (nextBits(meter) >>> 8) / 2 ** 24)),
    }),
  ];
}

function familyOf(type: FloatType): Family {
  const arithmetic = (operator: "+" | "-" | "*" | "/", run: Operation): Builtin => ({
    ...operation(type, 1, run, { result: `$0 ${operator} $1` }),
    operator: type.bits === 64 ? operator : undefined,
  });
  const remainder = (run: (x: number, y: number) => number, start: number, inline?: Inline): Builtin =>
    meteredBuiltin({
      fuel: 2,
      inline,
      run: (meter, _depth, x: number, y: number) => {
        if (Math.abs((x - start) / y) >= QUICK_QUOTIENT) meter.charge(100);
        return type.bits === 64 ? run(x, y) : Math.fround(run(x, y));
      },
    });
  return {
    ...floatOrdering(),
    add: arithmetic("+", (x, y) => x + y),
    subtract: arithmetic("-", (x, y) => x - y),
    multiply: arithmetic("*", (x, y) => x * y),
    divide: arithmetic("/", (x, y) => x / y),
    negate: oneStep("-($0)", (x: number) => -x),
    abs: builtin({ fuel: 1, run: Math.abs }),
    remainder: remainder((x, y) => x % y, 0, {
      when: `$0 / $1 < ${QUICK_QUOTIENT} && $0 / $1 > -${QUICK_QUOTIENT}`,
      result: "$0 % $1",
    }),
    mod: remainder(floored, 0),
    mod1: remainder((x, y) => floored(x - 1, y) + 1, 1),
    power: operation(type, 4, power, { when: "$1 === 2", result: "$0 * $0" }),
    clamped: nativeClamped(type),
    show: builtin({
      fuel: showFuel(type),
      bytes: 32,
      onlyReads: true,
      inline: type.bits === 64 ? { result: '"" + $0' } : undefined,
      run: (x: number) => showFloat(type, x),
    }),
    hash: builtin({ fuel: 2, run: hashFloat }),
    parse: (meter, text) => parseFloatText(meter, type, text),
  };
}

function constants(type: FloatType): LibraryEntry[] {
  const number = (name: string, doc: string, double: number): LibraryEntry => {
    const value = type.bits === 64 ? double : Math.fround(double);
    const example = `println(${type.name}.${name}) -- expect: ${showFloat(type, value)}`;
    return constant(name, type.name, { doc, example, value });
  };
  return [
    number("PI", "π: half a turn, in radians.", Math.PI),
    number("TAU", "2π: a whole turn, in radians.", 2 * Math.PI),
    number("PI_2", "π / 2.", Math.PI / 2),
    number("PI_4", "π / 4.", Math.PI / 4),
    number("E", "The base of the natural logarithm.", Math.E),
    number("LN2", "The natural logarithm of 2.", Math.LN2),
    number("LN10", "The natural logarithm of 10.", Math.LN10),
    number("LOG2E", "The logarithm of `E` in base 2.", Math.LOG2E),
    number("SQRT2", "The square root of 2.", Math.SQRT2),
    number("SQRT1_2", "The square root of 1 / 2.", Math.SQRT1_2),
    number("INF", "Infinity.", Infinity),
    number("FRAC_1_PI", "1 / π.", 1 / Math.PI),
    number("FRAC_2_PI", "2 / π.", 2 / Math.PI),
    number("FRAC_2_SQRT_PI", "2 / √π.", 2 / Math.sqrt(Math.PI)),
  ];
}

/** IEEE 754 gives 1 for any power of 1, and for an infinite power of -1, where JavaScript gives NaN. */
function power(x: number, y: number): number {
  if (y === 2) return x * x;
  return x === 1 || (x === -1 && Math.abs(y) === Infinity) ? 1 : x ** y;
}

function isNear(x: number, y: number, ratio: number, minEpsilon: number): boolean {
  const gap = Math.abs(x - y);
  return (
    x === y || (gap < Infinity && (gap <= minEpsilon || gap <= ratio * Math.max(Math.abs(x), Math.abs(y))))
  );
}
