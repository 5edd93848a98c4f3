/** The namespace `Array`: here what reads an array, and its instances. */

import { AvaArray } from "../../runtime/collections/array.js";
import type { AvaTable } from "../../runtime/collections/table.js";
import { invalidArgument } from "../../runtime/limits/fault.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { builtin, meteredBuiltin, type Builtin } from "../../runtime/values/builtin.js";
import { NONE, some } from "../../runtime/values/standard.js";
import { Tag } from "../../runtime/values/tags.js";
import { share, type Value } from "../../runtime/values/values.js";
import { checkCount, metered, oneStep } from "../builtins.js";
import { given, hidden, method, type LibraryEntry } from "../declare.js";
import { appendAll, arrayChangeEntries } from "./array-changes.js";
import { arrayOrderEntries, sorted } from "./array-order.js";
import { arrayRandomEntries } from "./array-random.js";
import { checkStep, payForArray } from "./costs.js";
import { iterableEntries } from "./iterable.js";
import { sequenceEntries } from "./sequence.js";

export function arrayEntries(): LibraryEntry[] {
  const length = oneStep("$0.length", (xs: AvaArray) => xs.length);
  return [
    ...iterableEntries("Array", length, {}),
    ...sequenceEntries("Array", {
      reversed: selection((size) => [size - 1, size, -1]),
      sorted: meteredBuiltin({ fuel: 2, yields: "fresh", run: sorted }),
      sorted_by: "sorted_by_keys(xs, xs.map(key))",
      zip: "{(xs[i], ys[i]) for i in 1.to(min(xs.length, ys.length))}",
      take: selection((size, count) => [0, Math.min(checkCount("take", count), size), 1]),
      drop: selection((size, count) => [count, size - checkCount("drop", count), 1]),
      chunks: meteredBuiltin({ fuel: 2, yields: "fresh", run: chunks }),
      group_by: `mut groups: Table[K, Array[A]] := {}
for x in xs
add_to_group(groups, key(x), x)
end for
groups`,
    }),
    given("K, A").hidden(
      "add_to_group",
      "(mut groups: Table[K, Array[A]], key: K, item: A) => ()",
      metered(3, addToGroup),
    ),
    ...readingEntries(),
    fillEntry(),
    ...arrayChangeEntries(),
    ...arrayOrderEntries(),
    ...arrayRandomEntries(),
    ...arrayInstances(),
  ];
}

/** It is also in scope everywhere. */
export function fillEntry(): LibraryEntry {
  return given("A").fn("fill", "(count: Int32, value: A) => Array[A]", {
    doc: "An array that holds the value `count` times. Fails with `invalid-argument` if `count` is negative. Linear time.",
    example: "println(fill(3, 0)) -- expect: {0, 0, 0}",
    code: meteredBuiltin({
      fuel: 1,
      yields: "fresh",
      run: (meter, _depth, count: number, value: Value) => {
        payForArray(meter, checkCount("fill", count));
        // With `new`, V8 would learn one kind of item for all arrays made here, and box every float.
        return new AvaArray(Array<Value>(count).fill(share(value)));
      },
    }),
  });
}

function readingEntries(): LibraryEntry[] {
  const sliced = "An index past either end stops at that end. Linear in the items kept.";
  return [
    given("A").fn("get", "(xs: Array[A], i: Int32) => Option[A]", {
      doc: "The item at an index, or `None` where `xs[i]` would fail.",
      example: "println({7, 8}.get(-1)) -- expect: Some(8)\nprintln({7, 8}.get(3)) -- expect: None",
      code: builtin({
        fuel: 1,
        bytes: Bytes.object + Bytes.slot,
        yields: "item",
        inline: {
          when: "$1 > 0 && $1 <= $0.length",
          result: `({ tag: ${Tag.Some}, $value: $0.items[$1 - 1] })`,
        },
        run: (xs: AvaArray, index: number) => {
          const offset = position(xs.length, index) - 1;
          return offset >= 0 && offset < xs.length ? some(xs.items[offset]) : NONE;
        },
      }),
    }),
    given("A").fn("head", "(xs: Array[A]) => Option[A]", {
      doc: "The first item, or `None` if there is none.",
      example: "println({7, 8}.head()) -- expect: Some(7)",
      code: "xs.get(1)",
    }),
    given("A").fn("tail", "(xs: Array[A]) => Array[A]", {
      doc: "All but the first item. Linear time, where the tail of a `List` takes constant time.",
      example: "println({7, 8}.tail()) -- expect: {8}",
      code: "xs.drop(1)",
    }),
    given("A :: Eq").fn("find", "(xs: Array[A], item: A) => Int32", {
      doc: "The index of the first item equal to `item`, or 0 if there is none. Linear time.",
      example: "println({7, 8}.find(8)) -- expect: 2",
      code: "for i, x in xs\nif eq(x, item) then return i end if\nend for\n0",
    }),
    given("A").fn("from", "(xs: Array[A], first: Int32) => Array[A]", {
      doc: `The items from the index \`first\` on. ${sliced}`,
      example: "println({7, 8, 9}.from(2)) -- expect: {8, 9}",
      code: selection((size, first) => {
        const skipped = Math.max(position(size, first) - 1, 0);
        return [skipped, size - skipped, 1];
      }),
    }),
    given("A").fn("to", "(xs: Array[A], last: Int32) => Array[A]", {
      doc: `The items up to and including the index \`last\`. ${sliced}`,
      example: "println({7, 8, 9}.to(-2)) -- expect: {7, 8}",
      code: selection((size, last) => [0, Math.min(position(size, last), size), 1]),
    }),
    given("A").fn("slice", "(xs: Array[A], first: Int32, last: Int32) => Array[A]", {
      doc: `The items from the index \`first\` up to and including \`last\`. Indexes count from 1, or back from -1. ${sliced}`,
      example:
        "println({6, 7, 8, 9}.slice(2, 3)) -- expect: {7, 8}\nprintln({6, 7, 8, 9}.slice(-3, -1)) -- expect: {7, 8, 9}",
      code: selection((size, first, last) => {
        const skipped = Math.max(position(size, first) - 1, 0);
        return [skipped, Math.min(position(size, last), size) - skipped, 1];
      }),
    }),
    given("A").fn("by", "(xs: Array[A], step: Int32) => Array[A]", {
      doc: "Every `step`th item, from the first, or back from the last if `step` is negative. Fails with `invalid-argument` if it is 0. Linear in the items kept.",
      example: "println({7, 8, 9}.by(2)) -- expect: {7, 9}",
      code: selection((size, step) => [
        step > 0 ? 0 : size - 1,
        Math.ceil(size / Math.abs(checkStep(step))),
        step,
      ]),
    }),
    // Adds one more code to a hash. The product is always exact in a double.
    hidden(
      "mix_hash",
      "(hash: Int32, next: Int32) => Int32",
      oneStep("($0 * 1000003 + $1) | 0", (hash: number, next: number) => (hash * 1000003 + next) | 0),
    ),
  ];
}

