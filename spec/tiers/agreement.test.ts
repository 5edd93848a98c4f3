import { describe, expect, it } from "vitest";
import { agreed, lines, observer, UNLIMITED } from "./observe.js";

describe("tail calls", () => {
  const cycle = (length: number, last: string) =>
    lines(
      length,
      (n) => `fn f${n}: (n: Int32) => Int32\nif n = 0 then ${last} else f${(n + 1) % length}(n - 1)\nend fn`,
    );

  it("take no stack and no depth round a cycle", async () => {
    expect((await agreed(`${cycle(3, "7")}\nf0(200_000) + 1`, { depth: 5 })).result).toBe(8);
  });

  it.each([1, 2, 3, 4, 5, 6, 40])("leave no frame of a chain of %i in the trace", async (length) => {
    const chain = lines(length, (n) => `fn f${n}: (n: Int32) => Int32; f${n + 1}(n); end fn`);
    const source = `${chain}\nfn f${length}: (n: Int32) => Int32; 1 / n; end fn\nf0(0) + 1`;
    const { error } = await agreed(source, { depth: 3 });
    expect(error?.code).toBe("division-by-zero");
    expect(error?.trace).toEqual([`f${length}:${length + 1}`, expect.stringMatching(`:${length + 2}$`)]);
  });

  it("work through a function value, and inside each other", async () => {
    const source = `${cycle(2, "1")}
fn g: (n: Int32) => Int32; if n = 0 then 0 else h(n - f0(5)); end fn
fn h: (n: Int32) => Int32; g(n); end fn
{10, 2000}.map(g)`;
    expect((await agreed(source)).result).toEqual([0, 0]);
  });
});

describe("the default depth is reached within the native stack", () => {
  it.each([
    ["directly", "fn down: (n: Int32) => Int32\ndown(n + 1) + 1\nend fn\ndown(0)"],
    [
      "through closures",
      `fn apply: (f: (Int32) => Int32, n: Int32) => Int32\nf(n) + 1\nend fn
fn down: (n: Int32) => Int32\napply(m => down(m + n) + 1, 0) + 1\nend fn\ndown(0)`,
    ],
    [
      "through dictionaries",
      `record Loop (n: Int32)
instance Show[Loop]\nfn show: (value: Loop) => String\nshow({Some(value)}) + "."\nend fn\nend instance
show(Loop(1))`,
    ],
  ])("%s", async (_, source) => {
    const usual = await agreed(source);
    const deeper = await agreed(source, { depth: 1200 });
    expect([usual.error?.code, deeper.error?.code]).toEqual(["depth", "depth"]);
    expect(deeper.fuel).toBeGreaterThan(usual.fuel);
  });
});

it("a native stack that ends first is still reported as depth", async () => {
  const source = "fn down: (n: Int32) => Int32\ndown(n + 1) + 1\nend fn\ndown(0)";
  for (const jit of ["off", "always"] as const) {
    expect((await observer(source, jit)({ ...UNLIMITED, depth: 1e8 })).error?.code).toBe("depth");
  }
});

it("polymorphic recursion goes on past the copies that are made for it", async () => {
  const { result } = await agreed(`
given A :: Show
fn nest: (value: A, n: Int32) => String
    if n = 0 then show(value) else nest(Some(value), n - 1) + ""
end fn
nest(1, 30)`);
  expect(result).toBe(`${"Some(".repeat(30)}1${")".repeat(30)}`);
});

it("a closure keeps the values that it was made with", async () => {
  const { result } = await agreed(`
mut readers: Array[() => Int32] := {}
mut n := 0
while n < 3
    n += 1
    readers.insert(() => n)
end while
readers.map(read => read())`);
  expect(result).toEqual([1, 2, 3]);
});

it("awkward text and numbers survive as literals", async () => {
  const name = '`"]; throw 1; // $0 \u2028 */`';
  const { result } = await agreed(`
fn ${name}: (r: (${name}: String)) => String
    r.${name}
end fn
(${name}((${name} := '$0 \\ " \u2028')), 1 - -1, 1.0 / -0.0, Float64.INF)`);
  expect(result).toEqual(['$0 \\ " \u2028', 2, -Infinity, Infinity]);
});

it.each(["fuel", "memory", "depth"] as const)(
  "the tiers stop at the same point wherever %s ends",
  async (limit) => {
    const source = `
record Point (x: Int32, y: Int32)
fn even: (n: Int32) => Boolean; if n = 0 then true else odd(n - 1); end fn
fn odd: (n: Int32) => Boolean; if n = 0 then false else even(n - 1); end fn
mut points := {Point(n, -n) for n in 1.to(4)}
points[2].x := 9
println(points.filter(p => even(p.x)).sorted_by(p => p.y))`;
    const [interpreted, compiled] = [observer(source, "off"), observer(source, "always")];
    for (let amount = 0; ; amount += limit === "memory" ? 8 : 1) {
      const reference = await interpreted({ [limit]: amount });
      expect(await compiled({ [limit]: amount })).toEqual(reference);
      if (reference.error === undefined) return expect(amount).toBeGreaterThan(0);
      expect(reference.error.code).toBe(limit);
    }
  },
);

describe("huge programs", { timeout: 120_000 }, () => {
  it.each([
    ["dense integers", (n: number) => `${n}`, "Int32"],
    ["strings", (n: number) => `"k${n}"`, "String"],
  ])("match 10,000 %s", async (_, key, type) => {
    const cases = lines(10_000, (n) => `case ${key(n)} => ${n * 2}`);
    const source = `fn pick: (key: ${type}) => Int32\nmatch key\n${cases}\ncase _ => -1\nend match\nend fn
(pick(${key(0)}), pick(${key(9_999)}), pick(${key(10_000)}))`;
    expect((await agreed(source)).result).toEqual([0, 19_998, -1]);
  });

  it("call through 5,000 functions", async () => {
    const chain = lines(5_000, (n) => `fn f${n}: (n: Int32) => Int32; f${n + 1}(n + 1); end fn`);
    expect((await agreed(`${chain}\nfn f5000: (n: Int32) => Int32; n; end fn\nf0(0)`)).result).toBe(5_000);
  });
});
