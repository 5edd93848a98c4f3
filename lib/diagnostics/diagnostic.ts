/** A script's mistakes, as data. */

import { shortened } from "../support/shortened.js";
import type { DiagnosticCode } from "./codes.js";
import type { Fix, Suggestion } from "./fix.js";
import { locate, type SourceFile, type SourceSpan, type Span } from "./source.js";

/**
 * One mistake, or one doubt, about a script.
 * @public
 */
export interface Diagnostic {
  /** An error stops the script from compiling; a warning does not. Under `strict`, every warning is an error. */
  readonly severity: "error" | "warning";
  /** Stays the same between releases. */
  readonly code: DiagnosticCode;
  /** What is wrong, in the script's own words. */
  readonly message: string;
  /** The likely fix. */
  readonly hint?: string;
  /** Where it is. */
  readonly span: SourceSpan;
  /** Edits that mend it, the likeliest first. */
  readonly fixes?: readonly Fix[];
}

/** Messages quote the script, whose names and types can be of any length. */
const MAX_MESSAGE_LENGTH = 600;

/** Fixes quote the script too, so without a limit they could be far longer than it. */
const MAX_WITH_FIXES = 200;

/** Collects what the compiler's passes report. */
export class Diagnostics {
  private readonly found: Diagnostic[] = [];
  private readonly seen = new Set<string>();
  /** A flag for each offset of a file, and for its end. */
  private muted: Map<SourceFile, Uint8Array> | undefined = undefined;
  /** Counts repeats too, so that a pass can tell whether a piece of its work failed. */
  errorCount = 0;
  private countWithFixes = 0;
  readonly suggestions = new Map<Diagnostic, readonly Suggestion[]>();

  error(
    code: DiagnosticCode,
    span: Span,
    message: string,
    hint?: string,
    suggestions?: readonly Suggestion[],
  ): void {
    this.errorCount++;
    const added = this.add("error", code, span, message, hint);
    if (added && suggestions) this.suggestions.set(added, suggestions);
  }

  /** Fixes with the same title are attempts at one repair, of which only the first that compiles will be kept. */
  warning(code: DiagnosticCode, span: Span, message: string, hint?: string, fixes?: readonly Fix[]): void {
    this.add("warning", code, span, message, hint, fixes);
  }

  has(code: DiagnosticCode): boolean {
    return this.found.some((diagnostic) => diagnostic.code === code);
  }

  /** Drops what is later reported within `span`, where the parser has lost part of the text. */
  mute({ source, start, end }: Span): void {
    const flags = this.muted?.get(source) ?? new Uint8Array(source.text.length + 1);
    (this.muted ??= new Map()).set(source, flags.fill(1, start, end));
  }

  /** Takes over what was reported elsewhere, such as by an earlier parse of the same file. */
  include(other: Diagnostics): void {
    this.errorCount += other.errorCount;
    for (const diagnostic of other.found) this.found.push(diagnostic);
  }

  /** Everything reported, by file and then in reading order. */
  list(): Diagnostic[] {
    return this.found.toSorted(({ span: a }, { span: b }) =>
      a.file === b.file ? a.start - b.start : a.file < b.file ? -1 : 1,
    );
  }

  private add(
    severity: Diagnostic["severity"],
    code: DiagnosticCode,
    span: Span,
    message: string,
    hint: string | undefined,
    fixes?: readonly Fix[],
  ): Diagnostic | undefined {
    const key = `${code} ${span.start} ${span.end} ${span.source.name}`;
    const isMuted = this.muted?.get(span.source)?.[span.start] === 1;
    if (isMuted || this.seen.has(key)) return undefined;
    this.found.push({
      severity,
      code,
      message: shortened(message, MAX_MESSAGE_LENGTH),
      ...(hint === undefined ? {} : { hint: shortened(hint, MAX_MESSAGE_LENGTH) }),
      span: locate(span),
      ...(fixes === undefined || ++this.countWithFixes > MAX_WITH_FIXES ? {} : { fixes }),
    });
    // Only now, since the stack may end in the middle, and that is reported under the same key.
    this.seen.add(key);
    return this.found.at(-1);
  }
}
