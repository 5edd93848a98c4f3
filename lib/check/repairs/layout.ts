/** The repairs that reach across a whole file: the ends of its blocks, the base of its indexes, and its imports. */

import { applyFix, fixOf, insert, replace, type TextEdit } from "../../diagnostics/fix.js";
import { endOfLine } from "../../support/characters.js";
import { piecesOf, PRIMARY, type Piece, type Range } from "./pieces.js";

export interface Sweep extends Range {
  readonly title: string;
  readonly code: string;
}

interface Line {
  readonly first: Piece;
  readonly last: Piece;
  readonly margin: string;
}

const OPENERS = ["if", "for", "while", "fn", "match", "enum"];
const DIVIDERS = ["else", "elif", "case"];

/** Closes each block where its indentation ends, as in Python, and turns the `:` of its head into what Ava has there. */
export function closedBlocks(text: string): Sweep | undefined {
  const edits: TextEdit[] = [];
  const open: Line[] = [];
  const lines = linesOf(text);
  const lineEnd = text.includes("\r\n") ? "\r\n" : "\n";
  const close = (opener: Line, after: Line | undefined): void => {
    const end = endOfLine(text, after?.last.end ?? 0);
    edits.push(insert(end, `${lineEnd}${opener.margin}end ${opener.first.text}`));
  };
  lines.forEach((line, index) => {
    const { first, last, margin } = line;
    const closed = /^end_?(\w*)$/i.exec(first.text)?.[1]?.toLowerCase();
    if (closed && OPENERS.includes(closed)) edits.push(replace(first, `end ${closed}`));
    for (let top = open.at(-1); top && top.margin.length >= margin.length; top = open.at(-1)) {
      const isLevel = top.margin.length === margin.length;
      if (isLevel && DIVIDERS.includes(first.text)) break;
      open.pop();
      if (!isLevel || closed === undefined) close(top, lines[index - 1]);
      else {
        if (last === first && closed === "") edits.push(replace(first, `end ${top.first.text}`));
        break;
      }
    }
    if (last.text === ":" && [...OPENERS, ...DIVIDERS].includes(first.text))
      edits.push(replace(last, first.text.endsWith("if") ? " then" : ""));
    if (first.text === "elif") edits.push(replace(first, "else if"));
    const hasBody = (lines[index + 1]?.margin.length ?? 0) > margin.length;
    const isHead = first.text !== "if" || last.text === ":" || last.text === "then";
    if (hasBody && isHead && OPENERS.includes(first.text)) open.push(line);
  });
  for (const opener of open.reverse()) close(opener, lines.at(-1));
  return sweep("Close each block with its `end`", text, edits);
}

/** The lines of code, without the comments of Ava. */
function linesOf(text: string): Line[] {
  const lines: Line[] = [];
  for (const piece of piecesOf(text)) {
    if (piece.kind === "line" || piece.kind === "end" || piece.kind === "comment") continue;
    const before = lines.at(-1);
    const gap = text.slice(before?.last.end ?? 0, piece.start);
    if (before && !gap.includes("\n")) lines[lines.length - 1] = { ...before, last: piece };
    else lines.push({ first: piece, last: piece, margin: gap.slice(gap.lastIndexOf("\n") + 1) });
  }
  return lines;
}

/** Who writes `[0]` counts from 0, so the `[1]` beside it must move too. */
export function shiftedIndexes(text: string, pieces: readonly Piece[]): Sweep | undefined {
  const edits = pieces.flatMap((index, at) => {
    const opener = pieces[at - 1];
    const isIndex =
      opener?.text === "[" && opener.power === PRIMARY && opener.followsOperand && opener.partner === at + 1;
    return isIndex && /^\d+$/.test(index.text) ? [replace(index, String(Number(index.text) + 1))] : [];
  });
  return sweep("Count from 1", text, edits);
}

/** Before the first line of code, or after it if it names the file's namespace. */
export function placeForImport(text: string): Range {
  const lines = linesOf(text);
  const start = lines[Number(lines[0]?.first.text === "namespace")]?.first.start ?? 0;
  return { start, end: start };
}

function sweep(title: string, text: string, edits: readonly TextEdit[]): Sweep | undefined {
  const fix = fixOf(title, ...edits);
  const [start, end] = [fix.edits[0]?.start, fix.edits.at(-1)?.end];
  if (start === undefined || end === undefined) return undefined;
  return { title, start, end, code: applyFix(text.slice(0, end), fix).slice(start) };
}
