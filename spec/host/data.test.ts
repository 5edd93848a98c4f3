import { runInNewContext } from "node:vm";
import { describe, expect, test } from "vitest";
import { BoundaryError, createEngine, t, type Descriptor } from "../../lib/index.js";
import { echo, runWith, thrownBy, TIERS, usageOf } from "./support.js";

const Point = t.record("Point", { x: t.int32, label: t.option(t.string) });
const Shape = t.enum("Shape", { Circle: { r: t.float64 }, Dot: {} });
const Color = t.enum("Color", ["Red", "Green"]);
const Chain: Descriptor = t.record("Chain", { next: t.option(t.lazy(() => Chain)) });
const Pattern = t.opaque("Pattern", (value) => value instanceof RegExp);
const Mixed = t.union(t.int64, t.boolean, Color, Shape, Point, t.set(t.int8), t.instant, Pattern);

class Shop {
  #x = 7;
  get x() {
    return this.#x;
  }
}

test.each<[string, Descriptor, unknown, unknown]>([
  ["an empty string", t.option(t.string), "", ""],
  ["zero", t.option(t.int32), 0, 0],
  ["false", t.option(t.boolean), false, false],
  ["negative zero as an integer", t.int32, -0, 0],
  ["negative zero as a float", t.float64, -0, -0],
  ["a Float32", t.float32, 0.1, Math.fround(0.1)],
  ["a safe integer", t.int64, 2 ** 53 - 1, 2n ** 53n - 1n],
  ["a Decimal's scale", t.decimal, "1.50", "1.50"],
  [
    "a number as it prints",
    t.array(t.decimal),
    [0.1, 1e21, 1e-7, 5n],
    ["0.1", `1${"0".repeat(21)}`, "0.0000001", "5"],
  ],
  ["null for a field", Point, { x: 1, label: null }, { x: 1, label: undefined }],
  ["extra fields, frozen", Point, Object.freeze({ x: 1, y: 2 }), { x: 1, label: undefined }],
  ["a class with getters", Point, new Shop(), { x: 7, label: undefined }],
  ["no prototype", Point, Object.assign(Object.create(null), { x: 1 }), { x: 1, label: undefined }],
  [
    "a proxy",
    Point,
    new Proxy({}, { get: (_, key) => (key === "x" ? 3 : undefined) }),
    { x: 3, label: undefined },
  ],
  ["a typed array", t.list(t.int32), Uint8Array.of(1, 2), [1, 2]],
  ["holes, for options", t.array(t.option(t.int32)), Object.assign([], { 1: 5 }), [undefined, 5]],
  ["an array for a set", t.set(t.string), ["a", "b", "a"], new Set(["a", "b"])],
  [
    "an object for a table",
    t.table(t.string, t.int32),
    JSON.parse('{"__proto__":1,"constructor":2}'),
    new Map([
      ["__proto__", 1],
      ["constructor", 2],
    ]),
  ],
  [
    "records as keys",
    t.table(Point, t.int32),
    new Map([
      [{ x: 1 }, 1],
      [{ x: 1 }, 2],
    ]),
    new Map([[{ x: 1, label: undefined }, 2]]),
  ],
  [
    "another realm's Map",
    t.table(t.int32, t.instant),
    runInNewContext("new Map([[1, new Date(5)]])"),
    new Map([[1, new Date(5)]]),
  ],
  ["an ISO string", t.instant, "2030-01-01T01:00:00+01:00", new Date("2030-01-01T00:00:00Z")],
  ["JSON", t.json, { a: [null, 1.5, "x", true], b: undefined }, { a: [null, 1.5, "x", true] }],
  ["null as JSON in an option", t.option(t.json), null, null],
  ["an Either", t.either(t.string, t.unit), { tag: "Right" }, { tag: "Right", value: undefined }],
  [
    "a union's members",
    t.array(Mixed),
    [1, true, "Red", { tag: "Dot" }, { x: 1 }, [2], new Date(0), /a/],
    [1n, true, "Red", { tag: "Dot" }, { x: 1, label: undefined }, new Set([2]), new Date(0), /a/],
  ],
])("takes %s", (_, type, given, expected) => {
  expect(echo(type, given)).toStrictEqual(expected);
});

