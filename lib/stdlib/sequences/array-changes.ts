/** The functions that add items to an array in a `mut` variable, or remove them. */

import {
  arrayTooLong,
  ITEMS_PER_STEP,
  MAX_ARRAY_LENGTH,
  type AvaArray,
} from "../../runtime/collections/array.js";
import { Fault, invalidArgument } from "../../runtime/limits/fault.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { builtin, meteredBuiltin } from "../../runtime/values/builtin.js";
import { share, type Value } from "../../runtime/values/values.js";
import { checkCount, metered } from "../builtins.js";
import { given, hidden, type LibraryEntry } from "../declare.js";
import { payForItems } from "./costs.js";

/** Shifting is one move of memory, far quicker than a copy that looks at each item. */
const SHIFTS_PER_STEP = 16;

export function arrayChangeEntries(): LibraryEntry[] {
  const xs = "mut xs := {7, 8, 7}\n";
  const placed =
    "before the item at the index `at`, or at the end if `at` is 0 or one past it. Fails with `index-out-of-range` for any other `at`.";
  return [
    given("A").fn("insert", "(mut xs: Array[A], item: A, at: Int32 := 0) => ()", {
      doc: `Adds an item ${placed} Linear in the items after it.`,
      example: `${xs}xs.insert(9)\nxs.insert(6, at := 1)\nprintln(xs) -- expect: {6, 7, 8, 7, 9}`,
      code: meteredBuiltin({
        fuel: 1,
        bytes: Bytes.slot,
        inline: {
          when: `$2 === 0 && !$0.aliased && $0.length < ${MAX_ARRAY_LENGTH} && (typeof $1 !== "object" || $1.owned !== true)`,
          result: "void ($0.length = $0.items.push($1))",
        },
        run: insert,
      }),
    }),
    given("A").fn("insert_all", "(mut xs: Array[A], items: Array[A], at: Int32 := 0) => ()", {
      doc: `Adds items ${placed} Linear in these items and those after them.`,
      example: `${xs}xs.insert_all({1, 2}, at := 2)\nprintln(xs) -- expect: {7, 1, 2, 8, 7}`,
      code: metered(2, insertAll),
    }),
    given("A").fn("remove_at", "(mut xs: Array[A], at: Int32 := -1, count: Int32 := 1) => ()", {
      doc: "Removes `count` items from the index `at` on, or as many as there are. Fails with `index-out-of-range` if no item is at `at`, and `invalid-argument` if `count` is negative. Linear in the items from `at` on.",
      example: `${xs}xs.remove_at()\nprintln(xs) -- expect: {7, 8}`,
      code: meteredBuiltin({
        fuel: 1,
        inline: {
          when: "$1 === -1 && $2 === 1 && !$0.aliased && $0.length > 0",
          result: "void ($0.items.pop(), $0.length--)",
        },
        run: removeAt,
      }),
    }),
    given("A :: Eq").fn("remove_item", "(mut xs: Array[A], item: A, max_count: Int32 := -1) => ()", {
      doc: "Removes the first `max_count` items equal to `item`, or all of them if it is -1. Fails with `invalid-argument` if it is less. Linear time.",
      example: `${xs}xs.remove_item(7)\nprintln(xs) -- expect: {8}`,
      code: `check_max_count(max_count)
mut kept := 0
for i in 1.to(xs.length)
if i - 1 - kept = max_count || !eq(xs[i], item) then
kept += 1
if kept < i then xs[kept] := xs[i] end if
end if
end for
if kept < xs.length then xs.remove_at(kept + 1, xs.length) end if`,
    }),
    // Guards `remove_item`.
    hidden(
      "check_max_count",
      "(max_count: Int32) => ()",
      builtin({
        fuel: 1,
        run: (count: number): void => {
          if (count < -1)
            throw invalidArgument("remove_item", "a max_count of 0 or more, or -1 for all", count);
        },
      }),
    ),
    given("A").fn("clear", "(mut xs: Array[A]) => ()", {
      doc: "Removes every item.",
      example: `${xs}xs.clear()\nprintln(xs) -- expect: {}`,
      code: "xs := {}",
    }),
  ];
}

/** Adds the first `count` of `items`, which may be the array's own buffer, to an owned array. */
export function appendAll(meter: Meter, xs: AvaArray, items: readonly Value[], count: number): void {
  payForItems(meter, count);
  for (let offset = 0; offset < count; offset++) xs.append(meter, items[offset]);
}

function insert(meter: Meter, _depth: number, xs: AvaArray, item: Value, at: number): void {
  if (xs.length >= MAX_ARRAY_LENGTH) throw arrayTooLong();
  const offset = insertionOffset("insert", xs, at);
  if (offset < xs.length) {
    payForShift(meter, xs.length - offset);
    xs.writable(meter).splice(offset, 0, share(item));
    xs.length++;
  } else if (xs.aliased) {
    xs.append(meter, item);
  } else {
    // Not `append`, which notes the run: the inline form cannot, and later fuel would differ between the tiers.
    xs.length = xs.items.push(share(item));
  }
}

function insertAll(meter: Meter, _depth: number, xs: AvaArray, added: AvaArray, at: number): void {
  const offset = insertionOffset("insert_all", xs, at);
  const { length } = xs;
  const count = added.length;
  appendAll(meter, xs, added.items, count);
  if (offset === length || count === 0) return;
  meter.charge(Math.ceil((length - offset) / ITEMS_PER_STEP));
  const items = xs.writable(meter);
  const moved = items.slice(length);
  // A loop, since `copyWithin` is many times slower.
  for (let from = length - 1; from >= offset; from--) items[from + count] = items[from];
  moved.forEach((item, index) => (items[offset + index] = item));
}

function removeAt(meter: Meter, _depth: number, xs: AvaArray, at: number, wanted: number): void {
  checkCount("remove_at", wanted);
  const offset = at < 0 ? xs.length + at : at - 1;
  if (offset < 0 || offset >= xs.length) throw outOfRange("remove_at", xs, at);
  const count = Math.min(wanted, xs.length - offset);
  payForShift(meter, xs.length - offset);
  // An array that shares its buffer loses its last items just by viewing less of it.
  if (!xs.aliased || offset + count < xs.length) xs.writable(meter).splice(offset, count);
  xs.length -= count;
}

function insertionOffset(functionName: string, xs: AvaArray, at: number): number {
  const offset = at <= 0 ? xs.length + at : at - 1;
  if (offset < 0 || offset > xs.length) throw outOfRange(functionName, xs, at);
  return offset;
}

function payForShift(meter: Meter, count: number): void {
  meter.charge(Math.floor(count / SHIFTS_PER_STEP));
}

function outOfRange(functionName: string, xs: AvaArray, index: number): Fault {
  const advice = index === 0 ? " Indexes count from 1." : "";
  return new Fault(
    "index-out-of-range",
    `\`${functionName}\` was given index ${index}, which is out of range for an array of length ${xs.length}.${advice}`,
  );
}
