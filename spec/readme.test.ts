/** The README's examples are the first code that a user runs, so they are run here as they stand. */

import { readFileSync } from "node:fs";
import { transform } from "esbuild";
import { expect, test, vi } from "vitest";
import * as avascript from "../lib/index.js";

const readme = readFileSync(new URL("../README.md", import.meta.url), "utf8");
const blockOf = (language) => new RegExp("```" + language + "\\n([^]*?)\\n```").exec(readme)[1];

const examples = [...readme.matchAll(/```ts\n([^]*?)\n```/g)].map(([, example]) => example);

test.each(examples)("embedding example %# prints true", async (example) => {
  const { code } = await transform(example, { loader: "ts", format: "cjs" });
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
