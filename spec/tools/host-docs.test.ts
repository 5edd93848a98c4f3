/** What a host says of its declarations reaches hover, completion, signature help and messages. */

import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { createEngine, formatDiagnostic, host, t } from "../../lib/index.js";
import { complete, hover, signatureHelp } from "../../lib/tools.js";

const Address = t.record("Address", { town: t.option(t.doc(t.string, "The town.")) });
const Speed = t.doc(t.enum("Speed", [t.doc("Slow", "By sea."), "Fast"]), "How it travels.");
const Shape = t.enum("Shape", { Tube: t.doc({ length: t.doc(t.int32, "In cm.") }, "Rolled up."), Flat: {} });
const Order = t.doc(
  t.record("Order", {
    billing: t.doc(Address, "Where the bill goes."),
    shipping: t.doc(Address, "Where the goods go."),
    extra: t.record({ gift: t.doc(t.boolean, "Whether to wrap it.") }),
  }),
  "One purchase.",
);

const engine = createEngine({
  types: [t.doc(Shape, "A parcel's shape.")],
  classes: [host.typeClass("Weighed", (self) => ({ weigh: t.doc(t.fn([self], t.int32), "In grams.") }))],
  values: { "tax.vat": host.value(t.decimal, "0.19", { doc: "The usual rate." }) },
  functions: {
    ship: host.fn(
      {
        kilos: t.doc(t.decimal, "The gross weight"),
        speed: t.default(Speed, "Slow"),
        note: t.option(t.string),
      },
      t.decimal,
      () => 1,
      { doc: "The price\n  of a parcel.\n\nAsk sales for more." },
    ),
    "geo.in_eu": host.effect({ country: t.default(t.string, "DE") }, t.boolean, () => true, {
      doc: "Asks the register.",
    }),
    "geo.eu.size": host.fn([t.int32], t.int32, () => 27, { doc: "\u001b[2J<b>Members</b>" }),
  },
});
const options = { inputs: { order: Order, rush: t.default(t.doc(t.boolean, "Set by the desk."), false) } };
const at = (marked: string) => [engine, marked.replace("‸", ""), marked.indexOf("‸"), options] as const;
const SHIP = "ship(kilos: Decimal, speed: Speed := Slow, note: Option[String] := None) => Decimal";

test.each([
  ["ge‸o.in_eu()", undefined, undefined],
  ["geo.in_‸eu()", 'fn geo.in_eu: (country: String := "DE") => IO[String, Boolean]', "Asks the register."],
  [
    "import geo.in_‸eu",
    'fn geo.in_eu: (country: String := "DE") => IO[String, Boolean]',
    "Asks the register.",
  ],
  ["wei‸gh", expect.stringContaining("fn weigh"), "In grams."],
  ["tax.v‸at", "const tax.vat: Decimal", "The usual rate."],
  ["ship(kil‸os := 1)", "kilos: Decimal", "The gross weight"],
  ["ru‸sh", "rush: Boolean", "Set by the desk."],
  ["let rush := 1\nru‸sh", "rush: Int32", undefined],
  ["ord‸er", "order: Order", "One purchase."],
  ["order.bill‸ing", "billing: Address", "Where the bill goes."],
  ["order.ship‸ping", "shipping: Address", "Where the goods go."],
  ["order.billing.to‸wn", "town: Option[String]", "The town."],
  ["order.extra.gi‸ft", "gift: Boolean", "Whether to wrap it."],
  ["(order.extra with (card := 1)).gi‸ft", "gift: Boolean", "Whether to wrap it."],
  ["(order :: Ord‸er)", expect.stringContaining("record Order"), "One purchase."],
  ["Addr‸ess(None)", "record Address (town: Option[String])", undefined],
  ["Spe‸ed.Fast", "enum Speed", "How it travels."],
  ["Speed.Sl‸ow", "object Speed.Slow", "By sea."],
  ["Sha‸pe.Flat", "enum Shape", "A parcel's shape."],
  ["Tu‸be(1)", "record Shape.Tube (length: Int32)", "Rolled up."],
  ["Tube(len‸gth := 1)", "length: Int32", "In cm."],
])("hover at %j", (marked, declaration, documentation) => {
  const found = hover(...at(marked));
  expect([found?.declaration, found?.documentation]).toEqual([declaration, documentation]);
});

