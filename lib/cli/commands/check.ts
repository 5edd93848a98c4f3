/** `avascript check`: reports the mistakes in files, and runs nothing. */

import { resolve } from "node:path";
import type { Diagnostic } from "../../index.js";
import { UsageError, type Command, type Invocation } from "../command.js";
import { forEachSource } from "../files.js";
import { COMPILE_FLAGS } from "../flags.js";
import { openWorkspace } from "../project.js";
import { reportDiagnostics } from "../report.js";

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
  const code = await forEachSource(operands, terminal, (source) => {
    const { engine, options, sources } = workspace.projectOf(source);
    const fresh = engine.check(source.text, options).filter((each) => !found.has(keyOf(each)));
    for (const diagnostic of fresh) found.set(keyOf(diagnostic), diagnostic);
    if (!flags.has("json")) reportDiagnostics(fresh, sources, terminal);
    return fresh.every(({ severity }) => severity !== "error");
  });
  if (flags.has("json")) terminal.print(`${JSON.stringify([...found.values()], undefined, 2)}\n`);
  return code;
}

function keyOf({ code, span }: Diagnostic): string {
  return `${code} ${span.start} ${span.end} ${resolve(span.file)}`;
}
