/** The Table namespace. A table keeps the `Eq` and `HashCode` of its keys, so only making one needs them. */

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
import { charged, metered } from "../builtins.js";
import { given, type LibraryEntry } from "../declare.js";
import { quoteBriefly } from "../text/quote.js";
import { lengthBuiltin, listing } from "./common.js";
import { tableInstances } from "./table-instances.js";

export function tableEntries(): LibraryEntry[] {
  return [
    given("K, V").property("length", "(table: Table[K, V]) => Int32", {
      doc: "The number of entries, without those of a fallback.",
      example: 'println({"a": 1}.length) -- expect: 1',
      code: lengthBuiltin(),
    }),
    given("K, V").fn("is_empty", "(table: Table[K, V]) => Boolean", {
      doc: "Whether `length` is 0.",
      example: 'println({"a": 1}.is_empty()) -- expect: false',
      code: "table.length = 0",
    }),
    given("K, V").property("keys", "(table: Table[K, V]) => Array[K]", {
      doc: "The keys, in insertion order. Linear.",
      example: 'println({"b": 1, "a": 2}.keys) -- expect: {"b", "a"}',
      code: listing((table: AvaTable) => table.keys()),
    }),
    given("K, V").property("values", "(table: Table[K, V]) => Array[V]", {
      doc: "The values, in the order of `keys`. Linear.",
      example: 'println({"b": 1, "a": 2}.values) -- expect: {1, 2}',
      code: listing((table: AvaTable) => table.values()),
    }),
    given("K, V").property("entries", "(table: Table[K, V]) => Array[(K, V)]", {
      doc: "The pairs of a key and its value, in the order of `keys`. `to_table` turns them back. Linear.",
      example: 'println({"b": 1, "a": 2}.entries) -- expect: {("b", 1), ("a", 2)}',
      code: "table.keys.zip(table.values)",
    }),
    given("K, V").fn("has", "(table: Table[K, V], key: K) => Boolean", {
      doc: "Whether the table or a fallback has `key`. `key in table` is the same.",
      example: 'println("a" in {"a": 1}) -- expect: true',
      code: metered(
        2,
        (meter, depth, table: AvaTable, key: Value) => table.lookup(meter, depth, key) !== null,
      ),
    }),
    given("K, V").fn("get", "(table: Table[K, V], key: K) => V", {
      doc: "As `table[key]`. Unless `??` follows, fails with `missing-key` if neither the table nor a fallback has it.",
      example: 'println({"a": 1}.get("a")) -- expect: 1',
      code: meteredBuiltin({
        fuel: 2,
        yields: "item",
        run: (meter, depth, table: AvaTable, key: Value) => {
          const value = table.lookup(meter, depth, key);
          if (value === null) throw missingKey(meter, key);
          return value;
        },
      }),
    }),
    given("K, V").fn("get", "(table: Table[K, V], key: K, default: V) => V", {
      doc: "The value of `key`, or else `default`.",
      example: 'println({"a": 1}.get("b", 0)) -- expect: 0',
      code: meteredBuiltin({
        fuel: 2,
        yields: "item",
        run: (meter, depth, table: AvaTable, key: Value, otherwise: Value) => {
          const value = table.lookup(meter, depth, key);
          return value === null ? share(otherwise) : value;
        },
      }),
    }),
    given("K, V").fn("lookup", "(table: Table[K, V], key: K) => Option[V]", {
      doc: "The value of `key`, if there is one.",
      example: 'println({"a": 1}.lookup("a")) -- expect: Some(1)',
      code: meteredBuiltin({
        fuel: 2,
        yields: "item",
        run: (meter, depth, table: AvaTable, key: Value) => {
          const value = table.lookup(meter, depth, key);
          if (value === null) return NONE;
          meter.allocate(Bytes.object + Bytes.slot);
          return some(value);
        },
      }),
    }),
    given("K, V").property("fallback", "(table: Table[K, V]) => Option[Table[K, V]]", {
      doc: "The table that `with_fallback` gave this one.",
      example: 'println({"a": 1}.with_fallback({"b": 2}).fallback) -- expect: Some({"b": 2})',
      code: charged((meter, table: AvaTable) => {
        meter.allocate(Bytes.object + Bytes.slot);
        return table.fallback ? some(table.fallback) : NONE;
      }),
    }),
    given("K :: Eq, HashCode, V").hidden(
      "from_entries",
      "(keys: Array[K], values: Array[V]) => Table[K, V]",
      meteredBuiltin<[Dictionary, Dictionary, AvaArray, AvaArray]>({
        fuel: (...[, , keys]) => 1 + Math.floor(keys.length / ITEMS_PER_STEP),
        run: (meter, depth, eq: Dictionary, hash: Dictionary, keys: AvaArray, values: AvaArray) =>
          AvaTable.of(meter, depth, keyingOf(eq, hash), keys.view(), values.items),
      }),
    ),
    given("K, V").fn("with_fallback", "(own: Table[K, V], table: Table[K, V]) => Table[K, V]", {
      doc: "A copy in which `has`, `get`, `lookup` and `bump` turn to `table` for a missing key. Linear.",
      example: 'println({"a": 1}.with_fallback({"b": 2}).get("b")) -- expect: 2',
      code: charged((meter, table: AvaTable, fallback: AvaTable) => {
        const copy = table.copy(meter);
        copy.fallback = share(fallback);
        return copy;
      }),
    }),
    given("K, V, W").fn("map_values", "(table: Table[K, V], f: (V) => W) => Table[K, W]", {
      doc: "The same keys, with `f` of each value, and no fallback. Linear.",
      example: 'println({"a": 1}.map_values(n => n * 10)) -- expect: {"a": 10}',
      code: "with_values(table, table.values.map(f))",
    }),
    given("K, V, W").hidden(
      "with_values",
      "(table: Table[K, V], values: Array[W]) => Table[K, W]",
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
    given("K, V").fn("filter", "(table: Table[K, V], keep: (K, V) => Boolean) => Table[K, V]", {
      doc: "The entries for which `keep` holds, and no fallback. Linear.",
      example: 'println({"a": 1, "b": 2}.filter((key, n) => n > 1)) -- expect: {"b": 2}',
      code: `mut kept: Table[K, V] := emptied(table)
for key, value in table
if keep(key, value) then kept.set(key, value) end if
end for
kept`,
    }),
    given("K, V").fn("without", "(table: Table[K, V], keys: Array[K]) => Table[K, V]", {
      doc: "The entries of all other keys, and no fallback. After a dot, it also takes one key. Linear.",
      example: 'println({"a": 1, "b": 2}.without("a")) -- expect: {"b": 2}',
      code: `mut kept := table.filter((_, _) => true)
for key in keys
kept.remove(key)
end for
kept`,
    }),
    given("K, V").fn("only", "(table: Table[K, V], keys: Array[K]) => Table[K, V]", {
      doc: "The entries of those of the keys that it has, in its own order, and no fallback. After a dot, it also takes one key. Linear.",
      example: 'println({"a": 1, "b": 2}.only(["a", "c"])) -- expect: {"a": 1}',
      code: "let others := table.without(keys)\ntable.filter((key, _) => !others.has(key))",
    }),
    given("K, V").hidden(
      "emptied",
      "(table: Table[K, V]) => Table[K, V]",
      metered(1, (meter, depth, table: AvaTable) => AvaTable.of(meter, depth, table.index.keying)),
    ),
    ...writingEntries(),
    ...tableInstances(),
  ];
}

function writingEntries(): LibraryEntry[] {
  const sample = 'mut t := {"a": 1}\n';
  return [
    given("K, V").fn("set", "(mut table: Table[K, V], key: K, value: V) => ()", {
      doc: "Gives `key` a value. A new key goes last.",
      example: `${sample}t.set("b", 2)\nprintln(t) -- expect: {"a": 1, "b": 2}`,
      code: metered(2, (meter, depth, table: AvaTable, key: Value, value: Value) => {
        table.set(meter, depth, key, value);
      }),
    }),
    given("K, V :: Add, Number").fn("bump", "(mut table: Table[K, V], key: K, amount: V := 1) => ()", {
      doc: "Adds `amount` to the value of `key`, which starts at 0. Fails as `+` does.",
      example: `${sample}t.bump("a")\nprintln(t) -- expect: {"a": 2}`,
      code: metered(2, bump),
    }),
    given("K, V").fn("remove", "(mut table: Table[K, V], key: K) => ()", {
      doc: "Removes `key`, if the table itself has it.",
      example: `${sample}t.remove("a")\nprintln(t) -- expect: {}`,
      code: metered(4, (meter, depth, table: AvaTable, key: Value) => {
        table.remove(meter, depth, key);
      }),
    }),
    given("K, V").fn("clear", "(mut table: Table[K, V]) => ()", {
      doc: "Removes every entry. A fallback stays.",
      example: `${sample}t.clear()\nprintln(t) -- expect: {}`,
      code: charged((meter, table: AvaTable) => {
        table.clear(meter);
      }),
    }),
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
    `The table has no ${missing}. Give a default with \`??\`, as in \`table[key] ?? 0\`.`,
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
