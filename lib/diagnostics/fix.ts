/** The edits that mend a mistake, as data that an editor can apply. */

import type { Span } from "./source.js";

/**
 * Puts `text` in place of the UTF-16 units from `start` up to, but not including, `end`.
 * @public
 */
export interface TextEdit {
  /** The offset of the first unit to replace. */
  readonly start: number;
  /** The offset after the last. It equals `start` for an insertion. */
  readonly end: number;
  /** What goes there. */
  readonly text: string;
}

/**
 * One way to mend a mistake.
 * @public
 */
export interface Fix {
  /** What it does, for a button or a menu. */
  readonly title: string;
  /** In the diagnostic's file, by offsets into its text as it was checked. They are in order, and do not touch. */
  readonly edits: readonly TextEdit[];
}

/** What the checker thinks may mend an error. It becomes a fix only if the script then compiles there. */
export interface Suggestion {
  readonly span: Span;
  /** The first that compiles is taken, or each that does if they have titles. */
  readonly variants: readonly SuggestedCode[];
  /** What `A` and `B` stand for in a template. By default `A` is the code at `span`. */
  readonly operands?: readonly [Span, Span];
  /** For another `name` in place of this one, a `guess` at one that is spelt alike, or an `import` of what the template names. */
  readonly kind?: "name" | "guess" | "import";
}

export interface SuggestedCode {
  /** Ava, with capitals for the operands unless it `isLiteral`. */
  readonly template: string;
  readonly title?: string;
  readonly isLiteral?: boolean;
}

/** One of several meanings, which is offered under its title. */
export function choice(title: string, template: string): SuggestedCode {
  return { title, template };
}

/** Insertions at one offset keep their order. They are joined, so that no client has to guess it. */
export function fixOf(title: string, ...edits: readonly TextEdit[]): Fix {
  const joined: TextEdit[] = [];
  for (const edit of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const last = joined.at(-1);
    if (last?.end === edit.start)
      joined[joined.length - 1] = { start: last.start, end: edit.end, text: last.text + edit.text };
    else joined.push(edit);
  }
  return { title, edits: joined };
}

export function replace({ start, end }: Pick<Span, "start" | "end">, text: string): TextEdit {
  return { start, end, text };
}

export function insert(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}

export function surround(opening: string, { start, end }: Span, closing: string): TextEdit[] {
  return [insert(start, opening), insert(end, closing)];
}

export function applyFix(source: string, { edits }: Fix): string {
  let [result, done] = ["", 0];
  for (const { start, end, text } of edits) {
    result += source.slice(done, start) + text;
    done = end;
  }
  return result + source.slice(done);
}
