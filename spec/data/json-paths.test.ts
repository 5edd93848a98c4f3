/** Json read, compared, converted, built and written as in JavaScript, with the same outcome and fuel on both tiers. */

import { describe, expect, test } from "vitest";
import { createEngine, RuntimeError, t } from "../../lib/index.js";

const j = {
  action: "opened",
  name: "Ann",
  n: 3,
  price: 1.5,
  flag: true,
  none: null,
  tags: ["a", "b"],
  "a/b": 7,
  user: { role: "admin", length: 9, address: { city: "Oslo" } },
  items: [
    { sku: "x", qty: 2, price: 1.25, tags: ["t"] },
    { sku: "y", qty: 1, price: 10, tags: [] },
  ],
};
const inputs = { j: t.json };
const engines = [createEngine({ jit: "off" }), createEngine({ jit: "always" })];

/** What the last line shows, or else the code and the message of the failure. */
function outcome(source: string): { text: string; fuel: number | undefined } {
  const [first, second] = engines.map((engine) => {
    const script = engine.compile(
      source.replace(/.*$/, (last) => `show(${last})`),
      { inputs },
    );
    expect(script.warnings).toEqual([]);
    let fuel: number | undefined;
    try {
      return { text: String(script.run({ j }, { onFinish: (usage) => (fuel = usage.fuel) })), fuel };
    } catch (error) {
      if (!(error instanceof RuntimeError)) throw error;
      return { text: `${error.code}: ${error.message}`, fuel };
    }
  });
  expect(second).toEqual(first);
  return first!;
}

