import { describe, expect, test } from "vitest";
import { createEngine, t, type Descriptor } from "../../lib/index.js";
import { echo, runWith, thrownBy, TIERS, usageOf } from "./support.js";

const string = { type: "string" };
const number = { type: "number" };
const object = (properties: object, more: object = {}) => ({ type: "object", properties, ...more });
const all = (properties: object, more: object = {}) =>
  object(properties, { required: Object.keys(properties), ...more });
const tagged = (kind: unknown, properties: object = {}) => all({ kind: { const: kind }, ...properties });
const ref = (name: string) => ({ $ref: `#/$defs/${name}` });

/** A schema, valid values, and what a script makes of the first. */
const CASES: Record<string, [schema: object | boolean, values: unknown[], source: string, result: unknown]> =
  {
    "properties beside oneOf": [
      all({ id: string }, { oneOf: [all({ card: string }), all({ iban: string })] }),
      [
        { id: "1", card: "c" },
        { id: "2", iban: "i" },
        { id: "3", iban: "i", card: 5 },
      ],
      'x.id + (x.card ?? "") + (x.iban ?? "-")',
      "1c-",
    ],
    "allOf whose parts share a property": [
      { allOf: [all({ a: all({ b: string }) }), object({ a: all({ c: number }) }), { required: ["d"] }] },
      [{ a: { b: "b", c: 1 }, d: [null] }],
      "(x.a.b, x.a.c)",
      ["b", 1],
    ],
    "alternatives that overlap": [
      { anyOf: [all({ a: string }), all({ a: number, b: string }), object({ c: string })] },
      [{ a: 1, b: "b", c: "c" }, { a: "a", b: 2 }, { a: null }, {}],
      "x.b",
      "b",
    ],
    "properties beside a reference": [
      { ...ref("A"), properties: { b: number }, $defs: { A: all({ a: string }) } },
      [{ a: "a", b: 1 }],
      "(x.a, x.b)",
      ["a", 1],
    ],
    "alternatives of one primitive": [
      {
        anyOf: [
          { ...string, maxLength: 1 },
          { const: "all" },
          { type: "integer" },
          { ...number, minimum: 5 },
        ],
      },
      ["all", "a", 1, 5.5],
      "match x\n case s: String => s.length\n case n: Float64 => 0\nend match",
      3,
    ],
    "null alone": [all({ a: { type: "null" } }), [{ a: null }], "x.a.is_none()", true],
    patternProperties: [
      { type: "object", patternProperties: { "^\\p{L}": number, "^\\_": number } },
      [{ é: 1, _a: 2 }],
      'x.get("é") + 1',
      2,
    ],
    "Boolean tags": [
      { oneOf: [tagged(true, { value: number }), tagged(false, { error: string })] },
      [
        { kind: true, value: 1 },
        { kind: false, error: "e" },
      ],
      "match x\n case True(value) => value\n case False(_) => 0\nend match",
      1,
    ],
    "tags that are symbols, numbers or null": [
      { oneOf: ["<=", "<", "+", 1, -1, null].map((kind) => tagged(kind)) },
      [{ kind: "<=" }, { kind: -1 }, { kind: null }],
      "x = LessEqual && x != Less && x != Minus1",
      true,
    ],
    "optional tags": [
      { oneOf: [object({ kind: { const: "a" }, a: number }), object({ kind: { const: "b" }, b: number })] },
      [{ b: 1 }, { kind: "b" }, {}, { a: 1, b: 2 }, { a: "a", b: 2 }],
      "match x\n case A(_) => None\n case B(b) => b\nend match",
      1,
    ],
    "tags behind references, some of them shared": [
      {
        oneOf: [all({ kind: ref("A"), n: number }), tagged("a", { s: string }), tagged("b")],
        $defs: { A: { enum: ["a"] } },
      },
      [{ kind: "a", n: 1 }, { kind: "a", s: "s" }, { kind: "b" }],
      "match x\n case A(n, _) => n\n case B => None\nend match",
      1,
    ],
    "OpenAPI's discriminator and nullable": [
      {
        oneOf: [ref("Cat"), ref("Dog")],
        nullable: true,
        discriminator: { propertyName: "pet", mapping: { hound: "#/$defs/Dog" } },
        $defs: { Cat: all({ pet: string }), Dog: all({ pet: string, age: number }) },
      },
      [{ pet: "hound", age: 2 }, { pet: "Cat" }, null],
      "match x\n case Some(Hound(age)) => age\n case Some(Cat) | None => 0\nend match",
      2,
    ],
    "a choice of enums with different tags": [
      {
        anyOf: [
          { oneOf: [tagged("a"), tagged("b")] },
          { oneOf: [all({ op: { const: "c" } }), all({ op: { const: "d" } })] },
        ],
      },
      [{ op: "d" }, { kind: "a" }],
      "match x\n case A | B | C => 0\n case D => 1\nend match",
      1,
    ],
    "references by $id and by anchor": [
      all(
        { a: { $ref: "parts/leaf.json" }, b: { $ref: "#count" } },
        {
          $id: "https://example.com/root.json",
          $defs: {
            leaf: all({ n: ref("n") }, { $id: "parts/leaf.json", $defs: { n: number } }),
            n: { ...string, $anchor: "count" },
          },
        },
      ),
      [{ a: { n: 1 }, b: "b" }],
      "let leaf: SLeaf := x.a\n(leaf.n + 1, x.b.upper())",
      [2, "B"],
    ],
    "what draft 7 puts beside a reference": [
      { $schema: "http://json-schema.org/draft-07/schema#", ...ref("N"), minimum: 5, $defs: { N: number } },
      [1],
      "x + 1",
      2,
    ],
    "optional and open tuple items": [
      { type: "array", prefixItems: [string, { type: ["number", "null"] }], minItems: 1 },
      [["a"], ["a", null], ["a", 1, { more: true }]],
      "(x._1, x._2 ?? 7)",
      ["a", 7],
    ],
    "a tuple with a rest": [
      { type: "array", items: [string], additionalItems: number },
      [["a", 1, 2], []],
      "x.length",
      3,
    ],
    "conditions and negations": [
      all({ country: { ...string, not: { const: "" } } }, { if: tagged("a"), then: all({ zip: string }) }),
      [
        { country: "US", kind: "a", zip: "1" },
        { country: "NZ", kind: 2, zip: 1 },
      ],
      "x.zip",
      "1",
    ],
    "recursion through a union": [
      { anyOf: [number, all({ next: { $ref: "#" } })] },
      [{ next: { next: 1 } }, 2],
      "match x\n case n: Float64 => n\n case _: S => 0\nend match",
      0,
    ],
    "recursion with no record": [{ anyOf: [number, { items: { $ref: "#" } }] }, [[[1], 2]], "x", [[1], 2]],
    "a schema that is only itself": [{ $ref: "#" }, [1], "x", 1],
    "the schema true": [true, [[1]], "x", [1]],
    "a schema that is elsewhere": [
      { allOf: [{ $ref: "base.json" }, all({ a: string })] },
      [{ a: "a", inherited: 1 }],
      "x.a",
      "a",
    ],
    "an object that is only implied": [
      object({ a: { properties: { b: number } } }),
      [{ a: { b: 1 } }, { a: "text" }, { a: null }],
      "x.a?.b",
      1,
    ],
    "awkward names": [
      all(
        JSON.parse('{ "__proto__": true, "": true, "1000": true, "é": true, "e\\u0301": true }') as object,
        {
          additionalProperties: true,
        },
      ),
      [JSON.parse('{ "__proto__": 1, "": 2, "1000": 3, "é": 4, "e\\u0301": 5, "constructor": 6 }')],
      "x.`__proto__`",
      1,
    ],
    "integers beyond the safe ones": [
      { type: "array", items: { type: "integer" } },
      [[2 ** 60, 2 ** 63, -(2 ** 63)]],
      "x[1] + 1",
      2n ** 60n + 1n,
    ],
    "the default of a field that is not required": [
      object({ a: { ...number, default: 1 } }),
      [{}],
      "x.a",
      undefined,
    ],
  };

