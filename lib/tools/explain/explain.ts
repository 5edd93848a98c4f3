/** Why a script gave its result. A second copy of the script is compiled, whose code reports what it does. */

import { Program } from "../../host/program.js";
import { AvaError } from "../../host/run/errors.js";
import type { RunOptions } from "../../host/run/options.js";
import { withinStack } from "../../host/run/stack.js";
import { CompiledScript, type RunArguments, type Script } from "../../host/script.js";
import { translate, translationOf } from "../../host/translate.js";
import { Explainer } from "./explainer.js";
import type { Explanation } from "./explanation.js";
import type { Recorder } from "./recorder.js";

/**
 * Runs a script's body once, as `script.run` does and with the same fuel and memory, and tells the steps that led to its
 * result or its error. It throws only for a mistake in its own arguments.
 * @example
 * ```ts
 * console.log(formatExplanation(explain(rule, { order })));
 * ```
 * @public
 */
export function explain<Inputs, Output, Exports>(
  script: Script<Inputs, Output, Exports>,
  ...args: RunArguments<NoInfer<Inputs>>
): Explanation<Output> {
  const { twin, recorder } = instrumented(script);
  try {
    return succeeded(twin.run(...(args as [unknown, RunOptions?])) as Output, recorder);
  } catch (thrown) {
    return failed(thrown, recorder);
  }
}

/**
 * As `explain`, but waits where the script's effects do, as `script.runAsync` does.
 * @public
 */
export async function explainAsync<Inputs, Output, Exports>(
  script: Script<Inputs, Output, Exports>,
  ...args: RunArguments<NoInfer<Inputs>>
): Promise<Explanation<Output>> {
  const { twin, recorder } = instrumented(script);
  try {
    return succeeded((await twin.runAsync(...(args as [unknown, RunOptions?]))) as Output, recorder);
  } catch (thrown) {
    return failed(thrown, recorder);
  }
}

function instrumented(script: unknown): { twin: CompiledScript; recorder: Recorder } {
  const contract = CompiledScript.contractOf(script);
  const { environment } = contract;
  const { settings, cache, constantForms } = environment;
  return withinStack(() => {
    const explainer = new Explainer();
    const request = { ...environment.requestFor(contract), observer: explainer.observer };
    const translation = translationOf(translate(request, [], explainer.watch));
    const program = new Program(
      { settings, cache, constantForms, jit: "reference" },
      translation,
      contract.source,
    );
    const twin = new CompiledScript(program, contract, []);
    return { twin, recorder: explainer.instrument() };
  });
}

function succeeded<Output>(result: Output, recorder: Recorder): Explanation<Output> {
  return { result, ...recorder.finish() };
}

function failed(error: unknown, recorder: Recorder): Explanation<never> {
  if (!(error instanceof AvaError) || error.code === "invalid-option") throw error;
  return { error, steps: recorder.finish().steps };
}
