/** The names that a piece of syntax mentions, for questions that cannot wait until it is resolved. */

import type { Block, Case, ForClause, Operator, Path, Pattern, Statement, TypeNode } from "./tree.js";

type Syntax = Statement | Operator | Pattern | TypeNode;

/** Shadowing is ignored, so a name that the syntax binds itself is included where it is used. */
export interface Mentions {
  /** Whatever could be a variable: a name, an operator, or what follows a dot. */
  readonly values: ReadonlySet<string>;
  readonly types: readonly Path[];
}

export function mentionsIn(roots: readonly (Syntax | undefined)[]): Mentions {
  const values = new Set<string>();
  const types: Path[] = [];
  for (const node of nodesIn(roots)) {
    if (node.kind === "name" || node.kind === "operator") values.add(node.text);
    else if (node.kind === "member") values.add(node.name.text);
    else if (node.kind === "named" || node.kind === "any" || node.kind === "lens") types.push(node.path);
  }
  return { values, types };
}

/** The roots and all that is in them, a level at a time. */
export function nodesIn(roots: readonly (Syntax | undefined)[]): Syntax[] {
  const nodes = roots.filter((root) => root !== undefined);
  // The loop reaches what is pushed during it.
  for (const node of nodes) for (const child of childrenOf(node)) if (child) nodes.push(child);
  return nodes;
}

function childrenOf(node: Syntax): readonly (Syntax | undefined)[] {
  switch (node.kind) {
    case "let":
      return [node.pattern, node.type, node.value];
    case "bind":
      return [node.pattern, node.value];
    case "assign":
      return [node.target, node.operator, node.value];
    case "while":
      return [node.condition, ...node.body.statements];
    case "for":
      return [...inClause(node.clause), ...node.body.statements];
    case "function":
      if ("parameters" in node) return [...node.parameters, node.result];
      return [
        ...node.givens.flatMap(({ constraints }) => constraints),
        ...node.parameterLists.flat().flatMap(({ type, fallback }) => [type, fallback]),
        node.result,
        ...inBlock(node.body),
      ];
    case "string":
      return node.parts.filter((part) => typeof part !== "string");
    case "collection":
      return node.items.flatMap(({ key, value, clauses }) => [
        key,
        value,
        ...clauses.flatMap((own) => (own.kind === "for" ? inClause(own.clause) : [own.condition])),
      ]);
    case "record":
      return node.fields.map((field) =>
        "value" in field ? field.value : "type" in field ? field.type : field.pattern,
      );
    case "member":
    case "metadata":
      return [node.target];
    case "call":
      return [node.callee, ...node.args.map(({ value }) => value)];
    case "brackets":
      return [node.target, node.index, ...(node.types ?? [])];
    case "run":
    case "tuple":
      return node.items;
    case "lambda":
      return [...node.parameters.map(({ type }) => type), node.body];
    case "if":
      return [
        ...node.branches.flatMap(({ condition, body }) => [condition, ...body.statements]),
        ...inBlock(node.otherwise),
      ];
    case "match":
      return [node.subject, ...node.cases.flatMap(inCase)];
    case "try":
      return [...node.body.statements, ...node.cases.flatMap(inCase)];
    case "handle":
      return [node.program, ...node.cases.flatMap(inCase)];
    case "group":
      return [node.inner];
    case "ascription":
      return [node.value, node.type];
    case "do":
    case "block":
      return node.body.statements;
    case "return":
    case "literal":
      return [node.value];
    case "constructor":
      return node.args?.map(({ pattern }) => pattern) ?? [];
    case "sequence":
      return [...node.items, node.rest];
    case "typed":
      return [node.pattern, node.type];
    case "alternatives":
      return node.options;
    case "named":
      return node.args;
    case "union":
    case "intersection":
      return node.members;
    case "name":
    case "operator":
    case "number":
    case "boolean":
    case "hole":
    case "lens":
    case "break":
    case "continue":
    case "wildcard":
    case "binding":
    case "any":
    case "star":
    case "underscore":
    case "error":
      return [];
  }
}

function inBlock(block: Block | undefined): readonly Syntax[] {
  return block?.statements ?? [];
}

function inClause({ first, second, source }: ForClause): (Syntax | undefined)[] {
  return [first, second, source];
}

function inCase({ pattern, guard, body }: Case): (Syntax | undefined)[] {
  return [pattern, guard, ...body.statements];
}
