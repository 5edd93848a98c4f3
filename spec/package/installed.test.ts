/** The package as its users get it: packed from a copy of the working tree, and unpacked outside the checkout. */

import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { WHOLE_LIBRARY } from "../../scripts/library-reference.js";
import { poolTests } from "./pool.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const scratch = mkdtempSync(join(tmpdir(), "avascript-package-"));
const app = join(scratch, "app");
const installed = join(app, "node_modules/avascript");
const tarball = join(scratch, `avascript-${manifest.version}.tgz`);
const command = join(installed, manifest.bin.avascript);

beforeAll(() => {
  const copy = join(scratch, "checkout");
  for (const path of ["lib", "scripts", "package.json", "tsconfig.json", "LICENSE"]) {
    cpSync(join(root, path), join(copy, path), { recursive: true });
  }
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"));
  execFileSync("npm", ["pack", "--pack-destination", scratch], { cwd: copy, stdio: "pipe" });
  mkdirSync(installed, { recursive: true });
  execFileSync("tar", ["-xzf", tarball, "-C", installed, "--strip-components=1"]);
  // Only the declared dependencies, and with no need of a registry.
  for (const name of Object.keys(manifest.dependencies)) {
    mkdirSync(dirname(join(app, "node_modules", name)), { recursive: true });
    symlinkSync(join(root, "node_modules", name), join(app, "node_modules", name));
  }
});

afterAll(() => rmSync(scratch, { recursive: true }));

function inApp(program: string, args: string[], options: { input?: string; env?: object } = {}) {
  const env = { PATH: process.env.PATH, ...options.env };
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd: app,
    encoding: "utf8",
    ...options,
    env,
  });
  return { status, stdout, stderr };
}

const tool = (name: string) => join(root, "node_modules/.bin", name);

const USE = `
const engine = createEngine({ extensions: [regex] });
console.log(engine.compile("n * 2", { inputs: { n: t.int32 }, output: t.int32 }).run({ n: 21 }));
console.log(complete(engine, "o.", 2, { inputs: { o: t.record({ total: t.int32 }) } }).items[0]?.label);
try {
  engine.evaluate('import ava.regex\\nlet pattern := "("\\nregex.matches(pattern, "a")');
} catch (error) {
  console.log(error instanceof RuntimeError);
}
console.log(createEngine({ extensions: all }).evaluate(\`bucket(sha256("a"), 1) = 0 && ip_in_range("::1", "::/0")
  && satisfies("1.2.3", "^1") && hex_encode(Url.parse("https://a").host) = "61" && "a".matches("a")\`));`;
const IMPORTS = `import { createEngine, RuntimeError, t } from "avascript";\nimport { regex } from "avascript/regex";\nimport { all } from "avascript/extensions";\nimport { complete } from "avascript/tools";`;
const REQUIRES = `const { createEngine, RuntimeError, t } = require("avascript");\nconst { regex } = require("avascript/regex");\nconst { all } = require("avascript/extensions");\nconst { complete } = require("avascript/tools");`;
const PRINTED = "42\ntotal\ntrue\ntrue\n";

test.each([
  ["import", "use.mjs", IMPORTS],
  ["require", "use.cjs", REQUIRES],
])("works by %s without CodeMirror, and its entries share one runtime", (_, file, header) => {
  writeFileSync(join(app, file), header + USE);
  expect(inApp("node", [file])).toEqual({ status: 0, stdout: PRINTED, stderr: "" });
});

test("has types for both", () => {
  const source = `${IMPORTS}${USE}
const rule = engine.compile("n > 1", { inputs: { n: t.int32 }, output: t.boolean });
export const answer: boolean = rule.run({ n: 1 });
// @ts-expect-error: the input is a number.
rule.run({ n: "1" });
import { createPool } from "avascript/pool";
const rules = { engine, inputs: { n: t.int32 }, output: t.boolean, exports: { f: t.fn([t.string], t.bigint) } };
const pool = createPool<typeof rules>("host.js");
export const pooled: [Promise<boolean>, Promise<bigint>] = [pool.run("", { n: 1 }), pool.call("", "f", ["a"])];
export const untyped: Promise<unknown> = createPool("host.js").run("", { any: "thing" });
// @ts-expect-error: the input is a number.
pool.run("", { n: "1" });`;
  for (const file of ["typed.mts", "typed.cts"]) writeFileSync(join(app, file), source);
  const args = ["--strict", "--noEmit", "--module", "node16", "--target", "es2022", "typed.mts", "typed.cts"];
  expect(inApp(tool("tsc"), args)).toMatchObject({ status: 0, stdout: "" });
});

