/**
 * Reads text a piece at a time, and tracks the brackets, strings and blocks that are open. Unlike the compiler's
 * lexer it keeps comments, accepts anything, and can resume from any state, since states are immutable.
 */

import { endOfMatch, endOfName, endOfSymbol, isCapitalised, isSpace } from "../support/characters.js";
import { KEYWORDS } from "../syntax/token.js";
import { enterLine, nest, type Open } from "./nesting.js";

export type LexemeKind =
  | "space"
  | "comment"
  | "doc"
  | "keyword"
  | "name"
  | "number"
  | "operator"
  | "punctuation"
  /** Opens or closes a string. */
  | "quote"
  | "text"
  | "escape"
  /** The `$` of an interpolation. */
  | "dollar";

export interface Lexeme {
  readonly kind: LexemeKind;
  readonly text: string;
  /** Its offset in the file. */
  readonly start: number;
}

export interface Line {
  /** Its offset in the file. */
  readonly start: number;
  /** In columns. */
  readonly indent: number;
}

export interface ScanState {
  readonly line: Line;
  readonly open: Open | undefined;
  /** The last lexeme that is neither space nor comment, on this line or an earlier one. */
  readonly previous: Lexeme | undefined;
  /** Nothing but spaces has been read on this line. */
  readonly isLineStart: boolean;
  /** In the `name.field` that follows a `$`. */
  readonly isInPath: boolean;
}

export const START: ScanState = {
  line: { start: 0, indent: 0 },
  open: undefined,
  previous: undefined,
  isLineStart: true,
  isInPath: false,
};

/** Reads the lexeme at `position`, which is before the end of the line's `text`. It is never empty. */
export function scan(state: ScanState, text: string, position: number): [Lexeme, ScanState] {
  const pathPart = state.isInPath ? readPathPart(state, text, position) : undefined;
  const [kind, end] =
    pathPart ?? (isInString(state) ? readInString(state, text, position) : readCode(state, text, position));
  const lexeme = { kind, text: text.slice(position, end), start: state.line.start + position };
  if (kind === "space" || kind === "comment" || kind === "doc") return [lexeme, state];
  const open = pathPart ? state.open : nest(state, lexeme);
  const isInPath = pathPart !== undefined || (kind === "dollar" && lexeme.text === "$");
  return [lexeme, { line: state.line, open, previous: lexeme, isLineStart: false, isInPath }];
}

export function startLine(state: ScanState, line: Line): ScanState {
  return { line, open: enterLine(state), previous: state.previous, isLineStart: true, isInPath: false };
}

export function isInString({ open }: ScanState): boolean {
  return open?.opener === '"' || open?.opener === '"""';
}

export function isAfterDot({ previous, isLineStart }: ScanState): boolean {
  return !isLineStart && previous?.kind === "punctuation" && [".", "?."].includes(previous.text);
}

/** Whether a name here would stand right after a value, as the argument of `f x` does. */
export function isAfterOperand({ previous, isLineStart }: ScanState): boolean {
  if (!previous || isLineStart) return false;
  return (
    ["name", "number", "quote", "text"].includes(previous.kind) || /^([)\]}]|true|false)$/.test(previous.text)
  );
}

type Read = readonly [LexemeKind, end: number];

