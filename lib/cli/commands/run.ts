/** `avascript run` and `eval`: run the body of a file or of the command line, and then its `main` if it exports one. */

import { compileStandalone, type InputValues, type StandaloneScript } from "../../host/standalone.js";
import { compileExplained, takeStepLines } from "../../tools/explain/standalone.js";
import { EXIT, UsageError, type Command, type Flags, type Invocation } from "../command.js";
import { LineRunner } from "../each-line.js";
import { COMPILE_FLAGS, runFlags } from "../flags.js";
import { withoutDuties } from "../host.js";
import { Output } from "../output.js";
import { openProject, openWorkspace, type Project } from "../project.js";
import { reportDiagnostics, reportError } from "../report.js";

const FLAGS: Flags = {
  json: { help: "Print each result as a line of JSON, and what the script prints to standard error" },
  explain: { help: "Before the result, print the inputs read, the comparisons made and the branches taken" },
  ...COMPILE_FLAGS,
  ...runFlags("lifted"),
};

export const run: Command = {
  name: "run",
  operands: "FILE [ARGUMENT...]",
  summary: "Run a script, and then its exported `main` with the arguments",
  flags: FLAGS,
  async execute(invocation) {
    const [path, ...args] = invocation.operands;
    if (path === undefined) throw new UsageError("`run` needs a file.");
    return runScript(await openProject(path, invocation, "each line"), args, invocation);
  },
};

export const evaluate: Command = {
  name: "eval",
  operands: "CODE",
  summary: "Run some code, and print its result",
  flags: FLAGS,
  async execute(invocation) {
    const { operands } = invocation;
    if (operands.length === 0)
      throw new UsageError("`eval` needs some code, as in `avascript eval '1 + 1'`.");
    const text = operands.join(" ");
    const project =
      text === "-"
        ? await openProject(text, invocation, "each line")
        : (await openWorkspace(invocation, [], "each line")).projectOf({ name: "<eval>", text });
    return runScript({ ...project, options: withoutDuties(project.options) }, [], invocation);
  },
};

const MAX_EXIT_CODE = 255;

/** Runs the body and prints its result, once or for each line. Then it calls `main`, and gives the exit code. */
async function runScript(
  project: Project,
  args: readonly string[],
  { flags, terminal }: Invocation,
): Promise<number> {
  const { engine, entry, sources, workspace } = project;
  const isJson = flags.has("json");
  const output = new Output(terminal.print);
  // Whatever reads the JSON must find nothing else.
  const options = { seed: workspace.seed, print: isJson ? terminal.printError : output.print };
  const compile = flags.has("explain") ? compileExplained : compileStandalone;
  const explaining = async <T>(script: StandaloneScript, work: () => T | Promise<T>): Promise<T> => {
    try {
      return await work();
    } finally {
      for (const line of flags.has("explain") ? takeStepLines(script) : []) {
        if (isJson) terminal.printError(`${line}\n`);
        else output.printLine(line);
      }
    }
  };
  const runBody = async (script: StandaloneScript, values: InputValues): Promise<void> => {
    const result = await explaining(script, () =>
      isJson ? script.runToJson(values, options) : script.run(values, options),
    );
    if (result !== undefined) output.printLine(result);
  };
  try {
    let script: StandaloneScript | undefined;
    if (workspace.lines) {
      const runner = new LineRunner(project, workspace.lines, runBody, terminal, compile);
      if (!(await runner.runAll())) return EXIT.failure;
      script = runner.script;
    } else {
      const compiled = compile(engine, entry, project.options);
      reportDiagnostics(compiled.diagnostics, sources, terminal);
      if (!compiled.script) return EXIT.failure;
      await runBody((script = compiled.script), workspace.values);
    }
    const last = script;
    const code = last ? await explaining(last, () => last.callMain(args, options)) : EXIT.success;
    // The system keeps only the low byte, which would turn 256 into success.
    return code >= 0 && code <= MAX_EXIT_CODE ? code : MAX_EXIT_CODE;
  } catch (error) {
    reportError(error, sources, terminal);
    return EXIT.failure;
  }
}
