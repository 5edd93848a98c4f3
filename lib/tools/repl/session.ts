/**
 * What a REPL remembers. It takes text and gives the lines to print, or nothing once it has reported an error in the
 * text; a run that fails throws. An entry changes it only if the entry runs to its end.
 */

import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { InputError } from "../../diagnostics/input-error.js";
import { SourceMap } from "../../diagnostics/source-map.js";
import { textOf, type SourceFile } from "../../diagnostics/source.js";
import { formOf, type Fields } from "../../host/declare/descriptor.js";
import { environmentOf, type Engine } from "../../host/engine.js";
import { typeOfForm } from "../../host/forms/types.js";
import type { RunOptions } from "../../host/run/options.js";
import { Run } from "../../host/run/run.js";
import type { ShownProgram } from "../../host/shown-program.js";
import { readInputs, type InputValues } from "../../host/standalone.js";
import { spellType, spellName } from "../../model/describe.js";
import type { Local } from "../../model/typed-tree.js";
import { isUnit } from "../../model/types.js";
import type { Guard } from "../../runtime/io/blocking.js";
import type { Value } from "../../runtime/values/values.js";
import { shortened } from "../../support/shortened.js";
import { isUnfinished } from "../../syntax/parse.js";
import type { Definition, File } from "../../syntax/tree.js";
import { declarationOf } from "../describe.js";
import { parse } from "../parse.js";
import { EntryCompiler, type Compiled } from "./compiler.js";
import { continuationsOf, type Continuations } from "./completion.js";
import { declarationsOf, linesOf, replacing, type Declaration } from "./declarations.js";
import { handingBack, survives, variablesOf, type Variable } from "./variables.js";

/** What a session needs of the program round it. */
export interface Frontend {
  /** Those that have a value are the first variables. */
  readonly inputs: Fields;
  readonly values: InputValues;
  readonly options: RunOptions;
  /** An engine with the modules that `entry` imports, and those that are `loaded` as they were. */
  readonly projectOf: (entry: SourceFile, loaded?: Project["modules"]) => Project;
  readonly report: (diagnostics: readonly Diagnostic[], breaksEarlierEntry: boolean) => void;
  readonly interruptibly: Guard;
}

interface Project {
  readonly engine: Engine;
  readonly modules: ReadonlyMap<string, string>;
}

/** An entry that has compiled, and what the session will be once it has run. */
interface Step extends Compiled {
  readonly program: ShownProgram;
  readonly file: File;
  readonly project: Project;
  readonly declarations: readonly Declaration[];
  readonly variables: readonly Variable[];
  /** The variables whose types it replaces. */
  readonly lost: readonly Variable[];
}

interface Ending {
  readonly variables: readonly Variable[];
  readonly lines: string[];
}

/** How much of a new variable's value is echoed. */
const MAX_ECHO = 200;

export class Session {
  /** The text of each entry and module, by the name that spans give it. */
  readonly sources = new Map<string, string>();
  private readonly entries = new Set<string>();
  private readonly compiler = new EntryCompiler();
  private declarations: readonly Declaration[] = [];
  private variables: readonly Variable[];
  private project: Project;
  /** The run of the last entry. To a `Ref` and to random numbers, all entries are one run. */
  private run: Run;

  constructor(private readonly frontend: Frontend) {
    const { projectOf } = frontend;
    const inputs = Object.fromEntries(
      Object.entries(frontend.inputs).filter(([name]) => Object.hasOwn(frontend.values, name)),
    );
    const source = { name: "<repl>", text: "" };
    this.project = projectOf(source);
    const settings = { ...environmentOf(this.project.engine).settings, fuel: Infinity, memory: Infinity };
    this.run = new Run({ settings, source, sites: [], keying: () => undefined }, settings);
    const values = readInputs(inputs, frontend.values, this.run);
    this.variables = Object.entries(inputs).map(([name, descriptor], index) => ({
      name: name.normalize(),
      isMutable: false,
      type: typeOfForm(formOf(descriptor, name)),
      value: values[index],
    }));
  }

  /** Whether further lines could finish the text. */
  isUnfinished(text: string): boolean {
    return isUnfinished({ name: "", text }, this.run.settings);
  }

  async enter(text: string): Promise<string[] | undefined> {
    const step = this.prepare(text, this.declarations);
    return step && this.take(step);
  }

  /** What could finish the last word of an entry that is being typed. */
  complete(text: string): Continuations {
    return continuationsOf(text, this.project.engine, this.declarations, this.variables);
  }

  showType(text: string): string[] | undefined {
    const step = this.prepare(text, this.declarations);
    return step && [spellType(step.program.checked.body.result)];
  }

  async forget(name: string): Promise<string[] | undefined> {
    const isOther = (each: { name: string | undefined }): boolean => each.name !== name.normalize();
    if (!this.variables.every(isOther)) {
      this.variables = this.variables.filter(isOther);
      return [];
    }
    if (this.declarations.every(isOther)) throw new InputError(`Nothing is named \`${name}\`.`);
    const step = this.prepare("", this.declarations.filter(isOther));
    return step && this.take(step);
  }

