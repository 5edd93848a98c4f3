/** `--host`. What depends on the build is in spec/package. */

import { expect, test } from "vitest";
import { avascript } from "./support.js";

const LIBRARY = "namespace shop\nexport fn vat: () => Decimal\n    0.19\nend fn\n";

const hostOf = (exported: string) => `
import { createEngine, host, t } from ${JSON.stringify(new URL("../../lib/index.ts", import.meta.url).href)};
const engine = createEngine({
  functions: {
    in_eu: host.fn([t.string], t.boolean, (country) => country === "DE"),
    stock: host.effect([t.string], t.int32, (sku) => new Promise((resolve) => setTimeout(resolve, 1, sku.length))),
  },
  modules: { "shop.ava": ${JSON.stringify(LIBRARY)} },
  limits: { fuel: 5000 },
});
const order = t.record("Order", { country: t.string, total: t.decimal });
export default ${exported};`;

const FILES = {
  "host.mjs": hostOf("{ engine, inputs: { order, note: t.option(t.string) }, output: t.boolean }"),
  "plugins.mjs": hostOf("{ engine, exports: { start: t.fn([], t.int32) } }"),
  "order.json": '{ "country": "DE", "total": 100 }',
  "bad.json": '{ "country": 1, "total": 100 }',
  "rules/shop.ava": LIBRARY,
  "rules/own.ava":
    "namespace own\n--- ```\n--- least() -- expect: 10\n--- ```\nexport fn least: () => Decimal\n    10\nend fn",
  "rules/eu.ava":
    "import shop.vat\nimport own.least\nin_eu(order.country) && order.total * vat() > least() -- expect: true",
  "rules/prints.ava": 'n <- stock("tea")\nprintln(n) -- expect: 3',
  "number.ava": "1 + 1 -- expect: 2",
  "plugin.ava": 'namespace plugin\nexport fn start: () => String\n    ""\nend fn',
};

test.each<[line: string, code: number, output: string | RegExp]>([
  ["run @rules/eu.ava --input order=@order.json", 0, /^true\n$/],
  ["run @rules/eu.ava", 1, "reads the input `order`. Give it with `--input order=FILE`."],
  ["run @rules/eu.ava --input order=@bad.json", 1, "order.country: expected"],
  ["check @rules/eu.ava @rules/own.ava @rules/shop.ava", 0, /^$/],
  ["check --fix @rules/eu.ava", 0, /^$/],
  ["check @number.ava", 1, "[type-mismatch]"],
  ["check @plugin.ava --host @plugins.mjs", 1, "start"],
  ["test @rules --input order=@order.json", 0, "3 passed, 0 failed"],
  ["test @rules", 1, "2 passed, 1 failed"],
  ["test @number.ava", 1, "[type-mismatch]"],
  ['eval stock("milk")', 0, /^4\n$/],
  ['eval note??"none"', 0, /^none\n$/],
  ["eval 1.to(9000).map(n=>n).sum()", 1, "5,000 steps"],
  ["eval 1.to(9000).map(n=>n).sum() --fuel Infinity", 0, "405"],
  ["emit @rules/eu.ava", 0, "function"],
  ["doc @rules/own.ava", 0, "# own"],
])("%s", async (line, code, output) => {
  const ran = await avascript(line.includes("--host") ? line : `${line} --host @host.mjs`, FILES);
  expect(ran.stdout + ran.stderr).toMatch(output);
  expect(ran.code).toBe(code);
});

test("the REPL waits for the host, and has the inputs that are given", async () => {
  const entries = 'n <- stock("tea")\nn + 1\norder.total\n';
  expect(await avascript("repl --host @host.mjs --input order=@order.json", FILES, entries)).toEqual({
    code: 0,
    stdout: "let n: Int32 := 3\n4 :: Int32\n100 :: Decimal\n",
    stderr: "",
  });
});

test.each([
  [undefined, "does not exist."],
  ['throw new Error("no database");', "failed while it loaded: no database"],
  ["export const engine = 1;", "as its default export, but has nothing (undefined)."],
  [hostOf("engine"), "but has the engine itself."],
  [hostOf("{ engine: {} }"), "its `engine` is an object, not one from `createEngine`."],
  [hostOf("{ engine, input: {} }"), 'has "input" in its default export'],
  [hostOf('{ engine, output: "boolean" }'), "has a mistake. `output` must be a descriptor"],
])("a faulty host module is refused (%#)", async (text, message) => {
  const { code, stderr } = await avascript(
    "eval 1 --host @h.mjs",
    text === undefined ? {} : { "h.mjs": text },
  );
  expect(stderr).toMatch(/^avascript: The host module @h.mjs /);
  expect([code, stderr]).toEqual([1, expect.stringContaining(message)]);
});

test.each([
  ["t.decimal", "100.000000000000000001", "x", "100.000000000000000001"],
  ["order", '{ "country": "DE", "total": 80.50 }', "x.total", "80.50"],
  ["t.array(t.option(t.decimal))", "[1.10, null]", "x", "{Some(1.10), None}"],
  ["t.table(t.string, t.tuple(t.float64, t.decimal))", '{ "a": [1.50, 1.50] }', "x", '{"a": (1.5, 1.50)}'],
  ["t.array(t.union(t.boolean, t.decimal))", "[true, 2.50]", "x", "{true, 2.50}"],
  ["t.array(t.int64)", "[9007199254740993, 9007199254740993.0]", "x", "{9007199254740993, 9007199254740993}"],
  ["t.bigint", "1e25", "x", "10000000000000000000000000"],
  ["t.json", '{ "a": [0.10000000000000000001] }', "x", '{"a":[0.10000000000000000001]}'],
  ["t.json", '{ "a": 1.00000000000000000001 }', "x.a > 1", "true"],
  ["t.float64", "100000000000000000001", "x > 1", "true"],
  ["t.int32", "1.00000000000000000001", "x", "x has more digits than its type can take"],
  ["t.string", "1.5", "x", "found the number 1.5"],
])("an input of %s keeps the digits of %s", async (type, json, code, output) => {
  const files = { "h.mjs": hostOf(`{ engine, inputs: { x: ${type} } }`), "x.json": json };
  const { stdout, stderr } = await avascript(
    ["eval", code, "--host", "@h.mjs", "--input", "x=@x.json"],
    files,
  );
  if (stdout === "") expect(stderr).toContain(output);
  else expect(stdout).toBe(`${output}\n`);
});
