/** The nine integer types. Whatever is not on a hot path is written once, on bigints. */

import { AvaRange } from "../../runtime/collections/range.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import {
  bitLength,
  chargeBigInt,
  isOneWord,
  power,
  quotientFuel,
  sumFuel,
  wordsOf,
} from "../../runtime/numbers/bigint.js";
import { nextBits, randomBelow } from "../../runtime/numbers/random.js";
import { builtin, type Builtin } from "../../runtime/values/builtin.js";
import { metered, oneStep } from "../builtins.js";
import { constant, fn, type LibraryEntry } from "../declare.js";
import { bitEntries } from "./bits.js";
import { commonEntries, costNote, meteredClamped, nativeClamped, type Family } from "./common.js";
import { describe, describeOperation, invalidNumbers, overflow } from "./faults.js";
import { integerShow, integerTextEntries, parseInteger } from "./integer-text.js";
import { narrowArithmetic } from "./narrow-arithmetic.js";
import { meteredOrdering, nativeOrdering } from "./ordering.js";
import { primeEntries } from "./primes.js";
import { fits, INT32, represent, twelve, type Integer, type IntegerType } from "./types.js";
import { wideArithmetic } from "./wide-arithmetic.js";

export function integerEntries(type: IntegerType): LibraryEntry[] {
  const T = type.name;
  const bound = (name: string, doc: string, value: bigint): LibraryEntry =>
    constant(name, T, {
      doc,
      example: `println(${T}.${name}) -- expect: ${value}`,
      value: represent(type, value),
    });
  const { width } = type;
  return [
    ...commonEntries(type, familyOf(type)),
    ...(width
      ? [bound("MIN", "The least value.", width.min), bound("MAX", "The greatest value.", width.max)]
      : []),
    ...integerTextEntries(type),
    ...bitEntries(type),
    ...primeEntries(type),
    fn("sqrt", `(x: ${T}) => ${T}`, {
      doc: `The square root, rounded down. Fails with \`invalid-argument\` if \`x\` is negative.${costNote(type)}`,
      example: `${twelve(T)}println(x.sqrt()) -- expect: 3`,
      code: metered(2, (meter, _depth, x: Integer) => {
        if (x < 0) throw invalidNumbers(type.name, "sqrt", "a number that is 0 or more", x);
        return typeof x === "number" ? Math.sqrt(x) | 0 : squareRoot(meter, x);
      }),
    }),
    fn("random", `(min: ${T}, max: ${T}) => ${T}`, {
      doc: `A random number from \`min\` to \`max\`, both included. Fails with \`invalid-argument\` if there is none.${costNote(type)}`,
      example: `println(${T}.random(1, 6) <= 6) -- expect: true`,
      code: metered(4, (meter, _depth, min: Integer, max: Integer) => {
        if (typeof min === "bigint") meter.charge(sumFuel(wordsOf(min) + wordsOf(BigInt(max))));
        if (min > max) throw invalidNumbers(type.name, "random", "`min` to be no more than `max`", min, max);
        if (typeof min === "number") return min + randomBelow(meter, Number(max) - min + 1);
        return min + randomUpTo(meter, BigInt(max) - min);
      }),
    }),
    fn("to", `(start: ${T}, last: ${T}) => Range`, {
      doc: "The numbers from `start` to `last`, both included. Fails with `overflow` if either is not an `Int32`.",
      example: `${twelve(T)}println(x.to(14).to_array()) -- expect: {12, 13, 14}`,
      code: builtin({
        fuel: type.kind === "narrow" ? 1 : 6,
        bytes: Bytes.object,
        run: (start: Integer, last: Integer) => {
          if (!isInt32(start) || !isInt32(last))
            throw overflow(INT32, `${describe(start)}.to(${describe(last)})`);
          return new AvaRange(Number(start), Number(last), 1);
        },
      }),
    }),
  ];
}

function familyOf(type: IntegerType): Family {
  return {
    ...(type.kind === "narrow" ? narrowArithmetic(type) : wideArithmetic(type)),
    ...(type.width
      ? nativeOrdering()
      : meteredOrdering(compareBigInts, `$1 < ${2n ** 63n}n && $1 > -${2n ** 63n}n`)),
    clamped: type.width ? nativeClamped(type) : meteredClamped(type, compareBigInts),
    power: integerPower(type),
    show: integerShow(type),
    hash: integerHash(type),
    parse: (meter, text) => parseInteger(meter, type, text),
  };
}

function compareBigInts(meter: Meter, x: bigint, y: bigint): number {
  if (!isOneWord(x) && !isOneWord(y)) meter.charge(sumFuel(Math.max(wordsOf(x), wordsOf(y))));
  return x < y ? -1 : x > y ? 1 : 0;
}

function integerHash(type: IntegerType): Builtin {
  if (type.kind === "narrow") return oneStep("$0 | 0", (x: number) => x | 0);
  const prime = 2_147_483_647n;
  return builtin({
    fuel: type.width ? 4 : (x) => 2 * sumFuel(wordsOf(x)),
    run: (x: bigint) => Number(x % prime),
  });
}

function integerPower(type: IntegerType): Builtin {
  return metered(2, (meter, _depth, x: Integer, y: number) => {
    if (y < 0) throw invalidNumbers(type.name, "^", "an exponent that is 0 or more", y);
    // Past its width, any base but -1, 0 and 1 overflows.
    if (!type.width || y <= type.width.bits || (x >= -1 && x <= 1)) {
      const result = typeof x === "number" ? smallPower(x, y) : power(meter, x, y);
      if (fits(type, result)) return represent(type, result);
    }
    throw overflow(type, describeOperation(x, "^", y));
  });
}

/** Exact while the result is a safe integer, which `**` need not be. */
function smallPower(base: number, exponent: number): number {
  let result = 1;
  for (let square = base, rest = exponent; rest > 0; rest >>>= 1, square *= square) {
    if (rest & 1) result *= square;
  }
  return result;
}

/** The root of the upper half of the bits is so close that one step of Newton's method is at most one too high. */
function squareRoot(meter: Meter, x: bigint): bigint {
  if (x < 2 ** 52) return BigInt(Math.floor(Math.sqrt(Number(x))));
  const words = wordsOf(x);
  chargeBigInt(meter, 20 + 2 * quotientFuel(words, Math.ceil(words / 2)), 2 * words);
  const dropped = BigInt((bitLength(x) >> 2) - 1);
  const guess = squareRoot(meter, x >> (2n * dropped)) << dropped;
  const root = (guess + x / guess) >> 1n;
  return root * root > x ? root - 1n : root;
}

function randomUpTo(meter: Meter, limit: bigint): bigint {
  if (limit < 2 ** 53) return BigInt(randomBelow(meter, Number(limit) + 1));
  const bits = bitLength(limit);
  const words = Math.ceil(bits / 64);
  // At least half of the draws are kept.
  for (;;) {
    chargeBigInt(meter, 60 * words, 4 * words);
    const pieces = Array.from({ length: 2 * words }, () => nextBits(meter).toString(16).padStart(8, "0"));
    const drawn = BigInt.asUintN(bits, BigInt(`0x${pieces.join("")}`));
    if (drawn <= limit) return drawn;
  }
}

function isInt32(value: Integer): boolean {
  return value >= -(2 ** 31) && value < 2 ** 31;
}