function arrayInstances(): LibraryEntry[] {
  return [
    given("A :: Eq").instance("Eq", "Array[A], Array[A]", {
      eq: method(
        "(xs: Array[A], ys: Array[A]) => Boolean",
        `if xs.length != ys.length then return false end if
for i, x in xs
if !eq(x, ys[i]) then return false end if
end for
true`,
      ),
    }),
    given("A :: Compare").instance("Compare", "Array[A]", {
      compare: method(
        "(xs: Array[A], ys: Array[A]) => Comparison",
        `for i, x in xs
if i > ys.length then return GreaterThan end if
let order := compare(x, ys[i])
if !order.EqualTo then return order end if
end for
compare(xs.length, ys.length)`,
      ),
    }),
    given("A :: HashCode").instance("HashCode", "Array[A]", {
      hash_code: method(
        "(xs: Array[A]) => Int32",
        "mut hash := 1\nfor x in xs\nhash := mix_hash(hash, hash_code(x))\nend for\nhash",
      ),
    }),
    given("A").instance("Semigroup", "Array[A]", { combine: metered(2, combine) }),
  ];
}

/** Grows the buffer of `xs` where it can, so that it pays only for the items of `ys`. */
function combine(meter: Meter, _depth: number, xs: AvaArray, ys: AvaArray): AvaArray {
  if (ys.length === 0) return xs;
  if (xs.length === 0) return ys;
  const result = xs.ownedCopy(meter);
  appendAll(meter, result, ys.items, ys.length);
  return share(result);
}

/** The groups stay owned, as values in an owned table may. */
function addToGroup(
  meter: Meter,
  depth: number,
  groups: AvaTable<Value, AvaArray>,
  key: Value,
  item: Value,
): void {
  const position = groups.index.place(meter, depth, key);
  let group = groups.cells[position];
  meter.allocate(Bytes.slot);
  if (group) {
    if (!group.owned) groups.cells[position] = group = group.ownedCopy(meter);
    group.append(meter, item);
  } else {
    meter.allocate(Bytes.object);
    (groups.cells[position] = new AvaArray([share(item)])).owned = true;
  }
}

/** An index as a count from the start, which may lie outside the array. */
function position(size: number, index: number): number {
  return index < 0 ? size + index + 1 : index;
}

/** Copies evenly spaced items to a new array. A count below zero selects none. */
function selection(
  choose: (size: number, first: number, second: number) => [offset: number, count: number, step: number],
): Builtin {
  return meteredBuiltin({
    fuel: 2,
    yields: "fresh",
    run: (meter, _depth, xs: AvaArray, first: number, second: number) =>
      select(meter, xs, ...choose(xs.length, first, second)),
  });
}

function select(meter: Meter, xs: AvaArray, offset: number, count: number, step: number): AvaArray {
  payForArray(meter, Math.max(count, 0));
  const items: Value[] = [];
  for (let index = 0; index < count; index++) items.push(share(xs.items[offset + index * step]));
  return new AvaArray(items);
}

function chunks(meter: Meter, _depth: number, xs: AvaArray, size: number): AvaArray {
  if (size < 1) throw invalidArgument("chunks", "a size of 1 or more", size);
  payForArray(meter, Math.ceil(xs.length / size));
  const runs: Value[] = [];
  for (let offset = 0; offset < xs.length; offset += size)
    runs.push(share(select(meter, xs, offset, Math.min(size, xs.length - offset), 1)));
  return new AvaArray(runs);
}
