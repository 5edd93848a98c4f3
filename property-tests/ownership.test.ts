/** No write is ever visible through another variable, closure, loop, constant or host object. */

import fc from "fast-check";
import { expect, test } from "vitest";
import { t } from "../lib/index.js";
import { compile, TIERS } from "../spec/library/run.js";
import { HOST_GRID, writeScenario } from "./ownership-scripts.js";

/** The choices that make one statement. Shrinking them makes it simpler. */
const choices = fc.array(fc.nat(999), { minLength: 12, maxLength: 40 });
const statements = fc.array(choices, { maxLength: 25, size: "max" });

test("scripts behave as if every read made a deep copy", { timeout: Infinity }, () => {
  const agrees = fc.property(statements, fc.boolean(), (choices, isInFunction) => {
    const { source, expected } = writeScenario(choices, isInFunction);
    fc.pre(expected !== undefined);
    const fuels = TIERS.flatMap((jit) => {
      const script = compile(source, jit, { host_grid: t.array(t.array(t.int32)) });
      const hostGrid = structuredClone(HOST_GRID);
      // The second run shows that the first changed no constant.
      return [1, 2].map(() => {
        let fuel = 0;
        const log = script.run({ host_grid: hostGrid }, { onFinish: (used) => (fuel = used.fuel) });
        expect(log, source).toEqual(expected);
        expect(hostGrid).toEqual(HOST_GRID);
        return fuel;
      });
    });
    expect(new Set(fuels).size, source).toBe(1);
  });
  fc.assert(agrees, { seed: 5, numRuns: Number(process.env.FUZZ_RUNS ?? 120) });
});
