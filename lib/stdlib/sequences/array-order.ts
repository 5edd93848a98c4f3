/**
 * Sorting, searching and heaps. Each makes a bounded number of comparisons whatever they answer, and the same
 * ones in every JavaScript engine, so that fuel is the same too.
 */

import { AvaArray } from "../../runtime/collections/array.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { meteredBuiltin } from "../../runtime/values/builtin.js";
import { PRINCIPAL_METHOD, type Dictionary } from "../../runtime/values/dictionary.js";
import { Tag } from "../../runtime/values/tags.js";
import { share, tagOf, type AvaFunction, type Value } from "../../runtime/values/values.js";
import { metered } from "../builtins.js";
import { given, type LibraryEntry } from "../declare.js";
import { checkHasItems, payForArray, payForItems } from "./costs.js";

/** Whether `x` must come after `y`. */
type Follows<T> = (x: T, y: T) => boolean;

export function arrayOrderEntries(): LibraryEntry[] {
  const by = "by: (A, A) => Comparison := compare";
  const heap = "mut heap := {8, 9, 7}\nheap.heapify()\n";
  return [
    given("A").fn("binary_search", `(xs: Array[A], item: A, ${by}) => Int32`, {
      doc: "In a sorted array, the first index at which `item` is, or at which it would go. Logarithmic time.",
      example: "println({10, 20, 30}.binary_search(25)) -- expect: 3",
      code: `mut low := 1
mut high := xs.length + 1
while low < high
let middle := (low + high) / 2
if by(xs[middle], item).LessThan then
low := middle + 1
else
high := middle
end if
end while
low`,
    }),
    given("A").fn("sort", `(mut xs: Array[A], ${by}) => ()`, {
      doc: "Puts the items in the order that `sorted` gives, at the same cost.",
      example: "mut xs := {8, 9, 7}\nxs.sort()\nprintln(xs) -- expect: {7, 8, 9}",
      code: "xs := xs.sorted(by)",
    }),
    given("A").fn("heapify", `(mut xs: Array[A], ${by}) => ()`, {
      doc: "Arranges the items as a heap, whose first item is the least. Linear time.",
      example: `${heap}println(heap[1]) -- expect: 7`,
      code: metered(2, heapify),
    }),
    given("A").fn("heap_push", `(mut xs: Array[A], item: A, ${by}) => ()`, {
      doc: "Adds an item to a heap. Logarithmic time.",
      example: `${heap}heap.heap_push(1)\nprintln(heap[1]) -- expect: 1`,
      code: meteredBuiltin({ fuel: 2, bytes: Bytes.slot, run: heapPush }),
    }),
    given("A").fn("heap_pop", `(mut xs: Array[A], ${by}) => A`, {
      doc: "Removes the least item of a heap, and gives it. Fails with `invalid-argument` if the heap is empty. Logarithmic time.",
      example: `${heap}let least := heap.heap_pop()\nprintln((least, heap[1])) -- expect: (7, 8)`,
      code: metered(2, heapPop),
    }),
    // The items in the order of their keys, of which there are as many.
    given("A, K :: Compare").hidden(
      "sorted_by_keys",
      "(xs: Array[A], keys: Array[K]) => Array[A]",
      meteredBuiltin({ fuel: 2, yields: "fresh", run: sortedByKeys }),
    ),
  ];
}

export function sorted(meter: Meter, depth: number, xs: AvaArray, by: AvaFunction): AvaArray {
  payForArray(meter, xs.length);
  return new AvaArray(mergeSort(meter, xs.view().map(share), follows(meter, depth, by)));
}

/** The script's comparison may keep what it is given, in a `Ref`, so it gets only shared values. */
function follows(meter: Meter, depth: number, by: AvaFunction): Follows<Value> {
  return (x, y) => {
    meter.charge(1);
    return tagOf(by(meter, depth, share(x), share(y))) === Tag.GreaterThan;
  };
}

function sortedByKeys(
  meter: Meter,
  depth: number,
  compare: Dictionary,
  xs: AvaArray,
  keys: AvaArray,
): AvaArray {
  payForArray(meter, 2 * xs.length);
  const keyFollows = follows(meter, depth, compare.method(PRINCIPAL_METHOD));
  const offsets = xs.view().map((_, offset) => offset);
  const order = mergeSort(meter, offsets, (x, y) => keyFollows(keys.items[x], keys.items[y]));
  return new AvaArray(order.map((offset) => share(xs.items[offset])));
}

/** Merges ever wider runs back and forth between `items` and a second buffer. Comparisons pay for the moves. */
function mergeSort<T>(meter: Meter, items: T[], isAfter: Follows<T>): T[] {
  const { length } = items;
  payForItems(meter, length);
  let source = items;
  let target = items.slice();
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      const middle = Math.min(start + width, length);
      const end = Math.min(middle + width, length);
      let left = start;
      let right = middle;
      for (let next = start; next < end; next++) {
        const takesRight = right < end && (left === middle || isAfter(source[left] as T, source[right] as T));
        target[next] = source[takesRight ? right++ : left++] as T;
      }
    }
    [source, target] = [target, source];
  }
  return source;
}

function heapify(meter: Meter, depth: number, xs: AvaArray, by: AvaFunction): void {
  const items = xs.writable(meter);
  const isAfter = follows(meter, depth, by);
  for (let offset = (items.length >> 1) - 1; offset >= 0; offset--)
    sink(items, offset, items[offset], isAfter);
}

function heapPush(meter: Meter, depth: number, xs: AvaArray, item: Value, by: AvaFunction): void {
  const items = xs.writable(meter);
  const isAfter = follows(meter, depth, by);
  let hole = items.length;
  xs.append(meter, item);
  while (hole > 0) {
    const parent = (hole - 1) >> 1;
    if (!isAfter(items[parent], item)) break;
    items[hole] = items[parent];
    hole = parent;
  }
  items[hole] = item;
}

function heapPop(meter: Meter, depth: number, xs: AvaArray, by: AvaFunction): Value {
  checkHasItems("heap_pop", xs, "a heap");
  const items = xs.writable(meter);
  const least = items[0];
  const last = items.pop();
  if (--xs.length > 0) sink(items, 0, last, follows(meter, depth, by));
  return share(least);
}

/** Puts `item` at `start`, or as far below it as the order of a heap asks. */
function sink(items: Value[], start: number, item: Value, isAfter: Follows<Value>): void {
  let hole = start;
  for (let child = 2 * hole + 1; child < items.length; child = 2 * hole + 1) {
    if (child + 1 < items.length && isAfter(items[child], items[child + 1])) child++;
    if (!isAfter(item, items[child])) break;
    items[hole] = items[child];
    hole = child;
  }
  items[hole] = item;
}