// prettier-ignore
const GIVES: Record<string, readonly (readonly [string, string])[]> = {
  paths: [
    ['(j.user.address.city, j["a/b"], j.tags[1], j.tags[-1], j.no.such[3].thing, j.n.x, j.tags[3])', '("Oslo", 7, "a", "b", null, null, null)'],
    ['(j.tags.length, j.name.length, j.user.length, j.n.length, j.tags["length"])', "(2, 3, 9, null, null)"],
    ["(j.tags[j.items[1].qty], j.tags[j.n - 2], j[j.no], j.tags[j.price], j.tags[(2 :: Int64)])", '("b", "a", null, null, "b")'],
    ['(j?.user?.role, j.get("user")?.address.city, j.items.first()?.sku, j.get("no")?.a ?? 1, j.get("no")?.a[1])', '("admin", "Oslo", "x", 1, null)'],
    ['(j.name?.upper(), j.no?.upper().length, j.no?.upper() ?? "-", Some((p := j.name))?.p.upper())', '(Some("ANN"), None, "-", Some("ANN"))'],
    ['(j.Object, j.none.Null, j.none.is_null(), j.get("n"), j.get("none") ?? Json.Bool(true), (Json.Text("a") :: Json.Text).value)', '(true, true, true, Some(3), null, "a")'],
  ],
  defaults: [
    ['(j.no ?? "d", j.n ?? "d", j.none ?? 0, j.no ?? j.none ?? 1.10, j.no ?? {}, j.no ?? [], j.no ?? None)', '("d", 3, 0, 1.10, {}, [], null)'],
    ['((j.no ?? 0) + 1, (j.no ?? "d").upper(), if j.no ?? false then 1 else 2, [x for x in j.no ?? []])', '(1, "D", 2, {})'],
    ['let s: String := j.no ?? "d"\nlet t := {"a": j.none}["a"] ?? s\n(s, t, j.get("no") ?? "d", [j][5].a ?? 0)', '("d", "d", "d", 0)'],
  ],
  "null and ?.": [
    ['(if j.flag then null else j.n, j?.tags?.[1], j.user.filter((key, value) => key = "role"))', '(null, "a", {"role": "admin"})'],
  ],
  equality: [
    ['(j.n = 3, j.n = 3.0, j.n = "3", j.n != "3", "Ann" = j.name, j.flag = true, j.flag = 1, j.price = 1.5)', "(true, true, false, true, true, true, false, true)"],
    ["(j.no = null, j.none = None, null = j.n, j.n != None, j.no = false, j.no = Some(1), j.n = Some(3))", "(true, true, false, true, false, false, true)"],
    ['let (n, x) := (3, 1.5)\n(j.n = n, x = j.price, j.tags = ["a", "b"], j.tags = [], j.user.address = {"city": "Oslo"})', "(true, true, true, false, true)"],
    ['(j.get("name") = "Ann", j.get("no") = null, j.get("none") = None, j.get("no") = Json.Null, j.n = 12345678901)', "(true, true, false, false, false)"],
    ['("n" in j, "no" in j, "a" in j.tags, 1 in j.tags, "nn" in j.name, "a" in j.no, "c" not in j.tags, null in j.tags)', "(true, false, true, false, true, false, true, false)"],
    ['(j.user.role in ["a", "admin"], j.n in ["3"], j.n in [1, 3], j.no in ["a", null], j.name in {"Ann": 1}, j.n in 1.to(5), j.price in 1.to(5))', "(true, false, true, true, true, true, false)"],
    ['let ids := [3]\n(j.n in ids, j.name in ids, j.name in "Anna", j.tags[1] in j.tags, not j.n = 3, not j.flag = j.no)', "(true, false, true, true, false, true)"],
  ],
  conversions: [
    ["(j.n + 1, j.price * 1.1, 1 - j.n, j.n + j.price, -j.n, j.n / 2, j.n div 2, j.n % 2, j.n ^ 2, 2 ^ j.n)", "(4, 1.65, -2, 4.5, -3, 1.5, 1, 1, 9, 8)"],
    ['(j.name + "!", "Hi " + j.name, j.name ++ j.action, j.tags ++ ["c"], j.user.address ++ {"zip": 1})', '("Ann!", "Hi Ann", "Annopened", ["a","b","c"], {"city":"Oslo","zip":1})'],
    ['let x := 0.5\n(j.n > 2, j.price < j.n, j.name < j.action, j.name >= "A", j.tags.length > 0, x < j.price, j.n * x)', "(true, true, true, true, true, true, 1.5)"],
    ["(if j.flag then 1 else 2, !j.flag, j.flag and j.n > 1, not j.flag, max(j.n, 5), min(j.n, j.price), Int32(j.n))", "(1, false, true, false, 5, 1.5, 3)"],
    ["fn f: (a: Int32, b: Float64, c: Array[String], d: Option[String]) => String\nshow((a, b, c, d))\nend fn\n[f(j.n, j.price, j.tags, j.no), f(j.n + 1, j.n / 2, [], j.name)].join(\" \")", '(3, 1.5, {"a", "b"}, None) (4, 1.5, {}, Some("Ann"))'],
    ['(j.name.upper(), j.price.round(), j.items.filter(i => i.qty > 1).map(i => i.sku), j.items.flat_map(i => i.tags), j.n.sqrt() > 1)', '("ANN", 2, {"x"}, {"t"}, true)'],
    ['(j.tags.is_empty(), j.name.is_empty(), j.user.is_empty(), j.name.from(2), j.tags.reversed(), j.tags.find("b"), j.name.length())', '(false, false, false, "nn", ["b","a"], 2, 3)'],
    ['(j.items.map(i => i.price).sum(), j.items.fold(0, (sum, i) => sum + i.qty * i.price), j.items.sorted_by(i => i.qty).map(i => i.sku))', '(11.25, 12.50, {"y", "x"})'],
    ['(j.tags.join("-"), "+".join(j.tags), j.items.map(i => i.qty).join(""), j.user.keys(), j.user.address.values())', '("a-b", "a+b", "21", {"role", "length", "address"}, {"Oslo"})'],
    ['(["$k=$(v.to_text())" for k, v in j.user.address], [i + 1 for i, x in j.tags], [tag.upper() for tag in j.tags], {"Ann": 1}[j.name])', '({"city=Oslo"}, {2, 3}, {"A", "B"}, 1)'],
    ['let day: Json := "2024-02-29"\nlet date: Date := day\ndate.month', "2"],
  ],
  matching: [
    ['fn f: (x: Json) => String\nmatch x\ncase "opened" | "closed" => "state"\ncase 3 => "three"\ncase true => "yes"\ncase null => "nothing"\ncase ["a", ..rest] => "list"\ncase s: String => s\ncase Json.Object(_) => "object"\ncase _ => "other"\nend match\nend fn\n[f(x) for x in [j.action, j.n, j.flag, j.no, j.tags, j.name, j.user, j.price]].join(" ")', "state three yes nothing list Ann object other"],
  ],
  text: [['"$j.name $j.n $j.no $j.tags $(j.tags[1]) $(j.no ?? "d")"', 'Ann 3 null ["a","b"] a d']],
  literals: [
    ['{"a": 1.10, "b": [1, "x", null, {}, []], "c": {"d": {"e": 12345678901}}, "f": "\\u00e9\\/", "g": -1E+2}', '{"a":1.10,"b":[1,"x",null,{},[]],"c":{"d":{"e":12345678901}},"f":"é/","g":-100}'],
    ['({"a": null}, {"a": {}, "b": []}, [{"a": 1}, {"a": "x"}], {"id": 12345678901}, {"a": 1, "b": 2}, {"a": 1, "b": "x"}.b)', '({"a":null}, {"a":{},"b":[]}, {{"a":1}, {"a":"x"}}, {"id":12345678901}, {"a": 1, "b": 2}, "x")'],
    ['let (s, n) := ("x", 2)\n({"s": s, "n": n, "o": {}, "p": [s, n], "at": 1700000000000}, {"s": s, "d": 1.10})', '({"s":"x","n":2,"o":{},"p":["x",2],"at":1700000000000}, {"s":"x","d":1.10})'],
    ['({"id": j.n, "who": j.name}, {k: v for k, v in j.user if k = "role"}, {i.sku: i.qty for i in j.items})', '({"id":3,"who":"Ann"}, {"role":"admin"}, {"x":2,"y":1})'],
    ["record P (x: Int32)\nlet all: Array[Json] := [P(1), (a := 1.10, b := null), Some(2), {}, [], (1, {}), 2 * 1.10]\nall", '{{"x":1}, {"a":1.10,"b":null}, 2, {}, [], [1,{}], 2.20}'],
    ['(if j.flag then "yes" else j.n, if j.flag then {} else j.n, [j.n, "a", 1.0])', '("yes", {}, {3, "a", 1.0})'],
    ["let null := 1\nlet a: Json := null\na", "1"],
    ['infix ++: (a: Json, b: Json) => Int32\n0\nend infix\ninfix <: (a: String, b: String) => Int32\n7\nend infix\n({1} ++ {2}, j.n ++ j.n, j.n < j.price)', "({1, 2}, 0, false)"],
  ],
  writing: [
    ['mut totals := {}\nmut o := {}\nfor i in j.items\ntotals[i.qty > 0] := (totals[i.qty > 0] ?? 0) + i.price\no[i.sku]["n"] := i.qty\nend for\n(totals, o)', '({true: 11.25}, {"x":{"n":2},"y":{"n":1}})'],
    ['mut (a, b) := (1, 2)\nmut o := {}\nmut p := {"x": 1}\no.a := a\np.y.z := b\n(o, p)', '({"a":1}, {"x":1,"y":{"z":2}})'],
    ['mut o: Json := {}\no.a.b := 1\no["c d"] := [1]\no["c d"][2] := null\no.list[1].x := "y"\no.a.b += 1\no', '{"a":{"b":2},"c d":[1,null],"list":[{"x":"y"}]}'],
    ['mut o := j.user\no.remove("length")\no.address.remove("city")\no.no.such.remove("k")\n(o, j.user.address)', '({"role":"admin","address":{}}, {"city":"Oslo"})'],
    ['mut o: Json := null\no.tags.insert("b")\no.tags.insert("a")\nlet before := o\no.tags.sort()\no.tags ++= [1]\n(before, o)', '({"tags":["b","a"]}, {"tags":["a","b",1]})'],
    ["mut o: Json := {}\no.a.x := 1\nlet (whole, part, fields) := (o, o.a, o.values())\no.a.x := 2\no.self := o\no.a.x := 3\n(whole, part, fields, o)", '({"a":{"x":1}}, {"x":1}, {{"x":1}}, {"a":{"x":3},"self":{"a":{"x":2}}})'],
    ['mut o: Json := {}\no.a.x := 1\nlet got := o.get("a")\no.a.x := 2\nlet held := match o\ncase Json.Object(fields) => fields\ncase _ => {}\nend match\no.a.x := 3\nlet either := o.a ?? 0\no.a.x := 4\n(got, held, either)', '(Some({"x":1}), {"a": {"x":2}}, {"x":3})'],
    ["fn mark: (mut x: Json) => ()\nx.seen := true\nend fn\nmut o := j.items\nfor i, item in o\nmark(o[i])\nend for\n(o[2].seen, j.items[2].seen)", "(true, null)"],
  ],
};

