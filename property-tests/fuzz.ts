/** `npm run fuzz -- --runs N --seed S [--mutants | --metamorphic]`: the long run of a property that `npm test` runs briefly. */

import { parseArgs } from "node:util";
import fc from "fast-check";
import { keepsMeaning, specCases, TRANSFORMATIONS, variations } from "./fuzz-metamorphic.js";
import { mutants, survives } from "./fuzz-mutants.js";
import { compareTiers, trials } from "./fuzz-tiers.js";
import { programs } from "./programs/program.js";

const USAGE =
  "Usage: npm run fuzz -- [--runs N] [--seed S] [--small] [--mutants | --metamorphic] [--keep-going]";
const REPORT_EVERY_MS = 10_000;
const MAX_SHRINKING_MS = 30_000;

const { runs, seed, isSmall, isMutating, isMetamorphic, keepsGoing } = readOptions();
const endings = new Map<string, number>();
const started = performance.now();
let failures = 0;

console.log(`Trying ${runs} ${isMutating ? "mutants" : "programs"}, from seed ${seed}.`);
if (isMutating) {
  await fuzz(mutants(), async (mutant) => ((await survives(mutant)) ? "accepted" : "refused"));
} else if (isMetamorphic) {
  // A mutant that compiles often has a shape that nobody would write.
  const cases = fc.constantFrom(...specCases());
  await fuzz(variations(fc.oneof(programs({ isSmall }), cases, mutants(cases))), async (variation) => {
    let changes = 0;
    for (const transformation of TRANSFORMATIONS)
      changes += (await keepsMeaning(transformation, variation)).length;
    return changes > 0 ? "changed" : "left alone";
  });
} else {
  await fuzz(trials(programs({ isSmall }), isSmall ? 1 : undefined), async (trial) => {
    const [full] = await compareTiers(trial, {}, undefined, isSmall ? ["always", "threaded"] : undefined);
    return full?.error?.code ?? "finished";
  });
}
process.exitCode = failures > 0 ? 1 : 0;

/** Each program has a seed of its own, so that a failure can be replayed alone and a long run can be split. */
async function fuzz<T>(arbitrary: fc.Arbitrary<T>, attempt: (value: T) => Promise<string>): Promise<void> {
  let [done, reported] = [0, started];
  while (done < runs && (keepsGoing || failures === 0)) {
    const own = seed + done++;
    let [ending, shrinkUntil] = ["", Infinity];
    const property = fc.asyncProperty(arbitrary, async (value) => {
      if (performance.now() > shrinkUntil) return;
      try {
        ending = await attempt(value);
      } catch (thrown) {
        shrinkUntil = Math.min(shrinkUntil, performance.now() + MAX_SHRINKING_MS);
        throw thrown;
      }
    });
    const details = await fc.check(property, { seed: own, numRuns: 1, unbiased: true });
    if (details.failed) {
      failures++;
      ending = "FAILED";
      console.error(fc.stringify(details.counterexample?.[0]), details.errorInstance);
      const flags = [isMutating && "--mutants", isMetamorphic && "--metamorphic", isSmall && "--small"];
      console.error(
        `To replay: npm run fuzz -- --runs 1 --seed ${[own, ...flags.filter(Boolean)].join(" ")}`,
      );
    }
    endings.set(ending, (endings.get(ending) ?? 0) + 1);
    if (performance.now() - reported > REPORT_EVERY_MS) reported = report(done);
  }
  report(done);
}

function report(done: number): number {
  const now = performance.now();
  const counts = [...endings].sort(([, a], [, b]) => b - a).map(([ending, count]) => `${ending} ${count}`);
  console.log(
    `${done} of ${runs}, ${((1000 * done) / (now - started)).toFixed(1)} a second: ${counts.join(", ")}`,
  );
  return now;
}

function readOptions(): {
  runs: number;
  seed: number;
  isSmall: boolean;
  isMutating: boolean;
  isMetamorphic: boolean;
  keepsGoing: boolean;
} {
  try {
    const { values } = parseArgs({
      options: {
        runs: { type: "string", default: "10000" },
        seed: { type: "string", default: String(Date.now() % 1e9) },
        small: { type: "boolean", default: false },
        mutants: { type: "boolean", default: false },
        metamorphic: { type: "boolean", default: false },
        "keep-going": { type: "boolean", default: false },
      },
    });
    if (values.mutants && values.metamorphic) throw new Error("Choose one of --mutants and --metamorphic.");
    const whole = (name: "runs" | "seed"): number => {
      if (/^\d{1,9}$/.test(values[name])) return Number(values[name]);
      throw new Error(`--${name} takes a whole number of up to nine digits, but got "${values[name]}".`);
    };
    return {
      runs: whole("runs"),
      seed: whole("seed"),
      isSmall: values.small,
      isMutating: values.mutants,
      isMetamorphic: values.metamorphic,
      keepsGoing: values["keep-going"],
    };
  } catch (thrown) {
    console.error(`${(thrown as Error).message}\n${USAGE}`);
    process.exit(2);
  }
}
