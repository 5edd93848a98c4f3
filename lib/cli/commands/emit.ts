/** `avascript emit`: prints the JavaScript that a script compiles to. */

import { generatedSource } from "../../tools.js";
import { EXIT, UsageError, type Command } from "../command.js";
import { COMPILE_FLAGS } from "../flags.js";
import { openProject } from "../project.js";
import { reportError } from "../report.js";

export const emit: Command = {
  name: "emit",
  operands: "FILE",
  summary: "Print the JavaScript that a script compiles to",
  flags: COMPILE_FLAGS,
  async execute(invocation) {
    const { operands, terminal } = invocation;
    const [path] = operands;
    if (path === undefined || operands.length > 1) throw new UsageError("`emit` needs exactly one file.");
    const { engine, entry, options, sources } = await openProject(path, invocation, "types");
    try {
      terminal.print(`${generatedSource(engine, entry.text, options).trimEnd()}\n`);
      return EXIT.success;
    } catch (error) {
      reportError(error, sources, terminal);
      return EXIT.failure;
    }
  },
};
