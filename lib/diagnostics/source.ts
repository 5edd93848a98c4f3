/** Source text and places in it. Positions are offsets; lines and columns are worked out only for a report. */

export interface SourceFile {
  readonly name: string;
  readonly text: string;
}

/** The UTF-16 units from `start` up to, but not including, `end`. */
export interface Span {
  readonly source: SourceFile;
  readonly start: number;
  readonly end: number;
}

/**
 * A place in a script.
 * @public
 */
export interface SourceSpan {
  /** The script's `name`, or a key of the engine's `modules`. */
  readonly file: string;
  /** The offset of the first UTF-16 unit. */
  readonly start: number;
  /** The offset after the last UTF-16 unit. */
  readonly end: number;
  /** The line of `start`, from 1. */
  readonly line: number;
  /** The column of `start`, from 1, in UTF-16 units. */
  readonly column: number;
}

export function spanning(first: Span, last: Span): Span {
  return { source: first.source, start: first.start, end: last.end };
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}

export function locate({ source, start, end }: Span): SourceSpan {
  const starts = lineStartsOf(source);
  const line = Math.max(1, countAtMost(starts, start));
  const column = Math.max(1, start - (starts[line - 1] ?? 0) + 1);
  const place = { file: source.name, start, end, line, column };
  located.set(place, source);
  return place;
}

const located = new WeakMap<SourceSpan, SourceFile>();

/** The file that a place was found in. Undefined for a copy of a place. */
export function sourceOf(place: SourceSpan): SourceFile | undefined {
  return located.get(place);
}

/** How many of the ascending `offsets` are at or before `limit`. */
export function countAtMost(offsets: readonly number[], limit: number): number {
  let low = 0;
  let high = offsets.length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((offsets[middle] ?? 0) <= limit) low = middle + 1;
    else high = middle;
  }
  return low;
}

const lineStarts = new WeakMap<SourceFile, readonly number[]>();

function lineStartsOf(source: SourceFile): readonly number[] {
  const known = lineStarts.get(source);
  if (known) return known;
  // Editors do not count a byte-order mark as a column.
  const starts = [source.text.startsWith("\uFEFF") ? 1 : 0];
  for (const end of source.text.matchAll(/\r\n?|\n/g)) starts.push(end.index + end[0].length);
  lineStarts.set(source, starts);
  return starts;
}

/** Derived code has no place in any script. */
export const NOWHERE: Span = { source: { name: "derived", text: "" }, start: 0, end: 0 };
