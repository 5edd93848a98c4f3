import { expect, test } from "vitest";
import { createEngine, formatDiagnostic } from "../../lib/index.js";
import { MISTAKES } from "./mistakes.js";
import { parse } from "./support.js";

const engine = createEngine();

test.each(Object.entries(MISTAKES))("%s is one error, with none that follows from it", (_, source) => {
  const { diagnostics } = parse(source);
  expect(diagnostics).toHaveLength(1);
  expect(engine.check(source, { name: "test.ava" })).toEqual(diagnostics);
});

test("each mistake is explained", async () => {
  const sections = Object.entries(MISTAKES).map(([title, source]) => {
    const drawn = parse(source).diagnostics.map((found) => formatDiagnostic(found, source));
    return `== ${title}\n\n${source}\n\n${drawn.join("\n")}\n`;
  });
  await expect(sections.join("\n")).toMatchFileSnapshot("mistakes.snap.txt");
});
