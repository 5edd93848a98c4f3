/**
 * Tries each fix on the script, and keeps those that bring no new error. A repair can change types far from its edit,
 * so this is surer than reasoning about it.
 */

import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { applyFix, type Fix } from "../../diagnostics/fix.js";
import type { SourceFile } from "../../diagnostics/source.js";

export interface Trial {
  readonly diagnostics: readonly Diagnostic[];
  readonly steps: number;
}

/** For all trials together: about what checking 30,000 characters takes. */
const MAX_STEPS = 1_000_000;
/** Parsing spends no steps of its own. */
const STEPS_PER_CHARACTER = 10;
const STEPS_PER_TRIAL = 5_000;

/** Once `steps` are used up, the first attempt at each repair is kept untried. */
export function withWorkingFixes(
  diagnostics: readonly Diagnostic[],
  sources: readonly SourceFile[],
  steps: number | undefined,
  recheck: (edited: SourceFile) => Trial,
): Diagnostic[] {
  const errors = countErrors(diagnostics);
  let stepsLeft = Math.min(steps ?? MAX_STEPS, MAX_STEPS);
  const works = (fix: Fix, { name, text }: SourceFile): boolean => {
    stepsLeft -= STEPS_PER_TRIAL + STEPS_PER_CHARACTER * text.length;
    if (stepsLeft < 0) return true;
    const trial = recheck({ name, text: applyFix(text, fix) });
    stepsLeft -= trial.steps;
    return countErrors(trial.diagnostics) <= errors;
  };
  return diagnostics.map((diagnostic) => {
    const { fixes, ...rest } = diagnostic;
    const source = fixes && sources.find(({ name }) => name === diagnostic.span.file);
    if (!source) return diagnostic;
    const kept = new Map<string, Fix>();
    for (const fix of fixes) if (!kept.has(fix.title) && works(fix, source)) kept.set(fix.title, fix);
    return kept.size === 0 ? rest : { ...rest, fixes: [...kept.values()] };
  });
}

function countErrors(diagnostics: readonly Diagnostic[]): number {
  return diagnostics.filter(({ severity }) => severity === "error").length;
}
