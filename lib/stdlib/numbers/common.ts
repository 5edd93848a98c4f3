/** What all twelve number types declare alike. Each family supplies the code. */

import type { Fault } from "../../runtime/limits/fault.js";
import type { Meter } from "../../runtime/limits/meter.js";
import { payForRope } from "../../runtime/text/ropes.js";
import { builtin, meteredBuiltin, type Builtin } from "../../runtime/values/builtin.js";
import { NONE, some } from "../../runtime/values/standard.js";
import type { Value } from "../../runtime/values/values.js";
import { metered } from "../builtins.js";
import { fn, infix, instance, type LibraryEntry } from "../declare.js";
import { conversion } from "./conversions.js";
import { invalidNumbers, type AnyNumber } from "./faults.js";
import type { Ordering } from "./ordering.js";
import { DECIMAL, FLOAT64, INT32, twelve, type NumberType } from "./types.js";

export type Arithmetic = Readonly<
  Record<
    "add" | "subtract" | "multiply" | "divide" | "negate" | "remainder" | "mod" | "mod1" | "abs",
    Builtin
  >
>;

export interface Family extends Arithmetic, Ordering {
  readonly power: Builtin;
  readonly show: Builtin;
  readonly hash: Builtin;
  readonly clamped: Builtin;
  /** Reads text that has no space around it. */
  readonly parse: (meter: Meter, text: string) => Value;
}

const FORMS = {
  integer: "`-12`, `0xFF`, `0o17` or `0b101`",
  float: "`-1.5`, `2e8`, `Infinity` or `NaN`",
  decimal: "`-1.50` or `2e8`, keeping its scale",
};

export function commonEntries(type: NumberType, family: Family): LibraryEntry[] {
  const T = type.name;
  const isFloat = type.kind === "float";
  const byZero =
    (isFloat ? " NaN if `y` is zero." : " Fails with `division-by-zero` if `y` is zero.") + costNote(type);
  const operands = `(x: ${T}, y: ${T}) => ${T}`;
  const mean = isFloat || type.kind === "narrow" ? FLOAT64 : DECIMAL;
  return [
    instance("Show", T, { show: family.show, inspect: family.show }),
    instance("Eq", `${T}, ${T}`, family.Eq),
    instance("Compare", T, family.Compare),
    { ...instance("HashCode", T, { hash_code: family.hash }), keysNatively: !isUnbounded(type) },
    instance("Add", T, { add: family.add }),
    instance("Subtract", T, { subtract: family.subtract }),
    instance("Multiply", T, { multiply: family.multiply }),
    instance("Divide", T, { divide: family.divide }),
    instance("Negate", T, { negate: family.negate }),
    instance("Number", T, { from_int: conversion(INT32, type) }),
    instance("Fractional", `${T}, ${mean.name}`, { fractional: conversion(type, mean) }),
    infix("%", operands, {
      doc: `The remainder, with the sign of \`x\`.${byZero}`,
      example: `${twelve(T)}println(x % 5) -- expect: 2`,
      code: family.remainder,
    }),
    infix("mod", operands, {
      doc: `The remainder, with the sign of \`y\`.${byZero}`,
      example: `${twelve(T)}println(x mod 5) -- expect: 2`,
      code: family.mod,
    }),
    infix("mod1", operands, {
      doc: `Counts from 1: \`(x - 1) mod y + 1\`.${byZero}`,
      example: `${twelve(T)}println(x mod1 4) -- expect: 4`,
      code: family.mod1,
    }),
    infix("^", isFloat ? operands : `(x: ${T}, y: Int32) => ${T}`, {
      doc: powerDoc(type) + costNote(type),
      example: `${twelve(T)}println((x - 9) ^ 2) -- expect: 9`,
      code: family.power,
    }),
    fn("abs", `(x: ${T}) => ${T}`, {
      doc: `The number without its sign.${costNote(type)}`,
      example: `${twelve(T)}println(x.abs()) -- expect: 12`,
      code: family.abs,
    }),
    fn("clamped", `(x: ${T}, low: ${T}, high: ${T}) => ${T}`, {
      doc: "The nearest number from `low` to `high`. Fails with `invalid-argument` if `low` is above `high`.",
      example: `${twelve(T)}println(x.clamped(1, 10)) -- expect: 10`,
      code: family.clamped,
    }),
    fn("from_text", `(text: String) => Option[${T}]`, {
      doc:
        `Reads a number such as ${FORMS[type.kind === "narrow" || type.kind === "wide" ? "integer" : type.kind]}. Space ` +
        "around it is ignored. Gives `None` for other text, or a number that does not fit. Costs more for longer text.",
      example: `println(${T}.from_text("42")) -- expect: Some(42)`,
      code: meteredBuiltin<[string]>({
        fuel: (text) => 20 + (text.length >>> 2),
        bytes: 40,
        run: (meter, _depth, text: string) => {
          payForRope(meter, text);
          const value = family.parse(meter, text.trim());
          return value === undefined ? NONE : some(value);
        },
      }),
    }),
  ];
}

/** `clamped` for values that JavaScript compares in constant time. NaN stays NaN. */
export function nativeClamped(type: NumberType): Builtin {
  return builtin({
    fuel: 1,
    onlyReads: true,
    inline: { when: "$1 <= $2", result: "$0 < $1 ? $1 : $0 > $2 ? $2 : $0" },
    run: (x: number, low: number, high: number) => {
      if (!(low <= high)) throw crossedBounds(type, low, high);
      return x < low ? low : x > high ? high : x;
    },
  });
}

export function meteredClamped<T extends AnyNumber>(
  type: NumberType,
  sign: (meter: Meter, x: T, y: T) => number,
): Builtin {
  return metered(4, (meter, _depth, x: T, low: T, high: T) => {
    if (sign(meter, low, high) > 0) throw crossedBounds(type, low, high);
    return sign(meter, x, low) < 0 ? low : sign(meter, x, high) > 0 ? high : x;
  });
}

/** The sentence that ends the doc of a function whose cost depends on the size of its numbers. */
export function costNote(type: NumberType): string {
  return isUnbounded(type) ? " Costs more for more digits." : "";
}

function isUnbounded(type: NumberType): boolean {
  return type.kind === "decimal" || (type.kind === "wide" && !type.width);
}

function powerDoc({ kind }: NumberType): string {
  if (kind === "float") return "`x` to the power `y`.";
  if (kind === "decimal")
    return "`x` to the power `y`, exactly. A negative `y` gives `1 / x ^ -y`. `y` may also be a `Decimal` or a float: if it has a fraction, the result is rounded as a quotient is, and a negative `x` fails with `invalid-argument`.";
  return "`x` to the power `y`. Fails with `invalid-argument` if `y` is negative.";
}

function crossedBounds(type: NumberType, low: AnyNumber, high: AnyNumber): Fault {
  return invalidNumbers(type.name, "clamped", "`low` to be no more than `high`", low, high);
}
