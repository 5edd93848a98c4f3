/** Only a stack that has really ended is the `depth` limit, whatever the host's errors say. */

import { describe, expect, test } from "vitest";
import { createEngine, host, t, type EngineOptions } from "../../lib/index.js";
import { thrownBy, TIERS } from "./support.js";

const OVERFLOW = "Maximum call stack size exceeded";
const Key = t.record("Key", { n: t.int32 });

const FORGERIES: [string, () => Error][] = [
  ["words in an Error", () => new Error("No user is named too much recursion")],
  ["words in a RangeError", () => new RangeError("Bad call stack size")],
  ["the very words in an Error", () => new Error(OVERFLOW)],
  ["the very words in a RangeError", () => new RangeError(OVERFLOW)],
  [
    "a trace in a SyntaxError",
    () => new SyntaxError(`${"\n    at f (<anonymous>)".repeat(20)}: ${OVERFLOW}`),
  ],
];

const endless = (n: number): number => endless(n + 1) + 1;
const ping = (n: number): number => pong(n + 1) + 1;
const pong = (n: number): number => [n].map(ping).length;
const nested = Array.from({ length: 100_000 }).reduce((inner) => [inner], []);

const OVERFLOWS: [string, () => unknown][] = [
  ["a function that calls itself", () => endless(0)],
  ["functions that call each other", () => ping(0)],
  ["a built-in", () => (nested as unknown[]).flat(Infinity)],
];

describe.each(TIERS)("with jit %s", (jit) => {
  /** How a run ends for each place where the host's code can do `fail`. */
  async function endings(fail: () => never) {
    const ending = async (source: string, options: EngineOptions, inputs = {}, values = {}) => {
      const script = createEngine({ ...options, jit }).compile(source, { inputs });
      return script.runAsync(values).catch((error) => error.code);
    };
    const handled = 'result <- f().either()\nif result.to_option() = None then "handled" else "ran"';
    const later = async () => (await 0, fail());
    const getter = Object.defineProperty({}, "n", { get: fail });
    const calling = host.fn([t.fn([], t.int32)], t.int32, (callback) => callback());
    return {
      fn: await ending("f()", { functions: { f: host.fn([], t.int32, fail) } }),
      effect: await ending(handled, { functions: { f: host.effect([], t.int32, fail) } }),
      later: await ending(handled, { functions: { f: host.effect([], t.int32, later) } }),
      instance: await ending("show(Key(1))", { instances: [host.instance("Show", Key, { show: fail })] }),
      input: await ending("f()", {}, { f: t.fn([], t.int32) }, { f: fail }),
      callback: await ending("call(() => f())", {
        functions: { call: calling, f: host.fn([], t.int32, fail) },
      }),
      getter: await ending("x.n", {}, { x: Key }, { x: getter }),
      guard: await ending("x", {}, { x: t.opaque("Guarded", fail) }, { x: 1 }),
      print: await ending("println(1)", { print: fail }),
      clock: await ending("import ava.time.*\nnow()", { clock: fail }),
    };
  }

  test.each(FORGERIES)("%s are the host's own error", async (_, make) => {
    const fail = () => {
      throw make();
    };
    expect(await endings(fail)).toEqual({
      fn: "host-error",
      effect: "handled",
      later: "handled",
      instance: "host-error",
      input: "host-error",
      callback: "host-error",
      getter: "boundary",
      guard: "boundary",
      print: "host-error",
      clock: "host-error",
    });
  });

  test.each(OVERFLOWS)("an overflow in %s is the depth limit", async (_, overflow) => {
    expect(new Set(Object.values(await endings(overflow as () => never)))).toEqual(new Set(["depth"]));
  });

  test("a script's own recursion is no evidence", () => {
    const reject = host.fn([t.string], t.int32, (text) => {
      throw new RangeError(text);
    });
    const call = host.fn([t.fn([], t.int32)], t.int32, (callback) => callback());
    const engine = createEngine({ jit, functions: { reject, call } });
    for (const again of ["f(n - 1) + 1", "call(() => f(n - 1))"]) {
      const source = `fn f: (n: Int32) => Int32\nif n = 0 then reject("${OVERFLOW}") else ${again}\nend fn\nf(30)`;
      expect(thrownBy(() => engine.evaluate(source)).code).toBe("host-error");
    }
  });

  test("a stack that the script has filled ends in a host function as the depth limit", () => {
    // Its frame is so large that the stack ends here, with no recursion of the host's to show.
    const wide = host.fn([], t.int32, () => Math.max(...new Array<number>(4000).fill(1)));
    const engine = createEngine({ jit, functions: { wide }, limits: { depth: 1e8 } });
    const source = "fn f: () => Int32\nwide() + f()\nend fn\nf()";
    expect(thrownBy(() => engine.evaluate(source)).code).toBe("depth");
  });
});

test("a mistake that quotes the words is still that mistake", () => {
  const inputs = { "call stack size": 1 as never };
  expect(thrownBy(() => createEngine().compile("1", { inputs })).code).toBe("invalid-declaration");
});

test("a constant's getter cannot pass for an overflow", () => {
  const get = () => {
    throw new RangeError(OVERFLOW);
  };
  const key = host.value(Key, Object.defineProperty({ n: 1 }, "n", { get }));
  expect(thrownBy(() => createEngine({ values: { key } })).code).toBe("boundary");
});
