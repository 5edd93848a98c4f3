/** One pool, run from source. Whatever costs a worker is in spec/package/pool.test.ts, where starting one is quick. */

import { afterAll, expect, expectTypeOf, test } from "vitest";
import {
  AvaError,
  BoundaryError,
  CompileError,
  createEngine,
  formatError,
  LimitError,
  RuntimeError,
} from "../../lib/index.js";
import { createPool, type Pool } from "../../lib/pool.js";
import { Scripts } from "../../lib/pool/inside/scripts.js";

const HOST = new URL("host.mjs", import.meta.url);
const pool = createPool(HOST, { workers: 1, spares: 0, maxQueue: 2 });
afterAll(() => pool.close());

const failureOf = (call: Promise<unknown>) => call.then(expect.unreachable, (error: AvaError) => error);

test("runs, calls, checks and explains", async () => {
  expect(await pool.run("x <- wait(1)\nn + x", { n: 41 })).toBe(42);
  expect(await pool.call("export fn twice: (s: String) => String\ns + s\nend fn", "twice", ["a"])).toBe("aa");
  expect(await pool.check("m + 1", { name: "a.ava" })).toMatchObject([
    { code: "unknown-name", span: { file: "a.ava" } },
  ]);
  expect(await pool.check("20.0 - 10%", { strict: true })).toMatchObject([{ severity: "error" }]);
  expect(await pool.explain("n > 1", { n: 0 })).toMatchObject({
    result: false,
    steps: [{ text: "n" }, { text: "n > 1" }],
  });
  expect(await pool.explain("1 div n", { n: 0 })).toEqual({
    error: expect.any(RuntimeError),
    steps: [expect.anything()],
  });
});

test("values cross whole, as they were when the call was made", async () => {
  const inputs = { when: new Date(5), counts: new Map([["a", 2n ** 70n]]) };
  const results = [pool.run("1"), pool.run("(when, counts)", inputs)];
  inputs.counts.clear();
  expect(await Promise.all(results)).toEqual([1, [new Date(5), new Map([["a", 2n ** 70n]])]]);
});

test("the options of a run reach it, and its output and usage come back", async () => {
  const printed: string[] = [];
  const used: number[] = [];
  const source = "import ava.time.*\nfor i in 1.to(100)\nprint(i)\nend for\n(tenant(), Instant.now())";
  const result = await pool.run(
    source,
    {},
    {
      context: { tenant: "acme" },
      clock: () => 7,
      print: (text) => printed.push(text),
      onFinish: ({ fuel }) => used.push(fuel),
    },
  );
  expect(result).toEqual(["acme", new Date(7)]);
  expect(printed).toEqual(Array.from({ length: 100 }, (_, index) => String(index + 1)));
  expect(used).toEqual([expect.toSatisfy((fuel) => fuel > 100)]);
  const draw = (seed: number) => pool.run("Float64.random()", {}, { seed });
  expect(await draw(1)).toBe(await draw(1));
  expect(await draw(1)).not.toBe(await draw(2));
});

class Lazy {
  get n() {
    return 1;
  }
}

const refuse = () => {
  throw new Error("full");
};

test.each<[() => Promise<unknown>, new (...args: never) => AvaError, object]>([
  [() => pool.run("nope"), CompileError, { diagnostics: [{ code: "unknown-name" }] }],
  [
    () => pool.run("\nfail()"),
    RuntimeError,
    { span: { line: 2 }, cause: { name: "RangeError", code: "E_STOCK" } },
  ],
  [
    () => pool.run("print(1)", {}, { print: refuse }),
    RuntimeError,
    { code: "host-error", cause: { message: "full" } },
  ],
  [() => pool.run("while true; end while", {}, { limits: { fuel: 9 } }), LimitError, { code: "fuel" }],
  [
    () => pool.run("1", {}, { signal: AbortSignal.abort("why") }),
    LimitError,
    { code: "aborted", cause: "why" },
  ],
  [() => pool.run("n", { n: "1" }), BoundaryError, { path: "n" }],
  [() => pool.run("n", { counts: new Map([["a", [refuse]]]) }), BoundaryError, { path: 'counts["a"][0]' }],
  [
    () => pool.run("n", new Lazy()),
    BoundaryError,
    { path: "inputs", found: "an object whose class has getters" },
  ],
  [
    () => pool.run("n", Object.create({ n: 1 })),
    BoundaryError,
    { path: "n", found: "an inherited property" },
  ],
  [
    () => pool.run("n", { a: [Object.defineProperty({}, "b", { value: 1 })] }),
    BoundaryError,
    { path: "a[0].b", found: "a property that is not enumerable" },
  ],
  [() => pool.run("(x: Int32) => x"), BoundaryError, { path: "result", found: "a function" }],
  [() => pool.call("1", "f", []), AvaError, { code: "missing-export" }],
  [() => pool.run(1 as never), AvaError, { code: "invalid-option" }],
  [() => pool.run("1", {}, { timeout: 1 } as never), AvaError, { code: "invalid-option" }],
  [() => pool.run("1", {}, { timeMs: -1 }), AvaError, { code: "invalid-option" }],
])("%s fails with its own class", async (call, type, fields) => {
  const error = await failureOf(call());
  expect(error.constructor).toBe(type);
  expect(error).toMatchObject(fields);
});

