/** Times each benchmark beside plain JavaScript. Arguments choose benchmarks by a part of their name. */

import { deepStrictEqual } from "node:assert";
import { cpus } from "node:os";
import { Bench } from "tinybench";
import { BASELINE, contendersOf, type Benchmark, type Work } from "./benchmark.js";
import { fib } from "./programs/fib.js";
import { nBody } from "./programs/n-body.js";
import { itemsRule, simpleRule } from "./rules/orders.js";

const BENCHMARKS: readonly Benchmark[] = [fib, nBody, simpleRule, itemsRule];

/** The contenders take turns, so that a busy moment on the machine does not count against just one. */
const ROUNDS = 5;
const MILLISECONDS_PER_TURN = 100;

const words = process.argv.slice(2);
const chosen = BENCHMARKS.filter(
  ({ name }) => words.length === 0 || words.some((word) => name.includes(word)),
);
if (chosen.length === 0) {
  console.error(`No benchmark has that name. There are: ${BENCHMARKS.map(({ name }) => name).join("; ")}.`);
  process.exit(1);
}
console.log(`Node ${process.versions.node}, ${cpus()[0]?.model ?? "unknown processor"}`);
for (const benchmark of chosen) report(benchmark, measure(await prepare(benchmark)));

async function prepare(benchmark: Benchmark): Promise<Map<string, Work>> {
  const works = new Map<string, Work>();
  for (const [name, contender] of Object.entries(contendersOf(benchmark))) works.set(name, await contender());
  const expected = works.get(BASELINE)?.();
  for (const [name, work] of works) deepStrictEqual(work(), expected, `${benchmark.name}: ${name} differs`);
  return works;
}

/** The median milliseconds of each contender, in its best round. */
function measure(works: ReadonlyMap<string, Work>): Map<string, number> {
  const best = new Map<string, number>();
  for (let round = 0; round < ROUNDS; round++) {
    const bench = new Bench({ time: MILLISECONDS_PER_TURN, iterations: 1, warmup: false, throws: true });
    for (const [name, work] of works) bench.add(name, work, { async: false });
    for (const { name, result } of bench.runSync()) {
      if (result.state !== "completed") throw new Error(`${name} ended as ${result.state}.`);
      best.set(name, Math.min(best.get(name) ?? Infinity, result.latency.p50));
    }
  }
  return best;
}

function report({ name, operations = 1 }: Benchmark, times: ReadonlyMap<string, number>): void {
  console.log(`\n${name}`);
  for (const [contender, time] of times) {
    const ratio = `${(time / (times.get(BASELINE) ?? NaN)).toFixed(2)}x`;
    console.log(`  ${contender.padEnd(24)}${duration(time / operations).padStart(12)}${ratio.padStart(10)}`);
  }
}

function duration(milliseconds: number): string {
  if (milliseconds >= 1) return `${milliseconds.toFixed(2)} ms`;
  return milliseconds >= 0.01
    ? `${(milliseconds * 1e3).toFixed(1)} µs`
    : `${(milliseconds * 1e6).toFixed(0)} ns`;
}
