import { toStandardJsonSchema } from "@valibot/to-json-schema";
import { type } from "arktype";
import Type from "typebox";
import * as v from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { t } from "../../lib/index.js";
import { echo, runWith, thrownBy } from "./support.js";

const miniOrder = mini.object({
  plan: mini.enum(["free", "team"]),
  seats: mini.int().check(mini.gte(1)),
  note: mini.nullish(mini.string()),
  scores: mini.record(mini.string(), mini.number()),
  pair: mini.tuple([mini.string(), mini.number()]),
  meta: mini.catchall(mini.object({ id: mini.string() }), mini.number()),
  paid: mini.discriminatedUnion("ok", [
    mini.object({ ok: mini.literal(true), sum: mini.number() }),
    mini.object({ ok: mini.literal(false) }),
  ]),
});

const valibotOrder = v.object({
  plan: v.picklist(["free", "team"]),
  seats: v.pipe(v.number(), v.integer(), v.minValue(1)),
  note: v.nullish(v.string()),
  scores: v.record(v.string(), v.number()),
  pair: v.tuple([v.string(), v.number()]),
  meta: v.objectWithRest({ id: v.string() }, v.number()),
  paid: v.variant("ok", [
    v.object({ ok: v.literal(true), sum: v.number() }),
    v.object({ ok: v.literal(false) }),
  ]),
});

const ORDERS = {
  Zod: z.object({
    plan: z.enum(["free", "team"]),
    seats: z.int().min(1),
    note: z.string().nullish(),
    scores: z.record(z.string(), z.number()),
    pair: z.tuple([z.string(), z.number()]),
    meta: z.object({ id: z.string() }).catchall(z.number()),
    paid: z.discriminatedUnion("ok", [
      z.object({ ok: z.literal(true), sum: z.number() }),
      z.object({ ok: z.literal(false) }),
    ]),
  }),
  "zod/mini": miniOrder,
  "zod/mini, converted": mini.toJSONSchema(miniOrder),
  Valibot: valibotOrder,
  "Valibot, converted": toStandardJsonSchema(valibotOrder),
  ArkType: type({
    plan: "'free' | 'team'",
    seats: "number.integer >= 1",
    "note?": "string | null",
    scores: { "[string]": "number" },
    pair: ["string", "number"],
    meta: { id: "string", "[/^n/]": "number" },
    paid: type({ ok: "true", sum: "number" }).or({ ok: "false" }),
  }),
  TypeBox: Type.Object({
    plan: Type.Union([Type.Literal("free"), Type.Literal("team")]),
    seats: Type.Integer({ minimum: 1 }),
    note: Type.Optional(Type.Union([Type.String(), Type.Null()])),
    scores: Type.Record(Type.String(), Type.Number()),
    pair: Type.Tuple([Type.String(), Type.Number()]),
    meta: Type.Object({ id: Type.String() }, { additionalProperties: Type.Number() }),
    paid: Type.Union([
      Type.Object({ ok: Type.Literal(true), sum: Type.Number() }),
      Type.Object({ ok: Type.Literal(false) }),
    ]),
  }),
};

describe.each(Object.entries(ORDERS))("a schema of %s", (_, schema) => {
  const Order = t.fromSchema("Order", schema);
  const order = {
    plan: "team",
    seats: 2,
    scores: { a: 1 },
    pair: ["p", 3],
    meta: { id: "m", n: 4 },
    paid: { ok: true, sum: 5 },
  };

  test("is typed throughout", () => {
    const sum = "match x.paid\n case True(sum) => sum\n case False => 0\nend match";
    const source = `let sum := ${sum}\n(x.seats + 1, (x.note ?? x.plan) + x.meta.id, x.scores.get("a") + x.pair._2 + sum)`;
    expect(runWith(source, Order, order)).toEqual([3n, "teamm", 9]);
    expect(t.untypedParts(Order)).toEqual([]);
  });

  test("gives back what it mentions, and no more", () => {
    expect(echo(Order, { ...order, secret: 1 })).toStrictEqual(order);
    expect(echo(Order, { ...order, note: null })).toStrictEqual({ ...order, note: null });
  });

  test("checks values", () => {
    expect(thrownBy(() => echo(Order, { ...order, seats: 0 })).path).toBe("x.seats");
    expect(thrownBy(() => echo(Order, { ...order, plan: "gold" })).path).toBe("x.plan");
  });
});

