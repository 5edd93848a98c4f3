/** What a REPL remembers. An entry changes it only if the entry runs to its end. */

import { Diagnostics } from "../../diagnostics/diagnostic.js";
import { printable } from "../../diagnostics/format.js";
import { textOf, type SourceFile } from "../../diagnostics/source.js";
import { formOf } from "../../host/declare/descriptor.js";
import { environmentOf } from "../../host/engine.js";
import { typeOfForm } from "../../host/forms/types.js";
import { Run } from "../../host/run/run.js";
import type { Lowering } from "../../ir/lowering.js";
import type { Site } from "../../ir/nodes.js";
import { describeType, spellName } from "../../model/describe.js";
import type { Local } from "../../model/typed-tree.js";
import { isUnit, type Type } from "../../model/types.js";
import type { Value } from "../../runtime/values/values.js";
import { shortened } from "../../support/shortened.js";
import { parseFile } from "../../syntax/parse.js";
import type { Definition, File } from "../../syntax/tree.js";
import { declarationOf } from "../../tools/describe.js";
import { InputError } from "../command.js";
import { Execution } from "../execution.js";
import { Output } from "../output.js";
import { Patchwork } from "../patchwork.js";
import type { Project, Workspace } from "../project.js";
import { reportDiagnostics, reportScriptError } from "../report.js";
import { readInputs } from "../script.js";
import type { Terminal } from "../terminal.js";
import { EntryCompiler, type Checked } from "./compiler.js";
import { declarationsOf, patchesOf, replacing, type Declaration } from "./declarations.js";
import { INTERRUPTED, type Lines } from "./lines.js";
import { handingBack, survives, variablesOf, type Variable } from "./variables.js";

/** How much of a new variable's value is echoed. */
const MAX_ECHO = 200;

/** An entry that has been checked, and what the session will be once it has run. */
interface Step extends Checked {
  readonly lowering: Lowering;
  readonly file: File;
  readonly project: Project;
  readonly declarations: readonly Declaration[];
  readonly variables: readonly Variable[];
  /** The variables whose types it replaces. */
  readonly lost: readonly Variable[];
}

export class Session {
  private declarations: readonly Declaration[] = [];
  private variables: readonly Variable[];
  private project: Project;
  private sites: readonly Site[] = [];
  /** The run of the last entry. To a `Ref` and to random numbers, all entries are one run. */
  private run: Run;
  private readonly entries = new Map<string, string>();
  private readonly compiler = new EntryCompiler();
  private readonly output: Output;

  constructor(
    private readonly workspace: Workspace,
    private readonly terminal: Terminal,
    private readonly interruptibly: Lines["interruptibly"],
  ) {
    this.output = new Output(terminal.print);
    this.project = workspace.projectOf({ name: "<repl>", text: "" });
    const settings = { ...environmentOf(this.project.engine).settings, fuel: Infinity, memory: Infinity };
    this.run = new Run(
      { settings, source: this.project.entry, sites: [], keying: () => undefined },
      settings,
    );
    const values = readInputs(workspace, this.run);
    this.variables = Object.entries(workspace.inputs).map(([name, descriptor], index) => ({
      name: name.normalize(),
      isMutable: false,
      type: typeOfForm(formOf(descriptor, name)),
      value: values[index],
    }));
  }

  /** Like the other two commands, it reports what goes wrong, and gives whether all went well. */
  enter(text: string): boolean {
    const step = this.prepare(text, this.declarations);
    return step !== undefined && this.take(step);
  }

  showType(text: string): boolean {
    const step = this.prepare(text, this.declarations);
    if (step) this.output.printLine(printable(describeType(step.lowering.program.body.result)));
    return step !== undefined;
  }

  forget(name: string): boolean {
    const isOther = (each: { name: string | undefined }): boolean => each.name !== name.normalize();
    if (!this.variables.every(isOther)) {
      this.variables = this.variables.filter(isOther);
      return true;
    }
    if (this.declarations.every(isOther)) throw new InputError(`Nothing is named \`${name}\`.`);
    const step = this.prepare("", this.declarations.filter(isOther));
    return step !== undefined && this.take(step);
  }

  private prepare(text: string, kept: readonly Declaration[]): Step | undefined {
    const source = { name: `<entry ${this.entries.size + 1}>`, text };
    this.entries.set(source.name, text);
    const file = this.parse(source);
    if (!file) return undefined;
    if (file.namespace)
      throw new InputError("A session has no namespace. Put that code in a file, and import it.");
    const project =
      file.imports.length > 0 ? this.workspace.projectOf(source, this.project.modules) : this.project;
    const added = declarationsOf(file);
    const declarations = replacing(kept, added);
    // A variable would hide a later definition of its name.
    let variables = this.variables.filter(({ name }) => !added.some((each) => each.name === name));
    let lost: Variable[] = [];
    if (added.length > 0 || kept !== this.declarations) {
      const { successor } = this.compiler.check(project.engine, declarations, [], []);
      lost = variables.filter(({ type }) => !survives(type, successor));
      variables = variables.filter((variable) => !lost.includes(variable));
    }
    const statements = file.body.statements.map(({ span }) => span);
    const checked = this.compiler.check(project.engine, declarations, variables, statements, this.sites);
    const { lowering, diagnostics } = checked;
    const isNews = (name: string): boolean => name === source.name || !this.sourcesOf(this.project).has(name);
    const shown = diagnostics.filter(({ severity, span }) => severity === "error" || isNews(span.file));
    reportDiagnostics(shown, this.sourcesOf(project), this.terminal);
    if (shown.some(({ span }) => span.file !== source.name && this.entries.has(span.file))) {
      this.terminal.printError(
        "That would break an earlier definition, so nothing has changed. Enter both between :{ and :}, or :forget it.\n",
      );
    }
    return lowering && { ...checked, lowering, file, project, declarations, variables, lost };
  }

