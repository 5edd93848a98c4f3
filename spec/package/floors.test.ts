/** The package on the lowest version of all that it admits, Node included. It uses the registry for what is not cached. */

import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
import { OPTIONAL_NAMESPACES } from "../../lib/stdlib/extensions/index.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const read = (path: string) => readFileSync(join(root, path), "utf8");
const manifest = JSON.parse(read("package.json"));
const guide = read("docs/embedding.md");

const RANGES: Record<string, string | undefined> = {
  ...manifest.engines,
  ...manifest.dependencies,
  ...manifest.peerDependencies,
  // No release of TypeScript has the patch number 0.
  typescript: /TypeScript ([\d.]+) or later/.exec(guide)?.[1]?.concat(".2"),
  zod: /Zod ([\d.]+) or later/.exec(guide)?.[1],
};

function lowest(range = "") {
  const [, major, minor = 0, patch = 0] = /^(?:\^|>=)?(\d+)(?:\.(\d+))?(?:\.(\d+))?$/.exec(range) ?? [];
  if (major === undefined) throw new Error(`The range "${range}" has no plain floor.`);
  return `${major}.${minor}.${patch}`;
}

const scratch = mkdtempSync(join(tmpdir(), "avascript-floors-"));
const app = join(scratch, "app");
const installed = join(app, "node_modules/avascript");
const oldNode = join(app, "node_modules/.bin/node");

beforeAll(() => {
  mkdirSync(app);
  const dependencies = Object.fromEntries(
    Object.entries(RANGES).map(([name, range]) => [name, lowest(range)]),
  );
  writeFileSync(join(app, "package.json"), JSON.stringify({ private: true, dependencies }));
  execFileSync("npm", ["install", "--prefer-offline", "--no-audit", "--no-fund"], {
    cwd: app,
    stdio: "pipe",
  });

  // An install from git builds the package with the user's Node.
  const copy = join(scratch, "checkout");
  for (const path of ["lib", "scripts", "package.json", "tsconfig.json"])
    cpSync(join(root, path), join(copy, path), { recursive: true });
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"));
  execFileSync(oldNode, ["node_modules/.bin/tsx", "scripts/build.ts"], { cwd: copy, stdio: "pipe" });
  for (const path of ["dist", "package.json"])
    cpSync(join(copy, path), join(installed, path), { recursive: true });
});

afterAll(() => rmSync(scratch, { recursive: true }));

function node(...args: string[]) {
  const { status, stdout, stderr } = spawnSync(oldNode, args, { cwd: app, encoding: "utf8" });
  expect({ status, stderr }, stdout).toEqual({ status: 0, stderr: "" });
  return stdout.trimEnd();
}

const evaluate = (source: string) => node("--input-type=module", "--eval", source);

test("the Node under test is the lowest", () => {
  expect(node("--version")).toBe(`v${lowest(manifest.engines.node)}`);
});

test("the command passes the cases of time, JSON and effects", () => {
  const folders = ["spec/data", "spec/effects"].map((folder) => join(root, folder));
  expect(node(join(installed, manifest.bin.avascript), "test", ...folders)).toMatch(/[1-9]\d* passed/);
});

test("regular expressions and schemas work", () => {
  const printed = evaluate(`
    import { createEngine, t } from "avascript";
    import { regex } from "avascript/regex";
    import { z } from "zod";
    const user = t.fromSchema("User", z.object({ name: z.string(), born: z.date(), id: z.bigint() }));
    const source = 'import ava.regex\\nregex.matches("^A", user.name) && user.id = 1';
    const script = createEngine({ extensions: [regex] }).compile(source, { inputs: { user } });
    console.log(script.run({ user: { name: "Ada", born: new Date(), id: 1n } }));`);
  expect(printed).toBe("true");
});

test("the examples of the extensions give what they state", () => {
  const examples = [...OPTIONAL_NAMESPACES.values()]
    .flatMap((load) => load())
    .flatMap((entry) => (entry.kind !== "instance" && entry.example ? [entry.example] : []));
  mkdirSync(join(app, "examples"));
  for (const [index, source] of examples.entries()) writeFileSync(join(app, `examples/${index}.ava`), source);
  expect(node(join(installed, manifest.bin.avascript), "test", "examples")).toContain(
    `${examples.length} passed`,
  );
});

test("a run inside another obeys both signals, and leaves no listener", () => {
  const printed = evaluate(`
    import { getEventListeners } from "node:events";
    import { createEngine, host, t } from "avascript";
    const inner = createEngine().compile("sleep(wait)\\n1", { inputs: { wait: t.int32 } });
    for (const stopped of [undefined, 0, 1]) {
      const controllers = [new AbortController(), new AbortController()];
      const signals = controllers.map(({ signal }) => signal);
      let ending;
      const start = host.fn([], t.unit, () => {
        ending = inner.runAsync({ wait: stopped === undefined ? 1 : 20_000 }, { signal: signals[1] });
      });
      createEngine({ functions: { start } }).evaluate("start()", { signal: signals[0] });
      setTimeout(() => controllers[stopped]?.abort("stop " + stopped));
      const result = await ending.catch((error) => error.cause ?? error);
      console.log(result, signals.flatMap((signal) => getEventListeners(signal, "abort")).length);
    }`);
  expect(printed).toBe("1 0\nstop 0 0\nstop 1 0");
});

test("a pool runs a script, and stops one that is busy", () => {
  writeFileSync(
    join(app, "host.mjs"),
    'import { createEngine } from "avascript"; export default { engine: createEngine() };',
  );
  const printed = evaluate(`
    import { createPool } from "avascript/pool";
    const pool = createPool("host.mjs", { workers: 1 });
    const options = { limits: { fuel: Infinity }, signal: AbortSignal.timeout(50) };
    console.log(await pool.run("6 * 7"), await pool.run("while true; end while", {}, options).catch(({ code }) => code));`);
  expect(printed).toBe("42 aborted");
});

test("the editor stands beside a host's own linter and completion", () => {
  const printed = evaluate(`
    import { autocompletion, CompletionContext } from "@codemirror/autocomplete";
    import { linter } from "@codemirror/lint";
    import { EditorState } from "@codemirror/state";
    import { createEngine, t } from "avascript";
    import { ava } from "avascript/codemirror";
    const extensions = [
      linter(() => [], { delay: 1000 }),
      autocompletion({ interactionDelay: 0 }),
      ava(createEngine(), { inputs: { order: t.record({ total: t.decimal }) } }),
    ];
    const state = EditorState.create({ doc: "order.", extensions });
    const [source] = state.languageDataAt("autocomplete", 6);
    console.log(source(new CompletionContext(state, 6, false)).options[0].label);`);
  expect(printed).toBe("total");
});

test("the types of every entry compile", () => {
  const entries = ["regex", "extensions", "tools", "codemirror", "pool"].map(
    (entry) => `export * from "avascript/${entry}";`,
  );
  const source = `${entries.join("\n")}
    import { createEngine, t } from "avascript";
    const rule = createEngine().compile("n > 1", { inputs: { n: t.int32 }, output: t.boolean });
    export const answer: boolean = rule.run({ n: 1 });
    // @ts-expect-error: the input is a number.
    rule.run({ n: "1" });`;
  writeFileSync(join(app, "typed.mts"), source);
  const options = ["--strict", "--noEmit", "--module", "node16", "--target", "es2022"];
  expect(node("node_modules/.bin/tsc", ...options, "typed.mts")).toBe("");
});
