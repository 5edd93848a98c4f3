/** A function's signature at given types, and as the type of a value. */

import { substituteConstraint } from "./classes.js";
import type { Constraint, FunctionSymbol, Signature } from "./symbols.js";
import {
  functionType,
  substitute,
  substitutionOf,
  type Substitution,
  type Type,
  type TypeParameter,
} from "./types.js";

/** The signature of a class's method at the types of one instance. */
export function methodSignature(
  site: { readonly parameters: readonly TypeParameter[]; readonly constraints: readonly Constraint[] },
  head: Constraint,
  method: FunctionSymbol,
): Signature {
  const { typeParameters, constraints } = method.signature;
  const shared = head.class.parameters;
  const substitution = substitutionOf(shared, head.args);
  return {
    ...substituteLists(method.signature, substitution),
    typeParameters: [...site.parameters, ...typeParameters.slice(shared.length)],
    constraints: [
      ...site.constraints,
      ...constraints.slice(1).map((own) => substituteConstraint(own, substitution)),
    ],
  };
}

export function substituteLists(
  { lists, result }: Signature,
  substitution: Substitution,
): Pick<Signature, "lists" | "result"> {
  if (substitution.size === 0) return { lists, result };
  return {
    lists: lists.map((list) =>
      list.map(({ name, type, mode, fallback }) => ({
        name,
        type: substitute(type, substitution),
        mode,
        fallback,
      })),
    ),
    result: substitute(result, substitution),
  };
}

/** The type of a function as a value: one arrow for each of its lists. */
export function curriedType({ lists, result }: Pick<Signature, "lists" | "result">): Type {
  return lists.reduceRight(
    (inner, list) =>
      functionType(
        list.map(({ type }) => type),
        inner,
      ),
    result,
  );
}

export function overloadsOf(symbol: FunctionSymbol): FunctionSymbol[] {
  return [symbol, ...(symbol.overload ? overloadsOf(symbol.overload) : [])];
}
