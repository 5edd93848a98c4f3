/** What TypeScript must infer and refuse. It is never run: typescript.test.ts fails if it does not compile. */

import { expectTypeOf } from "vitest";
import { z } from "zod";
import * as mini from "zod/mini";
import { createEngine, host, t, type Descriptor, type HostRun, type Json } from "../../lib/index.js";

class SemVer {
  private readonly parts = [1];
  compare(other: SemVer) {
    return this.parts.length - other.parts.length;
  }
}

const Item = t.record("Item", { price: t.decimal, note: t.option(t.string) });
const Version = t.opaque<SemVer>("Version");
const Shape = t.enum("Shape", { Circle: { r: t.float64 }, Dot: {} });

function outputOf<D extends Descriptor>(descriptor: D) {
  return expectTypeOf(descriptor as unknown as t.Infer<D>);
}

outputOf(Item).toEqualTypeOf<{ price: string; note: string | undefined }>();
outputOf(t.int64).toEqualTypeOf<bigint>();
outputOf(t.list(t.tuple(t.boolean, t.instant))).toEqualTypeOf<[boolean, Date][]>();
outputOf(t.table(t.string, t.set(t.int8))).toEqualTypeOf<Map<string, Set<number>>>();
outputOf(t.enum("Color", ["Red", "Green"])).toEqualTypeOf<"Red" | "Green">();
outputOf(Shape).toEqualTypeOf<{ tag: "Circle"; r: number } | { tag: "Dot" }>();
outputOf(t.either(t.string, t.unit)).toEqualTypeOf<
  { tag: "Left"; value: string } | { tag: "Right"; value: undefined }
>();
outputOf(t.union(t.string, t.int32)).toEqualTypeOf<string | number>();
outputOf(t.json).toEqualTypeOf<Json>();
outputOf(Version).toEqualTypeOf<SemVer>();
outputOf(t.opaque("Guarded", (value): value is SemVer => value instanceof SemVer)).toEqualTypeOf<SemVer>();
outputOf(t.fn([t.int64], t.io(t.decimal))).toEqualTypeOf<(n: bigint | number | string) => Promise<string>>();
outputOf(t.fromSchema("S", z.object({ a: z.string().nullable() }))).toEqualTypeOf<{ a: string | null }>();
outputOf(t.fromSchema("S", mini.object({ a: mini.string() }))).toEqualTypeOf<{ a: string }>();
outputOf(t.literal("free", "team")).toEqualTypeOf<"free" | "team">();
outputOf(t.fromSample("S", { a: 1 }, { b: "" })).toEqualTypeOf<unknown>();
outputOf(t.fromSchema("S", { type: "string" })).toEqualTypeOf<unknown>();
outputOf(t.fromSchema<string>("S", { type: "string" })).toEqualTypeOf<string>();
expectTypeOf<t.Input<typeof Item>>().toEqualTypeOf<{
  readonly price: string | number | bigint;
  readonly note?: string | null | undefined;
}>();

interface Payload {
  id: number;
}
declare const payload: Payload;
declare const parsed: unknown;
const untyped = createEngine().compile("", { inputs: { x: t.json, y: t.option(t.json) } });
untyped.run({ x: payload, y: parsed });
untyped.run({ x: parsed });
// @ts-expect-error Json may be anything, but not left out
untyped.run({});
createEngine().evaluate("", { inputs: payload });
expectTypeOf(createEngine().evaluate("", { inputs: { payload }, output: t.int64 })).toEqualTypeOf<bigint>();
expectTypeOf(createEngine().evaluateAsync("")).toEqualTypeOf<Promise<unknown>>();

const jsonEngine = createEngine({ results: "json" });
function jsonOf<D extends Descriptor>(output: D) {
  return jsonEngine.compile("", { output }).run();
}
expectTypeOf(jsonOf(Item)).toEqualTypeOf<{ price: string; note: string | null }>();
expectTypeOf(jsonOf(t.table(t.int32, t.set(t.int64)))).toEqualTypeOf<Record<string, (number | string)[]>>();
expectTypeOf(jsonOf(t.tuple(t.instant, t.unit))).toEqualTypeOf<[string, null]>();
expectTypeOf(jsonOf(Shape)).toEqualTypeOf<{ tag: "Circle"; r: number } | { tag: "Dot" }>();
expectTypeOf(jsonOf(t.fromSchema<{ a?: Date }>("S", {}))).toEqualTypeOf<{ a?: string }>();
type Data = null | boolean | number | string | Data[] | { [key: string]: Data };
jsonOf(t.json) satisfies Data;
expectTypeOf(jsonEngine.compile("", { output: t.int64, results: "native" }).run()).toEqualTypeOf<bigint>();
expectTypeOf(createEngine().evaluate("", { output: t.instant, results: "json" })).toEqualTypeOf<string>();
expectTypeOf(
  jsonEngine.compile("", { exports: { f: t.fn([t.int32], t.io(t.instant)) } }).exports.f,
).toEqualTypeOf<(n: number) => Promise<string>>();

interface Tree {
  kids: Tree[];
}
const Tree: Descriptor<Tree> = t.record("Tree", { kids: t.array(t.lazy(() => Tree)) });
outputOf(Tree).toEqualTypeOf<Tree>();

