/** A compiled script, as its host sees it. */

import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { describeSignature } from "../model/describe.js";
import type { FunctionSymbol } from "../model/symbols.js";
import type { Type } from "../model/types.js";
import { entryOf } from "../support/memo.js";
import type { Actor, ActorExports, ActorOptions } from "./actors/actor-types.js";
import { ScriptActor, type Export } from "./actors/actor.js";
import { execute, executeAsync } from "./boundary/execute.js";
import type { CallArguments, CallResult } from "./calls/call-types.js";
import { jsonResult } from "./calls/json-results.js";
import { readPaths } from "./calls/paths.js";
import type { Finish } from "./calls/start.js";
import type { None } from "./declare/descriptor.js";
import type { Contract } from "./environment.js";
import { solid, type Form } from "./forms/form.js";
import { yieldOf, type FunctionForm } from "./forms/function.js";
import { formOfType } from "./forms/types.js";
import { conclusionFor, type Entrance, type Program, type Result } from "./program.js";
import { AvaError, BoundaryError, declarationError, optionError } from "./run/errors.js";
import { checkArgument, type RunOptions } from "./run/options.js";
import { withinStack } from "./run/stack.js";
import { alternatives, describeFound, quoted } from "./run/words.js";

/**
 * The arguments of `run`. The inputs may be left out if none is required.
 * @public
 */
export type RunArguments<Inputs> = None extends Inputs
  ? [inputs?: Inputs | undefined, options?: RunOptions | undefined]
  : [inputs: Inputs, options?: RunOptions | undefined];

/**
 * How a script is being run.
 * @public
 */
export interface ScriptStats {
  /** The functions that now run as generated code. */
  readonly compiled: string[];
}

/**
 * A script that has compiled. It keeps no state, apart from its actors, so it can be run any number of times, and many times at once.
 * @public
 */
export interface Script<Inputs = Readonly<Record<string, unknown>>, Output = unknown, Exports = None> {
  /** Runs the body, with its effects. Fails with `async-required` at the first effect that has to wait. */
  run(...args: RunArguments<Inputs>): Output;
  /** Runs the body, waiting where its effects do. */
  runAsync(...args: RunArguments<Inputs>): Promise<Output>;
  /** The exported functions, typed where the host declared them. One declared with a `t.io` result returns a promise. */
  readonly exports: Readonly<Exports>;
  /** Calls any exported function, with options. Fails with `async-required` at an effect that has to wait. */
  call<Name extends (keyof Exports & string) | (string & {})>(
    name: Name,
    args: CallArguments<Exports, Name>,
    options?: RunOptions,
  ): CallResult<Exports, Name>;
  /** Calls any exported function, waiting where its effects do. */
  callAsync<Name extends (keyof Exports & string) | (string & {})>(
    name: Name,
    args: CallArguments<Exports, Name>,
    options?: RunOptions,
  ): Promise<CallResult<Exports, Name>>;
  /** Calls an export, and keeps its result as the state of a new actor. */
  actor<Name extends (keyof Exports & string) | (string & {})>(
    name: Name,
    args?: CallArguments<Exports, Name>,
    options?: ActorOptions,
  ): Actor<ActorExports<Exports>>;
  /** The input paths that the body can read, such as `order.country` and `order.items[].qty`. No others are touched. */
  readonly reads: readonly string[];
  /** What the compiler had doubts about. */
  readonly warnings: readonly Diagnostic[];
  /** The signature of each exported function, in Ava, by name. */
  readonly signatures: Readonly<Record<string, string>>;
  /** How the script is being run at present. */
  stats(): ScriptStats;
}

const NO_EXPORTS = Object.freeze({});

const declaredAsJson: Finish = (write, result, run) => jsonResult(write, result, run, true);
const inferredAsJson: Finish = (write, result, run) => jsonResult(write, result, run, false);

