/** Runs a script on both tiers, and holds it to its `-- expect` comments. */

import { expect } from "vitest";
import {
  createEngine,
  formatDiagnostic,
  LimitError,
  RuntimeError,
  type Diagnostic,
  type EngineOptions,
} from "../../lib/index.js";
import { expectationsOf, type Case } from "./cases.js";

type Script = Omit<Case, "title"> & Pick<EngineOptions, "extensions">;

export async function runCase(script: Script): Promise<void> {
  const { name, source, modules, extensions = [] } = script;
  const expected = expectationsOf(script);
  expect(Object.values(expected).flat(), "a case must expect something").not.toEqual([]);

  const diagnostics = createEngine({ modules, extensions }).check(source, { name });
  const report = diagnostics
    .map((found) => formatDiagnostic(found, modules[found.span.file] ?? source))
    .join("\n");
  expect(placesOf(diagnostics, "error"), report).toEqual(expected.errors.toSorted());
  // Warnings are compared only in a case that is about them.
  if (expected.warnings.length > 0) {
    expect(placesOf(diagnostics, "warning"), report).toEqual(expected.warnings.toSorted());
  }
  if (expected.errors.length > 0) return;

  const interpreted = await runOn("off", script);
  const { output, failure } = interpreted;
  const stops = failure ? [`${failure.span?.file}:${failure.span?.line} ${failure.code}`] : [];
  expect(stops, failure?.message).toEqual(expected.runtimeErrors);
  expect(output === "" ? [] : output.replace(/\n$/, "").split("\n")).toEqual(expected.output);
  expect(await runOn("always", script), "the tiers must agree").toEqual(interpreted);
}

function placesOf(diagnostics: readonly Diagnostic[], severity: Diagnostic["severity"]): string[] {
  return diagnostics
    .filter((found) => found.severity === severity)
    .map(({ span, code }) => `${span.file}:${span.line} ${code}`)
    .sort();
}

async function runOn(jit: "off" | "always", { name, source, modules, extensions = [] }: Script) {
  let output = "";
  let fuel: number | undefined;
  let failure;
  const print = (text: string) => {
    output += text;
  };
  const script = createEngine({ jit, modules, print, extensions }).compile(source, { name });
  try {
    await script.runAsync(undefined, {
      onFinish: (usage) => {
        fuel = usage.fuel;
      },
    });
  } catch (error) {
    if (!(error instanceof RuntimeError || error instanceof LimitError)) throw error;
    failure = { code: error.code, message: error.message, span: error.span };
  }
  return { output, failure, fuel };
}
