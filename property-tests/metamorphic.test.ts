import fc from "fast-check";
import { expect, test } from "vitest";
import type { Subject } from "./fuzz-compile.js";
import { keepsMeaning, specCases, TRANSFORMATIONS, variations } from "./fuzz-metamorphic.js";
import { programs } from "./programs/program.js";

const SEED = 20_262;
/** Longer cases take most of the time, and are left to the long run. */
const MAX_CASE_LENGTH = 450;

// Both are made once, so that each program is checked and run once as it is, whatever the transformation.
const CASES = specCases().filter(({ source }) => source.length <= MAX_CASE_LENGTH);
const GENERATED = fc.sample(programs(), { seed: SEED, numRuns: 20, unbiased: true });

test.each(TRANSFORMATIONS)("a program's meaning is unchanged by $name", async (transformation) => {
  const kinds = new Set<string>();
  const shareChanged = async (subjects: readonly Subject[]) => {
    let changed = 0;
    for (const subject of subjects) {
      const property = fc.asyncProperty(variations(fc.constant(subject)), async (variation) => {
        const changes = await keepsMeaning(transformation, variation);
        if (changes.length > 0) changed++;
        for (const { kind } of changes) kinds.add(kind);
      });
      // Each has a seed of its own, so that a new case leaves the others as they were.
      await fc.assert(property, { seed: SEED + subject.source.length, numRuns: 1 });
    }
    return changed / subjects.length;
  };

  expect(await shareChanged(CASES), "the share of the cases that was changed").toBeGreaterThan(0.4);
  expect(await shareChanged(GENERATED), "the share of generated programs").toBeGreaterThan(0.8);
  expect(kinds, "the kinds of change that were made").toEqual(new Set(transformation.kinds));
});
