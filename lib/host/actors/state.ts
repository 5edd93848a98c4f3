/** What an actor's state may hold, and how large it is. */

import { describeType } from "../../model/describe.js";
import { fieldsOf } from "../../model/members.js";
import type { TypeSymbol } from "../../model/symbols.js";
import { ownType, partsOf, resolve, type Type } from "../../model/types.js";
import { contentsOf } from "../../model/variance.js";
import { AvaArray } from "../../runtime/collections/array.js";
import { INDEX_BYTES } from "../../runtime/collections/key-index.js";
import { AvaSet, AvaTable } from "../../runtime/collections/table.js";
import { Fault } from "../../runtime/limits/fault.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { wordsOf } from "../../runtime/numbers/bigint.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Value } from "../../runtime/values/values.js";
import { fieldStep } from "../boundary/mismatch.js";
import { Extras } from "../forms/extras.js";
import { Opaque } from "../forms/opaque.js";
import { declarationError } from "../run/errors.js";
import { quoted } from "../run/words.js";

/** What holds code or has an identity: neither its size nor its past can be known. */
const NOT_DATA: readonly number[] = [
  Tag.Io,
  Tag.Ref,
  Tag.Channel,
  Tag.Thread,
  Tag.Lens,
  Tag.Any,
  Tag.FirstOfRegex,
];

/** `name` is the export that gives the state. */
export function checkStateType(state: Type, name: string): void {
  const seen = new Set<Type | TypeSymbol>();
  const pending: [Type, string][] = [[state, "state"]];
  for (const [written, path] of pending) {
    const type = resolve(written);
    if (seen.size === seen.add(type).size) continue;
    const symbol = type.kind === "named" ? type.symbol : undefined;
    if (
      type.kind === "function" ||
      type.kind === "any" ||
      (symbol?.kind === "primitive" && NOT_DATA.includes(symbol.tag))
    ) {
      throw declarationError(
        `${quoted(name)} cannot start an actor: ${path} holds ${type.kind === "function" ? "a function " : ""}${describeType(type)}, and a state must be plain data.`,
      );
    }
    const isNew = symbol && seen.size < seen.add(symbol).size;
    const fields = isNew ? fieldsOf(ownType(symbol)) : symbol ? [] : fieldsOf(type);
    for (const field of fields) pending.push([field.type, path + fieldStep(field.name)]);
    for (const part of [...partsOf(type), ...(isNew ? contentsOf(symbol) : [])]) pending.push([part, path]);
  }
}

/** A `Set` takes no more. Forgetting what has been seen only counts it again. */
const MAX_SEEN = 2 ** 23;
/** V8 copies a shorter part of a string. */
const SHORTEST_VIEW = 13;
/** V8 hashes a far longer string by its length alone. */
const LONGEST_NAME = 4096;

/**
 * The bytes of all that the state holds, by the memory model. An object that is held twice counts once, but strings have
 * no identity, and count each time. Fails as soon as they pass `limit`.
 */
export function sizeWithin(state: Value, limit: number, meter: Meter): number {
  if (limit === Infinity) return 0;
  const seen = new Set<object>();
  const names: Record<string, true> = Object.create(null) as never;
  const pending: object[] = [];
  let size = 0;
  /** A part of a string, or a join of several, keeps all of those alive, so each is made to stand alone. */
  const text = (value: string): string => {
    if ((size += value.length * Bytes.character) > limit || value.length < SHORTEST_VIEW) return value;
    if (value.length > LONGEST_NAME) return `${value} `.slice(0, -1);
    // The name of a property is copied, even where a `Map` holds it too.
    names[value] = true;
    return value;
  };
  const parts = (holder: object, keys: Iterable<string | number>, bytesEach: number): void => {
    for (const key of keys) {
      const value = (holder as Record<string, unknown>)[key];
      size += bytesEach;
      if (typeof value === "string") (holder as Record<string, unknown>)[key] = text(value);
      else if (typeof value === "bigint") size += wordsOf(value) * Bytes.slot;
      // Only a record with more fields than its type says can hide one, and what it holds cannot be known.
      else if (typeof value === "function") size = Infinity;
      else if (typeof value === "object" && value && seen.size < seen.add(value).size) pending.push(value);
      if (seen.size >= MAX_SEEN) seen.clear();
    }
  };
  parts([state], [0], 0);
  for (let next = pending.pop(); next && size <= limit; next = pending.pop()) {
    if (Array.isArray(next)) {
      parts(next, next.keys(), Bytes.slot);
      continue;
    }
    size += Bytes.object;
    if (next instanceof AvaArray) parts(next, ["items"], 0);
    else if (next instanceof AvaSet || next instanceof AvaTable) {
      const { keys } = next.index;
      size += INDEX_BYTES - Bytes.object;
      parts(keys, keys.keys(), Bytes.entry);
      if (next instanceof AvaTable) parts(next.cells, next.cells.keys(), 0);
      parts(next, ["fallback"], 0);
    } else if (next instanceof Extras) {
      for (const [label, kept] of next.entries) parts([label, kept.value], [0, 1], Bytes.object);
    } else if ("text" in next) size += INDEX_BYTES + (next.text as string).length * Bytes.slot;
    else if (NOT_DATA.includes((next as { tag: number }).tag)) size = Infinity;
    else if (!(next instanceof Opaque)) {
      const keys = Object.keys(next);
      const fields = keys.filter((key) => key.startsWith("$"));
      // The parts of a Decimal, a list cell or a date are within `Bytes.object`.
      parts(next, fields.length > 0 ? fields : keys, fields.length > 0 ? Bytes.slot : 0);
    }
  }
  if (size > limit) throw stateTooLarge(limit);
  meter.checkClock();
  return size;
}

function stateTooLarge(limit: number): Fault {
  return new Fault(
    "memory",
    `The actor's state needs more than its ${limit.toLocaleString("en")} bytes of memory.`,
  );
}
