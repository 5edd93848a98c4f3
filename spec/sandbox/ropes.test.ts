import { describe, expect, test } from "vitest";
import { createEngine, host, t } from "../../lib/index.js";
import { TIERS } from "./workers/measure.js";

describe.each(TIERS)("with jit %s", (jit) => {
  const call_back = host.fn([t.fn([], t.unit)], t.unit, (callback) => callback());
  const engine = createEngine({ jit, functions: { call_back } });

  function memoryOf(source: string) {
    let memory = 0;
    engine.evaluate(source, { onFinish: (used) => (memory = used.memory) });
    return memory;
  }

  test("a string made by many appends pays for being read once, however often it is", () => {
    const reading = (count: number) =>
      memoryOf(
        `mut s := ""\nfor i in 1.to(20_000)\ns ++= "x"\nend for\nfor i in 1.to(${count})\nassert(s.has("x"))\nend for`,
      );
    expect([reading(1), reading(100)].map((memory) => memory - reading(0))).toEqual([10_000, 10_000]);
  });

  test("a rope that is made in a callback is paid for outside it", () => {
    const start =
      'let long := "x".repeat(1000)\nlet cell := Ref("")\ncall_back(() => cell.set(long ++ long))\n';
    expect(memoryOf(`${start}cell.get().has("y")`) - memoryOf(`${start}true`)).toBe(1000);
  });

  test("a loop that appends and reads the length still reaches 10,000 characters", () => {
    expect(engine.evaluate('mut s := ""\nwhile s.length < 10_000\ns ++= "x"\nend while\ns.length')).toBe(
      10_000,
    );
  });
});
