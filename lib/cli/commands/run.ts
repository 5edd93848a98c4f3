/** `avascript run`: runs a file's body, and then its `main` if it exports one. */

import { UsageError, type Command } from "../command.js";
import { COMPILE_FLAGS, runFlags } from "../flags.js";
import { openProject } from "../project.js";
import { runScript } from "../script.js";

export const run: Command = {
  name: "run",
  operands: "FILE [ARGUMENT...]",
  summary: "Run a script, and then its exported `main` with the arguments",
  flags: { ...COMPILE_FLAGS, ...runFlags("lifted") },
  async execute(invocation) {
    const [path, ...args] = invocation.operands;
    if (path === undefined) throw new UsageError("`run` needs a file.");
    return runScript(await openProject(path, invocation), args, invocation.terminal);
  },
};
