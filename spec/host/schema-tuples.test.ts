import { expect, test } from "vitest";
import { createEngine, t } from "../../lib/index.js";

const pair = t.fromSchema("Pair", { type: "array", prefixItems: [{ type: "number" }, { type: "string" }] });
const compile = (source: string) => createEngine().compile(source, { inputs: { pair } });

test("a tuple's items past `minItems` may be missing", () => {
  expect(compile("pair").run({ pair: [1] })).toEqual([1]);
  expect(compile('pair._2 ?? "none"').run({ pair: [1] })).toBe("none");
});

test("a script that takes them for granted compiles, and is refused a shorter array", () => {
  const script = compile("pair._2.upper()");
  expect(script.run({ pair: [1, "a"] })).toBe("A");
  expect(() => script.run({ pair: [1] })).toThrow("at least 2 items");
});
