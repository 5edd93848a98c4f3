import { describe, expect, test } from "vitest";
import { AvaError, createEngine, host, t, type Descriptor, type EngineOptions } from "../../lib/index.js";
import { thrownBy, TIERS } from "./support.js";

const one = host.value(t.int32, 1);
const Token = t.opaque<string>("Token");
const Endless: Descriptor = t.array(t.lazy(() => Endless));
const show = () => host.instance("Show", Token, { show: String });

test.each<[string, () => EngineOptions, RegExp]>([
  ["a name with a space", () => ({ values: { "a b": one } }), /"a b" cannot be the name/],
  [
    "a reserved word",
    () => ({ functions: { match: host.fn([], t.unit, () => {}) } }),
    /"match" cannot be the name/,
  ],
  [
    "one name twice",
    () => ({ values: { a: one }, functions: { a: host.fn([], t.unit, () => {}) } }),
    /appears twice/,
  ],
  ["a type without a capital", () => ({ types: [t.record("order", {})] }), /capital/],
  ["a case without a capital", () => ({ types: [t.enum("Color", ["red"])] }), /"red".*capital/],
  ["a standard type's name", () => ({ types: [t.opaque("String")] }), /its own type/],
  [
    "two types of one name",
    () => ({ types: [t.array(t.record("A", {})), t.opaque("A")] }),
    /Two different types are named A/,
  ],
  ["a case twice", () => ({ types: [t.enum("E", ["A", "A"])] }), /appears twice/],
  ["a field named tag in a case", () => ({ types: [t.enum("E", { A: { tag: t.string } })] }), /`tag`/],
  ["an option of an option", () => ({ types: [t.option(t.option(t.int32))] }), /option of an option/],
  ["the same, lazily", () => ({ types: [t.option(t.lazy(() => t.option(t.int32)))] }), /option of an option/],
  ["recursion without a name", () => ({ types: [Endless] }), /has a name/],
  ["String or Decimal", () => ({ types: [t.union(t.string, t.decimal)] }), /same kind of JavaScript value/],
  [
    "String or names",
    () => ({ types: [t.union(t.enum("E", ["A"]), t.string)] }),
    /same kind of JavaScript value/,
  ],
  [
    "two records",
    () => ({ types: [t.union(t.record("A", {}), t.record("B", {}))] }),
    /same kind of JavaScript value/,
  ],
  ["two numbers", () => ({ types: [t.union(t.int32, t.int64)] }), /at most one member/],
  ["an unguarded member", () => ({ types: [t.union(t.int32, Token)] }), /needs a guard/],
  [
    "no descriptor",
    () => ({ types: [t.record("A", { n: Number as never })] }),
    /field "n" of A must be a descriptor/,
  ],
  ["a bare function", () => ({ functions: { f: (() => 1) as never } }), /functions\.f.*host\.fn/],
  [
    "a bad value",
    () => ({ values: { rates: host.value(t.array(t.decimal), ["1", "x"]) } }),
    /^rates\[1\]: expected a Decimal/,
  ],
  [
    "an unknown class",
    () => ({ instances: [host.instance("Functor" as "Show", Token, { show: String })] }),
    /"Functor"/,
  ],
  [
    "a missing method",
    () => ({ instances: [host.instance("Compare", Token, {} as never)] }),
    /lacks the method `compare`/,
  ],
  [
    "a stray method",
    () => ({ instances: [host.instance("Show", Token, { show: String, shw: String } as never)] }),
    /no method "shw"/,
  ],
  [
    "a missing superclass",
    () => ({ instances: [host.instance("Monoid", Token, { empty: () => "" })] }),
    /combine|Semigroup/,
  ],
  ["an instance twice", () => ({ instances: [show(), show()] }), /Show/],
  ["no extension", () => ({ extensions: [{ kind: "extension" }] }), /avascript\/regex/],
])("refuses %s", (_, options, message) => {
  const error = thrownBy(() => createEngine(options()));
  expect(error).toBeInstanceOf(AvaError);
  expect(error.message).toMatch(message);
});

