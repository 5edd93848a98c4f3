/** An explanation in words, for someone who does not program. */

import { printable } from "../../diagnostics/format.js";
import type { Step } from "./explanation.js";

/**
 * Draws an explanation as plain text: a line for each step, and then the result or the error. Control characters are
 * shown as escapes. The explanation may be a copy, as one from a worker is.
 * @example
 * ```text
 * line 1  order.total is 80.00
 *         order.total > 100 is false, because 80.00 is not greater than 100
 * The result is false.
 * ```
 * @public
 */
export function formatExplanation(explanation: {
  readonly steps: readonly Step[];
  readonly value?: string | undefined;
  readonly error?: { readonly message: string } | undefined;
}): string {
  const { steps, value, error } = explanation;
  const ending = error
    ? `The script stopped: ${error.message}`
    : value === undefined || value === "()"
      ? "The script ran to its end."
      : `The result is ${value}.`;
  return [...stepLines(steps), printable(ending)].join("\n");
}

export function stepLines(steps: readonly Step[]): string[] {
  const namesFiles = new Set(steps.map(({ span }) => span.file)).size > 1;
  const told = withoutRepeats(steps);
  const places = told.map(({ span }) => printable(`${namesFiles ? `${span.file}, ` : ""}line ${span.line}`));
  const width = Math.max(0, ...places.map(({ length }) => length));
  const line = (place: string, depth: number, text: string): string =>
    `${place.padEnd(width)}  ${"  ".repeat(depth)}${printable(text)}`;
  return told.flatMap((step, index) => {
    const before = told[index - 1]?.rounds ?? [];
    const firstNew = step.rounds.findIndex((round, depth) => round !== before[depth]);
    const headings = step.rounds.flatMap((round, depth) =>
      firstNew >= 0 && depth >= firstNew ? [line("", depth, `Round ${round}:`)] : [],
    );
    const place = places[index] ?? "";
    const isNewPlace = headings.length > 0 || place !== places[index - 1];
    return [...headings, line(isNewPlace ? place : "", step.rounds.length, sentenceOf(step))];
  });
}

/** An input that is read again is no news. */
function withoutRepeats(steps: readonly Step[]): Step[] {
  const said = new Set<string>();
  return steps.filter(
    ({ kind, text, value, rounds }) =>
      kind !== "input" || said.size < said.add(JSON.stringify([text, value, rounds])).size,
  );
}

export function sentenceOf(step: Step): string {
  const { kind, text, value, label, operands: [subject] = [] } = step;
  if (kind === "omitted") return `… ${value} …`;
  if (kind !== "branch") return `${text} is ${value}${reasonOf(step)}`;
  const matched =
    subject && subject.text !== subject.value ? `${subject.text} is ${subject.value}, so it` : "So it";
  return `${matched} takes the branch \`${label}\`${value === "" ? "" : `, which gives ${value}`}`;
}

/** How each operator reads when it holds, and when it does not. */
const RELATIONS = new Map<string, readonly [string, string]>([
  ["=", ["is equal to", "is not equal to"]],
  ["==", ["is equal to", "is not equal to"]],
  ["!=", ["is not equal to", "is equal to"]],
  ["<", ["is less than", "is not less than"]],
  [">", ["is greater than", "is not greater than"]],
  ["<=", ["is at most", "is not at most"]],
  [">=", ["is at least", "is not at least"]],
  ["in", ["is in", "is not in"]],
  ["not in", ["is not in", "is in"]],
]);

function reasonOf({ operator = "", operands: [left, right] = [], value }: Step): string {
  const relation = RELATIONS.get(operator)?.[value === "true" ? 0 : 1];
  return left && right && relation !== undefined ? `, because ${left.value} ${relation} ${right.value}` : "";
}
