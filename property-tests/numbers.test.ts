import { isDeepStrictEqual } from "node:util";
import { describe, expect, it } from "vitest";
import { bitLength } from "../lib/runtime/numbers/bigint.js";
import { Decimal, decimalOf, formatDecimal } from "../lib/runtime/numbers/decimal.js";
import { comparison, some } from "../lib/runtime/values/standard.js";
import { Tag } from "../lib/runtime/values/tags.js";
import type { Value } from "../lib/runtime/values/values.js";
import {
  BUILTINS,
  call,
  callWith,
  decimal,
  newMeter,
  NUMBER_NAMESPACES,
  outcome,
} from "../spec/numbers/builtins.js";
import { edgesOf, EXACT, WIDTHS } from "../spec/numbers/widths.js";
import fc from "fast-check";

const SEED = { seed: 7, numRuns: 400 };

const bigInts = fc.nat(300).chain((bits) => fc.bigInt(-(2n ** BigInt(bits)), 2n ** BigInt(bits)));
const decimals = fc
  .tuple(
    fc.oneof(
      fc.bigInt(-999n, 999n),
      fc.bigInt(-(2n ** 54n), 2n ** 54n),
      fc.constantFrom(2n ** 53n - 1n, 2n ** 53n, 1n - 2n ** 53n, 0n),
      bigInts,
    ),
    fc.oneof(fc.integer({ min: -3, max: 0 }), fc.integer({ min: -30, max: 30 })),
  )
  .map(([digits, exponent]) => decimalOf(digits, exponent));

describe.each(WIDTHS)("$name", (width) => {
  const { name, bits, min, max } = width;
  const held = (value: bigint) => (bits > 32 ? value : Number(value));
  const checked = (value: bigint) => (value < min || value > max ? "overflow" : held(value));
  const wrapped = (value: bigint) =>
    held(min < 0n ? BigInt.asIntN(bits, value) : BigInt.asUintN(bits, value));
  const edges = edgesOf(width);
  const values = [...edges, ...fc.sample(fc.bigInt(min, max), { seed: 7, numRuns: 10 })];
  const result = (operation: string, ...args: Value[]) => outcome(() => call(name, operation, ...args));

  it.each(EXACT)("$method agrees with bigint arithmetic", ({ method, divides, exact }) => {
    const pairs = values.flatMap((x) => values.map((y) => [x, y] as const));
    expect(pairs.map(([x, y]) => [x, y, result(method, held(x), held(y))])).toEqual(
      pairs.map(([x, y]) => [x, y, divides && y === 0n ? "division-by-zero" : checked(exact(x, y))]),
    );
  });

  it("keeps the low bits in wrapping and bit operations", () => {
    const names = ["wrapping_add", "wrapping_sub", "wrapping_mul", "bit_and", "bit_or", "bit_xor"];
    for (const x of values) {
      expect(result("bit_not", held(x))).toBe(wrapped(~x));
      for (const y of values) {
        const expected = [x + y, x - y, x * y, x & y, x | y, x ^ y].map(wrapped);
        expect(names.map((operation) => result(operation, held(x), held(y)))).toEqual(expected);
      }
    }
  });

  it("negates, raises and shifts at its edges", () => {
    for (const x of values) {
      expect(result("negate", held(x))).toBe(checked(-x));
      expect(result("abs", held(x))).toBe(checked(x < 0n ? -x : x));
      for (const count of [0, 1, 2, 3, bits - 1, bits, bits + 1, 200]) {
        expect(result("^", held(x), count)).toBe(checked(x ** BigInt(count)));
        expect(result("shift_left", held(x), count)).toBe(wrapped(x << BigInt(count)));
        expect(result("shift_right", held(x), count)).toBe(wrapped(x >> BigInt(count)));
      }
    }
  });

  it("converts from every type, or wraps if asked", () => {
    const sources: [string, Value, bigint][] = [
      ...WIDTHS.flatMap((source) =>
        edgesOf(source).map((x): [string, Value, bigint] => [
          source.name,
          source.bits > 32 ? x : Number(x),
          x,
        ]),
      ),
      ...[min - 1n, min, 0n, max, max + 1n, 10n ** 70n].flatMap((x): [string, Value, bigint][] => [
        ["BigInt", x, x],
        ["Decimal", decimal(`${x}.99`), x],
        ["Float64", Number(`${x}.5`), BigInt(Math.trunc(Number(`${x}.5`)))],
      ]),
      ["Float32", -0.5, 0n],
      ["Decimal", decimal("7e65"), 7n * 10n ** 65n],
    ];
    for (const [source, value, whole] of sources) {
      expect(result(`convert_from_${source}`, value, false)).toBe(checked(whole));
      expect(result(`convert_from_${source}`, value, true)).toBe(wrapped(whole));
    }
  });

  it("reads back what it writes, and nothing that does not fit", () => {
    for (const x of values.map(held)) {
      const texts = [
        call(name, "show", x),
        call(name, "hex", x, 30, true, true),
        call(name, "octal", x, 0, true),
      ];
      for (const text of texts) expect(call(name, "from_text", text)).toEqual(some(x));
    }
    for (const x of [min - 1n, max + 1n])
      expect(call(name, "from_text", String(x))).not.toHaveProperty("$value");
  });
});