const NUMBER = /\d\w*(?:\.\d\w*)?(?:(?<=e)[+-]\d+)?(?:%(?![\w("'{]))?/iy;
const PUNCTUATION = /[()[\]{},;@]|\.\.?|\?\.|:(?![:=])/y;
const RAW_STRING = /'[^']*'?/y;
const QUOTED_NAME = /`[^`]*`?/y;
const ESCAPE = /\\(?:u\{[\da-f]*\}|.)?/iy;
const PLAIN_TEXT = /[^"\\$]+/y;
const LABEL_SIGN = /\s*:(?!:)/y;

/** The words that are special only before certain things. */
const CONTEXTUAL: ReadonlyMap<string, RegExp> = new Map([
  ["private", /\s+[\p{L}_`]/uy],
  ["internal", /\s+\p{L}/uy],
  ["lazy", /\s+[\p{L}_`]/uy],
  ["open", /\s+enum\b/y],
  ["effect", /\s+[\p{L}_][\p{L}\p{N}_]*\s*:/uy],
  ["extend", /\s+(?:[\p{L}\p{N}_]+\.)*\p{Lu}/uy],
  ["any", /\s+\p{Lu}/uy],
  ["not", /\s+[\p{L}\p{N}_"'`([{!-]/uy],
  ["as", /\s+[\p{L}_]/uy],
]);

function readCode(state: ScanState, text: string, start: number): Read {
  let end = start;
  while (end < text.length && isSpace(text.charCodeAt(end))) end++;
  if (end > start) return ["space", end];
  if (text.startsWith("--", start) || (text.startsWith("#!", start) && !state.previous)) {
    const isDoc = state.isLineStart && text.startsWith("---", start) && !text.startsWith("----", start);
    return [isDoc ? "doc" : "comment", text.length];
  }
  if (text.startsWith('"', start)) return ["quote", start + (text.startsWith('"""', start) ? 3 : 1)];
  if ((end = endOfMatch(RAW_STRING, text, start)) > start) return ["text", end];
  if ((end = endOfMatch(QUOTED_NAME, text, start)) > start) return ["name", end];
  if ((end = endOfMatch(NUMBER, text, start)) > start) return ["number", end];
  if ((end = endOfName(text, start)) > start)
    return [isKeyword(state, text, start, end) ? "keyword" : "name", end];
  if ((end = endOfMatch(PUNCTUATION, text, start)) > start) return ["punctuation", end];
  if (text.startsWith(":", start)) return ["operator", start + 2];
  while (!text.startsWith("--", end) && endOfSymbol(text, end) > end) end = endOfSymbol(text, end);
  return ["operator", Math.max(end, start + 1)];
}

function isKeyword(state: ScanState, text: string, start: number, end: number): boolean {
  const word = text.slice(start, end);
  const { previous, open, isLineStart } = state;
  const isFollowedBy = (pattern: RegExp | undefined): boolean =>
    pattern !== undefined && endOfMatch(pattern, text, end) > end;
  if (isAfterDot(state) || isCapitalised(word)) return false;
  if (!isLineStart && previous?.kind === "keyword" && previous.text === "end")
    return KEYWORDS.has(word) || word === "extend" || word === "names";
  // A keyword may be the label of a field.
  if (KEYWORDS.has(word)) return !(open?.opener === "(" && isFollowedBy(LABEL_SIGN));
  if (word === "and" || word === "or")
    return isLineStart ? isFollowedBy(CONTEXTUAL.get("not")) : isAfterOperand(state);
  if (word === "names") return !open && isLineStart && /^\s*(--.*)?$/.test(text.slice(end));
  return isFollowedBy(CONTEXTUAL.get(word));
}

function readInString({ open }: ScanState, text: string, start: number): Read {
  const quote = open?.opener ?? "";
  // Of more than three quotes, the last three close the string.
  if (text.startsWith(quote, start) && !text.startsWith('""""', start))
    return ["quote", start + quote.length];
  if (text.startsWith("\\", start)) return ["escape", endOfMatch(ESCAPE, text, start)];
  if (text.startsWith("$(", start)) return ["dollar", start + 2];
  if (text.startsWith("$", start) && endOfName(text, start + 1) > start + 1) return ["dollar", start + 1];
  return ["text", Math.max(start + 1, endOfMatch(PLAIN_TEXT, text, start))];
}

function readPathPart({ previous }: ScanState, text: string, start: number): Read | undefined {
  if (previous?.kind !== "name") return ["name", endOfName(text, start)];
  const goesOn = text.startsWith(".", start) && endOfName(text, start + 1) > start + 1;
  return goesOn ? ["punctuation", start + 1] : undefined;
}
