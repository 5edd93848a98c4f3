/** Table's functions. A table keeps the `Eq` and `HashCode` of its keys, so only making one needs them. */

import type { LibraryEntry } from "../../model/library-entries.js";
import { ITEMS_PER_STEP, type AvaArray } from "../../runtime/collections/array.js";
import { keyingOf } from "../../runtime/collections/key-index.js";
import { AvaTable } from "../../runtime/collections/table.js";
import { Fault } from "../../runtime/limits/fault.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { isOneWord } from "../../runtime/numbers/bigint.js";
import { excerpt } from "../../runtime/text/text.js";
import { meteredBuiltin } from "../../runtime/values/builtin.js";
import { PRINCIPAL_METHOD, type Dictionary } from "../../runtime/values/dictionary.js";
import { NONE, some } from "../../runtime/values/standard.js";
import { Tag } from "../../runtime/values/tags.js";
import { share, type Struct, type Value } from "../../runtime/values/values.js";
import { charged, declare, hidden, type Example } from "../text/declare.js";
import { quoteBriefly } from "../text/quote.js";
import { lengthBuiltin, listing } from "./common.js";

export function tableEntries(): LibraryEntry[] {
  return [...readingEntries(), ...buildingEntries(), ...writingEntries()];
}

function readingEntries(): LibraryEntry[] {
  return [
    declare(
      "given K, V; .length: (table: Table[K, V]) => Int32",
      "The number of entries, without those of a fallback.",
      ['{"a": 1}.length', "1"],
      lengthBuiltin(),
    ),
    declare(
      "given K, V; is_empty: (table: Table[K, V]) => Boolean",
      "Whether `length` is 0.",
      ['{"a": 1}.is_empty()', "false"],
      "table.length = 0",
    ),
    declare(
      "given K, V; .keys: (table: Table[K, V]) => Array[K]",
      "The keys, in insertion order. Linear.",
      ['{"b": 1, "a": 2}.keys', '{"b", "a"}'],
      listing((table: AvaTable) => table.keys()),
    ),
    declare(
      "given K, V; .values: (table: Table[K, V]) => Array[V]",
      "The values, in the order of `keys`. Linear.",
      ['{"b": 1, "a": 2}.values', "{1, 2}"],
      listing((table: AvaTable) => table.values()),
    ),
    declare(
      "given K, V; has: (table: Table[K, V], key: K) => Boolean",
      "Whether the table or a fallback has `key`. `key in table` is the same.",
      ['"a" in {"a": 1}', "true"],
      meteredBuiltin({
        fuel: 2,
        run: (meter, depth, table: AvaTable, key: Value) => table.lookup(meter, depth, key) !== null,
      }),
    ),
    declare(
      "given K, V; get: (table: Table[K, V], key: K) => V",
      "The value of `key`. Fails with `missing-key` if neither the table nor a fallback has it.",
      ['{"a": 1}.get("a")', "1"],
      meteredBuiltin({
        fuel: 2,
        yields: "item",
        run(meter, depth, table: AvaTable, key: Value) {
          const value = table.lookup(meter, depth, key);
          if (value === null) throw missingKey(meter, key);
          return value;
        },
      }),
    ),
    declare(
      "given K, V; get: (table: Table[K, V], key: K, default: V) => V",
      "The value of `key`, or else `default`.",
      ['{"a": 1}.get("b", 0)', "0"],
      meteredBuiltin({
        fuel: 2,
        yields: "item",
        run(meter, depth, table: AvaTable, key: Value, otherwise: Value) {
          const value = table.lookup(meter, depth, key);
          return value === null ? share(otherwise) : value;
        },
      }),
    ),
    declare(
      "given K, V; lookup: (table: Table[K, V], key: K) => Option[V]",
      "The value of `key`, if there is one.",
      ['{"a": 1}.lookup("a")', "Some(1)"],
      meteredBuiltin({
        fuel: 2,
        yields: "item",
        run(meter, depth, table: AvaTable, key: Value) {
          const value = table.lookup(meter, depth, key);
          if (value === null) return NONE;
          meter.allocate(Bytes.object + Bytes.slot);
          return some(value);
        },
      }),
    ),
    declare(
      "given K, V; .fallback: (table: Table[K, V]) => Option[Table[K, V]]",
      "The table that `with_fallback` gave this one.",
      ['{"a": 1}.with_fallback({"b": 2}).fallback', 'Some({"b": 2})'],
      charged((meter, table: AvaTable) => {
        meter.allocate(Bytes.object + Bytes.slot);
        return table.fallback ? some(table.fallback) : NONE;
      }),
    ),
  ];
}

