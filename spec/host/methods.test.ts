/** A function that the host gives as a property is called as a method of its object. */

import { describe, expect, test } from "vitest";
import { createEngine, host, t, type Descriptor } from "../../lib/index.js";
import { TIERS } from "./support.js";

const Scale = t.fn([t.int32], t.int32);
const Scaler = t.record({ scale: Scale });

class Rate {
  readonly tag = "Fixed";
  readonly #factor: number;
  readonly own = this.scale;

  constructor(factor: number) {
    this.#factor = factor;
  }

  scale(n: number) {
    return n * this.#factor;
  }

  get computed() {
    return this.scale;
  }

  async later(n: number) {
    return this.scale(await n);
  }
}

const rate = new Rate(3);
const literal = {
  factor: () => 3,
  scale(n: number) {
    return n * this.factor();
  },
};

describe.each(TIERS)("with jit %s", (jit) => {
  test.each<[string, Descriptor, unknown, string]>([
    ["a method of the prototype", Scaler, rate, "x.scale(2)"],
    ["an own field", t.record({ own: Scale }), rate, "x.own(2)"],
    ["what a getter gives", t.record({ computed: Scale }), rate, "x.computed(2)"],
    ["a method of a literal", Scaler, literal, "x.scale(2)"],
    ["a method taken as a value", Scaler, rate, "{2}.map(x.scale).sum()"],
    ["a nested record", t.record({ inner: Scaler }), { inner: rate }, "x.inner.scale(2)"],
    ["each item", t.array(Scaler), [new Rate(1), new Rate(2)], "x.map(each => each.scale(2)).sum()"],
    ["an option", t.record({ scale: t.option(Scale) }), rate, "x.scale.map(f => f(2)) ?? 0"],
    ["a lazy type", t.record({ scale: t.lazy(() => Scale) }), rate, "x.scale(2)"],
    [
      "a case",
      t.enum("Plan", { Fixed: { scale: Scale } }),
      rate,
      "match x\ncase Fixed(f) => f(2)\nend match",
    ],
    ["an object as a table", t.table(t.string, Scale), literal, 'x.get("scale")(2)'],
  ])("%s", (_, type, value, source) => {
    const script = createEngine({ jit }).compile(source, { inputs: { x: type } });
    expect(script.run({ x: value })).toBe(6);
  });

  test("a member of a union", () => {
    const type = t.record({ scale: t.union(t.string, Scale) });
    const script = createEngine({ jit }).compile("x", { inputs: { x: type }, output: type });
    expect((script.run({ x: rate }).scale as (n: number) => number)(2)).toBe(6);
  });

  test("the inputs themselves", () => {
    expect(
      createEngine({ jit })
        .compile("scale(2)", { inputs: { scale: Scale } })
        .run(rate),
    ).toBe(6);
  });

  test("a constant, a function's result and an export's argument", () => {
    const engine = createEngine({
      jit,
      values: { fixed: host.value(Scaler, new Rate(2)) },
      functions: { rate_of: host.fn([t.int32], Scaler, (factor) => new Rate(factor)) },
    });
    const script = engine.compile(
      "export fn all: (x: (scale: (Int32) => Int32)) => Int32\nfixed.scale(rate_of(5).scale(x.scale(1)))\nend fn",
      { exports: { all: t.fn([Scaler], t.int32) } },
    );
    expect(script.exports.all(rate)).toBe(30);
  });

  test("an effect", async () => {
    const inputs = { x: t.record({ later: t.fn([t.int32], t.io(t.int32)) }) };
    expect(await createEngine({ jit }).compile("x.later(2)", { inputs }).runAsync({ x: rate })).toBe(6);
  });

  test("an opaque function stays the same function", () => {
    const inputs = { x: t.record({ scale: t.opaque("Handle") }) };
    expect(createEngine({ jit }).compile("x.scale", { inputs }).run({ x: rate })).toBe(rate.scale);
  });
});
