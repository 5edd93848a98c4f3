import { expect, test } from "vitest";
import { createEngine, t } from "../../lib/index.js";

const engine = createEngine({ types: [t.enum("Mood", ["Calm", "Level"])] });

test.each([
  ["before a dot", "enum Level\n object Low\n const top: Int32 := 2\nend enum\nLevel.top"],
  ["in a call", "type Level := Int32 in 1..3\nLevel(2)"],
])("a script's own type hides the host's case of that name %s", (_, source) => {
  expect(engine.evaluate(source)).toBe(2);
});
