/**
 * The first characters of a value, drawn from its type without running or changing anything. It has only the fields
 * that the type gives the viewer, and of the host's records only those that the script reads: no others were converted.
 */

import type { SourceFile } from "../../diagnostics/source.js";
import { UnreadTable } from "../../host/forms/json-fields.js";
import { PARTIAL_INDEXES } from "../../host/forms/json-reading.js";
import { unlimited } from "../../host/run/options.js";
import { describeType, spellName } from "../../model/describe.js";
import { baseOf, fieldsOf, isCaseVisible, memberWithTag, recordWithTag } from "../../model/members.js";
import type { RecordSymbol } from "../../model/symbols.js";
import { mentions, named, resolve, type NamedType, type Type } from "../../model/types.js";
import { AvaArray } from "../../runtime/collections/array.js";
import type { KeyIndex } from "../../runtime/collections/key-index.js";
import { AvaList } from "../../runtime/collections/list.js";
import { AvaSet, AvaTable } from "../../runtime/collections/table.js";
import { JsonTag, type Json } from "../../runtime/json.js";
import { Meter } from "../../runtime/limits/meter.js";
import { Decimal, formatDecimal } from "../../runtime/numbers/decimal.js";
import { formatInstant, Instant } from "../../runtime/values/instant.js";
import { Tag } from "../../runtime/values/tags.js";
import { fieldKey, tagOf, type Struct, type Tagged, type Value } from "../../runtime/values/values.js";
import { quote } from "../../stdlib/text/quote.js";

/** About how many characters are drawn. */
export const MAX_LENGTH = 120;

/** More than there is room for. */
const MAX_ITEMS = MAX_LENGTH / 2;
const ELLIPSIS = "…";
/** How many removed keys of a table are skipped in search of the first that is there. */
const MAX_GAPS = 1000;

/** `parts` are the text of it, unless the `Show` of `whole` gives a better one. */
export type Piece =
  | string
  | { readonly parts: readonly Piece[]; readonly whole?: { readonly value: Value; readonly type: Type } };

export class Sketch {
  private room = MAX_LENGTH;
  /** How many parts were left out, and how many may yet be written in place. */
  private missing = 0;
  private owned = 0;

  constructor(private readonly viewer: SourceFile | undefined) {}

  get mayChange(): boolean {
    return this.owned > 0;
  }

  /** Without a type, or with a generic one, only what the value itself tells is drawn. */
  of(value: Value, declared: Type | undefined): Piece {
    if (this.room-- <= 0) return this.omission();
    const own = declared && resolve(declared);
    const type = own?.kind === "union" ? memberWithTag(own, tagOf(value)) : own;
    const flaws = this.missing + this.owned;
    if (typeof value === "object" && value.owned === true) this.owned++;
    const parts = this.partsOf(value, type);
    const isWhole = this.missing + this.owned === flaws && type?.kind === "named" && !mentions(type, isOpen);
    return isWhole ? { parts, whole: { value, type } } : { parts };
  }

  private partsOf(value: Value, type: Type | undefined): Piece[] {
    const base = type && baseOf(type);
    if (base) return [this.of(value, base)];
    if (typeof value === "string") return [this.text(value, quoted)];
    if (typeof value === "bigint" || value instanceof Decimal) return [this.number(value)];
    if (typeof value === "function") return [this.spend("<function>")];
    if (typeof value !== "object") return [this.spend(value === undefined ? "()" : String(value))];
    if (value instanceof Instant) return [this.spend(formatInstant(value))];
    if (value.tag >= JsonTag.Null && value.tag <= JsonTag.Object) return this.json(value as Json);
    const [first, second] = type?.kind === "named" ? type.args : [];
    const items = itemsOf(value);
    if (items) return this.list("{", items, (item) => [this.of(item, first)], "}");
    if (value instanceof AvaTable) {
      const { index, cells } = value as AvaTable;
      return this.list(
        "{",
        positionsOf(index),
        (at) => [this.of(index.keys[at] ?? undefined, first), ": ", this.of(cells[at], second)],
        "}",
      );
    }
    return this.struct(value as Struct, type);
  }

  private struct(value: Struct, type: Type | undefined): Piece[] {
    if (type?.kind === "tuple" || type?.kind === "record")
      return this.fields("", value, type, type.kind === "record");
    const symbol = type?.kind === "named" ? recordWithTag(type.symbol, value.tag) : undefined;
    if (symbol && type?.kind === "named") return this.record(value, symbol, type);
    if (value.tag === Tag.None) return [this.spend("None")];
    if (value.tag === Tag.Some) return [this.spend("Some("), this.of(value.$value, undefined), ")"];
    // Only its own `Show` can look into a value such as a range, and nothing can into a generic one.
    return type?.kind === "named" && type.args.length === 0
      ? [this.spend(`<${describeType(type)}>`)]
      : [this.omission()];
  }

  private record(value: Struct, symbol: RecordSymbol, { args }: NamedType): Piece[] {
    const { name, enum: owner, origin } = symbol;
    if (owner && !isCaseVisible(symbol, this.viewer))
      return [this.spend(`${owner.name}(`), this.omission(), ")"];
    if (symbol.isObject && symbol.fields.length === 0) return [this.spend(name)];
    // The library's own values, such as dates, are always whole, and their fields mean little.
    const isSealed =
      origin.owner === "library" && args.length === 0 && symbol.fields.some(({ privateTo }) => privateTo);
    if (isSealed) return [this.spend(`${name}(${ELLIPSIS})`)];
    return this.fields(name, value, named(symbol, ...args), !owner);
  }