describe("templates", () => {
  const floats = [
    0,
    -0,
    1,
    -1,
    2,
    0.1,
    -2.5,
    127.5,
    -128.5,
    2 ** 31,
    -(2 ** 31) - 0.5,
    1e30,
    Infinity,
    -Infinity,
    NaN,
  ];
  const samples = new Map<string, Value[]>([
    ...WIDTHS.map((width): [string, Value[]] => [
      width.name,
      edgesOf(width).map((x) => (width.bits > 32 ? x : Number(x))),
    ]),
    [
      "BigInt",
      [0n, 1n, 7n, 2n ** 31n, 2n ** 62n - 1n, 2n ** 63n, 2n ** 64n, 2n ** 200n].flatMap((x) => [x, -x]),
    ],
    ["Float32", floats.map(Math.fround)],
    ["Float64", floats],
    ["RoundingMode", [{ tag: Tag.HalfUp }, { tag: Tag.HalfEven }]],
    [
      "Decimal",
      [
        "0",
        "1",
        "-1",
        "1.0",
        "2.50",
        "-2.51",
        "0.05",
        "1.073741823",
        "2147483647",
        "9".repeat(30),
        `-${"9".repeat(30)}`,
      ].map(decimal),
    ],
    ["Boolean", [false, true]],
  ]);

  function parameterTypes(type: string, name: string) {
    const entry = NUMBER_NAMESPACES.get(type)?.().find(
      (entry) => entry.kind === "function" && entry.name === name,
    );
    if (entry?.kind === "function")
      return [...entry.signature.matchAll(/: (\w+)/g)].map((match) => match[1] ?? "");
    if (name === "from_int") return ["Int32"];
    return ["show", "inspect", "hash_code", "negate"].includes(name) ? [type] : [type, type];
  }

  it.each([...BUILTINS])(
    "of %s give what the built-in gives, where it charges nothing more",
    (type, builtins) => {
      let compared = 0;
      for (const [name, { inline, fuel, bytes }] of builtins) {
        if (!inline) continue;
        const template = new Function(
          "$0",
          "$1",
          "$2",
          `let t; return (${inline.when ?? true}) ? [${inline.result}] : []`.replaceAll("#", "this."),
        );
        const tuples = parameterTypes(type, name).reduce<Value[][]>(
          (lists, parameter) =>
            lists.flatMap((list) => (samples.get(parameter) ?? []).map((x) => [...list, x])),
          [[]],
        );
        for (const args of tuples) {
          for (const inlined of Reflect.apply(template, inline.uses, args) as Value[]) {
            const meter = newMeter();
            const ran = outcome(() => callWith(meter, type, name, ...args));
            const agrees =
              isDeepStrictEqual(inlined, ran) && meter.fuelUsed === fuel && meter.memoryUsed === (bytes ?? 0);
            if (!agrees)
              expect.fail(`${type}.${name} differs from its template on ${args.map(String).join(", ")}`);
            compared++;
          }
        }
      }
      expect(compared).toBeGreaterThan(30);
    },
  );
});

