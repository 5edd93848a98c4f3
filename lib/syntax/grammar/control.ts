/** Loops, `do`, and the blocks that are made of cases. */

import { kright, seq } from "typescript-parsec";
import { textOf } from "../../diagnostics/source.js";
import { closeBlock, continuesBlock, openBlock, readHeader, readLines } from "../blocks.js";
import { after, errorAt, expect, node, steps, type Parser } from "../combinators.js";
import { Mistake, unexpected } from "../mistakes.js";
import type { OpenBlock, Reader, Setting } from "../reader.js";
import { recover } from "../recovery.js";
import { expression, pattern } from "../rules.js";
import type { Token } from "../token.js";
import type { Case, Expression, ForClause, Pattern, Statement } from "../tree.js";
import { errorBlock, readBody } from "./body.js";
import { declaredPattern } from "./patterns.js";

export const forClause: Parser<ForClause> = node(
  seq(
    declaredPattern,
    after(",", declaredPattern),
    kright(expect("in", "A loop looks like `for item in items`, or `for i in 1.to(10)`."), expression),
  ),
  ([first, second, source], span) => ({ first, second, source, span }),
);

export const forLoop: Parser<Statement> = steps((reader) => {
  const block = openBlock(reader);
  const { mistakeCount } = reader;
  const clause = readHeader(reader, block, () => reader.read(forClause));
  const isClean = reader.mistakeCount === mistakeCount;
  const body = readBody(reader);
  const isWhole = closeBlock(reader, block);
  const span = reader.spanFrom(block.keyword);
  return clause && isClean && isWhole ? { kind: "for", clause, body, span } : errorAt(span);
});

export const whileLoop: Parser<Statement> = steps((reader) => {
  const block = openBlock(reader);
  const condition = readSubject(reader, block);
  const body = readBody(reader);
  const isWhole = closeBlock(reader, block);
  const span = reader.spanFrom(block.keyword);
  return isWhole ? { kind: "while", condition, body, span } : errorAt(span);
});

export const doBlock: Parser<Expression> = steps((reader) => {
  const block = openBlock(reader);
  const body = readBody(reader);
  const isWhole = closeBlock(reader, block);
  const span = reader.spanFrom(block.keyword);
  return isWhole ? { kind: "do", body, span } : errorAt(span);
});

export const matchBlock: Parser<Expression> = steps((reader) => {
  const block = openBlock(reader);
  const subject = readSubject(reader, block);
  const cases = readCasesToEnd(reader, block);
  const span = reader.spanFrom(block.keyword);
  return cases ? { kind: "match", subject, cases, span } : errorAt(span);
});

export const handleBlock: Parser<Expression> = steps((reader) => {
  const block = openBlock(reader);
  const program = readSubject(reader, block);
  const cases = readCasesToEnd(reader, block)?.map((found) => ({
    ...found,
    pattern: asEffect(found.pattern),
  }));
  const span = reader.spanFrom(block.keyword);
  return cases ? { kind: "handle", program, cases, span } : errorAt(span);
});

export const tryBlock: Parser<Expression> = steps((reader) => {
  const block = openBlock(reader);
  const body = readBody(reader);
  const catchSpan = reader.token.span;
  if (!reader.accept("catch")) {
    const hint = "Add `catch`, and under it a line such as `case error => …`.";
    reader.complain(new Mistake(block.keyword, "This `try` has no `catch`.", hint));
  }
  const cases = readCasesToEnd(reader, block);
  const span = reader.spanFrom(block.keyword);
  return cases ? { kind: "try", body, catchSpan, cases, span } : errorAt(span);
});

function readSubject(reader: Reader, block: OpenBlock): Expression {
  const first = reader.token;
  return readHeader(reader, block, () => reader.read(expression)) ?? errorAt(reader.spanFrom(first));
}

function asEffect(found: Pattern): Pattern {
  if (found.kind !== "binding") return found;
  return { kind: "constructor", path: [found.name], args: undefined, span: found.span };
}

const CASE_FORM = "A case looks like `case 0 => …`, and `case _ => …` takes whatever is left.";
const IN_GUARD: Setting = { isBracketed: false, role: "guard" };

/** Undefined if a case or the `end` is missing. */
function readCasesToEnd(reader: Reader, block: OpenBlock): Case[] | undefined {
  const { mistakeCount } = reader;
  // Whatever stands before the first `case` is one mistake, however many lines it has.
  const { token: first } = reader;
  readLines(
    reader,
    () => {
      throw new Mistake(reader.token, "Expected `case` here.", CASE_FORM, first);
    },
    () => undefined,
  );
  const isClean = reader.mistakeCount === mistakeCount;
  const cases: Case[] = [];
  while (continuesBlock(reader, block, "case")) cases.push(readCase(reader));
  if (cases.length === 0 && isClean) {
    reader.complain(new Mistake(block.keyword, `This \`${block.keyword.text}\` has no cases.`, CASE_FORM));
  }
  return closeBlock(reader, block) && isClean && cases.length > 0 ? cases : undefined;
}

function readCase(reader: Reader): Case {
  const { setting, mistakeCount } = reader;
  const keyword = reader.take();
  reader.setting = IN_GUARD;
  const head = recover(reader, readCaseHead, "=>");
  reader.setting = setting;
  const isClean = reader.mistakeCount === mistakeCount;
  const arrow = reader.token;
  reader.accept("=>");
  const body = readBody(reader);
  const span = reader.spanFrom(keyword);
  // The body may use names that a broken pattern would have given it.
  if (head instanceof Mistake || !isClean) {
    return { pattern: errorAt(span), guard: undefined, body: errorBlock(span), span };
  }
  if (body.statements.length > 0) return { ...head, body, span };
  const hint = "Write `()` to do nothing, or join it to the next case: `case 1 | 2 => …`.";
  reader.complain(new Mistake(arrow, "This case has nothing after its `=>`.", hint));
  return { ...head, body: errorBlock(span), span };
}

function readCaseHead(reader: Reader): Pick<Case, "pattern" | "guard"> {
  const { token: first } = reader;
  if (isComparison(first)) throw unexpected(first, "a pattern", guardHint("n", first));
  const found = reader.read(pattern);
  const guard = reader.accept("if") ? reader.read(expression) : undefined;
  if (reader.at("=>")) return { pattern: found, guard };
  throw unexpected(reader.token, "`=>`", guard ? CASE_FORM : hintAfter(found, reader.token));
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