  private prepare(text: string, kept: readonly Declaration[]): Step | undefined {
    const { frontend, entries, compiler } = this;
    const source = { name: `<entry ${entries.size + 1}>`, text };
    entries.add(source.name);
    this.sources.set(source.name, text);
    const file = this.parse(source);
    if (!file) return undefined;
    if (file.namespace)
      throw new InputError("A session has no namespace. Put that code in a file, and import it.");
    const loaded = this.project.modules;
    const project = file.imports.length > 0 ? frontend.projectOf(source, loaded) : this.project;
    for (const [name, module] of project.modules) this.sources.set(name, module);
    const added = declarationsOf(file);
    const declarations = replacing(kept, added);
    // A variable would hide a later definition of its name.
    let variables = this.variables.filter(({ name }) => !added.some((each) => each.name === name));
    let lost: Variable[] = [];
    if (added.length > 0 || kept !== this.declarations) {
      const { successor } = compiler.compile(project.engine, source, declarations, [], []);
      lost = variables.filter(({ type }) => !survives(type, successor));
      variables = variables.filter((variable) => !lost.includes(variable));
    }
    const statements = file.body.statements.map(({ span }) => span);
    const compiled = compiler.compile(project.engine, source, declarations, variables, statements);
    const { program, diagnostics } = compiled;
    const isEarlier = (name: string): boolean => name !== source.name && entries.has(name);
    const news = diagnostics.filter(
      ({ severity, span }) => severity === "error" || !(isEarlier(span.file) || loaded.has(span.file)),
    );
    const breaksEarlierEntry = news.some(({ span }) => isEarlier(span.file));
    frontend.report(news, breaksEarlierEntry);
    return program && { ...compiled, program, file, project, declarations, variables, lost };
  }

  private parse(source: SourceFile): File | undefined {
    const { settings } = this.run;
    const earlier = parse(new SourceMap(linesOf(this.declarations)).generated, settings).file;
    const { file, diagnostics, hasErrors } = parse(source, settings, earlier);
    this.frontend.report(diagnostics, false);
    return hasErrors ? undefined : file;
  }

  private async take(step: Step): Promise<string[]> {
    try {
      const { variables, lines } = await this.execute(step);
      this.project = step.project;
      this.declarations = step.declarations;
      this.variables = variables;
      const notes = step.lost.map(({ name }) => `-- ${spellName(name)} is gone, since its type was replaced`);
      return [...step.file.definitions.map((node) => describeDefinition(node, step)), ...notes, ...lines];
    } finally {
      // Even an entry that failed may have left a closure in a `Ref`.
      this.compiler.sites = step.program.home.sites;
    }
  }

  private execute({ program, variables, map, file }: Step): Promise<Ending> {
    const { body } = program.checked;
    const locals = variablesOf(body);
    // An entry that leaves early, by `return`, hands nothing back.
    let values: Value[] | undefined;
    const entry = handingBack(body, locals, (last) => (values = last));
    // The name of a variable that is only declared again has no text in the entry.
    const isOwn = ({ span }: Local): boolean => {
      const original = span && map.originalOf(span);
      return original?.source === file.source && original.start < original.end;
    };
    // Made beforehand, since Ctrl-C must not stop the checker halfway through a part of the library.
    const inspectors = locals.map((local) =>
      isOwn(local) ? program.showerOf(local.type, "inspect") : undefined,
    );
    const inspectResult = program.showerOf(body.result, "inspect");
    const begin = (run: Run): Value[] => {
      this.run = Object.assign(run, { id: this.run.id, random: this.run.random });
      return variables.map(({ value }) => value);
    };
    const finish = (run: Run, result: Value): Ending => {
      const lines = locals.flatMap((local, index) =>
        values && isOwn(local) ? [describeVariable(local, inspectors[index]?.(run, values[index]))] : [],
      );
      if (!isUnit(body.result))
        lines.push(`${inspectResult?.(run, result) ?? "…"} :: ${spellType(body.result)}`);
      const after = values?.map((value, index): Variable => {
        const { name, mode, type } = locals[index] as Local;
        return { name, isMutable: mode === "mut", type, value };
      });
      return { variables: after ?? variables, lines };
    };
    return program.prepare(entry, begin, finish)(this.frontend.options, this.frontend.interruptibly);
  }
}

function describeVariable({ name, mode, type }: Local, shown: string | undefined): string {
  const head = `${mode === "mut" ? "mut" : "let"} ${spellName(name)}: ${spellType(type)}`;
  return shown === undefined ? head : `${head} := ${shortened(shown, MAX_ECHO)}`;
}

function describeDefinition(node: Definition, { definitionAt }: Compiled): string {
  if (node.kind === "instance") return `instance ${textOf(node.head.span)}`;
  if (node.kind === "extend") return `extend ${textOf(node.target.span)}`;
  const symbol = definitionAt(node.name.span);
  return symbol ? declarationOf(symbol) : `${node.kind} ${textOf(node.name.span)}`;
}
