/** Everything in quotes: strings with their escapes and interpolations, raw strings, and names in backticks. */

import {
  codeAt,
  endOfLine,
  endOfMatch,
  endOfName,
  isLineEnd,
  isSpace,
  normalized,
} from "../../support/characters.js";
import type { StringPart, Token } from "../token.js";
import type { Lookalike } from "../tree.js";
import type { Lexer } from "./lexer.js";
import { findLookalikes, type Before } from "./lookalikes.js";

const ESCAPES: ReadonlyMap<string, string> = new Map([
  ["n", "\n"],
  ["r", "\r"],
  ["t", "\t"],
  ["\\", "\\"],
  ['"', '"'],
  ["$", "$"],
  ["/", "/"],
]);
const CODE_POINT = /\\u(?:\{[\da-fA-F]{1,6}\}|[\da-fA-F]{4})/y;
const PLAIN_TEXT = /[^"\\$\r\n]+/y;
const QUOTED_NAME = /`[^`\r\n]*`/y;
const RAW_STRING = /'[^'\r\n]*'/y;
/** Stricter than a quoted name elsewhere, so that a backtick in prose is left alone. */
const INTERPOLATED_QUOTED_NAME = /`[\p{L}\p{N}_][^`"\r\n]*`/uy;

/** One line of a multi-line string. */
interface Line {
  readonly margin: string;
  readonly parts: readonly StringPart[];
}

export function scanString(lexer: Lexer): void {
  const { text, position: start } = lexer;
  const isMultiLine = text.startsWith('"""', start);
  const quote = isMultiLine ? '"""' : '"';
  lexer.position += quote.length;
  const lookalikes: Lookalike[] = [];
  const parts = isMultiLine ? dedent(scanLines(lexer, lookalikes)) : scanLine(lexer, false, lookalikes);
  const end = lexer.position;
  lexer.position = start;
  if (end < text.length && text.startsWith(quote, end)) {
    const token = lexer.add("string", "", end + quote.length);
    token.parts = parts;
    if (lookalikes.length > 0) token.lookalikes = lookalikes;
  } else if (isMultiLine) {
    lexer.report(start, start + 3, "This text is never closed.", 'End it with `"""`.');
    lexer.add("invalid", "", end);
    lexer.parser.isCutShort = true;
  } else {
    const hint = 'End it with `"`. Text of several lines stands between `"""` and `"""`.';
    lexer.refuse(end, "This text is not closed before the end of the line.", hint);
  }
}

export function scanRawString(lexer: Lexer): void {
  const { text, position: start } = lexer;
  const end = endOfMatch(RAW_STRING, text, start);
  if (end > start) {
    lexer.add("string", "", end).parts = end - start === 2 ? [] : [text.slice(start + 1, end - 1)];
  } else {
    const hint = "End it with `'`. Text that holds an apostrophe needs double quotes: `\"it's\"`.";
    lexer.refuse(endOfLine(text, start), "This text is not closed before the end of the line.", hint);
  }
}

export function scanQuotedName(lexer: Lexer): void {
  const { text, position: start } = lexer;
  const end = endOfMatch(QUOTED_NAME, text, start);
  const hint = 'Backticks go round an unusual name, and double quotes round text: `"hello"`.';
  if (end === start) lexer.refuse(endOfLine(text, start), "This name has no closing backtick.", hint);
  else if (end - start === 2) lexer.refuse(end, "There is no name between these backticks.", hint);
  else lexer.add("name", normalized(text.slice(start + 1, end - 1)), end).isQuoted = true;
}

function scanLines(lexer: Lexer, lookalikes: Lookalike[]): Line[] {
  const { text } = lexer;
  const lines: Line[] = [];
  for (;;) {
    const start = lexer.position;
    while (isSpace(codeAt(text, lexer.position))) lexer.position++;
    lines.push({ margin: text.slice(start, lexer.position), parts: scanLine(lexer, true, lookalikes) });
    if (!isLineEnd(codeAt(text, lexer.position))) return lines;
    lexer.position += text.startsWith("\r\n", lexer.position) ? 2 : 1;
  }
}

/** Stops before the closing quote, or at the end of the line. */
function scanLine(lexer: Lexer, isMultiLine: boolean, lookalikes: Lookalike[]): StringPart[] {
  const { text } = lexer;
  const parts: StringPart[] = [];
  for (let before: Before = "other"; ;) {
    const start = lexer.position;
    lexer.position = endOfMatch(PLAIN_TEXT, text, start);
    append(parts, text.slice(start, lexer.position));
    findLookalikes({ source: lexer.parser.source, start, end: lexer.position }, before, lookalikes);
    const character = text.charAt(lexer.position);
    before = "other";
    if (character === "\\") {
      const escaped = scanEscape(lexer);
      append(parts, escaped);
      if (escaped === "$" || escaped === "{") before = "escape";
    } else if (character === "$") {
      const part = scanInterpolation(lexer, isMultiLine);
      append(parts, part);
      before = typeof part === "string" ? "dollar" : "name";
    } else if (character === '"' && isMultiLine && !closesMultiLine(text, lexer.position)) {
      append(parts, character);
      lexer.position++;
    } else return parts;
  }
}

/** Of more than three quotes, the last three close the string. */
function closesMultiLine(text: string, index: number): boolean {
  return text.startsWith('"""', index) && !text.startsWith('"', index + 3);
}

function scanEscape(lexer: Lexer): string {
  const { text, position: start } = lexer;
  const simple = ESCAPES.get(text.charAt(start + 1));
  if (simple !== undefined) {
    lexer.position += 2;
    return simple;
  }
  const end = endOfMatch(CODE_POINT, text, start);
  const codePoint = end > start ? parseInt(text.slice(start + 2, end).replace("{", ""), 16) : Infinity;
  lexer.position = Math.max(end, start + 1);
  if (codePoint <= 0x10ffff) return String.fromCodePoint(codePoint);
  const hint = text.startsWith("\\u", start)
    ? "A character's code goes in braces, and is at most 10FFFF: `\\u{1F600}`."
    : 'Write `\\\\` for a backslash itself. The other escapes are `\\n`, `\\r`, `\\t`, `\\"`, `\\$` and `\\u{…}`.';
  const shownEnd = Math.min(Math.max(end, start + 2), text.length);
  lexer.report(start, shownEnd, "This backslash does not start an escape that Ava knows.", hint);
  return "";
}

function scanInterpolation(lexer: Lexer, isMultiLine: boolean): StringPart {
  const { text } = lexer;
  const start = ++lexer.position;
  if (text.startsWith("(", start)) return scanBracketed(lexer, isMultiLine);
  if (!startsName(text, start)) return "$";
  return lexer.separately(() => {
    scanName(lexer);
    while (text.startsWith(".", lexer.position) && startsName(text, lexer.position + 1)) {
      lexer.add(".", ".", lexer.position + 1);
      scanName(lexer);
    }
  });
}

function scanBracketed(lexer: Lexer, isMultiLine: boolean): Token {
  const { text, position: start } = lexer;
  return lexer.separately((brackets) => {
    lexer.scanToken();
    while (!brackets.areAllClosed && lexer.skipBlanks(isMultiLine)) {
      if (isMultiLine && text.startsWith('"""', lexer.position)) break;
      lexer.scanToken();
    }
    if (brackets.areAllClosed) return;
    lexer.parser.retractSince(start);
    lexer.report(
      start - 1,
      start + 1,
      "This `$(` is never closed.",
      "Add `)`, or write `\\$` for a dollar sign.",
    );
  });
}

function startsName(text: string, index: number): boolean {
  return endOfName(text, index) > index || endOfMatch(INTERPOLATED_QUOTED_NAME, text, index) > index;
}

function scanName(lexer: Lexer): void {
  const end = endOfName(lexer.text, lexer.position);
  if (end === lexer.position) scanQuotedName(lexer);
  else lexer.add("name", normalized(lexer.text.slice(lexer.position, end)), end);
}

/** Drops the first and last line break, and the indentation that the lines with text have in common. */
function dedent(lines: Line[]): StringPart[] {
  const [opening] = lines;
  let common: string | undefined;
  for (const line of lines) {
    if (line !== opening && line.parts.length > 0) common = commonPrefix(common ?? line.margin, line.margin);
  }
  const isBlank = (line: Line | undefined): boolean => lines.length > 1 && line?.parts.length === 0;
  const kept = lines.slice(isBlank(opening) ? 1 : 0, isBlank(lines.at(-1)) ? -1 : undefined);
  const parts: StringPart[] = [];
  kept.forEach((line, index) => {
    if (index > 0) append(parts, "\n");
    append(parts, line === opening ? line.margin : line.margin.slice(common?.length ?? Infinity));
    for (const part of line.parts) append(parts, part);
  });
  return parts;
}

function commonPrefix(a: string, b: string): string {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return a.slice(0, length);
}

function append(parts: StringPart[], part: StringPart): void {
  const last = parts.at(-1);
  if (typeof part === "string" && typeof last === "string") parts[parts.length - 1] = last + part;
  else if (part !== "") parts.push(part);
}
