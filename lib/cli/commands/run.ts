/** `avascript run` and `eval`: run the body of a file or of the command line, and then its `main` if it exports one. */

import { compileStandalone } from "../../host/standalone.js";
import { EXIT, UsageError, type Command } from "../command.js";
import { COMPILE_FLAGS, runFlags } from "../flags.js";
import { Output } from "../output.js";
import { openProject, openWorkspace, type Project } from "../project.js";
import { reportDiagnostics, reportError } from "../report.js";
import type { Terminal } from "../terminal.js";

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

const MAX_EXIT_CODE = 255;

/** Runs the body, prints its result, calls `main`, and gives the exit code. */
function runScript(project: Project, args: readonly string[], terminal: Terminal): number {
  const { engine, entry, sources, workspace } = project;
  const { diagnostics, script } = compileStandalone(engine, entry, project.options);
  reportDiagnostics(diagnostics, sources, terminal);
  if (!script) return EXIT.failure;
  const output = new Output(terminal.print);
  const options = { seed: workspace.seed, print: output.print };
  try {
    const result = script.run(workspace.values, options);
    if (result !== undefined) output.printLine(result);
    const code = script.callMain(args, options);
    // The system keeps only the low byte, which would turn 256 into success.
    return code >= 0 && code <= MAX_EXIT_CODE ? code : MAX_EXIT_CODE;
  } catch (error) {
    reportError(error, sources, terminal);
    return EXIT.failure;
  }
}
