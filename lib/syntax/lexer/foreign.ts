/** Text that is not Ava, but is what another language or a word processor would have. Each gets one error. */

import { endOfLine, endOfMatch, endOfSymbol } from "../../support/characters.js";
import type { Lexer } from "./lexer.js";

const CURLY_STRING = /[“”„«»][^“”„«»"\r\n]*[“”«»"]?|[‘’‚][^‘’'\r\n]*[‘’']?/y;
const INVISIBLE = /\p{C}|\p{M}/u;
const DASH = /\p{Pd}/u;

/** Skips a `//`, `#` or slash-star comment, unless the file defines an operator of that name. */
export function scanForeignComment(lexer: Lexer): boolean {
  const { text, position: start } = lexer;
  const mark = ["//", "/*", "#"].find((candidate) => text.startsWith(candidate, start));
  if (mark === undefined || lexer.isScouting) return false;
  let end = start;
  while (endOfSymbol(text, end) > end) end = endOfSymbol(text, end);
  if (lexer.isOperator(text.slice(start, end))) return false;
  const message = `A comment does not start with \`${mark}\` in Ava.`;
  lexer.report(start, start + mark.length, message, "Start each line of it with two dashes: `-- note`.");
  if (mark === "/*") {
    const close = text.indexOf("*/", start + 2);
    lexer.position = close < 0 ? text.length : close + 2;
    lexer.parser.isCutShort ||= close < 0;
  } else lexer.position = endOfLine(text, start);
  return true;
}

/** Reports a character that starts no token. */
export function scanStray(lexer: Lexer): void {
  const { text, position: start } = lexer;
  const quoted = endOfMatch(CURLY_STRING, text, start);
  if (quoted > start) {
    lexer.refuse(quoted, "Curly quotes cannot mark text.", 'Use straight quotes, as in `"hello"`.');
    return;
  }
  const codePoint = text.codePointAt(start) ?? 0;
  const character = String.fromCodePoint(codePoint);
  const code = `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`;
  const end = start + character.length;
  if (INVISIBLE.test(character)) {
    lexer.refuse(
      end,
      `There is an invisible character (${code}) here.`,
      "Delete it, or type the line again.",
    );
  } else {
    const hint = DASH.test(character)
      ? "Type a plain `-` to subtract, or `--` to start a comment."
      : "Remove it, or put it in quotes if it is text.";
    lexer.refuse(end, `The character \`${character}\` (${code}) has no meaning here.`, hint);
  }
}
