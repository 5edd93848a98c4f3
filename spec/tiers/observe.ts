/** Runs a script through the public API, and reports everything that the tiers must agree on. */

import { expect } from "vitest";
import { environmentOf } from "../../lib/host/engine.js";
import type { Tiering } from "../../lib/host/run/tiering.js";
import { createEngine, LimitError, RuntimeError, type RunLimits } from "../../lib/index.js";

export type Jit = Tiering;

export const TIERS = ["off", "always"] as const;

export const UNLIMITED = { fuel: Infinity, memory: Infinity, timeMs: Infinity };

/** Compiles once, and gives a function that runs the script under some limits. */
export function observer(source: string, jit: Jit, method: "run" | "runAsync" = "run") {
  // No option of a host's chooses the reference alone, or threaded code from the first call.
  const engine = createEngine();
  Object.assign(environmentOf(engine), { jit });
  const script = engine.compile(source);
  return async (limits: RunLimits = {}) => {
    let output = "";
    let usage = { fuel: 0, memory: 0 };
    let result: unknown;
    let error: { code: string; trace: string[] } | undefined;
    try {
      result = await script[method](
        {},
        { limits, print: (text) => (output += text), onFinish: (used) => (usage = used) },
      );
    } catch (thrown) {
      if (!(thrown instanceof RuntimeError || thrown instanceof LimitError)) throw thrown;
      error = { code: thrown.code, trace: thrown.trace.map(({ name, span }) => `${name}:${span.line}`) };
    }
    return { result, output, error, ...usage };
  };
}

/** What the interpreter observes, once generated code, threaded code and a change of tier are shown to agree with it. */
export async function agreed(source: string, limits: RunLimits = {}, method: "run" | "runAsync" = "run") {
  const reference = await observer(source, "reference", method)(limits);
  for (const jit of ["always", "auto", "threaded"] as const)
    expect(await observer(source, jit, method)(limits), jit).toEqual(reference);
  return reference;
}

export function lines(count: number, line: (index: number) => string): string {
  return Array.from({ length: count }, (_, index) => line(index)).join("\n");
}
