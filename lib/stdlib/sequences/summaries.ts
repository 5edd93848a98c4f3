/** More that arrays, lists, sets and ranges all have: what reports and rules ask of a whole collection. */

import type { FunctionEntry } from "../../model/library-entries.js";
import { given } from "../declare.js";
import type { IterableName, Iteration } from "./iteration.js";

const KEY = "K :: Eq, HashCode";
const LAST_WINS = "Where keys are equal the last item wins; `group_by` keeps them all. Linear time.";

/** `last`, `average`, `join`, `flat_map`, `min_by`, `max_by`, `partition` and `to_table`. */
export function summaryEntries(iteration: Iteration): FunctionEntry[] {
  const { name, item, self, made, keyed, generic, each } = iteration;
  const xs = name === "Range" ? "let xs := 1.to(3)\n" : `let xs: ${name}[Int32] := {1, 2, 3}\n`;
  const extremeBy = (better: string): string => `let items := xs.to_array()
if items.length = 0 then return None end if
mut best := items[1]
mut best_key := key(best)
for i in 2.to(items.length)
let own := key(items[i])
if compare(own, best_key).${better} then
best := items[i]
best_key := own
end if
end for
Some(best)`;
  const byKey = `(xs: ${self}, key: (${item}) => K) => Option[${item}]`;
  const mean = name === "Range" ? "Float64" : "B";
  const backwards = `for i in xs.length.to(1).by(-1)
if f(xs[i]) then return Some(xs[i]) end if
end for
None`;
  return [
    generic().fn("last", `(xs: ${self}, f: (${item}) => Boolean := x => true) => Option[${item}]`, {
      doc: `The last item, or the last for which \`f\` is true, or \`None\`. ${name === "List" || name === "Set" ? "Linear time." : "Stops at that item."}`,
      example: `${xs}println(xs.last()) -- expect: Some(3)\nprintln(xs.last(x => x < 3)) -- expect: Some(2)`,
      code:
        name === "Array" ? backwards : name === "Range" ? "xs.reversed().first(f)" : "xs.to_array().last(f)",
    }),
    generic(name === "Range" ? "" : ", B :: Number, Fractional[A, B]").fn(
      "average",
      `(xs: ${self}) => Option[${mean}]`,
      {
        doc: "The mean, or `None` if there are no items. It keeps its fraction: it is a `Decimal` for `Decimal`, `Int64`, `UInt64` and `BigInt`, and a `Float64` for the other number types. Linear time.",
        example: `${xs}println(xs.filter(x => x > 1).average()) -- expect: Some(2.5)`,
        code: `if xs.is_empty() then return None end if
mut total: ${mean} := 0
${each(`let part: ${mean} := fractional(x)\ntotal += part`)}
let count: ${mean} := from_int(xs.length)
Some(total / count)`,
      },
    ),
    generic(" :: Show").fn("join", `(xs: ${self}, separator: String) => String`, {
      doc: "The items as `show` writes them, with the separator between them. Linear in the result.",
      example: `${xs}println(xs.join(", ")) -- expect: 1, 2, 3`,
      code: "separator.join({show(x) for x in xs})",
    }),
    generic("", `B${keyed}`).fn("flat_map", `(xs: ${self}, f: (${item}) => ${made}[B]) => ${made}[B]`, {
      doc: "The items of all that `f` gives, in order: `xs.map(f).flatten()`. Linear in the result.",
      example: `${xs}println(xs.flat_map(x => {x, -x})) -- expect: {1, -1, 2, -2, 3, -3}`,
      code: "{y for x in xs for y in f(x)}",
    }),
    generic("", "K :: Compare").fn("min_by", byKey, {
      doc: "The first item with the least `key`, or `None` if there are none. Linear time.",
      example: `${xs}println(xs.min_by(x => x % 2)) -- expect: Some(2)`,
      code: extremeBy("LessThan"),
    }),
    generic("", "K :: Compare").fn("max_by", byKey, {
      doc: "The first item with the greatest `key`, or `None` if there are none. Linear time.",
      example: `${xs}println(xs.max_by(x => x % 2)) -- expect: Some(1)`,
      code: extremeBy("GreaterThan"),
    }),
    generic(keyed).fn(
      "partition",
      `(xs: ${self}, f: (${item}) => Boolean) => (${made}[${item}], ${made}[${item}])`,
      {
        doc: "The items for which `f` is true, and the others, each in order. Linear time.",
        example: `${xs}let (odd, even) := xs.partition(x => x % 2 = 1)\nprintln((odd, even)) -- expect: ({1, 3}, {2})`,
        code: `mut kept: Array[${item}] := {}
mut others: Array[${item}] := {}
${each("if f(x) then\nkept.insert(x)\nelse\nothers.insert(x)\nend if")}
(kept.to_${made.toLowerCase()}(), others.to_${made.toLowerCase()}())`,
      },
    ),
    ...(name === "Range" ? [] : [pairsToTable(name)]),
    generic("", KEY).fn("to_table", `(xs: ${self}, key: (${item}) => K) => Table[K, ${item}]`, {
      doc: `Each item under its \`key\`. ${LAST_WINS}`,
      example: `${xs}println(xs.to_table(x => x % 2)) -- expect: {1: 3, 0: 2}`,
      code: "{key(x): x for x in xs}",
    }),
    generic("", KEY, "V").fn(
      "to_table",
      `(xs: ${self}, key: (${item}) => K, value: (${item}) => V) => Table[K, V]`,
      {
        doc: `The \`value\` of each item under its \`key\`. ${LAST_WINS}`,
        example: `${xs}println(xs.to_table(x => x, x => x * x)) -- expect: {1: 1, 2: 4, 3: 9}`,
        code: "{key(x): value(x) for x in xs}",
      },
    ),
  ];
}

function pairsToTable(name: IterableName): FunctionEntry {
  return given(`${KEY}, V`).fn("to_table", `(xs: ${name}[(K, V)]) => Table[K, V]`, {
    doc: `A table of pairs of a key and a value. ${LAST_WINS}`,
    example: `let xs: ${name}[(String, Int32)] := {("a", 1), ("b", 2)}\nprintln(xs.to_table()) -- expect: {"a": 1, "b": 2}`,
    code: "{x._1: x._2 for x in xs}",
  });
}
