/** The one door: an engine compiles scripts against what its host has declared. */

import type { Diagnostic } from "../diagnostics/diagnostic.js";
import type { Descriptor, Fields, Infer, InferEach, InputFields, None } from "./declare/descriptor.js";
import type { ExportsAs, ResultAs, Results } from "./declare/result-types.js";
import { withWholeTuples } from "./declare/whole-tuples.js";
import type { CompileOptions, EngineOptions, EvaluateOptions, ExportTypes } from "./engine-options.js";
import { DEFAULT_SCRIPT_NAME, Environment, type Contract } from "./environment.js";
import { Evaluator } from "./evaluation.js";
import { Program } from "./program.js";
import { AvaError, CompileError, optionError } from "./run/errors.js";
import { withinStack } from "./run/stack.js";
import { CompiledScript, type Script } from "./script.js";
import { translate, translationOf, type Attempt } from "./translate.js";

/**
 * Compiles scripts. It is immutable, and its scripts share nothing but its declarations.
 * @public
 */
export interface Engine<Usual extends Results = "native"> {
  /** Checks a script and prepares it, without running anything. Throws a `CompileError` with all its mistakes. */
  compile<
    Inputs extends Fields = None,
    Output extends Descriptor = Descriptor,
    Exports extends ExportTypes = None,
    Chosen extends Results = never,
  >(
    source: string,
    options?: CompileOptions<Inputs, Output, Exports, Chosen>,
  ): Script<
    InputFields<Inputs>,
    ResultAs<Awaited<Infer<Output>>, Chosen, Usual>,
    ExportsAs<InferEach<Exports>, Chosen, Usual>
  >;
  /** All of a script's errors and warnings. It never throws for any source. */
  check(source: string, options?: CompileOptions): Diagnostic[];
  /** Runs a script's body on plain values, which it gets as `Json`. The compiled script is kept for the next call. */
  evaluate<Output extends Descriptor = Descriptor, Chosen extends Results = never>(
    source: string,
    options?: EvaluateOptions<Output, Chosen>,
  ): ResultAs<Awaited<Infer<Output>>, Chosen, Usual>;
  /** As `evaluate`, but waits where the script's effects do. */
  evaluateAsync<Output extends Descriptor = Descriptor, Chosen extends Results = never>(
    source: string,
    options?: EvaluateOptions<Output, Chosen>,
  ): Promise<ResultAs<Awaited<Infer<Output>>, Chosen, Usual>>;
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
export function createEngine<Usual extends Results = "native">(
  options: EngineOptions<Usual> = {},
): Engine<Usual> {
  const environment = new Environment(options);
  const evaluator = new Evaluator(environment, (source, options) => compile(environment, source, options));
  const engine: Engine<Usual> = {
    // The descriptors that give the script its TypeScript types are the ones that its values are checked against.
    compile: (source, options = {}) => compile(environment, source, options) as never,
    check: (source, options = {}) => check(environment, source, options),
    evaluate: (source, options) => evaluator.evaluate("run", source, options) as never,
    evaluateAsync: async (source, options) =>
      (await evaluator.evaluate("runAsync", source, options)) as never,
  };
  environments.set(engine, environment);
  return Object.freeze(engine);
}

const environments = new WeakMap<object, Environment>();

/** False for an engine of another copy of the package. */
export function isEngine(value: unknown): boolean {
  return environments.has(value as Engine);
}

/** For the tools, which check scripts against an engine's declarations. */
export function environmentOf(engine: Engine<Results>): Environment {
  const environment = environments.get(engine);
  if (!environment) throw optionError("Expected an engine made with `createEngine`.");
  return environment;
}

function compile(environment: Environment, source: string, options: CompileOptions): CompiledScript {
  return withinStack(
    () => {
      const { contract, attempt } = translateCompatibly(environment, source, options);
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
    () => translateCompatibly(environment, source, options).attempt.diagnostics,
    () => [outOfStack(options)],
  );
}

function translateCompatibly(
  environment: Environment,
  source: string,
  options: CompileOptions,
): { readonly contract: Contract; readonly attempt: Attempt } {
  const contract = environment.contractOf(source, options);
  const attempt = translate(environment.requestFor(contract));
  const others = attempt.translation ? undefined : withWholeTuples(options);
  try {
    const second = others && translateCompatibly(environment, source, others);
    if (second?.attempt.translation) return second;
  } catch (thrown) {
    // The twin's names clash with those of its original, if the engine has that too.
    if (!(thrown instanceof AvaError)) throw thrown;
  }
  return { contract, attempt };
}

function outOfStack({ name = DEFAULT_SCRIPT_NAME }: CompileOptions): Diagnostic {
  return {
    severity: "error",
    code: "too-deep",
    message: "The script nests too deeply for the stack that its host has left.",
    span: { file: name, start: 0, end: 0, line: 1, column: 1 },
  };
}
