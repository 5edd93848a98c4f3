/** Any value of any descriptor comes back equal, and any value spoiled in one place is refused with that place. */

import fc from "fast-check";
import { expect, test } from "vitest";
import { BoundaryError, createEngine, host, t, type Descriptor } from "../lib/index.js";
import { formatDecimal, parseDecimal } from "../lib/runtime/numbers/decimal.js";

/** A value, and every way to spoil it in one place. */
interface Sample {
  value: unknown;
  spoiled: { path: string; value: unknown }[];
}

interface Shape {
  type: Descriptor;
  samples: fc.Arbitrary<Sample>;
}

const SETTINGS = { seed: 6, numRuns: 300 };
const JUNK = Symbol("junk");
let typesNamed = 0;

function leaf(type: Descriptor, values: fc.Arbitrary<unknown>, ...wrong: unknown[]): Shape {
  const spoiled = [JUNK, ...wrong].map((value) => ({ path: "", value }));
  return { type, samples: values.map((value) => ({ value, spoiled })) };
}

function small(type: Descriptor, min: number, max: number) {
  return leaf(type, fc.integer({ min, max }), min - 1, max + 1, 0.5, NaN, "1");
}

function wide(type: Descriptor, min: bigint, max: bigint) {
  return leaf(type, fc.bigInt({ min, max }), min - 1n, max + 1n, 2 ** 53, "1.0");
}

/** A container that `build` makes from its parts' values. */
function container(
  parts: Sample[],
  build: (values: unknown[]) => unknown,
  step: (index: number) => string,
): Sample {
  const values = parts.map(({ value }) => value);
  const inside = parts.flatMap((part, index) =>
    part.spoiled.map(({ path, value }) => ({
      path: step(index) + path,
      value: build(values.with(index, value)),
    })),
  );
  return { value: build(values), spoiled: [{ path: "", value: JUNK }, ...inside] };
}

const decimals = fc.tuple(
  fc.bigInt({ min: 1n, max: 10n ** 30n }),
  fc.stringMatching(/^(\.\d{1,20})?$/),
  fc.constantFrom("", "-"),
);
const strings = leaf(t.string, fc.string({ unit: "binary" }), 1);
const keys = fc.constantFrom(
  strings,
  small(t.int32, -(2 ** 31), 2 ** 31 - 1),
  leaf(t.boolean, fc.boolean(), 0),
);
const leaves = fc.oneof(
  keys,
  fc.constantFrom(
    small(t.int8, -128, 127),
    small(t.int16, -32768, 32767),
    small(t.uint8, 0, 255),
    small(t.uint16, 0, 65535),
    small(t.uint32, 0, 2 ** 32 - 1),
    wide(t.int64, -(2n ** 63n), 2n ** 63n - 1n),
    wide(t.uint64, 0n, 2n ** 64n - 1n),
    leaf(t.bigint, fc.bigInt(), 0.5),
    leaf(t.float32, fc.float(), 1e40),
    leaf(t.float64, fc.double(), 1n),
    leaf(
      t.decimal,
      decimals.map(([whole, fraction, sign]) => `${sign}${whole}${fraction}`),
      "",
      "1,5",
      Infinity,
    ),
    leaf(t.unit, fc.constant(undefined), 0),
    leaf(t.instant, fc.date({ noInvalidDate: true }), new Date(NaN), "tomorrow", 0),
    leaf(
      t.json,
      fc.json({ maxDepth: 3 }).map((text): unknown => JSON.parse(text)),
      NaN,
      new Map(),
    ),
    leaf(t.enum("Color", ["Red", "Green"]), fc.constantFrom("Red", "Green"), "red", "constructor"),
    leaf(
      t.opaque("Pattern", (value) => value instanceof RegExp),
      fc.constant(/a/),
      "a",
    ),
  ),
);

const atIndex = (index: number) => `[${index}]`;
const fieldNames = fc.constantFrom(
  "a",
  "end",
  "first name",
  "constructor",
  "__proto__",
  "then",
  "value",
  "e\u0301",
);
const fieldStep = (name: string) => (name.includes(" ") ? `["${name}"]` : `.${name}`);

function fieldsOf(entries: [string, Shape][], heading: object = {}) {
  const names = entries.map(([name]) => name);
  const build = (values: unknown[]) => ({
    ...heading,
    ...Object.fromEntries(names.map((name, at) => [name, values[at]])),
  });
  return {
    types: Object.fromEntries(entries.map(([name, shape]) => [name, shape.type])),
    samples: fc
      .tuple(...entries.map(([, shape]) => shape.samples))
      .map((parts) => container(parts, build, (index) => fieldStep(names[index] ?? ""))),
  };
}

function distinct(shape: Shape) {
  return fc.uniqueArray(shape.samples, { selector: ({ value }) => value, maxLength: 3 });
}

