/** Arithmetic on integers of up to 32 bits. A result is worked out as a float, and fits if wrapping leaves it alone. */

import { builtin, type Builtin } from "../../runtime/values/builtin.js";
import type { Arithmetic } from "./common.js";
import { describeOperation, divisionByZero, overflow } from "./faults.js";
import { INT32, wrapper, wrapTemplate, type NarrowType } from "./types.js";

export function narrowArithmetic(type: NarrowType): Arithmetic {
  const wrap = wrapper(type);
  const checked = (result: number, x: number, operator: string, y: number): number => {
    const wrapped = wrap(result);
    if (wrapped === result) return wrapped;
    throw y === 0 ? divisionByZero(type, x, operator) : overflow(type, describeOperation(x, operator, y));
  };
  const checkedUnary = (result: number, name: string, x: number): number => {
    const wrapped = wrap(result);
    if (wrapped === result) return wrapped;
    throw overflow(type, `${name}(${x})`);
  };
  const operation = (exact: string, run: (x: number, y: number) => number, when?: string): Builtin => {
    const inline =
      when === undefined
        ? { when: `(${wrapTemplate(type, `t = ${exact}`)}) === t`, result: wrapTemplate(type, "t") }
        : { when, result: wrapTemplate(type, exact) };
    return builtin({ fuel: 1, onlyReads: true, inline, run });
  };
  const binary = (
    sign: "+" | "-" | "*" | "/" | "%",
    run: (x: number, y: number) => number,
    when?: string,
  ): Builtin => ({
    ...operation(`$0 ${sign} $1`, run, when),
    operator: type.name === INT32.name ? `Int32 ${sign}` : undefined,
  });
  return {
    add: binary("+", (x, y) => checked(x + y, x, "+", y)),
    subtract: binary("-", (x, y) => checked(x - y, x, "-", y)),
    multiply: binary("*", (x, y) => checked(x * y, x, "*", y)),
    divide: binary("/", (x, y) => checked(Math.trunc(x / y), x, "/", y), "$1 > 0"),
    remainder: binary("%", (x, y) => checked(x % y, x, "%", y), "$1 !== 0"),
    mod: operation("$0 % $1", (x, y) => checked(floored(x, y), x, "mod", y), "$0 >= 0 && $1 > 0"),
    mod1: operation(
      "($0 - 1) % $1 + 1",
      (x, y) => checked(floored(x - 1, y) + 1, x, "mod1", y),
      "$0 > 0 && $1 > 0",
    ),
    negate: operation("0 - $0", (x) => checkedUnary(0 - x, "-", x)),
    abs: operation(
      "$0 < 0 ? 0 - $0 : $0",
      (x) => checkedUnary(Math.abs(x), "abs", x),
      `$0 >= ${-type.width.max}`,
    ),
  };
}

/** The remainder with the sign of `y`. */
export function floored(x: number, y: number): number {
  const rest = x % y;
  return rest !== 0 && rest < 0 !== y < 0 ? rest + y : rest;
}