  private fields(name: string, value: Struct, type: Type, hasLabels: boolean): Piece[] {
    const all = fieldsOf(type);
    const readable = all.filter(
      (field) => (field.privateTo ?? this.viewer) === this.viewer && fieldKey(field.name) in value,
    );
    const isPartial = readable.length < all.length;
    return this.list(
      `${name}(`,
      isPartial ? [...readable, undefined] : readable,
      (field) => {
        if (!field) return [this.omission()];
        const label = hasLabels || isPartial ? this.spend(`${spellName(field.name)} := `) : "";
        return [label, this.of(value[fieldKey(field.name)], field.type)];
      },
      ")",
    );
  }

  private json(json: Json): Piece[] {
    switch (json.tag) {
      case JsonTag.Null:
        return [this.spend("null")];
      case JsonTag.Bool:
      case JsonTag.Number:
        return [this.of(json.$value, undefined)];
      case JsonTag.Text:
        return [this.text(json.$value, JSON.stringify)];
      case JsonTag.Items: {
        const { items, length } = json.$items;
        // Of the host's array, only the items that the script reads may be there.
        const first = Array.from({ length: Math.min(length, MAX_ITEMS) }, (_, at) => items[at] ?? null);
        return this.list("[", first, (item) => [this.of(item, undefined)], "]", ",");
      }
      case JsonTag.Object: {
        // More of it may be read later.
        if (json.$fields instanceof UnreadTable) this.owned++;
        const draw = ([label, field]: readonly [string, Json]): Piece[] => [
          this.text(label, JSON.stringify),
          ":",
          this.of(field, undefined),
        ];
        return this.list("{", jsonFieldsOf(json.$fields), draw, "}", ",");
      }
    }
  }

  /** An item that is `null` stands for all the rest. */
  private list<T>(
    opening: string,
    items: Iterable<T | null>,
    draw: (item: T) => Piece[],
    closing: string,
    comma = ", ",
  ): Piece[] {
    const parts: Piece[] = [this.spend(opening)];
    for (const item of items) {
      if (parts.length > 1) parts.push(this.spend(comma));
      if (item === null || this.room <= 0) return [...parts, this.omission(), closing];
      parts.push(...draw(item));
    }
    return [...parts, closing];
  }

  /** Reading any part of a joined string copies all of it, so one that is far too long is not read. */
  private text(text: string, write: (text: string) => string): Piece {
    if (text.length <= MAX_LENGTH) return this.spend(write(text));
    this.room = 0;
    this.missing++;
    if (text.length > 1000 * MAX_LENGTH) return `"${ELLIPSIS}" (${text.length} characters)`;
    return write(text.slice(0, MAX_LENGTH).replace(/\p{Cs}$/u, "") + ELLIPSIS);
  }

  private number(value: bigint | Decimal): Piece {
    const { digits, exponent } = typeof value === "bigint" ? { digits: value, exponent: 0 } : value;
    const isLong = typeof digits === "bigint" && BigInt.asIntN(4 * MAX_LENGTH, digits) !== digits;
    if (!isLong && Math.abs(exponent) <= MAX_LENGTH)
      return this.spend(formatDecimal(new Decimal(digits, exponent)));
    this.missing++;
    return this.spend(isLong ? "<a very long number>" : `${digits}e${exponent}`);
  }

  private spend(text: string): string {
    this.room -= text.length;
    return text;
  }

  private omission(): string {
    this.missing++;
    return ELLIPSIS;
  }
}

function quoted(text: string): string {
  return quote(new Meter(unlimited(0)), text);
}

function isOpen({ kind }: Type): boolean {
  return kind === "parameter" || kind === "variable" || kind === "applied";
}

/** The first items of an array, a list or a set. */
function itemsOf(value: Tagged): readonly (Value | null)[] | undefined {
  if (value instanceof AvaArray) return (value as AvaArray).items.slice(0, Math.min(value.length, MAX_ITEMS));
  if (value instanceof AvaSet)
    return Array.from(positionsOf(value.index), (at) => (at === null ? null : value.index.keys[at]));
  if (!(value instanceof AvaList)) return undefined;
  const items: Value[] = [];
  for (let cell = value; cell.length > 0 && items.length < MAX_ITEMS; cell = cell.tail) items.push(cell.head);
  return items;
}

/** Of the first keys, and then `null` if there are more. */
function* positionsOf({ keys, count }: KeyIndex): Iterable<number | null> {
  let found = 0;
  for (let at = 0; found < Math.min(count, MAX_ITEMS) && at - found <= MAX_GAPS; at++) {
    if (keys[at] === null) continue;
    found++;
    yield at;
  }
  if (found < count) yield null;
}

/** Those that have been read from the host, and then `null` if there may be more. It reads no others. */
function* jsonFieldsOf(table: AvaTable<string, Json>): Iterable<readonly [string, Json] | null> {
  const fields = table instanceof UnreadTable ? table.soFar : table;
  if (!(fields instanceof AvaTable)) {
    for (const [label, field] of fields) if (field) yield [label, field];
    yield null;
    return;
  }
  const { index, cells } = fields;
  const isPartial = PARTIAL_INDEXES.has(index);
  for (const at of positionsOf(index)) {
    const field = at === null ? undefined : cells[at];
    if (at === null || !field) yield null;
    else if (!isPartial || field.tag !== JsonTag.Null) yield [index.keys[at] as string, field];
  }
  if (isPartial) yield null;
}
