/** `collections.NonEmptyList` and its namespace. */

import type { LibraryEntry } from "../../model/library-entries.js";
import { Tag } from "../../runtime/values/tags.js";
import { functorInstance, instance, sizedInstance } from "../instances.js";

const SELF = "NonEmptyList[A]";
const XS = "import collections.NonEmptyList\nlet xs := NonEmptyList(1, {2, 3})\n";

export function nonEmptyListType(): LibraryEntry {
  return {
    kind: "definition",
    name: "NonEmptyList",
    tag: Tag.NonEmptyList,
    source: "given A\nrecord NonEmptyList (head: A, tail: List[A])",
    doc: "A list with at least one item. It is a comonad: `extract` gives the head, and `cofmap` sees each suffix.",
    example: `${XS}println(xs.tail) -- expect: {2, 3}`,
  };
}

export function nonEmptyListEntries(): LibraryEntry[] {
  return [
    {
      kind: "function",
      name: "length",
      isProperty: true,
      given: "A",
      signature: `(xs: ${SELF}) => Int32`,
      doc: "The number of items.",
      example: `${XS}println(xs.length) -- expect: 3`,
      code: "xs.tail.length + 1",
    },
    {
      kind: "function",
      name: "map",
      given: "A, B",
      signature: `(xs: ${SELF})(f: (A) => B) => NonEmptyList[B]`,
      doc: "What `f` gives for each item, in order. Linear time.",
      example: `${XS}println(xs.map(x => x * 10).head) -- expect: 10`,
      code: "NonEmptyList(f(xs.head), xs.tail.map(f))",
    },
    {
      kind: "function",
      name: "to_list",
      given: "A",
      signature: `(xs: ${SELF}) => List[A]`,
      doc: "The items as a `List`.",
      example: `${XS}println(xs.to_list()) -- expect: {1, 2, 3}`,
      code: "prepend(xs.tail, xs.head)",
    },
    {
      kind: "function",
      name: "to_array",
      given: "A",
      signature: `(xs: ${SELF}) => Array[A]`,
      doc: "The items as an `Array`. Linear time.",
      example: `${XS}println(xs.to_array()[-1]) -- expect: 3`,
      code: "xs.to_list().to_array()",
    },
    sizedInstance("A", SELF),
    instance("Semigroup", "A", SELF, [
      `combine: (x: ${SELF}, y: ${SELF}) => ${SELF}`,
      "NonEmptyList(x.head, append(x.tail, y.to_list()))",
    ]),
    functorInstance("", (item) => `NonEmptyList[${item}]`),
    instance("CoFlatMap", "", "NonEmptyList", [
      `cofmap: (fa: ${SELF})(f: (${SELF}) => B) => NonEmptyList[B]`,
      `let first := f(fa)
mut others: Array[B] := {}
mut rest := fa.tail
for x in fa.tail
rest := tail(rest)
others.insert(f(NonEmptyList(x, rest)))
end for
NonEmptyList(first, others.to_list())`,
      "A, B",
    ]),
    instance("CoMonad", "", "NonEmptyList", [`extract: (fa: ${SELF}) => A`, "fa.head", "A"]),
  ];
}
