/**
 * Sets each built-in's time for a unit of fuel against a plain loop's, with ordinary, large and extreme
 * arguments. Arguments choose functions by a part of their name.
 */

import { inChild } from "../spec/sandbox/child.js";
import type { CostReport } from "../spec/sandbox/workers/costs.js";

const SHOWN = 25;

const [interpreted, compiled, ...costs] = await inChild<CostReport>("costs", process.argv.slice(2));
if (!interpreted || !compiled || costs.length === 0) {
  console.error("No built-in has that name.");
  process.exit(1);
}
costs.sort((first, second) => second.nanoseconds - first.nanoseconds);
const median = costs[costs.length >> 1]?.nanoseconds ?? NaN;
console.log(
  `The slowest of ${costs.length} calls, each at its worst. The median is ${median.toFixed(0)} ns a step.`,
);
console.log(`${"".padEnd(40)} ns a step  x interpreted  x compiled`);
for (const { name, args, ending, nanoseconds } of [interpreted, compiled, ...costs.slice(0, SHOWN)]) {
  const cells = [1, interpreted.nanoseconds, compiled.nanoseconds].map((unit) =>
    (nanoseconds / unit).toFixed(1).padStart(12),
  );
  console.log(
    `${name.padEnd(38)}${cells.join("")}  ${args.slice(0, 90)}${ending === "result" ? "" : ` [${ending}]`}`,
  );
}
