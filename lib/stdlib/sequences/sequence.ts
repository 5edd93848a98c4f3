/** The functions and instances that arrays and lists both have, described once. */

import type { Builtin } from "../../runtime/values/builtin.js";
import { given, method, type LibraryEntry } from "../declare.js";
import { monadInstances, sizedInstance } from "../instances.js";

/** The code that depends on how the items are stored. */
export type SequenceCode = Readonly<
  Record<"reversed" | "sorted" | "sorted_by" | "zip" | "take" | "drop" | "group_by", Builtin | string>
>;

export function sequenceEntries(name: "Array" | "List", code: SequenceCode): LibraryEntry[] {
  const self = `${name}[A]`;
  const xs = `let xs: ${name}[Int32] := {3, 1, 3, 2}\n`;
  const counted = "Fails with `invalid-argument` if `count` is negative.";
  return [
    given("A").fn("reversed", `(xs: ${self}) => ${self}`, {
      doc: "The items from last to first. Linear time.",
      example: `${xs}println(xs.reversed()) -- expect: {2, 3, 1, 3}`,
      code: code.reversed,
    }),
    given("A").fn("sorted", `(xs: ${self}, by: (A, A) => Comparison := compare) => ${self}`, {
      doc: "The items from least to greatest. Equal items keep their order. Takes n log n comparisons at most.",
      example: `${xs}println(xs.sorted()) -- expect: {1, 2, 3, 3}
println(xs.sorted(by := (x, y) => compare(y, x))) -- expect: {3, 3, 2, 1}`,
      code: code.sorted,
    }),
    given("A, K :: Compare").fn("sorted_by", `(xs: ${self}, key: (A) => K) => ${self}`, {
      doc: "Like `sorted`, in the order of what `key` gives. Calls `key` once for each item.",
      example: `${xs}println(xs.sorted_by(x => x % 2)) -- expect: {2, 3, 1, 3}`,
      code: code.sorted_by,
    }),
    given("A, B").fn("zip", `(xs: ${self}, ys: ${name}[B]) => ${name}[(A, B)]`, {
      doc: "The items of both in pairs, as far as the shorter goes. Linear time.",
      example: `${xs}println(xs.zip({"a", "b"})) -- expect: {(3, "a"), (1, "b")}`,
      code: code.zip,
    }),
    given("A").fn("take", `(xs: ${self}, count: Int32) => ${self}`, {
      doc: `The first \`count\` items, or all if there are fewer. ${counted} Linear in the items taken.`,
      example: `${xs}println(xs.take(2)) -- expect: {3, 1}`,
      code: code.take,
    }),
    given("A").fn("drop", `(xs: ${self}, count: Int32) => ${self}`, {
      doc: `All but the first \`count\` items. ${counted} Linear in the items ${name === "List" ? "dropped" : "kept"}.`,
      example: `${xs}println(xs.drop(2)) -- expect: {3, 2}`,
      code: code.drop,
    }),
    given("A, K :: Eq, HashCode").fn("group_by", `(xs: ${self}, key: (A) => K) => Table[K, ${self}]`, {
      doc: "The items, in order, under the keys that `key` gives for them. Linear time.",
      example: `${xs}println(xs.group_by(x => x % 2)) -- expect: {1: {3, 1, 3}, 0: {2}}`,
      code: code.group_by,
    }),
    given("A :: Eq, HashCode").fn("counts", `(xs: ${self}) => Table[A, Int32]`, {
      doc: "How often each item occurs. Linear time.",
      example: `${xs}println(xs.counts()) -- expect: {3: 2, 1: 1, 2: 1}`,
      code: "mut totals: Table[A, Int32] := {}\nfor x in xs\ntotals.bump(x)\nend for\ntotals",
    }),
    given("A :: Eq, HashCode").fn("unique", `(xs: ${self}) => Set[A]`, {
      doc: "Each item once, in the order in which they first occur. Linear time.",
      example: `${xs}println(xs.unique()) -- expect: {3, 1, 2}`,
      code: "xs.to_set()",
    }),
    sizedInstance("A", self),
    given("A :: Show").instance("Show", self, {
      show: method(`(value: ${self}) => String`, `"{" + ", ".join({inspect(x) for x in value}) + "}"`),
    }),
    given("A").instance("Monoid", self, { empty: method(`() => ${self}`, "{}") }),
    ...monadInstances("", (item) => `${name}[${item}]`, "{value}", "{y for x in fa for y in f(x)}"),
  ];
}
