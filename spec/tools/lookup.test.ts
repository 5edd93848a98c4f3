import { describe, expect, test } from "vitest";
import { STANDARD_TYPES } from "../../lib/model/standard-types.js";
import { findDefinition, hover, signatureHelp } from "../../lib/tools.js";
import { at, TAX } from "./support.js";

describe("hover", () => {
  test.each([
    ["ord‸er.country", "order: Order"],
    ["order.cou‸pon", "coupon: Option[String]"],
    ["order.`first‸ name`", "`first name`: String"],
    ["‸vat", "const vat: Decimal"],
    ["in_eu‸(", "fn in_eu: (arg1: String) => Boolean"],
    ["mut to‸tal := 1.5", "mut total: Float64"],
    ['mut na‸mes := {}\nnames.insert("a")', "mut names: Array[String]"],
    ["order.items.map(it‸em => item.qty)", "item: Item"],
    ["if order.items.any(item => item.pr‸ice >", "price: Decimal"],
    ["order.items.m‸ap(", "given A, B\nfn map: (xs: Array[A])(f: (A) => B) => Array[B]"],
    ['"$order.cou‸ntry"', "country: String"],
    ["let item: It‸em := ???", "record Item (sku: String, price: Decimal, qty: Int32)"],
    ["Item(q‸ty := 1", "qty: Int32"],
    ["order with (cou‸ntry := 1)", "country: String"],
    ["match order.type\n    case Ret‸ail", "object Kind.Retail"],
    ["record Point (‸x: Int32)", "x: Int32"],
    ["type Di‸git := Int32 in 0..9", "type Digit := Int32 in 0..9"],
    [
      "infix <+>: (a: Int32, b: Int32) => Int32\n    a\nend infix\n1 <‸+> 2",
      "infix <+>: (a: Int32, b: Int32) => Int32",
    ],
    ["import shop.tax.Acc‸ount", "record Account (id: Int32, …)"],
    ["import shop.tax.*\nfn f: (a: Account) => Int32\n    a.p‸in\nend fn", undefined],
    ["import shop.tax.*\nus‸ual()", undefined],
    ["-- ord‸er", undefined],
    ['"ord‸er"', undefined],
    ["unkn‸own", undefined],
    ["vat + ‸ 1", undefined],
  ])("%j shows %j", (marked, declaration) => {
    expect(hover(...at(marked))?.declaration).toBe(declaration);
  });

  test("has the range of the name, and the doc comment", () => {
    expect(hover(...at("import shop.tax\ntax.ra‸te("))).toEqual({
      start: 20,
      end: 24,
      declaration: "fn rate: (country: String, reduced: Boolean := false) => Decimal",
      documentation: "The rate of a country.",
    });
    expect(hover(...at('"a".up‸per()'))?.documentation).toContain("upper case");
  });

  test.each([
    ["sh‸ow(1)", "A method of the class `Show`. Types that can be written as text."],
    ["let n: In‸t8 := 1", "from -128 to 127"],
    ["Deci‸mal(1)", "as for money"],
    ["let n: By‸te := 1", "`UInt8`"],
  ])("%j is explained", (marked, doc) => {
    expect(hover(...at(marked))?.documentation).toContain(doc);
  });

  test("every type of the language has a doc, and a script's own of that name has none", () => {
    const docOf = (name: string) => hover(...at(`let x: ‸${name} := ???`))?.documentation;
    expect([...STANDARD_TYPES.keys()].filter((name) => !docOf(name))).toEqual([]);
    expect(hover(...at("type Ar‸ray := Int32"))).not.toHaveProperty("documentation");
  });
});

describe("go to definition", () => {
  test.each([
    "let x := 1\nlet «x» := x + 1\n‸x",
    "let «x» := 1\nlet x := ‸x + 1",
    "fn f: («n»: Int32) => Int32\n    n‸ * 2\nend fn",
    "record Point («x»: Int32)\nPoint(1).‸x",
    "enum Light\n    object «On»\nend enum\nmatch Light.On\n    case O‸n",
    "if lat‸er(1, {\nfn «later»: () => Int32\n    1\nend fn",
    "match order.coupon\n    case Some(«code») => co‸de.",
  ])("%j", (marked) => {
    const plain = marked.replace("‸", "");
    expect(findDefinition(...at(marked.replace(/[«»]/g, "")))).toMatchObject({
      file: "script.ava",
      start: plain.indexOf("«"),
      end: plain.indexOf("»") - 1,
    });
  });

  test.each(["import shop.tax.*\nra‸te(", "import shop.tax.ra‸te"])("%j leads into a module", (marked) => {
    const start = TAX.indexOf("rate:");
    expect(findDefinition(...at(marked))).toEqual({
      file: "tax.ava",
      start,
      end: start + 4,
      line: 4,
      column: 11,
    });
  });

  test.each(["ord‸er", "order.cou‸ntry", "in_‸eu", "prin‸tln(1)", "So‸me(1)"])(
    "%j has no source to go to",
    (marked) => {
      expect(findDefinition(...at(marked))).toBeUndefined();
    },
  );
});

describe("signature help", () => {
  test.each([
    ["in_eu(‸", "in_eu(«arg1: String») => Boolean"],
    ['in_eu("a, ‸', "in_eu(«arg1: String») => Boolean"],
    ['in_eu("a", ‸)', "in_eu(arg1: String) => Boolean"],
    ['Item("tea", 1.5‸', "Item(sku: String, «price: Decimal», qty: Int32) => Item"],
    ["Item(qty := ‸", "Item(sku: String, price: Decimal, «qty: Int32») => Item"],
    ['Item(‸"tea", 1, 2)', "Item(«sku: String», price: Decimal, qty: Int32) => Item"],
    ['Item(\n    "tea",\n    max(1, 2),\n    ‸', "Item(sku: String, price: Decimal, «qty: Int32») => Item"],
    ["order.items.fold(0, ‸", "fold(xs: Array[A], start: B, «f: (B, A) => B») => B"],
    ["order.items.map(‸", "map(xs: Array[A])(«f: (A) => B») => Array[B]"],
    ["println(1 + in_eu(order.‸))", "in_eu(«arg1: String») => Boolean"],
    ["println({1, 2‸", "println(«value: A») => Task[()]"],
    ["let twice := (n: Int32) => n * 2\ntwice(‸", "twice(«Int32») => Int32"],
    ["Decimal(‸", "Decimal(«value: a number») => Decimal"],
    ["max(1, Int(2.5, ‸", "Int(value: a number, «truncate: Boolean := false») => Int32"],
    ["Decimal(in_eu(‸", "in_eu(«arg1: String») => Boolean"],
    ["in_eu‸(", undefined],
    ['in_eu("a")‸', undefined],
    ["println(unknown(‸", undefined],
    ["import shop.tax.*\nusual(‸", undefined],
    ["fork(do\n    ‸", undefined],
  ])("%j shows %j", (marked, expected) => {
    const help = signatureHelp(...at(marked));
    const active = help?.parameters[help.activeParameter ?? -1];
    const shown =
      help && active
        ? `${help.label.slice(0, active.start)}«${help.label.slice(active.start, active.end)}»${help.label.slice(active.end)}`
        : help?.label;
    expect(shown).toBe(expected);
  });

  test("has the doc comment", () => {
    expect(signatureHelp(...at("import shop.tax.*\nrate(‸"))?.documentation).toBe("The rate of a country.");
  });
});
