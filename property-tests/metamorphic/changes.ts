/** What a transformation gives: changes to a program's text, any of which can be left out. */

import type { Choices } from "../programs/choices.js";
import type { Survey } from "./survey.js";

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export interface Change {
  /** One of its transformation's `kinds`. */
  readonly kind: string;
  readonly edits: readonly Edit[];
}

export interface Transformation {
  readonly name: string;
  readonly kinds: readonly string[];
  /** Set if it goes by names or types, which a refused program may lack. */
  readonly needsTypes: boolean;
  readonly changes: (survey: Survey, choices: Choices) => Change[];
}

export function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

export function replacement({ start, end }: Pick<Edit, "start" | "end">, text: string): Edit {
  return { start, end, text };
}

export function edited(source: string, changes: readonly Change[]): string {
  const edits = changes.flatMap((change) => change.edits).sort((a, b) => a.start - b.start || a.end - b.end);
  let [text, done] = ["", 0];
  for (const edit of edits) {
    if (edit.start < done) throw new Error(`Two edits overlap at offset ${edit.start}.`);
    text += source.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return text + source.slice(done);
}
