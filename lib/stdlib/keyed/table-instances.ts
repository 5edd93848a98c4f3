/** Table's class instances. The order of the entries makes no difference to any but `Show`. */

import { AvaArray } from "../../runtime/collections/array.js";
import { ABSENT } from "../../runtime/collections/key-index.js";
import type { AvaTable } from "../../runtime/collections/table.js";
import type { Meter } from "../../runtime/limits/meter.js";
import { PRINCIPAL_METHOD, type Dictionary } from "../../runtime/values/dictionary.js";
import { charged, metered } from "../builtins.js";
import { given, method, type LibraryEntry } from "../declare.js";
import { sizedInstance } from "../instances.js";
import { reserveItems } from "../text/pieces.js";
import { addHashEntry } from "./common.js";

const TABLE = "Table[K, V]";

export function tableInstances(): LibraryEntry[] {
  return [
    given("K :: Show, V :: Show").instance("Show", TABLE, {
      show: method(
        `(table: ${TABLE}) => String`,
        '"{" + ", ".join({inspect(key) + ": " + inspect(value) for key, value in table}) + "}"',
      ),
    }),
    given("K, V :: Eq").instance("Eq", `${TABLE}, ${TABLE}`, { eq: metered(1, equal) }),
    given("K :: Compare, V :: Compare").instance("Compare", TABLE, {
      compare: method(
        `(x: ${TABLE}, y: ${TABLE}) => Comparison`,
        "compare(sorted_layers(x), sorted_layers(y))",
      ),
    }),
    given("K :: HashCode, V :: HashCode").instance("HashCode", TABLE, {
      hash_code: method(
        `(table: ${TABLE}) => Int32`,
        `mut total := 0
for key, value in table
total := add_hash(total, hash_code(key), hash_code(value))
end for
total`,
      ),
    }),
    given("K, V").instance("Semigroup", TABLE, { combine: metered(1, combine) }),
    given("K :: Eq, HashCode, V").instance("Monoid", TABLE, { empty: method(`() => ${TABLE}`, "{}") }),
    addHashEntry(),
    given("K :: Compare, V :: Compare").hidden(
      "sorted_layers",
      `(table: ${TABLE}) => Array[Array[(K, V)]]`,
      "{layer.keys.zip(layer.values).sorted() for layer in layers(table)}",
    ),
    given("K, V").hidden("layers", `(table: ${TABLE}) => Array[${TABLE}]`, charged(layers)),
    sizedInstance("K, V", TABLE),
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