host.value(t.array(t.float64), new Float64Array(1));
host.value(t.table(t.string, t.int64), { a: 1 });
host.value(t.set(t.string), ["a"] as const);
// @ts-expect-error a wrong value
host.value(t.int32, "1");
// @ts-expect-error a string is no array
host.value(t.array(t.string), "abc");
// @ts-expect-error only string keys can come from an object
host.value(t.table(t.int32, t.int32), { 1: 1 });

host.fn([Item, t.int64], t.decimal, (item, count) => {
  expectTypeOf(item).toEqualTypeOf<t.Infer<typeof Item>>();
  expectTypeOf(count).toEqualTypeOf<bigint>();
  return count;
});
host.fn([], Shape, () => ({ tag: "Dot" }));
host.effect([], Shape, async () => Promise.resolve({ tag: "Dot" as const }));
host.effect(
  [t.string],
  t.unit,
  (run, text) => {
    expectTypeOf(run).toEqualTypeOf<HostRun>();
    expectTypeOf(text).toEqualTypeOf<string>();
  },
  { withRun: true, error: Shape },
);
// @ts-expect-error a wrong result
host.fn([], t.int32, () => "1");
// @ts-expect-error a wrong argument
host.fn([t.string], t.int32, (n: number) => n);
// @ts-expect-error only an effect may wait
host.fn([], t.int32, () => Promise.resolve(1));
// @ts-expect-error a wrong result, in a promise
host.effect([], t.int32, () => Promise.resolve("1"));

const Priced = host.typeClass("Priced", (self) => ({
  price: t.fn([self], t.decimal),
  best: t.fn([t.array(self), Version], t.record({ pick: t.option(self) })),
}));
host.instance("Compare", Version, { compare: (a, b) => a.compare(b) });
host.instance(Priced, Item, {
  price: (item) => item.price,
  best: (items, version) => {
    expectTypeOf(items).toEqualTypeOf<t.Infer<typeof Item>[]>();
    expectTypeOf(version).toEqualTypeOf<SemVer>();
    return { pick: { price: 1 } };
  },
});
// @ts-expect-error a missing method
host.instance("Compare", Version, {});
// @ts-expect-error a wrong result
host.instance("Compare", Version, { compare: () => true });
// @ts-expect-error an unknown class
host.instance("Functor", Version, {});
// @ts-expect-error a missing method of the host's class
host.instance(Priced, Item, { price: () => 1 });
// @ts-expect-error a wrong result for the instance's type
host.instance(Priced, Item, { price: () => 1, best: () => ({ pick: 1 }) });

const engine = createEngine({ types: [Item, Version], classes: [Priced] });
const rule = engine.compile("", { inputs: { item: Item }, output: t.boolean });
expectTypeOf(rule.run({ item: { price: 1 } })).toEqualTypeOf<boolean>();
expectTypeOf(rule.runAsync({ item: { price: 1 } })).toEqualTypeOf<Promise<boolean>>();
expectTypeOf(engine.compile("").run()).toEqualTypeOf<unknown>();
// @ts-expect-error the inputs are required
rule.run();
// @ts-expect-error a missing field
rule.run({ item: {} });

const plugin = engine.compile("", {
  exports: { total: t.fn([Item], t.decimal), load: t.fn([], t.io(t.int32)) },
});
expectTypeOf(plugin.exports.total({ price: 1 })).toEqualTypeOf<string>();
expectTypeOf(plugin.exports.load()).toEqualTypeOf<Promise<number>>();
expectTypeOf(plugin.call("total", [{ price: 1 }])).toEqualTypeOf<string>();
expectTypeOf(plugin.callAsync("load", [])).toEqualTypeOf<Promise<number>>();
expectTypeOf(plugin.call("undeclared", [1])).toEqualTypeOf<unknown>();
// @ts-expect-error an unknown export
expectTypeOf(plugin.exports.undeclared);
// @ts-expect-error a wrong argument
plugin.exports.total(1);
// @ts-expect-error a wrong argument, through call
plugin.call("total", [1]);
// @ts-expect-error an export is a function
engine.compile("", { exports: { total: t.int32 } });

const Parcel = {
  kilos: t.doc(t.decimal, "Gross."),
  express: t.default(t.boolean, false),
  note: t.option(t.string),
};
host.fn(Parcel, t.unit, (args) =>
  expectTypeOf(args).toEqualTypeOf<{ kilos: string; express: boolean; note: string | undefined }>(),
);
host.effect(Parcel, t.string, (run, { kilos }) => Promise.resolve(kilos + String(run.context)), {
  withRun: true,
  doc: "",
});
host.fn({}, t.enum("Side", ["Left", "Right"]), () => "Left");
// @ts-expect-error -- there is no such parameter
host.fn(Parcel, t.unit, ({ grams }) => grams);
// @ts-expect-error -- the default has another type
t.default(t.boolean, "no");
createEngine().compile("1", { inputs: Parcel }).run({ kilos: 1 });
outputOf(t.enum("Speed", [t.doc("Slow", "By sea."), "Fast"])).toEqualTypeOf<"Slow" | "Fast">();
outputOf(t.enum("Pack", { Tube: t.doc({ cm: t.int32 }, "Rolled.") })).toEqualTypeOf<{
  tag: "Tube";
  cm: number;
}>();
