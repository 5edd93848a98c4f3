/** The differential property: whatever the limits, every tier shows the host exactly what the interpreter does. */

import { inspect, isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import type { Tiering } from "../lib/host/run/tiering.js";
import { AvaError, LimitError, RuntimeError, type RunLimits, type Script } from "../lib/index.js";
import { accepted, type Subject } from "./fuzz-compile.js";
import { INPUTS } from "./programs/features/host.js";
import { listing, programs } from "./programs/program.js";

/** A limit, as a share of what the program needs, so that it stops a run at any point with equal chance. */
interface Squeeze {
  readonly limit: "fuel" | "memory" | "depth";
  readonly thousandths: number;
}

export interface Trial {
  readonly program: Subject;
  readonly squeezes: readonly Squeeze[];
}

export function trials(subjects: fc.Arbitrary<Subject> = programs(), maxSqueezes = 8): fc.Arbitrary<Trial> {
  const squeeze = fc.record({
    limit: fc.constantFrom("fuel", "memory", "depth"),
    thousandths: fc.noBias(fc.nat(1000)),
  });
  return fc
    .tuple(subjects, fc.noBias(fc.array(squeeze, { maxLength: maxSqueezes })))
    .map(([program, squeezes]) => ({
      program,
      squeezes,
      [fc.toStringMethod]: () => `\n${listing(program)}\nwith the limits ${JSON.stringify(squeezes)}\n`,
    }));
}

export interface Outcome {
  readonly result?: unknown;
  readonly error?: Pick<AvaError, "name" | "code" | "message"> &
    Partial<Pick<RuntimeError, "span" | "trace">>;
  readonly output: string;
  readonly fuel: number;
  readonly memory: number;
}

export class Disagreement extends Error {}

/** With `jit: "auto"`, every function that a run calls is hot by the end of this many. */
const RUNS_UNTIL_HOT = 21;
/** A program that needs more fuel is not run that often. */
const MAX_REPEATED_FUEL = 20_000;
/** Few generated programs nest their calls deeper. */
const USUAL_DEPTH = 8;

/** Throws if the program is refused or the tiers differ. Gives the outcome under `base`, then each squeeze's. */
export async function compareTiers(
  { program, squeezes }: Trial,
  base: RunLimits = {},
  scriptFor = accepted(program),
  tiers: readonly Exclude<Tiering, "reference">[] = ["always", "auto", "threaded", "off"],
): Promise<Outcome[]> {
  const interpreted = scriptFor("reference");
  const full = await observe(interpreted, base, { ...program, waits: true });
  // The clock is the one limit that two runs need not agree on.
  if (full.error?.code === "time") return [full];
  const needs = { fuel: full.fuel, memory: full.memory, depth: USUAL_DEPTH };
  const runs = [{ limits: base, expected: full }];
  for (const { limit, thousandths } of squeezes) {
    const limits = { ...base, [limit]: Math.max(1, Math.ceil((needs[limit] * thousandths) / 1000)) };
    runs.push({ limits, expected: await observe(interpreted, limits, program) });
  }

  // The change of tier is the same for both, so `off` stops once its loops and recursions have made it.
  const auto = full.fuel > MAX_REPEATED_FUEL ? 1 : RUNS_UNTIL_HOT;
  const counts = { always: runs.length, auto, threaded: runs.length, off: Math.min(auto, 2) };
  for (const jit of tiers) {
    const script = scriptFor(jit);
    // Counting down ends on the full run, when all is compiled.
    for (let turn = counts[jit] - 1; turn >= 0; turn--) {
      const { limits, expected } = runs[turn % runs.length] as (typeof runs)[number];
      const found = await observe(script, limits, { ...program, waits: program.waits || turn % 4 === 1 });
      if (!isDeepStrictEqual(found, expected)) {
        const place = `jit: "${jit}", run ${counts[jit] - turn}, limits ${JSON.stringify(limits)}`;
        throw new Disagreement(`The tiers differ (${place}).\n${differences(expected, found)}`);
      }
    }
  }
  return runs.map(({ expected }) => expected);
}

/** Runs the body, and then the export if there is one. Each has the whole of the limits. */
export async function observe(
  script: Script,
  limits: RunLimits,
  { waits, exported }: Pick<Subject, "waits" | "exported">,
): Promise<Outcome> {
  const seen = { output: "", fuel: 0, memory: 0 };
  const options = {
    limits,
    seed: 1,
    print: (text: string) => void (seen.output += text),
    onFinish: ({ fuel, memory }: Pick<Outcome, "fuel" | "memory">) => {
      seen.fuel += fuel;
      seen.memory += memory;
    },
  };
  try {
    const results = [waits ? await script.runAsync(INPUTS, options) : script.run(INPUTS, options)];
    if (exported !== undefined) results.push(script.call(exported, [...results], options));
    return { ...seen, result: comparable(results) };
  } catch (thrown) {
    if (!(thrown instanceof AvaError)) throw thrown;
    const { name, code, message } = thrown;
    const isPlaced = thrown instanceof RuntimeError || thrown instanceof LimitError;
    return {
      ...seen,
      error: { name, code, message, ...(isPlaced && { span: thrown.span, trace: thrown.trace }) },
    };
  }
}

/** Text keeps the order of a `Map` and the sign of zero, and lets one function equal another. */
function comparable(result: unknown): string {
  return inspect(result, { depth: null, maxArrayLength: null, maxStringLength: null, breakLength: Infinity });
}

function differences(expected: Outcome, found: Outcome): string {
  return (["result", "error", "output", "fuel", "memory"] as const)
    .filter((key) => !isDeepStrictEqual(expected[key], found[key]))
    .map(
      (key) => `${key}, interpreted: ${comparable(expected[key])}\n${key}, here: ${comparable(found[key])}`,
    )
    .join("\n");
}
