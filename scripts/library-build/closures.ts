/**
 * Lambda lifting. A closure can be made again without running the function around it, from a function at the top of
 * its module that takes what it captures.
 */

import ts from "typescript";
import { applyEdits, contains, declarationOf, nodesIn, type Edit, type Module } from "./sources.js";

export interface LiftedModule {
  /** The module with each closure marked as `Traced`, and with all of `exports`. */
  readonly traced: string;
  /** By name, a statement to add to the module: one for each lifted closure and for each name at its top. */
  readonly exports: ReadonlyMap<string, string>;
}

/** A closure that tells how it is made. */
export interface Traced {
  readonly recipe: () => readonly [lifted: unknown, ...captured: unknown[]];
}

type Closure = ts.ArrowFunction | ts.FunctionExpression | ts.MethodDeclaration;

export function liftClosures({ file, checker }: Module): LiftedModule {
  const exports = new Map(topNames(file).map((name) => [`$${name}`, `export { ${name} as $${name} };`]));
  const opening: Edit[] = [];
  const closing: Edit[] = [];
  for (const [index, closure] of nodesIn(file).filter(isClosure).entries()) {
    const name = `$closure${index}`;
    const captured = capturedBy(closure, checker).join(", ");
    // A method is no expression, so it is read from an object of its own.
    const key = ts.isMethodDeclaration(closure) && closure.name.getText();
    const [property, before, after] = key ? [`${key}: `, "({", `}).${key}`] : ["", "", ""];
    exports.set(name, `export const ${name} = (${captured}) => ${before}${closure.getText()}${after};`);
    opening.push(insertion(closure.getStart(), `${property}Object.assign(${before}`));
    closing.unshift(insertion(closure.end, `${after}, { recipe: () => [${name}, ${captured}] })`));
  }
  const traced = [applyEdits(file.text, [...closing, ...opening]), ...exports.values()].join("\n");
  return { traced, exports };
}

/** Those in a class are left, since they may use `this`. */
function isClosure(node: ts.Node): node is Closure {
  const isFunction =
    ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isMethodDeclaration(node);
  return isFunction && !ts.findAncestor(node, ts.isClassLike);
}

/** The variables of the functions around it that it uses. */
function capturedBy(closure: Closure, checker: ts.TypeChecker): string[] {
  const captured = nodesIn(closure).filter((node) => {
    const declaration = declarationOf(node, checker);
    return (
      declaration && ts.findAncestor(declaration.parent, ts.isFunctionLike) && !contains(closure, declaration)
    );
  });
  return [...new Set(captured.map((node) => node.getText()))];
}

/** The values that a module declares or imports. */
function topNames(file: ts.SourceFile): string[] {
  const names = file.statements.flatMap((statement): (ts.Node | undefined)[] => {
    if (ts.isFunctionDeclaration(statement) || ts.isClassDeclaration(statement)) return [statement.name];
    if (ts.isVariableStatement(statement))
      return statement.declarationList.declarations.map(({ name }) => name);
    if (!ts.isImportDeclaration(statement)) return [];
    const imports = nodesIn(statement).filter(ts.isImportSpecifier);
    return imports.filter((each) => !ts.isTypeOnlyImportDeclaration(each)).map(({ name }) => name);
  });
  return names.flatMap((name) => (name && ts.isIdentifier(name) ? [name.text] : []));
}

function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}
