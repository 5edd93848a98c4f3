import { getEventListeners } from "node:events";
import { afterEach, describe, expect, it, vi } from "vitest";
import { createEngine, host, t } from "../../lib/index.js";
import { TIERS, UNLIMITED } from "../tiers/observe.js";

afterEach(() => vi.useRealTimers());

describe.each(TIERS)("with jit %s", (jit) => {
  /** `hang` waits until it is aborted, and then rejects, as `fetch` does. `echo` answers at once. */
  function setUp(source: string) {
    const signals: AbortSignal[] = [];
    let notify = () => {};
    const hanging = new Promise<void>((resolve) => (notify = resolve));
    const hang = host.effect(
      [],
      t.int32,
      ({ signal }) => {
        signals.push(signal);
        notify();
        return new Promise<number>((_, reject) =>
          signal.addEventListener("abort", () => reject(new Error("gone"))),
        );
      },
      { withRun: true },
    );
    const echo = host.effect([t.int32], t.int32, (n) => Promise.resolve(n));
    const refuse = host.effect([], t.int32, () => Promise.reject(new Error("refused")));
    const script = createEngine({ jit, functions: { hang, echo, refuse } }).compile(source);
    return { script, signals, hanging };
  }

  it("recovers from a host's failure", async () => {
    const { script } = setUp("refuse().recover(message => echo(message.length))");
    expect(await script.runAsync()).toBe(7);
  });

  it("has several host calls under way at once, and keeps their order", async () => {
    const answers: (() => void)[] = [];
    const slow = host.effect([t.int32], t.int32, (n) => {
      const answer = new Promise<number>((resolve) => answers.unshift(() => resolve(n)));
      if (answers.length === 3) answers.forEach((give) => give());
      return answer;
    });
    const script = createEngine({ jit, functions: { slow } }).compile(
      "parallel({slow(1), slow(2), slow(3)})",
    );
    expect(await script.runAsync()).toEqual([1, 2, 3]);
  });

  it("ends a wait at timeMs, where the script waits, and tells the host", async () => {
    const { script, signals } = setUp(`println("asking")\nn <- hang()\nn`);
    const run = script.runAsync({}, { limits: { timeMs: 200 } });
    await expect(run).rejects.toMatchObject({ code: "time", span: { line: 2 } });
    expect(signals.map((signal) => signal.aborted)).toEqual([true]);
  });

  it("ends a wait when aborted, and passes the reason on", async () => {
    const { script, signals, hanging } = setUp("hang()");
    const controller = new AbortController();
    const run = script.runAsync({}, { signal: controller.signal });
    await hanging;
    controller.abort("enough");
    await expect(run).rejects.toMatchObject({ code: "aborted", cause: "enough" });
    expect(signals[0]?.reason).toBe("enough");
    expect(getEventListeners(controller.signal, "abort")).toEqual([]);
  });

  it.each([
    ["loses a race", "race({hang(), echo(1)})"],
    ["is beside a failure", "parallel({hang(), refuse()}).either()"],
    ["is cancelled", "worker <- fork(hang())\nsleep(0)\nworker.cancel()"],
    ["outlasts the body", "_ <- fork(hang())\nsleep(0)"],
    ["is beside a fault", `_ <- fork(hang())\nsleep(0)\nassert(false)`],
  ])("aborts a host call that %s", async (_, source) => {
    const { script, signals } = setUp(source);
    await script.runAsync().catch((error: unknown) => expect(error).toMatchObject({ code: "assertion" }));
    expect(signals.map((signal) => signal.aborted)).toEqual([true]);
  });

  it("aborts the host call that a synchronous run cannot wait for", () => {
    const { script, signals } = setUp("hang()");
    expect(() => script.run()).toThrow(expect.objectContaining({ code: "async-required" }));
    expect(signals.map((signal) => signal.aborted)).toEqual([true]);
  });

  it.each([
    ["a result", "_ <- fork(sleep(60_000))\necho(1)", 1],
    ["a failure", "_ <- fork(sleep(60_000))\nrefuse()", "uncaught"],
    [
      "a limit",
      "_ <- fork(sleep(60_000))\nn <- echo(1)\nfill(100_000_000, n).length",
      expect.stringMatching(/fuel|memory/),
    ],
  ])("leaves no timer or listener after %s", async (_, source, ending) => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] });
    const { signal } = new AbortController();
    const run = setUp(source).script.runAsync({}, { signal });
    expect(await run.catch((error: { code: string }) => error.code)).toEqual(ending);
    expect(vi.getTimerCount()).toBe(0);
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });

  it.each(["sync(1)", "echo(1)"])("lets a timer abort an endless loop of %s", async (effect) => {
    const { script } = setUp(`while true\n    _ <- ${effect}\nend while`);
    const run = script.runAsync(
      {},
      { signal: AbortSignal.timeout(10), limits: { ...UNLIMITED, timeMs: 4000 } },
    );
    await expect(run).rejects.toMatchObject({ code: "aborted" });
  });

  it("times out a busy conversation with the host by a sleep", async () => {
    const { script } = setUp(`
let talk := do
    while true
        _ <- echo(1)
    end while
    return "talked"
end do
let timeout: IO[String, String] := sleep(10).map(_ => "timed out")
race({talk, timeout})`);
    expect(await script.runAsync()).toBe("timed out");
  });

  it("keeps one budget across waits", async () => {
    const { script } = setUp("while true\n    _ <- echo(1)\nend while");
    await expect(script.runAsync({}, { limits: { fuel: 5000 } })).rejects.toMatchObject({ code: "fuel" });
  });

  it("keeps 1,000 interleaved runs apart, with one listener on their signal", async () => {
    const echo = host.effect([t.int32], t.int32, (n) => Promise.resolve(n));
    const source =
      "mut sum := 0\nfor _ in 1.to(3)\n    n <- echo(id)\n    sleep(1)\n    sum += n\nend for\nsum";
    const script = createEngine({ jit, functions: { echo } }).compile(source, { inputs: { id: t.int32 } });
    const { signal } = new AbortController();
    const fuels = new Set<number>();
    const ids = Array.from({ length: 1000 }, (_, id) => id);
    const runs = ids.map((id) =>
      script.runAsync({ id }, { signal, onFinish: ({ fuel }) => fuels.add(fuel) }),
    );
    expect(getEventListeners(signal, "abort")).toHaveLength(1);
    expect(await Promise.all(runs)).toEqual(ids.map((id) => 3 * id));
    expect(fuels.size).toBe(1);
    expect(getEventListeners(signal, "abort")).toEqual([]);
  });
});
