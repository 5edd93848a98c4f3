/** Measures what the named shapes cost to compile and run once, at two sizes. */

import { createEngine } from "../../../lib/index.js";
import { FLAT_SHAPES, MORE_FLAT_SHAPES } from "../shapes.js";
import { cpuMilliseconds, liveBytes, report, TIERS, type Tier } from "./measure.js";

interface Cost {
  readonly milliseconds: number;
  readonly bytes: number;
}

export interface CompilingReport {
  readonly name: string;
  readonly jit: Tier;
  readonly small: Cost;
  readonly large: Cost;
}

for (const [name, { source }] of Object.entries({ ...FLAT_SHAPES, ...MORE_FLAT_SHAPES })) {
  if (!process.argv.includes(name)) continue;
  for (const jit of TIERS) {
    console.error(`${name}, with jit ${jit}`);
    measure(source(1000), jit, 2);
    const small = measure(source(1000), jit, 5);
    report({ name, jit, small, large: measure(source(10_000), jit, 1) } satisfies CompilingReport);
  }
}

/** The average of `count` scripts, each with an engine of its own so that no code is cached. */
function measure(source: string, jit: Tier, count: number): Cost {
  const heap = liveBytes();
  const start = cpuMilliseconds();
  const scripts = Array.from({ length: count }, () => createEngine({ jit }).compile(source));
  for (const script of scripts) script.run();
  return { milliseconds: (cpuMilliseconds() - start) / count, bytes: (liveBytes() - heap) / scripts.length };
}