test.each([
  z.object({ at: z.date(), id: z.bigint(), seen: z.map(z.string(), z.string()) }),
  mini.object({ at: mini.date(), id: mini.bigint(), seen: mini.map(mini.string(), mini.string()) }),
  v.object({ at: v.date(), id: v.bigint(), seen: v.map(v.string(), v.string()) }),
  type({ at: "Date", id: "bigint", seen: "Map" }),
])("dates and bigints are typed, and other values that JSON lacks pass through: %#", (schema) => {
  const [S, value] = [t.fromSchema("S", schema), { at: new Date(0), id: 1n, seen: new Map([["a", "b"]]) }];
  expect(echo(S, value)).toStrictEqual(value);
  expect(runWith("let at: Instant := x.at\nx.id + 1", S, value)).toBe(2n);
  expect(t.untypedParts(S).map(({ path }) => path)).toEqual(["S.seen"]);
});

test.each([
  (next: () => number) => z.object({ id: z.number().default(next) }),
  (next: () => number) => mini.object({ id: mini._default(mini.number(), next) }),
  (next: () => number) => v.object({ id: v.optional(v.number(), next) }),
])("a default that is a function is called for each value: %#", (schemaWith) => {
  let last = 0;
  const S = t.fromSchema(
    "S",
    schemaWith(() => ++last),
  );
  const before = last;
  expect([1, 2].map(() => runWith("x.id", S, {}))).toEqual([before + 1, before + 2]);
});

test("recursive schemas are named records", () => {
  const miniTree = mini.object({
    get kids() {
      return mini.array(miniTree);
    },
  });
  const valibotTree: v.GenericSchema = v.object({ kids: v.array(v.lazy(() => valibotTree)) });
  const typeBoxTree = Type.Cyclic({ Node: Type.Object({ kids: Type.Array(Type.Ref("Node")) }) }, "Node");
  for (const schema of [miniTree, valibotTree, typeBoxTree, type({ kids: "this[]" })]) {
    const tree = { kids: [{ kids: [{ kids: [] }] }] };
    expect(runWith("x.kids[1].kids[1].kids.length", t.fromSchema("Tree", schema), tree)).toBe(0);
  }
});

describe("with Zod", () => {
  test("one union that is used twice is one type, by both of its names", () => {
    const pay = z.discriminatedUnion("by", [
      z.object({ by: z.literal("cash") }),
      z.object({ by: z.literal("card") }),
    ]);
    const S = t.fromSchema("S", z.object({ first: pay, second: pay.describe("The refund").optional() }));
    const source =
      "let other: SSecond := SSecond.Card\n(Some(x.first) = x.second, x.first = Cash, x.first = other)";
    expect(runWith(source, S, { first: { by: "cash" }, second: { by: "cash" } })).toEqual([
      true,
      true,
      false,
    ]);
  });

  test.each([
    [z.tuple([z.string(), z.number().optional()]), ["a"]],
    [z.tuple([z.string()], z.number()), ["a", 1, 2]],
    [z.looseObject({ a: z.string() }), { a: "a", at: new Date(0), deep: { n: [1] } }],
    [z.union([z.object({ a: z.string() }), z.object({ b: z.string() })]), { b: "b" }],
    [z.union([z.email(), z.uuid(), z.undefined()]), undefined],
    [z.object({ a: z.never().optional(), b: z.string().transform(Number) }), { b: 1 }],
    [z.object({ a: z.json() }), { a: null }],
  ])("a valid value comes back equal: %#", (schema, value) => {
    expect(echo(t.fromSchema("S", schema), value)).toStrictEqual(value);
  });
});
