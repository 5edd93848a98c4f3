/** Tells whether a script can hand a function to its host, which may keep it, and all that it has captured. */

import type { Definition, FunctionSymbol, TypeSymbol } from "../../model/symbols.js";
import { mentions, type FunctionType, type Type } from "../../model/types.js";
import { contentsOf } from "../../model/variance.js";

/** The host may pass functions of its own: among the `inputs`, or to any function among the `outputs`. */
export function hostTakesFunctions(
  definitions: readonly Definition[],
  inputs: readonly Type[],
  outputs: readonly Type[],
): boolean {
  const functions = definitions.flatMap((own): readonly FunctionSymbol[] =>
    own.kind === "class" ? own.methods : own.kind === "function" ? [own] : [],
  );
  const supplied = [
    ...inputs,
    ...functionTypesIn(outputs).flatMap(({ parameters }) => parameters),
    ...functions.map(({ signature }) => signature.result),
    ...definitions.flatMap((own) => (own.kind === "constant" ? [own.type] : [])),
  ];
  const taken = [
    ...functions.flatMap(({ signature }) => signature.lists.flat().map(({ type }) => type)),
    ...functionTypesIn(supplied).flatMap(({ parameters }) => parameters),
  ];
  return functionTypesIn(taken).length > 0;
}

function functionTypesIn(types: readonly Type[]): FunctionType[] {
  const found: FunctionType[] = [];
  const seen = new Set<TypeSymbol>();
  const pending = [...types];
  for (const type of pending) {
    mentions(type, (part) => {
      if (part.kind === "function") found.push(part);
      if (part.kind !== "named" || seen.has(part.symbol)) return false;
      seen.add(part.symbol);
      for (const content of contentsOf(part.symbol)) pending.push(content);
      return false;
    });
  }
  return found;
}
