/** `Instant.now()` is fixed for one run, and for no longer. */

import { describe, expect, test } from "vitest";
import { createEngine, host, t } from "../../lib/index.js";

describe.each(["off", "always"] as const)("with the JIT %s", (jit) => {
  /** The clock gives 1, 2, 3 and so on. */
  function ticking() {
    const clock = { readings: 0 };
    const functions = {
      invoke: host.fn([t.fn([], t.int64)], t.int64, (f) => f()),
    };
    return { clock, engine: createEngine({ jit, functions, clock: () => ++clock.readings }) };
  }
  const NOW = "Instant.now().epoch_milliseconds";

  test.each([
    ["twice", `${NOW} + ${NOW}`],
    ["in a callback first", `invoke(() => ${NOW}) + ${NOW}`],
    ["in a constant", `const START: Instant := Instant.now()\nSTART.epoch_milliseconds + ${NOW}`],
    [
      "in a default inside constants",
      `record Stamp (at: Int64 := ${NOW})\nconst A: Stamp := Stamp()\nconst B: Array[Stamp] := {A}\nB[1].at + A.at`,
    ],
  ])("read %s", (_name, source) => {
    const script = ticking().engine.compile(source);
    const fuel: number[] = [];
    const results = [
      script.run(),
      script.run(),
      ...[1, 2].map(() => script.run({}, { onFinish: (used) => fuel.push(used.fuel) })),
    ];
    expect(results).toEqual([2n, 4n, 6n, 8n]);
    expect(fuel[0]).toBe(fuel[1]);
  });

  test("a run that does not ask reads no clock", () => {
    const { clock, engine } = ticking();
    engine.compile(`if 1 > 2 then ${NOW} else 0`).run();
    expect(clock.readings).toBe(0);
  });

  test("each call is a run, with a clock of its own if it is given one", () => {
    const script = ticking().engine.compile(`export fn at: () => Int64\n${NOW}\nend fn`);
    expect([script.call("at", []), script.call("at", []), script.call("at", [], { clock: () => 9 })]).toEqual(
      [1n, 2n, 9n],
    );
  });

  test("it stands still while a run waits, and the effect does not", async () => {
    const source = `import ava.time.now\nlet before := ${NOW}\nsleep(1)\nlater <- now()\n(before, later.epoch_milliseconds, ${NOW})`;
    expect(await ticking().engine.compile(source).runAsync()).toEqual([1n, 2n, 1n]);
  });
});