test.each<[Descriptor, unknown, string, RegExp]>([
  [t.int32, 1.5, "x", /expected an Int32 .* but found the number 1\.5/],
  [t.uint8, 256, "x", /from 0 to 255/],
  [t.int64, 2 ** 53, "x", /safe integer/],
  [t.float32, 1e39, "x", /Float32/],
  [t.decimal, NaN, "x", /Decimal/],
  [t.decimal, " 1", "x", /the string " 1"/],
  [t.string, new String("boxed"), "x", /an object/],
  [t.string, Symbol(), "x", /a symbol/],
  [t.instant, new Date(NaN), "x", /invalid Date/],
  [t.instant, "2030-02-30T00:00:00Z", "x", /ISO 8601/],
  [Point, null, "x", /Point .* but found null/],
  [Point, [1], "x", /an array/],
  [Point, Promise.resolve({ x: 1 }), "x", /a promise/],
  [t.array(Point), [{ x: 1 }, {}], "x[1].x", /nothing/],
  [t.array(t.int32), Object.assign([1], { 2: 3 }), "x[1]", /nothing/],
  [t.array(t.string), "abc", "x", /an array/],
  [t.tuple(t.int32, t.int32), [1, 2, 3], "x", /2 items, but found one of 3/],
  [t.record({ "first name": t.string }), {}, 'x["first name"]', /String/],
  [t.table(t.string, t.int32), new Map([["a b", "1"]]), 'x["a b"]', /Int32/],
  [t.table(t.int32, t.int32), { 1: 1 }, "x", /a Map/],
  [t.set(t.int32), new Set([1, "2"]), "x[1]", /Int32/],
  [Color, "toString", "x", /"Red" or "Green"/],
  [Shape, { tag: "Square" }, "x.tag", /"Circle" or "Dot"/],
  [Shape, { tag: "Circle", r: "1" }, "x.r", /Float64/],
  [Mixed, "Blue", "x", /Color/],
  [Pattern, "a", "x", /Pattern/],
  [t.json, { a: [new Date()] }, "x.a[0]", /a Date/],
  [t.json, Infinity, "x", /finite/],
])("refuses bad data %#, with its path", (type, given, path, message) => {
  const error = thrownBy(() => echo(type, given));
  expect(error).toBeInstanceOf(BoundaryError);
  expect(error).toMatchObject({ code: "boundary", path });
  expect(error.message).toMatch(message);
});

describe("JavaScript's own names", () => {
  const Odd = t.record("Odd", {
    constructor: t.option(t.string),
    toString: t.option(t.string),
    ["__proto__"]: t.option(t.record({ admin: t.boolean })),
  });

  test("are not fields when they are inherited", () => {
    for (const given of [{}, new Shop(), runInNewContext("({})")]) {
      expect(Object.values(echo(Odd, given) as object)).toEqual([undefined, undefined, undefined]);
    }
  });

  test("are data when they are an object's own", () => {
    const text = '{"constructor":"c","toString":"s","__proto__":{"admin":true}}';
    for (const type of [Odd, t.json]) {
      const result = echo(type, JSON.parse(text));
      expect(JSON.stringify(result)).toBe(text);
      expect(Object.getPrototypeOf(result)).toBe(Object.prototype);
    }
  });

  test.each(TIERS)("a polluted prototype adds no field, with jit %s", (jit) => {
    const script = createEngine({ jit }).compile("p.label", { inputs: { p: Point } });
    script.run({ p: { x: 1 } });
    Object.defineProperty(Object.prototype, "label", { value: "polluted", configurable: true });
    try {
      expect(script.run({ p: { x: 1 } })).toBeUndefined();
    } finally {
      Reflect.deleteProperty(Object.prototype, "label");
    }
  });

  test("a result with a function named then cannot hang a promise", async () => {
    await expect(createEngine().compile("(then := () => 1)").runAsync()).rejects.toThrow(/`then`/);
  });
});

test("what a getter or a guard throws is the cause of a BoundaryError", () => {
  const cause = new Error("not loaded");
  const fail = () => {
    throw cause;
  };
  expect(thrownBy(() => echo(Point, Object.defineProperty({}, "x", { get: fail })))).toMatchObject({
    path: "x.x",
    cause,
  });
  expect(thrownBy(() => echo(t.opaque("Guarded", fail), 1))).toMatchObject({ path: "x", cause });
});

test("neither side can change the other's data", () => {
  const given = [[1], [2]];
  expect(runWith("mut y := x\ny[1][1] := 9\ny", t.array(t.array(t.int32)), given)).toEqual([[9], [2]]);
  expect(given).toEqual([[1], [2]]);
  const [first, second] = createEngine().evaluate("let a := {1}\n(a, a)") as number[][];
  expect(first).not.toBe(second);
});

