import { describe, expect, test } from "vitest";
import { RuntimeError } from "../../lib/index.js";
import { compile, run, TIERS } from "./run.js";

const SETUP = "mut xs := {7, 8, 9}\nmut none: Array[Int32] := {}\nlet list := xs.to_list()\nlet _ := ";

describe.each(TIERS)("with jit %s", (jit) => {
  test.each([
    ["xs.insert(1, at := 5)", "index-out-of-range", /`insert`.*index 5.*length 3/],
    ["xs.insert(1, at := -4)", "index-out-of-range", /`insert`.*index -4/],
    ["xs.insert_all({}, at := 5)", "index-out-of-range", /`insert_all`.*index 5/],
    ["xs.remove_at(0)", "index-out-of-range", /`remove_at`.*index 0.*count from 1/],
    ["xs.remove_at(4)", "index-out-of-range", /`remove_at`.*index 4/],
    ["none.remove_at()", "index-out-of-range", /`remove_at`.*index -1.*length 0/],
    ["xs.remove_at(1, count := -2)", "invalid-argument", /`remove_at`.*-2/],
    ["xs.remove_item(7, max_count := -2)", "invalid-argument", /`remove_item`.*-2/],
    ["fill(-1, 0)", "invalid-argument", /`fill`.*-1/],
    ["xs.take(-2)", "invalid-argument", /`take`.*-2/],
    ["xs.drop(-2)", "invalid-argument", /`drop`.*-2/],
    ["list.take(-2)", "invalid-argument", /`take`.*-2/],
    ["list.drop(-2)", "invalid-argument", /`drop`.*-2/],
    ["xs.by(0)", "invalid-argument", /`by`.*given 0/],
    ["1.to(3).by(0)", "invalid-argument", /`by`.*given 0/],
    ["1.to(3).by(65_536).by(65_536)", "overflow", /`by`.*4294967296/],
    ["0.to(Int32.MAX).length", "overflow", /`length`.*2147483648/],
    ["none.heap_pop()", "invalid-argument", /`heap_pop`.*empty/],
    ["none.random()", "invalid-argument", /`random`.*empty/],
    ["none.sample(1)", "invalid-argument", /`sample`.*empty/],
    ["xs.sample(-3)", "invalid-argument", /`sample`.*-3/],
    ["xs.sample(1, weights := {1.0})", "invalid-argument", /`sample`.*\(3\).*given 1/],
    ["xs.sample(1, weights := {1, -0.5, 1})", "invalid-argument", /`sample`.*-0\.5/],
    ["xs.sample(1, weights := {1, 0.0 / 0.0, 1})", "invalid-argument", /`sample`.*NaN/],
    ["xs.sample(1, weights := {0, 0, 0})", "invalid-argument", /`sample`.*sum of 0/],
    ["xs.sample(1, weights := {1e308, 1e308, 0})", "invalid-argument", /`sample`.*sum of Infinity/],
    ["{Int32.MAX, 1}.sum()", "overflow", /Int32/],
    [`assert(false, "no stock")`, "assertion", /no stock/],
    [`fail("no stock")`, "failure", /no stock/],
  ])("%s fails with %s, at the script's line", (expression, code, message) => {
    const { error } = run(SETUP + expression, jit);
    expect(error).toMatchObject({ code, span: { line: 4 } });
    expect(error?.message).toMatch(message);
  });

  test.each([
    "map(x => risky(x))",
    "fold(0, (a, x) => a + risky(x))",
    "sorted(by := (x, y) => compare(risky(x), y))",
  ])("a fault inside %s keeps its trace", (call) => {
    const source = `fn risky: (x: Int32) => Int32
    1 / x
end fn
fn outer: () => Int32
    let _ := {0, 0}.${call}
    0
end fn
println(outer())`;
    const { error } = run(source, jit);
    if (!(error instanceof RuntimeError)) throw new Error("The script did not fail.");
    expect(error).toMatchObject({ code: "division-by-zero", span: { line: 2 } });
    expect([...new Set(error.trace.map((frame) => frame.span.line))]).toEqual([2, 5, 8]);
  });

  test("a Ref can be read after its run, but not written", () => {
    const script = compile("let cell := Ref(1)\n(() => cell.get(), () => cell.set(2))", jit);
    const [get, set] = script.run({}) as (() => unknown)[];
    expect(set).toThrow(expect.objectContaining({ code: "frozen-ref" }));
    expect(get()).toBe(1);
  });
});
