import { expect, test } from "vitest";
import { createEngine, t } from "../../lib/index.js";

const SIZE = 2000;

/** The fuel for handing a table with these keys to the host, beyond that for making it. */
function fuelToReturn(keys: string): number {
  const fuelOf = (result: string) => {
    let used = 0;
    const source = `let table := {${keys}: 1 for k in 1.to(${SIZE})}\n${result}`;
    createEngine().evaluate(source, { onFinish: ({ fuel }) => (used = fuel) });
    return used;
  };
  return fuelOf("table") - fuelOf("table.length");
}

test.each(["k", "k * 1024", "k + 0.5", "Int64(k) * 4294967296"])(
  "keys such as `%s` spread out, and cost the usual",
  (keys) => {
    expect(fuelToReturn(keys)).toBeLessThan(10 * SIZE);
  },
);

test("keys that share a bucket pay for each other", () => {
  expect(fuelToReturn("BigInt(2) ^ 64 * k")).toBeGreaterThan(SIZE ** 2 / 10);
});

test.each(["off", "always"] as const)(
  "keys like indexes reach the host as any others do, with jit %s",
  (jit) => {
    const data = { "1000": 1, "1073741824": 2, name: 3 };
    const Row = t.record({ "1000": t.int32, "1073741824": t.int32, name: t.int32 });
    for (const type of [t.json, Row]) {
      const script = createEngine({ jit }).compile("data", { inputs: { data: type }, output: type });
      expect(script.run({ data })).toStrictEqual(data);
    }
    expect(createEngine({ jit }).evaluate("(`7` := 1)")).toStrictEqual({ 7: 1 });
  },
);
