/** The functions that arrays, lists, sets and ranges all have, described once. */

import type { FunctionEntry } from "../../model/library-entries.js";
import type { Builtin } from "../../runtime/values/builtin.js";
import { iterationOf, type IterableName } from "./iteration.js";
import { summaryEntries } from "./summaries.js";

/** What a type does better than a loop would, by the function's name. */
export type Overrides = Readonly<Record<string, Partial<Pick<FunctionEntry, "given" | "code" | "doc">>>>;

/**
 * `length`, `is_empty`, `has`, `map`, `filter`, `fold`, `any`, `all`, `count`, `sum`, `minimum`, `maximum`,
 * `first`, `to_array`, `to_list`, `to_set` and the summaries. In a body, the collection is `xs`.
 */
export function iterableEntries(name: IterableName, length: Builtin, overrides: Overrides): FunctionEntry[] {
  const isRange = name === "Range";
  const iteration = iterationOf(name);
  const { item, self, made, keyed, generic, each } = iteration;
  const tested = `(xs: ${self}, f: (${item}) => Boolean)`;
  const xs = isRange ? "let xs := 1.to(3)\n" : `let xs: ${name}[Int32] := {1, 2, 3}\n`;
  const extreme = (better: string): string => `if xs.length = 0 then return None end if
mut best := ${{ Array: "xs[1]", List: "first_item(xs)", Set: "xs.items[1]", Range: "xs.start" }[name]}
${each(`if compare(x, best).${better} then best := x end if`)}
Some(best)`;
  const conversion = (target: IterableName, constraints: string, code: string): FunctionEntry =>
    generic(constraints).fn(`to_${target.toLowerCase()}`, `(xs: ${self}) => ${target}[${item}]`, {
      doc:
        target === name
          ? "The collection itself."
          : `The items as a new \`${target}\`, in order. Linear time.`,
      example: `${xs}println(xs.to_${target.toLowerCase()}()) -- expect: {1, 2, 3}`,
      code: target === name ? "xs" : code,
    });

  const entries = [
    generic().property("length", `(xs: ${self}) => Int32`, {
      doc: "The number of items.",
      example: `${xs}println(xs.length) -- expect: 3`,
      code: length,
    }),
    generic().fn("is_empty", `(xs: ${self}) => Boolean`, {
      doc: "Whether there are no items.",
      example: `${xs}println(xs.is_empty()) -- expect: false`,
      code: "xs.length = 0",
    }),
    generic(keyed || " :: Eq").fn("has", `(xs: ${self}, item: ${item}) => Boolean`, {
      doc: "Whether `item` is one of the items; also written `item in xs`. Linear time.",
      example: `${xs}println(xs.has(2)) -- expect: true\nprintln(4 in xs) -- expect: false`,
      code: `${each("if eq(x, item) then return true end if")}\nfalse`,
    }),
    generic("", `B${keyed}`).fn("map", `(xs: ${self})(f: (${item}) => B) => ${made}[B]`, {
      doc: "What `f` gives for each item, in order. Linear time.",
      example: `${xs}println(xs.map(x => x * 10)) -- expect: {10, 20, 30}`,
      code: "{f(x) for x in xs}",
    }),
    generic(keyed).fn("filter", `${tested} => ${made}[${item}]`, {
      doc: "The items for which `f` is true, in order. Linear time.",
      example: `${xs}println(xs.filter(x => x != 2)) -- expect: {1, 3}`,
      code: "{x for x in xs if f(x)}",
    }),
    generic("", "B").fn("fold", `(xs: ${self}, start: B, f: (B, ${item}) => B) => B`, {
      doc: "Gives `f` the result so far, at first `start`, and each item in turn. Linear time.",
      example: `${xs}println(xs.fold(0, (total, x) => total * 10 + x)) -- expect: 123`,
      code: `mut result := start\n${each("result := f(result, x)")}\nresult`,
    }),
    generic().fn("any", `${tested} => Boolean`, {
      doc: "Whether `f` is true for some item. Stops at the first such item.",
      example: `${xs}println(xs.any(x => x > 2)) -- expect: true`,
      code: `${each("if f(x) then return true end if")}\nfalse`,
    }),
    generic().fn("all", `${tested} => Boolean`, {
      doc: "Whether `f` is true for every item. Stops at the first item for which it is false.",
      example: `${xs}println(xs.all(x => x > 2)) -- expect: false`,
      code: `${each("if !f(x) then return false end if")}\ntrue`,
    }),
    generic().fn("count", `${tested} => Int32`, {
      doc: "The number of items for which `f` is true. Linear time.",
      example: `${xs}println(xs.count(x => x > 1)) -- expect: 2`,
      code: `mut total := 0\n${each("if f(x) then total += 1 end if")}\ntotal`,
    }),
    generic(" :: Number").fn("sum", `(xs: ${self}) => ${item}`, {
      doc: "The items added up, or 0 if there are none. Fails with `overflow` as `+` does. Linear time.",
      example: `${xs}println(xs.sum()) -- expect: 6`,
      code: `mut total: ${item} := 0\n${each("total += x")}\ntotal`,
    }),
    generic(" :: Compare").fn("minimum", `(xs: ${self}) => Option[${item}]`, {
      doc: "The first of the least items, or `None` if there are none. Linear time.",
      example: `${xs}println(xs.minimum()) -- expect: Some(1)`,
      code: extreme("LessThan"),
    }),
    generic(" :: Compare").fn("maximum", `(xs: ${self}) => Option[${item}]`, {
      doc: "The first of the greatest items, or `None` if there are none. Linear time.",
      example: `${xs}println(xs.maximum()) -- expect: Some(3)`,
      code: extreme("GreaterThan"),
    }),
    generic().fn("first", `(xs: ${self}, f: (${item}) => Boolean := x => true) => Option[${item}]`, {
      doc: "The first item, or the first for which `f` is true, or `None`. Stops at that item.",
      example: `${xs}println(xs.first()) -- expect: Some(1)\nprintln(xs.first(x => x > 1)) -- expect: Some(2)`,
      code: `${each("if f(x) then return Some(x) end if")}\nNone`,
    }),
    ...summaryEntries(iteration),
    conversion("Array", "", "{x for x in xs}"),
    conversion("List", "", "List.from_items(xs.to_array())"),
    conversion("Set", name === "Set" ? "" : " :: Eq, HashCode", "Set.from_items(xs.to_array())"),
  ];
  if (!isRange) {
    entries.push(
      generic(keyed).fn("present", `(xs: ${name}[Option[A]]) => ${self}`, {
        doc: "What the options hold, in order, leaving out each `None`. Linear time.",
        example: `let xs: ${name}[Option[Int32]] := {3, None, 9}\nprintln(xs.present()) -- expect: {3, 9}`,
        code: `mut found: Array[A] := {}
${each("match x\ncase Some(value) => found.insert(value)\ncase None => ()\nend match")}
found.to_${name.toLowerCase()}()`,
      }),
    );
  }
  return entries.map((entry) => ({ ...entry, ...overrides[entry.name] }));
}
