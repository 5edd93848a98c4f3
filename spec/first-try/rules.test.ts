/** Rules as people from Excel, SQL, JavaScript, Python and CEL first type them, with model-labelled meanings. */

import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { judge } from "./judge.js";

/** A rule, what its author meant, and its verdict if it does not work. */
type Row = [source: string, meant: unknown, verdict?: string];

const ROWS = readFileSync(new URL("rules.jsonl", import.meta.url), "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line) as Row);

test.each(ROWS.map(([source, meant, verdict = "works"]) => ({ source, meant, verdict })))(
  "$source",
  ({ source, meant, verdict }) => {
    expect(judge(source, meant)).toBe(verdict);
  },
);
