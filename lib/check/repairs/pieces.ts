/**
 * Cuts text into pieces as the languages that people know would. The lexer cannot serve here, since the text is by
 * definition not Ava: it may hold a regular expression, a template or a `//` comment.
 */

import { memo } from "../../support/memo.js";

export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Piece extends Range {
  /** A `line` is a line end that ends a statement. The first piece is one too, and the last is an `end`. */
  readonly kind: "word" | "number" | "string" | "regex" | "comment" | "symbol" | "line" | "end";
  readonly text: string;
  /** The same for `startsWith`, `STARTS_WITH` and `startswith`. */
  readonly key: string;
  /** How tightly it binds, from `SEPARATOR` to `PRIMARY`. */
  readonly power: number;
  readonly followsOperand: boolean;
  /** The index of the other bracket of its pair, or else its own. */
  partner: number;
}

const LEVELS = [
  ", ; ? : := => += -= *= /= ++= if then else elif elseif elsif when end case for while return let mut const var match lambda",
  "or || |",
  "and &&",
  "not",
  "= == === != !== <> < <= > >= =< ≠ ≤ ≥ ~ ~* !~ =~ in is like ilike between regexp rlike contains equals eq",
  "??",
  "&",
  "+ - ++",
  "* / % × ÷ mod div",
  "! ^ **",
].map((level) => level.split(" "));

const DECLARERS = ["let", "mut", "const", "var"];

export const SEPARATOR = 0;
export const COMPARISON = 4;
export const DEFAULT = 5;
export const PREFIX = 9;
/** An operand that stands right after another, as in `f x`. */
export const ADJACENT = 10;
export const PRIMARY = 11;

/** A string in double quotes is found only by its opening quote, since it may hold others. */
const SPELLINGS = {
  blank: /[^\S\r\n]+|--.*/u,
  line: /[\r\n]+/u,
  comment: /\/\/.*|#.*|\/\*[^]*?(?:\*\/|$)/u,
  string:
    /"""[^]*?(?:"""|$)|"|[fr]?'(?:\\'(?=\p{L})|[^'\r\n])*'|[fr]"(?:\\.|[^"\\\r\n])*"|`[^`\r\n]*`|[“”„«][^“”„«»"\r\n]*[“”»"]|[‘’][^‘’'\r\n]*[‘’']/u,
  number: /\d\w*(?:\.\d\w*)?(?:%(?![\w(]))?/u,
  word: /[\p{L}_][\p{L}\p{N}_]*/u,
  symbol: /[=!]==|\.\.\.?|\?[.?]|\+\+=?|[-+*/:=!<>]=|=[><~]|<>|&&|\|\||\*\*|::|->>?|!~|~\*|[^]/u,
};
const KINDS = Object.keys(SPELLINGS) as (keyof typeof SPELLINGS)[];
const anyPiece = memo(() => new RegExp(KINDS.map((kind) => `(${SPELLINGS[kind].source})`).join("|"), "uy"));
const REGEX = /\/(?:\\.|\[[^\]\r\n]{0,200}\]|[^/[\\\r\n]){1,500}\/[a-z]*/y;
const CONTINUATION = /\s*(?:[.?:|&*+=<>]|\/(?![/*])|(?:and|or)\b)/iy;

/** If `focus` is inside an interpolation, only that is cut. */
export function piecesOf(text: string, focus = -1): Piece[] {
  for (let range: Range = { start: 0, end: text.length }; ;) {
    const interpolations: Range[] = [];
    const pieces = cut(text.slice(0, range.end), range.start, interpolations);
    const inner = interpolations.find(({ start, end }) => start <= focus && focus < end);
    if (!inner) return pieces;
    range = inner;
  }
}

function cut(text: string, from: number, interpolations: Range[]): Piece[] {
  const pieces: Piece[] = [];
  const open: Piece[] = [];
  let followsOperand = false;
  const add = (kind: Piece["kind"], start: number, end: number): void => {
    const own = text.slice(start, end);
    const key = kind === "word" ? own.toLowerCase().replaceAll("_", "") : own;
    const isAssignment = own === "=" && DECLARERS.includes(pieces.at(-2)?.text ?? "");
    const power = isAssignment ? SEPARATOR : powerOf(kind, key, followsOperand, start, pieces.at(-1));
    const piece = { kind, text: own, key, start, end, power, followsOperand, partner: pieces.length };
    const opener = isCloser(piece) ? open.pop() : undefined;
    if (opener) [opener.partner, piece.partner] = [piece.partner, opener.partner];
    if (isOpener(piece)) open.push(piece);
    followsOperand = kind === "symbol" ? isCloser(piece) : power >= ADJACENT;
    pieces.push(piece);
  };
  add("line", from, from);
  for (let start = from, end: number; start < text.length; start = end) {
    const spelling = anyPiece();
    spelling.lastIndex = start;
    const [found = "", ...groups]: (string | undefined)[] = spelling.exec(text) ?? [];
    let kind: Piece["kind"] | "blank" = KINDS[groups.indexOf(found)] ?? "symbol";
    end = spelling.lastIndex;
    const last = pieces.at(-1);
    if (found === '"') end = endOfString(text, end, interpolations);
    else if (found === "/" && !last?.text.match(/[\p{L}\p{N}_)\]%`]$/u) && isAt(REGEX, text, start))
      [kind, end] = ["regex", REGEX.lastIndex];
    else if (kind === "line") {
      const isBracketed = (open.at(-1)?.text ?? "{") !== "{";
      const awaitsMore = last !== undefined && last.power > SEPARATOR && last.power < ADJACENT;
      if (isBracketed || awaitsMore || last?.kind === "line" || isAt(CONTINUATION, text, end)) continue;
    }
    if (kind !== "blank") add(kind, start, end);
  }
  if (pieces.at(-1)?.kind === "line" && pieces.length > 1) pieces.pop();
  add("end", text.length, text.length);
  return pieces;
}

