import { describe, expect, test, vi } from "vitest";
import { createEngine, host, LimitError, t, type EngineOptions, type RunOptions } from "../../lib/index.js";
import { thrownBy, TIERS, usageOf } from "./support.js";

const IntToInt = t.fn([t.int32], t.int32);
const SPIN = "fn spin: (n: Int32) => Int32\n spin(n)\nend fn\n";

function busy(milliseconds: number) {
  for (const end = performance.now() + milliseconds; performance.now() < end;);
}

describe.each(TIERS)("with jit %s", (jit) => {
  const engineWith = (functions: EngineOptions["functions"]) => createEngine({ jit, functions });

  describe("a host function", () => {
    test("gets exactly its arguments, or the run before them", () => {
      const plain = vi.fn(() => 1);
      const engine = engineWith({
        plain: host.fn([t.string, t.option(t.int32)], t.int32, plain),
        who: host.fn(
          [t.string],
          t.string,
          ({ context, signal }, mark) => `${String(context)}${mark}${signal.aborted}`,
          { withRun: true },
        ),
      });
      expect(engine.evaluate('(plain("a", None), who("!"))', { context: "al" })).toEqual([1, "al!false"]);
      expect(plain.mock.calls).toEqual([["a", undefined]]);
    });

    test("that throws ends the run, and no script can catch it", () => {
      const cause = new Error("down");
      const engine = engineWith({
        boom: host.fn([], t.int32, () => {
          throw cause;
        }),
      });
      expect(thrownBy(() => engine.evaluate("\nattempt(boom())"))).toMatchObject({
        name: "RuntimeError",
        code: "host-error",
        cause,
        span: { line: 2 },
      });
    });

    test("has its result checked", () => {
      const engine = engineWith({
        wrong: host.fn([], t.array(t.int32), () => [1, "2"] as never),
        late: host.fn([], t.int32, () => Promise.reject(new Error("unheard")) as never),
        log: host.fn([], t.unit, () => 5),
      });
      expect(thrownBy(() => engine.evaluate("attempt(wrong())"))).toMatchObject({
        name: "BoundaryError",
        path: "wrong()[1]",
      });
      expect(() => engine.evaluate("late()")).toThrow(/a promise.*host\.effect/);
      expect(engine.evaluate("log()")).toBeUndefined();
    });

    test("can charge fuel, and cannot swallow the limit", () => {
      const caught: unknown[] = [];
      const work = host.fn(
        [t.int32],
        t.unit,
        ({ charge }, fuel) => {
          try {
            charge(fuel);
          } catch (error) {
            caught.push(error);
          }
        },
        { withRun: true },
      );
      const engine = engineWith({ work });
      const fuelFor = (source: string) => usageOf((options) => engine.evaluate(source, options)).fuel;
      expect(fuelFor("work(500)") - fuelFor("work(0)")).toBe(500);
      expect(thrownBy(() => engine.evaluate("work(500)", { limits: { fuel: 100 } })).code).toBe("fuel");
      expect(caught).toEqual([expect.any(LimitError)]);
    });

    test("counts towards the time, and can abort", () => {
      const controller = new AbortController();
      const engine = engineWith({
        slow: host.fn([], t.unit, () => busy(15)),
        stop: host.fn([], t.unit, () => controller.abort("enough")),
      });
      expect(thrownBy(() => engine.evaluate("slow()", { limits: { timeMs: 5 } })).code).toBe("time");
      expect(thrownBy(() => engine.evaluate("stop()", { signal: controller.signal }))).toMatchObject({
        code: "aborted",
        cause: "enough",
      });
    });
  });

  describe("a function value", () => {
    const engine = engineWith({
      twice: host.fn([IntToInt], t.int32, (f) => f(f(1))),
      shielded: host.fn([IntToInt], t.int32, (f) => {
        try {
          return f(1);
        } catch {
          return -1;
        }
      }),
    });

    test("passes in either direction", () => {
      const script = engine.compile("n => f(n) * 2", { inputs: { f: IntToInt }, output: IntToInt });
      const composed = script.run({ f: (n) => n + 1 });
      expect(composed(4)).toBe(10);
      expect(thrownBy(() => composed("4" as never))).toMatchObject({ path: "arguments[0]" });
    });

    test("is a run of its own outside a run", () => {
      const source = "n => 1.to(n).fold(0, (a, b) => a + b)";
      const sum = createEngine({ jit, limits: { fuel: 5000 } })
        .compile(source, { output: IntToInt })
        .run();
      for (let turn = 0; turn < 100; turn++) expect(sum(100)).toBe(5050);
      expect(thrownBy(() => sum(10_000)).code).toBe("fuel");
      const write = engine
        .compile("let r := Ref(0)\nn => r.set(n)", { output: t.fn([t.int32], t.unit) })
        .run();
      expect(thrownBy(() => write(1)).code).toBe("frozen-ref");
    });

    test("is part of the run that the host calls it in", () => {
      const source =
        "let calls := Ref(0)\nfn note: (r: Ref[Int32], n: Int32) => Int32\n r.update(c => c + 1)\n n + 1\nend fn\n(twice(n => note(calls, n)), calls.get())";
      expect(engine.evaluate(source)).toEqual([3, 2]);
      const fuelFor = (count: number) =>
        usageOf((options) => engine.evaluate(`twice(n => 1.to(${count}).fold(0, (a, b) => b))`, options))
          .fuel;
      expect(fuelFor(1000) - fuelFor(1)).toBeGreaterThan(2000);
    });

    test("passes on a limit that the host swallows, but not a fault", () => {
      const error = thrownBy(() => engine.evaluate(`${SPIN}shielded(spin)`, { limits: { fuel: 30_000 } }));
      expect(error).toMatchObject({ code: "fuel", message: expect.stringContaining("30,000") });
      expect(
        thrownBy(() => engine.evaluate("shielded(n => fill(100_000, n).length)", { limits: { memory: 1e4 } }))
          .code,
      ).toBe("memory");
      expect(
        thrownBy(() => engine.evaluate("fn f: (n: Int32) => Int32\n shielded(f)\nend fn\nf(1)")).code,
      ).toBe("depth");
      expect(
        thrownBy(() => engine.evaluate(`${SPIN}shielded(spin)`, { limits: { fuel: Infinity, timeMs: 5 } }))
          .code,
      ).toBe("time");
      expect(engine.evaluate("shielded(n => 1 / (n - 1))")).toBe(-1);
    });
  });

  describe("another script, run from a host function,", () => {
    const inner = createEngine({ jit }).compile(`${SPIN}spin(1)`);
    const outerWith = (options?: RunOptions) =>
      engineWith({
        other: host.fn([], t.string, () => String(thrownBy(() => inner.run({}, options)).code)),
      }).compile("other()");

    test("cannot have more than the outer run has left", () => {
      const outer = outerWith({ limits: { fuel: Infinity } });
      expect(thrownBy(() => outer.run({}, { limits: { fuel: 1000 } })).code).toBe("fuel");
    });

    test("may be given less, and then fails alone", () => {
      const outer = outerWith({ limits: { fuel: 100 } });
      expect(usageOf((options) => expect(outer.run({}, options)).toBe("fuel")).fuel).toBeGreaterThan(100);
    });
  });

  describe("an effect", () => {
    const Trouble = t.enum("Trouble", { Missing: { sku: t.string } });
    const signals: AbortSignal[] = [];
    const engine = engineWith({
      stock: host.effect([t.string], t.int32, (sku) =>
        sku ? Promise.resolve(sku.length) : Promise.reject(new Error("no sku")),
      ),
      cached: host.effect([], t.int32, () => 7),
      find: host.effect(
        [t.string],
        t.int32,
        (sku) => Promise.reject(sku ? host.failure({ tag: "Missing", sku }) : new Error("bug")),
        { error: Trouble },
      ),
      wrong: host.effect([], t.int32, () => Promise.resolve("1" as never)),
      hang: host.effect([], t.int32, ({ signal }) => new Promise<number>(() => signals.push(signal)), {
        withRun: true,
      }),
      visit: host.effect([t.fn([], t.io(t.int32))], t.int32, (task) => task()),
    });
    const run = (source: string, options?: RunOptions) => engine.compile(source).runAsync({}, options);

    test("is awaited, and fails with its message or its declared error", async () => {
      expect(await run('parallel({stock("ab"), stock("abc")})')).toEqual([2, 3]);
      expect(await run('stock("").either()')).toEqual({ tag: "Left", value: "no sku" });
      expect(await run('find("x").either()')).toEqual({ tag: "Left", value: { tag: "Missing", sku: "x" } });
      await expect(run('find("").either()')).rejects.toMatchObject({
        code: "host-error",
        cause: { message: "bug" },
      });
      await expect(run('stock("")')).rejects.toMatchObject({
        code: "uncaught",
        message: expect.stringContaining("no sku"),
      });
      await expect(run("wrong().either()")).rejects.toMatchObject({ name: "BoundaryError", path: "wrong()" });
    });

    test("needs an asynchronous run only if it waits", () => {
      expect(engine.evaluate("cached()")).toBe(7);
      expect(thrownBy(() => engine.evaluate('stock("")')).code).toBe("async-required");
    });

    test("that never settles ends by time or by signal, and is told", async () => {
      await expect(run("hang()", { limits: { timeMs: 50 } })).rejects.toMatchObject({ code: "time" });
      await expect(run("hang()", { signal: AbortSignal.timeout(50) })).rejects.toMatchObject({
        code: "aborted",
      });
      expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
    });

    test("can run a script's own effect, on the same budget", async () => {
      expect(await run('visit(() => stock("abcd"))')).toBe(4);
      await expect(
        run(`${SPIN}visit(() => stock("a").map(spin)).either()`, { limits: { fuel: 50_000 } }),
      ).rejects.toMatchObject({ code: "fuel" });
    });

    test("can be an input, or an export of any error type", async () => {
      const lookup = t.fn([t.string], t.io(t.int32));
      const script = engine.compile(
        'export fn level: (sku: String) => IO[Trouble, Int32]\n if sku = "ok" then pure(1) else find(sku)\nend fn\nask("abc")',
        {
          inputs: { ask: lookup },
          exports: { level: lookup },
        },
      );
      expect(await script.runAsync({ ask: (sku) => Promise.resolve(sku.length) })).toBe(3);
      expect(await script.exports.level("ok")).toBe(1);
      await expect(script.exports.level("x")).rejects.toMatchObject({ code: "uncaught" });
      await expect(script.exports.level(1 as never)).rejects.toMatchObject({ path: "sku" });
    });

    test("that answers after it was cancelled is not converted", async () => {
      const touched = vi.fn(() => 1);
      const late = host.effect([], t.record({ n: t.int32 }), async () => {
        await Promise.resolve();
        return Object.defineProperty({ n: 0 }, "n", { get: touched });
      });
      const script = engineWith({ late }).compile("won <- race({late(), pure((n := 2))})\nsleep(5)\nwon.n");
      expect(await script.runAsync()).toBe(2);
      expect(touched).not.toHaveBeenCalled();
    });

    test("sees only its own run, among a thousand at once", async () => {
      const mine = host.effect([], t.int32, ({ context }) => Promise.resolve(context as number), {
        withRun: true,
      });
      const script = engineWith({ mine }).compile("a <- mine()\nb <- mine()\na + b + n", {
        inputs: { n: t.int32 },
      });
      const numbers = Array.from({ length: 1000 }, (_, n) => n);
      const results = await Promise.all(
        numbers.map((n) => script.runAsync({ n }, { context: n, limits: { fuel: 1000 } })),
      );
      expect(results).toEqual(numbers.map((n) => 3 * n));
    });
  });
});
