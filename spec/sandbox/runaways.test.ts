import { expect, test } from "vitest";
import { createEngine } from "../../lib/index.js";
import { inChild } from "./child.js";
import { ROPES, RUNAWAYS, WIDE_VALUES } from "./runaways.js";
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

test.each([
  ["ropes", ROPES],
  ["wide values", WIDE_VALUES],
])("the memory limit alone bounds the heap that %s take", async (_, scripts) => {
  const memory = 2 ** 22;
  const reports = await inChild<RunawayReport>("runaways", [
    "--heap",
    `--only-memory=${memory}`,
    ...Object.keys(scripts),
  ]);
  expect(reports).toHaveLength(2 * Object.keys(scripts).length);
  for (const { name, ending, heapGrowth } of reports) {
    expect(ending, name).toBe("LimitError memory");
    expect(heapGrowth, name).toBeLessThan(HEAP_FACTOR * memory);
  }
});

test.each(["off", "always"] as const)("a match pays for the strings that it compares, with jit %s", (jit) => {
  const fuelFor = (caseLength: number, textLength: number) => {
    const source = `match text\ncase "${"x".repeat(caseLength)}" => 1\ncase _ => 0\nend match`;
    const script = createEngine({ jit }).compile(`let text := "x".repeat(${textLength})\n${source}`);
    let used = 0;
    expect(script.run({}, { onFinish: ({ fuel }) => (used = fuel) })).toBe(Number(caseLength === textLength));
    return used;
  };
  expect(fuelFor(80_000, 80_000) - fuelFor(8, 80_000)).toBeGreaterThan(10_000);
  // One that is longer than every case is not read.
  expect(fuelFor(80_000, 80_001)).toBeLessThan(fuelFor(80_000, 80_000) - 9000);
});
