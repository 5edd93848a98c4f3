/** After a mistake: finds the place where parsing can go on without more errors that only follow from the first. */

import { isLogicOperator } from "./logic-words.js";
import { errorAt, ParseError, type ErrorNode } from "./parse-error.js";
import type { Parser, Rule } from "./parser.js";
import { expression } from "./rules.js";
import type { Kind, Token } from "./token.js";

/** Runs `work`. At a mistake, reports it, skips the rest of the statement or up to `stop`, and gives undefined. */
export function recover<T>(parser: Parser, work: (parser: Parser) => T, stop?: Kind): T | undefined {
  if (parser.isGuessing) return work(parser);
  const first = parser.statementStart;
  const result = parser.attempt(work);
  if (!(result instanceof ParseError)) return result;
  parser.complain(result);
  if (parser.token === first && !parser.token.isOpener && !isBoundary(parser.token)) parser.take();
  skip(parser, stop);
  return undefined;
}

/** As `recover`, but gives an `error` node for what was skipped. */
export function recoverNode<T>(parser: Parser, work: (parser: Parser) => T, stop?: Kind): T | ErrorNode {
  const first = parser.token;
  return recover(parser, work, stop) ?? errorAt(parser.spanFrom(first));
}

/** Gives undefined, having taken and reported nothing, if the text is not what `rule` matches. */
export function guess<T>(parser: Parser, rule: Rule<T>): T | undefined {
  const { token, isGuessing } = parser;
  parser.isGuessing = true;
  const result = parser.attempt(() => parser.run(rule));
  parser.isGuessing = isGuessing;
  if (!(result instanceof ParseError)) return result;
  parser.token = token;
  return undefined;
}

const OWNERS: Partial<Record<Kind, readonly Kind[]>> = {
  else: ["if"],
  case: ["match", "try", "handle"],
  catch: ["try"],
};

/** Whether this is the `else`, `case` or `catch` of a block that `keyword` opens. */
export function divides(token: Token, keyword: Token): boolean {
  return OWNERS[token.kind]?.includes(keyword.kind) ?? false;
}

// prettier-ignore
const STATEMENT_STARTS: ReadonlySet<Kind> = new Set<Kind>([
  "let", "mut", "while", "for", "fn", "infix", "given", "export", "import", "record", "object", "enum", "type",
  "alias", "const", "class", "instance", "end", "else", "case", "catch",
]);
const BLOCK_EXPRESSIONS: readonly Kind[] = ["match", "do", "try", "handle"];

function skip(parser: Parser, stop: Kind | undefined): void {
  while (!parser.at(stop ?? "eof") && !endsStatement(parser)) {
    const { token } = parser;
    if (opensBlock(parser)) {
      // Its lines and its `end` must not be taken for those of the block round it.
      parser.descend(token);
      parser.attempt(() => parser.run(expression));
      parser.depth--;
      if (parser.token === token) parser.take();
    } else parser.token = (token.isOpener ? (token.partner ?? token) : token).next;
  }
}

function opensBlock({ token, setting }: Parser): boolean {
  if (setting.isBracketed || setting.role === "header" || token.previous?.kind === "end") return false;
  if (token.kind === "if") return token.previous?.kind !== "else" && thenOnLine(token) !== undefined;
  return BLOCK_EXPRESSIONS.includes(token.kind) && ![":=", ":", "operator"].includes(token.next.kind);
}

/** The `then` of this `if`, when it is on the same line. The search ends at the next `if`, which keeps it linear. */
export function thenOnLine(keyword: Token): Token | undefined {
  for (
    let token = keyword.next;
    !token.startsLine && token.kind !== "if" && !token.isCloser;
    token = token.next
  ) {
    if (token.kind === "then") return token;
    if (token.isOpener) token = token.partner ?? token;
  }
  return undefined;
}

function endsStatement({ token, setting, block }: Parser): boolean {
  if (isBoundary(token)) return true;
  if (
    block &&
    (token.kind === "end" ? token.next.text === block.keyword.text : divides(token, block.keyword))
  ) {
    return true;
  }
  if (setting.isBracketed) return token.kind === ",";
  return token.kind === ";" || (token.startsLine && !continuesLine(token));
}

function isBoundary(token: Token): boolean {
  return token.kind === "eof" || (token.isCloser && token.partner !== undefined);
}

function continuesLine(token: Token): boolean {
  if (token === token.parser.statementStart) return true;
  if (STATEMENT_STARTS.has(token.kind)) return false;
  if (token.isCloser || token.kind === "." || token.kind === "?." || token.kind === "then") return true;
  if (token.kind === "operator" ? token.text !== "-" && token.text !== "!" : isLogicOperator(token))
    return true;
  const { previous } = token;
  return previous !== undefined && (previous.isOpener || previous.awaitsMore || isLogicOperator(previous));
}
