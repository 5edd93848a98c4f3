import { expect, test } from "vitest";
import type { AvaArray } from "../../lib/runtime/collections/array.js";
import type { Struct } from "../../lib/runtime/values/values.js";
import { call, callWith, faultOf, fuelOf } from "../strings/builtins.js";

const found = (pattern: string, text: string) =>
  call<AvaArray<Struct>>("ava.regex.find_all", pattern, text).view();
const cost = (pattern: string, text: string) =>
  fuelOf((meter) => callWith(meter, "ava.regex.find_all", pattern, text));

test("a match has the index of its cluster", () => {
  expect(found("\\d", "🇳🇴1e\u03012").map((match) => match.$index)).toEqual([2, 4]);
  expect(found("", "😀b").map((match) => match.$index)).toEqual([1, 2, 3]);
});

test.each([
  ["a*", "baac", "-", "-b-c-"],
  ["(?P<year>\\d{4})-(\\d\\d)", "in 2024-03.", "$2/${year} $$ $0 $x", "in 03/2024 $ 2024-03 $x."],
  ["(a)|(b)", "ab", "[$1]", "[a][]"],
  ["(?i)É", "été", "$&", "$&t$&"],
  ["^a", "aaa", "b", "baa"],
  ["ab", "xabab", "", "x"],
  [".", "😀", "x", "x"],
])("replacing %s in %s", (pattern, text, replacement, expected) => {
  expect(call("ava.regex.replace", pattern, text, replacement, -1)).toBe(expected);
});

test.each([
  [",", ",a,", ["", "a", ""]],
  ["", "a😀", ["a", "😀"]],
  ["x", "", [""]],
])("splitting at %s", (pattern, text, expected) => {
  expect(call<AvaArray>("ava.regex.split", pattern, text).view()).toEqual(expected);
});

test.each(["(", "(a)\\1", "(?=a)", "a{1001}", "(a{100}){100}", "()".repeat(101), "a".repeat(10_001)])(
  "bad pattern %#",
  (pattern) => {
    expect(faultOf(() => call("ava.regex.matches", pattern, ""))?.code).toBe("invalid-argument");
  },
);

test.each(["$2", "${constructor}"])("%s is not a group", (replacement) => {
  expect(faultOf(() => call("ava.regex.replace", "(a)", "a", replacement, -1))?.message).toContain(
    "a group that the pattern has",
  );
});

test.each([
  ["(a+)+$", "a", "!"],
  ["\\w+", "word ", ""],
  ["needle", "hay ", ""],
])("%s is linear", (pattern, unit, end) => {
  const ratio = cost(pattern, unit.repeat(50_000) + end) / cost(pattern, unit.repeat(5000) + end);
  expect(ratio).toBeGreaterThan(8);
  expect(ratio).toBeLessThan(11);
});

test("searches that each look far ahead pay for it", () => {
  expect(faultOf(() => found("a.*b|a", "a".repeat(100_000)))?.code).toBe("fuel");
});

test("a pattern that is costly to compile is refused first", () => {
  expect(faultOf(() => found("a{1000}".repeat(1000), ""))?.code).toBe("fuel");
  expect(faultOf(() => found(`(?i)${"[B-\\x{1E900}]".repeat(700)}`, ""))?.code).toBe("fuel");
});

test("a pattern costs the same whether or not it is cached", () => {
  expect(cost("[a-z]+@(\\w+)", "to a@b")).toBe(cost("[a-z]+@(\\w+)", "to a@b"));
});
