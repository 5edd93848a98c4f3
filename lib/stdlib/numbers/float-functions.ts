/** The functions from floats to a float, with the meanings that C gives them. Outside its domain, each gives NaN. */

import { builtin, type Builtin, type Inline } from "../../runtime/values/builtin.js";
import { fn, type LibraryEntry } from "../declare.js";
import { bessel } from "./bessel.js";
import { copySign, logb, roundHalfAway, roundHalfEven, significand } from "./float-bits.js";
import { erf, erfc, gamma } from "./special-functions.js";
import type { FloatType } from "./types.js";

export type Operation = (x: number, y: number, z: number) => number;

/** Some arguments, and the result for them. A result with a point is given to three places. */
type Example = readonly [args: string, result: string];

export function floatFunctions(type: FloatType): LibraryEntry[] {
  const T = type.name;
  const call = (name: string, [args, result]: Example): string =>
    `println(${T}.${name}(${args})${result.includes(".") ? ".format(3)" : ""}) -- expect: ${result}`;
  const taking = (...parameters: string[]) => {
    const signature = `(${parameters.map((parameter) => `${parameter}: ${T}`).join(", ")}) => ${T}`;
    return (name: string, fuel: number, run: Operation, example: Example, doc: string): LibraryEntry =>
      fn(name, signature, { doc, example: call(name, example), code: operation(type, fuel, run) });
  };
  const unary = taking("x");
  const binary = taking("x", "y");
  const ofPoint = taking("y", "x");
  const between = taking("amount", "x", "y");
  return [
    unary("acos", 3, Math.acos, ["0.5", "1.047"], "The angle with this cosine, in radians."),
    unary("acosh", 3, Math.acosh, ["2", "1.317"], "The inverse of `cosh`."),
    unary("asin", 3, Math.asin, ["0.5", "0.524"], "The angle with this sine, in radians."),
    unary("asinh", 3, Math.asinh, ["2", "1.444"], "The inverse of `sinh`."),
    unary("atan", 3, Math.atan, ["1", "0.785"], "The angle with this tangent, in radians."),
    unary("atanh", 3, Math.atanh, ["0.5", "0.549"], "The inverse of `tanh`."),
    unary("cbrt", 3, Math.cbrt, ["27", "3"], "The cube root."),
    unary("ceil", 1, Math.ceil, ["2.1", "3"], "Rounds up to a whole number."),
    unary("cos", 4, Math.cos, ["1", "0.540"], "The cosine of an angle in radians."),
    unary("cosh", 3, Math.cosh, ["1", "1.543"], "The hyperbolic cosine."),
    unary("erf", 30, erf, ["1", "0.843"], "The error function."),
    unary("erfc", 30, erfc, ["1", "0.157"], "`1 - erf(x)`, accurate for large `x` too."),
    unary("exp", 3, Math.exp, ["1", "2.718"], "`E ^ x`."),
    unary("exp2", 4, (x) => 2 ** x, ["10", "1024"], "`2 ^ x`."),
    unary("expm1", 3, Math.expm1, ["1", "1.718"], "`exp(x) - 1`, accurate near zero too."),
    unary("floor", 1, Math.floor, ["2.9", "2"], "Rounds down to a whole number."),
    unary("j0", 40, bessel("j", 0), ["1", "0.765"], "The Bessel function of the first kind, of order 0."),
    unary("j1", 40, bessel("j", 1), ["1", "0.440"], "The Bessel function of the first kind, of order 1."),
    unary("log", 3, Math.log, ["10", "2.303"], "The natural logarithm."),
    unary("log10", 3, Math.log10, ["1000", "3"], "The logarithm in base 10."),
    unary("log1p", 3, Math.log1p, ["1", "0.693"], "`log(1 + x)`, accurate near zero too."),
    unary("log2", 3, Math.log2, ["8", "3"], "The logarithm in base 2."),
    unary("logb", 2, logb, ["12", "3"], "The exponent in base 2: `x` is `significand(x) * 2 ^ logb(x)`."),
    unary("rint", 1, roundHalfEven, ["2.5", "2"], "The nearest whole number. A half rounds to the even one."),
    unary("round", 1, roundHalfAway, ["2.5", "3"], "The nearest whole number. A half rounds away from zero."),
    unary(
      "significand",
      2,
      significand,
      ["12", "1.500"],
      "`x` scaled by a power of 2 to a size from 1 up to 2.",
    ),
    unary("sin", 4, Math.sin, ["1", "0.841"], "The sine of an angle in radians."),
    unary("sinh", 3, Math.sinh, ["1", "1.175"], "The hyperbolic sine."),
    unary("sqrt", 1, Math.sqrt, ["16", "4"], "The square root."),
    unary("tan", 4, Math.tan, ["1", "1.557"], "The tangent of an angle in radians."),
    unary("tanh", 3, Math.tanh, ["1", "0.762"], "The hyperbolic tangent."),
    unary(
      "tgamma",
      20,
      gamma,
      ["5", "24"],
      "The gamma function: for a whole number, the factorial of `x - 1`.",
    ),
    unary("trunc", 1, Math.trunc, ["-2.9", "-2"], "Rounds toward zero to a whole number."),
    unary("y0", 40, bessel("y", 0), ["1", "0.088"], "The Bessel function of the second kind, of order 0."),
    unary("y1", 40, bessel("y", 1), ["1", "-0.781"], "The Bessel function of the second kind, of order 1."),
    binary("copysign", 1, copySign, ["3, -1", "-3"], "`x` with the sign of `y`."),
    binary("fdim", 1, (x, y) => (x <= y ? 0 : x - y), ["5, 3", "2"], "`x - y` if that is positive, else 0."),
    binary(
      "hypot",
      4,
      (x, y) => Math.hypot(x, y),
      ["3, 4", "5"],
      "`sqrt(x ^ 2 + y ^ 2)`, with no overflow on the way.",
    ),
    ofPoint("atan2", 4, Math.atan2, ["1, -1", "2.356"], "The angle of the point (x, y), from -π to π."),
    between("mix", 1, mix, ["0.5, 10, 20", "15"], "The value `amount` of the way from `x` to `y`."),
  ];
}

/** Exact at both ends. */
function mix(amount: number, x: number, y: number): number {
  return (1 - amount) * x + amount * y;
}

/** A template cannot round to 32 bits, so only `Float64` takes it. */
export function operation(type: FloatType, fuel: number, run: Operation, inline?: Inline): Builtin {
  if (type.bits === 64) return builtin({ onlyReads: true, fuel, inline, run });
  return builtin({ fuel, run: (x: number, y: number, z: number) => Math.fround(run(x, y, z)) });
}
