/** A script sewn together from parts of others, which knows where each of its places came from. */

import { countAtMost, locate, textOf, type SourceFile, type Span } from "../diagnostics/source.js";
import type { Diagnostic } from "../index.js";

/** A string is text of our own. */
export type Patch = Span | string;

const NAME = "<patchwork>";

export class Patchwork {
  readonly source: SourceFile;
  private readonly spans: Span[] = [];
  private readonly starts: number[] = [];

  constructor(patches: readonly Patch[]) {
    let text = "";
    for (const patch of patches) {
      if (typeof patch !== "string") {
        this.spans.push(patch);
        this.starts.push(text.length);
      }
      text += typeof patch === "string" ? patch : textOf(patch);
    }
    this.source = { name: NAME, text };
  }

  /** A span of another file stays as it is. One in our own text goes to the end of the patch before it. */
  readonly relocate = (span: Span): Span => {
    if (span.source.text !== this.source.text || span.source.name !== NAME) return span;
    const index = Math.max(0, countAtMost(this.starts, span.start) - 1);
    const origin = this.spans[index];
    if (!origin) return span;
    const moved = (offset: number): number =>
      Math.min(origin.start + Math.max(0, offset - (this.starts[index] ?? 0)), origin.end);
    return { source: origin.source, start: moved(span.start), end: moved(span.end) };
  };

  /** Where one of the patches starts; the end of the text for any other. */
  offsetOf(patch: Span | undefined): number {
    return this.starts[this.spans.findIndex((span) => span === patch)] ?? this.source.text.length;
  }

  relocateAll(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    return diagnostics.map((diagnostic) => {
      const { file, start, end } = diagnostic.span;
      if (file !== NAME) return diagnostic;
      // The offsets of a fix mean nothing outside the patchwork.
      const { fixes, ...rest } = diagnostic;
      return { ...rest, span: locate(this.relocate({ source: this.source, start, end })) };
    });
  }
}

/** Each on a line of its own. */
export function asLines(patches: readonly Patch[]): Patch[] {
  return patches.flatMap((patch) => [patch, "\n"]);
}
