import { expect, test } from "vitest";
import { avascript } from "./support.js";

const library = (example: string) => `export namespace maths
--- Doubles.
---
--- \`\`\`ava
--- ${example.replaceAll("\n", "\n--- ")}
--- \`\`\`
--- \`\`\`json
--- not run
--- \`\`\`
fn double: (n: Int32) => Int32
    n * 2
end fn`;

test("runs the comments and examples of every file under a folder", async () => {
  const result = await avascript("test @", {
    "a.ava":
      "import maths\nprintln(maths.double(1)) -- expect: 2  \r\n1 / (1 - 1) -- expect runtime error: division-by-zero",
    "maths.ava": library('import ava.string\ndouble(string.length("ab")) -- expect: 4'),
    "more/endless.ava": "while true; end while -- expect runtime error: fuel",
    "more/error.ava": "nope -- expect error: unknown-name",
    "more/main.ava": "export fn main: () => Task[()]\nprintln(1) -- expect: 1\nend fn",
    "more/plain.ava": "order.total",
  });
  expect(result).toEqual({
    code: 0,
    stdout: `ok    @a.ava
ok    @maths.ava:4 (example)
ok    @more/endless.ava
ok    @more/error.ava
ok    @more/main.ava

5 passed, 0 failed, 1 file without tests
`,
    stderr: "",
  });
});

test("an example runs without its file's body", async () => {
  const source =
    "println(1); --- no\n--- ```\n--- println(N) -- expect: 2\n--- ```\nconst N: Int32 := 2\n-- expect: 1";
  expect((await avascript("test -", {}, source)).stdout).toContain("2 passed, 0 failed");
});

test.each([
  [
    "println(1) -- expect: 2",
    '@a.ava:1: Line 1 of the output differs.\n        expected: "2"\n         printed: "1"',
  ],
  ["println(1) -- expect: 1\nprintln(2)", "expected: nothing more"],
  ["1 -- expect error: syntax", "@a.ava:1: Expected the error [syntax] here"],
  ["1 -- expect warning: hole", "Expected the warning [hole]"],
  ["1 -- expect runtime error: overflow", "Expected the runtime error [overflow]"],
  ["nope -- expect: 1", "[unknown-name]"],
  ["1 -- expect eror: syntax", "There is no `expect eror:` comment"],
  ['println("\\u{1B}[2J\\u{9B}") -- expect: a', '"\\u001b[2J\\u{9B}"'],
  [library("double(2) -- expect: 5"), "@a.ava:5: Line 1 of the output differs"],
  [library("let n := 1\ntriple(n)"), "@a.ava:6:5: error"],
  [library("assert(double(1) = 3)"), "5 | --- assert(double(1) = 3)"],
])("fails %j", async (source, report) => {
  const { code, stdout } = await avascript("test @a.ava", { "a.ava": source });
  expect(stdout).toMatch(/^FAIL {2}@a\.ava[^]+\n0 passed, 1 failed\n$/);
  expect([code, stdout]).toEqual([1, expect.stringContaining(report)]);
});

test("an imported file is tested with the script that imports it", async () => {
  const files = { "main.ava": "import tools", "tools.ava": "namespace tools\n1 -- expect error: misplaced" };
  expect((await avascript("test @", files)).stdout).toBe("ok    @main.ava\n\n1 passed, 0 failed\n");
});

test("of the files of one namespace, the one with a body is the script", async () => {
  const files = { "a.ava": "namespace n\nconst N: Int32 := 1", "b.ava": "namespace n\nN -- expect: 1" };
  expect((await avascript("test @", files)).stdout).toBe("ok    @b.ava\n\n1 passed, 0 failed\n");
});

test("goes on after a file that cannot be read", async () => {
  const { code, stdout } = await avascript("test @none.ava @a.ava", { "a.ava": "1 -- expect: 1" });
  expect([code, stdout]).toEqual([1, expect.stringMatching(/no such file[^]+1 passed, 1 failed/)]);
});

test("finding no test is a failure", async () => {
  const { code, stderr } = await avascript("test @", { "a.ava": "1" });
  expect([code, stderr]).toEqual([1, expect.stringContaining("Found no tests in 1 file")]);
});

test.each([
  ["-- expected: false", "-- expect: …"],
  ["-- Expect: false", "-- expect: …"],
  ["--expect: false", "-- expect: …"],
  ["-- expect:false", "-- expect: …"],
  ["-- expect false", "-- expect: …"],
  ["-- Expected error: syntax", "-- expect error: …"],
])("`%s` is reported, and so is its file, but the exit code stays", async (comment, meant) => {
  const files = { "a.ava": "1 -- expect: 1\n-- expected to be quick", "b.ava": `true ${comment}` };
  const { code, stderr } = await avascript("test @a.ava @b.ava", files);
  expect([code, ...stderr.trimEnd().split("\n")]).toEqual([
    0,
    expect.stringMatching(`@b.ava:1: .* checks nothing. To make it a test, write \`${meant}\``),
    "avascript: @b.ava has no tests.",
  ]);
});
