import { describe, expect, it } from "vitest";
import { decimalOf } from "../../lib/runtime/numbers/decimal.js";
import { Tag } from "../../lib/runtime/values/tags.js";
import type { Value } from "../../lib/runtime/values/values.js";
import { call, callWith, decimal, newMeter, outcome } from "./builtins.js";

type Case = [type: string, name: string, ...args: Value[]];

const MOST = 2 ** 31 - 1;
const LONG = (1n << 6_000_000n) / 7n;
const VAST = decimal("1e999999999");
const TINY = decimal("1e-999999999");
const HALF_UP = { tag: Tag.HalfUp };

const UNBOUNDED: Case[] = [
  ["BigInt", "^", 3n, MOST],
  ["BigInt", "shift_left", 1n, MOST],
  ["BigInt", "format", 1n, MOST],
  ["Int8", "hex", 1, MOST, true, true],
  ["Int64", "octal", 1n, MOST, true],
  ["Float64", "format", 0.1, MOST],
  ["Float32", "scientific", 0.5, MOST],
  ["Decimal", "^", decimal("11"), MOST],
  ["Decimal", "^", decimal("11"), -MOST],
  ["Decimal", "add", VAST, TINY],
  ["Decimal", "%", VAST, decimal("7")],
  ["Decimal", "show", VAST],
  ["Decimal", "show", TINY],
  ["Decimal", "round", decimal("1"), 999_999_999, HALF_UP],
  ["Decimal", "format", decimal("1"), MOST],
  ["BigInt", "convert_from_Decimal", VAST, false],
];

const SLOW: Case[] = [
  ["BigInt", "multiply", LONG, LONG],
  ["BigInt", "divide", LONG << 6_000_000n, LONG],
  ["BigInt", "sqrt", LONG << 6_000_000n],
  ["BigInt", "show", LONG],
  ["BigInt", "is_prime", 2n ** 86_243n - 1n],
  ["BigInt", "next_prime", 2n ** 86_243n],
  ["BigInt", "from_text", "7".repeat(2_000_000)],
  ["Decimal", "from_text", "7".repeat(2_000_000)],
  ["Decimal", "multiply", decimalOf(LONG, 0), decimalOf(LONG, 0)],
  ["Float64", "convert_from_Decimal", decimalOf(LONG, -5)],
];

const named = (cases: Case[]) => cases.map(([type, name, ...args]) => ({ type, name, args }));

describe("huge numbers", () => {
  it.each(named([...UNBOUNDED, ...SLOW]))("$type $name is refused for its fuel", ({ type, name, args }) => {
    expect(outcome(() => callWith(newMeter({ memory: Infinity }), type, name, ...args))).toBe("fuel");
  });

  it.each(named(UNBOUNDED))("$type $name is refused with every limit lifted", ({ type, name, args }) => {
    const meter = newMeter({ fuel: Infinity, memory: Infinity });
    expect(outcome(() => callWith(meter, type, name, ...args))).toBe("memory");
  });

  it("does not start what cannot end in the time that is left", () => {
    const meter = newMeter({ fuel: Infinity, timeMs: 20 });
    expect(outcome(() => callWith(meter, "BigInt", "show", LONG))).toBe("time");
  });

  it.each<[Case, Value]>([
    [["Decimal", "<", TINY, VAST], true],
    [["Decimal", "eq", decimal("0e999999999"), decimal("0e-999999999")], true],
    [["Decimal", "add", decimal("0e999999999"), decimal("1.5")], decimal("1.5")],
    [["Decimal", "ceil", TINY], decimal("1")],
    [["Decimal", "divide", VAST, VAST], decimal("1")],
    [["Decimal", "multiply", VAST, VAST], "overflow"],
    [["Decimal", "round", decimal("1"), -MOST, HALF_UP], "overflow"],
    [["Int32", "convert_from_Decimal", VAST, false], "overflow"],
    [["Float64", "convert_from_Decimal", VAST], "overflow"],
    [["Float64", "convert_from_Decimal", TINY], 0],
    [["Int64", "^", 2n, MOST], "overflow"],
    [["Int8", "^", -1, MOST], -1],
    [["BigInt", "^", -1n, MOST], -1n],
    [["BigInt", "shift_left", 0n, MOST], 0n],
    [["BigInt", "shift_right", -5n, MOST], -1n],
    [["BigInt", "eq", LONG, 0n], false],
  ])("answers at once where size does not matter (%#)", ([type, name, ...args], expected) => {
    expect(outcome(() => callWith(newMeter({ fuel: 200 }), type, name, ...args))).toEqual(expected);
  });

  it("keeps a message short", () => {
    expect(() => call("Int32", "convert_from_BigInt", -LONG, false)).toThrow(
      expect.objectContaining({
        message:
          "The result of Int32(a negative number of over 1000 digits) does not fit in Int32, which holds -2147483648 to 2147483647.",
      }),
    );
  });
});
