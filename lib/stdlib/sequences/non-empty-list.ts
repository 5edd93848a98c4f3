/** `collections.NonEmptyList` and its namespace. */

import { Tag } from "../../runtime/values/tags.js";
import { definition, given, instance, method, type LibraryEntry } from "../declare.js";
import { functorInstance, sizedInstance } from "../instances.js";

const SELF = "NonEmptyList[A]";
const XS = "import collections.NonEmptyList\nlet xs := NonEmptyList(1, {2, 3})\n";

export function nonEmptyListType(): LibraryEntry {
  return definition("NonEmptyList", {
    doc: "A list with at least one item. It is a comonad: `extract` gives the head, and `cofmap` sees each suffix.",
    example: `${XS}println(xs.tail) -- expect: {2, 3}`,
    source: "given A\nrecord NonEmptyList (head: A, tail: List[A])",
    tag: Tag.NonEmptyList,
  });
}

export function nonEmptyListEntries(): LibraryEntry[] {
  return [
    given("A").property("length", `(xs: ${SELF}) => Int32`, {
      doc: "The number of items.",
      example: `${XS}println(xs.length) -- expect: 3`,
      code: "xs.tail.length + 1",
    }),
    given("A, B").fn("map", `(xs: ${SELF})(f: (A) => B) => NonEmptyList[B]`, {
      doc: "What `f` gives for each item, in order. Linear time.",
      example: `${XS}println(xs.map(x => x * 10).head) -- expect: 10`,
      code: "NonEmptyList(f(xs.head), xs.tail.map(f))",
    }),
    given("A").fn("to_list", `(xs: ${SELF}) => List[A]`, {
      doc: "The items as a `List`.",
      example: `${XS}println(xs.to_list()) -- expect: {1, 2, 3}`,
      code: "prepend(xs.tail, xs.head)",
    }),
    given("A").fn("to_array", `(xs: ${SELF}) => Array[A]`, {
      doc: "The items as an `Array`. Linear time.",
      example: `${XS}println(xs.to_array()[-1]) -- expect: 3`,
      code: "xs.to_list().to_array()",
    }),
    sizedInstance("A", SELF),
    given("A").instance("Semigroup", SELF, {
      combine: method(
        `(x: ${SELF}, y: ${SELF}) => ${SELF}`,
        "NonEmptyList(x.head, append(x.tail, y.to_list()))",
      ),
    }),
    functorInstance("", (item) => `NonEmptyList[${item}]`),
    instance("CoFlatMap", "NonEmptyList", {
      cofmap: given("A, B").method(
        `(fa: ${SELF})(f: (${SELF}) => B) => NonEmptyList[B]`,
        `let first := f(fa)
mut others: Array[B] := {}
mut rest := fa.tail
for x in fa.tail
rest := tail(rest)
others.insert(f(NonEmptyList(x, rest)))
end for
NonEmptyList(first, others.to_list())`,
      ),
    }),
    instance("CoMonad", "NonEmptyList", { extract: given("A").method(`(fa: ${SELF}) => A`, "fa.head") }),
  ];
}
