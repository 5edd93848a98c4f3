import { expect } from "vitest";
import { all } from "../../lib/extensions.js";
import { createEngine, RuntimeError, t } from "../../lib/index.js";

const engines = (["off", "always"] as const).map((jit) => createEngine({ extensions: all, jit }));

/** The script as a function of the texts `a` and `b`. Gives a fault's message. The tiers must agree, in cost too. */
export function scripted(source: string): (a?: string, b?: string) => unknown {
  const scripts = engines.map((engine) => engine.compile(source, { inputs: { a: t.string, b: t.string } }));
  return (a = "", b = "") => {
    const [interpreted, compiled] = scripts.map((script) => {
      let usage;
      try {
        return { result: script.run({ a, b }, { onFinish: (used) => (usage = used) }), usage };
      } catch (error) {
        if (!(error instanceof RuntimeError)) throw error;
        return { result: `${error.code}: ${error.message}`, usage };
      }
    });
    expect(compiled).toEqual(interpreted);
    return interpreted!.result;
  };
}

export function refusal(text: string): unknown {
  return expect.stringMatching(new RegExp(`^invalid-argument: .*${text}`));
}
