/** Table's class instances. The order of the entries makes no difference to any but `Show`. */

import type { LibraryEntry } from "../../model/library-entries.js";
import { AvaArray } from "../../runtime/collections/array.js";
import { ABSENT } from "../../runtime/collections/key-index.js";
import type { AvaTable } from "../../runtime/collections/table.js";
import type { Meter } from "../../runtime/limits/meter.js";
import { meteredBuiltin } from "../../runtime/values/builtin.js";
import { PRINCIPAL_METHOD, type Dictionary } from "../../runtime/values/dictionary.js";
import { charged, hidden, instance } from "../text/declare.js";
import { reserveItems } from "../text/pieces.js";
import { addHashBuiltin } from "./common.js";

const TABLE = "Table[K, V]";

export function tableInstances(): LibraryEntry[] {
  const show = `show: (table: ${TABLE}) => String
"{" + ", ".join({inspect(key) + ": " + inspect(value) for key, value in table}) + "}"`;
  const compare = `compare: (x: ${TABLE}, y: ${TABLE}) => Comparison
compare(sorted_layers(x), sorted_layers(y))`;
  const hash = `hash_code: (table: ${TABLE}) => Int32
mut total := 0
for key, value in table
total := add_hash(total, hash_code(key), hash_code(value))
end for
total`;
  return [
    instance("Show", TABLE, [show], "K :: Show, V :: Show"),
    instance("Eq", TABLE, { eq: meteredBuiltin({ fuel: 1, run: equal }) }, "K, V :: Eq"),
    instance("Compare", TABLE, [compare], "K :: Compare, V :: Compare"),
    instance("HashCode", TABLE, [hash], "K :: HashCode, V :: HashCode"),
    instance("Semigroup", TABLE, { combine: meteredBuiltin({ fuel: 1, run: combine }) }, "K, V"),
    instance("Monoid", TABLE, [`empty: () => ${TABLE}\n{}`], "K :: Eq, HashCode, V"),
    hidden("add_hash: (total: Int32, key: Int32, value: Int32) => Int32", addHashBuiltin()),
    hidden(
      `given K :: Compare, V :: Compare; sorted_layers: (table: ${TABLE}) => Array[Array[(K, V)]]`,
      "{layer.keys.zip(layer.values).sorted() for layer in layers(table)}",
    ),
    hidden(`given K, V; layers: (table: ${TABLE}) => Array[${TABLE}]`, charged(layers)),
  ];
}

/** Tables whose fallbacks differ answer `get` differently, so they are not equal. */
function equal(meter: Meter, depth: number, eq: Dictionary, first: AvaTable, second: AvaTable): boolean {
  const equalValues = eq.method(PRINCIPAL_METHOD);
  let left: AvaTable | undefined = first;
  let right: AvaTable | undefined = second;
  for (; left && right; left = left.fallback, right = right.fallback) {
    if (left.length !== right.length) return false;
    meter.charge(1 + 4 * left.index.keys.length);
    for (const [position, key] of left.index.keys.entries()) {
      if (key === null) continue;
      const match = right.index.find(meter, depth, key);
      if (match === ABSENT || !equalValues(meter, depth, left.cells[position], right.cells[match]))
        return false;
    }
  }
  return left === right;
}

/** The second table's values win, and the first one's fallback. */
function combine(meter: Meter, depth: number, first: AvaTable, second: AvaTable): AvaTable {
  const result = first.copy(meter);
  meter.charge(2 * second.length);
  const values = second.values();
  second.keys().forEach((key, at) => {
    result.set(meter, depth, key, values[at]);
  });
  result.fallback ??= second.fallback;
  return result;
}

function layers(meter: Meter, table: AvaTable): AvaArray {
  const tables: AvaTable[] = [];
  for (let layer: AvaTable | undefined = table; layer; layer = layer.fallback) {
    reserveItems(meter, 1);
    tables.push(layer);
  }
  return new AvaArray(tables);
}
