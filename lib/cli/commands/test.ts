/** `avascript test`: holds scripts to their `-- expect` comments, and runs the examples in their doc comments. */

import { resolve } from "node:path";
import { printable } from "../../diagnostics/format.js";
import { InputError } from "../../diagnostics/input-error.js";
import { BoundaryError } from "../../index.js";
import { count } from "../../support/count.js";
import { summaryOf } from "../../tools/summary.js";
import { EXIT, type Command, type Invocation } from "../command.js";
import { expandFolders, readSource } from "../files.js";
import { COMPILE_FLAGS, runFlags } from "../flags.js";
import { openWorkspace, type Project } from "../project.js";
import { reportProblem } from "../report.js";
import { nearMissesIn } from "../testing/expectations.js";
import { findTests } from "../testing/find.js";
import { judge } from "../testing/judge.js";

export const test: Command = {
  name: "test",
  operands: "[PATH...]",
  summary: "Check the `-- expect` comments of scripts, and the examples in their doc comments",
  flags: { ...COMPILE_FLAGS, ...runFlags("engine") },
  execute,
};

async function execute(invocation: Invocation): Promise<number> {
  const { operands, terminal } = invocation;
  const paths = expandFolders(operands.length === 0 ? ["."] : operands);
  const workspace = await openWorkspace(invocation, paths, "once", "engine");
  let passed = 0;
  let failed = 0;
  const record = (title: string, problems: readonly string[]): void => {
    const lines = problems.map((line) => `      ${printable(line)}`.trimEnd());
    terminal.print([`${lines.length === 0 ? "ok  " : "FAIL"}  ${printable(title)}`, ...lines, ""].join("\n"));
    if (lines.length === 0) passed++;
    else failed++;
  };
  const recordUnusable = (title: string, error: unknown): void => {
    if (!(error instanceof InputError || error instanceof BoundaryError)) throw error;
    record(title, [error.message]);
  };

  const projects: Project[] = [];
  for (const path of paths) {
    try {
      projects.push(workspace.projectOf(await readSource(path, terminal)));
    } catch (error) {
      recordUnusable(path, error);
    }
  }
  const imported = importedPaths(projects);
  const untested: string[] = [];
  for (const project of projects) {
    const { name } = project.entry;
    for (const miss of nearMissesIn(project.entry)) reportProblem(miss, terminal);
    try {
      const tests = findTests(project, imported.has(resolve(name)));
      if (tests.length === 0 && !imported.has(resolve(name))) untested.push(name);
      for (const each of tests) record(each.title, await judge(each));
    } catch (error) {
      recordUnusable(name, error);
    }
  }

  if (passed + failed === 0) {
    const what = "`-- expect` comment, and no example in a doc comment";
    reportProblem(`Found no tests in ${count(paths.length, "file")}: no ${what}.`, terminal);
    return EXIT.failure;
  }
  const named = new Set(operands.map((path) => resolve(path)));
  for (const name of untested) if (named.has(resolve(name))) reportProblem(`${name} has no tests.`, terminal);
  const rest = untested.length === 0 ? "" : `, ${count(untested.length, "file")} without tests`;
  terminal.print(`\n${passed} passed, ${failed} failed${rest}\n`);
  return failed === 0 ? EXIT.success : EXIT.failure;
}

/** Files that share a namespace import each other. Then the one with a body is the script; if in doubt, both are. */
function importedPaths(projects: readonly Project[]): Set<string> {
  const files = new Map(
    projects.map(({ entry, modules, workspace }) => [
      resolve(entry.name),
      {
        imports: new Set([...modules.keys()].map((path) => resolve(path))),
        hasBody: summaryOf(entry, workspace.limits).hasBody,
      },
    ]),
  );
  const imported = new Set<string>();
  for (const [path, { imports, hasBody }] of files) {
    for (const other of imports) {
      const module = files.get(other);
      if (module && (!module.imports.has(path) || (hasBody && !module.hasBody))) imported.add(other);
    }
  }
  return imported;
}
