import { expect, test } from "vitest";
import { createEngine, host, t, type Descriptor } from "../../lib/index.js";

const Address = t.record("Address", { city: t.string, zip: t.string });
const Item = t.record("Item", { sku: t.string, qty: t.int32 });
const Order = t.record("Order", {
  country: t.string,
  billing: Address,
  shipping: t.option(Address),
  items: t.array(Item),
});
const order = {
  country: "DE",
  billing: { city: "Bonn", zip: "1" },
  shipping: { city: "Kiel", zip: "2" },
  items: [{ sku: "tea", qty: 2 }],
};
const engine = createEngine({ functions: { label: host.fn([Address], t.string, (to) => to.zip + to.city) } });

/** Notes the path of each field that is read. */
function watched<T>(value: T, path: string, touched: string[]): T {
  if (Array.isArray(value)) return value.map((item: unknown) => watched(item, `${path}[]`, touched)) as T;
  if (typeof value !== "object" || value === null) return value;
  return new Proxy(value, {
    get(target, key) {
      const inner = path ? `${path}.${String(key)}` : String(key);
      touched.push(inner);
      return watched(Reflect.get(target, key), inner, touched);
    },
  });
}

const ZIP_OF = "fn zip_of: (a: Address) => String\n a.zip\nend fn\n";

test.each([
  ["1", [], 1],
  ["order.country + order.country", ["country"], "DEDE"],
  ["order.items.length", ["items"], 1],
  ["order.items.map(item => item.qty).sum()", ["items", "items[].qty"], 2],
  ['order.billing.city + (order.shipping?.zip ?? "")', ["billing.city", "shipping.zip"], "Bonn2"],
  ["order.shipping.is_some()", ["shipping"], true],
  [`${ZIP_OF}zip_of(order.billing)`, ["billing.zip"], "1"],
  [`${ZIP_OF}{order.billing}.map(zip_of)`, ["billing.zip"], ["1"]],
  ["let f := () => order.billing\nf().city", ["billing.city"], "Bonn"],
  ["label(order.billing)", ["billing.city", "billing.zip"], "1Bonn"],
  ["show(order.items)", ["items", "items[].sku", "items[].qty"], '{Item(sku := "tea", qty := 2)}'],
  ["order.billing", ["billing.city", "billing.zip"], order.billing],
  ['order.billing with (zip := "9")', ["billing.city", "billing.zip"], { city: "Bonn", zip: "9" }],
  [
    'mut at := order.billing\nmut seen := ""\nfor _ in 1.to(2)\n seen += at.city\n at := order.shipping ?? at\nend for\nseen',
    ["billing.city", "shipping.city"],
    "BonnKiel",
  ],
])("%s touches only what it reads, once", (source, fields, result) => {
  const script = engine.compile(source, { inputs: { order: Order, unused: t.int32 } });
  const touched: string[] = [];
  // Often enough for the conversion to become generated code.
  const first: string[] = [];
  for (let turn = 0; turn < 400; turn++)
    script.run(watched({ order, unused: 1 }, "", turn === 0 ? first : []));
  expect(script.run(watched({ order, unused: 1 }, "", touched))).toEqual(result);
  expect(script.reads).toEqual(fields.map((field) => `order.${field}`));
  expect(touched).toEqual([...new Set(first)]);
  expect(first).toEqual(touched);
  expect(touched).toEqual(expect.arrayContaining([...script.reads]));
  expect(touched.filter((path) => !script.reads.some((read) => read.startsWith(path)))).toEqual([]);
});

test("an export touches only what it reads", () => {
  const script = engine.compile("export fn city: (o: Order) => String\n o.billing.city\nend fn", {
    exports: { city: t.fn([Order], t.string) },
  });
  const touched: string[] = [];
  expect(script.exports.city(watched(order, "o", touched))).toBe("Bonn");
  expect(touched).toEqual(["o.billing", "o.billing.city"]);
});

test("a closure that leaves the run still has what it reads", () => {
  const later = engine.compile("() => order.billing", {
    inputs: { order: Order },
    output: t.fn([], Address),
  });
  expect(later.run({ order })()).toEqual(order.billing);
});

test("a record that is looked up in the host's table has all its fields", () => {
  const inputs = { order: Order, fees: t.table(Address, t.int32) };
  const script = engine.compile("fees.get(order.billing, 0)", { inputs });
  expect(script.run({ order, fees: new Map([[order.billing, 5]]) })).toBe(5);
});

test.each([
  "mut at := x\nmut sum := 0\nwhile true\n sum += at.n\n match at.next\n case Some(next) => at := next\n case None => break\n end match\nend while\nsum",
  "fn sum: (at: Link) => Int32\n match at.next\n case Some(next) => at.n + sum(next)\n case None => at.n\n end match\nend fn\nsum(x)",
])("a walk over a recursive type reads to any depth: %#", (source) => {
  const Link: Descriptor = t.record("Link", {
    n: t.int32,
    note: t.string,
    next: t.option(t.lazy(() => Link)),
  });
  let chain: unknown;
  for (let length = 0; length < 50; length++) chain = { n: 1, next: chain };
  const script = engine.compile(source, { inputs: { x: Link } });
  expect(script.run({ x: chain })).toBe(50);
  expect(script.reads).toContain("x.n");
});
