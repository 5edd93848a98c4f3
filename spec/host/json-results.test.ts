import { describe, expect, test } from "vitest";
import { z } from "zod";
import { createEngine, host, t } from "../../lib/index.js";
import { echo, thrownBy, TIERS, usageOf } from "./support.js";

const BIG = "9007199254740993";

describe.each(TIERS)("with jit %s", (jit) => {
  const engine = createEngine({ jit, results: "json" });

  test.each([
    ['{"a": {1, 2}.to_set()}', '{"a":[1,2]}'],
    ['{"__proto__": 1, "toJSON": 2, "constructor": 3}', '{"__proto__":1,"toJSON":2,"constructor":3}'],
    ['{1: "a", -2: "b"}', '{"1":"a","-2":"b"}'],
    ['{(1, "a"): true}', String.raw`{"[1,\"a\"]":true}`],
    ['{Date.parse("2024-02-29"): 1}', '{"2024-02-29":1}'],
    [`let n: Int64 := ${BIG}\n(n, -n, n - 2, {n: 1})`, `["${BIG}","-${BIG}",9007199254740991,{"${BIG}":1}]`],
    ["let none: Option[Int32] := None\n(a := none, b := {none, Some(1)})", '{"a":null,"b":[null,1]}'],
    ["None", "null"],
    ["println(1)", "null"],
    ["let z := 0.0\n(z / z, 1 / z, -1 / z, -z)", '["NaN","Infinity","-Infinity",0]'],
    ["let price: Decimal := 4.50\nprice", '"4.50"'],
    ['Instant.parse("2030-01-31T12:00:00Z")', '"2030-01-31T12:00:00.000Z"'],
    [
      'enum E\n object A\n record B (t: Table[String, Int64])\nend enum\n{A, B({"n": 1})}',
      '[{"tag":"A"},{"tag":"B","t":{"n":1}}]',
    ],
    [`let j: Json := [${BIG}, 1e30, 0.5, null]\nj`, `["${BIG}",1e+30,0.5,null]`],
  ])("%s", (source, text) => {
    expect(engine.evaluate(source)).toEqual(JSON.parse(text));
    expect(JSON.stringify(engine.evaluate(source))).toBe(text);
  });

  test("exports, declared or not, with effects or without", async () => {
    const script = engine.compile(
      `export fn one: (n: Int64) => Table[String, Int64]\n {"n": n}\nend fn
       export fn two: (n: Int64) => Set[Int64]\n {n}.to_set()\nend fn
       export fn later: () => Task[Int64]\n do\n return 3\n end do\nend fn`,
      { exports: { one: t.fn([t.int64], t.table(t.string, t.int64)), later: t.fn([], t.io(t.int64)) } },
    );
    const results = [script.exports.one(1), script.call("two", [2]), await script.exports.later()];
    expect(results).toStrictEqual([{ n: 1 }, [2], 3]);
  });

  test("a schema's integer plus 1, and a value that passes through", () => {
    const Row = t.fromSchema(
      "Row",
      z.looseObject({ n: z.int(), a: z.string().nullish(), b: z.string().nullish(), plan: z.enum(["x"]) }),
    );
    const row = { n: 1, a: null, plan: "x", more: { id: BigInt(BIG) } } as const;
    const script = engine.compile("(row.n + 1, row)", { inputs: { row: Row } });
    expect(script.run({ row })).toStrictEqual([2, { ...row, more: { id: BIG } }]);
  });

  test("a schema's integer that no number holds is text, declared or not", () => {
    const Row = t.fromSchema("Row", {
      type: "object",
      properties: { n: { type: "integer" } },
      required: ["n"],
    });
    const next = (output?: typeof Row) =>
      engine
        .compile("row with (n := row.n + 1)", { inputs: { row: Row }, output })
        .run({ row: { n: 2 ** 53 } });
    expect(next()).toEqual({ n: BIG });
    expect(next(Row)).toEqual({ n: BIG });
  });

  test.each([
    ["(f := () => 1)", undefined, "result.f", /a function/],
    ["{0.0 / 0}", t.array(t.float64), "result[0]", /NaN/],
    ['let t: Table[Int32 | String, Int32] := {1: 1, "1": 2}\nt', undefined, "result", /both "1"/],
  ])("%s is refused", (source, output, path, found) => {
    expect(thrownBy(() => engine.evaluate(source, { output }))).toMatchObject({
      code: "boundary",
      path,
      found: expect.stringMatching(found) as unknown,
    });
  });
});

test("an opaque value is what its class makes of it, and a cycle in one ends", () => {
  const Thing = t.opaque("Thing");
  expect(echo(Thing, new URL("file:///a"), { results: "json" } as never)).toBe("file:///a");
  const cycle: unknown[] = [];
  cycle.push(cycle);
  expect(thrownBy(() => echo(Thing, cycle, { results: "json" } as never)).code).toBe("too-deep");
});

test("a script's option overrides the engine's, and a host function's arguments do not change", () => {
  const seen: unknown[] = [];
  const functions = { see: host.fn([t.int64], t.int64, (n) => (seen.push(n), n)) };
  expect(createEngine({ functions, results: "json" }).compile("see(1)", { results: "native" }).run()).toBe(
    1n,
  );
  expect(createEngine({ functions }).compile("see(2)", { results: "json" }).run()).toBe(2);
  expect(seen).toEqual([1n, 2n]);
  expect(() => createEngine({ results: "JSON" as never })).toThrow('`results` must be "native" or "json"');
});

test("it is charged, and the same on both tiers", () => {
  const usage = (jit: "off" | "always", results: "native" | "json") =>
    usageOf((options) => createEngine({ jit, results }).evaluate("{n: n for n in 1.to(100)}", options));
  expect(usage("always", "json")).toEqual(usage("off", "json"));
  expect(usage("off", "json").fuel).toBeGreaterThan(usage("off", "native").fuel + 100);
  expect(usage("off", "json").memory).toBeGreaterThan(usage("off", "native").memory + 800);
});