describe("large and deep data", () => {
  test("a cycle ends at the nesting limit", () => {
    const cycle: Record<string, unknown> = {};
    cycle["next"] = cycle;
    for (const type of [Chain, t.json]) {
      const error = thrownBy(() => echo(type, cycle));
      expect(error).toMatchObject({ name: "BoundaryError", code: "too-deep" });
      expect(error.message.length).toBeLessThan(300);
    }
    expect(echo(Chain, { next: { next: {} } }, { limits: { nesting: 3 } })).toBeDefined();
    expect(
      thrownBy(() => echo(Chain, { next: { next: { next: {} } } }, { limits: { nesting: 3 } })).code,
    ).toBe("too-deep");
  });

  test("is refused before it is copied", () => {
    expect(thrownBy(() => echo(t.array(t.option(t.int8)), new Array(2 ** 32 - 1))).code).toBe("fuel");
    expect(thrownBy(() => echo(t.string, "x".repeat(2 ** 26))).code).toBe("memory");
    expect(thrownBy(() => echo(t.decimal, "1e999999999")).name).toBe("LimitError");
    expect(thrownBy(() => createEngine().evaluate("1.to(2_000_000_000)")).code).toBe("fuel");
  });

  test("shared parts are charged for each visit, both ways", () => {
    let shared: unknown = 1;
    for (let level = 0; level < 60; level++) shared = [shared, shared];
    expect(thrownBy(() => runWith("x", t.json, shared, { limits: { fuel: 1e5 } })).code).toBe("fuel");
    const source =
      "record Two (parts: Array[Two])\nmut two := Two({})\nfor _ in 1.to(60)\n two := Two({two, two})\nend for\ntwo";
    expect(thrownBy(() => createEngine().evaluate(source, { limits: { fuel: 1e5 } })).code).toBe("fuel");
  });

  test("ten times the data costs ten times the fuel", () => {
    const fuelFor = (length: number) =>
      usageOf((options) =>
        runWith(
          "x",
          t.array(Point),
          Array.from({ length }, () => ({ x: 1 })),
          options,
        ),
      ).fuel;
    expect(fuelFor(10_000) / fuelFor(1000)).toBeCloseTo(10, 0);
  });

  test("a very deep result takes no native stack", () => {
    const source =
      "mut chain := Chain(None)\nfor _ in 1.to(100_000)\n chain := Chain(Some(chain))\nend for\nchain";
    type Link = { next: Link } | undefined;
    let length = 0;
    for (let link = createEngine({ types: [Chain] }).evaluate(source) as Link; link; link = link.next)
      length++;
    expect(length).toBe(100_001);
  });
});

describe("a script's own types", () => {
  const script = createEngine().compile(`
    enum Size
      object Small
      object Large
    end enum
    given A
    enum Tree
      object Leaf
      record Node (left: Tree[A], value: A)
    end enum
    record Account (name: String, private pin: Int32)
    type Digit := Int32 in 0..9
    alias Email := String
      fn email: (text: String) => Email
        text
      end fn
    end alias
    export fn same: (x: (Size, Tree[Decimal], Digit, String | Int64)) => (Size, Tree[Decimal], Digit, String | Int64)
      x
    end fn
    export fn open: (name: String) => (Account, Email)
      (Account(name, 1234), email(name))
    end fn
    export fn pin: (account: Account) => Int32
      account.pin
    end fn
    export fn send: (to: Email) => Boolean
      true
    end fn`);

  test("follow the same table", () => {
    const value = ["Large", { tag: "Node", left: { tag: "Leaf" }, value: "1.0" }, 9, 5n];
    expect(script.call("same", [value])).toEqual(value);
    expect(
      createEngine().evaluate('(Some(1), None, Left("e"), {"a": 1}, 1.to(3), compare(1, 2), ())'),
    ).toEqual([
      1,
      undefined,
      { tag: "Left", value: "e" },
      new Map([["a", 1]]),
      [1, 2, 3],
      "LessThan",
      undefined,
    ]);
  });

  test("dates and durations are ISO 8601 text", () => {
    const source =
      "import ava.time.*\nexport fn same: (day: Date, wait: Duration) => (Date, Duration)\n (day, wait)\nend fn";
    const times = createEngine().compile(source);
    expect(times.call("same", ["2030-01-31", "PT90M"])).toEqual(["2030-01-31", "PT1H30M"]);
    expect(thrownBy(() => times.call("same", ["2030-02-30", "PT1M"])).path).toBe("day");
  });

  test.each([
    ["enum E\n private record A (n: Int32)\nend enum\nA(1)", { tag: "A" }],
    ["private enum E\n record A (n: Int32)\nend enum\nA(1)", { tag: "A", n: 1 }],
  ])("only a private case hides its fields: %#", (source, result) => {
    expect(createEngine().evaluate(source)).toStrictEqual(result);
  });

  test("keep their promises", () => {
    expect(() => script.call("same", [["Small", { tag: "Leaf" }, 10, ""]])).toThrow(
      /x\[2\]: expected Digit \(from 0 to 9\)/,
    );
    expect(script.call("open", ["al"])).toStrictEqual([{ name: "al" }, "al"]);
    expect(() => script.call("pin", [{ name: "al", pin: 1 }])).toThrow(/private/);
    expect(() => script.call("send", ["nobody"])).toThrow(/alias Email/);
  });

  test.each([
    ["(count := Ref(1))", "result.count"],
    ["let xs: Array[any Show] := {1}\nxs", "result[0]"],
    ["(later := println(1))", "result.later"],
  ])("%s cannot leave its script", (source, path) => {
    expect(thrownBy(() => createEngine().evaluate(source))).toMatchObject({ name: "BoundaryError", path });
  });
});
