/** Where conversion needs the script's own code: the instances of keys, and the defaults of fields. */

import { describe, expect, test } from "vitest";
import { createEngine, host, t } from "../../lib/index.js";
import { thrownBy, TIERS } from "./support.js";

test("a table or set whose keys have no Eq and HashCode is refused when a script is compiled", () => {
  const Handle = t.opaque("Handle");
  const functions = { handles: host.fn([], t.set(Handle), () => new Set()) };
  const engine = createEngine({ functions });
  const refusal = {
    code: "invalid-declaration",
    message: expect.stringMatching(/^Handle cannot be the key/) as unknown,
  };
  const exports = { f: t.fn([t.set(Handle)], t.int32) };
  const source = "export fn f: (all: Set[Handle]) => Int32\n  1\nend fn";
  expect(thrownBy(() => engine.compile("1", { inputs: { x: t.table(Handle, t.int32) } }))).toMatchObject(
    refusal,
  );
  expect(thrownBy(() => engine.compile(source, { exports }))).toMatchObject(refusal);
  expect(thrownBy(() => engine.compile("handles()"))).toMatchObject(refusal);
  expect(engine.evaluate("1")).toBe(1);
});

describe.each(TIERS)("with jit %s", (jit) => {
  test("a field that the host leaves out takes its default", () => {
    const script = createEngine({ jit }).compile(`
record Pen (color: String, width: Int32 := 1 + 1, label: Option[String] := Some("pen"))
export fn same: (pen: Pen) => Pen
  pen
end fn`);
    expect(script.call("same", [{ color: "red" }])).toEqual({ color: "red", width: 2, label: "pen" });
    expect(script.call("same", [{ color: "red", width: 0, label: null }])).toEqual({
      color: "red",
      width: 0,
    });
    expect(thrownBy(() => script.call("same", [{ width: 3 }]))).toMatchObject({ path: "pen.color" });
  });

  test("a default may read the host's records, and may fail", () => {
    const script = createEngine({ jit }).compile(`
record Point (x: Int32, y: Int32)
record Query (at: Point, pick: Ref[(Point) => Int32] := Ref((point: Point) => point.y), scale: Int32 := ???)
export fn ask: (query: Query) => Int32
  query.pick.get()(query.at) * query.scale
end fn`);
    expect(script.call("ask", [{ at: { y: 7 }, scale: 2 }])).toBe(14);
    expect(thrownBy(() => script.call("ask", [{ at: { y: 7 } }]))).toMatchObject({ code: "hole" });
  });

  test("a function that the body returns takes defaults too", () => {
    const source = "record Pen (width: Int32 := 2)\n(pen: Pen) => pen.width";
    expect((createEngine({ jit }).evaluate(source) as (pen: object) => unknown)({})).toBe(2);
  });

  test("a constant table may use a host's instances", () => {
    const Code = t.record("Code", { text: t.string });
    const instances = [
      host.instance("Eq", Code, { eq: (a, b) => a.text.toLowerCase() === b.text.toLowerCase() }),
      host.instance("HashCode", Code, { hash_code: (code) => code.text.length }),
    ];
    const source = 'const RATES: Table[Code, Int32] := {Code("no"): 25}\nRATES.get(Code("NO"))';
    expect(createEngine({ jit, instances }).evaluate(source)).toBe(25);
  });
});