describe("BigInt", () => {
  it.each(EXACT)("$method is exact", ({ method, divides, exact }) => {
    fc.assert(
      fc.property(bigInts, bigInts, (x, y) => {
        const expected = divides && y === 0n ? "division-by-zero" : exact(x, y);
        expect(outcome(() => call("BigInt", method, x, y))).toBe(expected);
      }),
      SEED,
    );
  });

  it("finds the square root on each side of a square", () => {
    fc.assert(
      fc.property(bigInts, (x) => {
        const root = (x < 0n ? -x : x) + 1n;
        const roots = [-1n, 0n, 2n * root].map((offset) => call("BigInt", "sqrt", root * root + offset));
        expect(roots).toEqual([root - 1n, root, root]);
      }),
      SEED,
    );
  });

  it("is measured to the bit", () => {
    for (const bits of [1, 31, 32, 33, 64, 255, 256, 257, 16_384, 16_385, 1_000_000]) {
      const top = 1n << BigInt(bits);
      expect([top - 1n, top, -top].map(bitLength)).toEqual([bits, bits + 1, bits + 1]);
    }
  });
});

describe("Decimal", () => {
  const SCALE = 60;
  const units = (x: Value) =>
    x instanceof Decimal ? BigInt(x.digits) * 10n ** BigInt(x.exponent + SCALE) : 0n;
  const fromUnits = (count: bigint, exponent: number) =>
    decimalOf(count / 10n ** BigInt(exponent + SCALE), exponent);

  it("agrees with whole numbers of a tiny unit, and keeps its scale", () => {
    fc.assert(
      fc.property(decimals, decimals, (x, y) => {
        const [a, b, exponent] = [units(x), units(y), Math.min(x.exponent, y.exponent)];
        const product = (a * b) / 10n ** BigInt(SCALE);
        expect(call("Decimal", "add", x, y)).toEqual(fromUnits(a + b, exponent));
        expect(call("Decimal", "subtract", x, y)).toEqual(fromUnits(a - b, exponent));
        expect(call("Decimal", "multiply", x, y)).toEqual(fromUnits(product, x.exponent + y.exponent));
        expect(call("Decimal", "compare", x, y)).toBe(comparison(Number(a - b)));
        if (b !== 0n) expect(call("Decimal", "mod", x, y)).toEqual(fromUnits(((a % b) + b) % b, exponent));
      }),
      { ...SEED, numRuns: 3000 },
    );
  });

  it("is equal, and hashes equally, at any scale", () => {
    fc.assert(
      fc.property(decimals, fc.nat(30), (x, zeros) => {
        const padded = fromUnits(units(x), x.exponent - zeros);
        expect(call("Decimal", "eq", x, padded)).toBe(true);
        expect(call("Decimal", "hash_code", x)).toBe(call("Decimal", "hash_code", padded));
      }),
      SEED,
    );
  });

  it("reads back what it shows", () => {
    fc.assert(
      fc.property(decimals, (x) => {
        expect(decimal(formatDecimal(x))).toEqual(fromUnits(units(x), Math.min(x.exponent, 0)));
      }),
      SEED,
    );
  });
});

describe("floats", () => {
  it("show a Float32 as digits that read back, when no fewer would", () => {
    const powersOfTwo = Array.from({ length: 277 }, (_, index): [number] => [2 ** (index - 149)]);
    fc.assert(
      fc.property(fc.float({ min: 2 ** -149, noDefaultInfinity: true, noNaN: true }), (x) => {
        const text = call("Float32", "show", x) as string;
        expect(call("Float32", "from_text", text)).toEqual(some(x));
        const [digits = "", power] = Number(text).toExponential().replace(".", "").split("e");
        const shorter = (step: number) =>
          Number(`${Number(digits.slice(0, -1)) + step}e${Number(power) - digits.length + 2}`);
        if (digits.length > 1) expect([shorter(0), shorter(1)].map(Math.fround)).not.toContain(x);
      }),
      { ...SEED, numRuns: 2000, examples: powersOfTwo },
    );
  });

  it("keep their value at any precision", () => {
    fc.assert(
      fc.property(fc.double({ noDefaultInfinity: true, noNaN: true }), (x) => {
        const plain = call("Float64", "format", x, 1100) as string;
        const scientific = call("Float64", "scientific", x, 800) as string;
        expect(plain).toMatch(/^-?\d+\.\d{1100}$/);
        expect(scientific).toMatch(x === 0 ? /^0\.0{800}e\+00$/ : /^-?[1-9]\.\d{800}e[+-]\d{2,3}$/);
        expect(Number(plain)).toBe(x + 0);
        expect(call("Decimal", "eq", decimal(plain), decimal(scientific))).toBe(true);
      }),
      SEED,
    );
  });
});
