/** In the tour's table of functions, each foreign spelling is mended to what the Ava beside it gives. */

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { check, judge, resultOf } from "./judge.js";

const [, table = ""] = readFileSync(new URL("../../docs/tour.md", import.meta.url), "utf8").split(
  "## Fifty functions",
);
const ROWS = table
  .split("\n")
  .map((line) => [...line.matchAll(/`([^`]+)`/g)].map(([, code]) => code!))
  .filter((cells) => cells.length > 0);

test("has fifty rows", () => {
  expect(ROWS).toHaveLength(50);
});

test.each(ROWS)("%s", (ava, ...others) => {
  expect(check(ava)).toEqual([]);
  const result = resultOf(ava);
  const meant = /^(?:Decimal|price\.round|weight)/.test(ava) ? Number(result) : result;
  for (const other of others) expect(judge(other, meant), other).toBe("works");
});
