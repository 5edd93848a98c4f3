/** The one door: an engine compiles scripts against what its host has declared. */

import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Descriptor, Fields, Infer, InferEach, InputFields, None } from "./declare/descriptor.js";
import type { CompileOptions, EngineOptions, ExportTypes } from "./engine-options.js";
import { DEFAULT_SCRIPT_NAME, Environment } from "./environment.js";
import { Program } from "./program.js";
import { CompileError, optionError } from "./run/errors.js";
import type { RunOptions } from "./run/options.js";
import { withinStack } from "./run/stack.js";
import { CompiledScript, type Script } from "./script.js";
import { translate, translationOf } from "./translate.js";

/**
 * Compiles scripts. It is immutable, and its scripts share nothing but its declarations.
 * @public
 */
export interface Engine {
  /** Checks a script and prepares it, without running anything. Throws a `CompileError` with all its mistakes. */
  compile<
    Inputs extends Fields = None,
    Output extends Descriptor = Descriptor,
    Exports extends ExportTypes = None,
  >(
    source: string,
    options?: CompileOptions<Inputs, Output, Exports>,
  ): Script<InputFields<Inputs>, Awaited<Infer<Output>>, InferEach<Exports>>;
  /** All of a script's errors and warnings. It never throws for any source. */
  check(source: string, options?: CompileOptions): Diagnostic[];
  /** Compiles a script and runs its body. */
  evaluate(source: string, options?: RunOptions): unknown;
}

/**
 * Makes an engine. Throws an `AvaError` for a mistake in a declaration or an option.
 * @example
 * ```ts
 * const rule = createEngine().compile("total > 100", { inputs: { total: t.int32 }, output: t.boolean });
 * rule.run({ total: 120 }); // true
 * ```
 * @public
 */
export function createEngine(options: EngineOptions = {}): Engine {
  const environment = new Environment(options);
  const engine: Engine = {
    // The descriptors that give the script its TypeScript types are the ones that its values are checked against.
    compile: (source, options = {}) => compile(environment, source, options) as never,
    check: (source, options = {}) => check(environment, source, options),
    evaluate: (source, options) => compile(environment, source, {}).run(undefined, options),
  };
  environments.set(engine, environment);
  return Object.freeze(engine);
}

const environments = new WeakMap<Engine, Environment>();

/** For the tools, which check scripts against an engine's declarations. */
export function environmentOf(engine: Engine): Environment {
  const environment = environments.get(engine);
  if (!environment) throw optionError("Expected an engine made with `createEngine`.");
  return environment;
}

function compile(environment: Environment, source: string, options: CompileOptions): CompiledScript {
  return withinStack(
    () => {
      const contract = environment.contractOf(source, options);
      const attempt = translate(environment.requestFor(contract));
      const program = new Program(environment, translationOf(attempt), contract.source);
      return new CompiledScript(program, contract, attempt.diagnostics);
    },
    () => {
      throw new CompileError([outOfStack(options)]);
    },
  );
}

function check(environment: Environment, source: string, options: CompileOptions): Diagnostic[] {
  return withinStack(
    () => translate(environment.requestFor(environment.contractOf(source, options))).diagnostics,
    () => [outOfStack(options)],
  );
}

function outOfStack({ name = DEFAULT_SCRIPT_NAME }: CompileOptions): Diagnostic {
  return {
    severity: "error",
    code: "too-deep",
    message: "The script nests too deeply for the stack that its host has left.",
    span: { file: name, start: 0, end: 0, line: 1, column: 1 },
  };
}
