/** Rules as a newcomer types them, over the inputs of a small shop. */

import { expect } from "vitest";
import { applyFix } from "../../lib/diagnostics/fix.js";
import { createEngine, formatDiagnostic, t } from "../../lib/index.js";
import { regex } from "../../lib/regex.js";

const inputs = {
  name: t.string,
  email: t.string,
  pattern: t.string,
  qty: t.int32,
  done: t.int32,
  tasks: t.int32,
  cents: t.int64,
  price: t.decimal,
  rate: t.decimal,
  weight: t.float64,
  vip: t.boolean,
  tags: t.array(t.string),
  coupon: t.option(t.string),
  nick: t.option(t.string),
  score: t.option(t.int32),
  best: t.option(t.int32),
  marks: t.array(t.option(t.int32)),
  attrs: t.table(t.string, t.string),
  team: t.option(t.record("Team", { name: t.string, size: t.int32, members: t.array(t.string) })),
};

const values = {
  name: "Ann Lee",
  email: "ann@corp.example",
  pattern: "@corp",
  qty: 3,
  done: 3,
  tasks: 4,
  cents: 1999,
  price: "200.00",
  rate: "0.05",
  weight: 2.5,
  vip: true,
  tags: ["a", "b", "c"],
  coupon: "SAVE",
  nick: null,
  score: null,
  best: 7,
  marks: [3, null, 9],
  attrs: { plan: "pro" },
  team: { name: "Red", size: 3, members: ["Bo", "Cyra", "Di"] },
};

const engines = (["off", "always"] as const).map((jit) => createEngine({ extensions: [regex], jit }));

export function check(source: string) {
  return engines[0]!.check(source, { inputs });
}

/** The result, which must be the same on both tiers, and cost the same. */
export function run(source: string): unknown {
  const [interpreted, compiled] = engines.map((engine) => {
    let fuel;
    const result = engine
      .compile(source, { inputs })
      .run(values, { onFinish: (usage) => (fuel = usage.fuel) });
    return { result, fuel };
  });
  expect(compiled).toStrictEqual(interpreted);
  return interpreted!.result;
}

export function expectQuiet(source: string): void {
  expect(check(source).map((found) => formatDiagnostic(found, source))).toEqual([]);
}

/** The script after the fix at `position` of its first diagnostic. */
export function fixed(source: string, position: 0 | -1): string {
  return applyFix(source, check(source)[0]!.fixes!.at(position)!);
}
