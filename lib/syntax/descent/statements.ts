/** Statements: declarations, binds, assignments, loops, nested functions and expressions. */

import { byHand } from "../combinators.js";
import { assignmentSign } from "../grammar/heads.js";
import { startsDefinition } from "../grammar/modifiers.js";
import { lastOfPath, nameOf, startsTypeName } from "../grammar/names.js";
import { asDeclaration, declaredPattern } from "../grammar/patterns.js";
import { describe, errorAt, ParseError, reservedWord, unexpected } from "../parse-error.js";
import type { Parser, Rule } from "../parser.js";
import { guess, recover, recoverNode } from "../recovery.js";
import { expression, pattern, type } from "../rules.js";
import type { Token } from "../token.js";
import type { Expression, Let, Operator, Pattern, Statement } from "../tree.js";
import { parseFor, parseWhile } from "./control.js";
import { parseDefinition } from "./definitions.js";

export function parseStatement(parser: Parser): Statement {
  const { kind } = parser.token;
  if (kind === "let" || kind === "mut") return parseDeclaration(parser);
  if (kind === "while") return parseWhile(parser);
  return kind === "for" ? parseFor(parser) : parseOtherStatement(parser);
}

function parseValue(parser: Parser): Expression {
  return recoverNode(parser, () => parser.run(expression));
}

function parseDeclaration(parser: Parser): Statement {
  const { errorCount } = parser;
  const keyword = parser.token;
  const isMutable = keyword.kind !== "let";
  const start = lacksKeyword(keyword) ? keyword : parser.take().next;
  const head = recover(parser, parseDeclarationHead);
  const last = parser.token;
  const isClean = parser.errorCount === errorCount;
  const value = head && parseValue(parser);
  const span = parser.spanFrom(keyword);
  if (value && isClean) return { kind: "let", isMutable, ...head, value, span };
  const guessed = { pattern: namesBetween(start, last), type: undefined, value: errorAt(span) };
  // `let mut x` is the likeliest mistake in a head, so its variable may be assigned.
  return { kind: "let", isMutable: isMutable || !head, ...guessed, span };
}

/** `total: Int32 := 0`. */
function lacksKeyword(first: Token): boolean {
  if (first.kind !== "name" || !first.next.follows(":")) return false;
  for (let token = first.next; token.clause === first.clause && token.kind !== "eof"; token = token.next) {
    if (token.kind === ":=") return true;
    if (token.isKeyword || token.isCloser) break;
    token = token.partner ?? token;
  }
  return false;
}

const declarationSign = assignmentSign("A variable gets its value at once, as in `let total := 0`.");

function parseDeclarationHead(parser: Parser): Pick<Let, "pattern" | "type"> {
  if (parser.at("mut") && parser.token.next.follows("name")) {
    throw new ParseError(
      parser.token,
      "`mut` stands in place of `let`, not after it.",
      "Write `mut count := 0`.",
    );
  }
  const declared = parser.run(declaredPattern);
  const stated = parser.accept(":") ? parser.run(type) : undefined;
  parser.run(declarationSign);
  return { pattern: declared, type: stated };
}

/** A pattern of the names that a broken declaration seems to declare, so that none is reported as unknown. */
function namesBetween(first: Token, last: Token): Pattern {
  const items = new Map<string, Pattern>();
  for (let token = first; token !== last && token.kind !== "eof"; token = token.next) {
    if (token.kind === ":=" || token.kind === "=>" || token.isOperator("=")) break;
    if (token.kind !== "name" || token.isWord("_") || (token !== first && startsTypeName(token))) continue;
    items.set(token.text, { kind: "binding", name: nameOf(token), span: token.span });
  }
  const [only = errorAt(first.span)] = items.values();
  return items.size > 1 ? { kind: "tuple", items: [...items.values()], span: first.span } : only;
}

const LET_OR_MUT = "Write `let` for a value that stays the same, or `mut` for one that changes.";

/** `val x := 1`. With `=`, any but a well-known word may be a call, as in `double x = 4`. */
function isFalseKeyword(first: Token): boolean {
  if (first.kind !== "name" || !first.next.follows("name")) return false;
  const sign = first.next.next;
  return (
    sign.follows(":=") || lacksKeyword(first.next) || (first.isWord("var") && [":", "="].includes(sign.text))
  );
}

function parseOtherStatement(parser: Parser): Statement {
  const first = parser.token;
  if (startsDefinition(first)) return parseNestedDefinition(parser);
  if (isFalseKeyword(first)) {
    const message = first.isWord("var")
      ? "Ava has no `var`."
      : `${describe(first)} does not declare a variable.`;
    parser.complain(new ParseError(first, message, LET_OR_MUT));
    return parseDeclaration(parser);
  }
  const bound = mayStartBind(first) ? guess(parser, bindHead) : undefined;
  if (bound) return { kind: "bind", pattern: bound, value: parseValue(parser), span: parser.spanFrom(first) };
  if (first === parser.statementStart && lacksKeyword(first)) {
    parser.complain(new ParseError(first, "This line needs `let` or `mut` before it.", LET_OR_MUT));
    return parseDeclaration(parser);
  }
  const target = parser.run(expression);
  const sign = parser.token;
  if (sign.kind !== ":=" && sign.kind !== "update") return target;
  parser.take();
  const operator: Operator | undefined =
    sign.kind === "update" ? { kind: "operator", text: sign.text.slice(0, -1), span: sign.span } : undefined;
  return { kind: "assign", target, operator, value: parser.run(expression), span: parser.spanFrom(first) };
}

/** A quick look, so that few statements are read twice: something shaped like a pattern, then `<-` or a type. */
function mayStartBind(first: Token): boolean {
  let last: Token | undefined = first;
  if (first.isOpener) last = first.partner;
  else if (first.kind !== "name") return false;
  else if (startsTypeName(first)) {
    last = lastOfPath(first);
    if (last.next.follows("(")) last = last.next.partner;
  }
  return last !== undefined && (isBindArrow(last.next) || last.next.follows(":"));
}

const bindHead: Rule<Pattern> = byHand((parser) => {
  const found = parser.run(pattern);
  if (!isBindArrow(parser.token)) throw unexpected(parser.token, "`<-`", "Write `name <- action`.");
  parser.token = parser.token.next.next;
  return asDeclaration(found);
});

/** The lexer splits `<-`, since anywhere else it is a comparison with a negative number. */
function isBindArrow(token: Token): boolean {
  return token.isOperator("<") && token.next.isTouching && token.next.isOperator("-");
}

function parseNestedDefinition(parser: Parser): Statement {
  const first = parser.token;
  refuseKeywordAsName(first);
  const found = parseDefinition(parser);
  if (found?.kind === "function" && !found.isInfix && found.visibility === undefined) return found;
  if (found) {
    const hint =
      found.kind === "constant" ? "Write `let` here." : "Move it out, to the top level of the file.";
    parser.isUnbalanced = true;
    parser.complain(new ParseError(first, "This definition cannot stand inside a block.", hint));
    parser.misplaced.push(found);
  }
  return errorAt(parser.spanFrom(first));
}

/** Tells `type = "gift"` from a broken definition. */
export function refuseKeywordAsName(first: Token): void {
  const { kind } = first.next;
  if (first.isKeyword && first.kind !== "infix" && (kind === "operator" || kind === "." || kind === ":=")) {
    throw reservedWord(first);
  }
}
