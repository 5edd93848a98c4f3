/** Weighs the heap while one engine goes through many failing runs, and many different scripts. */

import { getEventListeners } from "node:events";
import { AvaError, createEngine, host, t, type Engine } from "../../../lib/index.js";
import { regex } from "../../../lib/regex.js";
import { liveBytes, report } from "./measure.js";

export interface LeakReport {
  readonly name: string;
  readonly count: number;
  /** After as many again have filled the caches. */
  readonly growth: number;
  readonly endings: readonly string[];
  /** The timers and abort listeners that are left at the end. */
  readonly leftovers: number;
}

const FAILURES = `
fn deep: (n: Int32) => Int32
    1 + deep(n)
end fn

fn spin: (n: Int32) => Int32
    spin(n)
end fn

_ <- fork(sleep(60_000))
_ <- fork(wait(false))
let held := fill(200, kind)
channel <- Channel.new[Int32]()
match kind
    case 0 => sync(spin(1))
    case 1 => sync(fill(1_000_000, 0).length)
    case 2 => sync(deep(1))
    case 3 => sync(held[1000])
    case 4 => sync(call_back(() => 1 / (kind - 4)))
    case 5 => raise("no")
    case 6 => wait(true)
    case _ => channel.get()
end match`;

/** Kind 7 is aborted while it waits, 8 is not allowed to wait, and 9 gets input of the wrong type. */
const KINDS = 10;

const [runs = 0, scripts = 0] = process.argv.slice(2).map(Number);
const longLived = new AbortController();
const functions = {
  call_back: host.fn([t.fn([], t.int32)], t.int32, (callback) => callback()),
  wait: host.effect([t.boolean], t.int32, (fails) =>
    fails ? Promise.reject(new Error("refused")) : new Promise<number>(() => undefined),
  ),
};
const limits = { fuel: 3000, memory: 100_000, depth: 40 };

const failing = createEngine({ functions, limits }).compile(FAILURES, { inputs: { kind: t.int32 } });
await weigh("runs that fail", runs, (index) => {
  const kind = index % KINDS;
  if (kind === 8) return failing.run({ kind }, { signal: longLived.signal });
  if (kind !== 7) return failing.runAsync({ kind: kind === 9 ? 0.5 : kind }, { signal: longLived.signal });
  const controller = new AbortController();
  const running = failing.runAsync({ kind }, { signal: controller.signal });
  controller.abort();
  return running;
});

for (const jit of ["auto", "always"] as const) {
  // The cache is bounded by its size, which is small here so that it is full before the first weighing.
  const engine = createEngine({ functions, jit, extensions: [regex], cache: { maxSize: 100_000 } });
  await weigh(`different scripts, with jit ${jit}`, scripts, (index) => runNewScript(engine, index));
}

function runNewScript(engine: Engine, index: number): unknown {
  const sources = [
    `order.total * ${index} > 100 && "n${index}" != ""`,
    `record R${index} (f${index}: Int32)\nshow({R${index}(order.total): 1})`,
    `enum E\nobject C${index}\nend enum\nprintln({(C${index}, i) for i in 1.to(2)}.sorted())`,
    `import ava.json\njson.encode((k${index} := {Some(order.total)}))`,
    `order.totl${index} + (`,
    `call_back(() => {${index}}[order.total])`,
  ];
  const inputs = { order: t.record({ total: t.int32 }) };
  return engine.compile(sources[index % sources.length] ?? "", { inputs }).run({ order: { total: 2 } });
}

async function weigh(name: string, count: number, work: (index: number) => unknown): Promise<void> {
  const endings = new Set<string>();
  const warmUp = Math.min(count, 5000);
  let heap = 0;
  for (let index = 0; index < warmUp + count; index++) {
    if (index === warmUp) heap = await settledBytes();
    try {
      await work(index);
      endings.add("result");
    } catch (error) {
      if (!(error instanceof AvaError)) throw error;
      endings.add(error.name === "CompileError" || error.name === "BoundaryError" ? error.name : error.code);
    }
  }
  const growth = (await settledBytes()) - heap;
  const timers = process.getActiveResourcesInfo().filter((resource) => resource === "Timeout");
  const leftovers = timers.length + getEventListeners(longLived.signal, "abort").length;
  report({ name, count, growth, endings: [...endings].sort(), leftovers } satisfies LeakReport);
}

/** V8 keeps generated code of its own accord, until it has outlived a few collections. */
async function settledBytes(): Promise<number> {
  await new Promise((resolve) => setImmediate(resolve));
  return Math.min(liveBytes(), liveBytes(), liveBytes());
}
