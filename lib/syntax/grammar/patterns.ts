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
  type Parser,
} from "../combinators.js";
import { Mistake, reservedWord, unexpected } from "../mistakes.js";
import type { Reader } from "../reader.js";
import { pattern } from "../rules.js";
import type { Expression, Name, Pattern, TypeNode } from "../tree.js";
import { booleanLiteral, numberLiteral, startsNumber, stringLiteral } from "./literals.js";
import { readLabel, readName, readPathFrom, startsLabelled, startsTypeName } from "./names.js";
import { simpleType } from "./types.js";

const typedPattern: Parser<Pattern> = steps((reader) => {
  const first = reader.token;
  const inner = reader.read(simplePattern);
  if (!reader.token.follows(":")) return inner;
  reader.take();
  return { kind: "typed", pattern: inner, type: readTestedType(reader), span: reader.spanFrom(first) };
});

export const anyPattern: Parser<Pattern> = node(
  separated(typedPattern, (token) => token.isOperator("|")),
  (options, span): Pattern => (options.length === 1 ? options[0] : { kind: "alternatives", options, span }),
);

/** A `=>` here ends the pattern, and a `|` is part of the type only before the name of another. */
function readTestedType(reader: Reader): TypeNode {
  const start = reader.token;
  const first = reader.read(simpleType);
  const members = [first];
  while (reader.token.isOperator("|") && startsTypeName(reader.token.next)) {
    reader.take();
    members.push(reader.read(simpleType));
  }
  return members.length === 1 ? first : { kind: "union", members, span: reader.spanFrom(start) };
}

const parts = listOf(
  steps((reader): { label: Name | undefined; pattern: Pattern } => {
    const label = startsLabelled(reader.token) ? readLabel(reader) : undefined;
    if (label) reader.take();
    return { label, pattern: reader.read(pattern) };
  }),
);

const namePattern: Parser<Pattern> = steps((reader) => {
  const first = reader.token;
  if (first.isWord("_")) return { kind: "wildcard", span: reader.take().span };
  const name = readName(reader);
  const path = readPathFrom(reader, name);
  const list = reader.token.follows("(") ? reader.read(parts) : undefined;
  const span = reader.spanFrom(first);
  if (list?.isDamaged) return errorAt(span);
  if (!list && path.length === 1 && !isCapitalised(name.text)) return { kind: "binding", name, span };
  return { kind: "constructor", path, args: list?.items, span };
});

const bracketedPattern: Parser<Pattern> = steps((reader) => {
  const opener = reader.token;
  const { items, isDamaged } = reader.read(parts);
  const span = reader.spanFrom(opener);
  if (isDamaged) return errorAt(span);
  const fields = items.flatMap(({ label, pattern }) => (label ? [{ label, pattern }] : []));
  const [only] = items;
  if (fields.length === 0) {
    if (only && items.length === 1) return only.pattern;
    return { kind: "tuple", items: items.map((item) => item.pattern), span };
  }
  if (fields.length === items.length) return { kind: "record", fields, span };
  const hint = "Name them all, as in `(x := 0, y := y)`, or none.";
  throw new Mistake(reader.token, "Some parts of this pattern have names, and some have none.", hint, opener);
});

const sequenceItems = listOf(
  steps((reader): { isRest: boolean; pattern: Pattern } => {
    const dots = reader.token;
    if (!reader.accept("..")) return { isRest: false, pattern: reader.read(pattern) };
    const rest: Pattern = reader.at("name")
      ? reader.read(namePattern)
      : { kind: "wildcard", span: dots.span };
    if (reader.at(",") && reader.token.next.kind !== "}") {
      throw new Mistake(reader.token, "`..` must come last in a pattern.", "Write `{first, ..rest}`.", dots);
    }
    return { isRest: true, pattern: rest };
  }),
);

const sequencePattern: Parser<Pattern> = node(sequenceItems, ({ items, isDamaged }, span): Pattern => {
  if (isDamaged) return errorAt(span);
  const rest = items.at(-1)?.isRest ? items.pop()?.pattern : undefined;
  return { kind: "sequence", items: items.map((item) => item.pattern), rest, span };
});

const noPattern = refuse((token) => {
  if (token.kind === "[") {
    return new Mistake(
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

function literal(value: Parser<Expression>): Parser<Pattern> {
  return apply(value, (found): Pattern => ({ kind: "literal", value: found, span: found.span }));
}

/** A pattern with no `|` or type outside its brackets. */
const simplePattern: Parser<Pattern> = choice(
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
        return new Mistake(token, "Text in a pattern cannot have a value put into it.", hint);
      }),
    ),
  },
  noPattern,
);

/** What `let`, `mut` and `for` declare. */
export const declaredPattern: Parser<Pattern> = apply(simplePattern, asDeclaration);

/** In a declaration, a lone capitalised name is a variable and not a case. */
export function asDeclaration(found: Pattern): Pattern {
  if (found.kind === "tuple") return { ...found, items: found.items.map(asDeclaration) };
  if (found.kind !== "constructor" || found.args || found.path.length > 1) return found;
  const [name] = found.path;
  return name ? { kind: "binding", name, span: found.span } : found;
}
