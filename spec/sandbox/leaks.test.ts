import { expect, test } from "vitest";
import { inChild } from "./child.js";
import type { LeakReport } from "./workers/leaks.js";

test("runs that fail, and scripts that are dropped, leave the heap flat", async () => {
  const [failures, ...scripts] = await inChild<LeakReport>("leaks", ["4000", "600"]);
  expect(failures.endings.join(" ")).toBe(
    "BoundaryError aborted async-required depth fuel host-error index-out-of-range memory uncaught",
  );
  // A run's meter alone takes more than this, and a script many times its allowance.
  expect(failures.growth / failures.count).toBeLessThan(100);
  expect(failures.leftovers).toBe(0);
  expect(scripts).toHaveLength(2);
  for (const { name, endings, growth, count } of scripts) {
    expect(endings, name).toEqual(["CompileError", "host-error", "result"]);
    expect(growth / count, name).toBeLessThan(1500);
  }
});
