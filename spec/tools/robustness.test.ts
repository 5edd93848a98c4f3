import { describe, expect, test } from "vitest";
import { createEngine } from "../../lib/index.js";
import { complete, findDefinition, hover, signatureHelp } from "../../lib/tools.js";
import { engine, useAll } from "./support.js";

const TOOLS = [complete, hover, findDefinition, signatureHelp];

test.each([
  ["brackets", "f(".repeat(20_000)],
  ["blocks", "do\n".repeat(20_000)],
  ["interpolations", '"$('.repeat(20_000)],
  ["one long word", "a".repeat(200_000)],
])("every tool answers after very many %s", (_, source) => {
  useAll(engine, source, source.length);
});

test("every tool answers when the check runs out of steps, or the source is too long", () => {
  const source = "record Point (x: Int32)\nfn f: (p: Point) => Int32\n    max(p.x, 1)\nend fn";
  for (const limits of [{ sourceLength: 10 }, ...[0, 3, 10, 30, 100].map((checkSteps) => ({ checkSteps }))]) {
    for (const word of ["Point", "x, 1", "max"])
      useAll(createEngine({ limits }), source, source.indexOf(word));
  }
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
