/** Symbols for classes and their methods. */

import { ancestorsOf } from "../../model/classes.js";
import { indexByName } from "../../model/members.js";
import type { ClassSymbol, Constraint, FunctionSymbol, Origin, Superclass } from "../../model/symbols.js";
import { STAR, type TypeParameter } from "../../model/types.js";
import { acyclicMemo, memo } from "../../support/memo.js";
import type { ClassDefinition, FunctionDefinition } from "../../syntax/tree.js";
import { declareGivens } from "../annotations/givens.js";
import type { Enclosure } from "../expressions/functions/headers.js";
import type { Scope } from "../scope/file-scope.js";
import { adaptMethod } from "./adapt.js";
import { declareFunction } from "./functions.js";

/** `inherited` names the functions in it that are known to be defaults for the methods of a superclass. */
export function declareClass(
  scope: Scope,
  node: ClassDefinition,
  origin: Origin,
  inherited: ReadonlySet<string>,
): ClassSymbol {
  const { diagnostics, library, budget } = scope.file.checker;
  const givens = memo(() => declareGivens(scope, node.givens));
  const self = memo((): Constraint => ({ class: symbol, args: givens().parameters }));
  const enclosure = (): Enclosure => ({
    scope: { ...givens().scope, definition: symbol },
    parameters: givens().parameters,
    constraints: [self()],
  });

  const parents = acyclicMemo(
    (): readonly Superclass[] => {
      const written = givens().constraints();
      // Following the superclasses now is what finds a class that extends itself.
      budget.descend(written.reduce((most, parent) => Math.max(most, heightOf(parent.class)), 0));
      const [monad] = givens().parameters;
      if (origin.owner !== "library" || node.name.text !== "BiMonad" || !monad) return written;
      const error: TypeParameter = { kind: "parameter", name: "E", arity: 0 };
      const args = [{ kind: "applied", head: monad, args: [error, STAR] } as const];
      return [...written, { class: library.class("Monad"), args, forAll: [error] }];
    },
    () => {
      diagnostics.error(
        "cyclic-definition",
        node.name.span,
        `The class \`${node.name.text}\` is its own superclass.`,
      );
      return [];
    },
  );

  const originOf = (method: FunctionDefinition): Origin => ({
    ...origin,
    span: origin.span && method.name.span,
    doc: method.doc,
  });
  const defaults = memo(() => {
    const found = new Map<string, FunctionSymbol>();
    for (const method of node.methods) {
      if (!method.body) continue;
      const name = method.name.text;
      const provided = declareFunction(enclosure, method, originOf(method));
      const parent =
        inherited.has(name) &&
        ancestorsOf(self()).find((a) => indexByName(a.constraint.class.methods).has(name));
      const target = parent ? indexByName(parent.constraint.class.methods).get(name) : undefined;
      const site = { ...enclosure(), span: method.name.span };
      found.set(name, parent && target ? adaptMethod(site, parent.constraint, target, provided) : provided);
    }
    return found;
  });

  const methods: FunctionSymbol[] = [];
  const symbol: ClassSymbol = {
    kind: "class",
    name: node.name.text,
    origin,
    methods,
    get parameters() {
      return givens().parameters;
    },
    get parents() {
      return parents();
    },
    get defaults() {
      return defaults();
    },
  };
  for (const method of node.methods.filter(({ name }) => !inherited.has(name.text))) {
    const implementation = { kind: "method", class: symbol, index: methods.length } as const;
    methods.push(declareFunction(enclosure, method, originOf(method), { implementation }));
  }
  return symbol;
}

const heights = new WeakMap<ClassSymbol, number>();

/** The length of its longest chain of superclasses. */
export function heightOf(symbol: ClassSymbol): number {
  const height =
    heights.get(symbol) ??
    symbol.parents.reduce((most, parent) => Math.max(most, heightOf(parent.class) + 1), 0);
  heights.set(symbol, height);
  return height;
}
