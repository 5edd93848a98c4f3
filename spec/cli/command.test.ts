import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { avascript } from "./support.js";

const mainReturning = (result: string) => `println("body")
export fn main: (args: Array[String]) => Task[ExitCode]
    do
        sleep(1)
        println(args)
        return ${result}
    end do
end fn`;

describe("run", () => {
  test.each(["auto", "always", "off"])(
    "prints what the script prints, and its result, with --jit %s",
    async (mode) => {
      const result = await avascript(`run @a.ava --jit ${mode}`, { "a.ava": "print(1)\nprintln(2)\n3" });
      expect(result).toEqual({ code: 0, stdout: "12\n3\n", stderr: "" });
    },
  );

  test("reads standard input", async () => {
    expect((await avascript("run -", {}, "println(1 + 1)")).stdout).toBe("2\n");
  });

  test("runs the body, then main with the arguments, and exits with its code", async () => {
    const result = await avascript("run @a.ava one -- --two", { "a.ava": mainReturning("exit(3)") });
    expect(result).toEqual({ code: 3, stdout: 'body\n{"one", "--two"}\n', stderr: "" });
  });

  test("an exit code that the system cannot hold is still a failure", async () => {
    expect((await avascript("run -", {}, mainReturning("exit(256)"))).code).toBe(255);
  });

  test("main needs neither a parameter nor an exit code", async () => {
    const result = await avascript("run -", {}, "export fn main: () => Task[()]\n println(1)\nend fn");
    expect(result).toEqual({ code: 0, stdout: "1\n", stderr: "" });
  });

  test("a folder is not a script", async () => {
    expect((await avascript("run @")).stderr).toContain("it is a folder");
  });

  test("a main that cannot take the arguments is refused", async () => {
    const { code, stderr } = await avascript("run -", {}, "export fn main: (n: Int32) => Int32\n n\nend fn");
    expect([code, stderr]).toEqual([1, expect.stringContaining("`main` must take")]);
  });

  test("runs nothing of a script with a mistake", async () => {
    const { code, stdout, stderr } = await avascript("run @a.ava", { "a.ava": "println(1)\nlet xs := ]1" });
    expect([code, stdout]).toEqual([1, ""]);
    expect(stderr).toMatch(
      /^@a\.ava:2:11: error: .+ \[syntax\]\n {2}2 \| let xs := \]1\n {4}\| {11}\^\n {2}hint: /,
    );
  });

  test("shows a run-time error with its line and its trace", async () => {
    const source = 'fn share: (n: Int32) => Int32\n    1 / n\nend fn\nprintln("before")\nprintln(share(0))';
    const { code, stdout, stderr } = await avascript("run @a.ava", { "a.ava": source });
    expect([code, stdout]).toEqual([1, "before\n"]);
    expect(stderr).toMatch(/^@a\.ava:2:\d+: error: [^@]+ \[division-by-zero\]\n {2}2 \| {5}1 \/ n\n/);
    expect(stderr).toMatch(/at share \(@a\.ava:2:\d+\)\n {2}at .+ \(@a\.ava:5:\d+\)/);
  });

  test("folds the trace of a runaway recursion", async () => {
    const { stderr } = await avascript("run -", {}, "fn f: () => Int32\n 1 + f()\nend fn\nprintln(f())");
    expect(stderr).toMatch(/\[depth\][^]+at f \(<stdin>:2:\d+\), \d+ times/);
    expect(stderr.split("\n").length).toBeLessThan(10);
  });

  test("lifts the limit on fuel unless it is given", async () => {
    const source = "mut n := 0\nwhile n < 20_000_000\n n += 1\nend while\nprintln(n)";
    expect((await avascript("run -", {}, source)).stdout).toBe("20000000\n");
    expect((await avascript("run - --fuel 1_000", {}, source)).stderr).toContain("[fuel]");
  });

  test.each([
    ["--memory 1KiB", "println(fill(100_000, 1).length)", "memory"],
    ["--time-ms=20", "sleep(60_000)", "time"],
    ["--nesting 3", "((((1))))", "too-deep"],
    ["--source-length 3", "1 + 1", "source-too-large"],
  ])("%s sets a limit", async (flag, source, code) => {
    expect(await avascript(`run ${flag} -`, {}, source)).toMatchObject({
      code: 1,
      stderr: expect.stringContaining(`[${code}]`),
    });
  });

  test("--seed repeats random numbers", async () => {
    const draw = async (seed: number) =>
      (await avascript(`run - --seed ${seed}`, {}, "println(Float64.random())")).stdout;
    expect(await draw(1)).toBe(await draw(1));
    expect(await draw(1)).not.toBe(await draw(2));
  });
});

