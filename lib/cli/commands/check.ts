/** `avascript check`: reports the mistakes in files, or mends them, and runs nothing. */

import { resolve } from "node:path";
import type { Diagnostic } from "../../index.js";
import { EXIT, UsageError, type Command, type Invocation } from "../command.js";
import { expandFolders, forEachSource, isFile, STANDARD_INPUT } from "../files.js";
import { fixFiles } from "../fixing.js";
import { COMPILE_FLAGS } from "../flags.js";
import { openWorkspace, type Workspace } from "../project.js";
import { reportDiagnostics } from "../report.js";

export const check: Command = {
  name: "check",
  operands: "PATH...",
  summary: "Report the errors and warnings in scripts, without running them",
  flags: {
    fix: { help: "Rewrite the files with the first fix of each mistake, then report what is left" },
    json: { help: "Write the diagnostics to standard output as a JSON array" },
    ...COMPILE_FLAGS,
  },
  execute,
};

async function execute(invocation: Invocation): Promise<number> {
  const { terminal, operands, flags } = invocation;
  if (operands.length === 0) throw new UsageError("`check` needs a file or a folder.");
  if (flags.has("fix") && flags.has("json") && operands.includes("-"))
    throw new UsageError("`--fix` prints the script from standard input, so `--json` cannot print too.");
  const workspace = await openWorkspace(invocation, operands, "types");
  // All are mended before any is reported, since they may import each other.
  let isSaved = !flags.has("fix") || (await fixEachFile(invocation, workspace));
  // A module that several of the files import is reported once.
  const found = new Map<string, Diagnostic>();
  const code = await forEachSource(operands, terminal, ({ name, text }) => {
    if (flags.has("fix") && name === STANDARD_INPUT) {
      const fixed = fixFiles({ name, text }, workspace, terminal);
      terminal.print((text = fixed.text));
      isSaved &&= fixed.isSaved;
    }
    const { engine, options, sources } = workspace.projectOf({ name, text });
    const fresh = engine.check(text, options).filter((each) => !found.has(keyOf(each)));
    for (const diagnostic of fresh) found.set(keyOf(diagnostic), diagnostic);
    if (!flags.has("json")) reportDiagnostics(fresh, sources, terminal);
    return fresh.every(({ severity }) => severity !== "error");
  });
  if (flags.has("json")) terminal.print(`${JSON.stringify([...found.values()], undefined, 2)}\n`);
  else if (!flags.has("fix")) terminal.printError(adviceOn([...found.values()]));
  return isSaved ? code : EXIT.failure;
}

/** Whether all that changed could be written. What cannot be read is left for the check to report. */
async function fixEachFile({ operands, terminal }: Invocation, workspace: Workspace): Promise<boolean> {
  // A pipe can be read only once.
  const files = expandFolders(operands).filter(isFile);
  let isSaved = true;
  await forEachSource(files, { ...terminal, printError: () => undefined }, (source) => {
    isSaved = fixFiles(source, workspace, terminal).isSaved && isSaved;
    return true;
  });
  return isSaved;
}

function adviceOn(diagnostics: readonly Diagnostic[]): string {
  const fixable = diagnostics.filter(({ fixes }) => fixes !== undefined).length;
  if (fixable === 0) return "";
  return `Run \`check\` again with \`--fix\` to mend ${diagnostics.length === 1 ? "this" : `${fixable} of these`}.\n`;
}

function keyOf({ code, span }: Diagnostic): string {
  return `${code} ${span.start} ${span.end} ${resolve(span.file)}`;
}
