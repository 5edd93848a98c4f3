import { describe, expect, it } from "vitest";
import { createEngine, t } from "../../lib/index.js";
import { agreed, observer, TIERS, UNLIMITED } from "../tiers/observe.js";

const leftNested = (count: number) => `
mut chain: Task[Int32] := pure(0)
for _ in 1.to(${count})
    chain := chain.fmap(n => pure(n + 1))
end for
chain`;

const recursive = (count: number) => `
fn count: (n: Int32) => Task[Int32]
    do
        if n = 0 then return 0 end if
        below <- count(n - 1)
        return below + 1
    end do
end fn
count(${count})`;

describe.each([
  ["nested to the left", leftNested],
  ["by recursion", recursive],
])("binds %s", (_, program) => {
  it.each(TIERS)("take no stack, and linear fuel, with jit %s", { timeout: 60_000 }, async (jit) => {
    const small = await observer(program(10_000), jit)(UNLIMITED);
    const large = await observer(program(1_000_000), jit)({ ...UNLIMITED, depth: 50 });
    expect(large.result).toBe(1_000_000);
    expect(large.fuel / small.fuel).toBeCloseTo(100, -1);
  });
});

const BUSY = `
effect ask: (n: Int32) => Int32
jobs <- Channel.new[Int32](max_size := 2)
let failing: IO[String, Int32] := raise("no")
worker <- fork(do
    for n in 1.to(4)
        answer <- handle ask(n)
            case ask(m) => pure(m * 2)
        end handle
        jobs.give(answer).ensure(print("."))
    end for
end do)
pair <- parallel({jobs.get(), jobs.get()})
first <- race({jobs.get(), failing.recover(_ => jobs.get())})
worker.join()
println((pair, first))`;

describe("the cost of effects", () => {
  it("is the same for run and runAsync", async () => {
    const synchronous = await agreed(BUSY);
    expect(synchronous.output).toBe("....({2, 4}, 6)\n");
    expect(await agreed(BUSY, {}, "runAsync")).toEqual(synchronous);
  });

  it.each(["fuel", "memory"] as const)(
    "stops both tiers at the same point, wherever %s ends",
    async (limit) => {
      const interpreted = observer(BUSY, "off");
      const compiled = observer(BUSY, "always", "runAsync");
      const needed = (await interpreted())[limit];
      for (let amount = 0; amount < needed; amount += limit === "fuel" ? 1 : 16) {
        const reference = await interpreted({ [limit]: amount });
        expect(reference.error?.code).toBe(limit);
        expect(await compiled({ [limit]: amount })).toEqual(reference);
      }
    },
  );

  it("grows with the length of what is printed", async () => {
    const flood = await agreed(`let text := "x".repeat(100_000)\nwhile true\n    print(text)\nend while`);
    expect(flood.error?.code).toMatch(/fuel|memory/);
    expect(flood.output.length).toBeLessThan(64 * 2 ** 20);
  });

  it("stops a flood of threads", async () => {
    const flood = "never <- Channel.new[Int32]()\nwhile true\n    _ <- fork(never.get())\nend while";
    expect((await agreed(flood, { memory: 2 ** 20 })).error?.code).toBe("memory");
  });

  it("stops endless recursion in IO, with a trace of bounded length", async () => {
    const { error } = await agreed(recursive(-1), { memory: 2 ** 20 });
    expect(error?.code).toBe("memory");
    expect(error?.trace).toHaveLength(100);
  });

  it("does not include a cleanup once a limit is reached", async () => {
    const source = `let spin := do\n    while true\n        sleep(0)\n    end while\nend do\nspin.ensure(println("no"))`;
    expect(await agreed(source, { fuel: 1000 })).toMatchObject({ output: "", error: { code: "fuel" } });
  });
});

describe("a fault among suspended blocks", () => {
  const linesOf = (trace: string[] = []) => trace.map((frame) => Number(frame.split(":").at(-1)));

  it("is traced through each await, and through parallel", async () => {
    const { error } = await agreed(`fn inner: (n: Int32) => Task[Int32]
    do
        sleep(0)
        return 1 / n
    end do
end fn
fn outer: () => Task[Int32]
    do
        both <- parallel({inner(1), inner(0)})
        return both[1]
    end do
end fn
n <- outer()
println(n)`);
    expect(error?.code).toBe("division-by-zero");
    expect(linesOf(error?.trace)).toEqual([4, 9, 13]);
  });

  it("is placed at the fork's waiter if the fork has no place of its own", async () => {
    const { error } = await agreed(
      "effect ask: () => Int32\nworker <- fork(ask())\nn <- worker.join()\nprintln(n)",
    );
    expect(error?.code).toBe("unhandled-effect");
    expect(linesOf(error?.trace)).toEqual([3]);
  });

  it("is async-required at the first wait of a synchronous run", async () => {
    const { error, output } = await agreed(`println("before")\nsleep(1)\nprintln("after")`);
    expect([error?.code, linesOf(error?.trace), output]).toEqual(["async-required", [2], "before\n"]);
  });
});

describe("threads", () => {
  it("may nest as deep as memory allows, and be cancelled", { timeout: 30_000 }, async () => {
    const { result } = await agreed(`
fn nest: (n: Int32, bottom: Channel[Int32]) => Task[Int32]
    do
        if n = 0 then
            bottom.give(0)
            bottom.give(0)
            return 0
        end if
        below <- race({nest(n - 1, bottom)})
        return below
    end do
end fn
bottom <- Channel.new[Int32](max_size := 1)
top <- fork(nest(20_000, bottom))
_ <- bottom.peek()
top.cancel()
"done"`);
    expect(result).toBe("done");
  });

  it("that never rest do not keep a sleeper asleep", async () => {
    const source = `
let spin := do
    while true
        sleep(0)
    end while
    return "spun"
end do
race({spin, sleep(2).map(_ => "woke")})`;
    expect((await agreed(source, {}, "runAsync")).result).toBe("woke");
  });

  it("wake in the order of their times, however many there are", async () => {
    const source = `
woken <- Channel.new[Int32]()
let times := {(n * 37) % 101 + 1 for n in 1.to(101)}
_ <- parallel(times.map(time => sleep(Float64(time) / 20.0).fmap(_ => woken.give(time))))
woken.view()`;
    const { result } = await agreed(source, {}, "runAsync");
    expect(result).toEqual(Array.from({ length: 101 }, (_, index) => index + 1));
  });
});

it.each([
  ["sleep(-1)", /`sleep`.*-1/],
  ["let none: Array[Task[Int32]] := {}\nrace(none)", /`race`.*empty/],
  ["Channel.new[Int32](max_size := 0).map(_ => ())", /`Channel.new`.*0/],
])("%j names its bad argument", (source, message) => {
  const run = () => createEngine().evaluate(source);
  expect(run).toThrow(message);
  expect(run).toThrow(expect.objectContaining({ code: "invalid-argument" }));
});

it.each([
  ["Channel", "jobs <- Channel.new[Int32]()\n() => jobs.give(1)"],
  ["Thread", "worker <- fork(sync(()))\n() => worker.join()"],
])("a %s cannot be used by a later run", async (_, source) => {
  const use = createEngine()
    .compile(source, { output: t.fn([], t.io(t.unit)) })
    .run();
  await expect(use()).rejects.toMatchObject({ code: "frozen-ref" });
});