describe.each(Object.entries(CASES))("%s", (_, [schema, values, source, result]) => {
  test("come back equal, and can be used", () => {
    const type = t.fromSchema("S", schema);
    for (const value of values) expect(echo(type, value)).toStrictEqual(value);
    expect(runWith(source, type, values[0])).toStrictEqual(result);
  });
});

test.each([
  [{ ...ref("N"), minimum: 5, $defs: { N: number } }, 4, "x: expected a number from 5"],
  [{ anyOf: [{ ...number, maximum: 1 }, { const: 7 }] }, 4, "x: expected a number up to 1, or just 7"],
  [CASES["properties beside oneOf"]?.[0], { id: "1", card: 5 }, "x.card: expected a String"],
  [all({ a: { type: "null" } }), { a: 1 }, "x.a: expected null"],
  [object({ a: false }), { a: 1 }, "x.a: expected no value"],
  [all({ a: string }, { additionalProperties: number }), { a: "", b: "" }, "x.b: expected a Float64"],
  [CASES["optional and open tuple items"]?.[0], [], "x: expected an array of at least 1"],
  [CASES["recursion with no record"]?.[0], [["a"]], "x[0][0]: expected a Float64 (a number) or an array"],
])("an invalid value is refused: %#", (schema, value, message) => {
  expect(thrownBy(() => echo(t.fromSchema("S", schema as object), value)).message).toContain(message);
});

