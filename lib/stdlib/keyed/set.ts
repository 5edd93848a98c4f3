/** The Set namespace. A set keeps the `Eq` and `HashCode` of its items, so only making one needs them. */

import type { LibraryEntry } from "../../model/library-entries.js";
import { ITEMS_PER_STEP, type AvaArray } from "../../runtime/collections/array.js";
import { keyingOf } from "../../runtime/collections/key-index.js";
import { AvaSet } from "../../runtime/collections/table.js";
import type { Meter } from "../../runtime/limits/meter.js";
import { meteredBuiltin, type Builtin } from "../../runtime/values/builtin.js";
import type { Dictionary } from "../../runtime/values/dictionary.js";
import type { Value } from "../../runtime/values/values.js";
import { iterableEntries } from "../sequences/iterable.js";
import { charged, declare, hidden, instance, type Example } from "../text/declare.js";
import { addHashBuiltin, lengthBuiltin, listing } from "./common.js";

const SET = "Set[A]";
const BOTH = `xs: ${SET}, other: ${SET}`;
const SAMPLE = "xs: Set[Int32] := {1, 2}";

export function setEntries(): LibraryEntry[] {
  const items = listing((set: AvaSet) => set.items());
  const has = meteredBuiltin({
    fuel: 2,
    run: (meter, depth, set: AvaSet, item: Value) => set.has(meter, depth, item),
  });
  return [
    ...iterableEntries("Set", lengthBuiltin(), {
      has: { given: "A", code: has, doc: "Whether `item` is one of the items; also written `item in xs`." },
      to_array: { code: items },
    }),
    declare(
      `given A; .items: (xs: ${SET}) => Array[A]`,
      "The items, in insertion order. Linear.",
      [`let ${SAMPLE}`, "xs.items[2]", "2"],
      items,
    ),
    hidden(
      `given A :: Eq, HashCode; from_items: (items: Array[A]) => ${SET}`,
      meteredBuiltin<[Dictionary, Dictionary, AvaArray]>({
        fuel: (...[, , array]) => 1 + Math.floor(array.length / ITEMS_PER_STEP),
        run: (meter, depth, eq: Dictionary, hash: Dictionary, array: AvaArray) =>
          AvaSet.of(meter, depth, keyingOf(eq, hash), array.view()),
      }),
    ),
    ...algebraEntries(),
    ...writingEntries(),
    ...instanceEntries(),
  ];
}

function algebraEntries(): LibraryEntry[] {
  const of = (call: string, printed: string): Example => [`let ${SAMPLE}`, `xs.${call}`, printed];
  return [
    declare(
      `given A; with: (${BOTH}) => ${SET}`,
      "The items of either set. Linear.",
      of("with({2, 3})", "{1, 2, 3}"),
      union(),
    ),
    declare(
      `given A; overlap: (${BOTH}) => ${SET}`,
      "The items that `other` has too. Linear.",
      of("overlap({2, 3})", "{2}"),
      selection(true),
    ),
    declare(
      `given A; without: (${BOTH}) => ${SET}`,
      "The items that `other` lacks. Linear.",
      of("without({2, 3})", "{1}"),
      selection(false),
    ),
    declare(
      `given A; is_subset_of: (${BOTH}, strict: Boolean := false) => Boolean`,
      "Whether `other` has every item, and more besides if `strict`. Linear.",
      of("is_subset_of({1, 2}, strict := true)", "false"),
      meteredBuiltin({ fuel: 2, run: isSubset }),
    ),
    declare(
      `given A; is_superset_of: (${BOTH}, strict: Boolean := false) => Boolean`,
      "Whether `other` is a subset of this one. Linear.",
      of("is_superset_of({2})", "true"),
      "other.is_subset_of(xs, strict)",
    ),
  ];
}

function writingEntries(): LibraryEntry[] {
  const after = (call: string, printed: string): Example => [`mut ${SAMPLE}`, `xs.${call}`, "xs", printed];
  return [
    declare(
      `given A; add: (mut xs: ${SET}, item: A) => ()`,
      "Adds `item` at the end, unless it is there.",
      after("add(3)", "{1, 2, 3}"),
      meteredBuiltin({
        fuel: 2,
        run: (meter, depth, set: AvaSet, item: Value) => void set.index.place(meter, depth, item),
      }),
    ),
    declare(
      `given A; add_all: (mut xs: ${SET}, items: ${SET}) => ()`,
      "Adds each of `items`. Linear in their number.",
      after("add_all({2, 3})", "{1, 2, 3}"),
      meteredBuiltin({
        fuel: 2,
        run: (meter, depth, set: AvaSet, other: AvaSet) => {
          set.addAll(meter, depth, itemsOf(meter, other));
        },
      }),
    ),
    declare(
      `given A; remove: (mut xs: ${SET}, item: A) => ()`,
      "Removes `item`, if it is there.",
      after("remove(1)", "{2}"),
      meteredBuiltin({
        fuel: 4,
        run: (meter, depth, set: AvaSet, item: Value) => {
          set.index.remove(meter, depth, item);
        },
      }),
    ),
    declare(
      `given A; remove_all: (mut xs: ${SET}, items: ${SET}) => ()`,
      "Removes each of `items`. Linear in their number.",
      after("remove_all({2, 3})", "{1}"),
      "for item in items\nxs.remove(item)\nend for",
    ),
    declare(
      `given A; clear: (mut xs: ${SET}) => ()`,
      "Removes every item.",
      after("clear()", "{}"),
      charged((meter, set: AvaSet) => {
        set.clear(meter);
      }),
    ),
  ];
}

/** The order of the items makes no difference to any but `Show`. */
function instanceEntries(): LibraryEntry[] {
  const operands = `(x: ${SET}, y: ${SET})`;
  const hash = `hash_code: (xs: ${SET}) => Int32
mut total := 0
for x in xs
total := add_hash(total, hash_code(x), 1)
end for
total`;
  return [
    instance("Show", SET, [`show: (xs: ${SET}) => String\nshow(xs.items)`], "A :: Show"),
    instance("Eq", SET, [`eq: ${operands} => Boolean\nx.length = y.length && x.is_subset_of(y)`], "A"),
    instance(
      "Compare",
      SET,
      [`compare: ${operands} => Comparison\ncompare(x.items.sorted(), y.items.sorted())`],
      "A :: Compare",
    ),
    instance("HashCode", SET, [hash], "A :: HashCode"),
    instance("Semigroup", SET, { combine: union() }, "A"),
    instance("Monoid", SET, [`empty: () => ${SET}\n{}`], "A :: Eq, HashCode"),
    hidden("add_hash: (total: Int32, key: Int32, value: Int32) => Int32", addHashBuiltin()),
  ];
}

function union(): Builtin {
  return meteredBuiltin({
    fuel: 2,
    run(meter, depth, set: AvaSet, other: AvaSet) {
      const result = new AvaSet(set.index.copy(meter));
      result.addAll(meter, depth, itemsOf(meter, other));
      return result;
    },
  });
}

function selection(isInOther: boolean): Builtin {
  return meteredBuiltin({
    fuel: 2,
    run(meter, depth, set: AvaSet, other: AvaSet) {
      const kept = itemsOf(meter, set).filter((item) => other.has(meter, depth, item) === isInOther);
      return AvaSet.of(meter, depth, set.index.keying, kept);
    },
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
