import { expect, test } from "vitest";
import { createEngine, formatDiagnostic } from "../../lib/index.js";
import { drawFixes } from "../support/fixes.js";
import { MISTAKES } from "./mistakes.js";
import { parse } from "./support.js";

const engine = createEngine();
const check = (source: string) => engine.check(source, { name: "test.ava" });

test.each(Object.entries(MISTAKES))("%s is one error, with none that follows from it", (_, source) => {
  const { diagnostics } = parse(source);
  expect(diagnostics).toHaveLength(1);
  expect(check(source)).toMatchObject(
    diagnostics.map(({ code, message, span }) => ({ code, message, span })),
  );
});

test("each mistake is explained, and each of its fixes compiles", async () => {
  const sections = Object.entries(MISTAKES).map(([title, source]) => {
    const drawn = check(source).map(
      (found) => formatDiagnostic(found, source) + drawFixes(found, source, check),
    );
    return `== ${title}\n\n${source}\n\n${drawn.join("\n")}\n`;
  });
  await expect(sections.join("\n")).toMatchFileSnapshot("mistakes.snap.txt");
});
