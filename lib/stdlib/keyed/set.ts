/** The Set namespace. A set keeps the `Eq` and `HashCode` of its items, so only making one needs them. */

import { ITEMS_PER_STEP, type AvaArray } from "../../runtime/collections/array.js";
import { keyingOf } from "../../runtime/collections/key-index.js";
import { AvaSet } from "../../runtime/collections/table.js";
import type { Meter } from "../../runtime/limits/meter.js";
import { meteredBuiltin, type Builtin } from "../../runtime/values/builtin.js";
import type { Dictionary } from "../../runtime/values/dictionary.js";
import type { Value } from "../../runtime/values/values.js";
import { charged, metered } from "../builtins.js";
import { given, method, type LibraryEntry } from "../declare.js";
import { sizedInstance } from "../instances.js";
import { iterableEntries } from "../sequences/iterable.js";
import { addHashEntry, lengthBuiltin, listing } from "./common.js";

const SET = "Set[A]";
const BOTH = `xs: ${SET}, other: ${SET}`;
const SAMPLE = "xs: Set[Int32] := {1, 2}";

export function setEntries(): LibraryEntry[] {
  const items = listing((set: AvaSet) => set.items());
  const has = metered(2, (meter, depth, set: AvaSet, item: Value) => set.has(meter, depth, item));
  return [
    ...iterableEntries("Set", lengthBuiltin(), {
      has: { given: "A", code: has, doc: "Whether `item` is one of the items; also written `item in xs`." },
      to_array: { code: items },
    }),
    given("A").property("items", `(xs: ${SET}) => Array[A]`, {
      doc: "The items, in insertion order. Linear.",
      example: `let ${SAMPLE}\nprintln(xs.items[2]) -- expect: 2`,
      code: items,
    }),
    given("A :: Eq, HashCode").hidden(
      "from_items",
      `(items: Array[A]) => ${SET}`,
      meteredBuiltin<[Dictionary, Dictionary, AvaArray]>({
        fuel: (...[, , array]) => 1 + Math.floor(array.length / ITEMS_PER_STEP),
        run: (meter, depth, eq: Dictionary, hash: Dictionary, array: AvaArray) =>
          AvaSet.of(meter, depth, keyingOf(eq, hash), array.view()),
      }),
    ),
    // Arrays and lists have the `flatten` of `FlatMap`, which a set cannot have.
    given("A :: Eq, HashCode").fn("flatten", `(xs: Set[${SET}]) => ${SET}`, {
      doc: "The items of all the sets. Linear in their number.",
      example: "let xs: Set[Set[Int32]] := {{1, 2}, {2, 3}}\nprintln(xs.flatten()) -- expect: {1, 2, 3}",
      code: "{y for x in xs for y in x}",
    }),
    given("A").fn("with", `(${BOTH}) => ${SET}`, {
      doc: "The items of either set. Linear.",
      example: `let ${SAMPLE}\nprintln(xs.with({2, 3})) -- expect: {1, 2, 3}`,
      code: union(),
    }),
    given("A").fn("overlap", `(${BOTH}) => ${SET}`, {
      doc: "The items that `other` has too. Linear.",
      example: `let ${SAMPLE}\nprintln(xs.overlap({2, 3})) -- expect: {2}`,
      code: selection(true),
    }),
    given("A").fn("without", `(${BOTH}) => ${SET}`, {
      doc: "The items that `other` lacks. Linear.",
      example: `let ${SAMPLE}\nprintln(xs.without({2, 3})) -- expect: {1}`,
      code: selection(false),
    }),
    given("A").fn("is_subset_of", `(${BOTH}, strict: Boolean := false) => Boolean`, {
      doc: "Whether `other` has every item, and more besides if `strict`. Linear.",
      example: `let ${SAMPLE}\nprintln(xs.is_subset_of({1, 2}, strict := true)) -- expect: false`,
      code: metered(2, isSubset),
    }),
    given("A").fn("is_superset_of", `(${BOTH}, strict: Boolean := false) => Boolean`, {
      doc: "Whether `other` is a subset of this one. Linear.",
      example: `let ${SAMPLE}\nprintln(xs.is_superset_of({2})) -- expect: true`,
      code: "other.is_subset_of(xs, strict)",
    }),
    ...writingEntries(),
    ...instanceEntries(),
  ];
}

