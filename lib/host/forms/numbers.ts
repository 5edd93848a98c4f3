/** Integers and floats, and the looser numbers that a host's `compare` and `hash_code` return. */

import { FLOAT32, FLOAT64, STANDARD_TYPES } from "../../model/standard-types.js";
import type { PrimitiveSymbol } from "../../model/symbols.js";
import { named } from "../../model/types.js";
import type { Meter } from "../../runtime/limits/meter.js";
import { chargeBigInt, chargeParse, wordsOf } from "../../runtime/numbers/bigint.js";
import { bigIntOf } from "../../runtime/numbers/machine-words.js";
import { comparison } from "../../runtime/values/standard.js";
import { Tag } from "../../runtime/values/tags.js";
import { Mismatch } from "../boundary/mismatch.js";
import { describeFound } from "../run/words.js";
import { mismatch, refuse, type Form } from "./form.js";
import { ATOM, Fit, none, undeclarable, type Kind } from "./kind.js";
import { refuseIf, type Incoming } from "./reading.js";
import { unchanged, type Writer } from "./writing.js";

export interface IntegerForm {
  readonly kind: "integer";
  readonly name: string;
  readonly bounds: readonly [bigint, bigint] | undefined;
  /** Whether the script holds it as a bigint. */
  readonly isWide: boolean;
  readonly toHost: "number" | "bigint";
}

/** `JSON.parse` rounds it up, out of the range. */
const LARGEST_INT64 = 2n ** 63n - 1n;

export const integerKind: Kind<IntegerForm> = {
  ...ATOM,
  type: ({ name }) => named(STANDARD_TYPES.get(name) as PrimitiveSymbol),
  ofType({ symbol }) {
    if (symbol.kind !== "primitive" || symbol.numeric?.kind !== "integer") return undefined;
    const { name, numeric, tag } = symbol;
    const isWide = tag === Tag.BigInt;
    return { kind: "integer", name, bounds: numeric.bounds, isWide, toHost: isWide ? "bigint" : "number" };
  },
  describe: describeInteger,
  isText: () => false,
  tags: ({ isWide }) => [isWide ? Tag.BigInt : Tag.Number],
  claim: (form) => ({
    family: "number",
    usual: [form.toHost],
    fit(value, kind) {
      if (kind === form.toHost) return Fit.Usual;
      const isAccepted = form.isWide && (kind === "number" || kind === "bigint" || isDigits(form, value));
      return isAccepted ? Fit.Accepted : Fit.None;
    },
  }),
  reader: integerReader,
  writer: integerWriter,
  addRead: addIntegerRead,
  addWrite: undefined,
};

export const floatKind: Kind<{ readonly kind: "float"; readonly bits: 32 | 64 }> = {
  ...ATOM,
  type: ({ bits }) => (bits === 32 ? FLOAT32 : FLOAT64),
  ofType: ({ symbol }) =>
    symbol.kind === "primitive" && symbol.numeric?.kind === "float" ? symbol.numeric : undefined,
  describe: ({ bits }) => (bits === 32 ? "a Float32 (a number within its range)" : "a Float64 (a number)"),
  isText: () => false,
  tags: () => [Tag.Number],
  claim: () => ({ family: "number", usual: ["number"] }),
  reader(form) {
    if (form.bits === 32) return (value) => readFloat32(form, value);
    return (value) => (typeof value === "number" ? value : refuse(form, value));
  },
  writer: () => unchanged,
  addRead: (form, at) =>
    form.bits === 32 ? undefined : refuseIf(form, at, `typeof ${at.value} !== "number"`),
  addWrite: undefined,
};

export const signKind: Kind<{ readonly kind: "sign" | "hash" }> = {
  ...ATOM,
  type: undeclarable,
  ofType: undefined,
  describe: () => "a negative number, zero or a positive number",
  isText: () => false,
  tags: none,
  claim: ({ kind }) => ({ family: kind, usual: [] }),
  reader: (form) => (value) =>
    typeof value === "number" && !Number.isNaN(value) ? comparison(value) : refuse(form, value),
  writer: () => unchanged,
  addRead: undefined,
  addWrite: undefined,
};

