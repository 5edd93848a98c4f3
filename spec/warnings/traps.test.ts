/** Every warning about a trap has a first fix that gives what was meant, and a way to say "I meant this". */

import { describe, expect, test } from "vitest";
import { applyFix } from "../../lib/diagnostics/fix.js";
import { check, expectQuiet, fixed, run } from "./support.js";
import { QUIET, TRAPS } from "./traps.js";

describe.each(Object.entries(TRAPS))("%s", (code, traps) => {
  test.each(traps)("%j", (written, mended, meant) => {
    const diagnostics = check(written);
    expect(diagnostics).toMatchObject([{ severity: "warning", code }]);
    expect(fixed(written, 0)).toBe(mended);
    expect(run(mended)).toEqual(meant);

    const outcomes = diagnostics[0]!.fixes!.map((fix) => applyFix(written, fix));
    for (const outcome of outcomes) expectQuiet(outcome);
    expect(outcomes.map(run)).toContainEqual(run(written));
  });
});

test.each(QUIET)("right code is quiet: %j", expectQuiet);

test("a bare sum over several lines is refused, with the fix that joins all of them", () => {
  const source = "price\n  + 5\n  - 2\n  - 3";
  const { fixes } = check(source).find(({ code }) => code === "broken-sum")!;
  expect(run(applyFix(source, fixes![0]!))).toBe("200.00");
});
