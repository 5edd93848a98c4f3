/** Statements: declarations, binds, assignments, loops, nested functions and expressions. */

import { choice, errorAt, guess, recovering, steps, type Parser } from "../combinators.js";
import { describe, Mistake, reservedWord, unexpected } from "../mistakes.js";
import type { Reader } from "../reader.js";
import { recover } from "../recovery.js";
import { definition, expression, pattern, type } from "../rules.js";
import type { Token } from "../token.js";
import type { Let, Operator, Pattern, Statement } from "../tree.js";
import { forLoop, whileLoop } from "./control.js";
import { startsDefinition } from "./heads.js";
import { lastOfPath, nameOf, startsTypeName } from "./names.js";
import { asDeclaration, declaredPattern } from "./patterns.js";

const value = recovering(expression, errorAt);

const declaration: Parser<Statement> = steps((reader) => {
  const { mistakeCount } = reader;
  const keyword = reader.token;
  const isMutable = keyword.kind !== "let";
  const start = lacksKeyword(keyword) ? keyword : reader.take().next;
  const head = recover(reader, readDeclarationHead);
  if (head instanceof Mistake) {
    const span = reader.spanFrom(keyword);
    const declared = namesBetween(start, reader.token);
    // `let mut x` is the likeliest mistake, so its variable may be assigned.
    return { kind: "let", isMutable: true, pattern: declared, type: undefined, value: errorAt(span), span };
  }
  const last = reader.token;
  const isClean = reader.mistakeCount === mistakeCount;
  const found = reader.read(value);
  const span = reader.spanFrom(keyword);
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

function readDeclarationHead(reader: Reader): Pick<Let, "pattern" | "type"> {
  if (reader.at("mut") && reader.token.next.follows("name")) {
    throw new Mistake(
      reader.token,
      "`mut` stands in place of `let`, not after it.",
      "Write `mut count := 0`.",
    );
  }
  const declared = reader.read(declaredPattern);
  const stated = reader.accept(":") ? reader.read(type) : undefined;
  readAssignmentSign(reader, "A variable gets its value at once, as in `let total := 0`.");
  return { pattern: declared, type: stated };
}

/** `:=`, for which `=` is accepted. */
export function readAssignmentSign(reader: Reader, hint: string): void {
  if (!reader.at(":=") && !reader.token.isOperator("=")) throw unexpected(reader.token, "`:=`", hint);
  reader.take();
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

const otherStatement: Parser<Statement> = steps((reader) => {
  const first = reader.token;
  if (startsDefinition(first)) return readNestedDefinition(reader);
  if (isFalseKeyword(first)) {
    const message = first.isWord("var")
      ? "Ava has no `var`."
      : `${describe(first)} does not declare a variable.`;
    reader.complain(new Mistake(first, message, LET_OR_MUT));
    return reader.read(declaration);
  }
  const bound = mayStartBind(first) ? guess(reader, bindHead) : undefined;
  if (bound) return { kind: "bind", pattern: bound, value: reader.read(value), span: reader.spanFrom(first) };
  if (first === reader.statementStart && lacksKeyword(first)) {
    reader.complain(new Mistake(first, "This line needs `let` or `mut` before it.", LET_OR_MUT));
    return reader.read(declaration);
  }
  const target = reader.read(expression);
  const sign = reader.token;
  if (sign.kind !== ":=" && sign.kind !== "update") return target;
  reader.take();
  const operator: Operator | undefined =
    sign.kind === "update" ? { kind: "operator", text: sign.text.slice(0, -1), span: sign.span } : undefined;
  return { kind: "assign", target, operator, value: reader.read(expression), span: reader.spanFrom(first) };
});

export const anyStatement: Parser<Statement> = choice(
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

const bindHead: Parser<Pattern> = steps((reader) => {
  const found = reader.read(pattern);
  if (!isBindArrow(reader.token)) throw unexpected(reader.token, "`<-`", "Write `name <- action`.");
  reader.token = reader.token.next.next;
  return asDeclaration(found);
});

/** The lexer splits `<-`, since anywhere else it is a comparison with a negative number. */
function isBindArrow(token: Token): boolean {
  return token.isOperator("<") && token.next.isTouching && token.next.isOperator("-");
}

function readNestedDefinition(reader: Reader): Statement {
  const first = reader.token;
  refuseKeywordAsName(first);
  const found = reader.read(definition);
  if (found?.kind === "function" && !found.isInfix && found.visibility === undefined) return found;
  if (found) {
    const hint =
      found.kind === "constant" ? "Write `let` here." : "Move it out, to the top level of the file.";
    reader.isUnbalanced = true;
    reader.complain(new Mistake(first, "This definition cannot stand inside a block.", hint));
    reader.misplaced.push(found);
  }
  return errorAt(reader.spanFrom(first));
}

/** Tells `type = "gift"` from a broken definition. */
export function refuseKeywordAsName(first: Token): void {
  const { kind } = first.next;
  if (first.isKeyword && first.kind !== "infix" && (kind === "operator" || kind === "." || kind === ":=")) {
    throw reservedWord(first);
  }
}
