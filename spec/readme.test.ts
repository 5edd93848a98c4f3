/** The README's first example is the first code that a user runs, so it is run here as it stands. */

import { readFileSync } from "node:fs";
import { transform } from "esbuild";
import { expect, test, vi } from "vitest";
import * as avascript from "../lib/index.js";

const readme = readFileSync(new URL("../README.md", import.meta.url), "utf8");
const blockOf = (language) => new RegExp("```" + language + "\\n([^]*?)\\n```").exec(readme)[1];

test("the embedding example prints true", async () => {
  const { code } = await transform(blockOf("ts"), { loader: "ts", format: "cjs" });
  const log = vi.fn();
  new Function("require", "console", code)(() => avascript, { log });
  expect(log.mock.calls).toEqual([[true]]);
});

test("the error that it shows is the one that a user gets", () => {
  const { createEngine, formatDiagnostic, t } = avascript;
  const source = "order.totl > 100";
  const inputs = { order: t.record("Order", { country: t.string, total: t.decimal }) };
  const [diagnostic] = createEngine().check(source, { name: "rule.ava", inputs });
  expect(formatDiagnostic(diagnostic, source)).toBe(blockOf("text"));
});
