import { describe, expect, test } from "vitest";
import { z } from "zod";
import { t } from "../../lib/index.js";
import { echo, runWith, thrownBy } from "./support.js";

describe("a Zod schema", () => {
  const Category = z.object({
    title: z.string(),
    get children() {
      return z.array(Category);
    },
  });
  const schema = z.object({
    id: z.int(),
    qty: z.int32(),
    big: z.bigint(),
    ratio: z.number(),
    at: z.date(),
    until: z.date().optional(),
    note: z.string().nullable(),
    state: z.enum(["open", "in-review"]).default("open"),
    tags: z.record(z.string(), z.boolean()),
    pair: z.tuple([z.string(), z.number()]),
    either: z.union([z.string(), z.number()]),
    payment: z.discriminatedUnion("type", [
      z.object({ type: z.literal("gift_card"), code: z.string() }),
      z.object({ type: z.literal("cash") }),
    ]),
    both: z.intersection(z.object({ a: z.string() }), z.object({ b: z.string() })),
    category: Category,
    extra: z.json(),
    anything: z.unknown(),
  });
  const Event = t.fromSchema("Event", schema);
  const event = schema.parse({
    id: 2 ** 40,
    qty: 3,
    big: 5n,
    ratio: 0.5,
    at: new Date(0),
    note: null,
    tags: { vip: true },
    pair: ["a", 1],
    either: 1,
    payment: { type: "gift_card", code: "X1" },
    both: { a: "a", b: "b" },
    category: { title: "top", children: [{ title: "leaf", children: [] }] },
    extra: { a: [null] },
    anything: [1],
  });

  test("comes back as Zod infers it", () => {
    expect(schema.parse(echo(Event, event))).toEqual(event);
    expect(echo(Event, { ...event, state: undefined })).toEqual(event);
  });

  test.each([
    ["x.id + 1", 2n ** 40n + 1n],
    ["x.qty * x.ratio", 1.5],
    ['x.state = "open" && x.until.is_none()', true],
    ['x.note ?? "none"', "none"],
    ['x.tags.get("vip")', true],
    ["x.category.children[1].title", "leaf"],
    ['match x.payment\n case GiftCard(code) => code\n case Cash => ""\nend match', "X1"],
  ])("lets a script write %s", (source, result) => {
    expect(runWith(source, Event, event)).toEqual(result);
  });

  test("checks values both ways", () => {
    expect(thrownBy(() => echo(Event, { ...event, state: "lost" })).message).toMatch(
      /^x\.state: expected "open" or "in-review"/,
    );
    expect(thrownBy(() => echo(Event, { ...event, payment: { type: "iou" } })).path).toBe("x.payment.type");
    expect(thrownBy(() => runWith('x with (state := "lost")', Event, event)).path).toBe("result.state");
    expect(thrownBy(() => runWith("x with (id := x.id * 100_000)", Event, event)).path).toBe("result.id");
  });

  test.each([
    [z.number().min(3), 3, 2.5, "a number from 3"],
    [z.number().positive().lt(1), 0.5, 1, "a number above 0 and below 1"],
    [z.int().max(9), 9, 10, "a whole number up to 9"],
    [z.int32().min(1), 1, 0, "a whole number from 1"],
    [z.string().min(1).max(2), "😀😀", "abc", "a string of at least 1 character and at most 2 characters"],
    [z.array(z.boolean()).min(2), [true, false], [true], "an array of at least 2 items"],
  ])("keeps its bounds: %#", (bounded, inside, outside, expected) => {
    const S = t.fromSchema("S", z.object({ a: bounded }));
    expect(echo(S, { a: inside })).toEqual({ a: inside });
    expect(thrownBy(() => echo(S, { a: outside }))).toMatchObject({ path: "x.a", expected });
  });

  test("takes a default that lies outside its bounds, as Zod does", () => {
    const lenient = z.object({ a: z.string().min(1).default("") });
    expect(echo(t.fromSchema("S", lenient), lenient.parse({}))).toEqual({ a: "" });
  });
});

describe("a plain JSON Schema", () => {
  test("may use references, type lists and older drafts", () => {
    const Tree = t.fromSchema("Tree", {
      type: "object",
      required: ["leaf", "point", "level"],
      properties: {
        leaf: { $ref: "#/definitions/leaf" },
        kids: { type: "array", items: { $ref: "#" } },
        point: { type: "array", items: [{ type: "number" }, { type: "string", nullable: true }] },
        level: { enum: [1, 2, null] },
      },
      definitions: { leaf: { properties: { n: { type: ["integer", "null"] } }, required: ["n"] } },
    });
    const child = { leaf: { n: null }, point: [1, null], level: null };
    const tree = { leaf: { n: 4 }, kids: [child], point: [0.5, "p"], level: 2 };
    expect(echo(Tree, tree)).toEqual(tree);
    expect(runWith("let leaf: TreeLeaf := x.leaf\nleaf.n", Tree, tree)).toBe(4n);
  });

  test.each([
    [{ properties: { a: { $ref: "#/constructor" } } }, "S.a has no Ava type: the reference"],
    [{ items: { type: "date" } }, "S[] has no Ava type"],
    [{ properties: { "a b": "string" } }, 'S["a b"] has no Ava type: the string "string" is not a schema'],
  ])("is refused with its path if no draft allows it: %j", (schema, message) => {
    expect(() => t.fromSchema("S", schema)).toThrow(message);
  });
});
