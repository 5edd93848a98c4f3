/** The alternatives that a value can be: how to tell them apart, and how to spell one that a match has missed. */

import type { SourceFile } from "../../diagnostics/source.js";
import type { Test } from "../../model/decision-tree.js";
import { describeType, spellName, spellText } from "../../model/describe.js";
import { fieldsOf, isCaseVisible, tagsOf, widened } from "../../model/members.js";
import { numericOf } from "../../model/numbers.js";
import type { Field, RecordSymbol } from "../../model/symbols.js";
import { resolve, type NamedType, type Type, type UnionType } from "../../model/types.js";
import { Decimal } from "../../runtime/numbers/decimal.js";
import { fieldKey, type Value } from "../../runtime/values/values.js";

export type Key = number | string | bigint | boolean;

/** One alternative of a space. */
export interface Choice {
  readonly key: Key;
  /** What the test finds for it. None for the anonymous record of a union, which is whatever is left. */
  readonly values: readonly Value[];
  readonly space: Space;
  /** As a pattern, given its parts spelled if it has any, and otherwise its shared fields. */
  readonly spell: (inner: string | undefined, shared: Parts) => string;
}

export interface Space {
  readonly test: Test;
  /** Tells the members of one union from those of another, and from what is inside a member. */
  readonly union?: string;
  /** The fields of an enum that a pattern can test without naming a case. */
  readonly sharedFields?: readonly Field[];
  /** An example of what the alternatives in `taken` leave out, if they leave out anything. */
  readonly missing: (taken: ReadonlyMap<Key, unknown>, shared: Parts) => string | undefined;
  /** Whether `taken` has all the values that the host lists, so that only a script could make one that is missing. */
  readonly coversList?: (taken: ReadonlyMap<Key, unknown>) => boolean;
  /** For a union, the tags of the members that `taken` leaves out. */
  readonly otherValues?: (taken: ReadonlyMap<Key, unknown>) => readonly Value[];
}

/** Spells the field with this key. */
export type Parts = (key: string) => string;

/** A record or tuple as a pattern. */
export type Product = (part: Parts) => string;

export function productOf(type: Type): Product {
  return (part) => {
    const symbol = type.kind === "named" && type.symbol.kind === "record" ? type.symbol : undefined;
    const isLabelled = !symbol && type.kind !== "tuple";
    const parts = fieldsOf(type).map(
      ({ name }) => `${isLabelled ? `${spellName(name)} := ` : ""}${part(fieldKey(name))}`,
    );
    return `${symbol?.name ?? ""}${symbol?.isObject === true ? "" : `(${parts.slice(0, 20).join(", ")})`}`;
  };
}

export function caseChoice(symbol: RecordSymbol, subject: NamedType, viewer: SourceFile | undefined): Choice {
  const spellCase = (own: RecordSymbol, shared: Parts): string =>
    productOf({ ...subject, symbol: own })(shared);
  const missing: Space["missing"] = (taken, shared) => {
    if (subject.symbol.kind !== "enum") return undefined;
    const canExist = (own: RecordSymbol): boolean =>
      fieldsOf({ ...subject, symbol: own }).every(({ type }) => resolve(type).kind !== "nothing");
    const left = subject.symbol.cases.find((own) => !taken.has(own.tag) && canExist(own));
    if (left && isCaseVisible(left, viewer)) return spellCase(left, shared);
    return left || subject.symbol.isOpen ? "_" : undefined;
  };
  return {
    key: symbol.tag,
    values: [symbol.tag],
    space: { test: "tag", sharedFields: symbol.enum?.sharedFields, missing },
    spell: (inner, shared) => inner ?? spellCase(symbol, shared),
  };
}

const choicesOfUnions = new WeakMap<UnionType, readonly Choice[]>();

/** The choice of each member. The same union gives the same keys, in whatever order it is written. */
export function memberChoices(union: UnionType): readonly Choice[] {
  let choices = choicesOfUnions.get(union);
  if (!choices) choicesOfUnions.set(union, (choices = choicesOf(union.members)));
  return choices;
}

function choicesOf(members: readonly Type[]): Choice[] {
  const all = members.map((member) => {
    const values = tagsOf(member);
    return {
      key: memberKey(member),
      values,
      spell: (inner?: string) => inner ?? `_: ${describeType(member)}`,
    };
  });
  const space: Space = {
    test: "tag",
    union: all
      .map(({ key }) => key)
      .sort()
      .join(),
    missing: (taken) => all.find(({ key }) => !taken.has(key))?.spell(),
    otherValues: (taken) => all.flatMap(({ key, values }) => (taken.has(key) ? [] : values)),
  };
  return all.map((own) => ({ ...own, space }));
}

export function memberKey(member: Type): Key {
  const tags = tagsOf(member);
  return `${tags.length} from ${tags[0] ?? ""}`;
}

export function literalChoice(value: Value, type: Type, listed?: readonly string[]): Choice {
  const spell = (): string =>
    typeof value === "string" ? JSON.stringify(value.slice(0, 40)) : String(keyOf(value));
  return { key: keyOf(value), values: [value], space: literalSpace(value, type, listed), spell };
}

function keyOf(value: Value): Key {
  if (value instanceof Decimal) {
    // `1.0` and `1.00` are one value.
    const digits = String(value.digits);
    const trimmed = digits.replace(/0+$/, "");
    return /^-?$/.test(trimmed) ? "0" : `${trimmed}e${value.exponent + digits.length - trimmed.length}`;
  }
  return typeof value === "object" || typeof value === "function" || value === undefined ? "" : value;
}

function literalSpace(value: Value, type: Type, listed: readonly string[] | undefined): Space {
  if (typeof value === "boolean") {
    return { test: "boolean", missing: (taken) => [true, false].find((own) => !taken.has(own))?.toString() };
  }
  if (typeof value === "string")
    return {
      test: "value",
      coversList: (taken) => listed?.every((own) => taken.has(own)) === true,
      missing: (taken) => {
        const left = listed?.find((own) => !taken.has(own));
        if (left !== undefined) return spellText(left);
        let example = "";
        for (let count = 1; taken.has(example); count++) example = count === 1 ? "other" : `other ${count}`;
        return JSON.stringify(example);
      },
    };
  const numeric = numericOf(widened(type));
  if (numeric?.kind !== "integer")
    return { test: value instanceof Decimal ? "decimal" : "value", missing: () => "_" };
  const limited = type.kind === "named" && type.symbol.kind === "range" ? type.symbol : undefined;
  const bounds: readonly bigint[] | undefined = limited ? [limited.low, limited.high] : numeric.bounds;
  const missing: Space["missing"] = (taken) => {
    const [low = 0n, high] = bounds ?? [];
    const has = (own: bigint): boolean => taken.has(typeof value === "bigint" ? own : Number(own));
    // Small examples read best, so the search starts from zero and tries the negative numbers last.
    const start = low <= 0n && (high ?? 0n) >= 0n ? 0n : low;
    for (let own = start; high === undefined || own <= high; own++) if (!has(own)) return String(own);
    for (let own = start - 1n; own >= low; own--) if (!has(own)) return String(own);
    return undefined;
  };
  return { test: "value", missing };
}
