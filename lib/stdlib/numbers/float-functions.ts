/** The functions from floats to a float, with the meanings that C gives them. Outside its domain, each gives NaN. */

import { bessel } from "./bessel.js";
import type { Example } from "./entries.js";
import { copySign, logb, roundHalfAway, roundHalfEven, significand } from "./float-bits.js";
import { erf, erfc, gamma } from "./special-functions.js";

export interface FloatFunction {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly doc: string;
  readonly example: Example;
  readonly fuel: number;
  readonly run: (x: number, y: number, z: number) => number;
}

/** `output` is the result for `args`. One with a point is given to three places. */
type Row = [name: string, fuel: number, run: FloatFunction["run"], args: string, output: string, doc: string];

export function floatFunctions(): FloatFunction[] {
  const unary: Row[] = [
    ["acos", 3, Math.acos, "0.5", "1.047", "The angle with this cosine, in radians."],
    ["acosh", 3, Math.acosh, "2", "1.317", "The inverse of `cosh`."],
    ["asin", 3, Math.asin, "0.5", "0.524", "The angle with this sine, in radians."],
    ["asinh", 3, Math.asinh, "2", "1.444", "The inverse of `sinh`."],
    ["atan", 3, Math.atan, "1", "0.785", "The angle with this tangent, in radians."],
    ["atanh", 3, Math.atanh, "0.5", "0.549", "The inverse of `tanh`."],
    ["cbrt", 3, Math.cbrt, "27", "3", "The cube root."],
    ["ceil", 1, Math.ceil, "2.1", "3", "Rounds up to a whole number."],
    ["cos", 4, Math.cos, "1", "0.540", "The cosine of an angle in radians."],
    ["cosh", 3, Math.cosh, "1", "1.543", "The hyperbolic cosine."],
    ["erf", 30, erf, "1", "0.843", "The error function."],
    ["erfc", 30, erfc, "1", "0.157", "`1 - erf(x)`, accurate for large `x` too."],
    ["exp", 3, Math.exp, "1", "2.718", "`E ^ x`."],
    ["exp2", 4, (x) => 2 ** x, "10", "1024", "`2 ^ x`."],
    ["expm1", 3, Math.expm1, "1", "1.718", "`exp(x) - 1`, accurate near zero too."],
    ["floor", 1, Math.floor, "2.9", "2", "Rounds down to a whole number."],
    ["j0", 40, (x) => bessel("j", 0, x), "1", "0.765", "The Bessel function of the first kind, of order 0."],
    ["j1", 40, (x) => bessel("j", 1, x), "1", "0.440", "The Bessel function of the first kind, of order 1."],
    ["log", 3, Math.log, "10", "2.303", "The natural logarithm."],
    ["log10", 3, Math.log10, "1000", "3", "The logarithm in base 10."],
    ["log1p", 3, Math.log1p, "1", "0.693", "`log(1 + x)`, accurate near zero too."],
    ["log2", 3, Math.log2, "8", "3", "The logarithm in base 2."],
    ["logb", 2, logb, "12", "3", "The exponent in base 2: `x` is `significand(x) * 2 ^ logb(x)`."],
    ["rint", 1, roundHalfEven, "2.5", "2", "The nearest whole number. A half rounds to the even one."],
    ["round", 1, roundHalfAway, "2.5", "3", "The nearest whole number. A half rounds away from zero."],
    ["significand", 2, significand, "12", "1.500", "`x` scaled by a power of 2 to a size from 1 up to 2."],
    ["sin", 4, Math.sin, "1", "0.841", "The sine of an angle in radians."],
    ["sinh", 3, Math.sinh, "1", "1.175", "The hyperbolic sine."],
    ["sqrt", 1, Math.sqrt, "16", "4", "The square root."],
    ["tan", 4, Math.tan, "1", "1.557", "The tangent of an angle in radians."],
    ["tanh", 3, Math.tanh, "1", "0.762", "The hyperbolic tangent."],
    ["tgamma", 20, gamma, "5", "24", "The gamma function: for a whole number, the factorial of `x - 1`."],
    ["trunc", 1, Math.trunc, "-2.9", "-2", "Rounds toward zero to a whole number."],
    ["y0", 40, (x) => bessel("y", 0, x), "1", "0.088", "The Bessel function of the second kind, of order 0."],
    [
      "y1",
      40,
      (x) => bessel("y", 1, x),
      "1",
      "-0.781",
      "The Bessel function of the second kind, of order 1.",
    ],
  ];
  const binary: Row[] = [
    ["copysign", 1, copySign, "3, -1", "-3", "`x` with the sign of `y`."],
    ["fdim", 1, (x, y) => (x <= y ? 0 : x - y), "5, 3", "2", "`x - y` if that is positive, else 0."],
    [
      "hypot",
      4,
      (x, y) => Math.hypot(x, y),
      "3, 4",
      "5",
      "`sqrt(x ^ 2 + y ^ 2)`, with no overflow on the way.",
    ],
  ];
  return [
    ...unary.map((row) => withParameters(["x"], row)),
    ...binary.map((row) => withParameters(["x", "y"], row)),
    withParameters(
      ["y", "x"],
      ["atan2", 4, Math.atan2, "1, -1", "2.356", "The angle of the point (x, y), from -π to π."],
    ),
    withParameters(
      ["amount", "x", "y"],
      ["mix", 1, mix, "0.5, 10, 20", "15", "The value `amount` of the way from `x` to `y`."],
    ),
  ];
}

function withParameters(
  parameters: readonly string[],
  [name, fuel, run, args, output, doc]: Row,
): FloatFunction {
  const call = `T.${name}(${args})${output.includes(".") ? ".format(3)" : ""}`;
  return { name, parameters, doc, example: [call, output], fuel, run };
}

/** Exact at both ends. */
function mix(amount: number, x: number, y: number): number {
  return (1 - amount) * x + amount * y;
}
