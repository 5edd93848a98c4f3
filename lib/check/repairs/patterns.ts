/** Finds the places where a pattern of the tables fits the user's text. */

import {
  ADJACENT,
  COMPARISON,
  isCloser,
  isDot,
  isOpener,
  piecesOf,
  PRIMARY,
  SEPARATOR,
  type Piece,
  type Range,
} from "./pieces.js";

/**
 * Foreign code with capitals for holes (see `Holes`). A hole that comes twice holds the same code. `a|b` is either word.
 * A word in lower case fits however it is capitalised, and any other only as it is. `¶` is the start or end of a
 * statement, and `↵` the end of one that is not the last.
 */
export interface Pattern {
  readonly parts: readonly Part[];
  /** The first part that is not an expression, where a search starts. */
  readonly anchor: Part;
  /** A hole at either end takes all that binds tighter than this. */
  readonly level: number;
}

interface Part extends Piece {
  readonly words: readonly string[];
  readonly isHole: boolean;
  readonly isBracketed: boolean;
}

export interface Match extends Range {
  readonly holes: ReadonlyMap<string, Range>;
  readonly anchor: Piece;
  /** The pieces on each side, if it is a whole operand, and so may need brackets. */
  readonly neighbours: readonly [Piece | undefined, Piece | undefined] | undefined;
}

/** The holes for a single piece. */
const SINGLE: Readonly<Record<string, Piece["kind"] | undefined>> = {
  K: "comment",
  M: "number",
  N: "number",
  R: "regex",
  S: "string",
  T: "string",
  X: "word",
  Y: "word",
};

export function patternOf(source: string): Pattern {
  let depth = 0;
  // The bar is swapped for a letter, so that a choice of words is one piece.
  const parts = piecesOf(source.replace(/(?<=\w)\|(?=\w)/g, "ǀ"))
    .slice(1, -1)
    .map((piece): Part => {
      depth += Number(isOpener(piece)) - Number(isCloser(piece));
      const isHole = /^[A-Z]$/.test(piece.text);
      const words = isHole ? [`#${SINGLE[piece.text] ?? ""}`] : piece.text.split("ǀ");
      return { ...piece, words, isHole, isBracketed: depth > 0 };
    });
  const index = parts[0]?.words[0] === "#" ? 1 : 0;
  const anchor = parts[index];
  if (!anchor) throw new Error(`The pattern ${source} has only a hole.`);
  const [, , operator] = piecesOf(`x ${anchor.words[0] ?? ""}`);
  const isInfix = index === 1 && anchor.kind === "word";
  const isOpenEnded = index === 0 && (anchor.power >= ADJACENT || anchor.isHole);
  const level = isInfix ? (operator?.power ?? SEPARATOR) : isOpenEnded ? SEPARATOR : anchor.power;
  return { parts, anchor, level };
}

/** What a part must have among its words to fit the piece. */
function wordsFor({ kind, key, text }: Piece): string[] {
  if (kind === "end") return ["¶"];
  if (kind === "line" || text === ";") return ["¶", "↵", text];
  return [text === "?." ? "." : key, `#${kind}`, ...(kind === "word" && text !== key ? [text] : [])];
}

/** Patterns are filed under these. Most start with a dot, so those go by the name after it. */
export function keysOfPattern({ parts, anchor }: Pattern): readonly string[] {
  const name = anchor.text === "." ? parts[parts.indexOf(anchor) + 1] : undefined;
  return name ? name.words.map((word) => `.${word}`) : anchor.words;
}

/** The keys of the patterns that may start at `piece`. */
export function keysAt(piece: Piece, next: Piece | undefined): string[] {
  return isDot(piece) && next ? wordsFor(next).map((word) => `.${word}`) : wordsFor(piece);
}

