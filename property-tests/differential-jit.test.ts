import { parse } from "acorn";
import { analyze } from "eslint-scope";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { CodeCache } from "../lib/jit/cache.js";
import { accepted } from "./fuzz-compile.js";
import { compareTiers, Disagreement, observe, trials } from "./fuzz-tiers.js";
import { BREAKOUTS } from "./programs/names.js";
import { listing, programs } from "./programs/program.js";

const SEED = 20_262;

const { factoryFor } = CodeCache.prototype;

/** All generated source passes through the cache on its way to `new Function`. */
function interceptSource(change: (source: string) => string) {
  vi.spyOn(CodeCache.prototype, "factoryFor").mockImplementation(function (this: CodeCache, source) {
    return factoryFor.call(this, change(source));
  });
}

afterEach(() => void vi.restoreAllMocks());

describe("the differential property catches a JIT that", () => {
  const property = fc.asyncProperty(trials(), async (trial) => void (await compareTiers(trial)));

  test.each([
    ["charges one step too few for one size of block", /fuel - 7 \|/g, "fuel - 6 |"],
    ["forgets to charge for memory", /memory - \d+/g, "memory - 0"],
    ["allows one call too many", /(\(d -= \d+\) <) 0/g, "$1 -1"],
    ["blames the wrong place when fuel runs out", /at = \d+; (m\.refuel)/g, "$1"],
    ["charges depth for a tail call", /\(m, d \+ \d+/g, "(m, d"],
    ["takes `<=` for `<`", / <= \(0\)/g, " < (0)"],
  ])("%s", async (_, sound, faulty) => {
    let isPlanted = false;
    interceptSource((source) => {
      const changed = source.replace(sound, faulty);
      isPlanted ||= changed !== source;
      return changed;
    });
    const details = await fc.check(property, { seed: SEED, numRuns: 300, endOnFailure: true });
    expect(isPlanted, "the pattern must match what the emitter writes").toBe(true);
    expect(details.errorInstance, String(details.errorInstance)).toBeInstanceOf(Disagreement);
  });
});

test("a failing program shrinks to a few lines, and stays well typed", () => {
  const property = fc.property(programs(), (program) => !listing(program).includes("continue"));
  const [shrunk] = fc.check(property, { seed: 3, numRuns: 500 }).counterexample ?? [];
  expect(shrunk?.source).toContain("continue");
  expect(shrunk?.source.split("\n").length).toBeLessThan(10);
  expect(() => shrunk && accepted(shrunk)).not.toThrow();
});

describe("generated JavaScript", () => {
  function freeVariables(source: string): string[] {
    // As a function's body, on its own, so that no text can close the function and go on outside it.
    const tree = parse(source, { ecmaVersion: 2022, ranges: true, allowReturnOutsideFunction: true });
    const { globalScope } = analyze(tree as never, { ecmaVersion: 2022, nodejsScope: true });
    return [...new Set(globalScope?.through.map(({ identifier }) => identifier.name))];
  }

  test("would show text that escaped from a string", () => {
    expect(freeVariables(`const a = links[0]; return [a, "${BREAKOUTS[0]}"];`)).toEqual(["links", "escaped"]);
  });

  test("has no free variable but its parameter, whatever the names and strings", async () => {
    let sources: string[] = [];
    let withBreakouts = 0;
    interceptSource((source) => (sources.push(source), source));
    const property = fc.asyncProperty(programs({ awkwardness: 1 }), async (program) => {
      sources = [];
      await observe(accepted(program)("always"), {}, { ...program, waits: true });
      expect(sources).not.toEqual([]);
      for (const source of sources) expect(freeVariables(source), source).toEqual(["links"]);
      if (sources.some((source) => source.includes("escaped"))) withBreakouts++;
    });
    await fc.assert(property, { seed: SEED, numRuns: 40 });
    expect(withBreakouts).toBeGreaterThan(20);
  });
});
