import { expect, test, vi } from "vitest";
import { createEngine, host, t } from "../../lib/index.js";
import { parseFile, parseLibraryFile, parseType } from "../../lib/syntax/parse.js";

vi.mock("../../lib/syntax/parse.js", { spy: true });

test("an engine without instances parses nothing until it compiles", () => {
  const Order = t.record("Order", { at: t.option(t.instant), extra: t.either(t.string, t.json) });
  const engine = createEngine({
    values: { rates: host.value(t.table(t.string, t.option(t.decimal)), { DE: "0.19" }) },
    functions: {
      load: host.effect([t.union(t.string, t.instant)], Order, () => Promise.reject(new Error())),
    },
    modules: { "m.ava": "namespace m" },
  });
  for (const parse of [parseFile, parseLibraryFile, parseType]) expect(parse).not.toHaveBeenCalled();
  expect(engine.evaluate('rates.get("DE")')).toBe("0.19");
  expect(parseFile).toHaveBeenCalled();
});
