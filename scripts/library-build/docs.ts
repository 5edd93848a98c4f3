/** Takes the docs and examples out of the library's entries, and leaves the docs in a table that only the tools import. */

import { join } from "node:path";
import ts from "typescript";
import { libraryDocs } from "../../lib/stdlib/docs.js";
import {
  applyEdits,
  contains,
  declarationOf,
  nodesIn,
  parseLibrary,
  STDLIB,
  type Edit,
  type Module,
  type Sources,
} from "./sources.js";

/** The properties and parameters that hold such text. */
const PROSE: ReadonlySet<string> = new Set(["doc", "example"]);

export function separateDocs(): Sources {
  const sources = new Map(parseLibrary().map((module) => [module.path, withoutProse(module)]));
  return sources.set(join(STDLIB, "docs.ts"), docsTable());
}

function withoutProse(module: Module): string {
  const prose = nodesIn(module.file).flatMap((node) => proseIn(node, module.checker));
  return applyEdits(module.file.text, withDeadConstants(prose, module).map(removal));
}

function proseIn(node: ts.Node, checker: ts.TypeChecker): ts.Node[] {
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.filter(({ name }) => name && PROSE.has(name.getText()));
  }
  if (!ts.isCallExpression(node)) return [];
  const parameters = checker.getResolvedSignature(node)?.parameters ?? [];
  return node.arguments.filter((_, index) => PROSE.has(parameters[index]?.name ?? ""));
}

/** Adds the constants that nothing else uses. esbuild would keep those that are local, or built from others. */
function withDeadConstants(prose: readonly ts.Node[], { file, checker }: Module): ts.Node[] {
  const nodes = nodesIn(file);
  const uses = nodes.map((node) => ({ node, of: declarationOf(node, checker) }));
  const constants = nodes.filter(ts.isVariableStatement).flatMap((statement) => {
    const [declaration, ...others] = statement.declarationList.declarations;
    const own = uses.filter(({ node, of }) => of === declaration && !contains(statement, node));
    const isCandidate = others.length === 0 && own.length > 0 && !statement.modifiers;
    return isCandidate ? [{ statement, uses: own }] : [];
  });
  const removed = new Set(prose);
  const isRemoved = (node: ts.Node): boolean => !!ts.findAncestor(node, (outer) => removed.has(outer));
  for (let known = 0; known < removed.size;) {
    known = removed.size;
    for (const { statement, uses } of constants)
      if (uses.every(({ node }) => isRemoved(node))) removed.add(statement);
  }
  return [...removed];
}

function removal(node: ts.Node): Edit {
  const { parent, pos: start, end } = node;
  if (ts.isCallExpression(parent)) return { start, end, text: "undefined" };
  if (!ts.isObjectLiteralExpression(parent)) return { start, end, text: "" };
  // A property goes with its comma.
  const next = parent.properties.find(({ pos }) => pos > start);
  return { start, end: next?.pos ?? parent.properties.end, text: "" };
}

/** Each text is written once, since the number types share most of theirs. */
function docsTable(): string {
  const docs = Object.entries(libraryDocs());
  const texts = [...new Set(docs.map(([, text]) => text))];
  const rows = docs.map(([key, text]) => `${JSON.stringify(key)}: texts[${texts.indexOf(text)}]`);
  return `export function libraryDocs() {
    const texts = ${JSON.stringify(texts)};
    return { ${rows.join(",\n")} };
  }`;
}
