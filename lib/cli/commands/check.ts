/** `avascript check`: reports the mistakes in files, and runs nothing. */

import { resolve } from "node:path";
import type { Diagnostic } from "../../index.js";
import { EXIT, InputError, UsageError, type Command, type Invocation } from "../command.js";
import { expandFolders, readSource } from "../files.js";
import { COMPILE_FLAGS } from "../flags.js";
import { openWorkspace } from "../project.js";
import { reportDiagnostics, reportProblem } from "../report.js";

export const check: Command = {
  name: "check",
  operands: "PATH...",
  summary: "Report the errors and warnings in scripts, without running them",
  flags: { json: { help: "Write the diagnostics to standard output as a JSON array" }, ...COMPILE_FLAGS },
  execute,
};

async function execute(invocation: Invocation): Promise<number> {
  const { terminal, operands, flags } = invocation;
  if (operands.length === 0) throw new UsageError("`check` needs a file or a folder.");
  const workspace = await openWorkspace(invocation, operands);
  // A module that several of the files import is reported once.
  const found = new Map<string, Diagnostic>();
  let hasFailed = false;
  for (const path of expandFolders(operands)) {
    try {
      const { engine, entry, sources } = workspace.projectOf(await readSource(path, terminal));
      const diagnostics = engine.check(entry.text, { name: entry.name, inputs: workspace.inputs });
      const fresh = diagnostics.filter((each) => !found.has(keyOf(each)));
      for (const diagnostic of fresh) found.set(keyOf(diagnostic), diagnostic);
      hasFailed ||= fresh.some(({ severity }) => severity === "error");
      if (!flags.has("json")) reportDiagnostics(fresh, sources, terminal);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reportProblem(error.message, terminal);
      hasFailed = true;
    }
  }
  if (flags.has("json")) terminal.print(`${JSON.stringify([...found.values()], undefined, 2)}\n`);
  return hasFailed ? EXIT.failure : EXIT.success;
}

function keyOf({ code, span }: Diagnostic): string {
  return `${code} ${span.start} ${span.end} ${resolve(span.file)}`;
}