function writingEntries(): LibraryEntry[] {
  return [
    given("A").fn("add", `(mut xs: ${SET}, item: A) => ()`, {
      doc: "Adds `item` at the end, unless it is there.",
      example: `mut ${SAMPLE}\nxs.add(3)\nprintln(xs) -- expect: {1, 2, 3}`,
      code: metered(2, (meter, depth, set: AvaSet, item: Value) => void set.index.place(meter, depth, item)),
    }),
    given("A").fn("add_all", `(mut xs: ${SET}, items: ${SET}) => ()`, {
      doc: "Adds each of `items`. Linear in their number.",
      example: `mut ${SAMPLE}\nxs.add_all({2, 3})\nprintln(xs) -- expect: {1, 2, 3}`,
      code: metered(2, (meter, depth, set: AvaSet, other: AvaSet) => {
        set.addAll(meter, depth, itemsOf(meter, other));
      }),
    }),
    given("A").fn("remove", `(mut xs: ${SET}, item: A) => ()`, {
      doc: "Removes `item`, if it is there.",
      example: `mut ${SAMPLE}\nxs.remove(1)\nprintln(xs) -- expect: {2}`,
      code: metered(4, (meter, depth, set: AvaSet, item: Value) => {
        set.index.remove(meter, depth, item);
      }),
    }),
    given("A").fn("remove_all", `(mut xs: ${SET}, items: ${SET}) => ()`, {
      doc: "Removes each of `items`. Linear in their number.",
      example: `mut ${SAMPLE}\nxs.remove_all({2, 3})\nprintln(xs) -- expect: {1}`,
      code: "for item in items\nxs.remove(item)\nend for",
    }),
    given("A").fn("clear", `(mut xs: ${SET}) => ()`, {
      doc: "Removes every item.",
      example: `mut ${SAMPLE}\nxs.clear()\nprintln(xs) -- expect: {}`,
      code: charged((meter, set: AvaSet) => {
        set.clear(meter);
      }),
    }),
  ];
}

/** The order of the items makes no difference to any but `Show`. */
function instanceEntries(): LibraryEntry[] {
  const operands = `(x: ${SET}, y: ${SET})`;
  return [
    given("A :: Show").instance("Show", SET, { show: method(`(xs: ${SET}) => String`, "show(xs.items)") }),
    given("A").instance("Eq", `${SET}, ${SET}`, {
      eq: method(`${operands} => Boolean`, "x.length = y.length && x.is_subset_of(y)"),
    }),
    given("A :: Compare").instance("Compare", SET, {
      compare: method(`${operands} => Comparison`, "compare(x.items.sorted(), y.items.sorted())"),
    }),
    given("A :: HashCode").instance("HashCode", SET, {
      hash_code: method(
        `(xs: ${SET}) => Int32`,
        `mut total := 0
for x in xs
total := add_hash(total, hash_code(x), 1)
end for
total`,
      ),
    }),
    given("A").instance("Semigroup", SET, { combine: union() }),
    given("A :: Eq, HashCode").instance("Monoid", SET, { empty: method(`() => ${SET}`, "{}") }),
    addHashEntry(),
    sizedInstance("A", SET),
  ];
}

function union(): Builtin {
  return metered(2, (meter, depth, set: AvaSet, other: AvaSet) => {
    const result = new AvaSet(set.index.copy(meter));
    result.addAll(meter, depth, itemsOf(meter, other));
    return result;
  });
}

function selection(isInOther: boolean): Builtin {
  return metered(2, (meter, depth, set: AvaSet, other: AvaSet) => {
    const kept = itemsOf(meter, set).filter((item) => other.has(meter, depth, item) === isInOther);
    return AvaSet.of(meter, depth, set.index.keying, kept);
  });
}

function isSubset(meter: Meter, depth: number, set: AvaSet, other: AvaSet, isStrict: boolean): boolean {
  if (set.length + (isStrict ? 1 : 0) > other.length) return false;
  return itemsOf(meter, set).every((item) => other.has(meter, depth, item));
}

/** Pays for a step or two with each. */
function itemsOf(meter: Meter, set: AvaSet): Value[] {
  meter.charge(2 * set.length);
  return set.items();
}
