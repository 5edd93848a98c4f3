import { readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { Machine } from "../lib/host/run/machine.js";
import { accepted } from "./fuzz-compile.js";
import { mutants, specFiles, survives } from "./fuzz-mutants.js";
import { compareTiers, observe, trials, type Outcome } from "./fuzz-tiers.js";
import { RULES } from "./programs/features/index.js";
import { programs } from "./programs/program.js";
import fc from "fast-check";

const SEED = 20_261;

function count(counts: Map<string, number>, key: string) {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

function report(title: string, counts: Map<string, number>) {
  const entries = [...counts].sort(([, a], [, b]) => b - a).map(([key, times]) => `${key} ${times}`);
  console.log(`${title}: ${entries.join("; ")}`);
}

test("generated programs compile, and give the same on every tier under any limits", async () => {
  const outcomes: Outcome[][] = [];
  const property = fc.asyncProperty(trials(), async (trial) => void outcomes.push(await compareTiers(trial)));
  await fc.assert(property, { seed: SEED, numRuns: 150 });

  // Agreement would show little if the programs did nothing, or if no limit ever stopped one.
  const share = (isCounted: (full: Outcome) => boolean) =>
    outcomes.filter(([full]) => full && isCounted(full)).length / outcomes.length;
  expect(
    share(({ error }) => error === undefined),
    "those that run to their end",
  ).toBeGreaterThan(0.75);
  expect(
    share(({ output }) => output !== ""),
    "those that print",
  ).toBeGreaterThan(0.75);
  const inCalls = outcomes.flat().filter(({ error }) => (error?.trace?.length ?? 0) > 1);
  const codes = [...new Set(inCalls.map(({ error }) => error?.code))];
  expect(codes, "what stops a run inside a call").toEqual(
    expect.arrayContaining(["fuel", "memory", "depth"]),
  );
  expect(inCalls.some(({ error }) => error?.name === "RuntimeError")).toBe(true);
});

describe("the generator", () => {
  test("gives the same programs for the same seed", () => {
    const sample = () => fc.sample(programs(), { seed: SEED, numRuns: 20 });
    expect(sample()).toEqual(sample());
  });

  test("makes every feature", () => {
    const counts = new Map<string, number>();
    for (const { features } of fc.sample(programs(), { seed: SEED, numRuns: 1500 })) {
      for (const feature of features) count(counts, feature);
    }
    report("Programs with each feature, of 1500", counts);
    const names = RULES.map(({ name }) => name);
    expect(new Set(names).size, "each rule has a name of its own").toBe(names.length);
    expect(names.filter((name) => !counts.has(name))).toEqual([]);
  });

  test("makes every kind of statement, operation and operand of the IR", async () => {
    const routine = vi.spyOn(Machine.prototype, "routine");
    for (const program of fc.sample(programs(), { seed: SEED, numRuns: 50 })) {
      await observe(accepted(program)("reference"), {}, { ...program, waits: true });
    }
    const bodies = new Set(routine.mock.calls.map(([fn]) => fn.body));
    routine.mockRestore();

    const counts = new Map<string, number>();
    const visit = (node: unknown) => {
      if (typeof node !== "object" || node === null) return;
      if ("kind" in node) count(counts, String(node.kind));
      if ("kind" in node && node.kind === "constant") return;
      for (const [key, part] of Object.entries(node)) {
        const leavesFunction =
          ["builtin", "instance", "shape"].includes(key) || (key === "callee" && "body" in part);
        if (!leavesFunction) visit(part);
      }
    };
    bodies.forEach(visit);
    report("Nodes of the IR, in 50 programs", counts);

    // The kinds are read from their declarations, so that a new one cannot be forgotten.
    const declarations = readFileSync(new URL("../lib/ir/nodes.ts", import.meta.url), "utf8");
    const kinds = [...declarations.matchAll(/readonly kind: ([^;]+);/g)].flatMap(
      ([, names]) => names?.match(/\w+/g) ?? [],
    );
    expect([...counts.keys()].sort()).toEqual([...new Set(kinds)].sort());
  });
});

describe("a damaged program gets diagnostics, or runs like any other", () => {
  test.each([
    ["spec files", specFiles(), 300],
    ["generated programs", programs(), 80],
  ])("%s", async (_, originals, numRuns) => {
    const verdicts = new Set<boolean>();
    const property = fc.asyncProperty(
      mutants(originals),
      async (mutant) => void verdicts.add(await survives(mutant)),
    );
    await fc.assert(property, { seed: SEED, numRuns });
    expect(verdicts).toEqual(new Set([true, false]));
  });
});
