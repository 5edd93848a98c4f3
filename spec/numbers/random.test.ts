import { describe, expect, it } from "vitest";
import { nextRandom, randomBelow } from "../../lib/runtime/numbers/random.js";
import { callWith, newMeter } from "./builtins.js";

function draws(seed: number | undefined) {
  const meter = newMeter({ seed });
  return Array.from({ length: 4 }, () => nextRandom(meter)).join();
}

describe("the random generator", () => {
  it("repeats for a seed", () => {
    expect(draws(42)).toBe(draws(42));
  });

  it("differs between seeds, and between runs without one", () => {
    const seeds = [0, 1, -1, 0.5, 2 ** 32, 2 ** 32 + 1, undefined, undefined];
    expect(new Set(seeds.map(draws)).size).toBe(seeds.length);
  });

  it("favours no part of a range that does not divide its own", () => {
    const meter = newMeter();
    const third = 2 ** 51;
    const drawn = Array.from({ length: 9000 }, () => Math.floor(randomBelow(meter, 3 * third) / third));
    for (const part of [0, 1, 2]) expect(drawn.filter((x) => x === part).length / 9000).toBeCloseTo(1 / 3, 1);
  });

  it.each([
    ["Int8", 125, 127],
    ["Int32", -1, 1],
    ["UInt64", 2n ** 64n - 3n, 2n ** 64n - 1n],
  ])("reaches both ends for %s, and nothing beyond", (type, min, max) => {
    const meter = newMeter();
    const drawn = new Set(Array.from({ length: 100 }, () => callWith(meter, type, "random", min, max)));
    expect([drawn.size, drawn.has(min), drawn.has(max)]).toEqual([3, true, true]);
  });

  it("spreads over a range wider than a float", () => {
    const meter = newMeter();
    const unit = 2n ** 100n;
    const drawn = Array.from(
      { length: 200 },
      () => callWith(meter, "BigInt", "random", unit, 6n * unit - 1n) as bigint,
    );
    expect(new Set(drawn.map((x) => x / unit))).toEqual(new Set([1n, 2n, 3n, 4n, 5n]));
    expect(new Set(drawn.map((x) => x % 4n)).size).toBe(4);
  });
});
