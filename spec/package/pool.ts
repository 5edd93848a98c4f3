/** The installed pool, in all that costs it a worker. installed.test.ts runs these in its app. */

import { execFile } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { promisify } from "node:util";
import type { Worker } from "node:worker_threads";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import type { AvaError } from "../../lib/index.js";
import type { Pool, PoolOptions } from "../../lib/pool.js";

const LIFTED = { fuel: Infinity, memory: Infinity, timeMs: Infinity };
const LOOP = 'print("started")\nwhile true; end while';
const LONG = `mut x := 1\n${"x += x * 2 + 1\n".repeat(100_000)}`;

const failureOf = (call: Promise<unknown>) => call.then(expect.unreachable, (error: AvaError) => error);

export function poolTests(app: string): void {
  const load = createRequire(join(app, "main.js"));

  function start(options: PoolOptions = {}, file = "pool-host.mjs"): Pool {
    const pool = load("avascript/pool").createPool(join(app, file), { workers: 1, ...options });
    onTestFinished(() => pool.close({ waitMs: 0 }));
    return pool;
  }

  /** The threads that start from now on. */
  function watchThreads(): Worker[] {
    const threads: Worker[] = [];
    const add = (thread: Worker) => void threads.push(thread);
    process.on("worker", add);
    onTestFinished(() => void process.off("worker", add));
    return threads;
  }

  beforeAll(() => {
    copyFileSync(new URL("../pool/host.mjs", import.meta.url), join(app, "pool-host.mjs"));
    const text =
      'const { createEngine, t } = require("avascript");\nmodule.exports = { engine: createEngine(), inputs: { n: t.int32 } };';
    writeFileSync(join(app, "pool-host.cjs"), text);
  });

  test.each([
    ["mjs", "mjs", "await pool.close();"],
    ["mjs", "cjs", ""],
    ["cjs", "mjs", ""],
    ["cjs", "cjs", "await pool.close();"],
  ])("works from .%s with a host in .%s, and lets the process exit after %j", async (main, host, ending) => {
    const header =
      main === "mjs"
        ? 'import { RuntimeError } from "avascript"; import { createPool } from "avascript/pool";'
        : 'const { RuntimeError } = require("avascript"); const { createPool } = require("avascript/pool");';
    const use = `(async () => {
      const pool = createPool("pool-host.${host}", { workers: 1 });
      const error = await pool.run("1 div n", { n: 0 }).catch((error) => error);
      console.log(error instanceof RuntimeError, (await pool.explain("n > 1", { n: 2 })).steps.length);
      ${ending}
    })();`;
    writeFileSync(join(app, `pooled.${main}`), header + use);
    const ran = await promisify(execFile)(process.execPath, [`pooled.${main}`], {
      cwd: app,
      timeout: 100_000,
    });
    expect(ran).toEqual({ stdout: "true 2\n", stderr: "" });
  });

  test.each([
    ["a busy run", LOOP],
    ["a run that waits", 'print("started")\nwait(1_000_000)'],
    ["a host function that never returns", 'print("started")\nhang()'],
  ])("a signal and a time limit each end %s", async (_, source) => {
    const pool = start();
    const controller = new AbortController();
    const options = { limits: LIFTED, signal: controller.signal, print: () => controller.abort("enough") };
    expect(await failureOf(pool.run(source, {}, options))).toMatchObject({
      code: "aborted",
      cause: "enough",
    });
    const late = await failureOf(pool.run(source, {}, { limits: { ...LIFTED, timeMs: 30 } }));
    expect(late).toMatchObject({
      name: "LimitError",
      code: "time",
      message: expect.stringContaining("30 ms"),
    });
    expect(await pool.run("1")).toBe(1);
  });

  test("a signal and a time limit each end a compile", async () => {
    const pool = start();
    await pool.ready();
    expect(await failureOf(pool.run(LONG, {}, { signal: AbortSignal.timeout(10) }))).toMatchObject({
      code: "aborted",
    });
    expect(await failureOf(pool.check(LONG, { timeMs: 10 }))).toMatchObject({ code: "time" });
    expect(await pool.run("1")).toBe(1);
  });

  test.each([
    ["die()", "worker-lost"],
    ["mut all := {{0}}\nwhile true\nall.insert({all.length()})\nend while", "memory"],
    // Left to V8, these two would end the process.
    ["fill(20_000_000, 1).length()", "memory"],
    ['mut text := "ab"\nwhile true\ntext := (text + text).upper()\nend while', "memory"],
    [`"${"x".repeat(60_000_000)}"`, "memory"],
  ])("a lost worker or a full heap fails only its own run (%#)", async (source, code) => {
    const pool = start({ workers: 2, spares: 0, heapMb: 48 });
    await pool.ready();
    const others = [pool.run("wait(300)")];
    const failure = failureOf(pool.run(source, {}, { limits: LIFTED }));
    others.push(pool.run("2"), pool.run("3"));
    expect(await failure).toBeInstanceOf(load("avascript").LimitError);
    expect([(await failure).code, await Promise.all(others)]).toEqual([code, [300, 2, 3]]);
    await pool.ready();
    expect(new Set(await Promise.all([pool.run("thread()"), pool.run("thread()")])).size).toBe(2);
  });

  test("garbage does not count against the heap", async () => {
    const source = "mut n := 0\nfor i in 1.to(20)\nn += fill(700_000, i).length()\nend for\nn";
    expect(await start({ heapMb: 48 }).run(source, {}, { limits: LIFTED })).toBe(14_000_000);
  });

  test("a spare takes the place of a lost worker", async () => {
    const threads = watchThreads();
    const pool = start();
    await pool.ready();
    const first = threads.map(({ threadId }) => threadId);
    const [used, , next] = await Promise.all([
      pool.run("thread()"),
      failureOf(pool.run("die()")),
      pool.run("thread()"),
    ]);
    expect(new Set([used, next])).toEqual(new Set(first));
  });

  test("a call goes to another worker if its own is killed first, and one killed as it starts is replaced", async () => {
    const threads = watchThreads();
    const pool = start({ spares: 0 });
    await pool.ready();
    void threads[0]?.terminate();
    expect(await pool.run("1")).toBe(1);
    void threads[1]?.terminate();
    const [replacement] = await once(process, "worker");
    await replacement.terminate();
    expect(await pool.run("2")).toBe(2);
  });

  test.each([
    [undefined, "does not exist"],
    ['throw new Error("no database");', "failed while it loaded: no database"],
    ["process.exit(2);", "could not be loaded by a worker"],
    ["const all = []; for (;;) all.push([all.length]);", "does not fit a heap of 32 MiB"],
  ])("a host module of %j fails each call, until it is mended", async (text, message) => {
    const file = `mended-${message.length}.mjs`;
    if (text !== undefined) writeFileSync(join(app, file), text);
    const pool = start({ heapMb: 32 }, file);
    const failures = await Promise.all([pool.ready(), pool.run("1"), pool.check("1")].map(failureOf));
    for (const failure of failures)
      expect(failure).toMatchObject({
        code: "invalid-host-module",
        message: expect.stringContaining(message),
      });
    copyFileSync(join(app, "pool-host.mjs"), join(app, file));
    expect(await pool.run("1")).toBe(1);
  });

  test("close lets calls finish, aborts those that do not, and takes no more", async () => {
    const patient = start();
    const finished = Promise.all([patient.run("wait(20)"), patient.run("2")]);
    await patient.close({ waitMs: Infinity });
    expect(await finished).toEqual([20, 2]);

    const pool = start();
    await pool.ready();
    const calls = [pool.run(LOOP, {}, { limits: LIFTED }), pool.run("1")].map(failureOf);
    await pool.close({ waitMs: 10 });
    const failures = await Promise.all([...calls, failureOf(pool.run("1"))]);
    expect(failures.map(({ code }) => code)).toEqual(["aborted", "aborted", "pool-closed"]);
  });
}
