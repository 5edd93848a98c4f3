/** Errors as data, and as text. */

import { describe, expect, test } from "vitest";
import { AvaError, createEngine, formatError, host, RuntimeError, t } from "../../lib/index.js";

let thrown: unknown;
const engine = createEngine({
  functions: {
    fail: host.fn([], t.int32, () => {
      throw thrown;
    }),
  },
  modules: { "lib.ava": "namespace lib\nexport fn half: (n: Int32) => Int32\n    2 div n\nend fn" },
  limits: { fuel: 1000 },
});

function errorOf(action: () => unknown): AvaError {
  try {
    action();
  } catch (error) {
    if (error instanceof AvaError) return error;
    throw error;
  }
  throw new Error("Nothing was thrown.");
}

const running = (source: string) => errorOf(() => engine.compile(source, { strict: true }).run());
const throughJson = (error: AvaError) => AvaError.fromJSON(JSON.parse(JSON.stringify(error)));

function causedBy(cause: unknown): AvaError {
  thrown = cause;
  return running("fail()");
}

describe.each([
  [
    "CompileError",
    "let price := 20.0\nprice - 10%",
    /^script.ava:2:\d+: error: .*\n {2}2 \| price - 10%\n.*\^\n {2}hint: /,
  ],
  [
    "RuntimeError",
    "fn f: (n: Int32) => Int32\n    1 div n\nend fn\n1 + f(0)",
    /\[division-by-zero\]\n.*1 div n\n.*\^\n {2}at f \(/,
  ],
  [
    "LimitError",
    "while true\nend while",
    /^script.ava:1:1: error: The script used up .* \[fuel\]\n {2}1 \| while/,
  ],
  ["BoundaryError", "n", /^error: n: expected .* \[boundary\]$/],
  ["AvaError", "1", /^error: The script exports no function "f".* \[missing-export\]$/],
])("a %s", (name, source, drawing) => {
  const error =
    name === "BoundaryError"
      ? errorOf(() => engine.compile(source, { inputs: { n: t.int32 } }).run({ n: 0.5 }))
      : name === "AvaError"
        ? errorOf(() => engine.compile(source).call("f", []))
        : running(source);

  test("comes back whole", () => {
    expect(JSON.parse(JSON.stringify(error))).toEqual({ ...error, name, message: error.message });
    for (const copy of [throughJson(error), AvaError.fromJSON(structuredClone(error.toJSON()))]) {
      expect(copy.constructor).toBe(error.constructor);
      expect({ ...copy, message: copy.message }).toEqual({ ...error, message: error.message });
      expect(formatError(copy, source)).toBe(formatError(error, source));
    }
  });

  test("is drawn", () => expect(formatError(error, source)).toMatch(drawing));
});

test.each([
  "text",
  null,
  { code: 7, tags: ["a"], $type: "Map", missing: undefined },
  { parts: [2n ** 70n, NaN, new Date(5), new Map([[1, new Set(["a"])]])] },
  JSON.parse('{"__proto__": {"a": 1}}'),
  Object.assign(new TypeError("outer", { cause: new Error("inner") }), { code: "E_DB" }),
  running("1 div (1 - 1)"),
])("the cause %o comes back", (cause) => {
  expect(throughJson(causedBy(cause)).cause).toStrictEqual(cause);
});

test("a value that a script raised comes back", async () => {
  const output = t.fn([], t.io(t.int32, { error: t.array(t.bigint) }));
  const failure: unknown = await engine
    .compile("() => raise({1, 2})", { output })
    .run()()
    .catch((error) => error);
  expect(throughJson(failure as RuntimeError)).toMatchObject({ code: "uncaught", cause: [1n, 2n] });
});

test("a cause that is no data is described, and an exception's other properties stay behind", () => {
  const cause: Record<string, unknown> = {
    call: () => 1,
    error: Object.assign(new Error("no"), { token: "secret" }),
  };
  cause.self = cause;
  expect(causedBy(cause).toJSON().cause).toEqual({
    call: "<a function>",
    error: { $type: "Error", name: "Error", message: "no" },
    self: "<a cycle>",
  });
});

const stopped = running("while true\nend while").toJSON();

test.each([
  [null, "`data` must be an object, but it is null."],
  [new Error("x"), "`data.code` must be a string"],
  [{ ...stopped, name: "toString" }, "`data.name` must be one of AvaError, CompileError"],
  [{ ...stopped, trace: [{ name: "f", span: { file: 1 } }] }, "`data.trace[0].span.file` must be a string"],
  [{ ...stopped, name: "CompileError" }, "`data.diagnostics` must be an array"],
  [{ ...stopped, cause: { $type: "Function" } }, 'Its `$type` is the string "Function".'],
])("fromJSON refuses %j", (data, message) => {
  const error = errorOf(() => AvaError.fromJSON(data));
  expect([error.code, error.message]).toEqual(["invalid-option", expect.stringContaining(message)]);
});

test("a place in a module is marked in the module's text, and never in the script's", () => {
  const source = `import lib.half\nlet zero := 0\n${"-- padding\n".repeat(9)}half(zero)`;
  const error = running(source);
  for (const each of [error, throughJson(error)]) expect(formatError(each, source)).not.toContain(" | ");
  const module = "namespace lib\nexport fn half: (n: Int32) => Int32\n    2 div n\nend fn";
  expect(formatError(error, { "lib.ava": module })).toContain("3 |     2 div n");
});

test("control characters stay text, in any error", () => {
  expect(formatError(causedBy("\x1b[2J"), "fail()")).toContain("\\u{1B}[2J");
  expect(formatError(new Error("a\nb"))).toBe("error: a\\u{A}b");
});
