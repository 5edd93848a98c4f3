import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { runInThisContext } from "node:vm";
import ts from "typescript";
import { expect, test } from "vitest";
import * as zod from "zod";
import * as avascript from "../../lib/index.js";
import * as extensions from "../../lib/extensions.js";

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));
const INFERENCE = pathOf("inference.ts");
const GUIDE = pathOf("guide.ts");

/** The blocks of the guide's pages make one program. */
const guide = ["embedding", "schemas"]
  .flatMap((page) => [
    ...readFileSync(pathOf(`../../docs/${page}.md`), "utf8").matchAll(/^```ts\r?\n(.*?)^```/gms),
  ])
  .map(([, code]) => code)
  .join("\n");

test("TypeScript infers and refuses what it should, and compiles the embedding guide", () => {
  const options: ts.CompilerOptions = {
    strict: true,
    noUncheckedIndexedAccess: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    lib: ["lib.es2023.d.ts"],
    types: ["node"],
    paths: { avascript: [pathOf("../../lib/index.ts")], "avascript/*": [pathOf("../../lib/*.ts")] },
  };
  const compiler = ts.createCompilerHost(options);
  compiler.readFile = (name) => (ts.sys.resolvePath(name) === GUIDE ? guide : ts.sys.readFile(name));
  const program = ts.createProgram([INFERENCE, GUIDE], options, compiler);
  for (const name of [INFERENCE, GUIDE]) {
    const file = program.getSourceFile(name);
    expect(file?.statements.length).toBeGreaterThan(20);
    const problems = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
    expect(ts.formatDiagnostics(problems, compiler)).toBe("");
  }
});

test("the embedding guide gives the results that it states", async () => {
  const checked = guide.replace(/^( *)(.+); \/\/ => (.+)$/gm, "$1expect($2).toEqual($3);");
  expect.assertions(guide.split("// =>").length - 1);
  const { outputText } = ts.transpileModule(checked, {
    compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2023 },
  });
  const modules: Record<string, unknown> = { avascript, zod, "avascript/extensions": extensions };
  const run = runInThisContext(`async (require, exports, expect) => {${outputText}}`) as (
    ...args: unknown[]
  ) => Promise<void>;
  await run((name: string) => modules[name], {}, expect);
});
