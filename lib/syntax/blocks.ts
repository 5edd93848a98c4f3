/** The line structure of everything that runs from a keyword to its `end`. */

import { describe, ParseError, unexpected } from "./parse-error.js";
import { IN_BLOCK, type OpenBlock, type Parser } from "./parser.js";
import { divides, recover, thenOnLine } from "./recovery.js";
import type { Kind, Token } from "./token.js";

/** Opens the block of a keyword. Unless it is given, it is the next token, and is taken. */
export function openBlock(parser: Parser, keyword = parser.take()): OpenBlock {
  parser.descend(keyword);
  return (parser.block = {
    keyword,
    outer: parser.block,
    isIndented: false,
    isInline: false,
    isMuddled: false,
  });
}

/** Leaves a block that needs no `end`. */
export function leaveBlock(parser: Parser, block: OpenBlock): void {
  parser.block = block.outer;
  parser.depth--;
}

/** Takes the block's `end`. Gives false if the block's shape is only a guess, as when it has none. */
export function closeBlock(parser: Parser, block: OpenBlock): boolean {
  leaveBlock(parser, block);
  const { token } = parser;
  const { keyword } = block;
  const isOurs = token.kind === "end" && !isOutdented(parser, block);
  if (isOurs && isEndOf(token, keyword)) {
    parser.token = token.next.next;
    return !block.isMuddled;
  }
  parser.isUnbalanced = true;
  parser.endsInBlock ||= token.kind === "eof";
  const wanted = `\`end ${keyword.text}\``;
  const isAligned = parser.trustsIndentation && token.indent === keyword.indent;
  if ((isOurs && (isAligned || !closesAny(token, block.outer))) || token.isWord(`end${keyword.text}`)) {
    const message = `This must be ${wanted}, to close the \`${keyword.text}\` before it.`;
    parser.complain(new ParseError(token, message, `Write ${wanted}.`));
    parser.take();
    if (parser.token.isLabel && !parser.token.startsLine) parser.take();
    return !block.isMuddled;
  }
  if (parser.isCutShort && token.kind === "eof") parser.errorCount++;
  else {
    const message = `This \`${keyword.text}\` is never closed.`;
    parser.complain(new ParseError(keyword, message, `Add ${wanted} after its last line.`));
  }
  return false;
}

export function isEndOf(token: Token, keyword: Token): boolean {
  return token.kind === "end" && token.next.text === keyword.text && !token.next.startsLine;
}

/** Whether the next token is of this kind, and belongs to this block. */
export function continuesBlock(parser: Parser, block: OpenBlock, kind: Kind): boolean {
  return parser.at(kind) && !isOutdented(parser, block);
}

/**
 * Calls `parseLine` for each line up to the end of this part of the open block, or of the file. A line that has a
 * mistake, or has more on it than was read, is reported and skipped, and then `onError` is told.
 */
export function parseLines(
  parser: Parser,
  parseLine: (parser: Parser) => void,
  onError?: (first: Token) => void,
): void {
  const { setting, block } = parser;
  parser.setting = IN_BLOCK;
  const parseWholeLine = (): boolean => {
    refuseStray(parser);
    parseLine(parser);
    expectLineEnd(parser);
    return true;
  };
  for (;;) {
    while (parser.at(";")) parser.take();
    const first = parser.token;
    if (endsPart(parser, block)) break;
    if (block && first.indent > block.keyword.indent) block.isIndented = true;
    parser.statementStart = first;
    if (recover(parser, parseWholeLine)) continue;
    // The line may have been meant as a case.
    if (block?.keyword.kind === "match" && hasArrow(first, parser.token)) block.isMuddled = true;
    if (parser.trustsIndentation) skipOrphanedBody(parser, first);
    onError?.(first);
  }
  parser.setting = setting;
}

function hasArrow(first: Token, last: Token): boolean {
  for (let token = first; token.start < last.start && token.clause === first.clause; token = token.next) {
    if (token.kind === "=>") return true;
  }
  return false;
}

/** In tokens. A bound on the search keeps reading linear. */
const MAX_ORPHANED_BODY = 5000;

/** A broken line may have been meant to open a block. If so, indented lines and an `end` stand under it. */
function skipOrphanedBody(parser: Parser, first: Token): void {
  if (parser.block && first.indent <= parser.block.keyword.indent) return;
  let { token } = parser;
  for (let count = 0; count < MAX_ORPHANED_BODY && token.kind !== "eof"; count++) {
    if (token.isCloser && token.partner) return;
    if (token.startsLine && token.indent <= first.indent) break;
    token = (token.partner ?? token).next;
  }
  if (token === parser.token || token.kind !== "end" || !token.startsLine || token.indent !== first.indent)
    return;
  parser.token = token.next.isLabel && !token.next.startsLine ? token.next.next : token.next;
}

