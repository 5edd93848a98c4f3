/** Operators, literals and comments that are never Ava, although some of them parse. */

import { choice } from "../../../diagnostics/fix.js";
import { itemsOf } from "../pieces.js";
import type { Table, Variant } from "../rules.js";
import { contentOf, interpolated, stringOf, textOfAll, unescaped } from "../strings.js";
import { fill, type Holes } from "../templates.js";
import { formatted } from "./formats.js";
import { QUERIES } from "./queries.js";
import { durationOf } from "./time.js";

const KEYWORD = /^(?:and|or|not|in|if|then|else|mod|div|true|false|let|return)$/i;

export const SYNTAX: Table = {
  // Comments
  "A K": floorDivision,
  "K ¶": ({ K }) =>
    K.startsWith("/*")
      ? K.slice(2, -2)
          .trim()
          .replace(/^[ *]*/gm, "-- ")
      : K.replace(/^(?:\/+|#+) ?/, "-- "),
  // Ava has no comment that ends within its line, so this one moves to the end.
  "K Z ¶": ({ K, Z }) => (K.startsWith("/*") ? `${Z} ${K}` : undefined),

  // Choices
  "if|iif|iff(A, B, C)": "if A then B else C",
  "IF(A, B)": "if A then B else false",
  "¶ X = A ? B : C ↵": "X := if A then B else C",
  "¶ X = A if B else C ↵": "X := if B then A else C",
  "A ? B : C": "if A then B else C",
  "elif|elseif|elsif": "else if",
  "A if B else C": "if B then A else C",

  "case when A then B when Z end": "if A then B else case when Z end",
  "case when A then B else C end": "if A then B else C",
  "case when A then B end": "if A then Some(B) else None",
  "case A when B then C when Z end": "if A = B then C else case A when Z end",
  "case A when B then C else D end": "if A = B then C else D",
  "case A when B then C end": "if A = B then Some(C) else None",

  // Comparisons
  "===": "=",
  "!==": "!=",
  "<>": "!=",
  "≠": "!=",
  "≤": "<=",
  "=<": "<=",
  "≥": ">=",
  "A is not null|none|undefined|blank": "A != None",
  "A is null|none|undefined|blank": "A = None",
  "A is not empty": "!A.is_empty()",
  "A is empty": "A.is_empty()",
  "A is not distinct from B": "A = B",
  "A is distinct from B": "A != B",
  "A is not B": "A != B",
  "A is string|text": "A.Text",
  "A is B": ["A = B", "A.B"],
  "delete A.X": ({ A, X }) => `${A}.remove("${X}")`,
  "delete A[B]": "A.remove(B)",
  "{...A, Z}": "A ++ {Z}",
  "{...A}": "A",
  "A not between B and C": "A < B or A > C",
  "A between B and C": "A >= B and A <= C",
  "A IN (Z)": ["A in [Z]", "A in Z"],
  "A NOT IN (Z)": ["A not in [Z]", "A not in Z"],
  "A not like B": "!(A like B)",
  "A not ilike B": "!(A ilike B)",
  "A like S": ({ A, S }) => like(A, contentOf(S)),
  "A ilike S": (holes) => like(fill("A.lower()", holes), contentOf(holes.S)?.toLowerCase()),
  "A not regexp|rlike B": "!A.matches(B)",
  "A regexp|rlike B": "A.matches(B)",
  "A ~ B": "A.matches(B)",
  "A =~ B": "A.matches(B)",
  "A !~ B": "!A.matches(B)",
  "A ~* B": 'A.matches("(?i)" + B)',
  "A contains B": "A.has(B)",
  "A equals|eq B": "A = B",
  ...Object.fromEntries(
    ["<", "<=", ">", ">="].flatMap((first) =>
      ["", "="].map((or) => [
        `A ${first} B ${first.charAt(0)}${or} C`,
        `A ${first} B and B ${first.charAt(0)}${or} C`,
      ]),
    ),
  ),

  // Arithmetic
  "**": "^",
  "×": "*",
  "÷": "/",
  "−": "-",
  "–": "-",
  "N(A)": "N * A",
  "N of A": ({ N, A }) => (N.endsWith("%") ? fill("N * A", { N, A }) : undefined),
  "N X": ({ N, X }) => (X.length > 2 ? durationOf(`"${N} ${X}"`) : undefined),
  "$ N": "N",
  "€ N": "N",
  "£ N": "N",

  // Functions
  "A => { return B }": "A => B",
  "A => { return B; }": "A => B",
  "lambda X: A": "X => A",
  "lambda X, Y: A": "(X, Y) => A",
  "X -> A": "X => A",
  "(X, Y) -> A": "(X, Y) => A",
  "A ->> S": "A[S]",
  ...QUERIES,

  // Literals
  "S T": ({ S, T, W }) => (W === S + T ? doubledQuote(S, T) : undefined),
  S: ({ S }) => foreignString(S),
  "null|nil|undefined|none": "None",
  X: ({ X }) => (KEYWORD.test(X) ? X.toLowerCase() : undefined),
  "({Z})": ({ Z }) => objectLiteral(Z),
  "{Z}": ({ Z }) => objectLiteral(Z),
};

/** `//` is taken for Python's division only if what follows it compiles as a divisor. */
function floorDivision({ A, K }: Holes): Variant[] | undefined {
  if (!K.startsWith("//")) return undefined;
  const division = choice("Divide, and drop the fraction", `${A} div ${K.slice(2).trim()}`);
  return [division, choice("Keep it as a comment", `${A} -- ${K.slice(2).trim()}`)];
}

/** SQL's `%` is any text and `_` any character. */
function like(A: string, pattern: string | undefined): string | undefined {
  if (pattern === undefined) return undefined;
  const [, start, middle, end] = /^(%?)([^%_]*)(%?)$/.exec(pattern) ?? [];
  if (middle !== undefined) {
    const test = start ? (end ? "A.has(B)" : "A.ends_with(B)") : end ? "A.starts_with(B)" : "A = B";
    return fill(test, { A, B: stringOf(middle) });
  }
  const regex = pattern.replace(/[^\p{L}\p{N} @-]/gu, (mark) =>
    mark === "%" ? ".*" : mark === "_" ? "." : `\\${mark}`,
  );
  return fill("A.matches_whole(B)", { A, B: stringOf(regex) });
}

/** SQL's `'it''s'` and Excel's `"a ""b"""` are cut into strings that stand side by side. */
function doubledQuote(first: string, second: string): string | undefined {
  const [head, tail] = [contentOf(first), contentOf(second)];
  return head === undefined || tail === undefined ? undefined : stringOf(head + second.charAt(0) + tail);
}

function foreignString(literal: string): string | undefined {
  const content = literal.replace(/^[fr]?.|.$/g, "");
  if (literal.startsWith("f")) {
    return interpolated(
      unescaped(content),
      /\{\{|\}\}|\{([^{}:]+)(?::([^{}]*))?\}/g,
      ([whole, code, format]) => (code === undefined ? stringOf(whole.charAt(0)) : formatted(code, format)),
    );
  }
  if (literal.startsWith("`"))
    return literal.includes("${")
      ? interpolated(unescaped(content), /\$\{([^{}]+)\}/g, ([, code]) => code)
      : undefined;
  if (literal.startsWith("'"))
    return literal.includes("\\'") ? textOfAll([stringOf(unescaped(content))]) : undefined;
  if (!literal.startsWith('"')) return stringOf(content);
  return /(?<!\\)(?:\\\\)*\\[^nrt\\"$u]/.test(literal) ? stringOf(contentOf(literal) ?? "") : undefined;
}

/** `{ total: 1, name }` is a record or a table, where Ava would take `total` for a variable. */
function objectLiteral(list: string): string[] | undefined {
  const fields = itemsOf(list).map((item) =>
    /^(["']?)([A-Za-z_]\w*)\1\s*(?::=?(?!\s*[A-Z][a-z]+\d*$)\s*([^]+))?$/.exec(item),
  );
  if (!fields.every((found) => found !== null) || !fields.some((found) => found[3])) return undefined;
  const written = (form: (name: string, value: string) => string): string =>
    fields.map(([, , name = "", value = name]) => form(name, value)).join(", ");
  return [
    `(${written((name, value) => `${name} := ${value}`)})`,
    `{${written((name, value) => `"${name}": ${value}`)}}`,
  ];
}