test.each([
  all({ a: string }),
  { anyOf: [all({ a: string }), all({ b: string })] },
  all({ a: string }, { oneOf: [{ type: "object" }, { required: ["b"] }] }),
  all({ a: string }, { patternProperties: { "^x-": true } }),
  { type: "object", patternProperties: { "^a": string } },
  { anyOf: [{ type: "array" }, { type: "object", patternProperties: { "^a": string } }] },
])("a field that the schema never mentions is dropped: %j", (schema) => {
  expect(echo(t.fromSchema("S", schema), { a: "a", secret: "s" })).toStrictEqual({ a: "a" });
});

test("the host can list the parts that are Json", () => {
  const either = { anyOf: [{ type: "array", items: string }, { additionalProperties: string }] };
  const type = t.fromSchema("S", all({ a: string, b: { items: {} }, c: { $ref: "c.json" }, "d d": either }));
  expect(t.untypedParts(type)).toEqual([
    { path: "S.b[]", reason: "it allows any value" },
    { path: "S.c", reason: 'it refers to "c.json", which is elsewhere' },
    { path: 'S["d d"]', reason: "it is an array or a table" },
  ]);
  expect(t.untypedParts(t.string)).toEqual([]);
});

test("a long chain of definitions, and choices that would multiply, take bounded work", () => {
  const link = (index: number) => [`d${index}`, object({ next: ref(`d${(index + 1) % 3000}`) })] as const;
  const chain = {
    ...ref("d0"),
    $defs: Object.fromEntries(Array.from({ length: 3000 }, (_, index) => link(index))),
  };
  expect(echo(t.fromSchema("S", chain), { next: { next: {} } })).toStrictEqual({ next: { next: {} } });

  let doubling: object = { ...number, minimum: 0 };
  for (let level = 1; level < 40; level++)
    doubling = {
      anyOf: [
        { allOf: [doubling], maximum: level },
        { allOf: [doubling], minimum: level },
      ],
    };
  const type = t.fromSchema("S", all({ a: doubling }));
  expect(t.untypedParts(type)).toEqual([{ path: "S.a", reason: "it combines too many schemas" }]);
  expect(echo(type, { a: 1 })).toEqual({ a: 1 });
});

describe.each(TIERS)("with jit %s, what a script cannot see", (jit) => {
  const nullish = { type: ["string", "null"] };
  const fields = { n: number, left: nullish, cleared: nullish };
  const open = { required: ["n"], additionalProperties: true };
  const pair = { type: "array", prefixItems: [number, number], minItems: 2 };
  const choice = { oneOf: [object({ ...fields, kind: { const: "a" } }, open), tagged("b")] };
  const Patch = t.fromSchema(
    "Patch",
    all({ part: object(fields, open), pair, choice }, { additionalProperties: true }),
  );
  const part = (n: number) => ({ n, cleared: null, more: [{ n: 1 }] });
  const patch = { part: part(1), pair: [1, 2, "tail"], choice: part(1), top: "t" };
  const run = (source: string, output?: Descriptor) =>
    createEngine({ jit })
      .compile(source, { inputs: { x: Patch }, ...(output && { output }) })
      .run({ x: patch });

  test.each([
    ["x with (part.n := 2)", { ...patch, part: part(2) }],
    ["let p := x.part\nx with (part := p with (n := 2))", { ...patch, part: part(2) }],
    ["mut y := x\ny.part.n += 1\ny.pair._1 := 5\ny", { ...patch, part: part(2), pair: [5, 2, "tail"] }],
    ["mut ps := {x.part, x.part}\nps[2].n := 2\nps", [part(1), part(2)]],
    ["{x.part}.map(p => p with (n := 2))", [part(2)]],
    [
      "match x.choice\n case a: A => x with (choice := a with (n := 2))\n case B => x\nend match",
      { ...patch, choice: part(2) },
    ],
    ["x with (part := x.part with (added := 1))", patch],
    ["x.part with (added := 1)", { ...part(1), added: 1 }],
    ["x.part with (left := None)", { ...part(1), left: null }],
    ["mut y := x\ny.choice := B\n{y}", [{ ...patch, choice: { kind: "b" } }]],
    [
      "mut ys := {x}\nys[1].part.n := 2\nys[1] := Patch(x.part, x.pair, x.choice)\nys[1]",
      { part: part(1), pair: patch.pair, choice: part(1) },
    ],
  ])("goes where its record goes: %s", (source, result) => {
    expect(run(source)).toStrictEqual(result);
  });

  test("stays out of sight", () => {
    expect(run("show(x.part)")).toBe("(n := 1, left := None, cleared := None)");
  });

  test("is paid for if it can go out, and is otherwise not touched", () => {
    const memory = (source: string, top: string) =>
      usageOf((options) =>
        createEngine({ jit })
          .compile(source, { inputs: { x: Patch } })
          .run({ x: { ...patch, top } }, options),
      ).memory;
    expect(memory("x", "t".repeat(10_000)) - memory("x", "")).toBeGreaterThanOrEqual(20_000);
    expect(memory("x.part.n", "t".repeat(10_000))).toBe(memory("x.part.n", ""));
  });
});
