/** `given` lines: the type parameters of a definition, and the constraints on them. */

import { completeArguments } from "../../model/classes.js";
import { isClass, type Constraint } from "../../model/symbols.js";
import { hasError, type Type, type TypeParameter } from "../../model/types.js";
import { count } from "../../support/count.js";
import { memo } from "../../support/memo.js";
import { mentionsIn } from "../../syntax/mentions.js";
import type { Given, NamedType as NamedTypeNode } from "../../syntax/tree.js";
import type { Scope } from "../scope/file-scope.js";
import { findPath, resolvePath } from "../scope/paths.js";
import { resolveType } from "./resolve-type.js";

export interface Givens {
  /** The outer scope, with these parameters added. */
  readonly scope: Scope;
  readonly parameters: readonly TypeParameter[];
  /** Resolved on first use, since classes may mention each other. */
  readonly constraints: () => readonly Constraint[];
}

export function declareGivens(outer: Scope, nodes: readonly Given[]): Givens {
  if (nodes.length === 0) return { scope: outer, parameters: [], constraints: () => [] };
  const parameters: TypeParameter[] = [];
  const own = new Map<string, TypeParameter>();
  const written: { readonly subject: TypeParameter; readonly node: NamedTypeNode }[] = [];
  for (const { name, arity, constraints } of nodes) {
    const previous = written.at(-1)?.subject;
    const couldBeClass = previous && previous === parameters.at(-1) && arity === 0;
    let subject: TypeParameter;
    if (couldBeClass && findPath(outer, [name], isClass).length > 0) {
      subject = previous;
      written.push({ subject, node: { kind: "named", path: [name], args: [], span: name.span } });
    } else {
      if (own.has(name.text)) {
        outer.file.checker.diagnostics.error(
          "duplicate-definition",
          name.span,
          `\`${name.text}\` is given twice.`,
        );
      }
      subject = { kind: "parameter", name: name.text, arity };
      parameters.push(subject);
      own.set(name.text, subject);
    }
    for (const node of constraints) written.push({ subject, node });
  }
  const scope = { ...outer, typeParameters: new Map([...outer.typeParameters, ...own]) };
  const constraints = memo(() =>
    written.flatMap(({ subject, node }) => resolveConstraint(scope, node, subject) ?? []),
  );
  return { scope, parameters, constraints };
}

/** `Show[Point]`, or the `Show` of `subject :: Show`. */
export function resolveConstraint(
  scope: Scope,
  node: NamedTypeNode,
  subject?: TypeParameter,
): Constraint | undefined {
  const constraint = readConstraint(scope, node, subject);
  if (constraint) return constraint;
  const [known] = findPath(scope, node.path, isClass);
  const written = (): string[] => mentionsIn([node]).types.flatMap((path) => path.map(({ text }) => text));
  const involved = subject ? [subject] : known ? [known.name] : written();
  for (const part of involved) scope.file.checker.doubtful.add(part);
  return undefined;
}

function readConstraint(
  scope: Scope,
  node: NamedTypeNode,
  subject: TypeParameter | undefined,
): Constraint | undefined {
  const symbol = resolvePath(scope, node.path, isClass, "class");
  if (!symbol) return undefined;
  const { diagnostics } = scope.file.checker;
  const { parameters } = symbol;
  const args: Type[] = subject && node.args.length < parameters.length ? [subject] : [];
  const wantedArity = parameters[0]?.arity ?? 0;
  if (subject && args.length > 0 && subject.arity !== wantedArity) {
    const spelled =
      wantedArity === 0
        ? subject.name
        : `${subject.name}[${Array<string>(wantedArity).fill("*").join(", ")}]`;
    const message = `\`${symbol.name}\` is a class of types that take ${count(wantedArity, "argument")}, but \`${subject.name}\` takes ${count(subject.arity, "argument")}.`;
    diagnostics.error("kind-mismatch", node.span, message, `Write \`given ${spelled} :: ${symbol.name}\`.`);
    return undefined;
  }
  for (const arg of node.args)
    args.push(resolveType(scope, arg, { arity: parameters[args.length]?.arity ?? 0 }));
  const complete = completeArguments(symbol, args);
  if (complete.some(hasError)) return undefined;
  if (complete.length === parameters.length) return { class: symbol, args: complete };
  const message = `The class \`${symbol.name}\` takes ${count(parameters.length, "type")}, but has ${args.length} here.`;
  const spelled = `${symbol.name}[${parameters.map(({ name }) => name).join(", ")}]`;
  diagnostics.error("kind-mismatch", node.span, message, `Write all of them, as in \`${spelled}\`.`);
  return undefined;
}
