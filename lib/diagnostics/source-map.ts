/** A script that is generated from pieces of others, and the way from each of its places back to where it was written. */

import type { Diagnostic } from "./diagnostic.js";
import { fixOf, replace, type Fix } from "./fix.js";
import { countAtMost, locate, textOf, type SourceFile, type Span } from "./source.js";

/** A string is text of our own. */
export type Piece = Span | string;

const GENERATED_NAME = "<patchwork>";

export class SourceMap {
  readonly generated: SourceFile;
  private readonly spans: Span[] = [];
  private readonly starts: number[] = [];

  /** Each of `lines` is a piece or several, and is followed by a line end. */
  constructor(lines: readonly (Piece | readonly Piece[])[]) {
    let text = "";
    for (const piece of lines.flatMap((line) => [line, "\n"].flat())) {
      if (typeof piece !== "string") {
        this.spans.push(piece);
        this.starts.push(text.length);
      }
      text += typeof piece === "string" ? piece : textOf(piece);
    }
    this.generated = { name: GENERATED_NAME, text };
  }

  /** A span of another file stays as it is. One in our own text goes to the end of the piece before it. */
  originalOf(span: Span): Span {
    if (span.source.text !== this.generated.text || span.source.name !== GENERATED_NAME) return span;
    const index = Math.max(0, countAtMost(this.starts, span.start) - 1);
    const origin = this.spans[index];
    if (!origin) return span;
    const moved = (offset: number): number =>
      Math.min(origin.start + Math.max(0, offset - (this.starts[index] ?? 0)), origin.end);
    return { source: origin.source, start: moved(span.start), end: moved(span.end) };
  }

  relocate(diagnostic: Diagnostic): Diagnostic {
    const { file, start, end } = diagnostic.span;
    if (file !== GENERATED_NAME) return diagnostic;
    const { fixes = [], ...rest } = diagnostic;
    const original = this.originalOf({ source: this.generated, start, end });
    const moved = fixes.flatMap((fix) => this.fixIn(original.source, fix) ?? []);
    return { ...rest, span: locate(original), ...(moved.length > 0 ? { fixes: moved } : {}) };
  }

  /** Undefined if an edit reaches into text that is not from `source`. */
  private fixIn(source: SourceFile, { title, edits }: Fix): Fix | undefined {
    const moved = edits.flatMap(({ start, end, text }) => {
      const index = countAtMost(this.starts, start) - 1;
      const origin = this.spans[index];
      if (origin?.source !== source) return [];
      const shift = origin.start - (this.starts[index] ?? 0);
      return end + shift <= origin.end ? [replace({ start: start + shift, end: end + shift }, text)] : [];
    });
    return moved.length === edits.length ? fixOf(title, ...moved) : undefined;
  }
}
