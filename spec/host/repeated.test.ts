/** A script that is run again and again: each run starts afresh, and nothing changes when it gets hot. */

import { describe, expect, test } from "vitest";
import { createEngine, host, t, type HostRun } from "../../lib/index.js";
import { regex } from "../../lib/regex.js";
import { thrownBy, TIERS, usageOf } from "./support.js";

describe.each(TIERS)("with jit %s", (jit) => {
  test("each run has the whole budget, and pays for all that it prepares", () => {
    const source = 'import ava.regex\nregex.matches("[a-z]+[0-9]+", text)';
    const compile = (limits = {}) =>
      createEngine({ jit, limits, extensions: [regex] }).compile(source, { inputs: { text: t.string } });
    const { fuel, memory } = usageOf((options) => compile().run({ text: "a1" }, options));
    const exact = compile({ fuel, memory });
    for (let turn = 0; turn < 3; turn++) expect(exact.run({ text: "a1" })).toBe(true);
    expect(thrownBy(() => exact.run({ text: "a1".padStart(40, "b") }))).toMatchObject({ name: "LimitError" });
    expect(exact.run({ text: "a1" })).toBe(true);
  });

  test("a Ref of one run is frozen in the next", () => {
    const source = "let count := Ref(0)\nkeep(() => count.set(1))";
    const kept: (() => void)[] = [];
    const keep = host.fn([t.fn([], t.unit)], t.unit, (bump) => {
      if (kept.push(bump) > 1) kept[0]?.();
    });
    const script = createEngine({ jit, functions: { keep } }).compile(source);
    script.run();
    expect(thrownBy(() => script.run())).toMatchObject({ cause: { code: "frozen-ref" } });
  });

  test("a host function that keeps its run cannot charge a later one", () => {
    let kept: HostRun | undefined;
    const work = host.fn([], t.int32, (run) => ((kept = run), 1), { withRun: true });
    const script = createEngine({ jit, functions: { work }, limits: { fuel: 120 } }).compile("work() + 1");
    expect(script.run()).toBe(2);
    expect(() => kept?.charge(1000)).toThrow("fuel");
    expect(script.run()).toBe(2);
  });

  test("a getter may run the script that is reading it", () => {
    const script = createEngine({ jit }).compile("a * 10 + b", {
      inputs: { a: t.int32, b: t.int32 },
      output: t.int32,
    });
    const inputs = {
      a: 1,
      get b() {
        return script.run({ a: 0, b: 2 });
      },
    };
    for (let turn = 0; turn < 3; turn++) expect(script.run(inputs)).toBe(12);
  });

  test("a callback that waits still draws on the run that started it, and on no later one", async () => {
    const burn = createEngine({ jit }).compile("sleep(1)\n{n for n in 1.to(100)}.length");
    const pending: Promise<unknown>[] = [];
    const start = host.fn([], t.unit, () => void pending.push(burn.runAsync()));
    const { fuel } = usageOf((options) =>
      createEngine({ jit }).evaluate("{n for n in 1.to(100)}.length", options),
    );
    const engine = createEngine({ jit, functions: { start }, limits: { fuel: Math.round(fuel * 1.5) } });
    const source = "if is_first then\n  start()\n  0\nelse\n  {n for n in 1.to(100)}.length\nend if";
    const script = engine.compile(source, { inputs: { is_first: t.boolean } });
    script.run({ is_first: true });
    expect(await Promise.all(pending)).toEqual([100]);
    expect(script.run({ is_first: false })).toBe(100);
  });
});

test("results and fuel stay the same as a rule and its host function get hot", () => {
  const Line = t.record("Line", { sku: t.string, qty: t.option(t.int32) });
  const double = host.fn([Line], Line, ({ sku, qty }) => ({ sku, qty: qty && 2 * qty }));
  const script = createEngine({ functions: { double } }).compile("lines.map(double)", {
    inputs: { lines: t.array(Line) },
  });
  const outcomes = new Set<string>();
  for (let turn = 0; turn < 400; turn++) {
    let result: unknown;
    const usage = usageOf(
      (options) => (result = script.run({ lines: [{ sku: "a", qty: 2 }, { sku: "b" }] }, options)),
    );
    outcomes.add(JSON.stringify([result, usage]));
    expect(result).toEqual([{ sku: "a", qty: 4 }, { sku: "b" }]);
  }
  expect(outcomes.size).toBe(1);
});
