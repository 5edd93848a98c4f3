/** A place in unfinished text, and repaired copies of that text in which the checker can reach the place. */

import { optionError } from "../host/run/errors.js";
import { checkArgument } from "../host/run/options.js";
import { describeValue } from "../host/run/words.js";
import { CLOSERS, leaveBefore, type Open } from "./nesting.js";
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
      `\`offset\` must be a whole number from 0 to ${text.length}, the length of the source, but it is ${describeValue(offset)}.`,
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
 * The text with `word` in place of the cursor's: first with nothing else changed, and then with all that is open
 * closed right after it. The lines below stay, for the definitions in them.
 */
export function draftsOf({ text, start, end, state }: Cursor, word: string): Draft[] {
  const replacing = (until: number, replacement: string): Draft => ({
    text: text.slice(0, start) + replacement + text.slice(until),
    start,
    end: until,
    length: replacement.length,
  });
  const lineEnd = end + text.slice(end).search(/[\r\n]|$/);
  // A `given` needs a definition under it. A label, or the type of a `let`, needs a value.
  const isGiven = /^\s*given\b/.test(text.slice(state.line.start, start));
  const sequels = ["", isGiven ? `\nfn f${PLACEHOLDER}: () => ()\n ???\nend fn` : " := ???"];
  const closed = sequels.map((sequel) => replacing(lineEnd, word + sequel + closing(state.open)));
  return [replacing(end, word), ...closed];
}

/** Where an offset of a draft is in the text that it was made from. */
export function originalOffset({ start, end, length }: Draft, offset: number): number {
  return offset > start + length ? offset - length + (end - start) : offset;
}

function closing(innermost: Open | undefined): string {
  let text = "";
  let hasCase = false;
  for (let open = innermost; open; open = open.outer) {
    if (open.opener === "match" && !hasCase) text += "\n case _ => ???";
    text += CLOSERS.get(open.opener) ?? endOfBlock(open);
    hasCase = open.opener === "case";
  }
  return text;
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
