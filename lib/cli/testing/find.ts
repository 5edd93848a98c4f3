/** The tests in a file: the file itself if it expects something, and each example in its doc comments. */

import type { SourceMap } from "../../diagnostics/source-map.js";
import { examplesOf, type Example } from "../../tools/docs/examples.js";
import type { Project } from "../project.js";
import { expectationsOf, type Expectations } from "./expectations.js";

export interface Test {
  readonly title: string;
  readonly project: Project;
  readonly expected: Expectations;
  /** For an example, what to run in place of the project's entry. */
  readonly example?: SourceMap;
}

/** What a module expects is checked with the script that imports it. */
export function findTests(project: Project, isImported: boolean): Test[] {
  const { entry, modules, workspace } = project;
  const { name, text } = entry;
  const expected = expectationsOf({ name, source: text, modules: Object.fromEntries(modules) });
  const isTest = !isImported && Object.values(expected).flat().length > 0;
  const examples = examplesOf(entry, workspace.limits).map((example) => testOf(example, project));
  return isTest ? [{ title: name, project, expected }, ...examples] : examples;
}

function testOf({ line, text, hasImports, map }: Example, project: Project): Test {
  const { workspace, entry, modules, sources } = project;
  const { name } = entry;
  const wider = hasImports ? workspace.projectOf({ name, text: map.generated.text }, modules) : project;
  return {
    title: `${name}:${line} (example)`,
    project: { ...wider, entry, sources: new Map([...wider.sources, ...sources]) },
    // Padded, so that each comment is read with the number of its line in the file.
    expected: expectationsOf({ name, source: "\n".repeat(line) + text, modules: {} }),
    example: map,
  };
}
