/** Named parameters, defaults and dotted names, as scripts and the host's code meet them. */

import { describe, expect, test } from "vitest";
import { createEngine, host, t, type EngineOptions, type Fields } from "../../lib/index.js";
import { echo, thrownBy, TIERS, usageOf } from "./support.js";

const Box = t.record("Box", {
  sku: t.string,
  qty: t.default(t.int32, 1),
  tags: t.default(t.array(t.string), ["new"]),
});
const SHIP = { kilos: t.decimal, express: t.default(t.boolean, false), note: t.option(t.string) };
const told = (args: unknown) => JSON.stringify(args);

const declarations: EngineOptions = {
  types: [Box],
  values: { "geo.home": host.value(t.string, "DE"), "geo.eu.vat.rate": host.value(t.decimal, "0.19") },
  functions: {
    ship: host.fn(SHIP, t.string, told),
    post: host.effect(SHIP, t.string, ({ context }, args) => Promise.resolve(told([context, args])), {
      withRun: true,
    }),
    tenant: host.fn({}, t.string, ({ context }, args) => told([context, args]), { withRun: true }),
    listed: host.fn([t.int32, t.default(t.int32, 2)], t.string, (...args) => told(args)),
    apply: host.fn({ step: t.fn([t.int32], t.int32), to: t.default(t.int32, 5) }, t.int32, ({ step, to }) =>
      step(to),
    ),
    "geo.in_eu": host.fn({ country: t.string }, t.boolean, ({ country }) => country === "DE"),
    "geo.eu.size": host.effect({}, t.int32, () => 27),
    "map.in_eu": host.fn([t.string], t.boolean, () => false),
    "Date.launch": host.fn({}, t.date, () => "2024-02-29"),
    "tax.extra": host.fn({}, t.int32, () => 2),
  },
  modules: { "tax.ava": "export const base: Int32 := 40" },
};
const engines = TIERS.map((jit) => createEngine({ ...declarations, jit }));
const engine = createEngine(declarations);

test.each<[string, unknown]>([
  ["ship(2)", '{"kilos":"2","express":false}'],
  ['ship(2.50, true, "fragile")', '{"kilos":"2.50","express":true,"note":"fragile"}'],
  ['ship(note := "x", kilos := 1)', '{"kilos":"1","express":false,"note":"x"}'],
  ["2.5.ship(express := true)", '{"kilos":"2.5","express":true}'],
  ["{Decimal(2)}.map(ship)", ['{"kilos":"2","express":false}']],
  ["post(3)", '["acme",{"kilos":"3","express":false}]'],
  ["tenant()", '["acme",{}]'],
  ["(listed(1), listed(1, 3))", ["[1,2]", "[1,3]"]],
  ["apply(n => n * 2)", 10],
  ['Box("tea")', { sku: "tea", qty: 1, tags: ["new"] }],
  ['mut box := Box("a")\nbox.tags[1] := "old"\n(box.tags, Box("b").tags)', [["old"], ["new"]]],
  ['import ava.json.*\ndecode[Box]("{\\"sku\\": \\"a\\"}").to_option()?.qty', 1],
  ["geo.in_eu(geo.home)", true],
  ["geo.eu.vat.rate", "0.19"],
  ["geo.eu.size()", 27],
  ['{"DE", "US"}.filter(geo.in_eu)', ["DE"]],
  ['import geo.in_eu\n"DE".in_eu()', true],
  ["import geo.*\nin_eu(home)", true],
  ["import geo as g\ng.eu.vat.rate", "0.19"],
  ["import geo.eu\neu.vat.rate", "0.19"],
  ["import geo.eu.vat.rate\nrate", "0.19"],
  ['let geo := (home := "FR")\n(geo.home, `geo.home`)', ["FR", "DE"]],
  ['const geo: (home: String) := (home := "FR")\ngeo.home', "FR"],
  ["import tax\ntax.base + tax.extra()", 42],
  ["Date.launch() = Date.of(2024, 2, 29)", true],
])("%j gives the same in both tiers, for the same fuel", async (source, expected) => {
  const usages: unknown[] = [];
  for (const each of engines) {
    const options = { context: "acme", onFinish: (usage: unknown) => usages.push(usage) };
    expect(await each.compile(source).runAsync({}, options)).toEqual(expected);
  }
  expect(usages[0]).toEqual(usages[1]);
});

