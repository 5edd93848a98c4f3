/** Symbols for `const` definitions, whose values are data written out in full. */

import { mistake } from "../../model/build.js";
import { isFunction, isValueDefinition, type ConstantSymbol, type Origin } from "../../model/symbols.js";
import type { Expression } from "../../model/typed-tree.js";
import { acyclicMemo, memo } from "../../support/memo.js";
import type { ConstantDefinition, Expression as ExpressionNode } from "../../syntax/tree.js";
import { declareGivens } from "../annotations/givens.js";
import { resolveType } from "../annotations/resolve-type.js";
import { Context } from "../expressions/context.js";
import { check } from "../expressions/visit.js";
import type { Scope } from "../scope/file-scope.js";
import { findPath, pathOf } from "../scope/paths.js";
import { UNIMPORTED_TYPES } from "../scope/unimported.js";

/** The longest chain of constants that each is built from. Building one follows it recursively. */
const heights = new WeakMap<ConstantSymbol, number>();

export function declareConstant(scope: Scope, node: ConstantDefinition, origin: Origin): ConstantSymbol {
  const { diagnostics, budget } = scope.file.checker;
  const { name } = node;
  const type = memo(() => resolveType(declareGivens(scope, node.givens).scope, node.type));

  const compute = (): Expression => {
    const uses: ConstantSymbol[] = [];
    const offender = node.givens.length > 0 ? node.givens[0] : firstComputation(scope, node.value, uses);
    if (offender) {
      const message =
        node.givens.length > 0
          ? `The constant \`${name.text}\` needs a concrete type, so it cannot have a \`given\`.`
          : `The constant \`${name.text}\` must be a literal, another constant, or a record, tuple or collection of those.`;
      diagnostics.error(
        "not-constant",
        offender.span,
        message,
        "Use a function for a value that has to be worked out.",
      );
      return mistake(node.value.span);
    }
    const height = uses.reduce((most, used) => Math.max(most, heightOf(used) + 1), 0);
    budget.descend(height);
    heights.set(symbol, height);
    const context = new Context({ ...scope, definition: symbol });
    const value = check(context, node.value, type(), `The constant \`${name.text}\``);
    context.finish();
    return value;
  };

  const expression = acyclicMemo(compute, () => {
    diagnostics.error(
      "not-constant",
      name.span,
      `The constant \`${name.text}\` is defined in terms of itself.`,
    );
    return mistake(node.value.span);
  });
  const symbol: ConstantSymbol = {
    kind: "constant",
    name: name.text,
    origin,
    get type() {
      return type();
    },
    get value() {
      return { kind: "expression", expression: expression() } as const;
    },
  };
  return symbol;
}

function heightOf(symbol: ConstantSymbol): number {
  return symbol.value.kind === "expression" ? (heights.get(symbol) ?? 0) : 0;
}

/** The first part of `node` that is not plain data. Adds the constants that it names to `uses`. */
function firstComputation(
  scope: Scope,
  node: ExpressionNode,
  uses: ConstantSymbol[],
): ExpressionNode | undefined {
  const firstOf = (parts: readonly (ExpressionNode | undefined)[]): ExpressionNode | undefined => {
    for (const part of parts) {
      const found = part && firstComputation(scope, part, uses);
      if (found) return found;
    }
    return undefined;
  };
  switch (node.kind) {
    case "number":
    case "boolean":
    case "error":
      return undefined;
    case "string":
      return node.parts.every((part) => typeof part === "string") ? undefined : node;
    case "run": {
      const [sign, number, more] = node.items;
      return sign?.kind === "operator" && sign.text === "-" && number?.kind === "number" && !more
        ? undefined
        : node;
    }
    case "group":
      return firstOf([node.inner]);
    case "ascription":
      return firstOf([node.value]);
    case "tuple":
      return firstOf(node.items);
    case "record":
      return firstOf(node.fields.map(({ value }) => value));
    case "collection":
      if (node.items.some(({ clauses }) => clauses.length > 0)) return node;
      return firstOf(node.items.flatMap(({ key, value }) => [key, value]));
    case "call":
      return !makesTime(scope, node.callee) && firstOf([node.callee])
        ? node
        : firstOf(node.args.map(({ value }) => value));
    case "brackets":
      return node.types && !firstOf([node.target]) ? undefined : node;
    case "name":
    case "member": {
      const path = pathOf(node);
      const [definition] = path ? findPath(scope, path, isValueDefinition) : [];
      if (definition?.kind === "constant") uses.push(definition);
      // A bare name that is not in scope is a case of the expected enum, or is reported as unknown.
      const isData = definition
        ? definition.kind === "constant" || definition.kind === "record"
        : node.kind === "name";
      return isData ? undefined : node;
    }
    default:
      return node;
  }
}

/** Dates, instants and durations have no literals, so the functions of their types stand in. */
function makesTime(scope: Scope, callee: ExpressionNode): boolean {
  const path = pathOf(callee);
  const [definition] = path ? findPath(scope, path, isFunction) : [];
  const { owner, namespace = "" } = definition?.origin ?? {};
  return owner === "library" && UNIMPORTED_TYPES.get(namespace) === "ava.time";
}
