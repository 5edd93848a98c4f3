import { expect, it } from "vitest";
import { agreed } from "./observe.js";

const SWAP = "fn swap: (mut a: Int32, mut b: Int32) => ()\nlet held := a\na := b\nb := held\nend fn\n";
const SPAN = "record Span (low: Int32, high: Int32)\nmut span := Span(5, 5)\n";

it.each([
  [
    "an array that is copied in mid-loop",
    "mut xs := {1, 2, 3}\nlet old := xs\nfor i in 2.to(3)\nxs[i] := xs[i - 1] * 5\nend for\n(old, xs)",
    "({1, 2, 3}, {1, 5, 25})",
  ],
  [
    "an array that is kept in each turn",
    "mut xs := {0}\nmut kept: Array[Array[Int32]] := {}\nfor i in 1.to(3)\nxs[1] := i\nkept.insert(xs)\nend for\nkept",
    "{{1}, {2}, {3}}",
  ],
  [
    "an array that grows in a loop",
    "mut xs := {1}\nfor i in 1.to(3)\nxs.insert(xs[i] * 2)\nend for\nxs",
    "{1, 2, 4, 8}",
  ],
  [
    "a fixed row",
    "let rows := {{1, 2}, {3, 4}}\n{{rows[i][k] for k in 1.to(2)} for i in {2, -2}}",
    "{{3, 4}, {1, 2}}",
  ],
  [
    "a missing row in a loop that never runs",
    "let rows := {{1}}\nmut i := 7\n{rows[i][k] for k in 1.to(0)}",
    "{}",
  ],
  [
    "a union that is no array",
    "let one: Array[Int32] | Int64 | () := ()\nmut sum := 0\nfor i in 1.to(2)\nmatch one\ncase xs: Array[Int32] => sum += xs[i]\ncase _ => sum += 1\nend match\nend for\nsum",
    "2",
  ],
  [
    "a record that a loop carries",
    `${SPAN}for n in {7, 2, 6}\nif n = 6 then continue end if\nspan := Span(min(span.low, n), max(span.high, n))\nend for\n(span.low, span.high)`,
    "(2, 7)",
  ],
  [
    "a carried record that is also written to",
    `${SPAN}for n in 1.to(4)\nif n = 2 then span.low := 0 else span := Span(span.low + 1, n) end if\nend for\nspan.low`,
    "2",
  ],
  [
    "comparisons",
    "{(min(n, 2), max(n, 2), compare(n, 2).EqualTo, compare(n, 2)) for n in 1.to(2)}",
    "{(1, 2, false, LessThan), (2, 2, true, EqualTo)}",
  ],
  [
    "two mut parameters",
    `${SWAP}mut x := 1\nmut y := 2\nfor _ in 1.to(3)\nswap(x, y)\nend for\n(x, y)`,
    "(2, 1)",
  ],
  [
    "a mut parameter of a method",
    "given A\nclass Grow\nfn grow: (mut x: A) => ()\nend class\ninstance Grow[Int32]\nfn grow: (mut x: Int32) => ()\nx += 1\nend fn\nend instance\ngiven A :: Grow\nfn twice: (mut x: A) => ()\ngrow(x)\ngrow(x)\nend fn\nmut n := 0\nfor _ in 1.to(2)\ntwice(n)\nend for\nn",
    "4",
  ],
  [
    "text in a literal array",
    '{text in ["a", "b", "a"] for text in ["b", "", "b".repeat(99)]}',
    "{true, false, false}",
  ],
  ["numbers in a literal array", "{x in [0.0, 1.5] for x in [-0.0, 1.5, 2]}", "{true, true, false}"],
  ["keys that are tuples", '{(n % 2, "k") for n in 1.to(3)}.counts()', '{(1, "k"): 2, (0, "k"): 1}'],
  [
    "wide keys",
    "let ids: Array[Int64] := {5000000000, -5000000000, 705032704, 5000000000, 9007199254740993, 9007199254740992}\nids.counts().values",
    "{2, 1, 1, 1, 1}",
  ],
  [
    "a group that is changed",
    "let groups := {1, 2, 3}.group_by(n => n % 2)\nmut own := groups\nown[1][1] := 9\n(groups[1], own[1])",
    "({1, 3}, {9, 3})",
  ],
])("the tiers give the right result for %s", async (_, statements, expected) => {
  const shown = statements.replace(/.*$/, (last) => `show(${last})`);
  expect((await agreed(shown)).result).toBe(expected);
});
