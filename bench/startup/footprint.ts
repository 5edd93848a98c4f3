/** What the package costs a process that has not used it yet, and a page that bundles it. */

import { strictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { duration, printFigures, ratioVerdict, type Verdict } from "../section.js";

const ENTRY = resolve("dist/index.js");
const PROCESSES = 15;
const ENGINES = 1000;
const MAX_KIBIBYTES = 100;

/** Source text for a new process. It defines `prepare(ceiling)`, which makes an engine and a rule, and gives both. */
const CONTENDERS = {
  "cel-js": `
    const { Environment } = await import("@marcbachmann/cel-js");
    const prepare = (ceiling) => {
      const engine = new Environment().registerVariable("order", "map");
      const rule = engine.parse('order.country == "NO" && order.total < ' + ceiling + '.0 && order.age >= 18.0');
      return { engine, rule, result: rule({ order }) };
    };`,
  Ava: `
    const { createEngine, t } = await import(${JSON.stringify(pathToFileURL(ENTRY).href)});
    const prepare = (ceiling) => {
      const Order = t.record("Order", { country: t.string, total: t.float64, age: t.int32 });
      const engine = createEngine();
      const source = 'order.country = "NO" && order.total < ' + ceiling + ' && order.age >= 18';
      const rule = engine.compile(source, { inputs: { order: Order }, output: t.boolean });
      return { engine, rule, result: rule.run({ order }) };
    };`,
};

export function firstResult(name: string): Verdict {
  const measure = "const { result } = prepare(1000), figure = performance.now() - start;";
  const time = leastInNewProcesses(PROCESSES, measure);
  printFigures(name, time, duration);
  return ratioVerdict("Import to first result, against cel-js", time.Ava / time["cel-js"], 1);
}

export function manyEngines(name: string): Verdict {
  const measure = `
    const used = () => (gc(), gc(), process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers);
    const before = used();
    const all = Array.from({ length: ${ENGINES} }, (_, index) => prepare(1000 + index));
    const figure = used() - before, result = all.every((each) => each.result);`;
  const bytes = leastInNewProcesses(1, measure);
  printFigures(name, bytes, (amount) => `${(amount / 2 ** 20).toFixed(1)} MiB`);
  return ratioVerdict("Memory of 1,000 engines with a rule, against cel-js", bytes.Ava / bytes["cel-js"], 1);
}

export function bundleSize(name: string): Verdict {
  const kibibytes = { "cel-js": gzippedSize("@marcbachmann/cel-js"), Ava: gzippedSize(ENTRY) };
  const show = (amount: number): string => `${amount.toFixed(1)} KiB`;
  printFigures(name, kibibytes, show);
  return {
    measure: "The core entry, minified and gzipped",
    target: `at most ${MAX_KIBIBYTES} KiB`,
    found: show(kibibytes.Ava),
    isMet: kibibytes.Ava <= MAX_KIBIBYTES,
  };
}

/** `measure` defines `figure`, and a `result` that must be true. The contenders take turns. */
function leastInNewProcesses(count: number, measure: string): Record<keyof typeof CONTENDERS, number> {
  const least = { "cel-js": Infinity, Ava: Infinity };
  for (let turn = 0; turn < count; turn++) {
    for (const name of ["cel-js", "Ava"] as const) {
      const source = `
        const order = { country: "NO", total: 120.5, age: 30 }, start = performance.now();
        ${CONTENDERS[name]}
        ${measure}
        console.log(JSON.stringify({ figure, result }));`;
      const options = ["--expose-gc", "--input-type=module", "--eval", source];
      const output = execFileSync(process.execPath, options, { cwd: "bench", encoding: "utf8" });
      const { figure, result } = JSON.parse(output) as { figure: number; result: unknown };
      strictEqual(result, true, `${name} gave a wrong result`);
      least[name] = Math.min(least[name], figure);
    }
  }
  return least;
}

/** In KiB, with all that the entry exports and all its dependencies. */
function gzippedSize(entry: string): number {
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    absWorkingDir: resolve("bench"),
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
  });
  return gzipSync(outputFiles.map(({ text }) => text).join(""), { level: 9 }).length / 1024;
}
