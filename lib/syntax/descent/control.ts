/** Loops, `do`, and the blocks that are made of cases. */

import { textOf } from "../../diagnostics/source.js";
import { closeBlock, continuesBlock, openBlock, parseHeader, parseLines } from "../blocks.js";
import { declaredPattern } from "../grammar/patterns.js";
import { errorAt, misshapen, ParseError, unexpected } from "../parse-error.js";
import type { OpenBlock, Parser, Setting } from "../parser.js";
import { recover } from "../recovery.js";
import { expression, pattern } from "../rules.js";
import type { Token } from "../token.js";
import type { Case, Expression, ForClause, Pattern, Statement } from "../tree.js";
import { errorBlock, parseBody } from "./body.js";

/** What follows `for`, in a loop or a comprehension. */
export function parseForClause(parser: Parser): ForClause {
  const start = parser.token;
  const first = parser.run(declaredPattern);
  const second = parser.accept(",") ? parser.run(declaredPattern) : undefined;
  parser.expect("in", "A loop looks like `for item in items`, or `for i in 1.to(10)`.");
  return { first, second, source: parser.run(expression), span: parser.spanFrom(start) };
}

export function parseFor(parser: Parser): Statement {
  const block = openBlock(parser);
  const { errorCount } = parser;
  const clause = parseHeader(parser, block, parseForClause);
  const isClean = parser.errorCount === errorCount;
  const body = parseBody(parser);
  const isWhole = closeBlock(parser, block);
  const span = parser.spanFrom(block.keyword);
  return clause && isClean && isWhole ? { kind: "for", clause, body, span } : errorAt(span);
}

export function parseWhile(parser: Parser): Statement {
  const block = openBlock(parser);
  const condition = parseSubject(parser, block);
  const body = parseBody(parser);
  const isWhole = closeBlock(parser, block);
  const span = parser.spanFrom(block.keyword);
  return isWhole ? { kind: "while", condition, body, span } : errorAt(span);
}

export function parseDo(parser: Parser): Expression {
  const block = openBlock(parser);
  const body = parseBody(parser);
  const isWhole = closeBlock(parser, block);
  const span = parser.spanFrom(block.keyword);
  return isWhole ? { kind: "do", body, span } : errorAt(span);
}

export function parseMatch(parser: Parser): Expression {
  const block = openBlock(parser);
  const subject = parseSubject(parser, block);
  const cases = parseCasesToEnd(parser, block);
  const span = parser.spanFrom(block.keyword);
  return cases ? { kind: "match", subject, cases, span } : errorAt(span);
}

export function parseHandle(parser: Parser): Expression {
  const block = openBlock(parser);
  const program = parseSubject(parser, block);
  const cases = parseCasesToEnd(parser, block)?.map((found) => ({
    ...found,
    pattern: asEffect(found.pattern),
  }));
  const span = parser.spanFrom(block.keyword);
  return cases ? { kind: "handle", program, cases, span } : errorAt(span);
}

export function parseTry(parser: Parser): Expression {
  const block = openBlock(parser);
  const body = parseBody(parser);
  const catchSpan = parser.token.span;
  if (!parser.accept("catch")) {
    const hint = "Add `catch`, and under it a line such as `case error => …`.";
    parser.complain(new ParseError(block.keyword, "This `try` has no `catch`.", hint));
  }
  const cases = parseCasesToEnd(parser, block);
  const span = parser.spanFrom(block.keyword);
  return cases ? { kind: "try", body, catchSpan, cases, span } : errorAt(span);
}

function parseSubject(parser: Parser, block: OpenBlock): Expression {
  const first = parser.token;
  return parseHeader(parser, block, () => parser.run(expression)) ?? errorAt(parser.spanFrom(first));
}

function asEffect(found: Pattern): Pattern {
  if (found.kind !== "binding") return found;
  return { kind: "constructor", path: [found.name], args: undefined, span: found.span };
}

const CASE_FORM = "A case looks like `case 0 => …`, and `case _ => …` takes whatever is left.";
const IN_GUARD: Setting = { isBracketed: false, role: "guard" };

/** Undefined if a case or the `end` is missing. */
function parseCasesToEnd(parser: Parser, block: OpenBlock): Case[] | undefined {
  const { errorCount } = parser;
  // Whatever stands before the first `case` is one mistake, however many lines it has.
  const { token: first } = parser;
  parseLines(parser, () => {
    throw misshapen(first, "Expected `case` here.", CASE_FORM);
  });
  const isClean = parser.errorCount === errorCount;
  const cases: Case[] = [];
  while (continuesBlock(parser, block, "case")) cases.push(parseCase(parser));
  if (cases.length === 0 && isClean) {
    parser.complain(new ParseError(block.keyword, `This \`${block.keyword.text}\` has no cases.`, CASE_FORM));
  }
  return closeBlock(parser, block) && isClean && cases.length > 0 ? cases : undefined;
}

function parseCase(parser: Parser): Case {
  const { setting, errorCount } = parser;
  const keyword = parser.take();
  parser.setting = IN_GUARD;
  const head = recover(parser, parseCaseHead, "=>");
  parser.setting = setting;
  const isClean = parser.errorCount === errorCount;
  const arrow = parser.token;
  parser.accept("=>");
  const body = parseBody(parser);
  const span = parser.spanFrom(keyword);
  // The body may use names that a broken pattern would have given it.
  if (!head || !isClean) {
    return { pattern: errorAt(span), guard: undefined, body: errorBlock(span), span };
  }
  if (body.statements.length > 0) return { ...head, body, span };
  const hint = "Write `()` to do nothing, or join it to the next case: `case 1 | 2 => …`.";
  parser.complain(new ParseError(arrow, "This case has nothing after its `=>`.", hint));
  return { ...head, body: errorBlock(span), span };
}

function parseCaseHead(parser: Parser): Pick<Case, "pattern" | "guard"> {
  const { token: first } = parser;
  if (isComparison(first)) throw unexpected(first, "a pattern", guardHint("n", first));
  const found = parser.run(pattern);
  const guard = parser.accept("if") ? parser.run(expression) : undefined;
  if (parser.at("=>")) return { pattern: found, guard };
  throw unexpected(parser.token, "`=>`", guard ? CASE_FORM : hintAfter(found, parser.token));
}

const COMPARISONS = ["<", "<=", ">", ">=", "=", "==", "!="];

function isComparison(token: Token): boolean {
  return token.kind === "in" || COMPARISONS.some((symbol) => token.isOperator(symbol));
}

function hintAfter(found: Pattern, token: Token): string {
  if (token.kind === ",") return "Join patterns with `|`: `case 1 | 2 => …`.";
  if (token.kind === "..") return "Use a guard: `case n if n in 1.to(5) => …`.";
  if (!isComparison(token)) return CASE_FORM;
  return guardHint(found.kind === "binding" ? textOf(found.span) : "n", token);
}

/** Repeats the comparison if its right side is one short token. */
function guardHint(name: string, comparison: Token): string {
  const { next } = comparison;
  const right = next.next.kind === "=>" && next.end - next.start <= 20 ? textOf(next.span) : "…";
  return `A condition goes after \`if\`: \`case ${name} if ${name} ${comparison.text} ${right} => …\`.`;
}
