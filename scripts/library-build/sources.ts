/** The text of lib/stdlib as the build changes it: edits are worked out on the syntax tree, and esbuild reads the result. */

import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Plugin } from "esbuild";
import ts from "typescript";

/** TypeScript by absolute path, which stands in for what is on disk. */
export type Sources = ReadonlyMap<string, string>;

export interface Module {
  readonly path: string;
  readonly file: ts.SourceFile;
  readonly checker: ts.TypeChecker;
}

export interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export const STDLIB = fileURLToPath(new URL("../../lib/stdlib", import.meta.url));

/** Each module of lib/stdlib, with its names resolved. */
export function parseLibrary(sources: Sources = new Map()): Module[] {
  const paths = ts.sys.readDirectory(STDLIB, [".ts"]).map((path) => resolve(path));
  const options = { module: ts.ModuleKind.NodeNext, lib: ["lib.es2023.d.ts"], types: [] };
  const host = ts.createCompilerHost(options, true);
  host.readFile = (path) => sources.get(resolve(path)) ?? readFileSync(path, "utf8");
  const program = ts.createProgram(paths, options, host);
  const checker = program.getTypeChecker();
  return paths.flatMap((path) => {
    const file = program.getSourceFile(path);
    return file ? [{ path, file, checker }] : [];
  });
}

/** The node and all below it, parents first. */
export function nodesIn(root: ts.Node): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    nodes.push(node);
    node.forEachChild(visit);
  };
  visit(root);
  return nodes;
}

/** The declaration of the variable or function that a node names, if it names one. */
export function declarationOf(node: ts.Node, checker: ts.TypeChecker): ts.Declaration | undefined {
  if (!ts.isIdentifier(node)) return undefined;
  const symbol = ts.isShorthandPropertyAssignment(node.parent)
    ? checker.getShorthandAssignmentValueSymbol(node.parent)
    : checker.getSymbolAtLocation(node);
  const isVariable = symbol && symbol.flags & (ts.SymbolFlags.Variable | ts.SymbolFlags.Function);
  return isVariable ? symbol.valueDeclaration : undefined;
}

export function contains(outer: ts.Node, inner: ts.Node): boolean {
  return ts.findAncestor(inner, (node) => node === outer) !== undefined;
}

/** An edit inside the range of another is dropped. Those at one place keep their order. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  let result = "";
  let done = 0;
  for (const edit of edits.toSorted((first, second) => first.start - second.start)) {
    if (edit.start < done) continue;
    result += text.slice(done, edit.start) + edit.text;
    done = edit.end;
  }
  return result + text.slice(done);
}

export function serving(sources: Sources): Plugin {
  return {
    name: "changed-sources",
    setup(build) {
      // A generated module has no file.
      build.onResolve({ filter: /\.ts$/ }, ({ path }) => (sources.has(path) ? { path } : undefined));
      build.onLoad({ filter: /\.ts$/ }, ({ path }) => {
        const contents = sources.get(path);
        return contents === undefined ? undefined : { contents, loader: "ts" };
      });
    },
  };
}
