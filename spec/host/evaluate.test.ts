import { describe, expect, test, vi } from "vitest";
import { Environment } from "../../lib/host/environment.js";
import { createEngine, host, t } from "../../lib/index.js";
import { thrownBy, TIERS, usageOf } from "./support.js";

/** Notes the path of each field and item that is read. */
function watched<T>(value: T, path: string, touched: string[]): T {
  if (typeof value !== "object" || value === null) return value;
  const isArray = Array.isArray(value);
  return new Proxy(value, {
    get(target, key) {
      if (isArray && key === "length") return Reflect.get(target, key);
      const inner = isArray ? `${path}[${String(key)}]` : `${path}.${String(key)}`;
      touched.push(inner);
      return watched(Reflect.get(target, key), inner, touched);
    },
  });
}

const order = {
  total: 120,
  key: "b",
  rates: { a: 1, b: 2 },
  user: { country: "DE", name: "Ida" },
  items: [
    { sku: "tea", qty: 2 },
    { sku: "cup", qty: 1 },
  ],
};

class User {
  readonly first = "Ida";
  get full() {
    return `${this.first} Berg`;
  }
  greet() {}
}

const cycle: Record<string, unknown> = { n: 1 };
cycle.self = cycle;

describe.each(TIERS)("with jit %s", (jit) => {
  const engine = createEngine({ jit, functions: { same: host.fn([t.int32], t.int32, (n) => n) } });

  test.each([
    ['o.total > 100 && o.user.country = "DE" && o.total < 200', true, "total user user.country"],
    ["o.items.length", 2, "items"],
    ["o.items[-1].sku", "cup", "items items[1] items[1].sku"],
    ["(o.items[2].sku, o.items[-1].qty)", ["cup", 1], "items items[0] items[1] items[1].sku items[1].qty"],
    ["o.items.map(i => i.sku)", ["tea", "cup"], "items items[0] items[1] items[0].sku items[1].sku"],
    ["o.rates[o.key]", 2, "rates key rates.b"],
    ['("a" in o.rates, "z" in o.rates)', [true, false], "rates rates.a"],
    ['o.get("user")?.get("name")', "Ida", "user user.name"],
    ["(o.user.name, o.user)", ["Ida", order.user], "user user.name user.country"],
    ["o.user.keys().length", 2, "user user.country user.name"],
    ['mut u := o.user\nu.name := "Bo"\n(u.name, o.user.name)', ["Bo", "Ida"], "user user.country user.name"],
    [
      "match o.rates\n case Json.Object(all) => all.length\n case _ => 0\nend match",
      2,
      "rates rates.a rates.b",
    ],
    ["fn name: (u: Json) => String\n u.name\nend fn\nname(o.user)", "Ida", "user user.name"],
    [
      "(o.nothing.here, o.total.x, o.items[9], o.constructor, o.__proto__)",
      Array(5).fill(null),
      "total items",
    ],
    ["same(o.total) + o.rates[o.key]", "122", "total key rates rates.a rates.b"],
  ])("%s touches only what it reads, once", (source, result, paths) => {
    const script = engine.compile(source, { inputs: { o: t.json } });
    for (const run of [
      (o: object) => engine.evaluate(source, { inputs: { o } }),
      (o: object) => script.run({ o }),
    ]) {
      const touched: string[] = [];
      expect(run(watched(order, "", touched))).toEqual(result);
      expect(touched.sort()).toEqual(
        paths
          .split(" ")
          .map((path) => `.${path}`)
          .sort(),
      );
    }
    const usage = usageOf((options) => script.run({ o: order }, options));
    const other = createEngine({ jit: "off", functions: { same: host.fn([t.int32], t.int32, (n) => n) } });
    expect(
      usageOf((options) => other.compile(source, { inputs: { o: t.json } }).run({ o: order }, options)),
    ).toEqual(usage);
  });

  test("a wide object gives each field, once, whether it is stepped into or indexed", () => {
    const names = [..."abcdefghi"];
    const wide = Object.fromEntries(names.map((name, index) => [name, index + 0.5]));
    const twice = [...names, ...names];
    for (const source of [
      `{${twice.map((name) => `o.${name}`).join(", ")}}`,
      `{o[name] for name in {${twice.map((name) => `"${name}"`).join(", ")}}}`,
    ]) {
      const touched: string[] = [];
      const result = engine.evaluate(source, { inputs: { o: watched(wide, "", touched) } });
      expect(result).toEqual(twice.map((name) => wide[name]));
      expect(touched).toEqual(names.map((name) => `.${name}`));
    }
  });

  test.each([
    ["x", undefined, null],
    ['"Hello, $x"', "Ida", "Hello, Ida"],
    ['{"name": x}', "Ida", { name: "Ida" }],
    ["x", { a: undefined, b: [undefined] }, { b: [null] }],
    ["x.at", { at: new Date(0) }, "1970-01-01T00:00:00.000Z"],
    ["(x.a, x.b)", new Map<string, unknown>([["a", new Set([1])]]), [[1], null]],
    ["(x.full, x.greet)", new User(), ["Ida Berg", null]],
    ["x", new User(), { first: "Ida", full: "Ida Berg" }],
    ["(x.hidden, x)", Object.defineProperty({}, "hidden", { value: 1 }), [null, {}]],
    ["x.hidden", Object.defineProperty({}, "hidden", { value: 1 }), null],
    ["x.self.self.n", cycle, 1],
    ["x.n", { n: 2n ** 64n, f: () => 1, bad: NaN }, 2n ** 64n],
  ])("%s of a value that is not quite JSON: %#", (source, x, result) => {
    expect(engine.evaluate(source, { inputs: { x } })).toEqual(result);
  });

  test.each([
    ["x.a.b > 1", { a: { b: NaN } }, "x.a.b"],
    ["x.a[2] = 1", { a: [1, () => 1] }, "x.a[1]"],
    ["x.a.map(i => i.b.c)", { a: [{}, { b: { c: new Date(NaN) } }] }, "x.a[1].b.c"],
    ["x", { "a b": [new Map([[{}, 1]])] }, 'x["a b"][0]'],
    [
      "x[x.k]",
      Object.defineProperty({ k: "g" }, "g", { enumerable: true, get: () => JSON.parse("") as unknown }),
      "x.g",
    ],
    ["x", cycle, `x${".self".repeat(200)}`],
  ])("%s names the path of what is not JSON: %#", (source, x, path) => {
    expect(thrownBy(() => engine.evaluate(source, { inputs: { x } }))).toMatchObject({
      name: "BoundaryError",
      path,
    });
  });

  test("no later change is seen", async () => {
    const x = { key: "a", rates: { a: 1 } };
    const change = () => ++x.rates.a;
    const changing = createEngine({
      jit,
      functions: { now: host.fn([], t.int32, change), later: host.effect([], t.int32, async () => change()) },
    });
    expect(changing.evaluate("let n := now()\nx.rates[x.key]", { inputs: { x } })).toBe(1);
    expect(await changing.evaluateAsync("n <- later()\nx.rates[x.key]", { inputs: { x } })).toBe(2);
    const read = changing.evaluate("() => x.rates[x.key]", { inputs: { x } }) as () => unknown;
    expect([change(), read()]).toEqual([4, 3]);
  });

  test("a large part that is not read costs nothing", () => {
    const x = { n: 1, rows: Array<number>(1e5).fill(1) };
    const limits = { fuel: 200, memory: 20_000 };
    expect(engine.evaluate("x.n + x.rows.length + x.rows[-1]", { inputs: { x }, limits })).toBe("100002");
    expect(thrownBy(() => engine.evaluate("x", { inputs: { x }, limits })).code).toBe("fuel");
  });
});

