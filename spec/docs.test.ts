/** Runs the `ava` blocks of the manual. docs/library/ is generated, and its examples are run from their declarations. */

import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { all } from "../lib/extensions.js";
import { createEngine } from "../lib/index.js";
import { expectationsOf, type Case } from "./support/cases.js";
import { runCase } from "./support/run-case.js";

const ROOT = new URL("../", import.meta.url);
const BLOCK = /^ *```ava\r?\n([^]*?)^ *```/gm;
/** A block that starts with this comment is a module, which the page's other blocks can import. */
const MODULE = /^\s*-- file: (\S+)/;

const pages = [
  ...readdirSync(ROOT).filter((name) => name === "README.md"),
  ...readdirSync(new URL("docs", ROOT), { recursive: true, encoding: "utf8" })
    .map((path) => `docs/${path.replaceAll("\\", "/")}`)
    .filter((path) => path.endsWith(".md") && !path.startsWith("docs/library/")),
];

for (const example of pages.flatMap(examplesOf)) {
  test(example.title, async () => {
    const { source, modules } = example;
    if (Object.values(expectationsOf(example)).flat().length > 0)
      await runCase({ ...example, extensions: all });
    else
      expect(
        createEngine({ modules, extensions: all }).check(source),
        "it expects nothing, so it must compile",
      ).toEqual([]);
  });
}

test("the tour and the reference are among the pages with examples", () => {
  const withExamples = pages.filter((page) => examplesOf(page).length > 0);
  expect(withExamples).toEqual(expect.arrayContaining(["docs/tour.md", "docs/language/types.md"]));
});

function examplesOf(page: string): Case[] {
  const text = readFileSync(new URL(page, ROOT), "utf8");
  const modules: Record<string, string> = {};
  const examples: Case[] = [];
  for (const { 1: source = "", index } of text.matchAll(BLOCK)) {
    const file = MODULE.exec(source)?.[1];
    const line = text.slice(0, index).split("\n").length;
    if (file === undefined) examples.push({ title: `${page}:${line}`, name: "main.ava", source, modules });
    else modules[file] = source;
  }
  return examples;
}
