import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createEngine, type Engine } from "../../lib/index.js";
import { complete, findDefinition, hover, signatureHelp } from "../../lib/tools.js";
import { findCases } from "../support/cases.js";
import { engine } from "./support.js";

const TOOLS = [complete, hover, findDefinition, signatureHelp];

function useAll(own: Engine, source: string, offset: number) {
  const { start, end } = complete(own, source, offset);
  expect([0 <= start, start <= offset, offset <= end, end <= source.length]).not.toContain(false);
  expect(hover(own, source, offset)?.end ?? 0).toBeLessThanOrEqual(source.length);
  expect(findDefinition(own, source, offset)?.start ?? 0).toBeGreaterThanOrEqual(0);
  expect(signatureHelp(own, source, offset)?.label ?? "=>").toContain("=>");
}

test("every tool answers anywhere in a script that has lost a piece", () => {
  const sources = findCases(fileURLToPath(new URL("..", import.meta.url))).map(({ source }) => source);
  const property = fc.property(fc.constantFrom(...sources), fc.nat(), fc.nat(400), (source, place, lost) => {
    const offset = place % (source.length + 1);
    useAll(engine, source.slice(0, offset) + source.slice(offset + lost), offset);
  });
  fc.assert(property, { seed: 1, numRuns: 150 });
});

test("every tool answers anywhere in nonsense", () => {
  const piece = fc.constantFrom(
    ...'( ) { [ " """ $ $( ` \' \\ . ?. , := => -- \n \r x X 1 😀 end if case fn import'.split(" "),
    " ",
  );
  const property = fc.property(fc.array(piece, { size: "medium" }), fc.nat(), (pieces, place) => {
    const source = pieces.join("");
    useAll(engine, source, place % (source.length + 1));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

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
