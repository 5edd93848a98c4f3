/** Number literals. Their size is capped here, so that no later pass is handed an enormous one. */

import { codeAt, endOfMatch, endOfName, isDigit } from "../../support/characters.js";
import type { Lexer } from "./lexer.js";

const MAX_DIGITS = 10_000;
const MAX_EXPONENT = 10_000;

const RADIX_PREFIX = /0[xob]/iy;
const RADIX_NUMBER = /^0(?:x[\da-f_]+|o[0-7_]+|b[01_]+)$/i;
const EXPONENT = /e[+-]?\d+/iy;
const REST_OF_WORD = /\p{ID_Continue}+/uy;
const STRAY_UNDERSCORE = /^0._|_(?![\da-f])/i;

export function scanNumber(lexer: Lexer): void {
  const { text, position: start } = lexer;
  if (text.charAt(start) === "0" && endOfMatch(RADIX_PREFIX, text, start) > start) {
    scanRadixNumber(lexer);
    return;
  }
  const point = endOfDigits(text, start);
  const hasPoint = codeAt(text, point) === 0x2e && isDigit(codeAt(text, point + 1));
  const digitsEnd = hasPoint ? endOfDigits(text, point + 1) : point;
  const end = (codeAt(text, digitsEnd) | 0x20) === 0x65 ? endOfMatch(EXPONENT, text, digitsEnd) : digitsEnd;
  if (endOfName(text, end) > end) {
    refuseMalformed(lexer, endOfMatch(REST_OF_WORD, text, end));
    return;
  }
  const whole = withoutUnderscores(text.slice(start, point));
  const fraction = hasPoint ? withoutUnderscores(text.slice(point + 1, digitsEnd)) : "";
  const exponent = end > digitsEnd ? Number(text.slice(digitsEnd + 1, end)) : 0;
  if (whole.length + fraction.length > MAX_DIGITS || Math.abs(exponent) > MAX_EXPONENT) {
    refuseOversized(lexer, end);
    return;
  }
  const isPercent = codeAt(text, end) === 0x25 && !startsOperand(text, end + 1);
  lexer.add("number", "", isPercent ? end + 1 : end).number = {
    digits: BigInt(whole + fraction),
    // Adding zero turns the -0 of `1e-0` into 0.
    exponent: exponent - fraction.length - (isPercent ? 2 : 0) + 0,
    isFraction: isPercent || end > point,
    isPercent,
  };
}

function scanRadixNumber(lexer: Lexer): void {
  const end = endOfMatch(REST_OF_WORD, lexer.text, lexer.position);
  const written = lexer.text.slice(lexer.position, end);
  if (written.length > MAX_DIGITS) refuseOversized(lexer, end);
  else if (!RADIX_NUMBER.test(written) || STRAY_UNDERSCORE.test(written)) refuseMalformed(lexer, end);
  else {
    const digits = BigInt(withoutUnderscores(written));
    lexer.add("number", "", end).number = { digits, exponent: 0, isFraction: false };
  }
}

/** An underscore counts only between two digits. */
function endOfDigits(text: string, start: number): number {
  let end = start;
  while (isDigit(codeAt(text, end)) || (codeAt(text, end) === 0x5f && isDigit(codeAt(text, end + 1)))) end++;
  return end;
}

function withoutUnderscores(digits: string): string {
  return digits.includes("_") ? digits.replaceAll("_", "") : digits;
}

function startsOperand(text: string, index: number): boolean {
  if (index >= text.length) return false;
  return (
    isDigit(codeAt(text, index)) || "({\"'`@".includes(text.charAt(index)) || endOfName(text, index) > index
  );
}

function refuseMalformed(lexer: Lexer, end: number): void {
  lexer.refuse(
    end,
    `\`${lexer.text.slice(lexer.position, end)}\` starts with a digit, but is not a number.`,
    "Numbers look like `42`, `1_000`, `1.5`, `1e8`, `5%` or `0xFF`. To multiply, write `2 * x`.",
  );
}

function refuseOversized(lexer: Lexer, end: number): void {
  lexer.refuse(
    end,
    "This number is too large or too long to be written out.",
    `A number may have up to ${MAX_DIGITS} digits, and an exponent from -${MAX_EXPONENT} to ${MAX_EXPONENT}.`,
    "literal-range",
  );
}
