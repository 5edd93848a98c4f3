/** Runs a script through the public API, and reports all that a test may want to compare. */

import { all } from "../../lib/extensions.js";
import { AvaError, CompileError, createEngine, formatDiagnostic } from "../../lib/index.js";

export const TIERS = ["off", "always"] as const;

export function run(source: string, jit: (typeof TIERS)[number], limits = {}) {
  let output = "";
  let used = { fuel: 0, memory: 0 };
  let error: AvaError | undefined;
  const script = compile(source, jit);
  try {
    script.run(
      {},
      { limits, seed: 1, print: (text) => (output += text), onFinish: (totals) => (used = totals) },
    );
  } catch (thrown) {
    if (!(thrown instanceof AvaError)) throw thrown;
    error = thrown;
  }
  return { lines: output.split("\n").slice(0, -1), error, ...used };
}

/** Fails with the diagnostics drawn on the source, since most of these scripts are generated. */
export function compile(source: string, jit: (typeof TIERS)[number], inputs = {}) {
  try {
    return createEngine({ jit, extensions: all }).compile(source, { inputs });
  } catch (thrown) {
    if (!(thrown instanceof CompileError)) throw thrown;
    const drawn = thrown.diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, source));
    throw new Error(drawn.join("\n"), { cause: thrown });
  }
}
