/** Patterns. */

import { apply } from "typescript-parsec";
import { isCapitalised } from "../../support/characters.js";
import {
  choice,
  either,
  errorAt,
  listOf,
  node,
  refuse,
  separated,
  steps,
  type Rule,
} from "../combinators.js";
import { ParseError, reservedWord, unexpected } from "../parse-error.js";
import type { Parser } from "../parser.js";
import { pattern } from "../rules.js";
import type { Expression, Name, Pattern, TypeNode } from "../tree.js";
import { booleanLiteral, numberLiteral, startsNumber, stringLiteral } from "./literals.js";
import { parseLabel, parseName, parsePathFrom, startsLabelled, startsTypeName } from "./names.js";
import { simpleType } from "./types.js";

const typedPattern: Rule<Pattern> = steps((parser) => {
  const first = parser.token;
  const inner = parser.run(simplePattern);
  if (!parser.token.follows(":")) return inner;
  parser.take();
  return { kind: "typed", pattern: inner, type: parseTestedType(parser), span: parser.spanFrom(first) };
});

export const anyPattern: Rule<Pattern> = node(
  separated(typedPattern, (token) => token.isOperator("|")),
  (options, span): Pattern => (options.length === 1 ? options[0] : { kind: "alternatives", options, span }),
);

/** A `=>` here ends the pattern, and a `|` is part of the type only before the name of another. */
function parseTestedType(parser: Parser): TypeNode {
  const start = parser.token;
  const first = parser.run(simpleType);
  const members = [first];
  while (parser.token.isOperator("|") && startsTypeName(parser.token.next)) {
    parser.take();
    members.push(parser.run(simpleType));
  }
  return members.length === 1 ? first : { kind: "union", members, span: parser.spanFrom(start) };
}

const parts = listOf(
  steps((parser): { label: Name | undefined; pattern: Pattern } => {
    const label = startsLabelled(parser.token) ? parseLabel(parser) : undefined;
    if (label) parser.take();
    return { label, pattern: parser.run(pattern) };
  }),
);

const namePattern: Rule<Pattern> = steps((parser) => {
  const first = parser.token;
  if (first.isWord("_")) return { kind: "wildcard", span: parser.take().span };
  const name = parseName(parser);
  const path = parsePathFrom(parser, name);
  const list = parser.token.follows("(") ? parser.run(parts) : undefined;
  const span = parser.spanFrom(first);
  if (list?.isDamaged) return errorAt(span);
  if (!list && path.length === 1 && !isCapitalised(name.text)) return { kind: "binding", name, span };
  return { kind: "constructor", path, args: list?.items, span };
});

const bracketedPattern: Rule<Pattern> = steps((parser) => {
  const opener = parser.token;
  const { items, isDamaged } = parser.run(parts);
  const span = parser.spanFrom(opener);
  if (isDamaged) return errorAt(span);
  const fields = items.flatMap(({ label, pattern }) => (label ? [{ label, pattern }] : []));
  const [only] = items;
  if (fields.length === 0) {
    if (only && items.length === 1) return only.pattern;
    return { kind: "tuple", items: items.map((item) => item.pattern), span };
  }
  if (fields.length === items.length) return { kind: "record", fields, span };
  const hint = "Name them all, as in `(x := 0, y := y)`, or none.";
  throw new ParseError(
    parser.token,
    "Some parts of this pattern have names, and some have none.",
    hint,
    opener,
  );
});

const sequenceItems = listOf(
  steps((parser): { isRest: boolean; pattern: Pattern } => {
    const dots = parser.token;
    if (!parser.accept("..")) return { isRest: false, pattern: parser.run(pattern) };
    const rest: Pattern = parser.at("name") ? parser.run(namePattern) : { kind: "wildcard", span: dots.span };
    if (parser.at(",") && parser.token.next.kind !== "}") {
      throw new ParseError(
        parser.token,
        "`..` must come last in a pattern.",
        "Write `{first, ..rest}`.",
        dots,
      );
    }
    return { isRest: true, pattern: rest };
  }),
);

const sequencePattern: Rule<Pattern> = node(sequenceItems, ({ items, isDamaged }, span): Pattern => {
  if (isDamaged) return errorAt(span);
  const rest = items.at(-1)?.isRest ? items.pop()?.pattern : undefined;
  return { kind: "sequence", items: items.map((item) => item.pattern), rest, span };
});

const noPattern = refuse((token) => {
  if (token.kind === "[") {
    return new ParseError(
      token,
      "Ava does not write a list in square brackets.",
      "Use braces: `{first, ..rest}`.",
    );
  }
  if (token.isKeyword && !token.startsLine && token.kind !== "in") return reservedWord(token);
  return unexpected(
    token,
    "a name or a pattern",
    "Patterns look like `total`, `0`, `_`, `(a, b)` or `Some(x)`.",
  );
});

function literal(value: Rule<Expression>): Rule<Pattern> {
  return apply(value, (found): Pattern => ({ kind: "literal", value: found, span: found.span }));
}

/** A pattern with no `|` or type outside its brackets. */
const simplePattern: Rule<Pattern> = choice(
  {
    name: namePattern,
    "(": bracketedPattern,
    "{": sequencePattern,
    number: literal(numberLiteral),
    operator: either(startsNumber, literal(numberLiteral), noPattern),
    true: literal(booleanLiteral),
    false: literal(booleanLiteral),
    string: either(
      (token) => token.parts?.every((part) => typeof part === "string") ?? true,
      literal(stringLiteral),
      refuse((token) => {
        const hint =
          'Compare in a guard, as in `case text if text = "$name"`, or write `\\$` for a dollar sign.';
        return new ParseError(token, "Text in a pattern cannot have a value put into it.", hint);
      }),
    ),
  },
  noPattern,
);

/** What `let`, `mut` and `for` declare. */
export const declaredPattern: Rule<Pattern> = apply(simplePattern, asDeclaration);

/** In a declaration, a lone capitalised name is a variable and not a case. */
export function asDeclaration(found: Pattern): Pattern {
  if (found.kind === "tuple") return { ...found, items: found.items.map(asDeclaration) };
  if (found.kind !== "constructor" || found.args || found.path.length > 1) return found;
  const [name] = found.path;
  return name ? { kind: "binding", name, span: found.span } : found;
}