function powerOf(
  kind: Piece["kind"],
  key: string,
  followsOperand: boolean,
  start: number,
  previous: Piece | undefined,
): number {
  if (kind === "line" || kind === "end" || kind === "comment") return SEPARATOR;
  if (previous && isDot(previous)) return PRIMARY;
  if (key === "-" && !followsOperand) return PREFIX;
  if (key === "not" && followsOperand) return COMPARISON;
  const level = LEVELS.findIndex((operators) => operators.includes(key));
  // Where no operand comes before it, `and` or `mod` is a function.
  const isName =
    kind === "word" && !followsOperand && level > SEPARATOR && key !== "not" && previous?.key !== "not";
  if (level >= 0 && !isName) return level;
  const isSuffix = kind === "symbol" && (previous?.end === start || !"([{".includes(key));
  return followsOperand && !isSuffix ? ADJACENT : PRIMARY;
}

function endOfString(text: string, from: number, interpolations: Range[]): number {
  const open = ['"'];
  let [index, start] = [from, from];
  while (index < text.length && open.length > 0 && text[index] !== "\n") {
    const character = text[index++];
    if (open.at(-1) !== '"') {
      if (character === '"' || character === "(") open.push(character);
      else if (character === ")" && open.pop() && open.length === 1)
        interpolations.push({ start, end: index - 1 });
    } else if (character === "\\") index++;
    else if (character === '"') open.pop();
    else if (character === "$" && text[index] === "(") {
      index++;
      if (open.push("(") === 2) start = index;
    }
  }
  return Math.min(index, text.length);
}

function isAt(pattern: RegExp, text: string, index: number): boolean {
  pattern.lastIndex = index;
  return pattern.test(text);
}

export function isOpener({ text }: Piece): boolean {
  return text === "(" || text === "[" || text === "{";
}

export function isCloser({ text }: Piece): boolean {
  return text === ")" || text === "]" || text === "}";
}

export function isDot({ text }: Piece): boolean {
  return text === "." || text === "?.";
}

/** The pieces of `code` that are in no brackets, each pair standing as its opener. */
export function outerPieces(code: string): Piece[] {
  const pieces = piecesOf(code);
  const outer: Piece[] = [];
  for (let index = 1, piece; (piece = pieces[index]) && piece.kind !== "end"; index++) {
    outer.push(piece);
    index = Math.max(index, piece.partner);
  }
  return outer;
}

export function itemsOf(list: string, comma = ","): string[] {
  const commas = outerPieces(list).filter(({ text }) => text === comma);
  return [0, ...commas.map(({ end }) => end)]
    .map((start, index) => list.slice(start, commas[index]?.start).trim())
    .filter((item) => item !== "");
}