test("a call costs the same before and after its code is generated, and the same as with an array", () => {
  const script = engine.compile("ship(2)");
  const usages = Array.from({ length: 400 }, () => usageOf((options) => script.run({}, options)));
  const plain = createEngine({
    functions: {
      ship: host.fn([t.decimal, t.boolean, t.option(t.string)], t.string, (kilos, express) =>
        told({ kilos, express }),
      ),
    },
  }).compile("ship(2, false, None)");
  const usual = usageOf((options) => plain.run({}, options));
  expect(usages).toEqual(usages.map(() => usual));
});

test("an input wins over a namespace, and an input with a dot is still written in backticks", () => {
  const inputs = { geo: t.record({ home: t.string }), "geo.home": t.string };
  const script = engine.compile("(geo.home, `geo.home`)", { inputs });
  expect(script.run({ geo: { home: "FR" }, "geo.home": "IT" })).toEqual(["FR", "IT"]);
});

describe.each(TIERS)("at the boundary, with jit %s", (jit) => {
  test("a parameter's name is only ever an own property", () => {
    const parameters = {
      ["__proto__"]: t.record({ admin: t.boolean }),
      constructor: t.int32,
      'a"}); b': t.int32,
    };
    let seen: object = {};
    const functions = { f: host.fn(parameters, t.unit, (args) => (seen = args)) };
    createEngine({ jit, functions }).evaluate(
      'f(`__proto__` := (admin := true), constructor := 1, `a"}); b` := 2)',
    );
    expect(Object.getPrototypeOf(seen)).toBe(Object.prototype);
    expect(Object.entries(seen)).toEqual([
      ["__proto__", { admin: true }],
      ["constructor", 1],
      ['a"}); b', 2],
    ]);
  });

  test("a string that is not listed gets a warning, and then an error that names its parameter", () => {
    const functions = { send: host.fn({ by: t.default(t.literal("air", "sea"), "sea") }, t.unit, () => 0) };
    const script = createEngine({ jit, functions }).compile('send(by := "ari")');
    expect(script.warnings.map(({ hint }) => hint)).toEqual(['Did you mean "air"?']);
    expect(thrownBy(() => script.run())).toMatchObject({ code: "boundary", path: "send(by)" });
  });

  test("nobody can change a default", () => {
    const given = { sizes: [1] };
    const Sizes = t.default(t.record({ sizes: t.array(t.int32) }), given);
    const functions = { grow: host.fn({ box: Sizes }, t.int32, ({ box }) => box.sizes.push(0)) };
    const source = "mut own := box\nown.sizes[1] += 1\n(grow(), grow(), own.sizes)";
    const script = createEngine({ jit, functions }).compile(source, { inputs: { box: Sizes } });
    given.sizes.push(7);
    expect([script.run(), script.run()]).toEqual([
      [2, 2, [2]],
      [2, 2, [2]],
    ]);
  });

  test("an opaque default is the host's own reference, and an input's default is free", () => {
    const link = {};
    const inputs = { link: t.default(t.opaque("Link"), link), tags: t.default(t.array(t.string), ["a"]) };
    const script = createEngine({ jit }).compile("(link, tags)", { inputs });
    const [first, second] = [1, 2].map(() => usageOf((options) => script.run({}, options)));
    expect(first).toEqual(second);
    expect((script.run() as unknown[])[0]).toBe(link);
  });
});

