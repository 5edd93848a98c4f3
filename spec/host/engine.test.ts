import { describe, expect, test, vi } from "vitest";
import {
  AvaError,
  BoundaryError,
  CompileError,
  createEngine,
  host,
  LimitError,
  RuntimeError,
  t,
} from "../../lib/index.js";
import { thrownBy, TIERS, usageOf } from "./support.js";

const ENDLESS = "mut n := 0\nwhile true\n  n := 1\nend while";

describe.each(TIERS)("with jit %s", (jit) => {
  const engine = createEngine({ jit });

  test("runs a body with inputs, values and functions", () => {
    const rule = createEngine({
      jit,
      values: { vat: host.value(t.decimal, "0.19") },
      functions: { in_eu: host.fn([t.string], t.boolean, (country) => country === "DE") },
    }).compile("if in_eu(country) then net * vat else 0", {
      inputs: { country: t.string, net: t.decimal },
      output: t.decimal,
    });
    expect(rule.run({ country: "DE", net: "10.00" })).toBe("1.9000");
    expect(rule.run({ country: "US", net: 10 })).toBe("0");
  });

  test("calls exports, declared or not", async () => {
    const script = engine.compile(
      `export fn double: (n: Int32) => Int32
         n * 2
       end fn
       export fn greet: (name: String, mark: String := "!") => String
         "Hi $name$mark"
       end fn`,
      { exports: { double: t.fn([t.int32], t.int32) } },
    );
    expect([1, 2].map(script.exports.double)).toEqual([2, 4]);
    expect(script.call("greet", ["Al"])).toBe("Hi Al!");
    expect(await script.callAsync("greet", ["Al", "?"])).toBe("Hi Al?");
    expect(Object.keys(script.exports)).toEqual(["double", "greet"]);
    expect((script.exports as unknown as { greet(name: string): string }).greet("Bo")).toBe("Hi Bo!");
    expect(() => engine.compile("1").call("f", [])).toThrow('no function "f". It exports none');
    expect(script.signatures["double"]).toBe("(n: Int32) => Int32");
    expect(thrownBy(() => script.call("greet", [1]))).toMatchObject({ name: "BoundaryError", path: "name" });
    expect(() => script.call("greet", [])).toThrow(BoundaryError);
    expect(() => script.call("double" as string, [1, 2])).toThrow(BoundaryError);
    expect(thrownBy(() => script.call("constructor", []))).toMatchObject({ code: "missing-export" });
    await expect(script.callAsync("nothing", [])).rejects.toThrow(
      /no function "nothing".*"double" or "greet"/,
    );
    expect(script.stats().compiled.includes("double")).toBe(jit === "always");
  });

  test("gives a run-time error its place and trace", () => {
    const source =
      "fn inner: (n: Int32) => Int32\n  10 / n\nend fn\nfn outer: (n: Int32) => Int32\n  inner(n) + 1\nend fn\nouter(0)";
    const error = thrownBy(() =>
      engine.compile(source, { name: "rule.ava" }).run(),
    ) as unknown as RuntimeError;
    expect(error).toBeInstanceOf(RuntimeError);
    expect(error).toMatchObject({ code: "division-by-zero", span: { file: "rule.ava", line: 2 } });
    expect(error.message).toMatch(/^rule\.ava:2:\d+: /);
    expect(error.trace.map(({ span }) => span.line)).toEqual([2, 5, 7]);
    expect(error.trace.slice(0, 2).map(({ name }) => name)).toEqual(["inner", "outer"]);
  });

  test.each([
    ["fuel", ENDLESS, { limits: { fuel: 100_000 } }],
    ["memory", 'mut s := "ab"\nwhile true\n  s := s.repeat(2)\nend while', { limits: { fuel: Infinity } }],
    ["depth", "fn f: (n: Int32) => Int32\n  f(n) + 1\nend fn\nf(1)", {}],
    ["depth", "fn f: (n: Int32) => Int32\n  f(n) + 1\nend fn\nf(1)", { limits: { depth: 1e9 } }],
    ["time", ENDLESS, { limits: { fuel: Infinity, timeMs: 5 } }],
    ["aborted", "1", { signal: AbortSignal.abort() }],
  ])("stops at the %s limit, and works afterwards", async (code, source, options) => {
    const script = engine.compile(source);
    const onFinish = vi.fn();
    const error = thrownBy(() => script.run({}, { ...options, onFinish }));
    expect(error).toBeInstanceOf(LimitError);
    expect(error).toMatchObject({ code, span: { file: "script.ava" } });
    await expect(script.runAsync({}, { ...options, onFinish })).rejects.toMatchObject({ code });
    expect(onFinish).toHaveBeenCalledTimes(2);
    expect(engine.evaluate("1 + 1")).toBe(2);
  });

  test("a run's limits override the engine's, one by one", () => {
    const script = createEngine({ jit, limits: { fuel: 50 } }).compile("1.to(100).fold(0, (a, b) => a + b)");
    expect(thrownBy(() => script.run({}, { limits: { memory: 1e6 } })).code).toBe("fuel");
    const { fuel } = usageOf((options) => script.run({}, { ...options, limits: { fuel: Infinity } }));
    expect(script.run({}, { limits: { fuel } })).toBe(5050);
    expect(thrownBy(() => script.run({}, { limits: { fuel: fuel - 1 } })).code).toBe("fuel");
  });

  test("prints through the run's or else the engine's print", () => {
    const [ours, theirs] = [vi.fn(), vi.fn()];
    const script = createEngine({ jit, print: theirs }).compile('println("a")');
    script.run();
    script.run({}, { print: ours });
    expect([theirs.mock.calls, ours.mock.calls]).toEqual([[["a\n"]], [["a\n"]]]);
    const cause = new Error("closed");
    const print = () => {
      throw cause;
    };
    expect(thrownBy(() => script.run({}, { print }))).toMatchObject({ code: "host-error", cause });
  });

  test("takes a seed and a clock", () => {
    const draw = (seed: number) => engine.evaluate("Float64.random()", { seed });
    expect(draw(1)).toBe(draw(1));
    expect(draw(1)).not.toBe(draw(2));
    const script = createEngine({ jit, clock: () => 1000 }).compile("import ava.time.*\nnow()");
    expect(script.run()).toEqual(new Date(1000));
    expect(script.run({}, { clock: () => new Date(5) })).toEqual(new Date(5));
  });
});

