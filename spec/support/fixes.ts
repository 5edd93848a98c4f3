import { expect } from "vitest";
import { applyFix } from "../../lib/diagnostics/fix.js";
import type { Diagnostic } from "../../lib/index.js";

/** Draws each fix with the lines that it changes, and requires that the script then compiles. */
export function drawFixes(
  found: Diagnostic,
  source: string,
  check: (source: string) => readonly Diagnostic[],
): string {
  const before = source.split("\n");
  const drawn = (found.fixes ?? []).map((fix) => {
    const fixed = applyFix(source, fix);
    const errors = check(fixed).filter(({ severity }) => severity === "error");
    expect(
      errors.map(({ message }) => message),
      `${fix.title}:\n${fixed}`,
    ).toEqual([]);
    const changed = fixed.split("\n").filter((line) => !before.includes(line));
    return [`\n  fix: ${fix.title}`, ...changed.map((line) => `\n     | ${line}`)].join("");
  });
  return drawn.join("");
}
