/**
 * Calls the library from real scripts, with arguments that were made beforehand and a chosen budget for the call
 * alone. Importing this unhides the library's hidden functions for the whole process.
 */

import { getHeapStatistics } from "node:v8";
import { all } from "../../../lib/extensions.js";
import { extensionOf } from "../../../lib/host/extension.js";
import { AvaError, createEngine, t, type Engine } from "../../../lib/index.js";
import type { Library, LibraryEntry } from "../../../lib/model/library-entries.js";
import type { Meter } from "../../../lib/runtime/limits/meter.js";
import { builtin } from "../../../lib/runtime/values/builtin.js";
import { share, type Value } from "../../../lib/runtime/values/values.js";
import { charged } from "../../../lib/stdlib/builtins.js";
import { OPTIONAL_NAMESPACES } from "../../../lib/stdlib/extensions/index.js";
import { given, hidden } from "../../../lib/stdlib/declare.js";
import { STANDARD_LIBRARY } from "../../../lib/stdlib/index.js";
import { cpuMilliseconds, type Tier } from "../workers/measure.js";
import { callsOf, type Call, type Parameter } from "./calls.js";
import { ITEMS, samplesOf, type Sample } from "./samples.js";

export interface Budget {
  readonly fuel: number;
  readonly memory: number;
}

export interface Trial {
  /** An error's code, or `result`. */
  readonly ending: string;
  readonly fuel: number;
  readonly milliseconds: number;
  /** Garbage included, unless it was collected meanwhile. */
  readonly heapGrowth: number;
}

export type Runner = (samples: readonly Sample[], budget: Budget, turns?: number) => Trial;

for (const [name, load] of STANDARD_LIBRARY) {
  (STANDARD_LIBRARY as Map<string, () => LibraryEntry[]>).set(name, () => load().map(unhidden));
}

export const CALLS: readonly Call[] = callsOf(new Map([...STANDARD_LIBRARY, ...OPTIONAL_NAMESPACES]));

const IMPORTS = [
  "probe",
  "collections.*",
  "ava.json.*",
  "ava.time.*",
  "ava.regex",
  "ava.regex.Regex",
  "ava.regex.Match",
  ...["encoding", "hash", "ip", "semver", "url"].map((name) => `ava.${name}`),
]
  .map((path) => `import ${path}\n`)
  .join("");
const LIMITS = { fuel: 2 ** 40, memory: 2 ** 40, timeMs: Infinity };

/** What passes between a script and the harness. */
const probe = {
  values: [] as Value[],
  budget: LIMITS as Budget,
  start: { milliseconds: 0, heap: 0, fuel: 0 },
};

const PROBE: Library = new Map([
  [
    "probe",
    () =>
      [
        given("A").hidden(
          "argument",
          "(at: Int32) => A",
          charged((_meter, at: number) => probe.values[at], 0),
        ),
        given("A").hidden(
          "keep",
          "(value: A) => ()",
          charged((_meter, value: Value) => void (probe.values = [share(value)]), 0),
        ),
        given("A").hidden("use", "(value: A) => ()", builtin({ fuel: 1, run: () => undefined })),
        given("A").hidden(
          "nothing",
          "() => A",
          charged(() => undefined, 0),
        ),
        // A fault on purpose, for the test of the walk itself.
        hidden(
          "unpaid",
          "(text: String) => Int32",
          builtin({ fuel: 1, run: (text: string) => text.indexOf("x") }),
        ),
        hidden("start", "() => ()", charged(start, 0)),
      ].map(unhidden),
  ],
]);

const engines = new Map<Tier, Engine>();
const made = new Map<string, Value>();

/** Each argument large or extreme by itself, then all of them together, in as many ways as there are samples. */
export function variantsOf({ parameters }: Call): Sample[][] {
  const choices = parameters.map(samplesFor);
  const pick = (choose: (samples: Sample[], at: number) => Sample | undefined): Sample[] =>
    choices.flatMap((samples, at) => choose(samples, at) ?? samples.slice(0, 1));
  const variants = [
    pick(() => undefined),
    ...choices.flatMap((samples, chosen) =>
      samples.map((sample) => pick((_, at) => (at === chosen ? sample : undefined))),
    ),
    ...[1, 2, 3].flatMap((index) => [
      pick((samples) => samples[index] ?? samples[1]),
      pick((samples) => samples.filter(({ size }) => size === "large")[index - 1]),
    ]),
  ];
  return [...new Map(variants.map((variant) => [describe(variant), variant])).values()];
}

export function describe(samples: readonly Sample[]): string {
  return `(${samples.map(({ source }) => source).join(", ")})`;
}

