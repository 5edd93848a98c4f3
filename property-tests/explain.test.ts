/** Explaining a run changes nothing that the host can see of it, whatever the limits. */

import fc from "fast-check";
import { expect, test } from "vitest";
import type { Script } from "../lib/index.js";
import { explain, explainAsync, type Explanation } from "../lib/tools.js";
import { accepted } from "./fuzz-compile.js";
import { observe, trials } from "./fuzz-tiers.js";

function resultOf({ result, error }: Explanation): unknown {
  if (error) throw error;
  return result;
}

function explained(script: Script): Script {
  const runs: Pick<Script, "run" | "runAsync"> = {
    run: (...args) => resultOf(explain(script, ...args)),
    runAsync: async (...args) => resultOf(await explainAsync(script, ...args)),
  };
  return runs as Script;
}

test("an explained run has the result, error, output, fuel and memory of an ordinary one", async () => {
  const property = fc.asyncProperty(trials(undefined, 2), async ({ program, squeezes }) => {
    const script = accepted(program)("off");
    const body = { waits: program.waits, exported: undefined };
    const full = await observe(script, {}, body);
    const needs = { ...full, depth: 8 };
    const squeezed = squeezes.map(({ limit, thousandths }) => ({
      [limit]: Math.ceil((needs[limit] * thousandths) / 1000),
    }));
    for (const limits of [{}, ...squeezed])
      expect(await observe(explained(script), limits, body)).toEqual(await observe(script, limits, body));
  });
  await fc.assert(property, { seed: 18, numRuns: 8 });
});