describe.each(Object.entries(GIVES))("%s", (_, rows) => {
  test.each(rows)("%s", (source, shown) => {
    expect(outcome(source).text).toBe(shown);
  });
});

test.each([
  ["j.user.age + 1", "Expected a number, but found null at `j.user.age`"],
  ["j.name + j.action", 'Expected a number, but found "Ann" at `j.name`'],
  ['"n: " + j["n"]', 'Expected a string, but found 3 at `j["n"]`'],
  ["j.n < j.name", 'Expected a number, but found "Ann" at `j.name`'],
  ["j.no < j.n", "Expected a number or a string, but found null at `j.no`"],
  ["if j.n then 1 else 2", "Expected true or false, but found 3 at `j.n`"],
  ["j.tags.upper()", "Expected a string, but found an array of length 2 at `j.tags`"],
  ["j.no.is_empty()", "Expected a string or an array or an object, but found null at `j.no`"],
  ["[x for x in j.user]", "Expected an array, but found an object at `j.user`"],
  ['"a".repeat(j.price)', "but found 1.5 at `j.price`"],
  ["j.tags.sum()", 'Expected a number, but found "a" at `j.tags[1]`'],
  ["max(j.no, 0)", "Expected a number, but found null at `j.no`"],
  ["mut o := j\no.name.first := 1\no", 'Expected an object, but found "Ann" at `o.name`'],
  ["mut o := j\no[j.no] := 1\no", "Expected a string or a whole number as a key of the value at `o`"],
])("%j is a json-mismatch", (source, message) => {
  const { text } = outcome(source);
  expect(text).toMatch(/^json-mismatch: .*`\?\?`/);
  expect(text).toContain(message);
});

