/** The classes of characters. ASCII is decided by comparison, and the rest by Unicode's properties. */

const NAME = /[\p{ID_Start}_][\p{ID_Continue}\u200C\u200D]*/uy;
const SYMBOL = /[\p{Sm}\p{So}\p{Sc}]\uFE0F?/uy;
const CAPITAL = /^[\p{Lu}\p{Lt}]/u;
const WIDE_SPACE = /\s/;
const ASCII_SYMBOLS = "+-*/%^<>=!&|~?$#\\";

/** Where the name that starts at `start` ends; `start` itself if none starts there. */
export function endOfName(text: string, start: number): number {
  let end = start;
  let code = codeAt(text, end);
  if (isDigit(code)) return start;
  while (isAsciiLetter(code) || isDigit(code) || code === 0x5f) code = codeAt(text, ++end);
  return code < 0x80 ? end : endOfMatch(NAME, text, start);
}

/** Where the one symbol character at `start` ends; `start` itself if there is none. */
export function endOfSymbol(text: string, start: number): number {
  const code = codeAt(text, start);
  if (code >= 0x80) return endOfMatch(SYMBOL, text, start);
  return code > 0 && ASCII_SYMBOLS.includes(text.charAt(start)) ? start + 1 : start;
}

export function endOfLine(text: string, start: number): number {
  let end = start;
  while (end < text.length && !isLineEnd(text.charCodeAt(end))) end++;
  return end;
}

/** Where the match of a sticky pattern at `start` ends; `start` itself if it does not match. */
export function endOfMatch(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** The UTF-16 unit at `index`, or -1 past the end. */
export function codeAt(text: string, index: number): number {
  return index < text.length ? text.charCodeAt(index) : -1;
}

/** Sorting the marks on one letter takes quadratic time, and no real text has this many. */
const MANY_MARKS = /(\p{M}{30})/u;

export function normalized(name: string): string {
  for (let index = 0; index < name.length; index++) {
    if (name.charCodeAt(index) >= 0x80)
      return name
        .split(MANY_MARKS)
        .map((piece) => piece.normalize("NFC"))
        .join("");
  }
  return name;
}

/** Whether it has the form of a name or a keyword. */
export function isWord(text: string): boolean {
  return text !== "" && endOfName(text, 0) === text.length && normalized(text) === text;
}

export function isCapitalised(name: string): boolean {
  const code = codeAt(name, 0);
  return code < 0x80 ? code >= 0x41 && code <= 0x5a : CAPITAL.test(name);
}

export function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39;
}

export function isLineEnd(code: number): boolean {
  return code === 0x0a || code === 0x0d;
}

/** Any space but a line end, the no-break space and the byte-order mark among them. */
export function isSpace(code: number): boolean {
  if (code < 0x80) return code === 0x20 || code === 0x09 || code === 0x0b || code === 0x0c;
  return WIDE_SPACE.test(String.fromCharCode(code));
}

function isAsciiLetter(code: number): boolean {
  const lower = code | 0x20;
  return lower >= 0x61 && lower <= 0x7a;
}