test("a default fills in what the host leaves out, and nothing else", () => {
  expect(echo(Box, { sku: "a", qty: 0 })).toEqual({ sku: "a", qty: 0, tags: ["new"] });
  expect(echo(t.default(Box, { sku: "z" }), undefined)).toEqual({ sku: "z", qty: 1, tags: ["new"] });
  expect(echo(t.default(t.json, { a: [1] }), undefined)).toEqual({ a: [1] });
  expect(echo(t.default(t.set(t.int32), [1]), undefined)).toEqual(new Set([1]));
  expect(echo(t.default(t.option(t.int32), 3), null)).toBe(undefined);
  expect(thrownBy(() => echo(Box, { sku: "a", qty: null }))).toMatchObject({ path: "x.qty" });
});

test.each([
  ['geo.in_ue("DE")', "`geo` has no member `in_ue`.", "Did you mean `in_eu`?"],
  ['"DE".in_eu()', "String has no function `in_eu`.", "The host has `geo.in_eu`."],
  ["geo.eu.vta.rate", "`geo.eu` has no member `vta`.", "Did you mean `vat`?"],
  ["goe.home", "There is nothing named `goe` here.", "Did you mean `geo`?"],
  ["home", "There is nothing named `home` here.", "Write `geo.home`."],
  ["geo", "`geo` is a namespace, not a value.", "Name something in it: `geo.name`."],
  ["import geo.hoem\n1", "`geo` has nothing named `hoem`.", "Did you mean `home`?"],
  [
    'import geo.*\nimport map.*\nin_eu("DE")',
    "`in_eu` could mean several things here.",
    "Say which one you mean: `geo.in_eu` or `map.in_eu`.",
  ],
  [
    'let geo := 1\ngeo.in_eu("DE")',
    "Int32 has no function `in_eu`.",
    "The variable `geo` hides the host's `geo.in_eu`. To reach that, put its whole name in backticks.",
  ],
])("%j is explained", (source, message, hint) => {
  expect(engine.check(source).map((each) => [each.message, each.hint])).toEqual([[message, hint]]);
});

const one = host.fn([], t.int32, () => 1);
const taking = (parameters: unknown) =>
  createEngine({ functions: { f: host.fn(parameters as Fields, t.int32, () => 1) } });

test.each<[string, () => unknown]>([
  ["The default of `n` in `f` does not fit", () => taking({ n: t.default(t.int8, 300) })],
  ["The value of t.default does not fit", () => taking([t.record({ n: t.default(t.int8, 300) })])],
  [
    "The default of the input `n` does not fit",
    () => engine.check("1", { inputs: { n: t.default(t.decimal, "x") } }),
  ],
  ["An option of an option", () => t.option(t.default(t.option(t.int32), 1))],
  ['The parameter "n" of host.fn must be a descriptor', () => taking({ n: "int" })],
  ["but found one descriptor", () => taking(t.record({ n: t.int32 }))],
  ["but found a Map", () => taking(new Map())],
  ['write `["__proto__"]`', () => taking({ __proto__: t.int32 })],
  ['"2" cannot be the name of a parameter', () => taking({ a: t.int32, 2: t.int32 })],
  ["appears twice", () => taking({ "e\u0301": t.int32, "\u00e9": t.int32 })],
  ["The doc of host.fn must be a string", () => host.fn([], t.int32, () => 1, { doc: 1 as never })],
  ["The text of t.doc must be a string", () => t.doc(t.int32, undefined as never)],
  ["t.doc takes a descriptor", () => t.doc(undefined as never, "")],
  ['"geo..x" cannot be the name', () => createEngine({ functions: { "geo..x": one } })],
  ['"geo.if" cannot be the name', () => createEngine({ functions: { "geo.if": one } })],
  [
    '"geo" is the name of a value or a function',
    () => createEngine({ functions: { "geo.x": one, geo: one } }),
  ],
  ['"ava" is the name of the standard library', () => createEngine({ functions: { "ava.x": one } })],
])("a declaration is refused: %s", (message, declare) => {
  const error = thrownBy(declare);
  expect([error.code, error.message]).toEqual(["invalid-declaration", expect.stringContaining(message)]);
});