function buildingEntries(): LibraryEntry[] {
  return [
    hidden(
      "given K :: Eq, HashCode, V; from_entries: (keys: Array[K], values: Array[V]) => Table[K, V]",
      meteredBuiltin<[Dictionary, Dictionary, AvaArray, AvaArray]>({
        fuel: (...[, , keys]) => 1 + Math.floor(keys.length / ITEMS_PER_STEP),
        run: (meter, depth, eq: Dictionary, hash: Dictionary, keys: AvaArray, values: AvaArray) =>
          AvaTable.of(meter, depth, keyingOf(eq, hash), keys.view(), values.items),
      }),
    ),
    declare(
      "given K, V; with_fallback: (own: Table[K, V], table: Table[K, V]) => Table[K, V]",
      "A copy in which `has`, `get`, `lookup` and `bump` turn to `table` for a missing key. Linear.",
      ['{"a": 1}.with_fallback({"b": 2}).get("b")', "2"],
      charged((meter, table: AvaTable, fallback: AvaTable) => {
        const copy = table.copy(meter);
        copy.fallback = share(fallback);
        return copy;
      }),
    ),
    declare(
      "given K, V, W; map_values: (table: Table[K, V], f: (V) => W) => Table[K, W]",
      "The same keys, with `f` of each value, and no fallback. Linear.",
      ['{"a": 1}.map_values(n => n * 10)', '{"a": 10}'],
      "with_values(table, table.values.map(f))",
    ),
    hidden(
      "given K, V, W; with_values: (table: Table[K, V], values: Array[W]) => Table[K, W]",
      charged((meter, table: AvaTable, values: AvaArray) => {
        const index = table.index.copy(meter);
        let next = 0;
        return new AvaTable(
          index,
          index.keys.map((key) => (key === null ? undefined : values.items[next++])),
          undefined,
        );
      }),
    ),
    declare(
      "given K, V; filter: (table: Table[K, V], keep: (K, V) => Boolean) => Table[K, V]",
      "The entries for which `keep` holds, and no fallback. Linear.",
      ['{"a": 1, "b": 2}.filter((key, n) => n > 1)', '{"b": 2}'],
      `mut kept: Table[K, V] := emptied(table)
for key, value in table
if keep(key, value) then kept.set(key, value) end if
end for
kept`,
    ),
    hidden(
      "given K, V; emptied: (table: Table[K, V]) => Table[K, V]",
      meteredBuiltin({
        fuel: 1,
        run: (meter, depth, table: AvaTable) => AvaTable.of(meter, depth, table.index.keying),
      }),
    ),
  ];
}

function writingEntries(): LibraryEntry[] {
  const after = (call: string, printed: string): Example => ['mut t := {"a": 1}', `t.${call}`, "t", printed];
  return [
    declare(
      "given K, V; set: (mut table: Table[K, V], key: K, value: V) => ()",
      "Gives `key` a value. A new key goes last.",
      after('set("b", 2)', '{"a": 1, "b": 2}'),
      meteredBuiltin({
        fuel: 2,
        run: (meter, depth, table: AvaTable, key: Value, value: Value) => {
          table.set(meter, depth, key, value);
        },
      }),
    ),
    declare(
      "given K, V :: Add, Number; bump: (mut table: Table[K, V], key: K, amount: V := 1) => ()",
      "Adds `amount` to the value of `key`, which starts at 0. Fails as `+` does.",
      after('bump("a")', '{"a": 2}'),
      meteredBuiltin({ fuel: 2, run: bump }),
    ),
    declare(
      "given K, V; remove: (mut table: Table[K, V], key: K) => ()",
      "Removes `key`, if the table itself has it.",
      after('remove("a")', "{}"),
      meteredBuiltin({
        fuel: 4,
        run: (meter, depth, table: AvaTable, key: Value) => {
          table.remove(meter, depth, key);
        },
      }),
    ),
    declare(
      "given K, V; clear: (mut table: Table[K, V]) => ()",
      "Removes every entry. A fallback stays.",
      after("clear()", "{}"),
      charged((meter, table: AvaTable) => {
        table.clear(meter);
      }),
    ),
  ];
}

function bump(
  meter: Meter,
  depth: number,
  add: Dictionary,
  _number: Dictionary,
  table: AvaTable,
  key: Value,
  amount: Value,
): void {
  const sum = add.method(PRINCIPAL_METHOD);
  if (table.fallback) {
    const value = table.lookup(meter, depth, key);
    table.set(meter, depth, key, value === null ? amount : sum(meter, depth, value, amount));
    return;
  }
  const { cells } = table;
  const position = table.index.place(meter, depth, key);
  cells[position] = share(position < cells.length ? sum(meter, depth, cells[position], amount) : amount);
}

function missingKey(meter: Meter, key: Value): Fault {
  const shown = showKey(meter, key, 2);
  const missing = shown === undefined ? "such key" : `key ${shown}`;
  return new Fault(
    "missing-key",
    `\`get\` found no ${missing} in the table. Use \`lookup\`, or give \`get\` a default.`,
  );
}

/** A key need not have a `Show`, and a record may have private fields, so only plain data is shown. */
function showKey(meter: Meter, key: Value, levels: number): string | undefined {
  meter.charge(8);
  if (typeof key === "string") return quoteBriefly(meter, key);
  if (typeof key === "number" || typeof key === "boolean") return String(key);
  if (typeof key === "bigint") return isOneWord(key) ? String(key) : undefined;
  if (typeof key !== "object" || key.tag !== Tag.Tuple || levels === 0) return undefined;
  const parts: (string | undefined)[] = [];
  for (let at = 1; `$_${at}` in key; at++) parts.push(showKey(meter, (key as Struct)[`$_${at}`], levels - 1));
  return parts.includes(undefined) ? undefined : `(${excerpt(parts.join(", "))})`;
}
