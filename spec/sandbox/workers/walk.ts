/** Gives every call of the library its large and extreme arguments, with almost no fuel or almost no memory left. */

import type { Call } from "../walk/calls.js";
import { CALLS, describe, runnerOf, variantsOf, type Budget } from "../walk/harness.js";
import { CHARACTERS, type Sample } from "../walk/samples.js";
import { report } from "./measure.js";

export interface WalkReport {
  readonly name: string;
  /** The arguments with which the heap grew by more than was paid for. */
  readonly unpaid: readonly string[];
  /** Whether it is a built-in that takes large arguments, and never ran out of fuel on them. */
  readonly isCheap: boolean;
}

const LITTLE_FUEL = { fuel: 300, memory: 2 ** 30 };
const LITTLE_MEMORY = { fuel: 1_000_000, memory: 2000 };

/** Half of what the smallest of the large arguments takes, and far more than a run needs for itself. */
const SPARE_BYTES = 400_000;

const isLarge = ({ size }: Sample): boolean => size === "large";
const isLargeNumber = (sample: Sample): boolean => isLarge(sample) && sample.source.includes("BigInt");
const isLargeText = (sample: Sample): boolean => isLarge(sample) && sample.source.includes(".repeat(");

for (const call of [...CALLS, planted("pays nothing", ""), planted("pays afterwards", " + a0.length")])
  report(walk(call));

function walk(call: Call): WalkReport {
  const run = runnerOf(call, "off");
  const unpaid: string[] = [];

  function endingOf(samples: readonly Sample[], budget: Budget): string {
    // JavaScript can tell the size of a bigint only by copying it: once, or twice if it is negative.
    const allowed = SPARE_BYTES + 2 * CHARACTERS * samples.filter(isLargeNumber).length;
    const trial = run(samples, budget);
    // The first try also prepares the library's code. A collection can hide growth, but cannot feign it.
    if (trial.heapGrowth > allowed && run(samples, budget).heapGrowth > allowed)
      unpaid.push(describe(samples));
    return trial.ending;
  }

  const variants = variantsOf(call);
  const onLarge = variants.flatMap((samples) => {
    const ending = endingOf(samples, LITTLE_FUEL);
    return samples.some(isLarge) ? [ending] : [];
  });
  if (!call.builtin) return { name: call.name, unpaid, isCheap: false };
  // Work on large collections and numbers, and testing for primes, makes scratch that is paid for in fuel alone.
  for (const samples of call.name.includes("prime") ? [] : variants.slice(1)) {
    if (samples.every((sample) => !isLarge(sample) || isLargeText(sample))) endingOf(samples, LITTLE_MEMORY);
  }
  return { name: call.name, unpaid, isCheap: onLarge.length > 0 && !onLarge.includes("fuel") };
}

/** A faulty call, which shows that the walk can fail. */
function planted(name: string, rest: string): Call {
  const parameters = [{ type: "String", isMutable: false }];
  return {
    name: `planted: ${name}`,
    builtin: CALLS[0]?.builtin,
    parameters,
    result: "Int32",
    expression: `probe.unpaid(a0)${rest}`,
  };
}
