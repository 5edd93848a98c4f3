import { execFileSync } from "node:child_process";
import { afterEach, describe, expect, it, vi } from "vitest";
import { createEngine, t } from "../../lib/index.js";

const SOURCE = `
export fn double: (n: Int32) => Int32
    n * 2
end fn
export fn total: (n: Int32) => Int32
    mut sum := 0
    for i in 1.to(n)
        sum += double(i)
    end for
    sum
end fn
export fn is_even: (n: Int32) => Boolean
    if n = 0 then true else is_odd(n - 1)
end fn
fn is_odd: (n: Int32) => Boolean
    if n = 0 then false else is_even(n - 1)
end fn`;

afterEach(() => vi.unstubAllGlobals());

/** Counts the uses of `new Function`, and refuses them if asked to. */
function watchFunction(isForbidden = false) {
  const sources: string[] = [];
  const construct = (target: FunctionConstructor, args: string[]) => {
    sources.push(args.at(-1) ?? "");
    if (isForbidden) throw new EvalError("Code generation is not allowed.");
    return new target(...args);
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  return sources;
}

describe('jit "auto"', () => {
  it("compiles a plain function only once it is called often", () => {
    const script = createEngine().compile(SOURCE);
    expect(script.call("double", [1])).toBe(2);
    expect(script.stats().compiled).toEqual([]);
    for (let n = 0; n < 50; n++) expect(script.call("double", [n])).toBe(2 * n);
    expect(script.stats().compiled).toEqual(["double"]);
  });

  it.each([
    ["total", ["double", "total"]],
    ["is_even", ["is_even", "is_odd"]],
  ])("compiles %s, and what it reaches, at its first call", (name, compiled) => {
    const script = createEngine().compile(SOURCE);
    script.call(name, [0]);
    expect([...script.stats().compiled].sort()).toEqual(compiled);
  });

  it.each([
    ["one loop of the library at its second call", "1.to(n).count(x => x > 1)", 2],
    ["a pipeline at its first call", "1.to(n).map(x => x * 2).count(x => x > 1)", 1],
  ])("compiles a function that calls %s", (_, body, calls) => {
    const script = createEngine().compile(`export fn counted: (n: Int32) => Int32\n${body}\nend fn`);
    for (let call = 0; call < calls; call++) {
      expect(script.stats().compiled).toEqual([]);
      script.call("counted", [3]);
    }
    expect(script.stats().compiled).toEqual(["counted"]);
  });

  it("asks only once where code generation is forbidden", () => {
    const attempts = watchFunction(true);
    const engine = createEngine();
    for (const n of [1, 2, 3]) expect(engine.compile(SOURCE).call("total", [n])).toBe(n * (n + 1));
    expect(attempts).toHaveLength(1);
  });

  it("works under --disallow-code-generation-from-strings", { timeout: 60_000 }, () => {
    const program = `
      import { createEngine } from ${JSON.stringify(new URL("../../lib/index.ts", import.meta.url).href)};
      const script = createEngine().compile(${JSON.stringify(SOURCE)});
      console.log(script.call("total", [100]), script.stats().compiled.length);`;
    const flags = ["--disallow-code-generation-from-strings", "--import=tsx", "--input-type=module"];
    const env = { ...process.env, FORCE_COLOR: "0" };
    expect(execFileSync(process.execPath, [...flags, "-e", program], { encoding: "utf8", env })).toBe(
      "10100 0\n",
    );
  });
});

it('jit "off" never touches Function', () => {
  const attempts = watchFunction();
  const script = createEngine({ jit: "off" }).compile(SOURCE);
  expect(script.call("total", [100])).toBe(10100);
  expect([attempts, script.stats().compiled]).toEqual([[], []]);
});

describe('jit "always"', () => {
  it("says why it cannot work where code generation is forbidden", () => {
    watchFunction(true);
    const script = createEngine({ jit: "always" }).compile(SOURCE);
    expect(() => script.call("double", [1])).toThrow(/jit: "always".*forbids/);
  });

  it("shares code between scripts, but none of their values", () => {
    const generated = watchFunction();
    const engine = createEngine({ jit: "always" });
    const compile = (letter: string) => engine.compile(`"${letter.repeat(500)}"`, { output: t.string });
    expect(compile("a").run()).toBe("a".repeat(500));
    const count = generated.length;
    expect(count).toBeGreaterThan(0);
    expect(compile("b").run()).toBe("b".repeat(500));
    expect(generated).toHaveLength(count);
  });

  it("calls the methods of known instances directly", () => {
    const generated = watchFunction();
    const source = `
given A :: Monoid
fn thrice: (x: A) => A
    x ++ x ++ x ++ empty()
end fn
(thrice("a"), thrice({1}))`;
    expect(createEngine({ jit: "always" }).evaluate(source)).toEqual(["aaa", [1, 1, 1]]);
    expect(generated).not.toEqual([]);
    expect(generated.join()).not.toMatch(/\.method\(|\.parent\(/);
  });
});