describe("imports", () => {
  const files = {
    "main.ava": "import shop.prices.gross\nprintln(gross(100))",
    "lib/any name.ava":
      "export namespace shop.prices\nimport tax\nfn gross: (n: Int32) => Int32\n n + tax.RATE\nend fn",
    "tax.ava": Buffer.from("\uFEFFexport namespace tax\nconst RATE: Int32 := 19", "utf16le"),
    "broken.ava": "namespace other\nfn (",
    "legacy.ava": Buffer.from("namespace legacy -- größe", "latin1"),
    "node_modules/tax.ava": "export namespace tax\nconst RATE: Int32 := 0",
  };

  test("are found under the file's folder, whatever else is there", async () => {
    expect(await avascript("run @main.ava", files)).toEqual({ code: 0, stdout: "119\n", stderr: "" });
  });

  test("a file without a namespace is imported by its path", async () => {
    const byPath = { "a.ava": "import shop.tax\ntax.RATE", "shop/tax.ava": "export const RATE: Int32 := 7" };
    expect((await avascript("run @a.ava", byPath)).stdout).toBe("7\n");
  });

  test("are found under --root", async () => {
    expect((await avascript("run - --root @", files, files["main.ava"])).stdout).toBe("119\n");
  });

  test("a mistake in an imported file is shown with that file's line, once", async () => {
    const broken = { ...files, "tax.ava": 'export namespace tax\nconst RATE: Int32 := "19"' };
    const { code, stderr } = await avascript("check @main.ava @tax.ava", broken);
    expect(code).toBe(1);
    expect(stderr.match(/^@.+?:\d+|^ +\d+ \|.*/gm)).toEqual([
      "@tax.ava:2",
      '  2 | const RATE: Int32 := "19"',
    ]);
  });

  test("an imported file in another encoding is named", async () => {
    const { code, stderr } = await avascript("run - --root @", files, "import legacy");
    expect([code, stderr]).toEqual([1, expect.stringContaining("@legacy.ava is not valid UTF-8")]);
  });
});

describe("check", () => {
  const files = { "good.ava": "println(1)", "bad.ava": "nope", "hole.ava": "let a: Int32 := ???\na" };

  test("is silent about a good file, and does not run it", async () => {
    expect(await avascript("check @good.ava", files)).toEqual({ code: 0, stdout: "", stderr: "" });
  });

  test("a warning is not a failure", async () => {
    const { code, stderr } = await avascript("check @hole.ava", files);
    expect([code, stderr]).toEqual([0, expect.stringContaining("@hole.ava:1:17: warning:")]);
  });

  test("goes on after a file that cannot be read", async () => {
    const { code, stderr } = await avascript("check @none.ava @bad.ava @good.ava", files);
    expect(code).toBe(1);
    expect(stderr).toMatch(/@none.ava: there is no such file[^]+@bad.ava:1:1: error/);
  });

  test("--json writes the diagnostics as data", async () => {
    const { code, stdout, stderr } = await avascript("check --json @bad.ava @good.ava", files);
    expect([code, stderr]).toEqual([1, ""]);
    expect(JSON.parse(stdout)).toMatchObject([
      {
        severity: "error",
        code: "unknown-name",
        span: { file: "@bad.ava", start: 0, end: 4, line: 1, column: 1 },
      },
    ]);
  });
});

describe("--input", () => {
  const order = '{\n  "name": "Größe",\n  "items": [{"price": 4.50, "qty": 3}, {"price": 1, "qty": 1}]\n}\n';
  const rule = "(order.name, {i.price * i.qty for i in order.items}.sum() * rate)";
  const line = "run @rule.ava --input order=@order.json --input=rate=-";

  test.each([
    ["UTF-8", Buffer.from(order)],
    ["a byte-order mark and CRLF", Buffer.from(`\uFEFF${order.replaceAll("\n", "\r\n")}`)],
    ["UTF-16", Buffer.from(`\uFEFF${order}`, "utf16le")],
  ])("reads JSON in %s", async (_, bytes) => {
    const result = await avascript(line, { "rule.ava": rule, "order.json": bytes }, "2");
    expect(result).toEqual({ code: 0, stdout: '("Größe", 29.00)\n', stderr: "" });
  });

  test.each([
    [Buffer.from(order, "latin1"), "@order.json is not valid UTF-8: line 2"],
    [order.replace("4.50", "4,50"), "@order.json:3:25: This cannot be read as JSON"],
  ])("names what is wrong with file %#", async (bytes, message) => {
    const result = await avascript(line, { "rule.ava": rule, "order.json": bytes }, "2");
    expect(result).toEqual({ code: 1, stdout: "", stderr: expect.stringContaining(message) });
  });

  test("gives check the type", async () => {
    const files = { "a.ava": "order.name", "b.ava": "order.nme", "order.json": order };
    const { code, stderr } = await avascript("check @ --input order=@order.json", files);
    expect([code, stderr.match(/^@\S+/gm)]).toEqual([1, ["@b.ava:1:7:"]]);
    expect(stderr).toContain("`name`");
  });
});

