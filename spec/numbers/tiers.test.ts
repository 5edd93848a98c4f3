import { describe, expect, it } from "vitest";
import { createEngine, RuntimeError } from "../../lib/index.js";
import { edgesOf, EXACT, WIDTHS } from "./widths.js";

describe.each(["off", "always"] as const)("with jit %s", (jit) => {
  const engine = createEngine({ jit });

  function outcome(work: () => unknown) {
    try {
      return work();
    } catch (thrown) {
      if (thrown instanceof RuntimeError) return thrown.code;
      throw thrown;
    }
  }

  it.each(WIDTHS)("$name agrees with bigint arithmetic at its edges", (width) => {
    const { name, bits, min, max } = width;
    const held = (value: bigint) => (bits > 32 ? value : Number(value));
    const pairs = edgesOf(width).flatMap((x) => edgesOf(width).map((y) => [x, y] as const));
    for (const { operator, divides, exact } of EXACT) {
      const script = engine.compile(
        `export fn f: (x: ${name}, y: ${name}) => ${name}\nx ${operator} y\nend fn`,
      );
      const expected = (x: bigint, y: bigint) => {
        if (divides && y === 0n) return "division-by-zero";
        return exact(x, y) < min || exact(x, y) > max ? "overflow" : held(exact(x, y));
      };
      expect(
        pairs.map(([x, y]) => [x, operator, y, outcome(() => script.call("f", [held(x), held(y)]))]),
      ).toEqual(pairs.map(([x, y]) => [x, operator, y, expected(x, y)]));
    }
  });

  it.each([
    ["Int8.MAX + 1", "The result of 127 + 1 does not fit in Int8, which holds -128 to 127."],
    ["-Int8.MIN", "The result of -(-128) does not fit in Int8, which holds -128 to 127."],
    ["Int8(-3) ^ 5", "The result of (-3) ^ 5 does not fit in Int8, which holds -128 to 127."],
    ["Byte(2.5e3)", "The result of UInt8(2500) does not fit in UInt8, which holds 0 to 255."],
    ["Int64(7) mod 0", "7 mod 0 divides by zero, which Int64 cannot do."],
    ["(1.50 :: Decimal) / 0", "1.50 / 0 divides by zero, which Decimal cannot do."],
    ["(-4).sqrt()", "`Int32.sqrt` needs a number that is 0 or more, but was given -4."],
    ["1.5.format(-1)", "`Float64.format` needs `precision` to be 0 or more, but was given -1."],
    ["5.clamped(9, 1)", "`Int32.clamped` needs `low` to be no more than `high`, but was given 9 and 1."],
  ])("explains %s", (source, message) => {
    expect(() => engine.evaluate(source)).toThrow(message);
  });
});
