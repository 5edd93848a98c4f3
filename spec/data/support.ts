/** Runs a rule on both tiers, with a fixed clock and a few inputs. */

import { expect } from "vitest";
import { createEngine, t } from "../../lib/index.js";
import { all } from "../../lib/extensions.js";

const inputs = { created: t.instant, text: t.string, team: t.option(t.record("Team", { name: t.string })) };
const engines = (["off", "always"] as const).map((jit) =>
  createEngine({ extensions: all, jit, clock: () => new Date("2025-01-01T02:00:00Z") }),
);

export function check(source: string) {
  return engines[0]!.check(source, { inputs });
}

/** The rule's last line as it shows, or the code and message of its failure. The tiers must agree, in fuel too. */
export function shown(source: string, text = "ann@corp.example"): string {
  const [interpreted, compiled] = engines.map((engine) => {
    const script = engine.compile(source.replace(/.*$/, 'let result := $&\n"$$result"'), { inputs });
    let fuel;
    try {
      const values = { created: "2024-12-20T15:04:05.678Z", text, team: { name: "Red" } };
      return { result: script.run(values, { onFinish: (usage) => (fuel = usage.fuel) }), fuel };
    } catch (error) {
      const { code, message } = error as { code: string; message: string };
      return { result: `${code}: ${message}`, fuel };
    }
  });
  expect(compiled).toEqual(interpreted);
  return String(interpreted!.result);
}
