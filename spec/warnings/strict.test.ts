/** `strict`, and the shape of the fixes that a host is given. */

import { expect, test } from "vitest";
import { CompileError, createEngine, host, t } from "../../lib/index.js";

const TRAP = "7 / 2";
const REFUSAL = { diagnostics: [{ severity: "error", code: "integer-division", fixes: [{}, {}] }] };

function refusalOf(action: () => unknown): CompileError | undefined {
  try {
    action();
    return undefined;
  } catch (error) {
    if (error instanceof CompileError) return error;
    throw error;
  }
}

test("without it, a script with a warning runs", () => {
  const script = createEngine().compile(TRAP);
  expect(script.run()).toBe(3);
  expect(script.warnings[0]?.fixes).toEqual([
    {
      title: "Keep the fraction",
      edits: [
        { start: 0, end: 0, text: "Float64(" },
        { start: 1, end: 1, text: ")" },
      ],
    },
    { title: "Drop the fraction on purpose, with `div`", edits: [{ start: 1, end: 4, text: " div " }] },
  ]);
});

test("an engine or a script can be strict, and the script has the last word", () => {
  const [lenient, strict] = [createEngine(), createEngine({ strict: true })];
  expect(refusalOf(() => strict.compile(TRAP))).toMatchObject(REFUSAL);
  expect(refusalOf(() => strict.evaluate(TRAP))).toMatchObject(REFUSAL);
  expect(refusalOf(() => lenient.compile(TRAP, { strict: true }))).toMatchObject(REFUSAL);
  expect(strict.check(TRAP)).toMatchObject(REFUSAL.diagnostics);
  expect(strict.compile(TRAP, { strict: false }).run()).toBe(3);
  expect(strict.evaluate("7 div 2")).toBe(3);
});

test("it must be a boolean", () => {
  expect(() => createEngine({ strict: "yes" as never })).toThrow(/strict/);
  expect(() => createEngine().compile("1", { strict: 1 as never })).toThrow(/strict/);
});

test("the fixes for a module are edits of that module", () => {
  const modules = {
    "m.ava": "export namespace m\nfn last: (xs: Array[Int32]) => Int32\n  xs[xs.length - 1]\nend fn",
  };
  const [warning] = createEngine({ modules }).check("import m\nm.last({1})");
  const { start, end, text } = warning!.fixes![0]!.edits[0]!;
  expect([warning!.span.file, modules["m.ava"].slice(start, end), text]).toEqual([
    "m.ava",
    "xs.length - 1",
    "-1",
  ]);
});

test("the fixes of a long script stay in proportion to it", () => {
  const source = `let n := 7\n${"let _ := n / 2 * 3 > 0 && Some(n).map(x => x) > None\n".repeat(3000)}`;
  const diagnostics = createEngine().check(source);
  expect(diagnostics).toHaveLength(6000);
  expect(diagnostics.filter(({ fixes }) => fixes)).toHaveLength(200);
});

test("a host's own `div` and `present` are still its own", () => {
  const engine = createEngine({
    functions: {
      div: host.fn([t.int32, t.int32], t.int32, () => 42),
      present: host.fn([t.array(t.option(t.int32))], t.int32, () => 43),
    },
  });
  expect(engine.evaluate("import ava.array.*\n(7.div(2), {Some(1)}.present(), present({None}))")).toEqual([
    42, 43, 43,
  ]);
});