test("an instance of a class that has only methods crosses", async () => {
  class Counter {
    n = 2;
    next() {
      return this.n + 1;
    }
  }
  expect(await pool.run("n", new Counter())).toBe(2);
});

test.each(["sourceLength", "nesting", "checkSteps"])("a call cannot set the limit %s", async (name) => {
  await expect(pool.check("1", { limits: { [name]: 5 } })).rejects.toThrow(
    `createEngine({ limits: { ${name}: 5`,
  );
});

test("the inputs may be left out only if none is required", () => {
  expectTypeOf<[string]>().not.toExtend<Parameters<Pool<{ n: number }>["run"]>>();
  expectTypeOf<[string]>().toExtend<Parameters<Pool<{ n?: number }>["run"]>>();
});

test("an error that no line is to blame for has no position", async () => {
  const error = await failureOf(pool.run("1", {}, { signal: AbortSignal.abort() }));
  expect(error.message).toMatch(/^The /);
  expect(formatError(AvaError.fromJSON(error.toJSON()), "1")).toBe(`error: ${error.message} [aborted]`);
});

test("a full queue refuses, and a call that waits in it obeys its signal", async () => {
  const controller = new AbortController();
  const order: unknown[] = [];
  const calls = [
    pool.run("wait(5)"),
    pool.run("2", {}, { signal: controller.signal }),
    pool.run("3"),
    pool.run("4"),
  ].map((call) => call.catch((error: AvaError) => error.code).then((ending) => order.push(ending)));
  controller.abort();
  await Promise.all(calls);
  expect([new Set(order.slice(0, 2)), order.slice(2)]).toEqual([new Set(["aborted", "queue-full"]), [5, 3]]);
});

test("a worker keeps the scripts that it used last, as many as its heap has room for", () => {
  const scripts = new Scripts({ engine: createEngine() }, 1);
  const compile = (source: string, name?: string) => scripts.compile({ source, name } as never);
  const [often, once] = [compile("1"), compile("2")];
  expect(compile("1", "other.ava")).not.toBe(often);
  for (let n = 3; n < 30; n++) expect([compile(String(n)), compile("1")][1]).toBe(often);
  expect(compile("2")).not.toBe(once);
});

test.each([
  [HOST, { workers: 0 }, "`workers` must be a whole number from 1 up"],
  [HOST, { heapMb: 1 }, "`heapMb` must be a whole number from 16 up"],
  [HOST, { maxQueue: -1 }, "`maxQueue` must be a whole number from 0 up, or Infinity"],
  [HOST, { threads: 2 }, '"threads" is not one of the options of a pool'],
  [undefined, {}, "`hostModuleUrl` must be a URL or a path"],
])("createPool refuses %s with %j", (url, options, message) => {
  expect(() => createPool(url as never, options)).toThrow(message);
});

// Last, since it closes the pool.
test("a call that `close` cuts off says whether it had begun", async () => {
  await pool.ready();
  const failures = Promise.all([pool.run("wait(60000)"), pool.run("1")].map(failureOf));
  await pool.close({ waitMs: 0 });
  expect(await failures).toMatchObject([
    { code: "aborted", message: expect.stringContaining("closed after the call had begun") },
    { code: "aborted", message: expect.stringMatching(/^The pool was closed before the call had begun/) },
  ]);
});