test("`reads` lists the paths into Json, in a record too", () => {
  const inputs = { j: t.json, e: t.record("E", { id: t.int32, data: t.json }) };
  const script = createEngine().compile('(j.a.b = 1, j["c d"], j.list[1].n > 0, e.data.x = 1)', { inputs });
  expect(script.reads).toEqual(["j.a.b", 'j["c d"]', "j.list", "j.list[].n", "e.data.x"]);
});

test("inputs that are odd or unused do no harm, and a missing one is named", () => {
  const engine = createEngine();
  const odd = { "": 1, "a`b": 2, "a\nb": 3, if: 4, Json: 5, é: 6, "e\u0301": 7, total: 8, max: 9, min: 10 };
  const inputs = { ...odd, "first name": "Ida", ["__proto__"]: 11 };
  const source = "let total := 1\n(`first name`, __proto__, total, min(2, 3), max)";
  expect(engine.evaluate(source, { inputs })).toEqual(["Ida", 11, 1, 2, 9]);
  expect(engine.evaluate("café", { inputs: { "cafe\u0301": 1 } })).toBe(1);
  expect(() => engine.evaluate("totl", { inputs })).toThrow("Did you mean `total`?");
  expect(() => engine.evaluate("constructor", { inputs })).toThrow("constructor");
  expect(() => engine.evaluate("1", { inputs: new Map() })).toThrow("`inputs` must be an object");
  expect(() => engine.evaluate("1", { order: 1 } as never)).toThrow("Use inputs");
});

test("a script is compiled once for all that decides it, within the size of the cache", () => {
  const compiles = vi.spyOn(Environment.prototype, "contractOf");
  const count = (action: () => unknown) => (compiles.mockClear(), action(), compiles.mock.calls.length);
  const engine = createEngine({ cache: 3000, values: { n: host.value(t.int64, 7) } });
  expect(
    count(() => [1, 2].map((n) => expect(engine.evaluate("n", { inputs: { n, [`x${n}`]: 0 } })).toBe(n))),
  ).toBe(1);
  expect(engine.evaluate("n")).toBe(7n);
  expect(engine.evaluate("n", { results: "json" })).toBe(7);
  expect(engine.evaluate("n", { inputs: { n: 1 }, output: t.decimal })).toBe("1");
  expect(engine.evaluate("100 - 10%")).toBeCloseTo(99.9);
  expect(() => engine.evaluate("100 - 10%", { strict: true, name: "a.ava" })).toThrow("a.ava:1");
  expect(count(() => ["1", "2", "1", "2", "3", "2", "1"].map((source) => engine.evaluate(source)))).toBe(4);
  const forgetful = createEngine({ cache: false });
  expect(count(() => ["1", "1"].map((source) => forgetful.evaluate(source)))).toBe(2);
  compiles.mockRestore();
});
