/** Lists the edits that might mend an error, from the tables and from what the checker suggested. None is tried here. */

import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Suggestion } from "../../diagnostics/fix.js";
import { entryOf, memo } from "../../support/memo.js";
import { closedBlocks, placeForImport, shiftedIndexes, type Sweep } from "./layout.js";
import { keysAt, keysOfPattern, matchAt, patternOf, type Match, type Pattern } from "./patterns.js";
import { piecesOf, type Piece, type Range } from "./pieces.js";
import type { Table, Translation } from "./rules.js";
import { COLLECTIONS } from "./tables/collections.js";
import { GRAMMAR } from "./tables/grammar.js";
import { LOGIC } from "./tables/logic.js";
import { NUMBERS } from "./tables/numbers.js";
import { SHAPES } from "./tables/shapes.js";
import { SYNTAX } from "./tables/syntax.js";
import { TEXT } from "./tables/text.js";
import { TIME } from "./tables/time.js";
import { between, fill, fillProbe, type Holes } from "./templates.js";

/**
 * `syntax` is never Ava, so it is mended wherever on the line the error shows. A `call` may be Ava, so the error must be
 * about it. A `shape` only moves a name, from before a bracket to after a dot or back. A `layout` is of the whole file.
 * The others come from the checker.
 */
export type Origin = "syntax" | "call" | "shape" | "layout" | "suggestion" | NonNullable<Suggestion["kind"]>;

/** Ways to rewrite one range. */
export interface Attempt extends Range {
  readonly origin: Origin;
  /** Whether the error is at the very word or symbol that gets rewritten. */
  readonly isDirect: boolean;
  /** The user's code that is carried over, unless the rewriting gives it new variables. */
  readonly operands: readonly Range[];
  readonly variants: readonly Rewriting[];
  /** Set if the range is only a part of an expression or a statement, which does not read as code by itself. */
  readonly isFragment?: boolean;
}

export interface Rewriting {
  readonly code: string;
  readonly title: string | undefined;
  /** Code that must compile in its place, for `code` to be right. */
  readonly probe: string | undefined;
}

interface Rule {
  readonly pattern: Pattern;
  readonly translation: Translation;
  readonly origin: Origin;
  readonly order: number;
  readonly needsSyntaxError: boolean;
}

const TABLES: readonly (readonly [Origin, ...Table[]])[] = [
  ["syntax", SYNTAX, GRAMMAR],
  ["call", LOGIC, TIME, NUMBERS, COLLECTIONS, TEXT],
  ["shape", SHAPES],
];

/** How many pieces to each side of an error are searched. */
const REACH = 200;
const STEPS_PER_MATCH = 20;
const STEPS_PER_PIECE = 4;

const rulesByAnchor = memo(() => {
  const index = new Map<string, Rule[]>();
  let order = 0;
  for (const [origin, ...tables] of TABLES) {
    for (const [source, translation] of tables.flatMap((table) => Object.entries(table))) {
      const rule = {
        pattern: patternOf(source),
        translation,
        origin,
        order: order++,
        needsSyntaxError: source in GRAMMAR,
      };
      for (const word of keysOfPattern(rule.pattern)) entryOf(index, word, () => []).push(rule);
    }
  }
  return index;
});

/** The likeliest first. */
export function attemptsAt(
  text: string,
  error: Diagnostic,
  suggestions: readonly Suggestion[],
  spend: (steps: number) => boolean,
): Attempt[] {
  const pieces = piecesOf(text, error.span.start);
  const found = matchesNear(text, pieces, error, spend);
  const translations = found.flatMap(({ rule, match, isDirect }) =>
    spend(STEPS_PER_MATCH * (match.end - match.start)) ? translate(text, rule, match, isDirect) : [],
  );
  const specific = translations.filter(({ origin }) => origin !== "shape");
  // A name that the tables know means what they say, and not what Ava may have under that name.
  const isKnown = specific.some(({ origin, isDirect }) => origin === "call" && isDirect);
  const shapes = isKnown ? [] : translations.filter(({ origin }) => origin === "shape");
  const suggested = suggestions.flatMap((own) => (own.variants.length > 0 ? [adopt(text, pieces, own)] : []));
  const guesses = suggested.filter(({ origin }) => origin === "guess");
  const shifted = error.code === "index-out-of-range" ? shiftedIndexes(text, pieces) : undefined;
  const closed = error.code === "syntax" ? closedBlocks(text) : undefined;
  // If it is only the dot before a name that must change, the name is Ava's, and no other language is meant.
  const known = suggested.filter(({ start }) => error.code === "unknown-name" && text[start] === ".");
  const sure = suggested.filter((attempt) => !guesses.includes(attempt) && !known.includes(attempt));
  return [...swept(shifted), ...known, ...specific, ...swept(closed), ...sure, ...shapes, ...guesses];
}

