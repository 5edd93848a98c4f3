/** Checks edited versions of a file, within a budget of its own. */

import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { Suggestion } from "../../diagnostics/fix.js";
import type { SourceFile } from "../../diagnostics/source.js";

/** What one check found. */
export interface Outcome {
  readonly diagnostics: readonly Diagnostic[];
  readonly suggestions: ReadonlyMap<Diagnostic, readonly Suggestion[]>;
  readonly steps: number;
}

/** A version of a file, and what is wrong with the program then. */
export interface Draft extends SourceFile, Outcome {}

/** For all trials together: about what checking 90,000 characters takes. */
const MAX_STEPS = 3_000_000;
/** Parsing spends no steps of its own. */
const STEPS_PER_CHARACTER = 10;
const STEPS_PER_TRIAL = 5_000;

export class Trials {
  private stepsLeft: number;
  private readonly drafts = new Map<string, Draft>();

  constructor(
    private readonly check: (edited: SourceFile) => Outcome,
    steps: number | undefined,
  ) {
    this.stepsLeft = Math.min(steps ?? MAX_STEPS, MAX_STEPS);
  }

  get isSpent(): boolean {
    return this.stepsLeft < 0;
  }

  /** Whether the work may be done. */
  spend(steps: number): boolean {
    return (this.stepsLeft -= steps) >= 0;
  }

  /** For cutting the text into pieces, which costs about what parsing it does. */
  spendOnSearch(text: string): boolean {
    return this.spend(STEPS_PER_CHARACTER * text.length);
  }

  /** Undefined once the budget is spent. */
  of(name: string, text: string): Draft | undefined {
    const key = `${name}\n${text}`;
    let draft = this.drafts.get(key);
    if (!draft && this.spend(STEPS_PER_TRIAL + STEPS_PER_CHARACTER * text.length)) {
      const { diagnostics, suggestions, steps } = this.check({ name, text });
      this.spend(steps);
      this.drafts.set(key, (draft = { name, text, diagnostics, suggestions, steps }));
    }
    return draft;
  }
}
