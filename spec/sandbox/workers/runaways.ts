/**
 * Runs the named runaway scripts on both tiers. `--heap` also weighs the heap at the moment that a limit stops one,
 * and `--only-memory=BYTES` sets that limit and lifts the one on fuel.
 */

import { AvaError, createEngine, host, RuntimeError, t } from "../../../lib/index.js";
import { regex } from "../../../lib/regex.js";
import { Meter } from "../../../lib/runtime/limits/meter.js";
import { MORE_RUNAWAYS, RUNAWAYS } from "../runaways.js";
import { cpuMilliseconds, liveBytes, report, TIERS, type Tier } from "./measure.js";

export interface RunawayReport {
  readonly name: string;
  readonly jit: Tier;
  /** The error's class and code. */
  readonly ending: string;
  readonly fuel: number;
  readonly memory: number;
  readonly milliseconds: number;
  readonly heapGrowth: number;
}

const args = process.argv.slice(2);
const onlyMemory = args.find((arg) => arg.startsWith("--only-memory="))?.split("=")[1];
const limits = {
  // The other limits must do without the clock, which on a busy machine could end a run first.
  timeMs: Infinity,
  ...(onlyMemory === undefined ? {} : { fuel: Infinity, memory: Number(onlyMemory) }),
};
const ROW = Object.fromEntries(Array.from({ length: 20 }, (_, index) => [`f${index}`, index]));
const Row = t.record("Row", Object.fromEntries(Object.keys(ROW).map((name) => [name, t.int32])));
const functions = {
  call_back: host.fn([t.fn([], t.int32)], t.int32, (callback) => {
    try {
      return callback();
    } catch (error) {
      if (error instanceof RuntimeError) return 0;
      throw error;
    }
  }),
  wide_row: host.fn([], Row, () => ROW),
  send: host.fn([t.json], t.unit, () => undefined),
  answer: host.effect([], t.int32, () => Promise.resolve(1)),
  refuse: host.effect([], t.int32, () => Promise.reject(new Error("no"))),
};

let stop: { readonly time: number; readonly heap: number } | undefined;
if (args.includes("--heap")) weighAtLimits();

for (const [name, source] of Object.entries({ ...RUNAWAYS, ...MORE_RUNAWAYS })) {
  if (args.includes(name)) for (const jit of TIERS) report(await run(name, source, jit));
}

async function run(name: string, source: string, jit: Tier): Promise<RunawayReport> {
  // If the process dies, this names the script that killed it.
  console.error(`${name}, with jit ${jit}`);
  const output: string[] = [];
  const engine = createEngine({
    jit,
    functions,
    limits,
    extensions: [regex],
    print: (text) => output.push(text),
  });
  const heap = args.includes("--heap") ? liveBytes() : 0;
  const start = cpuMilliseconds();
  let used = { fuel: 0, memory: 0 };
  let ending = "no error";
  stop = undefined;
  try {
    await engine.compile(source).runAsync({}, { seed: 1, onFinish: (totals) => (used = totals) });
  } catch (error) {
    const isLimit = error instanceof AvaError && error.name === "LimitError";
    ending = isLimit ? `LimitError ${error.code}` : String(error);
  }
  const end = stopped() ?? { time: cpuMilliseconds(), heap };
  return { name, jit, ending, ...used, milliseconds: end.time - start, heapGrowth: end.heap - heap };
}

function stopped(): typeof stop {
  return stop;
}

/** The script's data is reachable only until the fault unwinds its calls. */
function weighAtLimits(): void {
  for (const method of ["refuel", "extendMemory"] as const) {
    const original = Reflect.get(Meter.prototype, method);
    Meter.prototype[method] = function (this: Meter, amount?: number): void {
      try {
        original.call(this, amount);
      } catch (fault) {
        stop ??= { time: cpuMilliseconds(), heap: liveBytes() };
        throw fault;
      }
    };
  }
}