  private parse(source: SourceFile): File | undefined {
    const diagnostics = new Diagnostics();
    const earlier = parseFile(
      new Patchwork(patchesOf(this.declarations)).source,
      new Diagnostics(),
      this.workspace,
    );
    const file = parseFile(source, diagnostics, this.workspace, earlier);
    reportDiagnostics(diagnostics.list(), this.entries, this.terminal);
    return diagnostics.errorCount === 0 ? file : undefined;
  }

  private take(step: Step): boolean {
    const { project, lowering, patchwork, file } = step;
    const execution = new Execution(environmentOf(project.engine), lowering, file.source, patchwork.relocate);
    try {
      const outcome = this.execute(step, execution);
      if (outcome === INTERRUPTED) {
        this.output.endLine();
        this.terminal.printError("\nInterrupted.\n");
        return false;
      }
      this.project = project;
      this.declarations = step.declarations;
      this.variables = outcome.variables;
      const notes = step.lost.map(({ name }) => `-- ${spellName(name)} is gone, since its type was replaced`);
      const echoes = file.definitions.map((node) => describeDefinition(node, step));
      for (const line of [...echoes, ...notes, ...outcome.lines]) this.output.printLine(printable(line));
      return true;
    } catch (error) {
      this.output.endLine();
      reportScriptError(error, this.sourcesOf(project), this.terminal);
      return false;
    } finally {
      this.output.endLine();
      // Even an entry that failed may have left a closure in a `Ref`.
      this.sites = execution.sites;
    }
  }

  private execute(
    { lowering, variables, patchwork, file }: Step,
    execution: Execution,
  ): { variables: readonly Variable[]; lines: string[] } | typeof INTERRUPTED {
    const { body } = lowering.program;
    const locals = variablesOf(body);
    // An entry that leaves early, by `return`, hands nothing back.
    let values: Value[] | undefined;
    const call = execution.callerOf(handingBack(body, locals, (last) => (values = last)));
    const firstOwn = patchwork.offsetOf(file.body.statements[0]?.span);
    const isOwn = ({ span }: Local): boolean => span !== undefined && span.start >= firstOwn;
    // Made beforehand, since Ctrl-C must not stop the checker halfway through a part of the library.
    const inspectorOf = (type: Type): ReturnType<Execution["showerOf"]> =>
      execution.showerOf(type, "inspect");
    const inspectors = locals.map((local) => (isOwn(local) ? inspectorOf(local.type) : undefined));
    const inspectResult = inspectorOf(body.result);

    const work = (run: Run): { variables: readonly Variable[]; lines: string[] } => {
      this.run = Object.assign(run, { id: this.run.id, random: this.run.random });
      const result = call(
        run,
        variables.map(({ value }) => value),
      );
      const lines = locals.flatMap((local, index) =>
        values && isOwn(local) ? [describeVariable(local, inspectors[index]?.(run, values[index]))] : [],
      );
      if (!isUnit(body.result))
        lines.push(`${inspectResult?.(run, result) ?? "…"} :: ${describeType(body.result)}`);
      const after = values?.map((value, index): Variable => {
        const { name, mode, type } = locals[index] as Local;
        return { name, isMutable: mode === "mut", type, value };
      });
      return { variables: after ?? variables, lines };
    };
    return this.interruptibly(() =>
      execution.run({ seed: this.workspace.seed, print: this.output.print }, work),
    );
  }

  private sourcesOf({ modules }: Project): Map<string, string> {
    return new Map([...modules, ...this.entries]);
  }
}

function describeVariable({ name, mode, type }: Local, shown: string | undefined): string {
  const brief = shown && shortened(shown, MAX_ECHO);
  const head = `${mode === "mut" ? "mut" : "let"} ${spellName(name)}: ${describeType(type)}`;
  return brief === undefined ? head : `${head} := ${brief}`;
}

function describeDefinition(node: Definition, { definitionAt }: Checked): string {
  if (node.kind === "instance") return `instance ${textOf(node.head.span)}`;
  if (node.kind === "extend") return `extend ${textOf(node.target.span)}`;
  const symbol = definitionAt(node.name.span);
  return symbol ? declarationOf(symbol) : `${node.kind} ${textOf(node.name.span)}`;
}