test("bundles for a browser, and the core leaves the other entries out", async () => {
  const stdin = { contents: 'export * from "avascript";', resolveDir: app };
  const { metafile, outputFiles } = await build({
    stdin,
    bundle: true,
    platform: "browser",
    write: false,
    metafile: true,
  });
  expect(Object.keys(metafile.inputs).filter((path) => path.includes("re2js"))).toEqual([]);
  const names = ["createEngine", "signatureHelp", "indentationFor"];
  expect(names.filter((name) => outputFiles[0]?.text.includes(name))).toEqual(["createEngine"]);
});

test.each([
  ["{ createEngine } from 'avascript'", []],
  ["* from 'avascript/tools'", []],
  ["{ encoding, url } from 'avascript/extensions'", []],
  ["{ hash } from 'avascript/extensions'", ["@noble/hashes", "murmurhash"]],
  ["{ ip, semver } from 'avascript/extensions'", ["ipaddr.js", "semver"]],
  ["{ all } from 'avascript/extensions'", ["@noble/hashes", "ipaddr.js", "murmurhash", "re2js", "semver"]],
])("a browser's bundle of %s has the optional packages %j", async (names, expected) => {
  const stdin = { contents: `export ${names};`, resolveDir: app };
  const { metafile } = await build({ stdin, bundle: true, format: "esm", write: false, metafile: true });
  const paths = Object.keys(Object.values(metafile.outputs)[0]?.inputs ?? {}).join("\n");
  const optional = ["@noble/hashes", "ipaddr.js", "murmurhash", "re2js", "semver"];
  expect(optional.filter((name) => paths.includes(`node_modules/${name}/`))).toEqual(expected);
});

describe("the library's docs", () => {
  const entries = [...WHOLE_LIBRARY].flatMap(([namespace, load]) =>
    load().flatMap((entry) => (entry.kind === "instance" || entry.isHidden ? [] : [{ namespace, ...entry }])),
  );
  const docOf = (namespace: string, name: string) =>
    entries.find((entry) => entry.namespace === namespace && entry.name === name)?.doc;

  /** The strings, and parts of templates, in all that Node loads for these entries. Nothing is shaken out. */
  async function stringsLoadedBy(load: (path: string) => string, ...paths: string[]) {
    const stdin = { contents: paths.map(load).join("\n"), resolveDir: app };
    const external = Object.keys(manifest.dependencies);
    const options = {
      stdin,
      external,
      bundle: true,
      write: false,
      treeShaking: false,
      ignoreAnnotations: true,
    };
    const { outputFiles = [] } = await build(options);
    const strings = new Set<string>();
    const visit = (node: ts.Node) => {
      if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) strings.add(node.text);
      node.forEachChild(visit);
    };
    visit(ts.createSourceFile("bundle.js", outputFiles[0]?.text ?? "", ts.ScriptTarget.Latest));
    return [...strings];
  }

  test.each([
    ["import", (path: string) => `import "${path}";`],
    ["require", (path: string) => `require("${path}");`],
  ])("are in the tools, and neither they nor the examples are in the core, by %s", async (_, load) => {
    const docs = entries.map(({ doc = "" }) => doc);
    const examples = entries.map(({ example = "" }) => example);
    // A doc may be put together from parts, so its sentences are looked for one by one.
    const sentences = new Set(
      docs.flatMap((doc) => doc.split(/(?<=\.) /)).filter((each) => each.length > 10),
    );
    const core = await stringsLoadedBy(load, "avascript", "avascript/regex", "avascript/extensions");
    const text = core.join("\n");
    expect([...sentences, ...examples, "-- expect"].filter((prose) => text.includes(prose))).toEqual([]);
    expect(await stringsLoadedBy(load, "avascript/tools")).toEqual(
      expect.arrayContaining([...new Set(docs)]),
    );
  });

  test.each([
    ["import", "docs.mjs", `${IMPORTS}\nimport { hover, signatureHelp } from "avascript/tools";`],
    ["require", "docs.cjs", `${REQUIRES}\nconst { hover, signatureHelp } = require("avascript/tools");`],
  ])("reach hover, completion and signature help, by %s", (_, file, header) => {
    const ask = `
const engine = createEngine({ extensions: [regex] });
const atEnd = (tool, source) => tool(engine, source, source.length);
console.log(JSON.stringify([
  hover(engine, '"a".upper()', 5),
  hover(engine, 'import ava.regex\\nregex.matches("a", "a")', 25),
  atEnd(complete, "let x: Int8 := 1\\nx.").items.find(({ label }) => label === "bit_and"),
  atEnd(signatureHelp, "fill("),
  atEnd(signatureHelp, '{"a": 1}.get("b", '),
].map((answer) => answer.documentation)));`;
    writeFileSync(join(app, file), header + ask);
    expect(JSON.parse(inApp("node", [file]).stdout)).toEqual([
      docOf("String", "upper"),
      docOf("ava.regex", "matches"),
      docOf("Int8", "bit_and"),
      docOf("ava", "fill"),
      "The value of `key`, or else `default`.",
    ]);
  });
});