test.each([
  ["‸", "geo", "namespace", undefined],
  ["‸", "rush", "variable", "Set by the desk."],
  ["geo.‸", "in_eu", "function", "Asks the register."],
  ["geo.‸", "eu", "namespace", undefined],
  ["import ‸", "tax", "namespace", undefined],
  ["import tax.‸", "vat", "constant", "The usual rate."],
  ["order.‸", "billing", "field", "Where the bill goes."],
  ["order.extra.‸", "gift", "field", "Whether to wrap it."],
  ["ship(‸)", "kilos", "argument", "The gross weight"],
  ["ship(1, ‸)", "Slow", "case", "By sea."],
])("completion at %j offers %s", (marked, label, kind, documentation) => {
  const item = complete(...at(marked)).items.find((each) => each.label === label);
  expect([item?.kind, item?.documentation]).toEqual([kind, documentation]);
});

test("a namespace offers only its own members, and they are offered nowhere else", () => {
  const labels = (marked: string) => complete(...at(marked)).items.map(({ label }) => label);
  expect(labels("geo.‸")).toEqual(["in_eu", "eu"]);
  expect(labels("‸").filter((label) => label.includes("in_eu"))).toEqual([]);
});

test("signature help has the docs of the function and of each parameter", () => {
  const help = signatureHelp(...at("ship(note := None, ‸"));
  expect(help).toMatchObject({
    label: SHIP,
    activeParameter: 0,
    documentation: expect.stringContaining("sales") as string,
  });
  expect(help?.parameters.map(({ documentation }) => documentation)).toEqual([
    "The gross weight",
    "How it travels.",
    undefined,
  ]);
  expect(signatureHelp(...at("geo.in_eu(‸"))?.label).toMatch(/^geo\.in_eu\(country/);
});

const USAGE = `Its signature is \`${SHIP}\`. The price of a parcel.`;

test.each([
  ["ship()", "`ship` needs a value for `kilos`.", `${USAGE} \`kilos\`: The gross weight.`],
  [
    "ship(true)",
    "The argument `kilos` of `ship` must be Decimal, but this is a Boolean.",
    `${USAGE} \`kilos\`: The gross weight.`,
  ],
  [
    'ship(1, speed := "Fast")',
    "The argument `speed` of `ship` must be Speed, but this is a String.",
    `${USAGE} \`speed\`: How it travels.`,
  ],
  ["ship(kilo := 1)", "`ship` has no parameter `kilo`.", `Did you mean \`kilos\`? ${USAGE}`],
  ["ship(1, kilos := 1)", "The parameter `kilos` of `ship` is given twice.", USAGE],
  ["ship(1, Fast, None, 4)", "`ship` takes 3 arguments, but is given 4.", USAGE],
])("%j shows the signature and its docs", (source, message, hint) => {
  expect(engine.check(source)).toMatchObject([{ message, hint: expect.stringContaining(hint) as string }]);
});

test("a host's text cannot control a terminal", () => {
  const source = "geo.eu.size()";
  const [text] = engine.check(source).map((each) => formatDiagnostic(each, source));
  expect(text).toContain("`geo.eu.size(arg1: Int32) => Int32`. \\u{1B}[2J<b>Members</b>");
});

test.each<[string, object]>([
  [
    "Zod",
    z
      .object({
        a: z.string().describe("A"),
        b: z
          .object({ c: z.int().describe("C").nullable() })
          .optional()
          .describe("B"),
      })
      .describe("All"),
  ],
  [
    "zod/mini",
    mini
      .object({
        a: mini.string().check(mini.describe("A")),
        b: mini
          .optional(mini.object({ c: mini.nullable(mini.int().check(mini.describe("C"))) }))
          .check(mini.describe("B")),
      })
      .check(mini.describe("All")),
  ],
  [
    "Valibot",
    v.pipe(
      v.object({
        a: v.pipe(v.string(), v.description("A")),
        b: v.optional(v.pipe(v.object({ c: v.pipe(v.number(), v.description("C")) }), v.description("B"))),
      }),
      v.description("All"),
    ),
  ],
  [
    "JSON Schema",
    {
      description: "All",
      properties: { a: { type: "string", description: "A" }, b: { $ref: "#/$defs/b" } },
      $defs: {
        b: { description: "B", properties: { c: { allOf: [{ type: "integer", description: "C" }] } } },
      },
    },
  ],
])("the descriptions of %s document the input, its type and its fields", (_, schema) => {
  const inputs = { x: t.fromSchema("Whole", schema) };
  const docs = ["x", "let y: Whole", "x.a", "x.b", "x.b?.c"].map(
    (source) => hover(engine, source, source.length, { inputs })?.documentation,
  );
  expect(docs).toEqual(["All", "All", "A", "B", "C"]);
});

test("a schema's descriptions document the cases of its enum", () => {
  const paid = z.object({ kind: z.literal("paid") }).describe("Money came.");
  const inputs = {
    x: t.fromSchema("Event", z.discriminatedUnion("kind", [paid, z.object({ kind: z.literal("lost") })])),
  };
  expect(hover(engine, "x.Paid", 6, { inputs })?.documentation).toBe("Money came.");
});
