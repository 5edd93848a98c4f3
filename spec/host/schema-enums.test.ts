/** What scripts can read of a schema's enum, and the shape that a schema's types have as Json. */

import { expect, test } from "vitest";
import { z } from "zod";
import { createEngine, t, type Descriptor } from "../../lib/index.js";
import { TIERS } from "./support.js";

const shared = (state: string) => ({
  id: z.string(),
  state: z.enum([state]),
  by: z.object({ name: z.string() }),
});
const Event = t.fromSchema(
  "X",
  z.discriminatedUnion("type", [
    z.object({ type: z.literal("invoice.paid"), customer: z.string(), n: z.int(), ...shared("open") }),
    z.object({ type: z.literal("customer.deleted"), ...shared("gone"), n: z.string() }),
  ]),
);
const deleted = { type: "customer.deleted", id: "a", state: "gone", by: { name: "Ida" }, n: "1" };
const tagged = (...labels: (string | number | boolean | null)[]) =>
  t.fromSchema("X", z.discriminatedUnion("k", labels.map((k) => z.object({ k: z.literal(k) })) as never));

function run(source: string, x: Descriptor, value: unknown, output?: Descriptor) {
  const [first, second] = TIERS.map((jit) =>
    createEngine({ jit, strict: true }).compile(source, { inputs: { x }, output }).run({ x: value }),
  );
  expect(second).toStrictEqual(first);
  return first;
}

test.each([
  ['x.type = "invoice.paid"', false],
  ["x.id + x.by.name", "aIda"],
  ['x.state = "gone"', true],
  ['match x.type\ncase "invoice.paid" => 1\ncase "customer.deleted" => 2\nend match', 2],
  [
    "match x\ncase p: InvoicePaid => p.type\ncase d: CustomerDeleted => d.type\nend match",
    "customer.deleted",
  ],
  ['x with (id := "b")', { ...deleted, id: "b" }],
  ['mut y := x\ny.by.name := "Bo"\n(x.by.name, y)', ["Ida", { ...deleted, by: { name: "Bo" } }]],
])("%j", (source, expected) => {
  expect(run(source, Event, deleted)).toEqual(expected);
});

test.each([[[1, 2]], [[false, true]], [["a", 1.5]], [["a", null]]])("a discriminator among %j", (labels) => {
  expect(run("x.k", tagged(...labels), { k: labels[1] })).toBe(labels[1]);
});

test.each([
  ['x.type = "invoice.payed"', 'Did you mean "invoice.paid"?'],
  ["x.customer", "`case it: InvoicePaid => it.customer`"],
  ["x.typo", "`type`"],
  ['x with (type := "invoice.paid")', "cannot change"],
  ['mut y := x\ny.type := "invoice.paid"', "cannot change"],
  ["x.n", "not one that they share with one type"],
])("the hint for %j", (source, hint) => {
  expect(createEngine().check(source, { inputs: { x: Event } })[0]?.hint).toContain(hint);
});

const optional = { a: z.string().optional(), b: z.string().nullish(), c: z.string().nullish() };
const of = (schema: object) => t.fromSchema("X", schema);
const choice = (...oneOf: object[]) => of({ oneOf: oneOf.map((each) => ({ type: "object", ...each })) });
const DECLARED: [Descriptor, unknown][] = [
  [Event, deleted],
  [tagged("a", "b"), { k: "b" }],
  [tagged(1, true, null), { k: null }],
  [tagged(1, 2), { k: 2 }],
  [
    of(z.object({ ...optional, inner: z.array(z.object(optional)) })),
    { c: null, inner: [{ b: null }, { a: "" }] },
  ],
  [
    of(
      z.discriminatedUnion("k", [
        z.object({ k: z.literal("a"), tag: z.string() }),
        z.object({ k: z.literal("b") }),
      ]),
    ),
    { k: "a", tag: "B" },
  ],
];
const HIDDEN: [Descriptor, unknown][] = [
  [of(z.looseObject({ in: z.looseObject({ n: z.int() }) })), { in: { n: 1, more: [1] }, other: null }],
  [of(z.object({ n: z.int() }).catchall(z.object({ m: z.int() }))), { n: 1, k: { m: 2 } }],
  [of({ type: "array", prefixItems: [{ type: "string" }, { type: "string" }] }), ["a"]],
  [of({ type: "array", prefixItems: [{ type: "string" }, { type: "string" }] }), ["a", "b", 3]],
  [choice({ properties: { a: { type: "string" } } }, { properties: { b: { type: "string" } } }), { a: 1 }],
  [choice({ properties: { k: { const: "a" } } }, { properties: { k: { const: "b" } }, required: ["k"] }), {}],
];

test.each([...DECLARED, ...HIDDEN])("as Json, value %# has the shape of its schema", (type, value) => {
  expect(run("x", type, value, t.json)).toEqual(value);
  expect(JSON.parse(run("Json.encode(x)", type, value) as string)).toEqual(value);
});

test.each(DECLARED)("`decode` reads value %# back", (type, value) => {
  expect(run("Json.decode[X](Json.encode(x))", type, value)).toStrictEqual({ tag: "Right", value });
});

test("`decode` still reads a case by its name, and a script's own record still has its nulls", () => {
  expect(run(`Json.decode[X]('{"tag": "B"}')`, tagged("a", "b"), { k: "a" })).toEqual({
    tag: "Right",
    value: { k: "b" },
  });
  expect(run("Json.encode((a := x.a))", of(z.object(optional)), {})).toBe('{"a":null}');
});

test("a date among the extras is text in Json", () => {
  const json = run("x", of(z.looseObject({ n: z.int() })), { n: 1, at: new Date(0) }, t.json);
  expect(json).toEqual({ n: 1, at: "1970-01-01T00:00:00.000Z" });
});
