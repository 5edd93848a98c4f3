/** The functions and instances that arrays and lists both have, described once. */

import type { Builtin } from "../../runtime/values/builtin.js";
import { fn, given, method, type LibraryEntry } from "../declare.js";
import { localeCheck } from "../locales/locale.js";
import { monadInstances, sizedInstance } from "../instances.js";
import { iterationOf } from "./iteration.js";

/** The code that depends on how the items are stored. */
export type SequenceCode = Readonly<
  Record<
    "reversed" | "sorted" | "sorted_by" | "zip" | "take" | "drop" | "chunks" | "group_by",
    Builtin | string
  >
>;

export function sequenceEntries(name: "Array" | "List", code: SequenceCode): LibraryEntry[] {
  const { self, each } = iterationOf(name);
  const tested = `(xs: ${self}, f: (A) => Boolean) => ${self}`;
  const untilFalse = (cut: string): string =>
    `mut passed := 0\n${each(`if !f(x) then return xs.${cut}(passed) end if\npassed += 1`)}`;
  const xs = `let xs: ${name}[Int32] := {3, 1, 3, 2}\n`;
  const counted = "Fails with `invalid-argument` if `count` is negative.";
  const localised =
    "Fails with `invalid-argument` if the locale is unknown. Takes n log n comparisons at most.";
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
    given("A :: Compare").fn("sorted_descending", `(xs: ${self}) => ${self}`, {
      doc: "Like `sorted`, from greatest to least. Equal items still keep their order.",
      example: `${xs}println(xs.sorted_descending()) -- expect: {3, 3, 2, 1}`,
      code: "xs.reversed().sorted().reversed()",
    }),
    given("A, K :: Compare").fn("sorted_by_descending", `(xs: ${self}, key: (A) => K) => ${self}`, {
      doc: "Like `sorted_by`, from the greatest key to the least. Items with equal keys still keep their order.",
      example: `${xs}println(xs.sorted_by_descending(x => x % 2)) -- expect: {3, 1, 3, 2}`,
      code: "xs.reversed().sorted_by(key).reversed()",
    }),
    fn("locale_sorted", `(xs: ${name}[String], locale: String) => ${name}[String]`, {
      doc: `The texts in the order of \`String.locale_compare\`. ${localised}`,
      example: `let xs: ${name}[String] := {"Zoe", "émile", "adam"}
println(xs.locale_sorted("fr")) -- expect: {"adam", "émile", "Zoe"}`,
      literals: [localeCheck()],
      code: "xs.locale_sorted_by(x => x, locale)",
    }),
    given("A").fn("locale_sorted_by", `(xs: ${self}, key: (A) => String, locale: String) => ${self}`, {
      doc: `Like \`locale_sorted\`, in the order of the texts that \`key\` gives. ${localised}`,
      example: `${xs}println(xs.locale_sorted_by(x => {"b", "Ä", "C"}[x], "de")) -- expect: {2, 1, 3, 3}`,
      literals: [localeCheck()],
      // The first line checks the locale even if there is nothing to compare.
      code: `let _ := "".locale_compare("", locale)
xs.map(x => (key(x), x)).sorted((a, b) => a._1.locale_compare(b._1, locale)).map(pair => pair._2)`,
    }),
    given("A :: Eq").fn("index_of", `(xs: ${self}, item: A) => Option[Int32]`, {
      doc: "The position, from 1, of the first item equal to `item`, or `None`. Linear time.",
      example: `${xs}println(xs.index_of(3)) -- expect: Some(1)\nprintln(xs.index_of(9)) -- expect: None`,
      code: `mut at := 0\n${each("at += 1\nif eq(x, item) then return Some(at) end if")}\nNone`,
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
    given("A").fn("take_while", tested, {
      doc: "The items before the first for which `f` is false. Linear in the items taken.",
      example: `${xs}println(xs.take_while(x => x != 2)) -- expect: {3, 1, 3}`,
      code: `${untilFalse("take")}\nxs`,
    }),
    given("A").fn("drop_while", tested, {
      doc: "The items from the first for which `f` is false. Linear time.",
      example: `${xs}println(xs.drop_while(x => x > 1)) -- expect: {1, 3, 2}`,
      code: `${untilFalse("drop")}\n{}`,
    }),
    given("A").fn("chunks", `(xs: ${self}, size: Int32) => ${name}[${self}]`, {
      doc: "The items in runs of `size`, of which the last may be shorter. Fails with `invalid-argument` if `size` is below 1. Linear time.",
      example: `${xs}println(xs.chunks(3)) -- expect: {{3, 1, 3}, {2}}`,
      code: code.chunks,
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
    given("A, K :: Eq, HashCode").fn("unique_by", `(xs: ${self}, key: (A) => K) => ${self}`, {
      doc: "The first item with each `key`, in order. Linear time.",
      example: `${xs}println(xs.unique_by(x => x % 2)) -- expect: {3, 2}`,
      code: `mut firsts: Table[K, A] := {}
for x in xs
let label := key(x)
if !firsts.has(label) then firsts.set(label, x) end if
end for
firsts.values.to_${name.toLowerCase()}()`,
    }),
    sizedInstance("A", self),
    given("A :: Show").instance("Show", self, {
      show: method(`(value: ${self}) => String`, `"{" + ", ".join({inspect(x) for x in value}) + "}"`),
    }),
    given("A").instance("Monoid", self, { empty: method(`() => ${self}`, "{}") }),
    ...monadInstances("", (item) => `${name}[${item}]`, "{value}", "{y for x in fa for y in f(x)}"),
  ];
}
