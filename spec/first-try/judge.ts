/** Takes the first fix of a rule until none is left, as a newcomer would, and compares its result with what was meant. */

import { isDeepStrictEqual } from "node:util";
import { applyFix } from "../../lib/diagnostics/fix.js";
import { createEngine, t } from "../../lib/index.js";
import { regex } from "../../lib/regex.js";

const item = t.record("Item", { sku: t.string, price: t.decimal, qty: t.int32 });
const team = t.record("Team", { name: t.string, members: t.array(t.string) });

// prettier-ignore
const GIVEN = {
  country: [t.string, "DE"], name: [t.string, "Ann Lee"], email: [t.string, "ann@corp.example"],
  age: [t.int32, 30], qty: [t.int32, 3], done: [t.int32, 3], tasks: [t.int32, 4], "Net Income": [t.int32, 50],
  price: [t.decimal, "200.00"], rate: [t.decimal, "0.05"], weight: [t.float64, 2.5], cents: [t.int64, 1999],
  vip: [t.boolean, true], tags: [t.array(t.string), ["a", "b", "c"]], attrs: [t.table(t.string, t.string), { plan: "pro" }],
  coupon: [t.option(t.string), "SAVE"], nick: [t.option(t.string), null],
  score: [t.option(t.int32), null], best: [t.option(t.int32), 7], marks: [t.array(t.option(t.int32)), [3, null, 9]],
  created: [t.instant, "2024-12-20T00:00:00Z"], team: [t.option(team), { name: "Red", members: ["Bo", "Cyra", "Di"] }],
  items: [t.array(item), [{ sku: "tea", price: "1.50", qty: 2 }, { sku: "cup", price: "4", qty: 1 }]],
} as const;

const [inputs, values] = [0, 1].map((part) =>
  Object.fromEntries(Object.entries(GIVEN).map(([name, given]) => [name, given[part]])),
) as [never, never];

const engine = createEngine({ extensions: [regex], clock: () => new Date("2025-01-01T00:00:00Z") });

export const check = (source: string) => engine.check(source, { inputs });

const MAX_CLICKS = 8;

/** `told` has a message but no way there, `misled` is fixed to another result, and `silent` gives one unwarned. */
export function judge(written: string, meant: unknown): "works" | "told" | "misled" | "silent" {
  let source = written;
  for (let clicks = 0; clicks < MAX_CLICKS; clicks++) {
    const diagnostics = check(source);
    if (diagnostics.length === 0) return gives(source, meant) ? "works" : clicks === 0 ? "silent" : "misled";
    const fix = diagnostics.flatMap(({ fixes = [] }) => fixes)[0];
    if (fix) source = applyFix(source, fix);
  }
  return "told";
}

function gives(source: string, meant: unknown): boolean {
  const result = resultOf(source);
  if (typeof meant !== "number") return isDeepStrictEqual(result, meant);
  return result !== null && Math.abs(Number(result) - meant) < 1e-4;
}

/** As plain JSON. */
export function resultOf(source: string): unknown {
  const plain = (_: string, value: unknown) =>
    value instanceof Map ? Object.fromEntries(value) : typeof value === "bigint" ? Number(value) : value;
  return JSON.parse(JSON.stringify(engine.compile(source, { inputs }).run(values) ?? null, plain));
}