test("a script's own inputs cannot bring a second type of a name", () => {
  const engine = createEngine({ types: [t.record("A", {})] });
  expect(() => engine.compile("1", { inputs: { a: t.record("A", {}) } })).toThrow(/Two different types/);
  for (const field of [t.int32, t.string]) {
    expect(engine.check("b.n", { inputs: { b: t.record("B", { n: field }) }, output: field })).toEqual([]);
  }
});

describe.each(TIERS)("classes with jit %s", (jit) => {
  class SemVer {
    constructor(
      readonly major: number,
      readonly minor: number,
    ) {}
  }
  const Version = t.opaque("Version", (value) => value instanceof SemVer);
  const Money = t.record("Money", { cents: t.int32 });
  const Priced = host.typeClass("Priced", (self) => ({
    price: t.fn([self], t.decimal),
    cheapest: t.fn([t.array(self)], t.option(self)),
  }));
  const engine = createEngine({
    jit,
    classes: [Priced],
    values: { names: host.value(t.table(Version, t.string), new Map([[new SemVer(1, 2), "old"]])) },
    instances: [
      host.instance("Compare", Version, { compare: (a, b) => a.major - b.major || a.minor - b.minor }),
      host.instance("HashCode", Version, { hash_code: (version) => version.major * 2 ** 31 }),
      host.instance("Show", Version, { show: (version) => `v${version.major}.${version.minor}` }),
      host.instance("Add", Money, { add: (a, b) => ({ cents: a.cents + b.cents }) }),
      host.instance("Monoid", Money, {
        empty: () => ({ cents: 0 }),
        combine: (a, b) => ({ cents: a.cents + b.cents }),
      }),
      host.instance(Priced, Money, {
        price: (money) => (money.cents / 100).toFixed(2),
        cheapest: (all) => all.toSorted((a, b) => a.cents - b.cents)[0],
      }),
    ],
  });
  const versions = [new SemVer(1, 10), new SemVer(1, 2), new SemVer(1, 10)];
  const run = (source: string) =>
    engine.compile(source, { inputs: { vs: t.array(Version) } }).run({ vs: versions });

  test("operators, sorting, show and tables use a host's instances", () => {
    expect(run("(vs[1] > vs[2], vs[1] = vs[3], vs[1] != vs[2])")).toEqual([true, true, true]);
    expect((run("vs.sorted()") as SemVer[])[0]).toBe(versions[1]);
    expect(run('"$(vs.counts())"')).toBe("{v1.10: 2, v1.2: 1}");
    expect(run("names.get(vs[2])")).toBe("old");
    expect(run("Money(1) + Money(2) ++ empty()")).toEqual({ cents: 3 });
  });

  test("generic code uses a host's class, and a script adds instances", () => {
    const source = `
      record Gift (note: String)
      instance Priced[Gift]
        fn price: (gift: Gift) => Decimal
          1
        end fn
        fn cheapest: (gifts: Array[Gift]) => Option[Gift]
          gifts.get(1)
        end fn
      end instance
      given A :: Priced
      fn lowest: (things: Array[A]) => Option[Decimal]
        cheapest(things).map(price)
      end fn
      (lowest({Money(250), Money(120)}), lowest({Gift("x")}))`;
    expect(run(source)).toEqual(["1.20", "1"]);
  });

  test("an opaque type has no fields, and no instances but those given", () => {
    expect(engine.check("v.major", { inputs: { v: Version } })).toHaveLength(1);
    expect(engine.check("v = v", { inputs: { v: Token } })).toMatchObject([{ code: "missing-instance" }]);
  });

  test("what compare returns is checked", () => {
    const careless = createEngine({
      jit,
      instances: [host.instance("Compare", Token, { compare: () => NaN })],
    });
    const script = careless.compile("a < a", { inputs: { a: Token } });
    expect(thrownBy(() => script.run({ a: "x" }))).toMatchObject({
      name: "BoundaryError",
      path: "compare()",
    });
  });
});
