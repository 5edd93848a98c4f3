/** Statements, heads and brackets that the parser refuses. Some of these patterns would fit right code too. */

import { choice } from "../../../diagnostics/fix.js";
import { itemsOf, outerPieces } from "../pieces.js";
import type { Table, Variant } from "../rules.js";
import { fill, withPrefix, type Holes } from "../templates.js";

export const GRAMMAR: Table = {
  "¶ =": "",
  "if A then B else C end ¶": "if A then B else C",
  "if A then B ¶": withoutElse,
  "if A: B else: C ¶": "if A then B else C",
  "¶ if A: B ¶": "if A then B end if",
  "N % ¶": "N%",
  "N..M": "N.to(M)",
  "[@X]": "X",
  "[@[Z]]": "[Z]",
  "function(Z) { return A }": "(Z) => A",
  "function(Z) { return A; }": "(Z) => A",
  "if A {V} else {Z}": "if A then V else Z end if",
  "if A {V} else": "if A then V else",
  "if A {V}": "if A then V end if",
  "if (A) return B; else": "if A then B else",
  "if (A) return B": "if A then return B end if",
  "if (A) B else C": "if A then B else C",
  "for (const|let|var X of A) {V}": "for X in A V end for",
  "for X in A {V}": "for X in A V end for",
  "while A {V}": "while A V end while",
  "X: Y =": "X: Y :=",
  "¶ else|default|otherwise|_ =>": "case _ =>",
  "¶ X, Y = A": ["let (X, Y) := A", "let [X, Y] := A"],
  "¶ const [Z] =": "let [Z] :=",
  "¶ var": "mut",
  "let mut": "mut",

  "¶ const X =": "let X :=",
  "¶ X ++ ¶": "X += 1",
  "fn|def|function X(Z): A": "fn X: (Z) => A",
  "fn|def|function X(Z) -> A": "fn X: (Z) => A",
  "fn|def|function X(Z) => A": "fn X: (Z) => A",
  "fn|def|function X(): A": "fn X: () => A",
  "fn|def|function X() -> A": "fn X: () => A",
  "fn|def|function X() => A": "fn X: () => A",
  "| X | A": "X => A",
  "({Z}) => A": ({ A, Z }) => `item => ${withPrefix("item.", A, (name) => itemsOf(Z).includes(name))}`,
  "fn(Z) =>": "(Z) =>",
  "match A {Z}": ({ A, Z }) =>
    `match ${A}\n${itemsOf(Z)
      .map((arm) => `    case ${arm}\n`)
      .join("")}end match`,
  "X(.Y)": "X(x => x.Y)",
  "X(Z)": ({ X, Z }) => (Z.includes(";") ? `${X}(${itemsOf(Z, ";").join(", ")})` : undefined),
  "A[?B]": "A.lookup(B)",
  ". N": "0.N",
  "N,M": ({ N, M }) => (/^\d{3}(?:\.\d+)?$/.test(M) && /^\d[\d_]*$/.test(N) ? `${N}_${M}` : undefined),
  "(Z)": ({ Z }) => namedArguments(Z),
};

/** `f(x: 1)`, and `(a: 1, b: 2)` for a record. */
function namedArguments(list: string): string | undefined {
  const items = itemsOf(list);
  const LABEL = /^(\w+)\s*:(?![:=]|\s*[A-Z])/;
  return items.some((item) => LABEL.test(item))
    ? `(${items.map((item) => item.replace(LABEL, "$1 :=")).join(", ")})`
    : undefined;
}

function withoutElse(holes: Holes): Variant[] {
  const { B } = holes;
  const keys = outerPieces(B).map(({ key }) => key);
  if (keys.includes("else") || keys.includes("end")) return [];
  const ending = (title: string, template: string): Variant => choice(title, fill(template, holes));
  if (B === "true" || B === "false") return [fill(`if A then B else ${B === "false"}`, holes)];
  const closed = ending("Close it with `end if`", "if A then B end if");
  const isAction = keys.some((key) => /^(?:[-+*/:]?=|return|break|continue|println)$/.test(key));
  return isAction ? [closed] : [closed, ending("Otherwise give `None`", "if A then Some(B) else None")];
}
