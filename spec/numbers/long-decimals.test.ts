/** A limit's message blames a long `Decimal` when most of the budget went on one, and only then. */

import { expect, test } from "vitest";
import { run, TIERS } from "../library/run.js";

const ADVICE = /Decimal that grew to about [\d,]+ digits.*round/;
const FUEL = { fuel: 200_000 };

function errorOf(start: string, step: string, limits: object) {
  const source = `mut x: Decimal := 1.5\n${start}\nwhile true\n${step}\nend while`;
  const [interpreted, compiled] = TIERS.map((jit) => run(source, jit, limits).error);
  expect(compiled?.message).toBe(interpreted?.message);
  return interpreted;
}

test.each([
  "x *= 1.05",
  "x := x * 1.05 + 10",
  "x *= x",
  "x := x ^ 1_000_000",
  "x *= 1.05\nassert(x > 1 && x != 2)",
  "x *= 1.05\nlet _ := show(x).is_empty()",
])("%j says so", (step) => {
  expect(errorOf("", step, FUEL)).toMatchObject({ code: "fuel", message: expect.stringMatching(ADVICE) });
});

test("so does the memory limit", () => {
  const error = errorOf("", "x *= 1.05", { memory: 500_000 });
  expect(error).toMatchObject({ code: "memory", message: expect.stringMatching(ADVICE) });
});

test.each([
  ["", "x := (x * 1.0001).round(10)"],
  ["", "x += 1 / x"],
  ["", "x := (x + 1).sqrt()"],
  ["x := x ^ 2000\nmut n := 0", "n := 1 - n"],
  ["mut n := BigInt(3)", "n *= n"],
])("%j, then %j does not", (start, step) => {
  expect(errorOf(start, step, FUEL)).toMatchObject({
    code: "fuel",
    message: expect.stringContaining("loop"),
  });
});
