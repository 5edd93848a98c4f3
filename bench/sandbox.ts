/**
 * Measures the sandbox: what runaway scripts cost before they are stopped, how compiling grows with the source,
 * and whether anything leaks. The first argument chooses one of those, and later ones a part of a script's name.
 */

import { inChild } from "../spec/sandbox/child.js";
import { MORE_RUNAWAYS, RUNAWAYS } from "../spec/sandbox/runaways.js";
import { FLAT_SHAPES, MORE_FLAT_SHAPES } from "../spec/sandbox/shapes.js";
import type { CompilingReport } from "../spec/sandbox/workers/compiling.js";
import type { LeakReport } from "../spec/sandbox/workers/leaks.js";
import type { RunawayReport } from "../spec/sandbox/workers/runaways.js";

const MEBIBYTE = 2 ** 20;
const PARTS = { runaways, compiling, leaks };

const [part, ...words] = process.argv.slice(2);
if (part !== undefined && !Object.hasOwn(PARTS, part)) {
  console.error(`There is no part "${part}". There are: ${Object.keys(PARTS).join(", ")}.`);
  process.exit(1);
}
for (const [name, measure] of Object.entries(PARTS)) if (name === (part ?? name)) await measure();

async function runaways(): Promise<void> {
  row("Runaway script", "jit", "CPU ms", "model MiB", "heap MiB", "heap/model", "  ending");
  const names = chosen({ ...RUNAWAYS, ...MORE_RUNAWAYS });
  for (const run of await inChild<RunawayReport>("runaways", ["--heap", ...names])) {
    const [model, heap] = [run.memory / MEBIBYTE, run.heapGrowth / MEBIBYTE];
    const factor = heap < 4 ? "" : (heap / model).toFixed(1);
    row(
      run.name,
      run.jit,
      run.milliseconds.toFixed(0),
      model.toFixed(0),
      heap.toFixed(0),
      factor,
      `  ${run.ending}`,
    );
  }
}

async function compiling(): Promise<void> {
  row("10,000 against 1,000", "jit", "CPU ms", "factor", "heap MiB", "factor");
  const names = chosen({ ...FLAT_SHAPES, ...MORE_FLAT_SHAPES });
  for (const { name, jit, small, large } of await inChild<CompilingReport>("compiling", names)) {
    const time = [large.milliseconds.toFixed(0), (large.milliseconds / small.milliseconds).toFixed(1)];
    row(name, jit, ...time, (large.bytes / MEBIBYTE).toFixed(1), (large.bytes / small.bytes).toFixed(1));
  }
}

async function leaks(): Promise<void> {
  row("Heap growth", "count", "KiB");
  for (const { name, count, growth } of await inChild<LeakReport>("leaks", ["100000", "100000"])) {
    row(name, String(count), (growth / 1024).toFixed(0));
  }
}

function chosen(named: object): string[] {
  return Object.keys(named).filter((name) => words.length === 0 || words.some((word) => name.includes(word)));
}

function row(name: string, ...cells: string[]): void {
  console.log(name.padEnd(44) + cells.map((cell) => cell.padStart(11)).join(""));
}