/** `spend` is called for each piece that is looked at, and says whether to go on. */
export function matchAt(
  { parts, anchor, level }: Pattern,
  text: string,
  pieces: readonly Piece[],
  at: number,
  spend: () => boolean,
): Match | undefined {
  const holes = new Map<string, Range>();
  const [piece, previous] = [pieces[at], pieces[at - 1]];
  const hasOperand = parts[0] !== anchor;
  if (!piece || (hasOperand && (!piece.followsOperand || (level === PRIMARY && piece.power !== PRIMARY))))
    return undefined;
  // A function's name is not a method's, nor an operator's.
  const isCall = !hasOperand && parts.length > 1 && parts[1]?.start === anchor.end && anchor.kind === "word";
  if ((isCall && piece.followsOperand) || (!hasOperand && previous && isDot(previous) && !anchor.isHole))
    return undefined;

  const isLineBound = isBreak(parts.at(-1));
  const rangeOf = (from: number, to: number): Range => ({
    start: pieces[pieces[from]?.kind === "line" ? from + 1 : from]?.start ?? 0,
    end: pieces[to - 1]?.end ?? 0,
  });

  /** Gives the index after the match. */
  function from(position: number, index: number): number | undefined {
    const part = parts[position];
    if (!part) return index;
    const here = pieces[index];
    if (!here || !spend()) return undefined;
    const brace = pieces[index - 1];
    // A block keeps its line ends and its indentation.
    if (
      brace &&
      parts[position - 1]?.text === "{" &&
      parts[position + 1]?.text === "}" &&
      brace.partner > index
    )
      return bind(position, { start: brace.end, end: pieces[brace.partner]?.start ?? 0 }, brace.partner);
    if (here.kind === "line" && !isBreak(part))
      return isLineBound && part.isHole ? undefined : from(position, index + 1);
    if (part.words[0] !== "#") {
      const fits = wordsFor(here).some((key) => part.words.includes(key));
      return fits ? bind(position, rangeOf(index, index + 1), index + 1) : undefined;
    }
    const isLast = position === parts.length - 1;
    let end = index;
    for (
      let next = pieces[end];
      next && takes(part, next, isLast, end === index) && spend();
      next = pieces[end]
    ) {
      end = next.partner + 1;
      const found = isLast ? undefined : bind(position, rangeOf(index, end), end);
      if (found !== undefined) return found;
    }
    return isLast && end > index ? bind(position, rangeOf(index, end), end) : undefined;
  }

  function bind(position: number, range: Range, next: number): number | undefined {
    const name = parts[position]?.isHole === true ? parts[position].text : undefined;
    const earlier = name === undefined ? undefined : holes.get(name);
    if (earlier && text.slice(earlier.start, earlier.end) !== text.slice(range.start, range.end))
      return undefined;
    if (name === undefined || earlier) return from(position + 1, next);
    holes.set(name, range);
    const found = from(position + 1, next);
    if (found === undefined) holes.delete(name);
    return found;
  }

  function takes({ text: name, isBracketed }: Part, next: Piece, isLast: boolean, isFirst: boolean): boolean {
    if (next.kind === "end" || isCloser(next) || (isFirst && next.key === "when")) return false;
    if (name === "V" || name === "Z") return isBracketed || next.kind !== "line" || !isLineBound;
    if (isBracketed) return next.text !== ",";
    if (isLast || (level > SEPARATOR && !isLineBound))
      return next.power > level || (isFirst && next.text === "-");
    return next.text !== "," && next.text !== ";" && next.kind !== "line" && next.kind !== "comment";
  }

  const start = hasOperand ? startOfOperand(pieces, at, level, spend) : at;
  const end = hasOperand ? (start < at ? bind(0, rangeOf(start, at), at) : undefined) : from(0, at);
  // A method that is called is not a field.
  if (end === undefined || (parts.at(-2)?.text === "." && pieces[end]?.text === "(")) return undefined;
  // A line's end is context, and is not replaced.
  const [first, last] = [start + Number(parts[0]?.text === "¶"), end - Number(isLineBound)];
  const opening = pieces[first];
  const isOperand =
    (opening?.followsOperand === false || opening?.power === ADJACENT) && pieces[last]?.followsOperand;
  const neighbours = isOperand === true ? ([pieces[first - 1], pieces[last]] as const) : undefined;
  return { ...rangeOf(first, last), holes, anchor: piece, neighbours };
}

function isBreak(part: Part | undefined): boolean {
  return part?.text === "¶" || part?.text === "↵";
}

/** Operators of one level group to the left, but comparisons do not group at all. */
function startOfOperand(pieces: readonly Piece[], end: number, level: number, spend: () => boolean): number {
  const least =
    level === PRIMARY ? ADJACENT : level === SEPARATOR || level === COMPARISON ? level + 1 : level;
  let start = end;
  for (let piece = pieces[start - 1]; piece && !isOpener(piece) && spend(); piece = pieces[start - 1]) {
    const { power } = pieces[piece.partner] ?? piece;
    if (power < least) break;
    start = piece.partner;
    if (power === ADJACENT && level === PRIMARY) break;
  }
  return start;
}
