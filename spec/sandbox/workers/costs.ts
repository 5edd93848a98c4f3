/** Times every built-in for a unit of fuel, with each of its arguments that takes longest. */

import { CALLS, describe, runnerOf, variantsOf, type Runner } from "../walk/harness.js";
import type { Sample } from "../walk/samples.js";
import { report } from "./measure.js";

export interface CostReport {
  readonly name: string;
  readonly args: string;
  readonly ending: string;
  /** Of CPU time, for a unit of fuel. */
  readonly nanoseconds: number;
}

const ENDLESS = 2 ** 31 - 1;
const LIMITS = new Set(["fuel", "memory", "depth"]);
/** A first look is short. What seems slow then gets a long one, in which the engine has warmed up. */
const SHORT_LOOK = 10_000;
const LONG_LOOK = 1_000_000;
const SUSPECT_NANOSECONDS = 150;

const words = process.argv.slice(2);
const plain = {
  name: "a plain loop",
  builtin: undefined,
  parameters: [],
  result: "Int32",
  expression: "turn % 7 + 1",
};
for (const jit of ["off", "always"] as const) {
  const run = runnerOf(plain, jit);
  nanosecondsOf(run, [], LONG_LOOK);
  report({
    name: plain.name,
    args: `jit ${jit}`,
    ending: "result",
    nanoseconds: nanosecondsOf(run, [], 10 * LONG_LOOK),
  });
}

for (const call of CALLS) {
  if (!call.builtin) continue;
  if (words.length > 0 && !words.some((word) => call.name.includes(word))) continue;
  const direct = runnerOf(call, "always");
  let caught: Runner | undefined;
  const costs = variantsOf(call).map((samples): CostReport => {
    const first = direct(samples, { fuel: 2 * LONG_LOOK, memory: 2 ** 26 });
    // `attempt` cannot hold a call that changes a variable.
    const isDirect = first.ending === "result" || call.parameters[0]?.isMutable === true;
    const run = isDirect ? direct : (caught ??= runnerOf(call, "always", true));
    // A script cannot repeat what ends its run, but one such call must not take long either.
    let nanoseconds = (first.milliseconds * 1e6) / Math.max(first.fuel, LONG_LOOK);
    if (!LIMITS.has(first.ending) && first.fuel < LONG_LOOK) {
      nanoseconds = nanosecondsOf(run, samples, SHORT_LOOK + first.fuel);
      if (nanoseconds > SUSPECT_NANOSECONDS)
        nanoseconds = nanosecondsOf(run, samples, LONG_LOOK + first.fuel);
    }
    return { name: call.name, args: describe(samples), ending: first.ending, nanoseconds };
  });
  report(costs.reduce((worst, cost) => (cost.nanoseconds > worst.nanoseconds ? cost : worst)));
}

function nanosecondsOf(run: Runner, samples: readonly Sample[], fuel: number): number {
  const trial = run(samples, { fuel, memory: 2 ** 26 }, ENDLESS);
  // A fault that cannot be caught ends the run, and so takes the rest of its fuel with it.
  return (trial.milliseconds * 1e6) / (trial.ending === "memory" ? Math.max(trial.fuel, SHORT_LOOK) : fuel);
}
