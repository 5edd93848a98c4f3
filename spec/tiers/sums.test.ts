import { expect, test } from "vitest";
import { agreed } from "./observe.js";

const SETUP = `let floats: Array[Float64] := {0.1, 0.2, 0.3, 1e16, -1e16}
let singles: Array[Float32] := {0.1, 0.2, 0.7}
let prices: Table[String, Decimal] := {"tea": 1.50, "jam": 2.125}
`;

test.each([
  "{x * 3 for x in floats}",
  "{-x * 0 for x in floats if x > 0}",
  "{x for x in floats if x > 1e20}",
  "{x * x for x in singles}",
  "{x * y for x in floats if x < 1 for y in floats if y < x}",
  "{price * name.length for name, price in prices}",
  "{{x * y for y in floats}.sum() for x in floats}",
  "{0.5, x for x in floats, 2}",
])("%s sums to what its array does, in less memory", async (items) => {
  const fused = await agreed(`${SETUP}inspect(${items}.sum())`);
  const built = await agreed(`${SETUP}let items := ${items}\ninspect(items.sum())`);
  expect(fused.error).toBeUndefined();
  expect(fused.result).toBe(built.result);
  expect(fused.memory).toBeLessThan(built.memory);
  expect(fused.fuel).toBeLessThan(built.fuel);
});

test("an integer sum overflows only after every item has been worked out", async () => {
  const { error } = await agreed("{Int32.MAX / (3 - n) for n in 1.to(3)}.sum()");
  expect(error?.code).toBe("division-by-zero");
});