/** With `isCaught`, a fault ends only its own turn. */
export function runnerOf(call: Call, jit: Tier, isCaught = false): Runner {
  const script = engineOf(jit).compile(scriptOf(call, isCaught), {
    inputs: { turns: t.int32, items: t.int32 },
  });
  return (samples, budget, turns = 1) => {
    probe.values = call.parameters.map(({ type }, at) =>
      isBound(type) ? undefined : valueOf(type, samples[at]),
    );
    probe.budget = budget;
    const items = samples[0]?.size === "large" ? ITEMS : 3;
    let trial = { fuel: 0, milliseconds: 0, heapGrowth: 0 };
    const onFinish = ({ fuel }: Budget): void => {
      const { start } = probe;
      const heapGrowth = heapBytes() - start.heap;
      trial = { fuel: fuel - start.fuel, milliseconds: cpuMilliseconds() - start.milliseconds, heapGrowth };
    };
    try {
      script.run({ turns, items }, { onFinish, seed: 1 });
      return { ...trial, ending: "result" };
    } catch (error) {
      if (!(error instanceof AvaError)) throw error;
      return { ...trial, ending: error.code };
    }
  };
}

function scriptOf({ parameters, result, expression }: Call, isCaught: boolean): string {
  const isEffect = /^(IO|Task)\[/.test(result);
  const typed = `(${expression} :: ${result})`;
  const turn = isEffect ? `_ <- ${typed}.either()` : `probe.use(${isCaught ? `attempt(${typed})` : typed})`;
  const loop = `probe.start()\nfor turn in 1.to(turns)\n${turn}\nend for`;
  return `${IMPORTS}${parameters.map(bindingOf).join("\n")}\n${loop}`;
}

function bindingOf({ type, isMutable }: Parameter, at: number): string {
  const name = `a${at}`;
  if (type.startsWith("Channel")) return `${name} <- Channel.new[Int32]()\n${name}.give_all(fill(items, 1))`;
  if (type.startsWith("Thread")) return `${name} <- fork((sync(1) :: IO[Int32, Int32]))`;
  if (isBound(type)) return `let ${name}: ${type} := ${samplesOf(type)[0]?.source ?? ""}`;
  const argument = `probe.argument[${type}](${at})`;
  // Appending makes a rope, which the engine has to copy when it is first read.
  if (type.startsWith("String")) return `let ${name} := "1" ++ probe.argument[String](${at})`;
  if (!isMutable) return `let ${name} := ${argument}`;
  // The first write copies, which must not pass for the charge of the call.
  const write = type.startsWith("Array")
    ? "insert(1)"
    : type.startsWith("Set")
      ? "add(1)"
      : `set(1, ${type.includes("Array") ? "{1}" : "1"})`;
  return `mut ${name} := ${argument}\n${name}.${write}`;
}

function samplesFor({ type }: Parameter): Sample[] {
  const own = (size: Sample["size"]): Sample => ({ source: `a ${size} ${type}`, size });
  if (type.startsWith("Channel")) return [own("small"), own("large")];
  return type.startsWith("Thread") ? [own("small")] : samplesOf(type);
}

/** Whether values of the type belong to the run that makes them. */
function isBound(type: string): boolean {
  return /^(Channel|Thread|Ref|IO)\[/.test(type);
}

function valueOf(type: string, sample: Sample | undefined): Value {
  const source = `${IMPORTS}probe.keep[${type}](${sample?.source ?? ""})`;
  if (!made.has(source)) {
    engineOf("always").evaluate(source);
    made.set(source, probe.values[0]);
  }
  return made.get(source);
}

/** Uses up all of the run's budget but what the call is to have. */
function start(meter: Meter): void {
  meter.charge(LIMITS.fuel - meter.fuelUsed - probe.budget.fuel);
  meter.allocate(LIMITS.memory - meter.memoryUsed - probe.budget.memory);
  probe.start = { fuel: meter.fuelUsed, milliseconds: cpuMilliseconds(), heap: heapBytes() };
}

function heapBytes(): number {
  const { used_heap_size, external_memory } = getHeapStatistics();
  return used_heap_size + external_memory;
}

function engineOf(jit: Tier): Engine {
  const engine =
    engines.get(jit) ?? createEngine({ jit, limits: LIMITS, extensions: [all, extensionOf(PROBE)] });
  engines.set(jit, engine);
  return engine;
}

function unhidden(entry: LibraryEntry): LibraryEntry {
  return entry.kind === "instance" ? entry : { ...entry, isHidden: false };
}
