import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { runInThisContext } from "node:vm";
import ts from "typescript";
import { expect, test } from "vitest";
import * as avascript from "../../lib/index.js";
import * as tools from "../../lib/tools.js";

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));
const GUIDE = pathOf("guide.ts");
const blocks = Array.from(
  readFileSync(pathOf("../../docs/editor.md"), "utf8").matchAll(/^```ts\r?\n(.*?)^```/gms),
  ([, code = ""]) => code,
);

test("the blocks of the editor guide compile as one program", () => {
  const options: ts.CompilerOptions = {
    strict: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.NodeNext,
    types: [],
    paths: { avascript: [pathOf("../../lib/index.ts")], "avascript/*": [pathOf("../../lib/*.ts")] },
  };
  const compiler = ts.createCompilerHost(options);
  compiler.readFile = (name) =>
    ts.sys.resolvePath(name) === GUIDE ? blocks.join("\n") : ts.sys.readFile(name);
  const program = ts.createProgram([GUIDE], options, compiler);
  const file = program.getSourceFile(GUIDE);
  expect(file?.statements.length).toBeGreaterThan(10);
  const problems = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
  expect(ts.formatDiagnostics(problems, compiler)).toBe("");
});

test("those that need no page give the results that they state", () => {
  const guide = blocks.filter((code) => !code.includes("@codemirror/")).join("\n");
  expect.assertions(guide.split("// =>").length - 1);
  const { outputText } = ts.transpileModule(
    guide.replace(/^(.+); \/\/ => (.+)$/gm, "expect($1).toEqual($2);"),
    {
      compilerOptions: { module: ts.ModuleKind.CommonJS, target: ts.ScriptTarget.ES2023 },
    },
  );
  const modules: Record<string, unknown> = { avascript, "avascript/tools": tools };
  runInThisContext(`(require, exports, expect) => {${outputText}}`)(
    (name: string) => modules[name],
    {},
    expect,
  );
});