test.each([
  ["j.tags[j.tags.length - 1]", "zero-based-index"],
  ['j.tags.find("z") != -1', "constant-comparison"],
  ['"$j.tags[1]"', "plain-text"],
  ['let name := j.name\n"$name"', "json-in-text"],
])("%j gets a warning", (source, code) => {
  expect(engines[0]!.check(source, { inputs })).toMatchObject([{ severity: "warning", code }]);
});

test.each([
  ["j.no ?? {}", {}],
  ["j.no ?? null", null],
  ["j.no ?? 12345678901", 12345678901],
  ["if j.flag then null else j.n", null],
  ['let rates: Table[String, Decimal] := {}\nrates["de"] ?? 0.10', "0.10"],
])("%j follows the other side at the end of a script too", (source, result) => {
  expect(engines[0]!.compile(source, { inputs }).run({ j })).toEqual(result);
});

test("an array is never given a gap", () => {
  expect(outcome("mut o := j\no.tags[4] := 1\no").text).toMatch(/^index-out-of-range/);
});

test.each([
  ["j.items[0]", "index-out-of-range"],
  ["j[true]", "type-mismatch"],
  ["j.a := 1", "not-mutable"],
  ['j.remove("a")', "not-mutable"],
  ["mut o: Json.Null := Json.Null\no.a := 1", "not-mutable"],
  ["record P (x: Int32)\nlet p: P := j", "type-mismatch"],
  ["let f: Json := (x: Int32) => x", "missing-instance"],
  ['[1, "a"]', "type-mismatch"],
  ['{1: 1, 2: "a"}', "type-mismatch"],
  ["j.name.shout()", "unknown-name"],
])("%j is refused", (source, code) => {
  expect(engines[0]!.check(source, { inputs })).toMatchObject([{ severity: "error", code }]);
});

test.each([
  'o["k$i"] := (o["k1"] ?? 0) + 1',
  'if "k$i" not in o.inner then o.inner["k$i"].n := i end if',
  "o.list[(o.list.length ?? 0) + 1] := i",
  'o.list.insert(i)\no["k$i"] := 1\no.remove("gone")',
  't["a"]["k$i"] := (t["a"]["k1"] ?? 0) + 1',
])("%j in a loop takes linear fuel", (step) => {
  const fuel = (count: number): number =>
    outcome(`mut o: Json := {}\nmut t := {"a": {"": 0}}\nfor i in 1.to(${count})\n${step}\nend for\n0`).fuel!;
  expect(fuel(800) / fuel(400)).toBeLessThan(2.1);
});
