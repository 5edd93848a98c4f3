/** A whole script as `run`, `eval` and `test` treat it: its body, the body's result, and its `main`. */

import { printable } from "../diagnostics/format.js";
import { formOf } from "../host/declare/descriptor.js";
import { environmentOf } from "../host/engine.js";
import { fromHost, readerOf } from "../host/forms/reading.js";
import { formOfType } from "../host/forms/types.js";
import type { Run } from "../host/run/run.js";
import { translate } from "../host/translate.js";
import type { Diagnostic } from "../index.js";
import { describeType } from "../model/describe.js";
import type { CheckedProgram } from "../model/program.js";
import { isUnit } from "../model/types.js";
import { Tag } from "../runtime/values/tags.js";
import { tagOf, type Struct, type Value } from "../runtime/values/values.js";
import { EXIT, InputError } from "./command.js";
import { Execution } from "./execution.js";
import { Output } from "./output.js";
import type { Patchwork } from "./patchwork.js";
import type { Project, Workspace } from "./project.js";
import { reportDiagnostics, reportScriptError } from "./report.js";
import type { Terminal } from "./terminal.js";

/** Runs the body, prints its result, calls `main`, and gives the exit code. */
export function runScript(project: Project, args: readonly string[], terminal: Terminal): number {
  const output = new Output(terminal.print);
  const { diagnostics, script } = compileScript(project, output);
  reportDiagnostics(diagnostics, project.sources, terminal);
  if (!script) return EXIT.failure;
  try {
    script.runBody(() => true);
    return script.runMain(args);
  } catch (error) {
    reportScriptError(error, project.sources, terminal);
    return EXIT.failure;
  }
}

export interface Compiled {
  readonly diagnostics: readonly Diagnostic[];
  /** Undefined if there is an error. */
  readonly script: CommandScript | undefined;
}

/** Compiles the project's entry, or `patchwork` in its place. */
export function compileScript(project: Project, output: Output, patchwork?: Patchwork): Compiled {
  const { engine, workspace } = project;
  const source = patchwork?.source ?? project.entry;
  const environment = environmentOf(engine);
  const contract = environment.contractOf(source.text, { name: source.name, inputs: workspace.inputs });
  const { diagnostics, translation } = translate(environment.requestFor(contract));
  const lowering = translation?.lowering;
  const execution = lowering && new Execution(environment, lowering, project.entry, patchwork?.relocate);
  return {
    diagnostics: patchwork?.relocateAll(diagnostics) ?? diagnostics,
    script: execution && new CommandScript(lowering.program, execution, workspace, output),
  };
}

/** The inputs in the script's own form, in order. */
export function readInputs({ inputs, values }: Workspace, run: Run): Value[] {
  return Object.entries(inputs).map(([name, descriptor]) =>
    fromHost(readerOf(formOf(descriptor, name)), values[name], run, name),
  );
}

const MAX_EXIT_CODE = 255;

class CommandScript {
  constructor(
    private readonly program: CheckedProgram,
    private readonly execution: Execution,
    private readonly workspace: Workspace,
    private readonly output: Output,
  ) {}

  /** Afterwards prints the result, unless it is `()` or is not wanted. */
  runBody(wantsResult: () => boolean): void {
    const { execution, program, workspace } = this;
    const { result: type } = program.body;
    this.run((run) => {
      const result = execution.callerOf(program.body)(run, readInputs(workspace, run));
      if (isUnit(type) || !wantsResult()) return;
      const show = execution.showerOf(type, "show");
      this.output.printLine(show ? show(run, result) : `<${printable(describeType(type))}>`);
    });
  }

  /** `main` may leave out its parameter, and may yield something other than an `ExitCode`, which means success. */
  runMain(args: readonly string[]): number {
    if (!this.program.exports.has("main")) return EXIT.success;
    const entry = this.program.entry("main", 1);
    const refusal = "`main` must take `(args: Array[String])` or `()`.";
    if (typeof entry === "string" || entry.parameters.length > 1) throw new InputError(refusal);
    const types = entry.parameters.map(({ type }) => type);
    if (types.some((type) => !/^(?:Array|List)\[String\]$/.test(describeType(type))))
      throw new InputError(refusal);
    const result = this.run((run) => {
      const values = types.map((type) => fromHost(readerOf(formOfType(type)), args, run, "args"));
      return this.execution.callerOf(entry)(run, values);
    });
    if (tagOf(result) !== Tag.ExitCode) return EXIT.success;
    const code = (result as Struct).$code as number;
    // The system keeps only the low byte, which would turn 256 into success.
    return code >= 0 && code <= MAX_EXIT_CODE ? code : MAX_EXIT_CODE;
  }

  private run<T>(work: (run: Run) => T): T {
    return this.execution.run({ seed: this.workspace.seed, print: this.output.print }, work);
  }
}
