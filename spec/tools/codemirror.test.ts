/** What needs no page. spec/browser has the rest. */

import { ensureSyntaxTree, getIndentation, IndentContext } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { classHighlighter, highlightTree } from "@lezer/highlight";
import { expect, test } from "vitest";
import { ava } from "../../lib/codemirror.js";
import { engine, options } from "./support.js";

const stateOf = (doc: string) => EditorState.create({ doc, extensions: ava(engine, options) });

function highlighted(doc: string) {
  const found: string[] = [];
  highlightTree(
    ensureSyntaxTree(stateOf(doc), doc.length, 60_000)!,
    classHighlighter,
    (from, to, classes) => {
      if (classes !== "tok-punctuation")
        found.push(`${doc.slice(from, to)} ${classes.replaceAll("tok-", "")}`);
    },
  );
  return found.join(" | ");
}

test.each([
  ["let x := 5% -- note", "let keyword | x variableName | := operator | 5% number | -- note comment"],
  [
    "event.type(end := true)",
    "event variableName | type propertyName | end variableName | := operator | true bool",
  ],
  [
    '"a $b.c. $(1)\\n$"',
    '"a  string | $ string2 | b variableName | c propertyName | .  string | $( string2 | 1 number | ) string2 | \\n string2 | $" string',
  ],
  ['"""\n-- "if"\n""" if', '""" string | -- "if" string | """ string | if keyword'],
  ['"open\nNone', '"open string | None typeName'],
  ["'$raw' `if`", "'$raw' string | `if` variableName"],
  ["open enum A", "open keyword | enum keyword | A typeName"],
  ["a and not or", "a variableName | and keyword | not keyword | or variableName"],
  ["open + any", "open variableName | + operator | any variableName"],
])("highlights %j", (doc, expected) => {
  expect(highlighted(doc)).toBe(expected);
});

const INDENTED = `import shop.tax.*
given A
class Shape
    fn area: (shape: A) => Float64
    fn describe: (shape: A) => String
        "end"
    end fn
    fn sides: (shape: A) => Int32
end class
fn f: (
    mut xs: Array[Int32],
) => Int32
    let evens := {x for x in xs if x % 2 = 0}
    let sign := if evens.is_empty then 0 else 1
    let size := if sign = 0 then "none"
        else "some"
    for x in xs
        if x > 1 then
            if x = 2 then break end if
            continue
        else if x < 0 then
            event.end
        else
            -- nothing
        end if
    end for
    match sign
        case 0 if true => 1
        case _ =>
            let sum := 1 +
                2
            xs
                .map(x => x)
                .sum()
    end match
end fn
let odd := [x for x in xs if x > 1 and
    x < 9]
let step := (n: Int32) =>
    mut next := n
    next += 1
    if next > 9 then return 0 end if
    next > 1
let fits := a
    and b or
    c
xs.map(x =>
    let y := x
    for z in xs
        println(z)
    end for
    y
)
fork(do
    try
        raise("no")
    catch
        case _ => println(1)
    end try
end do)
1`;

test("indents each line as the manual does", () => {
  const lines = INDENTED.split("\n");
  const indented = lines.map((line, index) => {
    const before = lines
      .slice(0, index)
      .map((each) => `${each}\n`)
      .join("");
    const state = stateOf(before + line.trim());
    ensureSyntaxTree(state, state.doc.length, 60_000);
    return (
      " ".repeat(getIndentation(new IndentContext(state.update().state), before.length) ?? 0) + line.trim()
    );
  });
  expect(indented.join("\n")).toBe(INDENTED);
});

test("a mistake in the options is thrown at once", () => {
  expect(() => ava(engine, { inputs: { order: "Order" as never } })).toThrow('The input "order"');
});
