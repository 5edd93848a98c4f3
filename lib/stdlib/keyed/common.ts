/** What the Table and Set namespaces share. */

import { AvaArray, ITEMS_PER_STEP } from "../../runtime/collections/array.js";
import type { AvaSet, AvaTable } from "../../runtime/collections/table.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { builtin, type Builtin } from "../../runtime/values/builtin.js";
import type { Value } from "../../runtime/values/values.js";
import { hidden, type LibraryEntry } from "../declare.js";

type Keyed = AvaTable | AvaSet;

export function lengthBuiltin(): Builtin {
  // A host's object that is read on demand charges for reading its index.
  const inline = { when: "$0.isUnread !== true", result: "$0.index.count" };
  return builtin({ fuel: 1, onlyReads: true, inline, run: (keyed: Keyed) => keyed.length });
}

/** Makes an array with an item for each key. */
export function listing(items: (keyed: never) => Value[]): Builtin {
  return builtin({
    fuel: (keyed) => 2 + Math.ceil(keyed.index.keys.length / ITEMS_PER_STEP),
    bytes: (keyed) => Bytes.object + keyed.length * Bytes.slot,
    yields: "fresh",
    run: (keyed: Keyed) => new AvaArray(items(keyed as never)),
  });
}

/** Adds the hash of one entry to a total, so that their order makes no difference. */
export function addHashEntry(): LibraryEntry {
  const code = builtin({ fuel: 1, run: addHash });
  return hidden("add_hash", "(total: Int32, key: Int32, value: Int32) => Int32", code);
}

function addHash(total: number, key: number, value: number): number {
  const mixed = Math.imul(key ^ (key >>> 15), 0x2c1b3c6d) + value;
  return (total + Math.imul(mixed ^ (mixed >>> 13), 0x297a2d39)) | 0;
}
