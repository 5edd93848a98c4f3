/** A place in unfinished text, and repaired copies of that text in which the checker can reach the place. */

import { optionError } from "../host/run/errors.js";
import { checkArgument } from "../host/run/options.js";
import { describeFound } from "../host/run/words.js";
import { CLOSERS, findOpen, isBracket, leaveBefore, type Open } from "./nesting.js";
import { scan, START, startLine, type LexemeKind, type ScanState } from "./scanner.js";

export interface Cursor {
  readonly text: string;
  readonly offset: number;
  /** What a letter typed here would be part of. */
  readonly kind: LexemeKind;
  /** The word that it would join, which is empty if there is none. */
  readonly start: number;
  readonly end: number;
  /** The state before that word. */
  readonly state: ScanState;
}

/** A copy of a text, in which the part from `start` to `end` is now `length` long. */
export interface Draft {
  readonly text: string;
  readonly start: number;
  readonly end: number;
  readonly length: number;
}

/** Capitalised, so that it is looked up in a pattern too. */
export const PLACEHOLDER = "Cursorǀ";

export function cursorAt(text: string, offset: number): Cursor {
  checkArgument("source", text, "string");
  if (!Number.isInteger(offset) || offset < 0 || offset > text.length) {
    throw optionError(
      `\`offset\` must be a whole number from 0 to ${text.length}, the length of the source, but it is ${describeFound(offset)}.`,
    );
  }
  let state = START;
  for (const { 0: line, index } of `${text.slice(0, offset)}x${text.slice(offset)}`.matchAll(/[^\r\n]+/g)) {
    state = startLine(state, { start: index, indent: line.length - line.trimStart().length });
    for (let position = 0; position < line.length;) {
      const [{ kind, start, text: word }, next] = scan(state, line, position);
      position += word.length;
      if (index + position > offset) {
        // A backtick that is not closed yet would otherwise take the rest of the line.
        const end = /^`[^`]*$/.test(word) ? offset : index + position - 1;
        const open = state.isLineStart ? leaveBefore(state, { kind, text: word }) : state.open;
        return { text, offset, kind, start, end, state: { ...state, open } };
      }
      state = next;
    }
  }
  throw new Error("The scanner passed over a letter.");
}

/**
 * The text with `word` in place of the cursor's: first with nothing else changed, and then with the line cut there
 * and all that is open closed, in two ways. The lines below stay, for the definitions in them.
 */
export function draftsOf(cursor: Cursor, word: string): Draft[] {
  const { text, start, end, state } = cursor;
  const replacing = (until: number, replacement: string): Draft => ({
    text: text.slice(0, start) + replacement + text.slice(until),
    start,
    end: until,
    length: replacement.length,
  });
  const lineEnd = end + text.slice(end).search(/[\r\n]|$/);
  const closed = [undefined, sequelOf(cursor)].map((sequel) =>
    replacing(lineEnd, word + closing(state.open, sequel)),
  );
  return [replacing(end, word), ...closed];
}

/** What an unfinished form may still need, and inside what: it goes before that is closed. */
interface Sequel {
  readonly text: string;
  readonly inside: Open | undefined;
}

function sequelOf({ text, start, state: { line, open } }: Cursor): Sequel {
  const before = text.slice(line.start, start);
  const inside = findOpen(open, (each) => !isBracket(each));
  if (/^\s*given\b/.test(before)) return { text: `\nfn f${PLACEHOLDER}: () => ()\n ???\nend fn`, inside };
  if (/^\s*(let|mut|const)\b/.test(before) && !/=(?!>)/.test(before)) return { text: " := ???", inside };
  const round = findOpen(open, ({ opener }) => opener === "(");
  const isParameterList = round !== undefined && /:(?![:=])/.test(text.slice(round.start, start));
  // Otherwise the word may be a label.
  return isParameterList ? { text: " => ???", inside: round.outer } : { text: " := ???", inside: open };
}

/** Where an offset of a draft is in the text that it was made from. */
export function originalOffset({ start, end, length }: Draft, offset: number): number {
  return offset > start + length ? offset - length + (end - start) : offset;
}

function closing(innermost: Open | undefined, sequel: Sequel | undefined): string {
  let text = "";
  let hasCase = false;
  for (let open = innermost; ; open = open.outer) {
    if (sequel && sequel.inside === open) text += sequel.text;
    if (!open) return text;
    if (open.opener === "match" && !hasCase) text += "\n case _ => ???";
    text += CLOSERS.get(open.opener) ?? endOfBlock(open);
    hasCase = open.opener === "case";
  }
}

function endOfBlock({ opener, stage, indent }: Open): string {
  // The parser goes by indentation when a file has an `end` too many, as it may now.
  const newLine = `\n${" ".repeat(Math.min(indent, 80))}`;
  if (opener === "case") return stage === "head" ? " => ???" : "";
  if (opener === "if" && stage === "inline") return " else ???";
  if (opener === "if" && stage === "head") return ` then${newLine}end if`;
  if (opener === "try" && stage === "body") return `${newLine}catch${newLine} case _ => ???${newLine}end try`;
  return `${newLine}end ${opener}`;
}
