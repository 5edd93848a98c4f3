/** A script as a program in its own right: a body whose result is shown, and then a `main` that gives an exit code. */

import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { printable } from "../diagnostics/format.js";
import { InputError } from "../diagnostics/input-error.js";
import type { SourceMap } from "../diagnostics/source-map.js";
import type { SourceFile } from "../diagnostics/source.js";
import { describeType } from "../model/describe.js";
import { ARRAY, LIST, STRING } from "../model/standard-types.js";
import { argsOf, isUnit, type Type } from "../model/types.js";
import { Fault } from "../runtime/limits/fault.js";
import { Tag } from "../runtime/values/tags.js";
import { tagOf, type Struct, type Value } from "../runtime/values/values.js";
import { memo } from "../support/memo.js";
import { formOf, type Descriptor, type Fields } from "./declare/descriptor.js";
import type { CompileOptions } from "./engine-options.js";
import type { Engine } from "./engine.js";
import { fromHost, readerOf } from "./forms/reading.js";
import { formOfType } from "./forms/types.js";
import { jsonTextOf } from "./json-text.js";
import type { RunOptions } from "./run/options.js";
import type { Run } from "./run/run.js";
import { compileShown, type Generated, type ShownProgram } from "./shown-program.js";

export type InputValues = Readonly<Record<string, unknown>>;

/** Compiles the source, or the text that `map` has generated from it. There is no script if there is an error. */
export function compileStandalone(
  engine: Engine,
  source: SourceFile,
  options: CompileOptions,
  map?: SourceMap,
  more?: Generated,
): { diagnostics: Diagnostic[]; script: StandaloneScript | undefined } {
  const { diagnostics, program } = compileShown(engine, source, options, { map, ...more });
  return { diagnostics, script: program && new StandaloneScript(program, options.inputs ?? {}) };
}

/** Each method is one run, and throws what a host's run would. */
export class StandaloneScript {
  /** The last value of each input, so that of many runs only the first pays for one that stays the same. */
  private readonly converted = new Map<string, { readonly given: unknown; readonly value: Value }>();
  private readonly shower = memo(() => this.program.showerOf(this.program.checked.body.result, "show"));

  constructor(
    private readonly program: ShownProgram,
    private readonly inputs: Fields,
  ) {}

  /** Whether the body ends with a value other than `()`. */
  get hasResult(): boolean {
    return !isUnit(this.program.checked.body.result);
  }

  /** Gives the body's result as `show` has it, unless that is `()` or is not wanted once the body has run. */
  run(
    values: InputValues,
    options: RunOptions,
    wantsResult = (): boolean => true,
  ): Promise<string | undefined> {
    const { result: type } = this.program.checked.body;
    return this.runBody(values, options, (run, result) =>
      wantsResult() ? (this.shower()?.(run, result) ?? `<${printable(describeType(type))}>`) : undefined,
    );
  }

  /** Gives the body's result as one line of JSON, unless that is `()`. */
  runToJson(values: InputValues, options: RunOptions): Promise<string | undefined> {
    const form = formOfType(this.program.checked.body.result);
    return this.runBody(values, options, (run, result) => jsonTextOf(form, result, run));
  }

  private runBody(
    values: InputValues,
    options: RunOptions,
    textOf: (run: Run, result: Value) => string | undefined,
  ): Promise<string | undefined> {
    const { program, inputs, converted } = this;
    const argumentsFor = (run: Run): Value[] =>
      Object.entries(inputs).map(([name, descriptor], position) => {
        const [given, last] = [Object.hasOwn(values, name) ? values[name] : undefined, converted.get(name)];
        if (last && last.given === given) return last.value;
        const value =
          given === undefined
            ? this.absentInput(name, descriptor, position, run)
            : readInput(name, descriptor, given, run);
        converted.set(name, { given, value });
        return value;
      });
    const finish = (run: Run, result: Value): string | undefined =>
      this.hasResult ? textOf(run, result) : undefined;
    return program.prepare(program.checked.body, argumentsFor, finish)(options);
  }

  /** An input that a host module declares needs no value if it is optional, or if the body does not use it. */
  private absentInput(name: string, descriptor: Descriptor, position: number, run: Run): Value {
    if (!this.program.usesInput(position)) return undefined;
    try {
      return readInput(name, descriptor, undefined, run);
    } catch (thrown) {
      if (!(thrown instanceof Fault) || thrown.isLimit) throw thrown;
      throw new InputError(`The script reads the input \`${name}\`. Give it with \`--input ${name}=FILE\`.`);
    }
  }

  /** `main` may be absent, may leave out its parameter, and may yield no `ExitCode`, which gives 0. */
  async callMain(args: readonly string[], options: RunOptions): Promise<number> {
    const { checked } = this.program;
    if (!checked.exports.has("main")) return 0;
    const main = checked.entry("main", 1);
    if (
      typeof main === "string" ||
      main.takesState === true ||
      main.parameters.length > 1 ||
      main.parameters.some(({ type }) => !holdsStrings(type))
    )
      throw new InputError("`main` must take `(args: Array[String])` or `()`.");
    return this.program.prepare(
      main,
      (run) => main.parameters.map(({ type }) => fromHost(readerOf(formOfType(type)), args, run, "args")),
      (_, result) => (tagOf(result) === Tag.ExitCode ? ((result as Struct).$code as number) : 0),
    )(options);
  }
}

function holdsStrings(type: Type): boolean {
  const [item] = argsOf(type, ARRAY) ?? argsOf(type, LIST) ?? [];
  return item !== undefined && argsOf(item, STRING.symbol) !== undefined;
}

/** In order, and each in full, since `show` may read any part of one. */
export function readInputs(inputs: Fields, values: InputValues, run: Run): Value[] {
  return Object.entries(inputs).map(([name, descriptor]) => readInput(name, descriptor, values[name], run));
}

function readInput(name: string, descriptor: Descriptor, value: unknown, run: Run): Value {
  return fromHost(readerOf(formOf(descriptor, name)), value, run, name);
}
