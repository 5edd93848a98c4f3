/**
 * Makes dist/: ES modules with their types, and the same files again as CommonJS in dist/cjs/. The entries share
 * chunks in both formats, so that there is only one copy of each runtime class. `package.json` lists the entries.
 * Nothing is minified: that would start only about 15% sooner, and make traces unreadable.
 * Only the tools get the library's docs. dist/builtins/ has each built-in on its own, for code compiled ahead of time.
 */

import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, relative, resolve } from "node:path";
import { build, transform, type BuildOptions } from "esbuild";
import ts from "typescript";
import { builtinModules, BUILTINS_INDEX } from "./library-build/builtins.js";
import { separateDocs } from "./library-build/docs.js";
import { serving } from "./library-build/sources.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8")) as { exports: Record<string, unknown> };
const entries = Object.keys(manifest.exports)
  .filter((path) => path !== "./package.json")
  .map((path) => `lib/${path === "." ? "index" : path.slice(2)}.ts`);

/** No exports of the package. They share its chunks too, so that they can use the engine of a host module. */
const INNER_ENTRIES = {
  cli: "lib/cli/bin.ts",
  command: "lib/cli/main.ts",
  worker: "lib/pool/inside/serve.ts",
};

const sources = separateDocs();

/**
 * Entries that are never written. Each gives one extension a chunk of its own, which a bundler can drop along with the
 * packages that it imports. They reach all of the core too, so that they cut it into no more chunks.
 */
const splitters = new Map(
  ["encoding", "hash", "ip", "semver", "url"].map((name) => [
    resolve(`lib/split-${name}.ts`),
    `export * from "./index.js"; export * from "./stdlib/extensions/${name}.js";`,
  ]),
);

const common = {
  bundle: true,
  format: "esm",
  target: "es2022",
  packages: "external",
  logLevel: "warning",
  plugins: [serving(sources)],
} satisfies BuildOptions;

rmSync("dist", { recursive: true, force: true });
await buildLibrary();
await buildBuiltins();
buildTypes();

async function buildLibrary(): Promise<void> {
  const { outputFiles } = await build({
    ...common,
    entryPoints: [
      ...[...entries, ...splitters.keys()].map((path) => ({ in: path, out: basename(path, ".ts") })),
      ...Object.entries(INNER_ENTRIES).map(([out, path]) => ({ in: path, out })),
    ],
    plugins: [serving(new Map([...sources, ...splitters]))],
    platform: "neutral",
    splitting: true,
    outdir: "dist",
    write: false,
  });
  for (const { path, text } of outputFiles) {
    if (basename(path).startsWith("split-")) continue;
    write(path, text);
    if (basename(path) === "cli.js") chmodSync(path, 0o755);
    else write(join("dist/cjs", relative("dist", path)), await asCommonJs(text));
  }
  write("dist/cjs/package.json", '{ "type": "commonjs", "sideEffects": false }\n');
}

/** esbuild splits only ES modules, so each finished file is converted on its own. */
async function asCommonJs(text: string): Promise<string> {
  const ownUrl = {
    define: { "import.meta.url": "ownUrl" },
    banner: '"use strict";\nconst ownUrl = require("node:url").pathToFileURL(__filename).href;',
  };
  const options = text.includes("import.meta.url") ? ownUrl : {};
  return (await transform(text, { format: "cjs", platform: "node", target: common.target, ...options })).code;
}

/** A file for each module, since a bundler can drop an unused file whole, but not every unused statement. */
async function buildBuiltins(): Promise<void> {
  const options = { ...common, plugins: [serving(await builtinModules(sources))], outdir: "dist/builtins" };
  const { metafile } = await build({
    ...options,
    entryPoints: [BUILTINS_INDEX],
    metafile: true,
    write: false,
  });
  const modules = Object.keys(metafile.inputs).map((path) => resolve(path));
  await build({ ...options, entryPoints: modules, bundle: false, outbase: "lib" });
}

/** Writes the declarations that the entries reach. Checking them is the job of `npm run typecheck`. */
function buildTypes(): void {
  const { config } = ts.readConfigFile("tsconfig.json", (path) => ts.sys.readFile(path)) as {
    config: unknown;
  };
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ".");
  const emit = {
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
  };
  const declarations = new Map<string, string>();
  ts.createProgram(entries, { ...options, ...emit }).emit(undefined, (path, text) => {
    declarations.set(relative("lib", path), text);
  });
  const reached = new Set(entries.map((entry) => relative("lib", entry).replace(/\.ts$/, ".d.ts")));
  for (const path of reached) {
    const text = declarations.get(path);
    if (text === undefined) throw new Error(`TypeScript wrote no declarations for ${path}.`);
    write(join("dist/types", path), text);
    write(join("dist/cjs/types", path), text);
    for (const { fileName } of ts.preProcessFile(text).importedFiles) {
      if (fileName.startsWith(".")) reached.add(join(dirname(path), fileName.replace(/\.js$/, ".d.ts")));
    }
  }
}

function write(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}
