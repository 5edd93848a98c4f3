import { describe, expect, test } from "vitest";
import { parse } from "./support.js";

const codesOf = (text: string, nesting?: number) => parse(text, nesting).diagnostics.map(({ code }) => code);

describe.each([
  ["", "(", "1", ")"],
  ["", "{", "1", "}"],
  ["", "f(", "1", ")"],
  ["", "a[", "1", "]"],
  ["", "A[", "B", "]"],
  ["", "(a := ", "1", ")"],
  ["", '"$(', "1", ')"'],
  ["", "x => ", "1", ""],
  ["", "(x) => ", "1", ""],
  ["λ ", "x ", "=> 1", ""],
  ["", "return ", "1", ""],
  ["", "!", "a", ""],
  ["", "", "a", ".b"],
  ["", "", "a", ".b()"],
  ["", "", "a", "()"],
  ["", "", "&A", ".b"],
  ["", "if a then ", "1", " else 2"],
  ["", "if ", "a", " then 1 else 2"],
  ["", "if a then\n", "1", "\nend if"],
  ["", "do\nlet a := ", "1", "\nend do"],
  ["", "match a\ncase _ => x <- ", "1", "\nend match"],
  ["", "while a\n", "1", "\nend while"],
  ["", "fn f: () => A\n", "1", "\nend fn"],
  ["{1", " for x in a", "}", ""],
  ["type T := ", "A -> ", "A", ""],
  ["type T := ", "(A)", " => A", ""],
  ["type T := ", "(", "A", ")"],
  ["fn f: ", "(a: A)", " => A\nend fn", ""],
  ["for ", "Some(", "x", ")", " in a\nend for"],
])("nesting of %j %j %j %j", (start, open, middle, close, end = "") => {
  const nest = (levels: number) => start + open.repeat(levels) + middle + close.repeat(levels) + end;

  test("is accepted up to the limit, and refused once beyond it", () => {
    expect(codesOf(nest(195))).toEqual([]);
    expect(codesOf(nest(205))).toEqual(["too-deep"]);
    expect(codesOf(nest(10_000))).toEqual(["too-deep"]);
  });
});

test("suffixes count on top of the depth of what they follow", () => {
  expect(codesOf("(".repeat(20) + "a" + `${".b".repeat(20)})`.repeat(20))).toEqual(["too-deep"]);
});

test("a limit that the native stack cannot hold is still `too-deep`", () => {
  expect(codesOf("(".repeat(50_000) + ")".repeat(50_000), 1_000_000)).toEqual(["too-deep"]);
});

test.each([
  ["operands", `1${" + 1".repeat(10_000)}`],
  ["statements", "let a := f(1)\n".repeat(10_000)],
  ["cases", `match a\n${"case 1 => 2\n".repeat(10_000)}end match`],
  ["alternatives", `match a\ncase 0${" | 1".repeat(10_000)} => 2\nend match`],
  ["members of a union", `type T := A${" | A & A".repeat(100_000)}`],
  ["type parameters", `given A${", A".repeat(100_000)}\nobject O`],
  ["else ifs", `if a then\n1\n${"else if a then\n1\n".repeat(10_000)}end if`],
  ["one-line else ifs", `${"if a then 1 else ".repeat(10_000)}2`],
  ["interpolations", `"${"$a $(b) ".repeat(10_000)}"`],
  ["items", `{${"1, ".repeat(100_000)}}`],
])("many %s are not nesting", (_, text) => {
  expect(codesOf(text, 5)).toEqual([]);
});

test("a number literal has a largest size", () => {
  expect(codesOf(`${"9".repeat(10_000)}e-10000`)).toEqual([]);
  for (const text of ["9".repeat(10_001), `0x${"F".repeat(10_001)}`, "1e10001", `1e-${"9".repeat(400)}`]) {
    expect(codesOf(text)).toEqual(["literal-range"]);
  }
});

test("a file of nothing but mistakes gets a bounded report", () => {
  expect(codesOf("let := )\n".repeat(5000))).toHaveLength(1000);
});
