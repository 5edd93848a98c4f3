import { describe, expect, test } from "vitest";
import { createEngine, t } from "../../lib/index.js";
import { regex } from "../../lib/regex.js";
import { complete } from "../../lib/tools.js";
import { at, engine, TAX } from "./support.js";

const offered = (marked: string) => complete(...at(marked)).items.map(({ insert }) => insert);
const ORDER = ["country", "`first name`", "type", "coupon", "items"];
const ITEM = ["sku", "price", "qty"];

describe("fields come first, however unfinished the code is", () => {
  test.each([
    ["order.‸", ORDER],
    ["order.co‸untry", ORDER],
    ["order\n    .‸", ORDER],
    ["if order.‸", ORDER],
    ["while order.‸", ORDER],
    ["match order.‸", ORDER],
    ["unknown(1, {order.‸", ORDER],
    ["let broken := in_eu(\nlet x := order.‸\nlet y := ]", ORDER],
    ["try\n    x <- println(order.‸", ORDER],
    ['"Hello, $order.‸', ORDER],
    ['"""\n    Hello, $(order.‸', ORDER],
    ["\uFEFFlet a := 1\r\nif a = 1 then\r\n    order.‸\r\n", ORDER],
    ["order.items[1].‸", ITEM],
    ["order.items.get(1)?.‸", ITEM],
    ["order.items.map(item => item.‸", ITEM],
    ["{item.‸ for item in order.items}", ITEM],
    ["fn f: (o: Order) => Int32\n    for item in o.items\n        if item.‸", ITEM],
    ["match order.items\n    case {first, ..rest} if first.‸", ITEM],
    ["println(later().‸\nfn later: () => Item\n    ???\nend fn", ITEM],
    ["(1, true).‸", ["_1", "_2"]],
  ])("%j", (marked, fields) => {
    const { items } = complete(...at(marked));
    expect(items.slice(0, fields.length).map(({ insert }) => insert)).toEqual(fields);
    expect(items[fields.length]?.kind).toBe("method");
  });
});

test.each([
  ["order with (‸", ORDER],
  ['order with (country := "NO", ‸ := 1)', ORDER],
  ["&Order.‸", ORDER],
  ["Kind.‸", ["Retail", "Trade"]],
  ["match order.type\n    case ‸", ["Retail", "Trade"]],
  ["import ‸", ["shop", "ava", "collections"]],
  ["import shop.‸", ["tax", "units"]],
  ["import shop.units.‸", ["dozen"]],
  ["import shop.tax.Band.‸", ["Low"]],
  ["import shop.tax\ntax.‸", ["rate", "Account", "masked", "Band", "Low"]],
  ["for item in order.items\n    end ‸", ["for"]],
  ["match order.type\n    ‸", ["case", "end match"]],
  [
    "instance Show[Item] as brief\n    fn show: (i: Item) => String\n        i.sku\n    end fn\nend instance\n1 using ‸",
    ["brief"],
  ],
  ["-- order.‸", []],
  ['"order.‸"', []],
  ["12‸", []],
  ["let ‸", []],
  ["fn f: (‸", []],
  ["unknown.‸", []],
])("%j offers exactly %j", (marked, expected) => {
  expect(offered(marked)).toEqual(expected);
});

test.each([
  ["order.type = ‸", ["Retail", "Trade", "order"]],
  ["let kind: Option[Kind] := ‸", ["Retail", "Trade", "Some", "None"]],
  ["let a := 1\nlet b := 2\n‸", ["b", "a", "order", "let"]],
  ['Item(sku := "tea", ‸', ["order", "price := ", "qty := ", "if"]],
  ['import shop.tax.*\nrate("NO", ‸)', ["order", "reduced := ", "if"]],
  ["given A\nfn f: (a: ‸", ["A", "Order"]],
  ["if true ‸", ["then"]],
])("%j starts with %j", (marked, expected) => {
  expect(offered(marked).slice(0, expected.length)).toEqual(expected);
});

test.each([
  ["‸", ["vat", "in_eu", "println", "Order", "record"], ["rate", "break", "∘"]],
  ["1 + ‸", ["vat", "match"], ["let", "record"]],
  ["fn f: (n: Int32) => Int32\n    ‸", ["n", "f", "vat", "end fn"], ["order", "record"]],
  ["for i in 1.to(3)\n    let inner := i\nend for\n‸\nlet later := 1", [], ["i", "inner", "later"]],
  ["while true\n    if true then\n        ‸", ["break", "else", "end if"], ["end while"]],
  ["order.country.‸", ["upper", "length", "in_eu", "show"], ["abs", "identity", "pure", "not"]],
  ["{1, 2}.‸", ["sum", "map", "sorted"], ["upper", "in_eu"]],
  ["order.items.get(1)?.sku.‸", ["upper", "is_some"], []],
  ["order.coupon.‸", ["is_some"], ["upper"]],
  ["order.items.‸", ["map"], ["sum"]],
  ["order.type.‸", ["Retail"], []],
  ["import shop.tax.Account\nfn f: (a: Account) => Int32\n    a.‸", ["id", "masked"], ["pin", "rate"]],
  ["import shop.tax.*\n‸", ["rate", "Band"], ["usual", "Low"]],
  ["import shop.tax.*\nlet band: Band := ‸", ["Low"], ["Secret"]],
  ["import shop.tax.rate as vat_of\n‸", ["vat_of"], ["rate"]],
  ["import ava.‸", ["json", "time"], ["regex", "println"]],
  ["let `two words` := 1\nlet `type` := 2\n‸", ["`two words`", "`type`"], []],
  ["let x: Array[‸", ["Item", "Int32"], ["order", "println", "Show", "if"]],
  ["order.items.map((item: ‸", ["Item"], ["order"]],
  ["given A :: ‸", ["Show"], ["Item"]],
])("%j offers %j, but not %j", (marked, present, absent) => {
  const inserts = offered(marked);
  expect(inserts).toEqual(expect.arrayContaining(present));
  expect(inserts.filter((insert) => absent.includes(insert))).toEqual([]);
});

test("an item has its type and its documentation, and replaces the whole word", () => {
  const { start, end, items } = complete(...at("import shop.tax.*\norder.country.ra‸nk + 1"));
  expect([start, end]).toEqual([32, 36]);
  expect(items.find(({ label }) => label === "rate")).toEqual({
    label: "rate",
    kind: "method",
    insert: "rate",
    detail: "(reduced: Boolean := false) => Decimal",
    documentation: "The rate of a country.",
  });
});

test("an unclosed backtick is replaced only as far as the cursor", () => {
  expect(complete(...at("order.`first n‸ + 1"))).toMatchObject({ start: 6, end: 14 });
});

test("the declared output decides which cases come first", () => {
  const kind = t.enum("Verdict", ["Accept", "Refuse"]);
  expect(complete(engine, "", 0, { output: kind }).items[0]?.label).toBe("Accept");
});

test("an extension's namespace is offered once the host has listed it", () => {
  const { items } = complete(createEngine({ extensions: [regex] }), "import ava.", 11);
  expect(items.map(({ label }) => label)).toContain("regex");
});

test("a module that is being edited sees its own private parts", () => {
  const source = TAX.replace('"#$account.id"', "account.");
  const { items } = complete(engine, source, source.indexOf("account.") + 8, { name: "tax.ava" });
  expect(items.slice(0, 2).map(({ label }) => label)).toEqual(["id", "pin"]);
});
