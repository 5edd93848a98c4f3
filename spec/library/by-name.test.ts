/** Each built-in can be imported by name, without the rest of the library. */

import { createRequire } from "node:module";
import { compileFunction } from "node:vm";
import { build } from "esbuild";
import { beforeAll, expect, test } from "vitest";
import { all } from "../../lib/extensions.js";
import type { Builtin } from "../../lib/runtime/values/builtin.js";
import { builtinModules, BUILTINS_INDEX, builtinsOf } from "../../scripts/library-build/builtins.js";
import { separateDocs } from "../../scripts/library-build/docs.js";
import { serving, STDLIB, type Sources } from "../../scripts/library-build/sources.js";
import { WHOLE_LIBRARY } from "../../scripts/library-reference.js";
import { newMeter } from "../numbers/builtins.js";
import * as fromSource from "../../lib/index.js";

const INDEX = JSON.stringify(BUILTINS_INDEX);
const ENTRIES = [...WHOLE_LIBRARY.values()].flatMap((load) => load());
const BUILTINS = [...WHOLE_LIBRARY].flatMap(([namespace, load]) => builtinsOf(namespace, load()));

let sources: Sources;

beforeAll(async () => {
  sources = await builtinModules(separateDocs());
});

async function bundle(contents: string) {
  const { outputFiles, metafile } = await build({
    stdin: { contents, resolveDir: STDLIB },
    plugins: [serving(sources)],
    bundle: true,
    format: "cjs",
    packages: "external",
    metafile: true,
    write: false,
  });
  const text = outputFiles[0]?.text ?? "";
  const module = { exports: Object.create(null) };
  compileFunction(text, ["module", "require"])(module, createRequire(import.meta.url));
  return {
    text,
    exports: module.exports,
    files: Object.keys(Object.values(metafile.outputs)[0]?.inputs ?? {}),
  };
}

/** All but its code, and the values that its template names. */
function outline({ inline, ...builtin }: Builtin) {
  const fields = Object.entries(builtin).map(([key, value]) => [key, typeof value === "function" || value]);
  return { ...Object.fromEntries(fields), ...inline, uses: Object.keys(inline?.uses ?? {}) };
}

test("every built-in is there under a name of its own, with its cost and template", async () => {
  const { exports } = await bundle(`export * from ${INDEX};`);
  expect(Object.keys(exports).sort()).toEqual(BUILTINS.map(([name]) => name).sort());
  for (const [name, builtin] of BUILTINS) expect(outline(exports[name]()), name).toEqual(outline(builtin));
});

test("all of them together bring no signature, doc or compiler", async () => {
  const { text, files } = await bundle(`export * from ${INDEX};`);
  const declared = ENTRIES.flatMap((entry) =>
    entry.kind === "function" ? [entry.signature, entry.doc] : [],
  );
  expect(declared.filter((each) => each && text.includes(JSON.stringify(each)))).toEqual([]);
  expect(/\) => (Int32|Boolean|Option\[|\$\{).*/.exec(text)?.[0]).toBeUndefined();
  expect(files.filter((path) => !/^(<stdin>|lib\/(stdlib|runtime|support)\/)/.test(path))).toEqual([]);
  expect(files).not.toContain("lib/stdlib/declare.ts");
});

test("in place of the library's own, they give every example the same output and costs", async () => {
  const { exports: swapped } = await bundle(`
    export * from "../index.js";
    export { all } from "../extensions.js";
    export { OPTIONAL_LIBRARIES } from "./extensions/index.js";
    export { STANDARD_LIBRARY } from "./index.js";
    export * as byName from ${INDEX};`);
  for (const library of [swapped.STANDARD_LIBRARY, ...swapped.OPTIONAL_LIBRARIES]) {
    for (const [namespace, load] of library) {
      const entries = load();
      for (const [name, builtin] of builtinsOf(namespace, entries))
        Object.assign(builtin, swapped.byName[name]());
      library.set(namespace, () => entries);
    }
  }
  const engine = fromSource.createEngine({ extensions: all });
  const other: typeof engine = swapped.createEngine({ extensions: swapped.all });
  const outcome = async (source: string, on: typeof engine) => {
    const seen: unknown[] = [];
    const print = (text: string) => void seen.push(text);
    const onFinish = ({ fuel, memory }: { fuel: number; memory: number }) => void seen.push(fuel, memory);
    await on
      .compile(source)
      .runAsync({}, { seed: 1, print, onFinish })
      .catch((error) => seen.push(error.message));
    return seen;
  };
  for (const entry of ENTRIES) {
    const source = entry.kind === "instance" ? undefined : entry.example;
    if (source) expect(await outcome(source, other), source).toEqual(await outcome(source, engine));
  }
});

test.each([
  ["String.upper", ["straße"], "STRASSE", ["toLowerCase", "TextEncoder", "normalize", "Segmenter"]],
  ["Add[Int32].add", [40, 2], 42, ["x - y", "x * y", "floored", "$0 - $1", "chargeBigInt"]],
  ["Multiply[BigInt].multiply", [6n, 7n], 42n, ["x + y", "x % y", "floored"]],
  ["Float32.sqrt", [16], 4, ["Math.cbrt", "bessel", "erfc"]],
  ["Boolean.random", [1], true, ["yes", "payForReading"]],
])("%s works alone, and its neighbours are absent", async (name, args, result, neighbours) => {
  const { text, exports } = await bundle(`export { "${name}" as make } from ${INDEX};`);
  const { isMetered, run } = exports.make();
  expect(isMetered ? run(newMeter(), 0, ...args) : run(...args)).toBe(result);
  expect(neighbours.filter((neighbour) => text.includes(neighbour))).toEqual([]);
  expect(text.split('"isMetered"')).toHaveLength(2);
});
