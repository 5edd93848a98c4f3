/** Snapshots each error code's rendering beside its source, and holds the snapshots and docs/errors.md to the codes. */

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { excerpt, formatPlace } from "../../lib/diagnostics/format.js";
import { createEngine, formatDiagnostic, LimitError, RuntimeError } from "../../lib/index.js";
import { drawFixes } from "../support/fixes.js";
import { COMPILE_TIME } from "./compile-time.js";
import type { Example, Examples } from "./example.js";
import { RUN_TIME } from "./run-time.js";
import { TRAPS } from "./traps.js";

const STAGES = [
  {
    stage: "compile-time",
    codes: codesOf("lib/diagnostics/codes.ts", "DiagnosticCode"),
    examples: new Map(Object.entries({ ...COMPILE_TIME, ...TRAPS })),
    render: renderDiagnostic,
  },
  {
    stage: "run-time",
    codes: ["RuntimeCode", "LimitCode"].flatMap((type) => codesOf("lib/runtime/limits/fault.ts", type)),
    examples: new Map(Object.entries(RUN_TIME)),
    render: renderFailure,
  },
];

describe.each(STAGES)("$stage", ({ stage, codes, examples, render }) => {
  test.each(codes)("%s", async (code) => {
    const sections = [];
    for (const [title, example] of titled(examples.get(code) ?? {})) {
      sections.push(`===== ${title}\n${example.source.join("\n")}\n-----\n${await render(code, example)}\n`);
    }
    expect(sections, "every code needs an example").not.toEqual([]);
    await expect(sections.join("\n")).toMatchFileSnapshot(`snapshots/${stage}/${code}.txt`);
  });
});

test("docs/errors.md has a row for each code, and for no other", () => {
  const [aboutScripts = ""] = read("docs/errors.md").split("## Errors of the host");
  const rows = [...aboutScripts.matchAll(/^\| `([a-z-]+)` +\|/gm)].map((row) => row[1]);
  expect(rows.toSorted()).toEqual(STAGES.flatMap(({ codes }) => codes).toSorted());
});

function read(path: string): string {
  return readFileSync(new URL(`../../${path}`, import.meta.url), "utf8");
}

/** The codes exist only as types, so they are read from the source. */
function codesOf(path: string, type: string): string[] {
  const union = new RegExp(`export type ${type} =([^;]+);`).exec(read(path))?.[1];
  if (union === undefined) throw new Error(`${path} does not declare ${type}`);
  return [...union.matchAll(/"([a-z-]+)"/g)].map(([, code = ""]) => code);
}

function titled(examples: Examples): [string, Example][] {
  return Object.entries(examples).map(([title, own]) => [title, "source" in own ? own : { source: own }]);
}

function renderDiagnostic(code: string, { source, engine, compile }: Example): string {
  const text = source.join("\n");
  const check = (edited: string) => createEngine(engine).check(edited, compile);
  const diagnostics = check(text);
  const rendering = diagnostics
    .map((found) => formatDiagnostic(found, text) + drawFixes(found, text, check))
    .join("\n");
  const codes = diagnostics.map((found) => found.code);
  expect(codes, `one mistake gives one diagnostic:\n${rendering}`).toEqual([code]);
  return rendering;
}

async function renderFailure(code: string, example: Example): Promise<string> {
  const failure = await failureOn("off", example);
  const { message, span, trace } = failure;
  expect(failure.code, message).toBe(code);
  expect(await failureOn("always", example), "the tiers must agree").toMatchObject({ message, span, trace });
  // A runaway recursion repeats one frame.
  const frames = new Set(trace.map((frame) => `  at ${frame.name} (${formatPlace(frame.span)})`));
  return [`${message} [${code}]`, ...excerpt(span, example.source.join("\n")), ...frames].join("\n");
}

async function failureOn(jit: "off" | "always", { source, engine, compile, run, start }: Example) {
  const script = createEngine({ ...engine, jit }).compile(source.join("\n"), compile);
  try {
    await (start ? start(script) : script.runAsync(undefined, run));
  } catch (error) {
    if (error instanceof RuntimeError || error instanceof LimitError) return error;
    throw error;
  }
  throw new Error(`This script ran to its end:\n${source.join("\n")}`);
}
