/** Runs one test, and says how it differs from what its comments expect. */

import { compileStandalone } from "../../host/standalone.js";
import type { Diagnostic, SourceSpan } from "../../index.js";
import { withoutDuties } from "../host.js";
import { Output } from "../output.js";
import { diagnosticLines, failureLines, isFailure } from "../report.js";
import type { Expectations } from "./expectations.js";
import type { Test } from "./find.js";

/** The lines of the report, and none if it passes. */
export async function judge(test: Test): Promise<string[]> {
  const { project, expected, example } = test;
  const { sources, workspace } = project;
  const { diagnostics, script } = compile(test);
  const draw = (diagnostic: Diagnostic): string[] => diagnosticLines(diagnostic, sources);
  const having = (wanted: Diagnostic["severity"]): Diagnostic[] =>
    diagnostics.filter(({ severity }) => severity === wanted);
  const problems = [
    ...compareCodes("error", expected.errors, having("error"), draw),
    // Warnings are compared only in a test that is about them.
    ...(expected.warnings.length > 0
      ? compareCodes("warning", expected.warnings, having("warning"), draw)
      : []),
  ];
  if (!script || problems.length > 0) return problems;

  let printed = "";
  const output = new Output((text) => (printed += text));
  const options = { seed: workspace.seed, print: output.print };
  const lines = (): string[] => (printed === "" ? [] : printed.replace(/\n$/, "").split("\n"));
  // A test may leave the body's result and `main` out of what it expects.
  const expectsMore = (): boolean => lines().length < expected.output.length;
  const failures = [];
  try {
    const result = await script.run(workspace.values, options, expectsMore);
    if (result !== undefined) output.printLine(result);
    if (!example && (expectsMore() || expected.runtimeErrors.length > 0)) await script.callMain([], options);
  } catch (error) {
    if (!isFailure(error)) throw error;
    failures.push(error);
  }
  const stops = compareCodes("runtime error", expected.runtimeErrors, failures, (failure) =>
    failureLines(failure, sources),
  );
  // An example that expects no output only has to run.
  const isSilent = example !== undefined && expected.output.length === 0;
  return [...(isSilent ? [] : compareOutput(expected, lines())), ...stops];
}

/** An example, and a test that only prints, need not give the result or the exports that a host module asks for. */
function compile({ project, expected, example }: Test): ReturnType<typeof compileStandalone> {
  const { engine, entry, options } = project;
  const asScript = compileStandalone(engine, entry, example ? withoutDuties(options) : options, example);
  const hasDuties = options.output !== undefined || options.exports !== undefined;
  if (asScript.script || !hasDuties || example || expected.errors.length > 0) return asScript;
  const asTest = compileStandalone(engine, entry, withoutDuties(options));
  return asTest.script?.hasResult === true ? asScript : asTest;
}

function compareCodes<Found extends { readonly code: string; readonly span: SourceSpan }>(
  kind: string,
  expected: readonly string[],
  found: readonly Found[],
  draw: (unexpected: Found) => string[],
): string[] {
  const missing = [...expected];
  const unexpected = found.filter(({ code, span }) => {
    const index = missing.indexOf(`${span.file}:${span.line} ${code}`);
    if (index >= 0) missing.splice(index, 1);
    return index < 0;
  });
  return [
    ...missing.map((each) =>
      each.replace(/(?<=:\d+) (.*)$/, `: Expected the ${kind} [$1] here, but it did not occur.`),
    ),
    ...unexpected.flatMap(draw),
  ];
}

/** Only the first difference, since the later ones mostly follow from it. */
function compareOutput({ output, outputPlaces }: Expectations, lines: readonly string[]): string[] {
  const quote = (line: string | undefined): string =>
    line === undefined ? "nothing more" : JSON.stringify(line);
  for (let index = 0; index < Math.max(output.length, lines.length); index++) {
    // Editors add and strip the spaces at the end of a comment.
    if (output[index]?.trimEnd() === lines[index]?.trimEnd()) continue;
    const place = outputPlaces[index];
    return [
      `${place === undefined ? "" : `${place}: `}Line ${index + 1} of the output differs.`,
      `  expected: ${quote(output[index])}`,
      `   printed: ${quote(lines[index])}`,
    ];
  }
  return [];
}
