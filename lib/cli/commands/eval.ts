/** `avascript eval`: runs code from the command line. */

import { UsageError, type Command } from "../command.js";
import { COMPILE_FLAGS, runFlags } from "../flags.js";
import { openProject, openWorkspace } from "../project.js";
import { runScript } from "../script.js";

export const evaluate: Command = {
  name: "eval",
  operands: "CODE",
  summary: "Run some code, and print its result",
  flags: { ...COMPILE_FLAGS, ...runFlags("lifted") },
  async execute(invocation) {
    const { operands, terminal } = invocation;
    if (operands.length === 0)
      throw new UsageError("`eval` needs some code, as in `avascript eval '1 + 1'`.");
    const text = operands.join(" ");
    const project =
      text === "-"
        ? await openProject(text, invocation)
        : (await openWorkspace(invocation, [])).projectOf({ name: "<eval>", text });
    return runScript(project, [], terminal);
  },
};
