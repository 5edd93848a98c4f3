/** `avascript doc`: prints the documentation of files as Markdown. It reads their syntax, and checks no types. */

import { Diagnostics } from "../../diagnostics/diagnostic.js";
import { DEFAULT_SETTINGS } from "../../host/run/options.js";
import { parseFile } from "../../syntax/parse.js";
import { EXIT, InputError, UsageError, type Command, type Invocation } from "../command.js";
import { pageOf } from "../docs/page.js";
import { expandFolders, readSource } from "../files.js";
import { reportDiagnostics, reportProblem } from "../report.js";

export const doc: Command = {
  name: "doc",
  operands: "PATH...",
  summary: "Print the doc comments of scripts as Markdown",
  flags: {},
  execute,
};

async function execute({ operands, terminal }: Invocation): Promise<number> {
  if (operands.length === 0) throw new UsageError("`doc` needs a file or a folder.");
  let hasFailed = false;
  const pages: string[] = [];
  for (const path of expandFolders(operands)) {
    try {
      const source = await readSource(path, terminal);
      const diagnostics = new Diagnostics();
      const file = parseFile(source, diagnostics, DEFAULT_SETTINGS);
      reportDiagnostics(diagnostics.list(), new Map([[source.name, source.text]]), terminal);
      if (diagnostics.errorCount === 0) pages.push(pageOf(file));
      else hasFailed = true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reportProblem(error.message, terminal);
      hasFailed = true;
    }
  }
  terminal.print(pages.join("\n"));
  return hasFailed ? EXIT.failure : EXIT.success;
}
