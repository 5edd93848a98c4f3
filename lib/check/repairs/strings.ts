/** Reads the string literals of other languages, and writes Ava's. */

import { outerPieces } from "./pieces.js";

const ESCAPED: Readonly<Record<string, string | undefined>> = { "\n": "n", "\r": "r", "\t": "t" };
const UNESCAPED: Readonly<Record<string, string | undefined>> = { n: "\n", r: "\r", t: "\t" };

/** What stands between the quotes, if `code` is one string with nothing to insert. */
export function contentOf(code: string): string | undefined {
  const [only, more] = outerPieces(code);
  if (only?.kind !== "string" || more || /^[f`]|^"(?:""|.*(?<!\\)\$[\p{L}_(])/u.test(code)) return undefined;
  const content = code.slice(code.startsWith("r") ? 2 : 1, -1);
  return code.startsWith('"') ? unescaped(content) : content;
}

/** Keeps a backslash that starts no escape, as Python does. */
export function unescaped(content: string): string {
  return content.replace(/\\([nrt\\"'`$])/g, (_, letter: string) => UNESCAPED[letter] ?? letter);
}

export function stringOf(content: string): string {
  return /[\\$]/.test(content) && !/['\r\n]/.test(content) ? `'${content}'` : `"${escaped(content)}"`;
}

function escaped(content: string): string {
  return content.replace(/[\\"\n\r\t]|\$(?![\d\s])/g, (character) => `\\${ESCAPED[character] ?? character}`);
}

/** One string that shows each piece of code in turn. */
export function textOfAll(pieces: readonly string[]): string {
  const inside = (code: string): string => {
    const content = contentOf(code);
    if (content !== undefined) return escaped(content);
    const [only, more] = outerPieces(code);
    if (!more && /^"(?!"")/.test(code)) return code.slice(1, -1);
    return !more && only?.text === "(" ? `$${code}` : `$(${code})`;
  };
  return `"${pieces.map(inside).join("")}"`;
}

/** `content` with code in place of each of its `placeholders`. Undefined if `codeFor` cannot say what goes in one. */
export function interpolated(
  content: string,
  placeholders: RegExp,
  codeFor: (match: RegExpExecArray) => string | undefined,
): string | undefined {
  const pieces: (string | undefined)[] = [];
  let done = 0;
  for (const match of content.matchAll(placeholders)) {
    pieces.push(stringOf(content.slice(done, match.index)), codeFor(match));
    done = match.index + match[0].length;
  }
  pieces.push(stringOf(content.slice(done)));
  return pieces.every((piece) => piece !== undefined) ? textOfAll(pieces) : undefined;
}

/** `/a\/b/i` as a pattern in a string. */
export function patternOfRegex(literal: string): string {
  const end = literal.lastIndexOf("/");
  const flags = literal.slice(end).replace(/[^ims]/g, "");
  return stringOf((flags && `(?${flags})`) + literal.slice(1, end).replaceAll("\\/", "/"));
}
