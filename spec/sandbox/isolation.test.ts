import { describe, expect, test } from "vitest";
import { AvaError, createEngine, host, t } from "../../lib/index.js";
import { TIERS } from "./workers/measure.js";

const SPECIAL = [
  "constructor",
  "__proto__",
  "prototype",
  "toString",
  "valueOf",
  "then",
  "tag",
  "owned",
  "items",
];

function codeOf(work: () => unknown) {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof AvaError)) throw error;
    return error.code;
  }
}

function sharedObjects() {
  const prototypes = [Object, Array, Function, String, Map, Promise, Error].map(({ prototype }) => prototype);
  const members = (own: object) => Object.entries(Object.getOwnPropertyDescriptors(own));
  return [Object.getOwnPropertyNames(globalThis), ...prototypes.map(members)];
}

describe("no way out", () => {
  const Secret = t.opaque<object>("Secret");
  const engine = createEngine({ functions: { one: host.fn([], t.int32, () => 1) } });
  const inputs = { order: t.record({ total: t.int32 }), secret: Secret, callback: t.fn([], t.int32) };
  const isRefused = (source: string) =>
    engine.check(source, { inputs }).some(({ code }) => code === "unknown-name");

  test("no global of JavaScript is a name or a namespace", () => {
    // `undefined` gets an error of its own, which shows the Ava spelling.
    const avasOwn = ["Array", "BigInt", "Boolean", "Date", "Number", "Set", "String", "undefined"];
    const names = [
      ...Object.getOwnPropertyNames(globalThis),
      "this",
      "arguments",
      "require",
      "links",
      "m",
      ...SPECIAL,
    ];
    const known = names.filter(
      (name) => !isRefused(`let _ := \`${name}\``) || !isRefused(`import \`${name}\``),
    );
    expect(known.filter((name) => !avasOwn.includes(name))).toEqual([]);
  });

  test.each([
    "order",
    "secret",
    "callback",
    "one",
    '"a"',
    "fill(1, 1)",
    "{1: 1}",
    "Some(1)",
    "Ref(1)",
    "sync(1)",
    "(1, 2)",
    "Array",
    "ava",
  ])("%s has no member of JavaScript's or of the runtime's", (value) => {
    expect(SPECIAL.filter((name) => !isRefused(`let _ := ${value}.\`${name}\``))).toEqual([]);
  });

  test("the library's hidden functions cannot be named", () => {
    const sources = [
      'String.concat("a", "b")',
      "List.first_item({1})",
      "{1: 1}.with_values({})",
      "import ava.list.first_item",
    ];
    for (const source of sources)
      expect(
        codeOf(() => engine.compile(source)),
        source,
      ).toBe("compile-error");
  });

  test.each(TIERS)("special names are data, and change no prototype, with jit %s", (jit) => {
    const before = sharedObjects();
    for (const name of SPECIAL) {
      const source = `import ava.json
record R (\`${name}\`: (polluted: Int32))
mut r := R((polluted := 1))
r.\`${name}\`.polluted := 2
(r, json.parse('{"${name}": {"polluted": 2}}').get_or(json.Json.Null))`;
      for (const object of createEngine({ jit }).evaluate(source) as object[]) {
        expect(Object.getPrototypeOf(object)).toBe(Object.prototype);
        expect(Object.entries(object)).toEqual([[name, { polluted: 2 }]]);
      }
    }
    expect(sharedObjects()).toEqual(before);
  });

  test.each(TIERS)("an opaque value is never looked into, with jit %s", (jit) => {
    const { proxy: secret, revoke } = Proxy.revocable({}, {});
    revoke();
    const script = createEngine({ jit }).compile(
      "mut xs := {secret}\nxs.insert(xs[1])\n(xs.reversed(), Ref(secret).get())",
      {
        inputs: { secret: Secret },
      },
    );
    const [items, held] = script.run({ secret }) as [object[], object];
    expect([...items, held].map((item) => item === secret)).toEqual([true, true, true]);
  });

  test.each(TIERS)("a host function is given nothing of the runtime's, with jit %s", (jit) => {
    const seen: unknown[] = [];
    const spy = host.fn([t.array(t.int32)], t.unit, function (this: unknown, ...args) {
      seen.push(this, args);
    });
    createEngine({ jit, functions: { spy } }).evaluate("spy({1})");
    expect(seen).toStrictEqual([undefined, [[1]]]);
  });
});

describe.each(TIERS)("nothing is left, with jit %s", (jit) => {
  test("no run sees what another wrote to a constant, a default or a host's value", () => {
    const engine = createEngine({
      jit,
      values: { given_items: host.value(t.array(t.array(t.int32)), [[1]]) },
    });
    const script = engine.compile(`record Box (items: Array[Int32] := {1})
const grid: Array[Array[Int32]] := {{1}}
const table: Table[Int32, Array[Int32]] := {1: {1}}
println((grid, table, given_items, Box()))
mut a := grid
mut b := table
mut c := given_items
mut d := Box()
a[1].insert(2)
a ++= {{3}}
b.set(1, b.get(1) ++ {2})
c[1][1] := 2
c.insert({3})
d.items.insert(2)
println((a, b, c, d))`);
    const runs = [1, 2, 3].map(() => {
      const seen: unknown[] = [];
      script.run({}, { print: (text) => seen.push(text), onFinish: (used) => seen.push(used) });
      return seen;
    });
    expect(runs[0][0]).toBe("({{1}}, {1: {1}}, {{1}}, Box(items := {1}))\n");
    expect(runs).toEqual([runs[0], runs[0], runs[0]]);
  });

  test("a function that outlives its run cannot keep count", () => {
    const engine = createEngine({ jit });
    const counter = engine.evaluate("let count := Ref(0)\n() => count.update(n => n + 1)") as () => unknown;
    expect(codeOf(counter)).toBe("frozen-ref");
    const grower = engine.evaluate("mut xs := {1}\nxs.insert(2)\n(n: Int32) => xs ++ {n}") as (
      n: number,
    ) => unknown;
    expect([grower(3), grower(4)]).toEqual([
      [1, 2, 3],
      [1, 2, 4],
    ]);
  });

  test("wherever a limit stops a run, no thread goes on and the next run is as the first", async () => {
    let calls = 0;
    const tick = host.effect([], t.int32, () => Promise.resolve(++calls));
    const script = createEngine({ jit, functions: { tick } })
      .compile(`const keys: Set[(Int32, Int32)] := {(1, 2), (3, 4)}
fn ticking: () => IO[String, ()]
    tick().fmap(_ => ticking())
end fn
thread <- fork(ticking())
thread.detach()
_ <- tick()
show(keys.items.sorted())`);
    for (let fuel = 0; ; fuel += 3) {
      const outcome = await script.runAsync({}, { limits: { fuel } }).catch((error: AvaError) => error.code);
      const callsAtEnd = calls;
      await new Promise((resolve) => setImmediate(resolve));
      expect(calls).toBe(callsAtEnd);
      if (outcome === "fuel") continue;
      expect(outcome).toBe("{(1, 2), (3, 4)}");
      break;
    }
    expect(calls).toBeGreaterThan(0);
  });
});
