/** Valid Ava that means something else in other languages: placeholders in strings, and `--` inside a calculation. */

import { fixOf, replace } from "../../diagnostics/fix.js";
import { textOf, type Span } from "../../diagnostics/source.js";
import { endOfMatch, normalized } from "../../support/characters.js";
import type { Token } from "../token.js";
import type { Lookalike } from "../tree.js";
import type { Lexer } from "./lexer.js";

const NAME = String.raw`(?:[\p{L}_][\p{L}\p{N}_]*|\x60[^\x60"\r\n]{1,100}\x60)`;
const BRACES = /#?\{\{?([^{}]{1,200})\}\}?/gu;
const FORMAT = /:,?\.(\d{1,2})f$/;
const VARIABLES = new RegExp(String.raw`(?<![.\p{L}\p{N}_])${NAME}`, "gu");
/** Without a `$`, braces round prose, a list or a key are no placeholder. */
const STARTS_AS_CODE = new RegExp(String.raw`^(${NAME})(?:$|\??\.\p{L}|[[(]|\s*[-+*/] ?[\p{L}\p{N}(])`, "u");
const SUFFIX = new RegExp(
  String.raw`(?:\?\.${NAME}|\[(?:-?\d+|${NAME})\])(?:\??\.${NAME}|\(\)|\[-?\d+\]){0,20}`,
  "uy",
);

/** What came just before a stretch of plain text. */
export type Before = "name" | "dollar" | "escape" | "other";

export function findLookalikes(plain: Span, before: Before, found: Lookalike[]): void {
  const { source, start } = plain;
  const suffixEnd = before === "name" ? endOfMatch(SUFFIX, source.text, start) : start;
  if (suffixEnd > start) found.push({ kind: "suffix", span: { source, start, end: suffixEnd } });
  const text = textOf(plain);
  if (!text.includes("{")) return;
  for (const { 0: whole, 1: inner = "", index } of text.matchAll(BRACES)) {
    const isFirst = index === 0 && whole.startsWith("{");
    if (isFirst && before === "escape") continue;
    const hasDollar = isFirst && before === "dollar";
    const [format = "", places] = FORMAT.exec(inner) ?? [];
    const code = normalized(inner.slice(0, inner.length - format.length).trim());
    const spelt = hasDollar ? (code.match(VARIABLES) ?? []) : (STARTS_AS_CODE.exec(code)?.slice(1) ?? []);
    const names = spelt.map((name) => name.replaceAll("`", ""));
    // `#{x}` and `{{x}}` are taken whole, but one brace of a pair belongs to the text round it.
    const [opens, closes] = [whole.includes("{{"), whole.endsWith("}}")];
    const from = start + index + (opens && !closes ? whole.lastIndexOf("{") : -Number(hasDollar));
    const span = { source, start: from, end: start + index + whole.length - Number(closes && !opens) };
    if (names.length > 0)
      found.push({
        kind: "placeholder",
        span,
        code,
        hasDollar,
        names,
        places: places === undefined ? undefined : Number(places),
      });
  }
}

const STARTS_OPERAND = /[\p{L}\p{N}_(]/uy;
const LONE_NUMBER = /[\d.]+[^\S\r\n]*(?![^\r\n])/y;

/** `a--b` and `a --1`. The comment runs from `start` to the lexer's position, and follows `last` on its line. */
export function lintComment({ parser, text, position }: Lexer, last: Token, start: number): void {
  if (!["name", "number", ")", "]"].includes(last.kind)) return;
  const rest = start + 2;
  const isOperand = endOfMatch(last.end === start ? STARTS_OPERAND : LONE_NUMBER, text, rest) > rest;
  const isDecrement =
    last.kind === "name" && last.end === start && ["", ";"].includes(text.slice(rest, position).trim());
  if (!isOperand && !isDecrement) return;
  const span = { source: parser.source, start, end: rest };
  const meant = isOperand
    ? fixOf("Subtract a negative value", replace({ start: last.end, end: rest }, " - -"))
    : fixOf("Take 1 off the variable", replace(span, " -= 1"));
  parser.warnings.push({
    code: "accidental-comment",
    span,
    message: "`--` starts a comment, so the rest of this line is left out.",
    hint: `${isOperand ? "To subtract a negative value, write `a - -b`." : "To take 1 off, write `-= 1`."} If you mean a comment, put a space on each side of \`--\`.`,
    fixes: [meant, fixOf("Keep it as a comment", replace({ start: last.end, end: rest }, " -- "))],
  });
}
