/** What follows from a class's declaration: its ancestors, and how its methods use its type. */

import type { ClassSymbol, Constraint, FunctionSymbol, Superclass } from "./symbols.js";
import type { Evidence } from "./typed-tree.js";
import { mentions, substitute, substitutionOf, type Substitution, type Type } from "./types.js";

export interface Ancestor {
  readonly constraint: Superclass;
  /** Its dictionary, given that of the class that the search began with. */
  readonly reach: (start: Evidence) => Evidence;
}

/** Diamonds of classes can have exponentially many paths. */
export const MAX_ANCESTORS = 128;

/** The constraint itself, then its superclasses, nearest first. */
export function ancestorsOf(start: Constraint): Ancestor[] {
  const found: Ancestor[] = [{ constraint: start, reach: (evidence) => evidence }];
  for (const { constraint, reach } of found) {
    const substitution = substitutionOf(constraint.class.parameters, constraint.args);
    for (const [index, parent] of constraint.class.parents.entries()) {
      const { args } = substituteConstraint(parent, substitution);
      const isKnown = found.some(
        (other) =>
          other.constraint.class === parent.class &&
          other.constraint.args.every((arg, at) => arg === args[at]),
      );
      if (isKnown || found.length >= MAX_ANCESTORS) continue;
      found.push({
        constraint: {
          class: parent.class,
          args,
          forAll: [...(constraint.forAll ?? []), ...(parent.forAll ?? [])],
        },
        reach: (evidence) => ({ kind: "parent", child: reach(evidence), index }),
      });
    }
  }
  return found;
}

export function substituteConstraint(constraint: Constraint, substitution: Substitution): Constraint {
  return { class: constraint.class, args: constraint.args.map((arg) => substitute(arg, substitution)) };
}

export function isStandardClass(symbol: ClassSymbol, ...names: string[]): boolean {
  return symbol.origin.owner === "library" && names.includes(symbol.name);
}

const consumers = new WeakMap<ClassSymbol, boolean>();

/** Whether values of its types only ever go into its methods. If so, a type's instance serves its subtypes too. */
export function onlyConsumes(symbol: ClassSymbol): boolean {
  let result = consumers.get(symbol);
  if (result === undefined) {
    result = allMethods(symbol).every(({ signature }) => {
      const own = signature.constraints[0]?.args ?? [];
      const parameters = signature.lists
        .flat()
        .filter(({ type, mode }) => mode === "mut" || !own.includes(type));
      return ![signature.result, ...parameters.map(({ type }) => type)].some((type) =>
        mentionsAny(type, own),
      );
    });
    consumers.set(symbol, result);
  }
  return result;
}

const packingObstacles = new WeakMap<ClassSymbol, string | undefined>();

/** Why a value cannot be packed with its instance of this class, as `any` does. */
export function whyNotPackable(symbol: ClassSymbol): string | undefined {
  if (!packingObstacles.has(symbol)) packingObstacles.set(symbol, findPackingObstacle(symbol));
  return packingObstacles.get(symbol);
}

function findPackingObstacle(symbol: ClassSymbol): string | undefined {
  for (const { name, signature } of allMethods(symbol)) {
    const own = signature.constraints[0]?.args ?? [];
    const [first, ...rest] = signature.lists.flat();
    const others = [
      signature.result,
      ...rest.map(({ type }) => type),
      ...signature.constraints.slice(1).flatMap(({ args }) => args),
    ];
    if (
      first?.mode !== "plain" ||
      !own.includes(first.type) ||
      others.some((type) => mentionsAny(type, own))
    ) {
      return `its method \`${name}\` must use the class's type as its first parameter, and nowhere else`;
    }
  }
  const odd = ancestorsOf({ class: symbol, args: symbol.parameters }).find(
    ({
      constraint: {
        class: { parameters },
        args,
      },
    }) => parameters.length !== 1 || parameters[0]?.arity !== 0 || args[0] !== symbol.parameters[0],
  );
  return odd && `\`${odd.constraint.class.name}\` is not a class of one plain type`;
}

function allMethods(symbol: ClassSymbol): FunctionSymbol[] {
  return ancestorsOf({ class: symbol, args: symbol.parameters }).flatMap(
    ({ constraint }) => constraint.class.methods,
  );
}

function mentionsAny(type: Type, parts: readonly Type[]): boolean {
  return mentions(type, (part) => parts.includes(part));
}

export function constraintOn(symbol: ClassSymbol, type: Type): Constraint {
  return { class: symbol, args: completeArguments(symbol, [type]) };
}

/** `Eq[A]` means `Eq[A, A]`. */
export function completeArguments(symbol: ClassSymbol, args: readonly Type[]): readonly Type[] {
  return args.length === 1 && symbol.name === "Eq" && symbol.origin.owner === "library"
    ? [...args, ...args]
    : args;
}
