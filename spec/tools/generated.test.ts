import { parse } from "acorn";
import { expect, test, vi } from "vitest";
import { CompileError, createEngine, host, t } from "../../lib/index.js";
import { generatedSource } from "../../lib/tools.js";

test("the body and each export become JavaScript, and nothing is run", () => {
  const tick = vi.fn(() => 1);
  const engine = createEngine({ functions: { tick: host.fn([], t.int32, tick) }, jit: "off" });
  const source = "export fn scaled: (n: Int32) => Int32\n    n * 4321\nend fn\ntick() + n + 8765";
  const code = generatedSource(engine, source, { inputs: { n: t.int32 } });
  expect(code).toMatch(/The script's body[^]*8765[^]*export fn scaled[^]*4321/);
  expect(parse(code, { ecmaVersion: 2022 }).body).toHaveLength(2);
  expect(tick).not.toHaveBeenCalled();
});

test("a name cannot leave its comment", () => {
  const code = generatedSource(createEngine(), "export fn `a\u2028escaped()`: () => Int32\n    1\nend fn");
  expect(parse(code, { ecmaVersion: 2022 }).body).toHaveLength(2);
});

test("a script with a mistake has no code", () => {
  expect(() => generatedSource(createEngine(), "1 +")).toThrow(CompileError);
});
