/** What may stand before a definition's keyword: its `given` lines and its visibility. */

import { alt_sc, apply, opt_sc, seq, tok } from "typescript-parsec";
import { after, node, onLine, past, symbol, when, word } from "../combinators.js";
import { listOf, recovering, separated } from "../lists.js";
import { misshapen, ParseError } from "../parse-error.js";
import type { Rule } from "../parser.js";
import type { Kind, Token } from "../token.js";
import type { Given, NamedType, Visibility } from "../tree.js";
import { startsTypeName, typeName } from "./names.js";
import { namedType } from "./types.js";

export const visibility: Rule<Visibility> = node(
  alt_sc(tok("export"), word("internal"), word("private")),
  (_, __, { text }) => text as Visibility,
);

/** A stray comma counts as a star. */
const stars = listOf("[", alt_sc(symbol("*"), tok(",")));

const typeParameter = node(
  seq(typeName, opt_sc(onLine(stars)), after(tok("::"), namedType)),
  ([name, holes, bound], span, { parser: { token } }) => {
    if (token.kind === ":")
      throw new ParseError(token, "A constraint takes two colons.", "Write `given A :: Show`.");
    return { name, arity: holes?.items.length ?? 0, constraints: bound ? [bound] : [], span };
  },
);

/** A type parameter, or one more constraint on the one before. */
const entry = alt_sc(when(startsConstraint, namedType), typeParameter);

const list = alt_sc(listOf("(", entry), listOf("[", entry), listOf("{", entry));
const bracketed = apply(list, ({ items }) => items);
const entries = alt_sc(bracketed, separated(entry, tok(",")));

const givens = node(entries, (all, _, first): Given[] => {
  const found: (Given & { readonly constraints: NamedType[] })[] = [];
  for (const item of all) {
    if ("arity" in item) found.push(item);
    else if (found.length > 0) found.at(-1)?.constraints.push(item);
    else {
      const hint = "Write `given A`, `given A :: Show` or `given F[*]`.";
      throw misshapen(first, "`given` starts with the name of a type parameter.", hint);
    }
  }
  return found;
});

export const givenLine = past(tok("given"), recovering(givens));

/** A dotted name, or one with type arguments where a type parameter would have stars. */
function startsConstraint({ next }: Token): boolean {
  if (!next.follows("[")) return next.follows(".");
  let token = next.next;
  while (token.isOperator("*") || token.kind === ",") token = token.next;
  return token !== next.partner;
}

// prettier-ignore
const DEFINITION_KEYWORDS: ReadonlySet<Kind> = new Set<Kind>([
  "export", "given", "fn", "infix", "record", "object", "enum", "type", "alias", "const", "class", "instance",
]);

export function isVisibility(token: Token): boolean {
  return token.kind === "export" || token.isWord("internal") || token.isWord("private");
}

export function startsDefinition(token: Token): boolean {
  if (token.kind !== "name") return DEFINITION_KEYWORDS.has(token.kind);
  if (isVisibility(token)) {
    const { next } = token;
    return !next.startsLine && (DEFINITION_KEYWORDS.has(next.kind) || startsWithSpecialWord(next));
  }
  return startsWithSpecialWord(token);
}

function startsWithSpecialWord(token: Token): boolean {
  const { next } = token;
  if (next.startsLine) return false;
  if (token.isWord("open")) return next.kind === "enum";
  if (token.isWord("effect")) return next.kind === "name" && next.next.kind === ":";
  return token.isWord("extend") && startsTypeName(next);
}
