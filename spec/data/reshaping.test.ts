/** A newcomer's first attempts at reshaping data: what they give, and what is said when they are wrong. */

import { describe, expect, test } from "vitest";
import { z } from "zod";
import { createEngine, t, type Descriptor } from "../../lib/index.js";

const x = { id: "a-b", amount: 1999, keys: ["id", "no"], key: "id", lines: [{ name: "pen", card: 1 }] };
const engines = (["off", "always"] as const).map((jit) => createEngine({ jit }));
const engine = engines[0]!;

function evaluate(source: string) {
  const [first, second] = engines.map((each) => {
    let fuel;
    const result = each.evaluate(source, {
      inputs: { x, n: 3 },
      strict: true,
      onFinish: (usage) => (fuel = usage.fuel),
    });
    return { result, fuel };
  });
  expect(second).toStrictEqual(first);
  return first!.result;
}

function firstDiagnostic(source: string, type: Descriptor = t.json) {
  return engine.check(source, { inputs: { x: type } })[0];
}

test.each([
  ['{"total": x.amount / 100}', { total: 19.99 }],
  ['{"a": n * 2, "b": 1}', { a: 6, b: 1 }],
  ['{"text": "$n"}', { text: "3" }],
  ['{"names": x.lines.map(l => l.name)}', { names: ["pen"] }],
  ['let total := x.amount / 100\n{"total": total}', { total: 19.99 }],
  ['mut sum := 0.0\nfor l in x.lines\nsum += l.card\nend for\n{"sum": sum}', { sum: 1 }],
  ['x.lines.map(l => {"line": l})', [{ line: x.lines[0] }]],
  ["{l.name: l.card * 2 for l in x.lines}", { pen: 2 }],
  ['let a: Table[String, Decimal] := {"a": x.amount * 1}\na', new Map([["a", "1999"]])],
  ['let a := x.amount * 1\n{"a": 1}', new Map([["a", 1]])],
  ['x.lines.map(l => l.without("card"))', [{ name: "pen" }]],
  ['x.without(["keys", "key", "lines", "no"])', { id: "a-b", amount: 1999 }],
  ['x.only("id")', { id: "a-b" }],
  ["x.only(x.keys)", { id: "a-b" }],
  ["x.only(x.key)", { id: "a-b" }],
  ["x.without(x.keys).id", null],
  ['x.id.without("-").upper()', "AB"],
  ["{1: 2, 3: 4}.without(1)", new Map([[3, 4]])],
  ["{1: 2, 3: 4}.only([1, 5])", new Map([[1, 2]])],
  ["{1: 2}.without([])", new Map([[1, 2]])],
])("%j", (source, expected) => {
  expect(evaluate(source)).toStrictEqual(expected);
});

test("a strict evaluation knows an input that only a string mentions", () => {
  const source = '"Hi ${x.id}"';
  expect(engine.evaluate(source, { inputs: { x } })).toBe("Hi ${x.id}");
  expect(() => evaluate(source)).toThrow("is shown as it is written");
  expect(() => createEngine({ strict: true }).evaluate(source, { inputs: { x } })).toThrow(
    "as it is written",
  );
  expect(engine.evaluate(source, { inputs: { y: 1 }, strict: true })).toBe("Hi ${x.id}");
});

test.each([
  'for l in x\nmut l := l\nl.remove("card")\nend for',
  "for i, l in x\nmut own := l.inner\nif own.a = 1 then own.a := own.a + 1 end if\nend for",
  'for l in x\nmut l := l\nfor key in ["a"]\nl.remove(key)\nend for\nend for',
])("a change to a loop's copy is lost: %j", (source) => {
  expect(firstDiagnostic(source)).toMatchObject({ severity: "warning", code: "lost-change" });
});

const Open = t.fromSchema("X", z.object({ id: z.string() }).catchall(z.number()));

test.each([
  ['for l in x\nl.remove("card")\nend for', t.json, "`xs.map(x => …)`"],
  ['x.map(l => l.remove("card"))', t.json, '`l.without("key")`'],
  ["x with (k := 1)", t.json, '`json ++ {"key": 1}`'],
  ["x.other", Open, '`(value :: Json)["key"]`'],
  ['x["other"]', Open, '`(value :: Json)["key"]`'],
])("the hint for %j", (source, type, hint) => {
  expect(firstDiagnostic(source, type)?.hint).toContain(hint);
});

describe("declaring", () => {
  test("a key that a schema only provides for is read through Json", () => {
    const script = engine.compile('(x :: Json)["k"]', { inputs: { x: Open as Descriptor } });
    expect(script.run({ x: { id: "a", k: 2 } })).toBe(2);
  });

  test("fields without their `z.object` are listed as untyped, with the cause", () => {
    expect(t.untypedParts(t.fromSchema("X", { id: z.string() }))).toEqual([
      { path: "X", reason: expect.stringContaining("z.object") },
    ]);
  });

  test("what has a default may be left out, in TypeScript too", () => {
    const inner = z.array(z.object({ b: z.int32().default(1) }));
    const type = t.fromSchema("X", z.object({ a: z.string().default("d"), inner }));
    const script = engine.compile("(x.a, x.inner[1].b)", { inputs: { x: type } });
    expect(script.run({ x: { inner: [{}] } })).toEqual(["d", 1]);
    // @ts-expect-error `inner` has no default.
    expect(() => script.run({ x: {} })).toThrow("x.inner");
  });

  test("a large sample leaves room to grow", () => {
    const script = engine.compile("x.at * 1000 > 0", {
      inputs: { x: t.fromSample("X", { at: 1_700_000_000 }) },
    });
    expect(script.run({ x: { at: 3_000_000_000 } })).toBe(true);
  });
});