export class CompiledScript implements Script<unknown, unknown, unknown> {
  readonly exports: Readonly<Record<string, (...args: unknown[]) => unknown>>;
  readonly warnings: readonly Diagnostic[];
  readonly #contract: Contract;
  readonly #program: Program;
  readonly #body: Entrance;
  readonly #isJson: boolean;
  /** By the host's spelling. */
  #declared: Map<string, Entrance> | undefined;
  /** By the name, and then the number of arguments. */
  #undeclared: Map<string, Entrance[]> | undefined;
  /** As `#undeclared`. Undefined unless an export takes a state. */
  readonly #forActors: Map<string, Export[]> | undefined;
  #reads: readonly string[] | undefined;
  #signatures: Readonly<Record<string, string>> | undefined;

  constructor(program: Program, contract: Contract, warnings: readonly Diagnostic[]) {
    this.#contract = contract;
    this.#program = program;
    this.#isJson = contract.results === "json";
    this.warnings = Object.freeze(warnings);
    const { body, exports: offered } = program.checked;
    const result = contract.output ?? formOfType(body.result);
    this.#body = program.body(
      [...contract.inputs].map(([name, form]) => ({ name, form })),
      this.#result(contract.output, body.result),
    );
    const takesState = ({ signature }: FunctionSymbol): boolean => signature.lists[0]?.[0]?.mode === "mut";
    this.#forActors = [...offered.values()].some(takesState) ? new Map() : undefined;
    const exports = [...contract.exports].map(([name, form]) => [name, this.#declare(name, form)] as const);
    const undeclared = [...offered.keys()].filter((name) => !contract.exports.has(name));
    for (const name of undeclared) exports.push([name, (...args): unknown => this.call(name, args)]);
    this.exports = exports.length === 0 ? NO_EXPORTS : Object.freeze(Object.fromEntries(exports));

    const isOpen = undeclared.length > 0 || this.#forActors !== undefined;
    if (!isOpen) this.#signatures = offered.size === 0 ? NO_EXPORTS : this.signatures;
    const outward = [...contract.exports.values(), ...(contract.output ? [result] : [])];
    program.settle(
      { inward: [...contract.inputs.values()], outward },
      contract.output ? [] : [result],
      isOpen,
    );
  }

  /** For the tools, which compile a script again in their own way. */
  static contractOf(script: unknown): Contract {
    if (script instanceof CompiledScript) return script.#contract;
    throw optionError(`Expected a script made with \`engine.compile\`, but found ${describeFound(script)}.`);
  }

  run(inputs?: unknown, options?: RunOptions): unknown {
    return execute(this.#body, inputs, options);
  }

  runAsync(inputs?: unknown, options?: RunOptions): Promise<unknown> {
    return executeAsync(this.#body, inputs, options);
  }

  call(name: string, args: readonly unknown[] = [], options?: RunOptions): never {
    return execute(this.#find(name, args), args, options) as never;
  }

  async callAsync(name: string, args: readonly unknown[] = [], options?: RunOptions): Promise<never> {
    return (await executeAsync(this.#find(name, args), args, options)) as never;
  }

  actor(name: string, args: readonly unknown[] = [], options: ActorOptions = {}): never {
    const known = this.#forActors;
    if (!known) {
      this.#scriptName(name);
      throw declarationError(
        "The script cannot be an actor: it exports no function whose first parameter is `mut state`.",
      );
    }
    const program = this.#program;
    const find = (own: string, given: readonly unknown[], hidden: number): Export => {
      if (!Array.isArray(given)) throw badCall(own, "an array of arguments", describeFound(given));
      const count = given.length + hidden;
      const found = known.get(own)?.[count] ?? withinStack(() => this.#forActor(own, count));
      const most = found.parameters.length - hidden;
      if (hidden === 0 && found.entry.takesState === true) throw onlyForActors(own);
      if (given.length > most && (hidden === 0 || found.entry.takesState === true))
        throw tooManyArguments(own, most, given.length);
      return (entryOf(known, own, () => [])[count] = found);
    };
    const isSameType = (a: Type, b: Type): boolean => program.checked.isSameType(a, b);
    return new ScriptActor({ home: program, find, isSameType }, name, args, options) as never;
  }

  get reads(): readonly string[] {
    return (this.#reads ??= Object.freeze(withinStack(() => readPaths(this.#body.invocation.args))));
  }

  get signatures(): Readonly<Record<string, string>> {
    return (this.#signatures ??= withinStack(() => {
      const exports = [...this.#program.checked.exports];
      return Object.freeze(
        Object.fromEntries(exports.map(([name, symbol]) => [name, describeSignature(symbol)])),
      );
    }));
  }

  stats(): ScriptStats {
    return { compiled: this.#program.machine.compiledNames() };
  }

  #declare(name: string, form: FunctionForm): (...args: unknown[]) => unknown {
    if (this.#signatureOf(name, form.parameters.length, form).entry.takesState === true) {
      return () => {
        throw onlyForActors(name);
      };
    }
    const callable = this.#prepare(name, form.parameters.length, form);
    (this.#declared ??= new Map()).set(name, callable);
    return solid(form.result).kind === "io"
      ? (...args): unknown => executeAsync(callable, args)
      : (...args): unknown => execute(callable, args);
  }

  #find(name: string, args: readonly unknown[]): Entrance {
    if (!Array.isArray(args)) throw badCall(name, "an array of arguments", describeFound(args));
    const declared = this.#declared?.get(name);
    if (declared) {
      const most = declared.invocation.parameterCount;
      if (args.length > most) throw tooManyArguments(name, most, args.length);
      return declared;
    }
    return this.#undeclared?.get(name)?.[args.length] ?? this.#findAfresh(name, args);
  }

  #findAfresh(name: string, args: readonly unknown[]): Entrance {
    const scriptName = this.#scriptName(name);
    if (this.#declared?.has(scriptName) === true) return this.#find(scriptName, args);
    const callable = withinStack(() => this.#prepare(name, args.length, undefined));
    entryOf((this.#undeclared ??= new Map<string, Entrance[]>()), name, () => [])[args.length] = callable;
    return callable;
  }

  #scriptName(name: string): string {
    checkArgument("name", name, "string");
    const scriptName = name.normalize();
    if (Object.hasOwn(this.exports, scriptName)) return scriptName;
    throw missingExport(scriptName, Object.keys(this.exports));
  }

  #prepare(name: string, count: number, declared: FunctionForm | undefined): Entrance {
    const { entry, parameters, result } = this.#signatureOf(name, count, declared);
    if (entry.takesState === true) throw onlyForActors(name);
    if (count > parameters.length) throw tooManyArguments(name, parameters.length, count);
    return this.#program.exported(entry, parameters, result);
  }

  #forActor(name: string, count: number): Export {
    const { exports } = this.#contract;
    const declared = exports.get(name) ?? exports.get(this.#scriptName(name));
    const { entry, parameters, result } = this.#signatureOf(name, count, declared);
    return { entry, parameters, result: result.form, conclude: conclusionFor(result.form, result.finish) };
  }

  #signatureOf(
    name: string,
    count: number,
    declared: FunctionForm | undefined,
  ): Pick<Export, "entry" | "parameters"> & { readonly result: Result } {
    const entry = this.#program.checked.entry(name.normalize(), count);
    if (typeof entry === "string") throw declarationError(entry);
    const parameters = entry.parameters.map((parameter, index) => ({
      name: parameter.name,
      form: declared?.parameters[index] ?? formOfType(parameter.type),
    }));
    return { entry, parameters, result: this.#result(declared && yieldOf(declared.result), entry.result) };
  }

  #result(declared: Form | undefined, type: Type): Result {
    const finish = declared ? declaredAsJson : inferredAsJson;
    return { form: declared ?? formOfType(type), finish: this.#isJson ? finish : undefined };
  }
}

function missingExport(name: string, known: readonly string[]): AvaError {
  const advice =
    known.length === 0
      ? "It exports none: write `export` before a function to let the host call it."
      : `You can call ${alternatives(known.map(quoted))}.`;
  return new AvaError("missing-export", `The script exports no function ${quoted(name)}. ${advice}`);
}

function onlyForActors(name: string): AvaError {
  return declarationError(
    `\`${name}\` has a \`mut\` parameter, so the host cannot call it directly. Start an actor with \`script.actor\`, and call it on that.`,
  );
}

function tooManyArguments(name: string, most: number, given: number): BoundaryError {
  return badCall(name, `at most ${most} argument${most === 1 ? "" : "s"}`, String(given));
}

function badCall(name: string, expected: string, found: string): BoundaryError {
  return new BoundaryError("boundary", { path: name, expected, found });
}
