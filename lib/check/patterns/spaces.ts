/** The alternatives that a value can be: how to tell them apart, and how to spell one that a match has missed. */

import type { SourceFile } from "../../diagnostics/source.js";
import { Decimal } from "../../runtime/decimal.js";
import { fieldKey, type Value } from "../../runtime/values.js";
import { describeType, spellName } from "../describe.js";
import { fieldsOf, isCaseVisible, tagsOf, widened } from "../members.js";
import { numericOf } from "../standard-types.js";
import type { RecordSymbol } from "../symbols.js";
import { resolve, type NamedType, type Type } from "../types.js";
import type { Test } from "./decision.js";

export type Key = number | string | bigint | boolean;

/** One alternative of a space. */
export interface Choice {
  readonly key: Key;
  /** What the test finds for it. None for the anonymous record of a union, which is whatever is left. */
  readonly values: readonly Value[];
  readonly space: Space;
  /** As a pattern, given its parts spelled if it has any. */
  readonly spell: (inner: string | undefined) => string;
}

export interface Space {
  readonly test: Test;
  /** An example of what the alternatives in `taken` leave out, if they leave out anything. */
  readonly missing: (taken: ReadonlyMap<Key, unknown>) => string | undefined;
  /** For a union, the tags of the members that `taken` leaves out. */
  readonly otherValues?: (taken: ReadonlyMap<Key, unknown>) => readonly Value[];
}

/** A record or tuple as a pattern, given its parts spelled by key. */
export type Product = (part: (key: string) => string) => string;

export function productOf(type: Type): Product {
  return (part) => {
    const parts = fieldsOf(type).map(
      ({ name }) => `${type.kind === "record" ? `${spellName(name)} := ` : ""}${part(fieldKey(name))}`,
    );
    const isObject = type.kind === "named" && type.symbol.kind === "record" && type.symbol.isObject;
    return `${type.kind === "named" ? type.symbol.name : ""}${isObject ? "" : `(${parts.slice(0, 20).join(", ")})`}`;
  };
}

export function caseChoice(symbol: RecordSymbol, subject: NamedType, viewer: SourceFile | undefined): Choice {
  const spellCase = (own: RecordSymbol): string => productOf({ ...subject, symbol: own })(() => "_");
  const missing: Space["missing"] = (taken) => {
    if (subject.symbol.kind !== "enum") return undefined;
    const canExist = (own: RecordSymbol): boolean =>
      fieldsOf({ ...subject, symbol: own }).every(({ type }) => resolve(type).kind !== "nothing");
    const left = subject.symbol.cases.find((own) => !taken.has(own.tag) && canExist(own));
    if (left && isCaseVisible(left, viewer)) return spellCase(left);
    return left || subject.symbol.isOpen ? "_" : undefined;
  };
  return {
    key: symbol.tag,
    values: [symbol.tag],
    space: { test: "tag", missing },
    spell: (inner) => inner ?? spellCase(symbol),
  };
}

export function memberChoice(members: readonly Type[], index: number): Choice {
  const spellMember = (member: Type | undefined): string | undefined =>
    member && `_: ${describeType(member)}`;
  const others = (taken: ReadonlyMap<Key, unknown>): Type[] => members.filter((_, at) => !taken.has(at));
  const member = members[index];
  return {
    key: index,
    values: member ? tagsOf(member) : [],
    space: {
      test: "tag",
      missing: (taken) => spellMember(others(taken)[0]),
      otherValues: (taken) => others(taken).flatMap(tagsOf),
    },
    spell: (inner) => inner ?? spellMember(member) ?? "_",
  };
}

export function literalChoice(value: Value, type: Type): Choice {
  const spell = (): string =>
    typeof value === "string" ? JSON.stringify(value.slice(0, 40)) : String(keyOf(value));
  return { key: keyOf(value), values: [value], space: literalSpace(value, type), spell };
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

function literalSpace(value: Value, type: Type): Space {
  if (typeof value === "boolean") {
    return { test: "boolean", missing: (taken) => [true, false].find((own) => !taken.has(own))?.toString() };
  }
  if (typeof value === "string")
    return {
      test: "value",
      missing: (taken) =>
        JSON.stringify(["", "other"].find((own) => !taken.has(own)) ?? "other".repeat(taken.size)),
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
