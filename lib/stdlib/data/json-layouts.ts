/**
 * Lets Json objects with the same names share one index, as the rows of an array nearly always can. That is safe
 * because a table is copied before its first write.
 */

import type { AvaArray } from "../../runtime/collections/array.js";
import { KeyIndex, payForEntry, payForIndex, STRING_KEYING } from "../../runtime/collections/key-index.js";
import { AvaTable } from "../../runtime/collections/table.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { payForReading } from "../../runtime/text/text.js";
import { JSON_BYTES, JsonTag, type Json } from "./json-values.js";

type Fields = AvaTable<string, Json>;

const LONGEST_SHARED_NAME = 64;

/** Builds the objects of one place in a document, each in the hope that it has the names of the one before. */
export class Layout {
  private expected = new KeyIndex(STRING_KEYING);

  open(meter: Meter): Fields {
    payForIndex(meter);
    return new AvaTable(this.expected, [], undefined);
  }

  /** Costs what `set` does, since the object may yet need an index of its own. */
  add(meter: Meter, fields: Fields, name: string, value: Json): void {
    const { index, cells } = fields;
    if (index === this.expected) {
      if (
        name.length <= LONGEST_SHARED_NAME &&
        cells.length < index.count &&
        index.keys[cells.length] === name
      ) {
        payForReading(meter, name);
        payForEntry(meter);
        cells.push(value);
        return;
      }
      fields.index = index.prefix(cells.length);
    }
    fields.set(meter, 0, name, value);
  }

  close(fields: Fields): void {
    if (fields.cells.length < fields.index.count) fields.index = fields.index.prefix(fields.cells.length);
    this.expected = fields.index;
  }
}

/** Each run pays for its own, so that fuel never depends on an earlier run. */
const indexes = new WeakMap<object, { readonly run: number; readonly index: KeyIndex }>();

/** An object with a value for each name. A derived `to_json` gives the same array of names each time. */
export function objectOf(meter: Meter, names: AvaArray<string>, values: AvaArray<Json>): Json {
  meter.allocate(Bytes.object + Bytes.slot);
  const known = indexes.get(names);
  if (known?.run === meter.id) {
    meter.charge(2 + names.length);
    meter.allocate(2 * JSON_BYTES + names.length * Bytes.slot);
    return {
      tag: JsonTag.Object,
      $fields: new AvaTable(known.index, values.items.slice(0, names.length), undefined),
    };
  }
  const $fields = AvaTable.of(meter, 0, STRING_KEYING, names.view(), values.items);
  if (!names.owned && $fields.length === names.length)
    indexes.set(names, { run: meter.id, index: $fields.index });
  return { tag: JsonTag.Object, $fields };
}