test("a built-in bundles without the rest of the library", async () => {
  const contents = `import { "Add[Int32].add" as add } from "./dist/builtins/stdlib/by-name.js";
console.log(add().run(40, 2));`;
  const outfile = join(app, "add.js");
  await build({ stdin: { contents, resolveDir: installed }, bundle: true, minify: true, outfile });
  expect(inApp("node", [outfile])).toEqual({ status: 0, stdout: "42\n", stderr: "" });
  expect(readFileSync(outfile).length).toBeLessThan(4000);
});

describe("with CodeMirror installed", () => {
  const peers = join(app, "node_modules/@codemirror");
  const EDIT = `
const state = EditorState.create({ extensions: ava(engine) });
console.log(state.languageDataAt("commentTokens", 0)[0].line);`;
  const MODULE = `${IMPORTS}
import { EditorState } from "@codemirror/state";
import { ava } from "avascript/codemirror";${USE}${EDIT}`;
  const RAN = { status: 0, stdout: `${PRINTED}--\n`, stderr: "" };

  beforeAll(() => {
    symlinkSync(join(root, "node_modules/@codemirror"), peers);
    writeFileSync(join(app, "main.mjs"), MODULE);
  });
  afterAll(() => rmSync(peers));

  test("the extension works by import and by require", () => {
    const header = `${REQUIRES}
const { EditorState } = require("@codemirror/state");
const { ava } = require("avascript/codemirror");`;
    writeFileSync(join(app, "main.cjs"), header + USE + EDIT);
    expect([inApp("node", ["main.mjs"]), inApp("node", ["main.cjs"])]).toEqual([RAN, RAN]);
  });

  test("an app bundles with esbuild, with no configuration", () => {
    const bundled = inApp(tool("esbuild"), ["main.mjs", "--bundle", "--outfile=out/bundle.js"]);
    expect(bundled).toMatchObject({ status: 0, stderr: expect.not.stringMatching(/warning/i) });
    expect(inApp("node", ["out/bundle.js"])).toEqual(RAN);
  });

  test("an app bundles with Vite, with no configuration", () => {
    writeFileSync(join(app, "index.html"), '<script type="module" src="./main.mjs"></script>');
    const { status, stdout, stderr } = inApp(tool("vite"), ["build"]);
    expect(status, stdout + stderr).toBe(0);
    expect(stdout + stderr).not.toMatch(/externalized|\beval\b/);
    // Vite's own preamble asks the page whether it can preload modules.
    const page =
      "{ documentElement: { style: {} }, createElement: () => ({ relList: { supports: () => true } }) }";
    const bundle = readFileSync(
      join(app, "dist/assets", readdirSync(join(app, "dist/assets"))[0] ?? ""),
      "utf8",
    );
    writeFileSync(join(app, "vite-bundle.mjs"), `globalThis.document = ${page};\n${bundle}`);
    expect(inApp("node", ["vite-bundle.mjs"])).toEqual(RAN);
  });
});

