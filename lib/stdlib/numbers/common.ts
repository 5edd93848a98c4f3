/** What all twelve number types declare alike. Each family supplies the code. */

import type { LibraryEntry } from "../../model/library-entries.js";
import type { Fault } from "../../runtime/limits/fault.js";
import type { Meter } from "../../runtime/limits/meter.js";
import { payForRope } from "../../runtime/text/ropes.js";
import { builtin, meteredBuiltin, type Builtin } from "../../runtime/values/builtin.js";
import { NONE, some } from "../../runtime/values/standard.js";
import type { Value } from "../../runtime/values/values.js";
import { conversion } from "./conversions.js";
import { declarer, type Example } from "./entries.js";
import { invalidNumbers, type AnyNumber } from "./faults.js";
import type { Ordering } from "./ordering.js";
import { INT32, type NumberType } from "./types.js";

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
  const { fn, instance } = declarer(T);
  const isFloat = type.kind === "float";
  const byZero = isFloat ? " NaN if `y` is zero." : " Fails with `division-by-zero` if `y` is zero.";
  const operator = (
    name: string,
    right: string,
    doc: string,
    example: Example,
    code: Builtin,
  ): LibraryEntry => ({
    ...fn(name, `(x: ${T}, y: ${right}) => ${T}`, doc + costNote(type), example, code),
    isInfix: true,
  });
  return [
    instance("Show", { show: family.show, inspect: family.show }),
    instance("Eq", family.Eq),
    instance("Compare", family.Compare),
    { ...instance("HashCode", { hash_code: family.hash }), keysNatively: !isUnbounded(type) },
    instance("Add", { add: family.add }),
    instance("Subtract", { subtract: family.subtract }),
    instance("Multiply", { multiply: family.multiply }),
    instance("Divide", { divide: family.divide }),
    instance("Negate", { negate: family.negate }),
    instance("Number", { from_int: conversion(INT32, type) }),
    operator("%", T, `The remainder, with the sign of \`x\`.${byZero}`, ["x % 5", "2"], family.remainder),
    operator("mod", T, `The remainder, with the sign of \`y\`.${byZero}`, ["x mod 5", "2"], family.mod),
    operator("mod1", T, `Counts from 1: \`(x - 1) mod y + 1\`.${byZero}`, ["x mod1 4", "4"], family.mod1),
    operator("^", isFloat ? T : "Int32", powerDoc(type), ["(x - 9) ^ 2", "9"], family.power),
    fn(
      "abs",
      `(x: ${T}) => ${T}`,
      `The number without its sign.${costNote(type)}`,
      ["x.abs()", "12"],
      family.abs,
    ),
    fn(
      "clamped",
      `(x: ${T}, low: ${T}, high: ${T}) => ${T}`,
      "The nearest number from `low` to `high`. Fails with `invalid-argument` if `low` is above `high`.",
      ["x.clamped(1, 10)", "10"],
      family.clamped,
    ),
    fn(
      "from_text",
      `(text: String) => Option[${T}]`,
      `Reads a number such as ${FORMS[type.kind === "narrow" || type.kind === "wide" ? "integer" : type.kind]}. Space ` +
        "around it is ignored. Gives `None` for other text, or a number that does not fit. Costs more for longer text.",
      ['T.from_text("42")', "Some(42)"],
      meteredBuiltin<[string]>({
        fuel: (text) => 20 + (text.length >>> 2),
        bytes: 40,
        run: (meter, _depth, text: string) => {
          payForRope(meter, text);
          const value = family.parse(meter, text.trim());
          return value === undefined ? NONE : some(value);
        },
      }),
    ),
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
  return meteredBuiltin({
    fuel: 4,
    run: (meter, _depth, x: T, low: T, high: T) => {
      if (sign(meter, low, high) > 0) throw crossedBounds(type, low, high);
      return sign(meter, x, low) < 0 ? low : sign(meter, x, high) > 0 ? high : x;
    },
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
  if (kind === "decimal") return "`x` to the power `y`, exactly. A negative `y` gives `1 / x ^ -y`.";
  return "`x` to the power `y`. Fails with `invalid-argument` if `y` is negative.";
}

function crossedBounds(type: NumberType, low: AnyNumber, high: AnyNumber): Fault {
  return invalidNumbers(type.name, "clamped", "`low` to be no more than `high`", low, high);
}
