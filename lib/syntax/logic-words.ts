/**
 * `and`, `or` and `not` are ordinary names, which the checker reads as operators where they name nothing else. The
 * parser has to know sooner whether one joins two lines, so it goes by whether anything declares the word at all.
 */

import type { Kind, Token } from "./token.js";

export const LOGIC_WORDS: readonly string[] = ["and", "or", "not"];

const BEFORE_DECLARED: readonly Kind[] = ["let", "mut", "for", "case", "λ"];
const AFTER_DECLARED: readonly Kind[] = [":", "=>", ",", ")", "]", "}"];

/** Whether it is one of the words, and stands where a name is declared and no operator could be. */
export function declaresLogicWord(token: Token): boolean {
  const { previous, next } = token;
  if (token.kind !== "name" || !LOGIC_WORDS.includes(token.text) || previous?.kind === ".") return false;
  if (AFTER_DECLARED.includes(next.kind) || next.isOperator("<")) return true;
  if (!previous) return false;
  return (
    BEFORE_DECLARED.includes(previous.kind) ||
    previous.isWord("as") ||
    (previous.kind === "," && next.kind === "in")
  );
}

/** Whether it is `and`, `or` or the `not` of `not in`, given that it follows an operand. */
export function isLogicOperator(token: Token): boolean {
  const isWord =
    token.isWord("and") || token.isWord("or") || (token.isWord("not") && token.next.follows("in"));
  return isWord && !token.parser.takenWords.has(token.text);
}
