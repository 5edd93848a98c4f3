/** Arithmetic on the integers that are bigints: checked at 64 bits, and charged by size for `BigInt`. */

import type { Meter } from "../../runtime/limits/meter.js";
import {
  chargeBigInt,
  magnitude,
  productFuel,
  quotientFuel,
  sumFuel,
  wordsOf,
} from "../../runtime/numbers/bigint.js";
import { builtin, type Builtin } from "../../runtime/values/builtin.js";
import { metered } from "../builtins.js";
import type { Arithmetic } from "./common.js";
import { describeOperation, divisionByZero, overflow } from "./faults.js";
import { wrapBigInt, type WideType } from "./types.js";

type Operation = (x: bigint, y: bigint) => bigint;

/** Pays for an operation, given the words of its operands. */
export type Tariff = (meter: Meter, left: number, right: number) => void;

export const SUM: Tariff = (meter, left, right) => {
  const words = Math.max(left, right);
  chargeBigInt(meter, sumFuel(words), words);
};
export const PRODUCT: Tariff = (meter, left, right) => {
  chargeBigInt(meter, productFuel(left, right), left + right);
};
const QUOTIENT: Tariff = (meter, left, right) => {
  chargeBigInt(meter, quotientFuel(left, right), Math.max(left, right));
};

export function wideArithmetic(type: WideType): Arithmetic {
  const binary = (operator: string, tariff: Tariff, exact: Operation): Builtin =>
    wideOperation(type, tariff, (x, y) => {
      if (tariff === QUOTIENT && y === 0n) throw divisionByZero(type, x, operator);
      const result = exact(x, y);
      if (wrapBigInt(type, result) === result) return result;
      throw overflow(type, describeOperation(x, operator, y));
    });
  const unary = (name: string, exact: (x: bigint) => bigint): Builtin =>
    wideOperation(type, SUM, (x) => {
      const result = exact(x);
      if (wrapBigInt(type, result) === result) return result;
      throw overflow(type, `${name}(${x})`);
    });
  const floored: Operation = (x, y) => {
    const rest = x % y;
    return rest !== 0n && rest < 0n !== y < 0n ? rest + y : rest;
  };
  const arithmetic = {
    add: binary("+", SUM, (x, y) => x + y),
    subtract: binary("-", SUM, (x, y) => x - y),
    multiply: binary("*", PRODUCT, (x, y) => x * y),
    divide: binary("/", QUOTIENT, (x, y) => x / y),
    remainder: binary("%", QUOTIENT, (x, y) => x % y),
    mod: binary("mod", QUOTIENT, floored),
    mod1: binary("mod1", QUOTIENT, (x, y) => floored(x - 1n, y) + 1n),
    negate: unary("-", (x) => -x),
    abs: unary("abs", magnitude),
  };
  const { width } = type;
  const inlined = (code: Builtin, result: string, when: string): Builtin => ({
    ...code,
    onlyReads: true,
    inline: { when, result, uses: { BigInt } },
  });
  // Engines work in machine words where they see the result cut to 64 bits. `BigInt` is charged by its operands.
  const checked = (code: Builtin, exact: string, isCheap: string): Builtin =>
    width
      ? inlined(code, "t", `#BigInt.as${width.isSigned ? "Int" : "Uint"}N(64, t = ${exact}) === t`)
      : inlined(code, exact, isCheap);
  const divides = width ? "$1 > 0n" : `$1 > 0n && ${within(62n)}`;
  return {
    ...arithmetic,
    add: checked(arithmetic.add, "$0 + $1", within(62n)),
    subtract: checked(arithmetic.subtract, "$0 - $1", within(62n)),
    multiply: checked(arithmetic.multiply, "$0 * $1", within(31n)),
    divide: inlined(arithmetic.divide, "$0 / $1", divides),
    remainder: inlined(arithmetic.remainder, "$0 % $1", divides),
    mod: inlined(arithmetic.mod, "$0 % $1", `$0 >= 0n && ${divides}`),
  };
}

/** A template that tests the size of both operands. */
function within(bits: bigint): string {
  const high = 1n << bits;
  return `$0 < ${high}n && $0 >= -${high}n && $1 < ${high}n && $1 >= -${high}n`;
}

/** A built-in of one or two bigints. Those of a single word cost only its fixed fuel. */
export function wideOperation(type: WideType, tariff: Tariff, run: Operation): Builtin {
  if (type.width) return builtin({ fuel: 2, run });
  return metered(3, (meter, _depth, x: bigint, y: bigint = 0n) => {
    const [left, right] = [wordsOf(x), wordsOf(y)];
    if (left + right > 2) tariff(meter, left, right);
    return run(x, y);
  });
}
