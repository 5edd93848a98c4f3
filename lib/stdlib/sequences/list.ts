/** The namespace `List`. What needs indexes goes by way of an array. */

import { AvaArray } from "../../runtime/collections/array.js";
import { AvaList } from "../../runtime/collections/list.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { builtin } from "../../runtime/values/builtin.js";
import type { Value } from "../../runtime/values/values.js";
import { checkCount, oneStep } from "../builtins.js";
import { given, method, type LibraryEntry } from "../declare.js";
import { LIST_CELL_BYTES } from "./costs.js";
import { iterableEntries } from "./iterable.js";
import { sequenceEntries } from "./sequence.js";

export function listEntries(): LibraryEntry[] {
  const length = oneStep("$0.length", (xs: AvaList) => xs.length);
  const head = oneStep("$0.head", (xs: AvaList) => xs.head);
  const tail = oneStep("$0.tail", (xs: AvaList) => xs.tail);
  const toArray = builtin({
    fuel: (xs) => 1 + xs.length,
    bytes: (xs) => Bytes.object + xs.length * Bytes.slot,
    run: (xs: AvaList) => new AvaArray(xs.toItems()),
  });
  return [
    ...iterableEntries("List", length, { to_array: { code: toArray } }),
    ...sequenceEntries("List", {
      reversed: builtin({
        fuel: (xs) => 1 + xs.length,
        bytes: (xs) => xs.length * LIST_CELL_BYTES,
        run: reversed,
      }),
      sorted: "from_items(xs.to_array().sorted(by))",
      sorted_by: "from_items(xs.to_array().sorted_by(key))",
      zip: "from_items(xs.take(ys.length).to_array().zip(ys.take(xs.length).to_array()))",
      take: builtin({
        fuel: (xs, count) => 1 + reach(xs, count),
        bytes: (xs, count) => reach(xs, count) * LIST_CELL_BYTES,
        run: take,
      }),
      drop: builtin({ fuel: (xs, count) => 1 + reach(xs, count), run: drop }),
      chunks: "{from_items(chunk) for chunk in xs.to_array().chunks(size)}",
      group_by: "{label: from_items(group) for label, group in xs.to_array().group_by(key)}",
    }),
    ...listBasics(),
    // What a list literal builds.
    given("A").hidden(
      "from_items",
      "(items: Array[A]) => List[A]",
      builtin({
        fuel: (items) => 1 + items.length,
        bytes: (items) => items.length * LIST_CELL_BYTES,
        run: (items: AvaArray) => AvaList.of(items.view()),
      }),
    ),
    // The caller checks that a first item exists.
    given("A").hidden("first_item", "(xs: List[A]) => A", head),
    given("A").hidden("other_items", "(xs: List[A]) => List[A]", tail),
    ...listInstances(),
  ];
}

/** These are also in scope everywhere. */
export function listBasics(): LibraryEntry[] {
  return [
    given("A").fn("head", "(list: List[A]) => Option[A]", {
      doc: "The first item of a list, or `None` if it is empty.",
      example: "println(head({1, 2})) -- expect: Some(1)",
      code: "if list.length = 0 then None else Some(List.first_item(list))",
    }),
    given("A").fn("tail", "(list: List[A]) => List[A]", {
      doc: "A list without its first item. The tail of an empty list is empty.",
      example: "println(tail({1, 2, 3})) -- expect: {2, 3}",
      code: "List.other_items(list)",
    }),
    given("A").fn("prepend", "(list: List[A], item: A) => List[A]", {
      doc: "A list with one more item at its front.",
      example: "println(prepend({2, 3}, 1)) -- expect: {1, 2, 3}",
      code: builtin({
        fuel: 1,
        bytes: LIST_CELL_BYTES,
        inline: { result: "$0.prepend($1)" },
        run: (list: AvaList, item: Value) => list.prepend(item),
      }),
    }),
    given("A").fn("append", "(list: List[A], other: List[A]) => List[A]", {
      doc: "One list followed by another; also written `list ++ other`. Linear in the length of the first.",
      example: "println(append({1}, {2, 3})) -- expect: {1, 2, 3}",
      code: builtin<[AvaList, AvaList]>({
        fuel: (...[list]) => 1 + list.length,
        bytes: (...[list]) => list.length * LIST_CELL_BYTES,
        run: (list, other) => AvaList.of(list.toItems(), other),
      }),
    }),
  ];
}

function listInstances(): LibraryEntry[] {
  const inStep = (body: string): string => `mut these := xs
mut those := ys
while these.length > 0 && those.length > 0
${body}
these := other_items(these)
those := other_items(those)
end while`;
  return [
    given("A :: Eq").instance("Eq", "List[A], List[A]", {
      eq: method(
        "(xs: List[A], ys: List[A]) => Boolean",
        `if xs.length != ys.length then return false end if
${inStep("if !eq(first_item(these), first_item(those)) then return false end if")}
true`,
      ),
    }),
    given("A :: Compare").instance("Compare", "List[A]", {
      compare: method(
        "(xs: List[A], ys: List[A]) => Comparison",
        `${inStep("let order := compare(first_item(these), first_item(those))\nif !order.EqualTo then return order end if")}
compare(xs.length, ys.length)`,
      ),
    }),
    given("A :: HashCode").instance("HashCode", "List[A]", {
      hash_code: method("(xs: List[A]) => Int32", "hash_code(xs.to_array())"),
    }),
    given("A").instance("Semigroup", "List[A]", {
      combine: method("(xs: List[A], ys: List[A]) => List[A]", "append(xs, ys)"),
    }),
  ];
}

/** How many cells `take` and `drop` walk. */
function reach(xs: AvaList, count: number): number {
  return Math.max(0, Math.min(count, xs.length));
}

function reversed(xs: AvaList): AvaList {
  let result = AvaList.EMPTY;
  for (let cell = xs; cell.length > 0; cell = cell.tail) result = result.prepend(cell.head);
  return result;
}

function take(xs: AvaList, count: number): AvaList {
  if (checkCount("take", count) >= xs.length) return xs;
  const items: Value[] = [];
  for (let cell = xs; items.length < count; cell = cell.tail) items.push(cell.head);
  return AvaList.of(items);
}

function drop(xs: AvaList, count: number): AvaList {
  let rest = xs;
  for (let left = reach(xs, checkCount("drop", count)); left > 0; left--) rest = rest.tail;
  return rest;
}
