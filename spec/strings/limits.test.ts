import { describe, expect, test } from "vitest";
import { AvaArray } from "../../lib/runtime/collections/array.js";
import { Tag } from "../../lib/runtime/values/tags.js";
import type { Value } from "../../lib/runtime/values/values.js";
import { call, callWith, faultOf, fuelOf, newMeter } from "./builtins.js";

const ANYWHERE = { tag: Tag.Anywhere };
const TEXTS = {
  ASCII: "lorem ipsum\r\n",
  accents: "e\u0301",
  families: "👩‍👩‍👧",
  flags: "🇳🇴",
  Hindi: "नमस्ते दुनिया ",
  "lone surrogates": "\ud83d",
  "one long cluster": "\u0903",
};
const OPERATIONS: Record<string, Value[]> = {
  length: [],
  reversed: [],
  clusters: [],
  from: [2],
  words: [],
  lines: [],
  upper: [],
  title: [],
  bytes: [],
  split: [" "],
  replace: [" ", "--", -1],
  has: ["x".repeat(100), ANYWHERE],
};

describe.each(Object.entries(TEXTS))("%s", (_name, unit) => {
  const sized = (bytes: number) => unit.repeat(bytes / Buffer.byteLength(unit));

  test.each(Object.entries(OPERATIONS))("%s is linear, and a megabyte fits the limits", (name, rest) => {
    const whole = newMeter();
    callWith(whole, `String.${name}`, sized(2 ** 20), ...rest);
    const part = fuelOf((meter) => callWith(meter, `String.${name}`, sized(2 ** 16), ...rest));
    expect(whole.fuelUsed / part).toBeGreaterThan(14);
    expect(whole.fuelUsed / part).toBeLessThan(18);
  });
});

describe("a result whose size is a product is refused first", () => {
  const big = "x".repeat(1_000_000);
  const products: Record<string, Value[]> = {
    repeat: [big, 2 ** 31 - 1],
    pad_start: ["", 2 ** 31 - 1, "ab"],
    pad_end: ["", 2 ** 31 - 1, "ab"],
    join: [big, new AvaArray(Array<string>(100_000).fill(""))],
  };

  test.each(Object.entries(products))("%s, even with no limits", (name, args) => {
    expect(faultOf(() => call(`String.${name}`, ...args))?.code).toBe("memory");
    const unlimited = newMeter({ fuel: Infinity, memory: Infinity });
    expect(faultOf(() => callWith(unlimited, `String.${name}`, ...args))?.code).toBe("memory");
  });

  test("replace", () => {
    expect(faultOf(() => call("String.replace", big, "x", big, -1))?.code).toBe("memory");
  });
});

test("appending pays for what is added, and doubling for all of it", () => {
  const meter = newMeter();
  let text = "";
  for (let count = 0; count < 1_000_000; count++) text = callWith(meter, "String.concat", text, "x");
  for (const limits of [{}, { memory: Infinity }]) {
    const doubling = newMeter(limits);
    const double = () => {
      for (let twice = text; ;) twice = callWith(doubling, "String.concat", twice, twice);
    };
    expect(faultOf(double)?.code).toBe("memory");
  }
});

test("equality takes one step unless it has to read long strings", () => {
  const long = "x".repeat(8000);
  const cost = (x: string, y: string) => fuelOf((meter) => callWith(meter, "String.=", x, y));
  expect([cost("NO", "SE"), cost(long, "NO"), cost(long, long)]).toEqual([1, 1, 1001]);
});

test("normalising pays for putting a long run of marks in order", () => {
  expect(call("String.normalized", "e\u0301".repeat(500_000))).toBe("é".repeat(500_000));
  expect(faultOf(() => call("String.normalized", "\u0301\u0323".repeat(100_000)))?.code).toBe("fuel");
});

test("bad input names the function and the value", () => {
  const message = (name: string, ...args: Value[]) => faultOf(() => call(`String.${name}`, ...args))?.message;
  expect(message("repeat", "a", -2)).toBe("`repeat` needs a count of 0 or more, but was given -2.");
  expect(message("pad_end", "a", 3, "")).toBe('`pad_end` needs something to pad with, but was given "".');
  expect(message("from_codepoints", new AvaArray([-1]))).toBe(
    "`from_codepoints` needs 0 to 1114111, but was given -1.",
  );
  expect(message("from_bytes", new AvaArray([97, 195, 97]))).toBe(
    "`from_bytes` needs UTF-8, but was given the byte 195 at index 2.",
  );
});
