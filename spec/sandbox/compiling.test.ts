import { describe, expect, test } from "vitest";
import { CompileError, createEngine, t, type Descriptor } from "../../lib/index.js";
import { inChild } from "./child.js";
import { PRODUCTS } from "./products.js";
import { EXPLOSIVE_SOURCES, FLAT_SHAPES, MORE_FLAT_SHAPES, NESTED_SHAPES } from "./shapes.js";
import type { DeepStackReport } from "./workers/deep-stack.js";
import { TIERS } from "./workers/measure.js";
import type { ProductReport } from "./workers/products.js";

const LONGEST_MESSAGE = 700;

/** The result, or the codes of the diagnostics. */
function outcomeOf(source: string, jit: (typeof TIERS)[number]) {
  try {
    return createEngine({ jit }).evaluate(source);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    const texts = error.diagnostics.flatMap(({ message, hint = "" }) => [message, hint]);
    expect(Math.max(...texts.map((text) => text.length))).toBeLessThan(LONGEST_MESSAGE);
    expect(error.message.length).toBeLessThan(10 * LONGEST_MESSAGE);
    return [...new Set(error.diagnostics.map(({ code }) => code))].join();
  }
}

describe.each(TIERS)("with jit %s", (jit) => {
  test.each(Object.entries(FLAT_SHAPES))("10,000 %s compile and run", (_, { source, result }) => {
    expect(outcomeOf(source(10_000), jit)).toBe(result(10_000));
  });

  test.each(Object.entries(MORE_FLAT_SHAPES))("250 %s compile and run", (_, { source, result }) => {
    expect(outcomeOf(source(250), jit)).toBe(result(250));
  });

  test.each(Object.entries(NESTED_SHAPES))("%s nest up to a limit", (_, source) => {
    expect([90, 5000].map((depth) => outcomeOf(source(depth), jit))).toEqual([1, "too-deep"]);
  });
});

// Checking is the same for both tiers, and only the JIT has passes of its own after it.
test.each(Object.entries(EXPLOSIVE_SOURCES))("%s: the compiler ends, and briefly", (_, [source, outcome]) => {
  expect(outcomeOf(source, "always")).toEqual(outcome);
});

test("many uses of a wide definition do not fill a 512 MB heap", async () => {
  const expected = Object.entries(PRODUCTS).map(([name, [, outcome]]) => [name, outcome]);
  expect(await inChild<ProductReport>("products")).toEqual(expected);
});

test("a short script may use what is derived for a host's type of 3,000 fields", () => {
  const recordOf = (name: string, count: number, part: (index: number) => Descriptor) =>
    t.record(
      name,
      Object.fromEntries(Array.from({ length: count }, (_, index) => [`f${index}`, part(index)])),
    );
  const Whole = recordOf("Whole", 100, (index) => recordOf(`Part${index}`, 30, () => t.option(t.string)));
  const source = "import ava.json\n(show(whole), json.encode(whole), whole = whole)";
  expect(createEngine().check(source, { inputs: { whole: Whole } })).toEqual([]);
});

test("`check` finds what only lowering can, and names the definition", () => {
  const [source] = PRODUCTS["`mut` parameters at each `return`"] ?? [""];
  expect(createEngine().check(source)).toMatchObject([
    { code: "too-complex", message: "`f` stands for too much code.", span: { line: 1, column: 11 } },
  ]);
});

test("a host that compiles from deep down gets a diagnostic or `depth`, until there is stack enough", async () => {
  const reports = await inChild<DeepStackReport>("deep-stack");
  expect(reports[0].outcomes).toContain("too-deep");
  for (const { source, outcomes } of reports) {
    const others = outcomes.filter((outcome) => outcome !== "too-deep" && outcome !== "depth");
    expect(others, source).toEqual(["1"]);
  }
});