test("compile reports every mistake and runs nothing; check throws for none", () => {
  const print = vi.fn();
  const engine = createEngine({ print });
  const source = 'println("x")\nlet a: Int32 := "s"\nlet b := nope';
  const error = thrownBy(() => engine.compile(source));
  expect(error).toBeInstanceOf(CompileError);
  expect(error).toBeInstanceOf(AvaError);
  expect(engine.check(source).map(({ code }) => code)).toEqual(["type-mismatch", "unknown-name"]);
  expect(error["diagnostics"]).toEqual(engine.check(source));
  expect(error.message).toMatch(/^script\.ava:2:17: .*\nscript\.ava:3:10: /);
  expect(engine.compile('println("x")\nlet n: Int32 := ???').warnings).toMatchObject([{ code: "hole" }]);
  expect(print).not.toHaveBeenCalled();
});

test("a script whose export or result differs does not compile", () => {
  const engine = createEngine();
  const exports = { f: t.fn([t.int32], t.string) };
  expect(() => engine.compile("export fn f: (n: Int32) => Int32\n n\nend fn", { exports })).toThrow(
    CompileError,
  );
  expect(engine.check("1", { exports })).toMatchObject([{ code: "missing-export" }]);
  expect(engine.check("1", { output: t.string })).toMatchObject([{ code: "type-mismatch" }]);
});

test("an engine keeps what it was given, whatever happens to that later", () => {
  const rates = [1, 2];
  const options = {
    values: { rates: host.value(t.array(t.int32), rates) },
    modules: { "m.ava": "export namespace m\nconst one: Int32 := 1" },
    limits: { fuel: 1000 },
  };
  const engine = createEngine(options);
  rates.push(3);
  options.modules["m.ava"] = "broken (";
  options.limits.fuel = 0;
  const script = engine.compile(
    "import m.one\nmut mine := rates\nmine[1] := 9\nmine.insert(one)\n(mine, rates)",
  );
  for (let turn = 0; turn < 2; turn++)
    expect(script.run()).toEqual([
      [9, 2, 1],
      [1, 2],
    ]);
});

test("an exception from onFinish hides no error of the run", () => {
  const onFinish = () => {
    throw new Error("metrics are down");
  };
  expect(() => createEngine().evaluate("1", { onFinish })).toThrow("metrics are down");
  expect(thrownBy(() => createEngine().evaluate('fail("no")', { onFinish })).code).toBe("failure");
});

test("a host that calls from deep down gets the depth limit, until there is stack enough", () => {
  const script = createEngine().compile(
    "fn f: (n: Int32) => Int32\n if n = 0 then 0 else f(n - 1) + 1\nend fn\nf(900)",
  );
  script.run();
  const outcomes: unknown[] = [];
  let height = 0;
  const descend = () => {
    try {
      descend();
    } catch {
      // This is the bottom of the stack.
    }
    if (++height % 100 !== 0 || outcomes.at(-1) === 900) return;
    try {
      outcomes.push(script.run());
    } catch (error) {
      outcomes.push((error as LimitError).code);
    }
  };
  descend();
  expect([...new Set(outcomes)]).toEqual(["depth", 900]);
});

test("a short run reads no clock, even with a host call", () => {
  const script = createEngine({ functions: { one: host.fn([], t.int32, () => 1) } }).compile("one() + one()");
  const now = vi.spyOn(performance, "now");
  script.run();
  const readings = now.mock.calls.length;
  now.mockRestore();
  expect(readings).toBe(0);
});

test.each([
  [{ limits: { fuel: -1 } }, /limits\.fuel/],
  [{ limits: { fuel: NaN } }, /limits\.fuel/],
  [{ limits: { memory: "1" } }, /limits\.memory/],
  [{ limits: { depth: Infinity } }, /limits\.depth/],
  [{ limits: { timeout: 5 } }, /"timeout" is not one of the limits/],
  [{ fuel: 5 }, /"fuel" is not one of the options/],
  [{ print: "console" }, /`print` must be a function/],
])("refuses the option %j, for an engine and for a run", (options, message) => {
  for (const action of [
    () => createEngine(options as never),
    () => createEngine().evaluate("1", options as never),
  ]) {
    expect(action).toThrow(message);
    expect(thrownBy(action).code).toBe("invalid-option");
  }
});

test("refuses other bad options", () => {
  expect(() => createEngine({ jit: "on" as never })).toThrow(/`jit` must be/);
  expect(() => createEngine({ cache: { maxSize: -1 } })).toThrow(/cache\.maxSize/);
  expect(() => createEngine({ cache: 0.5 })).toThrow("`cache` must be a whole number");
  for (const cache of [false, true, 0, 1000])
    expect(createEngine({ cache, jit: "always" }).evaluate("1 + 1")).toBe(2);
  expect(() => createEngine().compile(undefined as never)).toThrow(/`source` must be a string/);
  expect(() => createEngine().evaluate("1", { signal: new AbortController() as never })).toThrow(
    /AbortSignal/,
  );
});
