import { describe, expect, test } from "vitest";
import { createEngine, type Limits } from "../../lib/index.js";
import { complete, findDefinition, hover, signatureHelp } from "../../lib/tools.js";
import { engine, TOOL_NAMES, useAll } from "./support.js";

const TOOLS = [complete, hover, findDefinition, signatureHelp];

test.each([
  ["brackets", "f(".repeat(20_000)],
  ["blocks", "do\n".repeat(20_000)],
  ["interpolations", '"$('.repeat(20_000)],
  ["one long word", "a".repeat(200_000)],
])("no tool fails, or makes an answer up, after very many %s", (_, source) => {
  expect(useAll(engine, source, source.length).filter((name) => name !== "complete")).toEqual([]);
});

const SOURCE = "record Point (x: Int32)\nfn f: (p: Point) => Int32\n    max(p.x, 1)\nend fn";

test("every tool answers in an ordinary script", () => {
  expect(useAll(engine, SOURCE, SOURCE.indexOf("x, 1"))).toEqual(TOOL_NAMES);
});

test("the tools answer less when the check runs out of steps, or the source is too long", () => {
  const answersWithin = (limits: Limits) =>
    ["Point", "x, 1", "max"].flatMap((word) => useAll(createEngine({ limits }), SOURCE, SOURCE.indexOf(word)))
      .length;
  const counts = [0, 3, 10, 30, 100, 10_000].map((checkSteps) => answersWithin({ checkSteps }));
  expect(counts).toEqual(counts.toSorted((a, b) => a - b));
  expect(counts[0]).toBeLessThan(answersWithin({}));
  expect(counts.at(-1)).toBe(answersWithin({}));
  expect(answersWithin({ sourceLength: 10 })).toBeLessThanOrEqual(counts[0]!);
});

describe.each(TOOLS)("%o", (tool) => {
  test.each([-1, 4, 1.5, NaN, undefined])("refuses the offset %s", (offset) => {
    expect(() => tool(engine, "vat", offset as number)).toThrow(
      "`offset` must be a whole number from 0 to 3",
    );
  });

  test("refuses what is not an engine, a source or an option", () => {
    expect(() => tool({} as never, "", 0)).toThrow("createEngine");
    expect(() => tool(engine, 1 as never, 0)).toThrow("`source` must be a string");
    expect(() => tool(engine, "", 0, { input: {} } as never)).toThrow("is not one of the options");
  });
});
