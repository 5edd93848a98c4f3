/** A host's or a module's own `and` and `or` keep their meaning, even where they start or end a line. */

import { expect, test } from "vitest";
import { createEngine, t } from "../../lib/index.js";

test("an input named `or` may end a line", () => {
  const script = createEngine().compile("let n := identity or\nn + 1", { inputs: { or: t.int32 } });
  expect(script.run({ or: 1 })).toBe(2);
});

test("a module's function named `and` may start a line", () => {
  const modules = { "logic.ava": "export fn and: (n: Int32) => Int32\n    n + 1\nend fn" };
  expect(createEngine({ modules }).compile("import logic.*\nlet n := 1\nand n").run()).toBe(2);
});