const { shape: shapes } = fc.letrec<{ shape: Shape; required: Shape; record: Shape }>((tie) => {
  const shape = tie("shape");
  const fields = fc.uniqueArray(fc.tuple(fieldNames, shape), {
    selector: ([name]) => name,
    minLength: 1,
    maxLength: 3,
  });
  const sequence = fc.tuple(shape, fc.boolean()).map(([item, isList]) => ({
    type: isList ? t.list(item.type) : t.array(item.type),
    samples: fc.array(item.samples, { maxLength: 3 }).map((parts) => container(parts, (all) => all, atIndex)),
  }));
  return {
    shape: fc.oneof(
      { weight: 5, arbitrary: tie("required") },
      tie("required").map(({ type, samples }) => ({
        type: t.option(type),
        samples: fc.oneof(
          samples,
          fc.constant<Sample>({ value: undefined, spoiled: [{ path: "", value: JUNK }] }),
        ),
      })),
    ),
    record: fc.tuple(fields, fc.boolean()).map(([entries, isNamed]) => {
      const { types, samples } = fieldsOf(entries);
      return { type: isNamed ? t.record(`Record${typesNamed++}`, types) : t.record(types), samples };
    }),
    required: fc.oneof(
      { maxDepth: 3, depthSize: "large" },
      leaves,
      sequence,
      tie("record"),
      fc.array(shape, { minLength: 2, maxLength: 3 }).map((items) => ({
        type: t.tuple(...items.map(({ type }) => type)),
        samples: fc
          .tuple(...items.map(({ samples }) => samples))
          .map((parts) => container(parts, (all) => all, atIndex)),
      })),
      keys.map((item) => ({
        type: t.set(item.type),
        samples: distinct(item).map((parts) => container(parts, (all) => new Set(all), atIndex)),
      })),
      fc.tuple(keys, shape).map(([key, item]) => ({
        type: t.table(key.type, item.type),
        samples: fc
          .tuple(distinct(key), fc.array(item.samples, { minLength: 3, maxLength: 3 }))
          .map(([own, parts]) =>
            container(
              parts.slice(0, own.length),
              (all) => new Map(own.map(({ value }, index) => [value, all[index]])),
              (index) => `[${JSON.stringify(own[index]?.value)}]`,
            ),
          ),
      })),
      fields.map((entries) => {
        const [full, empty] = [fieldsOf(entries, { tag: "Full" }), fieldsOf([], { tag: "Empty" })];
        const type = t.enum(`Enum${typesNamed++}`, { Full: full.types, Empty: {} });
        return { type, samples: fc.oneof(full.samples, empty.samples) };
      }),
      fc.tuple(shape, shape).map(([left, right]) => ({
        type: t.either(left.type, right.type),
        samples: fc.oneof(
          fieldsOf([["value", left]], { tag: "Left" }).samples,
          fieldsOf([["value", right]], { tag: "Right" }).samples,
        ),
      })),
      fc.tuple(sequence, tie("record")).map((members) => ({
        type: t.union(t.string, ...members.map(({ type }) => t.lazy(() => type))),
        samples: fc.oneof(strings.samples, ...members.map(({ samples }) => samples)),
      })),
    ),
  };
});

const cases = shapes.chain(({ type, samples }) => samples.map((sample) => ({ type, ...sample })));
const engine = createEngine({ jit: "off" });
const TIERS = ["off", "always"] as const;

test("any value of any descriptor comes back equal, whether or not the result's type is declared", () => {
  fc.assert(
    fc.property(cases, ({ type, value }) => {
      expect(engine.compile("x", { inputs: { x: type }, output: type }).run({ x: value })).toEqual(value);
      expect(engine.compile("let y := {x}\ny", { inputs: { x: type } }).run({ x: value })).toEqual([value]);
    }),
    SETTINGS,
  );
});

test("a value spoiled in any one place is refused, with the path of that place", () => {
  fc.assert(
    fc.property(cases, ({ type, spoiled }) => {
      const script = engine.compile("x", { inputs: { x: type }, output: type });
      const refusedAt = (value: unknown) => {
        try {
          script.run({ x: value });
          return "nowhere";
        } catch (error) {
          return error instanceof BoundaryError ? error.path : error;
        }
      };
      expect(spoiled.map(({ value }) => refusedAt(value))).toEqual(spoiled.map(({ path }) => `x${path}`));
    }),
    SETTINGS,
  );
});

test("generated conversion gives the results, errors and costs of the closures, whatever the limits", () => {
  const limits = fc.record(
    { fuel: fc.nat(60), memory: fc.nat(1500), nesting: fc.nat(4) },
    { requiredKeys: [] },
  );
  fc.assert(
    fc.property(cases, limits, fc.boolean(), ({ type, value, spoiled }, limits, isRelayed) => {
      const [expected, actual] = TIERS.map((jit) => {
        // Through a host function too, and `answer` is what that gives back.
        let answer: unknown;
        const seen: unknown[] = [];
        const relay = host.fn([type], type, (given) => (seen.push(given), answer));
        const each = createEngine({ jit, functions: { relay } });
        const script = each.compile(isRelayed ? "relay(x)" : "x", { inputs: { x: type }, output: type });
        return [value, ...spoiled.map((one) => one.value)].map((x) => {
          const events: unknown[] = [];
          answer = x;
          try {
            events.push(
              script.run({ x: isRelayed ? value : x }, { limits, onFinish: (usage) => events.push(usage) }),
            );
          } catch (error) {
            events.push(String(error));
          }
          return [...events, ...seen.splice(0)];
        });
      });
      expect(actual).toEqual(expected);
    }),
    SETTINGS,
  );
});

test("a short amount is read as any other Decimal is, whether it is text or a number", () => {
  const script = engine.compile("x", { inputs: { x: t.decimal } });
  const fractions = fc
    .tuple(fc.maxSafeInteger(), fc.nat(15), fc.nat(8))
    .map(([whole, dropped, places]) => Math.trunc(whole / 10 ** dropped) / 10 ** places);
  const amounts = fc.oneof(
    fc.stringMatching(/^-?[\d./:]{0,17}$/),
    fc.stringMatching(/^\d{0,9}\.\d{0,8}$/),
    fractions,
    fc.double(),
  );
  fc.assert(
    fc.property(amounts, (x) => {
      const decimal = parseDecimal(String(x));
      if (decimal) expect(script.run({ x })).toBe(formatDecimal(decimal));
      else expect(() => script.run({ x })).toThrow(BoundaryError);
    }),
    { ...SETTINGS, numRuns: 3000 },
  );
});
