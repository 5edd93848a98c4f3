/** `avascript run`: runs a file's body, and then its `main` if it exports one. */

import { CompileError, LimitError, RuntimeError, type RunOptions, type Script } from "../../index.js";
import { EXIT, UsageError, type Command, type Invocation } from "../command.js";
import { COMPILE_FLAGS, countOf, openProject, RUN_FLAGS } from "../project.js";
import { reportDiagnostics, reportFailure } from "../report.js";

export const run: Command = {
  name: "run",
  operands: "FILE [ARGUMENT...]",
  summary: "Run a script, and then its exported `main` with the arguments",
  flags: {
    ...RUN_FLAGS,
    seed: { value: "NUMBER", help: "Make random numbers repeatable" },
    ...COMPILE_FLAGS,
  },
  execute,
};

async function execute(invocation: Invocation): Promise<number> {
  const { terminal, operands, flags } = invocation;
  const [path, ...args] = operands;
  if (path === undefined) throw new UsageError("`run` needs a file.");
  const options = { seed: countOf(flags, "seed") };
  const project = await openProject(path, invocation);
  try {
    const { engine, entry } = project;
    const script = engine.compile(entry.text, { name: entry.name });
    reportDiagnostics(script.warnings, project.sources, terminal);
    await script.runAsync(undefined, options);
    return await runMain(script, args, options);
  } catch (error) {
    if (error instanceof CompileError) reportDiagnostics(error.diagnostics, project.sources, terminal);
    else if (error instanceof RuntimeError || error instanceof LimitError) {
      reportFailure(error, project.sources, terminal);
    } else throw error;
    return EXIT.failure;
  }
}

const MAX_EXIT_CODE = 255;

/** `main` may leave out its parameter, and may yield something other than an `ExitCode`, which means success. */
async function runMain(script: Script, args: readonly string[], options: RunOptions): Promise<number> {
  const signature = script.signatures.main;
  if (signature === undefined) return EXIT.success;
  const result = await script.callAsync("main", signature.startsWith("()") ? [] : [args], options);
  const code = (result as { code?: unknown } | null | undefined)?.code;
  if (typeof code !== "number" || !signature.includes("ExitCode")) return EXIT.success;
  // The system keeps only the low byte, which would turn 256 into success.
  return code >= 0 && code <= MAX_EXIT_CODE ? code : MAX_EXIT_CODE;
}
