/** Patterns, from the tightest to the loosest: names, literals and brackets, then `: Type`, then `|`. */

import { alt_sc, apply, kright, opt_sc, seq, tok } from "typescript-parsec";
import { isCapitalised } from "../../support/characters.js";
import { after, commit, node, onLine, symbol, when, word } from "../combinators.js";
import { inOrder, joined, listOf } from "../lists.js";
import { errorAt, misshapen, type ParseError, reservedWord, unexpected } from "../parse-error.js";
import type { Rule } from "../parser.js";
import { pattern } from "../rules.js";
import type { Token } from "../token.js";
import type { Pattern, TypeNode } from "../tree.js";
import { literal } from "./literals.js";
import { continuesPath, labelBefore, name, path, startsTypeName } from "./names.js";
import { simpleType } from "./types.js";

const part = apply(seq(labelBefore(":="), pattern), ([label, pattern]) => ({ label, pattern }));
const parts = listOf("(", part);

const wildcard = node(word("_"), (_, span): Pattern => ({ kind: "wildcard", span }));

const binding = node(when(isBinding, name), (name, span): Pattern => ({ kind: "binding", name, span }));

const constructor = node(seq(path, opt_sc(onLine(parts))), ([names, args], span): Pattern =>
  args?.isDamaged ? errorAt(span) : { kind: "constructor", path: names, args: args?.items, span },
);

const namePattern = when((token) => token.kind === "name", alt_sc(wildcard, binding, constructor));

const recordOrTuple = node(parts, ({ items, isDamaged }, span, opener): Pattern => {
  if (isDamaged) return errorAt(span);
  const fields = items.flatMap(({ label, pattern }) => (label ? [{ label, pattern }] : []));
  if (fields.length === 0) {
    const patterns = items.map((item) => item.pattern);
    return patterns.length === 1 && patterns[0] ? patterns[0] : { kind: "tuple", items: patterns, span };
  }
  if (fields.length === items.length) return { kind: "record", fields, span };
  const message = "Some parts of this pattern have names, and some have none.";
  throw misshapen(opener, message, "Name them all, as in `(x := 0, y := y)`, or none.");
});

const restItem = node(kright(tok(".."), opt_sc(namePattern)), (found, span, dots): { others: Pattern } => {
  const { token } = dots.parser;
  if (token.kind !== "," || token.next.isCloser) return { others: found ?? { kind: "wildcard", span } };
  throw misshapen(dots, "`..` must come last in a pattern.", "Write `{first, ..rest}`.");
});

function sequenceIn(bracket: "{" | "["): Rule<Pattern> {
  return node(listOf(bracket, alt_sc(restItem, pattern)), (list, span): Pattern => {
    if (list.isDamaged) return errorAt(span);
    const items = list.items.filter((item) => "kind" in item);
    return { kind: "sequence", items, rest: list.items.find((item) => "others" in item)?.others, span };
  });
}

const literalPattern = node(literal, (value, span): Pattern => ({ kind: "literal", value, span }));

const simplePattern = commit(
  alt_sc(namePattern, recordOrTuple, sequenceIn("{"), sequenceIn("["), literalPattern),
  missingPattern,
);

/** In the type of a pattern, a `=>` ends it, and a `|` is part of it only before the name of another type. */
const typeBar = when((token) => startsTypeName(token.next), symbol("|"));
const testedType = joined(simpleType, typeBar, (members, span): TypeNode => ({
  kind: "union",
  members,
  span,
}));

const typedPattern = node(
  inOrder(simplePattern, after(onLine(tok(":")), testedType)),
  ([inner, type], span): Pattern => (type ? { kind: "typed", pattern: inner, type, span } : inner),
);

export const anyPattern: Rule<Pattern> = joined(typedPattern, symbol("|"), (options, span) => {
  return { kind: "alternatives", options, span };
});

/** What `let`, `mut` and `for` declare. */
export const declaredPattern: Rule<Pattern> = apply(simplePattern, asDeclaration);

/** In a declaration, a lone capitalised name is a variable and not a case. */
export function asDeclaration(found: Pattern): Pattern {
  if (found.kind === "tuple") return { ...found, items: found.items.map(asDeclaration) };
  if (found.kind !== "constructor" || found.args || found.path.length > 1) return found;
  const [only] = found.path;
  return only ? { kind: "binding", name: only, span: found.span } : found;
}

function missingPattern(token: Token): ParseError {
  if (token.isKeyword && !token.startsLine && token.kind !== "in") return reservedWord(token);
  const hint = "Patterns look like `total`, `0`, `_`, `(a, b)` or `Some(x)`.";
  return unexpected(token, "a name or a pattern", hint);
}

function isBinding({ text, next }: Token): boolean {
  return !isCapitalised(text) && !next.follows("(") && !continuesPath(next);
}
