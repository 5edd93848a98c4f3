import { describe, expect, test } from "vitest";
import { run, TIERS } from "../library/run.js";

const COLLIDING = `
record Key (n: Int32)
instance HashCode[Key]
    fn hash_code: (key: Key) => Int32
        0
    end fn
end instance`;

describe.each(TIERS)("jit: %s", (jit) => {
  const fuel = (source: string, n: number) => {
    const outcome = run(`let n := ${n}\n${source}`, jit);
    expect(outcome.error).toBeUndefined();
    return outcome.fuel;
  };
  const growth = (source: string, n: number) => fuel(source, 10 * n) / fuel(source, n);
  const loop = (type: string, body: string) => `mut t: ${type} := {}\nfor i in 1.to(n)\n${body}\nend for`;

  test.each([
    ["Table[String, Int32]", 't.bump("w$(i % 100)")'],
    ["Table[(Int32, Int32), Int32]", "t.set((i, -i), i)"],
    ["Table[Int32, Int32]", "t.set(i, i)\nt.set(0, i)\nt.remove(0)"],
    ["Table[Float64, Int32]", "t.set(i * 0.5, i)\nt.remove((i - 5) * 0.5)"],
    ["Table[Int32, Array[Int32]]", "t.set(i % 3, t.get(i % 3, {}) ++ {i})"],
    ["Set[Int32]", "if !t.has(i) then t.add(i) end if"],
  ])("writing to a %s takes constant time", (type, body) => {
    expect(growth(loop(type, body), 1000)).toBeLessThan(12);
  });

  test("keys that collide are paid for", () => {
    expect(growth(`${loop("Set[Key]", "t.add(Key(i))")}${COLLIDING}`, 50)).toBeGreaterThan(50);
  });

  test("a long key is paid for", () => {
    const source =
      'let key := "x".repeat(n)\nlet t := {key: 1}\nfor i in 1.to(100)\nlet _ := t.get(key)\nend for';
    expect(growth(source, 400)).toBeGreaterThan(5);
    expect(growth(source, 10_000)).toBeGreaterThan(9);
  });

  test("a missing key is named", () => {
    expect(run('{"a": 1}.get("b")', jit).error?.message).toContain('no key "b"');
    expect(run("{(1, 2): 1}.get((2, 1))", jit).error?.message).toContain("no key (2, 1)");
  });
});
