/** No whole number is changed on its way out of a script's `Json`. */

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { createEngine, host, t } from "../../lib/index.js";
import { echo, thrownBy, TIERS } from "./support.js";

const BIG = 9007199254740993n;
const parsed = (text: string) => `import ava.json\njson.parse('${text}').to_option()`;

test.each([BIG, -BIG, 2n ** 64n, 18446744073709552000n, 10n ** 30n, 10n ** 400n])(
  "%s stays a bigint",
  (big) => {
    expect(echo(t.json, { a: [big] })).toEqual({ a: [big] });
  },
);

test("a bigint that a number holds is a number", () => {
  expect(echo(t.json, [5n, 2n ** 53n, 10n ** 20n])).toEqual([5, 2 ** 53, 1e20]);
});

test("every bigint keeps its value, and every number stays itself", () => {
  const script = createEngine().compile("x", { inputs: { x: t.json }, output: t.json });
  const large = fc.double({ min: 2 ** 52, max: 1e23, noNaN: true });
  const floats = fc.oneof(large, fc.double({ min: 1, noNaN: true, noDefaultInfinity: true }));
  // The digits that a float prints are the likeliest to be taken for that float.
  const bigints = fc.oneof(
    fc.bigInt(),
    large.filter((x) => x < 1e21).map((x) => BigInt(String(x))),
  );
  fc.assert(
    fc.property(floats, bigints, (float, big) => {
      expect(script.run({ x: [float, -float] })).toEqual([float, -float]);
      expect(BigInt(script.run({ x: big }) as number | bigint)).toBe(big);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test("a union and a schema take back the bigint that they give", () => {
  expect(echo(t.union(t.json, t.instant), BIG)).toBe(BIG);
  expect(echo(t.union(t.json, t.int64), 5n)).toBe(5n);
  const schema = { type: "object", properties: { id: {} }, required: ["id"] };
  expect(echo(t.fromSchema("Event", schema), { id: BIG })).toEqual({ id: BIG });
});

describe.each(TIERS)("with jit %s", (jit) => {
  test.each([
    ["9007199254740993", BIG],
    ["-9007199254740993.000", -BIG],
    ["9.007199254740993e15", BIG],
    ["90071992547409930e-1", BIG],
    ["1234567890123456789e5", 123456789012345678900000n],
    ["1e400", 10n ** 400n],
    ["1e30", 1e30],
    ["9007199254740992.0", 2 ** 53],
    ["9007199254740993.5", 9007199254740994],
    ["0e999999999", 0],
    ["1e-999999999", 0],
  ])("an undeclared result of %s", (text, expected) => {
    expect(createEngine({ jit }).evaluate(parsed(text))).toBe(expected);
  });

  test("a huge exponent is paid for before it is written out", () => {
    const codeWith = (fuel: number) =>
      thrownBy(() => createEngine({ jit, limits: { fuel } }).evaluate(parsed("1e999999999"))).code;
    expect([codeWith(10_000_000), codeWith(Infinity)]).toEqual(["fuel", "memory"]);
  });

  test("a host function's argument and an export's result", () => {
    const seen: unknown[] = [];
    const engine = createEngine({
      jit,
      functions: { see: host.fn([t.json], t.unit, (x) => void seen.push(x)) },
    });
    const script = engine.compile(
      "import ava.json.Json\nexport fn pass: (x: Json) => Json\nsee(x)\nx\nend fn",
      { exports: { pass: t.fn([t.json], t.json) } },
    );
    expect([script.exports.pass(BIG), ...seen]).toEqual([BIG, BIG]);
  });
});

test("a float that a script encodes reaches the host as that float", () => {
  expect(createEngine().evaluate("import ava.json\njson.to_json(2.0 ^ 64)")).toBe(2 ** 64);
});
