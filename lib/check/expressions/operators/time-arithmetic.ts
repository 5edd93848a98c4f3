/** Arithmetic on instants, dates and durations, where the operands or the result differ in type. */

import type { Span } from "../../../diagnostics/source.js";
import { constraintOn } from "../../../model/classes.js";
import { widened } from "../../../model/members.js";
import { numericOf } from "../../../model/numbers.js";
import { FLOAT64 } from "../../../model/standard-types.js";
import type { Expression } from "../../../model/typed-tree.js";
import { resolve, type Type } from "../../../model/types.js";
import type { Operator } from "../../../syntax/tree.js";
import type { Context } from "../context.js";
import { convertNumber } from "../typing/conversions.js";

/** The function behind each operation. It belongs to the type on the left, unless its operands are swapped. */
const OPERATIONS: ReadonlyMap<string, readonly [name: string, isSwapped?: true]> = new Map([
  ["Instant + Duration", ["plus"]],
  ["Duration + Instant", ["plus", true]],
  ["Instant - Duration", ["minus"]],
  ["Instant - Instant", ["since"]],
  ["Date + Duration", ["plus"]],
  ["Duration + Date", ["plus", true]],
  ["Date - Duration", ["minus"]],
  ["Date - Date", ["days_until", true]],
  ["Duration * number", ["times"]],
  ["number * Duration", ["times", true]],
  ["Duration / number", ["divided_by"]],
  ["Duration / Duration", ["ratio"]],
]);

/** The name of the library's time type that this is, if any. */
export function timeTypeName(type: Type): string | undefined {
  const own = resolve(type);
  const isTime = own.kind === "named" && own.symbol.origin.namespace === "ava.time";
  return isTime ? own.symbol.name : undefined;
}

/** Undefined for any other operands, and for those that a script's own instance of `className` serves. */
export function operateOnTime(
  context: Context,
  { text }: Operator,
  className: string,
  operands: readonly Expression[],
  types: readonly Type[],
  span: Span,
): Expression | undefined {
  const [first] = types;
  if (!first || !types.some(timeTypeName)) return undefined;
  const [left = "", right = ""] = types.map((type) => (numericOf(type) ? "number" : timeTypeName(type)));
  const [name, isSwapped = false] = OPERATIONS.get(`${left} ${text} ${right}`) ?? [];
  if (name === undefined) return undefined;
  if (left === right && context.solver.holds(constraintOn(context.library.class(className), first)))
    return undefined;
  const callee = context.library.function(isSwapped ? right : left, name);
  const args = operands.map((operand, index) => {
    const type = widened(types[index] ?? operand.type);
    const value = numericOf(type) ? convertNumber(context, operand, type, FLOAT64) : operand;
    return { position: isSwapped ? 1 - index : index, value };
  });
  return { kind: "call", callee, evidence: [], args, type: callee.signature.result, span };
}

/** For a number that is added to a time or taken from one, where languages disagree on what it counts. */
export function missingUnit(
  operator: string,
  types: readonly Type[],
): { message: string; hint: string } | undefined {
  const name = types.map(timeTypeName).find((own) => own !== undefined);
  if (!["+", "-"].includes(operator) || name === undefined || !types.some((type) => numericOf(widened(type))))
    return undefined;
  const others =
    name === "Date"
      ? "For months, use `.plus_months(…)`."
      : "There are `hours`, `minutes` and `seconds` too.";
  return {
    message: `A number has no unit, so \`${operator}\` cannot combine it with this ${name}.`,
    hint: `Say what it counts, as in \`Duration.days(…)\`. ${others}`,
  };
}