test.each([
  ["publint", ["run", tarball, "--strict"]],
  ["attw", [tarball]],
])("passes %s", (name, args) => {
  const { status, stdout, stderr } = inApp(tool(name), args);
  expect(status, stdout + stderr).toBe(0);
});

describe("the pool", () => poolTests(app));

describe("the command", () => {
  test("runs, and knows its version", () => {
    expect(inApp(command, ["run", "-"], { input: "println(1 + 1)" })).toEqual({
      status: 0,
      stdout: "2\n",
      stderr: "",
    });
    expect(inApp(command, ["--version"]).stdout).toBe(`${manifest.version}\n`);
  });

  test.each([
    [{}, false],
    [{ FORCE_COLOR: "1" }, true],
    [{ FORCE_COLOR: "1", NO_COLOR: "1" }, false],
  ])("with %j, whether errors are in colour is %s", (env, hasColour) => {
    const { status, stderr } = inApp(command, ["check", "-"], { input: "1 +", env });
    expect([status, stderr.includes("\x1b[")]).toEqual([1, hasColour]);
  });

  const HOST = `{
    engine: createEngine({ functions: { later: host.effect([], t.int32, () => sleep(1, 42)) } }),
    output: t.int32,
  }; setInterval(() => {}, 1000);`;
  const ES_HOST = `import { createEngine, host, t } from "avascript";
    import { setTimeout as sleep } from "node:timers/promises"; export default ${HOST}`;
  const requiring = `const { createEngine, host, t } = require("avascript");
    const sleep = require("node:timers/promises").setTimeout;`;

  test.each([
    ["host.mjs", ES_HOST],
    ["host.cjs", `${requiring} module.exports = ${HOST}`],
    ["compiled.cjs", `${requiring} exports.__esModule = true; exports.default = ${HOST}`],
  ])("uses the engine of %s, and ends though that keeps a timer", (file, text) => {
    writeFileSync(join(app, file), text);
    const ran = inApp(command, ["run", "-", "--host", file], { input: "later()" });
    expect(ran).toEqual({ status: 0, stdout: "42\n", stderr: "" });
  });

  test.each([
    [manifest.version, { status: 0, stdout: "42\n" }],
    ["9.0.0", { status: 1, stderr: expect.stringContaining("imports avascript 9.0.0, but was given to") }],
  ])("with a host module that has its own install of version %s", (version, expected) => {
    const copy = join(app, version, "node_modules/avascript");
    cpSync(installed, copy, { recursive: true });
    writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, version }));
    writeFileSync(join(app, version, "host.mjs"), ES_HOST);
    expect(inApp(command, ["eval", "later()", "--host", `${version}/host.mjs`])).toMatchObject(expected);
  });

  test("says so if a host module waits for what can never come", () => {
    writeFileSync(join(app, "stuck.mjs"), "await new Promise(() => {});");
    const { status, stderr } = inApp(command, ["eval", "1", "--host", "stuck.mjs"]);
    expect([status, stderr]).toEqual([1, expect.stringContaining("nothing is left to settle")]);
  });

  test("ends quietly when its reader goes away", async () => {
    const child = spawn(command, ["run", "-"], { cwd: app, timeout: 60_000 });
    let stderr = "";
    child.stderr.on("data", (chunk) => (stderr += chunk));
    child.stdout.once("data", () => child.stdout.destroy());
    child.stdin.end('while true\n println("again")\nend while');
    expect([await once(child, "close"), stderr]).toEqual([[0, null], ""]);
  });
});
