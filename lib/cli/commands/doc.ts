/** `avascript doc`: prints the documentation of files as Markdown. It reads their syntax, and checks no types. */

import { basename } from "node:path";
import { pageOf } from "../../tools/docs/page.js";
import { UsageError, type Command, type Invocation } from "../command.js";
import { forEachSource } from "../files.js";
import { HOST_FLAGS } from "../flags.js";
import { reportDiagnostics } from "../report.js";

export const doc: Command = {
  name: "doc",
  operands: "PATH...",
  summary: "Print the doc comments of scripts as Markdown",
  flags: HOST_FLAGS,
  execute,
};

async function execute({ operands, terminal }: Invocation): Promise<number> {
  if (operands.length === 0) throw new UsageError("`doc` needs a file or a folder.");
  const pages: string[] = [];
  const code = await forEachSource(operands, terminal, (source) => {
    const { diagnostics, page } = pageOf(source, basename(source.name, ".ava"));
    reportDiagnostics(diagnostics, new Map([[source.name, source.text]]), terminal);
    if (page !== undefined) pages.push(page);
    return page !== undefined;
  });
  terminal.print(pages.join("\n"));
  return code;
}
