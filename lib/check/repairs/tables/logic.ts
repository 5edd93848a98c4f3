/** Conditions, choices and missing values. */

import { choice } from "../../../diagnostics/fix.js";
import { itemsOf } from "../pieces.js";
import type { Table, Variant } from "../rules.js";
import { contentOf, textOfAll } from "../strings.js";
import { fill, joinedBy, type Holes } from "../templates.js";

const NEGATIONS = ["A@Option = None", 'A@String = ""', "A@Array.is_empty()", "A@Decimal = 0"];

export const LOGIC: Table = {
  "and(Z)": ({ Z }) => joinedBy("and", Z),
  "or(Z)": ({ Z }) => joinedBy("or", Z),
  "xor(A, B)": "A != B",
  "true()": "true",
  "false()": "false",
  "ifs(true, A)": "A",
  "ifs(A, B, Z)": "if A then B else ifs(Z)",
  "ifs(A, B)": "if A then Some(B) else None",
  "switch|decode(A, B, C, D, Z)": "if A = B then C else switch(A, D, Z)",
  "switch|decode(A, B, C, D)": "if A = B then C else D",
  "switch|decode(A, B, C)": "if A = B then Some(C) else None",
  "¶ LET(X, A, B) ¶": "let X := A\nB",
  "¶ LET(X, A, Z) ¶": "let X := A\nLET(Z)",
  "¶ cel.bind(X, A, B) ¶": "let X := A\nB",
  "choose(A, Z)": "[Z][A]",

  "coalesce|ifnull|nvl|isnull|ifna(A, Z)": ({ A, Z }) => [joinedBy("??", `${A}, ${Z}`), A],
  "iferror(A / B, C)": "if B = 0 then C else Decimal(A) / B",
  "iferror(FIND(A, B), C)": "if B.has(A) then B.find(A) else C",
  "iferror(A, B)": "A ?? B",
  "nullif(A, B)": "if A = B then None else Some(A)",
  "isblank|isnull|isna|isnone(A)": ["A@Option = None", "A.is_empty()"],
  "has(A)": "A != None",
  "isnumber|istext(A)": "A@Option != None",
  "bool|boolean(A)": ["A@Boolean", "A@Option != None", "if A then true else false"],
  "!!A": "boolean(A)",
  "!A": NEGATIONS,
  "not A": NEGATIONS,
  "if A = None then B else A": "A ?? B",
  "if A == None then B else A": "A ?? B",
  "if A != None then A else B": "A ?? B",
  "A.orvalue|orelse|unwrapor|getorelse|valueor(B)": "A ?? B",
  "A.hasvalue|ispresent|isdefined|exists()": "A != None",

  "A & B": [
    "concat(A@String, B)",
    "concat(A, B@String)",
    "A@Boolean and B",
    "A.overlap(B)",
    "concat(A@Decimal, B)",
    "concat(A@Option, B)",
  ],
  "|": "||",
  "A = S or T": "A in [S, T]",
  "A == S or T": "A in [S, T]",
  "A = S || T": "A in [S, T]",
  "A == S || T": "A in [S, T]",
  "A or B": ["A ?? B", 'if A@String != "" then A else B@String'],
  "A || B": orElse,
  "A in B": "A in B@Option ?? []",
  "A not in B": "A not in B@Option ?? []",

  "typeof A = S": hasType,
  "typeof A == S": hasType,
  "array.isarray(A)": "A.as_items() != None",
  "A in (Z)": "A in [Z]",
  "A not in (Z)": "A not in [Z]",
  "A = any(B)": "A in B",
  "A in range(B, C)": "A >= B and A < C",
  "¶ X := A ↵": "let X := A",
  "¶ X = A ↵": "X := A",
  "then X = A": "then X := A",
  "else X = A": "else X := A",
  "for X in A": "for X in A@Option ?? []",
  "let [Z] = A": destructured,
  "let [Z] := A": destructured,
  "row.X": "X",
  "X => B": "X >= B",
};

/** In JavaScript `||` gives a default, and in SQL it joins text. A space or a mark beside it shows that it joins. */
function orElse(holes: Holes): Variant[] {
  const { A, B } = holes;
  const [joined, fallback] = [textOfAll([A, B]), fill("A ?? B", holes)];
  if (/^["']/.test(A) || /^\W/.test(contentOf(B) ?? "")) return [joined];
  const choices = [
    choice("Use the second if the first is empty", fill('if A != "" then A else B', holes)),
    choice("Join the two texts", fill("A ++ B", holes)),
  ];
  return [fallback, ...(contentOf(B) !== undefined || A.includes("??") ? choices : choices.toReversed())];
}

/** Only Json has a type that is not known until it is run. */
function hasType({ A, S }: Holes): string | undefined {
  const kind = { string: "text", number: "number", boolean: "boolean" }[contentOf(S) ?? ""];
  return contentOf(S) === "undefined"
    ? fill("A = None", { A })
    : kind && fill(`A.as_${kind}() != None`, { A });
}

/** An array's length is not known when compiling, so its items are taken by their indexes. */
function destructured({ A, Z }: Holes): string {
  const names = itemsOf(Z);
  return `let (${Z}) := (${names.map((_, index) => fill(`A[${index + 1}]`, { A })).join(", ")})`;
}
