import { describe, expect, test } from "vitest";
import { createEngine, host, t } from "../../lib/index.js";

const reader = t.fn([], t.int32);

describe.each(["off", "always"] as const)("a closure that the host keeps, with jit %s", (jit) => {
  test("does not see a later write to an array that a function was only lent", () => {
    const kept = [];
    const engine = createEngine({
      jit,
      functions: { keep: host.fn([reader], t.unit, (read) => void kept.push(read)) },
    });
    engine.evaluate(`
      fn watch: (xs: Array[Int32]) => ()
          keep(() => xs[1])
      end fn
      mut xs := {0}
      xs[1] := 1
      watch(xs)
      xs[1] := 2
      keep(() => xs[1])
      xs[1] := 3`);
    expect(kept.map((read) => read())).toEqual([1, 2]);
  });

  test("does not see one either when the host's function came in as an input", () => {
    const kept = [];
    const script = createEngine({ jit }).compile(
      `mut xs := {0}
       xs[1] := 1
       keep(() => xs[1])
       xs[1] := 2`,
      { inputs: { keep: t.fn([reader], t.unit) } },
    );
    script.run({ keep: (read) => void kept.push(read) });
    expect(kept.map((read) => read())).toEqual([1]);
  });
});
