/** Operators that a script defines, which may share their symbol with a standard one. */

import { widened } from "../../../model/members.js";
import { isFunction, type FunctionSymbol } from "../../../model/symbols.js";
import { freshArgs, substitute, substitutionOf, UNIT } from "../../../model/types.js";
import type { Operator } from "../../../syntax/tree.js";
import { chooseOne, lookupName } from "../../scope/file-scope.js";
import type { Term } from "../../terms.js";
import type { Context } from "../context.js";
import { literalKind } from "../data/numbers.js";
import { conversionBetween } from "../typing/conversions.js";
import { typeOfLiterals } from "./arithmetic.js";

export function scriptOperator(context: Context, { text, span }: Operator): FunctionSymbol | undefined {
  const nested = context.nestedFunction(text);
  if (nested) return nested;
  if (!context.checker.hasOperators) return undefined;
  const spellings = text === "=" || text === "==" ? ["=", "=="] : [text];
  const found = spellings
    .flatMap((name) => lookupName(context.scope, name, isFunction))
    .filter(({ origin }) => origin.owner === "script");
  return chooseOne(context.scope, { text, span }, found);
}

export function accepts(context: Context, { signature }: FunctionSymbol, operands: readonly Term[]): boolean {
  const { unifier, solver } = context;
  const substitution = substitutionOf(signature.typeParameters, freshArgs(signature.typeParameters));
  const wanted = signature.lists.flat().map(({ type }) => substitute(type, substitution));
  const fitsAt = (operand: Term, index: number): boolean => {
    const type = wanted[index] ?? UNIT;
    if (operand.kind !== "typed") {
      const kind = literalKind(context, operand) ?? "integer";
      return unifier.fits(typeOfLiterals(context, kind, { type }), widened(type));
    }
    return (
      unifier.fits(operand.expression.type, type) ||
      conversionBetween(context, operand.expression.type, type) !== undefined
    );
  };
  const areConstraintsMet = (): boolean =>
    signature.constraints.every(({ class: symbol, args }) =>
      solver.holds({ class: symbol, args: args.map((arg) => substitute(arg, substitution)) }),
    );
  return unifier.probe(() => operands.every(fitsAt) && areConstraintsMet());
}

export function operandLists(symbol: FunctionSymbol, left: Term, right: Term): Term[][] {
  return symbol.signature.lists[0]?.length === 2 ? [[left, right]] : [[left], [right]];
}