export const hashKind: typeof signKind = {
  ...signKind,
  describe: () => "a finite number",
  reader: (form) => (value) => (Number.isFinite(value) ? (value as number) | 0 : refuse(form, value)),
};

export function chargeInteger(meter: Meter, value: bigint): bigint {
  const words = wordsOf(value);
  chargeBigInt(meter, words, words);
  return value;
}

function describeInteger({ name, bounds, toHost }: IntegerForm): string {
  const range = bounds ? ` from ${bounds[0]} to ${bounds[1]}` : "";
  return `${name.startsWith("I") ? "an" : "a"} ${name} (${toHost === "bigint" ? "a bigint, a safe integer or digits in a string" : "a whole number"}${range})`;
}

function integerReader(form: IntegerForm): (value: unknown, meter: Meter) => number | bigint {
  const [low, high] = form.bounds ?? [-Infinity, Infinity];
  const least = Number(low);
  const most = Number(high);
  if (form.isWide) {
    return (value, meter) => {
      // Rounding the bounds cannot move them past a safe integer.
      if (Number.isSafeInteger(value) && (value as number) >= least && (value as number) <= most) {
        chargeBigInt(meter, 1, 1);
        return bigIntOf(value as number);
      }
      const whole = wholeOf(form, value, meter);
      if (typeof whole !== "bigint" || whole < low || whole > high) throw mismatch(form, value);
      return chargeInteger(meter, whole);
    };
  }
  return (value) => {
    if (!Number.isInteger(value) || (value as number) < least || (value as number) > most)
      throw mismatch(form, value);
    // Integers have no negative zero.
    return (value as number) + 0;
  };
}

function isDigits({ toHost }: IntegerForm, value: unknown): value is string {
  return toHost === "bigint" && typeof value === "string" && /^-?\d+$/.test(value);
}

function wholeOf(form: IntegerForm, value: unknown, meter: Meter): unknown {
  if (Number.isSafeInteger(value)) return BigInt(value as number);
  if (typeof value === "string" && form.toHost === "bigint") chargeParse(meter, value);
  if (isDigits(form, value)) return BigInt(value);
  // JSON has only numbers, so a host that gets numbers may give any that is whole.
  if (form.toHost === "bigint" || !Number.isInteger(value)) return value;
  return value === Number(LARGEST_INT64) ? LARGEST_INT64 : BigInt(value as number);
}

function integerWriter(form: IntegerForm): Writer {
  if (!form.isWide) return unchanged;
  if (form.toHost === "bigint") return (value, run) => chargeInteger(run, value as bigint);
  const [low = -Infinity, high = Infinity] = form.bounds?.map(Number) ?? [];
  return (value, run) => {
    if (run.keeps && run.keeps !== "inexact") return chargeInteger(run, value as bigint);
    const nearest = Number(value);
    const isExact = Number.isSafeInteger(nearest) || BigInt(nearest) === value || value === LARGEST_INT64;
    if (isExact && nearest >= low && nearest <= high) return nearest;
    if (run.keeps) return chargeInteger(run, value as bigint);
    throw new Mismatch("an integer that a JavaScript number holds exactly", describeFound(value));
  };
}

function addIntegerRead(form: IntegerForm, at: Incoming): string | undefined {
  if (form.isWide || !form.bounds) return undefined;
  const { value } = at;
  const [low, high] = form.bounds;
  const whole = low === 0n ? `${value} >>> 0` : `${value} | 0`;
  const isNotWhole = `typeof ${value} !== "number" || (${whole}) !== ${value}`;
  refuseIf(form, at, `${isNotWhole} || ${value} < ${low} || ${value} > ${high}`);
  return whole;
}

function readFloat32(form: Form, value: unknown): number {
  if (typeof value !== "number") throw mismatch(form, value);
  const rounded = Math.fround(value);
  if (Number.isFinite(value) && !Number.isFinite(rounded)) throw mismatch(form, value);
  return rounded;
}