function swept(sweep: Sweep | undefined): Attempt[] {
  if (!sweep) return [];
  const { start, end, title, code } = sweep;
  return [
    {
      start,
      end,
      origin: "layout",
      isDirect: true,
      operands: [],
      variants: [{ code, title, probe: undefined }],
    },
  ];
}

interface Found {
  readonly rule: Rule;
  readonly match: Match;
  readonly isDirect: boolean;
  readonly rank: number;
}

function matchesNear(
  text: string,
  pieces: readonly Piece[],
  error: Diagnostic,
  spend: (steps: number) => boolean,
): Found[] {
  const { span } = error;
  const center = pieces.findIndex(({ end, kind }) => end > span.start || kind === "end");
  const lineStart = text.lastIndexOf("\n", span.start - 1);
  const lineEnd = (text + "\n").indexOf("\n", span.end);
  const found: Found[] = [];
  for (let at = Math.max(0, center - REACH), piece; (piece = pieces[at]) && at < center + REACH; at++) {
    for (const rule of keysAt(piece, pieces[at + 1]).flatMap((key) => rulesByAnchor().get(key) ?? [])) {
      if (rule.needsSyntaxError && error.code !== "syntax") continue;
      if (!spend(STEPS_PER_MATCH)) return [];
      const match = matchAt(rule.pattern, text, pieces, at, () => spend(STEPS_PER_PIECE));
      if (!match || match.end < lineStart || match.start > lineEnd) continue;
      const hole = [...match.holes].find(([name, range]) => /[A-FVZ]/.test(name) && holds(range, span))?.[1];
      const isWithin = holds(match, span);
      const isDirect = isWithin && !hole;
      // An operand that does not parse, or a lambda that gets no type, may be the fault of the call round it.
      const isAboutOperand =
        hole !== undefined && (holds(span, hole) || ["syntax", "cannot-infer"].includes(error.code));
      const mayBeShape = error.code === "wrong-arguments" && isWithin;
      if (isDirect || rule.origin === "syntax" || (rule.origin === "call" ? isAboutOperand : mayBeShape))
        found.push({
          rule,
          match,
          isDirect,
          rank: isDirect ? 0 : rule.origin === "syntax" ? Number(!isWithin) + 1 : 3,
        });
    }
  }
  return found.sort((a, b) => a.rank - b.rank || a.rule.order - b.rule.order);
}

function translate(text: string, { translation, origin }: Rule, match: Match, isDirect: boolean): Attempt[] {
  const { start, end, neighbours, anchor } = match;
  const holes = Object.fromEntries(
    [...match.holes, ["W", match] as const].map(([name, range]) => [
      name,
      text.slice(range.start, range.end),
    ]),
  ) as Holes;
  const isCode = typeof translation === "function";
  const listed = (isCode ? translation(holes) : translation) ?? [];

  const place = (code: string): string => {
    const dotted = anchor.text === "?." ? code.replace(`${holes.A}.`, () => `${holes.A}?.`) : code;
    // A word that takes the place of a word is a keyword, or as tight as can be.
    return neighbours && !/^\w*$/.test(dotted) ? between(neighbours[0], dotted, neighbours[1]) : dotted;
  };
  const variants = (typeof listed === "string" ? [listed] : listed)
    .map((variant): Rewriting => {
      const { title, template } =
        typeof variant === "string" ? { title: undefined, template: variant } : variant;
      const probe = isCode ? undefined : fillProbe(template, holes);
      return { code: place(isCode ? template : fill(template, holes)), title, probe: probe && place(probe) };
    })
    .filter(({ code }) => code !== text.slice(start, end));
  const bindsName = match.holes.has("X") && origin !== "shape";
  const operands = bindsName
    ? []
    : [...match.holes].flatMap(([name, range]) => (/[A-FVZ]/.test(name) ? [range] : []));
  return variants.length === 0
    ? []
    : [{ start, end, origin, isDirect, operands, variants, isFragment: !neighbours }];
}

function adopt(text: string, pieces: readonly Piece[], suggestion: Suggestion): Attempt {
  const { span, kind = "suggestion", operands = [span] } = suggestion;
  const { start, end } = kind === "import" ? placeForImport(text) : span;
  const [A = "", B = ""] = operands.map((operand) => text.slice(operand.start, operand.end));
  const before = pieces.findLast((piece) => piece.end <= start);
  const after = pieces.find((piece) => piece.start >= end);
  const variants = suggestion.variants.map(({ title, template, isLiteral }): Rewriting => {
    const code = isLiteral === true ? template : between(before, fill(template, { A, B }), after);
    return { code, title, probe: undefined };
  });
  return { start, end, origin: kind, isDirect: false, operands: [], variants };
}

export function holds(outer: Range, inner: Range): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}