/** Parses what follows `while`, `for` or `match` on its line. */
export function parseHeader<T>(parser: Parser, block: OpenBlock, work: (parser: Parser) => T): T | undefined {
  const { setting } = parser;
  parser.setting = { isBracketed: false, role: "header" };
  const result = recover(parser, () => {
    const value = work(parser);
    const { token } = parser;
    if (!token.startsLine && ["do", "then", "{", ":"].includes(token.kind)) {
      const hint = `Remove it. The body starts on the next line, and ends with \`end ${block.keyword.text}\`.`;
      throw new ParseError(token, `Ava has no ${describe(token)} after \`${block.keyword.text}\`.`, hint);
    }
    expectLineEnd(parser);
    return value;
  });
  parser.setting = setting;
  // The body may have been skipped with the header, if it was in braces.
  if (result === undefined) block.isIndented = true;
  return result;
}

export function expectLineEnd({ token, block }: Parser): void {
  if (token.kind === "," && block?.keyword.kind === "=>") return;
  if (token.startsLine || token.kind === ";" || isPartEnd(token) || (token.isCloser && token.partner)) return;
  throw unexpected(
    token,
    "the end of the line",
    LINE_END_HINTS[token.kind] ?? "Remove it, or start a new line.",
  );
}

const LINE_END_HINTS: Partial<Record<Kind, string>> = {
  ",": "Several values go in brackets, as in `(1, 2)` or `{1, 2}`. A number has no commas: `1_000.5`.",
  ":": "A variable is made with `let name: Type := value`, and a function with `fn name: (…) => Type`.",
  "::": "A value and its type go in brackets: `(value :: Type)`.",
  "..": "A range is written `1.to(5)`.",
  "=>": "A function is written `(x) => x + 1`, and `at least` is written `>=`.",
  if: "The condition comes first: `if condition then a else b`.",
  then: "`then` needs an `if` before it. A further condition is written `else if`.",
  for: "A comprehension goes in brackets: `[x * 2 for x in xs]`.",
};

/** The words that start a definition which cannot stand inside a function. */
// prettier-ignore
const OUTERMOST: readonly Kind[] = ["export", "record", "enum", "class", "instance", "alias", "type", "const"];

function endsPart(parser: Parser, block: OpenBlock | undefined): boolean {
  const { token } = parser;
  if (token.kind === "eof" || (token.isCloser && token.partner)) return true;
  if (!block) return false;
  const { keyword, margin = -1 } = block;
  if (keyword.kind === "=>")
    return token.kind === "," || isPartEnd(token) || (token.startsLine && token.indent <= margin);
  const goesByIndentation = parser.trustsIndentation && token.startsLine;
  if (token.kind === "end")
    return !goesByIndentation || token.indent <= keyword.indent || isEndOf(token, keyword);
  if (isPartEnd(token)) {
    if (goesByIndentation && token.indent >= keyword.indent) return divides(token, keyword);
    for (let open: OpenBlock | undefined = block; open; open = open.outer) {
      if (divides(token, open.keyword)) return true;
    }
    return false;
  }
  if (!goesByIndentation || token.indent > keyword.indent) return false;
  return block.isIndented || (keyword.kind === "fn" && OUTERMOST.includes(token.kind));
}

function isPartEnd({ kind }: Token): boolean {
  return kind === "end" || kind === "else" || kind === "case" || kind === "catch";
}

function isOutdented({ token, trustsIndentation }: Parser, block: OpenBlock): boolean {
  return trustsIndentation && token.startsLine && token.indent < block.keyword.indent;
}

function closesAny(token: Token, block: OpenBlock | undefined): boolean {
  for (let open = block; open; open = open.outer) if (isEndOf(token, open.keyword)) return true;
  return false;
}

const STRAY_HINTS: Partial<Record<Kind, string>> = {
  end: "Remove it, or add the line that it should close.",
  else: "An `if` of several lines needs `then` at the end of its first line, and `end if` only after its `else`.",
  case: "Cases stand between `match value` and `end match`.",
  catch: "`catch` stands between `try` and `end try`.",
};

const FOREIGN_ELSE_IF = ["elif", "elsif", "elseif"];

function refuseStray(parser: Parser): void {
  const { token } = parser;
  const isForeign = token.kind === "name" && FOREIGN_ELSE_IF.includes(token.text) && thenOnLine(token);
  if (!isPartEnd(token) && !isForeign) return;
  if (parser.block && token.kind !== "end") parser.block.isMuddled = true;
  if (isForeign) throw new ParseError(token, `Ava has no \`${token.text}\`.`, "Write `else if`.");
  parser.isUnbalanced = true;
  if (token.kind === "else" && token.next.kind === "=>") {
    throw new ParseError(token, "A list of cases has no `else`.", "Write `case _ =>` for whatever is left.");
  }
  const message = `This \`${token.kind}\` does not belong to anything before it.`;
  throw new ParseError(token, message, STRAY_HINTS[token.kind] ?? "");
}
