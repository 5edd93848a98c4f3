import { expect, test } from "vitest";
import { inChild } from "./child.js";
import { ROPES, RUNAWAYS } from "./runaways.js";
import type { RunawayReport } from "./workers/runaways.js";

/** The heap may hold this many bytes for each that the memory model counts. */
const HEAP_FACTOR = 6;

test("each runaway script ends in a LimitError within a 512 MB heap, alike on both tiers", async () => {
  const names = Object.keys(RUNAWAYS);
  const reports = await inChild<RunawayReport>("runaways", names);
  const [interpreted, compiled] = ["off", "always"].map((tier) =>
    reports.filter(({ jit }) => jit === tier).map(({ name, ending, fuel }) => ({ name, ending, fuel })),
  );
  expect(interpreted).toMatchObject(
    names.map((name) => ({ name, ending: expect.stringMatching(/^LimitError (fuel|memory|depth)$/) })),
  );
  expect(compiled).toEqual(interpreted);
});

test("the memory limit alone bounds the heap that ropes take", async () => {
  const memory = 2 ** 22;
  const reports = await inChild<RunawayReport>("runaways", [
    "--heap",
    `--only-memory=${memory}`,
    ...Object.keys(ROPES),
  ]);
  expect(reports).toHaveLength(2 * Object.keys(ROPES).length);
  for (const { name, ending, heapGrowth } of reports) {
    expect(ending, name).toBe("LimitError memory");
    expect(heapGrowth, name).toBeLessThan(HEAP_FACTOR * memory);
  }
});
