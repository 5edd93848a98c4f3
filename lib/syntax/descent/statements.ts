/** Statements: declarations, binds, assignments, loops, nested functions and expressions. */

import { choice, errorAt, guess, recovering, steps, type Rule } from "../combinators.js";
import { describe, ParseError, reservedWord, unexpected } from "../parse-error.js";
import type { Parser } from "../parser.js";
import { recover } from "../recovery.js";
import { definition, expression, pattern, type } from "../rules.js";
import type { Token } from "../token.js";
import type { Let, Operator, Pattern, Statement } from "../tree.js";
import { forLoop, whileLoop } from "./control.js";
import { startsDefinition } from "../grammar/heads.js";
import { lastOfPath, nameOf, startsTypeName } from "../grammar/names.js";
import { asDeclaration, declaredPattern } from "../grammar/patterns.js";

const value = recovering(expression, errorAt);

const declaration: Rule<Statement> = steps((parser) => {
  const { errorCount } = parser;
  const keyword = parser.token;
  const isMutable = keyword.kind !== "let";
  const start = lacksKeyword(keyword) ? keyword : parser.take().next;
  const head = recover(parser, parseDeclarationHead);
  if (head instanceof ParseError) {
    const span = parser.spanFrom(keyword);
    const declared = namesBetween(start, parser.token);
    // `let mut x` is the likeliest mistake, so its variable may be assigned.
    return { kind: "let", isMutable: true, pattern: declared, type: undefined, value: errorAt(span), span };
  }
  const last = parser.token;
  const isClean = parser.errorCount === errorCount;
  const found = parser.run(value);
  const span = parser.spanFrom(keyword);
  if (isClean) return { kind: "let", isMutable, ...head, value: found, span };
  return {
    kind: "let",
    isMutable,
    pattern: namesBetween(start, last),
    type: undefined,
    value: errorAt(span),
    span,
  };
});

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
  parseAssignmentSign(parser, "A variable gets its value at once, as in `let total := 0`.");
  return { pattern: declared, type: stated };
}

/** `:=`, for which `=` is accepted. */
export function parseAssignmentSign(parser: Parser, hint: string): void {
  if (!parser.at(":=") && !parser.token.isOperator("=")) throw unexpected(parser.token, "`:=`", hint);
  parser.take();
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

const otherStatement: Rule<Statement> = steps((parser) => {
  const first = parser.token;
  if (startsDefinition(first)) return parseNestedDefinition(parser);
  if (isFalseKeyword(first)) {
    const message = first.isWord("var")
      ? "Ava has no `var`."
      : `${describe(first)} does not declare a variable.`;
    parser.complain(new ParseError(first, message, LET_OR_MUT));
    return parser.run(declaration);
  }
  const bound = mayStartBind(first) ? guess(parser, bindHead) : undefined;
  if (bound) return { kind: "bind", pattern: bound, value: parser.run(value), span: parser.spanFrom(first) };
  if (first === parser.statementStart && lacksKeyword(first)) {
    parser.complain(new ParseError(first, "This line needs `let` or `mut` before it.", LET_OR_MUT));
    return parser.run(declaration);
  }
  const target = parser.run(expression);
  const sign = parser.token;
  if (sign.kind !== ":=" && sign.kind !== "update") return target;
  parser.take();
  const operator: Operator | undefined =
    sign.kind === "update" ? { kind: "operator", text: sign.text.slice(0, -1), span: sign.span } : undefined;
  return { kind: "assign", target, operator, value: parser.run(expression), span: parser.spanFrom(first) };
});

export const anyStatement: Rule<Statement> = choice(
  { let: declaration, mut: declaration, while: whileLoop, for: forLoop },
  otherStatement,
);

/** A quick look, so that few statements are read twice: something shaped like a pattern, then `<-` or a type. */
function mayStartBind(first: Token): boolean {
  let last: Token | undefined = first;
  if (first.kind === "(" || first.kind === "{") last = first.partner;
  else if (first.kind !== "name") return false;
  else if (startsTypeName(first)) {
    last = lastOfPath(first);
    if (last.next.follows("(")) last = last.next.partner;
  }
  return last !== undefined && (isBindArrow(last.next) || last.next.follows(":"));
}

const bindHead: Rule<Pattern> = steps((parser) => {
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
  const found = parser.run(definition);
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