describe("eval", () => {
  test.each([
    ["-1 - 2", "-3\n"],
    ['"a"', "a\n"],
    ['{"a": Some(1.5)}', '{"a": Some(1.5)}\n'],
    ["println(1)", "1\n"],
    ["(None, {}, Left(1))", "(None, {}, Left(1))\n"],
    ["print(1); sleep(1); sync(2)", "1\n2\n"],
    ["if true then return 1 end if; 2", "1\n"],
    ["(x: Int32) => x", "<(Int32) => Int32>\n"],
    ['object A; instance Show[A]\nfn show: (a: A) => String\n"mine"\nend fn\nend instance; {A}', "{mine}\n"],
  ])("%j", async (code, stdout) => {
    expect(await avascript(["eval", code])).toEqual({ code: 0, stdout, stderr: "" });
  });

  test("reads standard input", async () => {
    expect((await avascript("eval -", {}, "6 * 7")).stdout).toBe("42\n");
  });

  test("reports a failure that nothing catches", async () => {
    const { code, stderr } = await avascript(["eval", 'raise("no")']);
    expect([code, stderr]).toEqual([1, expect.stringMatching(/^<eval>:1:1: error: .*no.* \[uncaught\]/)]);
  });
});

describe("emit", () => {
  test("prints the JavaScript, and runs nothing", async () => {
    const { code, stdout } = await avascript(
      "emit - --input n=@n.json",
      { "n.json": "1" },
      "println(n * 4321)",
    );
    expect([code, stdout]).toEqual([0, expect.stringMatching(/function[^]+4321/)]);
    expect(stdout).not.toMatch(/^4321$/m);
  });

  test("reports a mistake", async () => {
    expect(await avascript("emit -", {}, "nope")).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining("[unknown-name]"),
    });
  });
});

describe("the command line", () => {
  test("--version", async () => {
    const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));
    expect(await avascript("--version")).toEqual({ code: 0, stdout: `${version}\n`, stderr: "" });
  });

  test.each([
    ["--help", "check PATH..."],
    ["run -h", "--fuel STEPS"],
    ["help check", "--json"],
  ])("%s", async (line, text) => {
    expect(await avascript(line)).toEqual({ code: 0, stdout: expect.stringContaining(text), stderr: "" });
  });

  test.each([
    ["", "Usage:"],
    ["a.ava", "avascript run a.ava"],
    ["run", "needs a file"],
    ["check", "needs a file"],
    ["run - --fule 1", "`--fule` is not an option"],
    ["run - --constructor", "`--constructor` is not an option"],
    ["run - --fuel", "needs a value"],
    ["run - --fuel lots", "takes a whole number"],
    ["run - --fuel 1MiB", "takes a whole number"],
    ["run - --jit maybe", "auto, always or off"],
    ["eval", "needs some code"],
    ["emit a b", "exactly one file"],
    ["doc", "needs a file"],
    ["repl a.ava", "takes no file"],
    ["run - --input a.json", "takes a name and a file"],
    ["run - --input a=x --input a=y", "given twice"],
    ["run - --input a=-", "only once"],
    ["check - --json=1", "takes no value"],
  ])("%j is a usage error", async (line, text) => {
    expect(await avascript(line)).toEqual({ code: 2, stdout: "", stderr: expect.stringContaining(text) });
  });

  test.each(["run", "eval", "repl", "check", "test", "doc", "emit"])(
    "the manual has every option of %s",
    async (command) => {
      const manual = readFileSync(new URL("../../docs/command.md", import.meta.url), "utf8");
      const options = (await avascript(`${command} --help`)).stdout.match(/--[a-z-]+/g);
      expect(options.filter((option) => !manual.includes(`\`${option}`))).toEqual([]);
    },
  );
});
