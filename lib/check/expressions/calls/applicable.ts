/** Whether a function could be called on a value of some type. Each answer errs towards yes, and decides nothing. */

import { substituteConstraint } from "../../../model/classes.js";
import { widened } from "../../../model/members.js";
import { FLOAT64, INT32 } from "../../../model/standard-types.js";
import type { Constraint, FunctionSymbol } from "../../../model/symbols.js";
import { argsOf, freshArgs, substitute, substitutionOf, type Type } from "../../../model/types.js";
import { variablesOf } from "../../classes/solver.js";
import type { Context } from "../context.js";
import { takesLiterals } from "../data/numbers.js";
import { conversionBetween } from "../typing/conversions.js";
import { expectedForm } from "../typing/expected.js";

export function couldTakeFirst(context: Context, { signature }: FunctionSymbol, type: Type): boolean {
  const { typeParameters, constraints, lists } = signature;
  context.checker.budget.spend(1 + typeParameters.length + constraints.length);
  const substitution = substitutionOf(typeParameters, freshArgs(typeParameters));
  const first = lists[0]?.[0];
  const needs = constraints.map((constraint) => substituteConstraint(constraint, substitution));
  return couldPass(context, type, first && substitute(first.type, substitution), needs);
}

/** `needs` are the constraints that the call would have to meet. */
export function couldPass(
  context: Context,
  type: Type,
  parameter: Type | undefined,
  needs: readonly Constraint[] = [],
): boolean {
  if (!parameter) return false;
  const { unifier, solver } = context;
  // A literal before a dot takes its type from the parameter, or from the other arguments.
  const mayBeLiteral = [INT32, FLOAT64].some(({ symbol }) => argsOf(type, symbol));
  const takesLiteral = (form: Type): boolean => takesLiterals(context, form);
  if (mayBeLiteral && (needs.length > 0 || expectedForm(context, { type: parameter }, takesLiteral)))
    return true;
  return [type, widened(type)].some((form) =>
    unifier.probe(
      () =>
        (unifier.fits(form, parameter) || conversionBetween(context, form, parameter) !== undefined) &&
        needs.every((need) => variablesOf(need).length > 0 || solver.holds(need)),
    ),
  );
}
