/** Explains the runs of scripts that the command compiles, on an engine whose `jit` is off. */

import { compileStandalone, type StandaloneScript } from "../../host/standalone.js";
import { Explainer } from "./explainer.js";
import { stepLines } from "./format.js";
import type { Recorder } from "./recorder.js";

const recorders = new WeakMap<StandaloneScript, Recorder>();

export const compileExplained: typeof compileStandalone = (engine, source, options) => {
  const explainer = new Explainer();
  const { observer, watch } = explainer;
  const compiled = compileStandalone(engine, source, options, undefined, { request: { observer }, watch });
  if (compiled.script) recorders.set(compiled.script, explainer.instrument());
  return compiled;
};

/** The steps since it was last asked. There are none unless `compileExplained` made the script. */
export function takeStepLines(script: StandaloneScript): string[] {
  return stepLines(recorders.get(script)?.finish().steps ?? []);
}
