/** Instants, dates and durations, with no import. They are made and used within one expression. */

import { exact, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { is } from "../types.js";

const FIXED = 'Instant.parse("2024-03-31T00:30:00Z")';
const PATTERNS = ["dd/MM/yyyy", "EEE d MMM yy, h:mm a", "YYYY-'W'ww-e"];

export const TIMES: readonly AnyRule[] = [
  // The clock differs between two runs of a program, so only what cancels it out may show.
  exact(
    "time of the run",
    1,
    is("Boolean"),
    (scope) => `(Instant.now() + ${duration(scope)} - Instant.now() > ${duration(scope)})`,
  ),
  exact("time arithmetic", 1, is("String"), (scope) => `${instant(scope)}.format("${scope.pick(PATTERNS)}")`),
  exact(
    "days between dates",
    1,
    is("Int32"),
    (scope) => `(${instant(scope)}.date("Europe/Oslo") - Date.of(2024, 1, 1))`,
  ),
];

function instant(scope: Scope): string {
  const length = duration(scope);
  return scope.pick([`(${FIXED} + ${length})`, `(${length} + ${FIXED})`, `(${FIXED} - ${length})`]);
}

function duration(scope: Scope): string {
  const length = `Duration.${scope.pick(["hours", "days", "seconds"])}(${scope.pick(["0", "1.5", "-400"])})`;
  return scope.pick([length, `${length} * 3`, `2 * ${length}`, `${length} / 4`]);
}
