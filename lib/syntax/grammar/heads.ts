/** What may stand before a definition: its documentation, its `given` lines and its visibility. */

import { listOf, separated, steps, type Rule } from "../combinators.js";
import { ParseError } from "../parse-error.js";
import type { Parser } from "../parser.js";
import { recover } from "../recovery.js";
import type { Kind, Token } from "../token.js";
import type { DefinitionHead, Given, NamedType, Visibility } from "../tree.js";
import { parseTypeName, startsTypeName } from "./names.js";
import { namedType } from "./types.js";

export interface Head extends Omit<DefinitionHead, "span"> {
  readonly first: Token;
}

// prettier-ignore
const DEFINITION_KEYWORDS: ReadonlySet<Kind> = new Set<Kind>([
  "export", "given", "fn", "infix", "record", "object", "enum", "type", "alias", "const", "class", "instance",
]);

export function startsDefinition(token: Token): boolean {
  if (token.kind !== "name") return DEFINITION_KEYWORDS.has(token.kind);
  if (token.isWord("internal") || token.isWord("private")) {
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

export function parseHead(parser: Parser): Head {
  const first = parser.token;
  let { doc } = first;
  let visibility: Visibility | undefined;
  let isDamaged = false;
  const givens: Given[] = [];
  for (;;) {
    const { token } = parser;
    doc ??= token.doc;
    if (parser.accept("given")) {
      const { errorCount } = parser;
      recover(parser, () => {
        parseGivens(parser, givens);
      });
      isDamaged ||= parser.errorCount > errorCount;
      parser.accept(";");
    } else if (token.kind === "export" || token.isWord("internal") || token.isWord("private")) {
      if (visibility) {
        parser.complain(
          new ParseError(token, `This definition is \`${visibility}\` already.`, "Keep one of the two."),
        );
      }
      visibility = parser.take().text as Visibility;
    } else return { first, doc, visibility, givens, isDamaged };
  }
}

/** A type parameter, or one more constraint on the one before. */
const givenEntry: Rule<Given | NamedType> = steps((parser) => {
  const first = parser.token;
  const { next } = first;
  if (next.follows(".") || (next.follows("[") && !holdsOnlyStars(next))) return parser.run(namedType);
  const name = parseTypeName(parser);
  const arity = next.follows("[") ? parser.run(stars).items.length : 0;
  const constraints = parser.accept("::") ? [parser.run(namedType)] : [];
  if (parser.at(":"))
    throw new ParseError(parser.token, "A constraint takes two colons.", "Write `given A :: Show`.");
  return { name, arity, constraints, span: parser.spanFrom(first) };
});

const stars = listOf(steps((parser) => parser.take()));
const bracketedGivens = listOf(givenEntry);
const bareGivens = separated(givenEntry, (token) => token.kind === ",");

function holdsOnlyStars(opener: Token): boolean {
  let token = opener.next;
  while (token.isOperator("*") || token.kind === ",") token = token.next;
  return token === opener.partner;
}

function parseGivens(parser: Parser, givens: Given[]): void {
  const first = parser.token;
  const entries = first.isOpener ? parser.run(bracketedGivens).items : parser.run(bareGivens);
  let constraints: NamedType[] | undefined;
  for (const entry of entries) {
    if ("arity" in entry) {
      constraints = [...entry.constraints];
      givens.push({ ...entry, constraints });
    } else if (constraints) constraints.push(entry);
    else {
      const hint = "Write `given A`, `given A :: Show` or `given F[*]`.";
      throw new ParseError(parser.token, "`given` starts with the name of a type parameter.", hint, first);
    }
  }
}

/** The fields that every definition has, once it has been read to its end. */
export function finishHead(parser: Parser, head: Head, isDamaged: boolean): DefinitionHead {
  const { doc, visibility, givens } = head;
  return {
    doc,
    visibility,
    givens,
    isDamaged: isDamaged || head.isDamaged,
    span: parser.spanFrom(head.first),
  };
}

/** Reports `Pair[A]` or `Pair<A>` where a definition's name is given. */
export function refuseTypeParameters({ token }: Parser): void {
  if (!token.follows("[") && !token.isOperator("<")) return;
  throw new ParseError(
    token,
    "Type parameters do not follow the name.",
    "Put them on the line before: `given A, B`.",
  );
}
