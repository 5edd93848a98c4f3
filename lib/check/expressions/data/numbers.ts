/** Number literals, which take the type that their context asks for. */

import { textOf } from "../../../diagnostics/source.js";
import { call, mistake } from "../../../model/build.js";
import { describeType } from "../../../model/describe.js";
import { widened } from "../../../model/members.js";
import { integerValue, isFractionType, numericOf } from "../../../model/numbers.js";
import { DECIMAL, FLOAT64, INT32 } from "../../../model/standard-types.js";
import type { Expression } from "../../../model/typed-tree.js";
import { resolve, type Type } from "../../../model/types.js";
import { decimalOf, MAX_EXPONENT } from "../../../runtime/numbers/decimal.js";
import type { Value } from "../../../runtime/values/values.js";
import type { NumberLiteral, Operator } from "../../../syntax/tree.js";
import type { LiteralKind, Term } from "../../terms.js";
import type { Context } from "../context.js";
import { expectsJson } from "../json/conversions.js";
import { groupRun } from "../operators/grouping.js";
import { expectedForm, isAdrift, isDemanded, type Expected } from "../typing/expected.js";

export function inferNumber(
  context: Context,
  node: NumberLiteral,
  expected: Expected | undefined,
): Expression {
  if (isAdrift(expected)) return mistake(node.span);
  const asked =
    expectedForm(context, expected, (type) => takesLiterals(context, type)) ??
    (expectsJson(context, expected) ? DECIMAL : undefined);
  // A guess at the type must not turn `2.5` into an error; a demand may.
  const kind =
    node.isFraction && !(isDemanded(expected) && numericOf(widened(asked ?? INT32))) ? "fraction" : "integer";
  const type = asked ? literalType(asked, kind) : node.isFraction ? FLOAT64 : INT32;
  const isOutsideGuess = !isDemanded(expected) && widened(type) !== type && !("value" in valueOf(node, type));
  if (numericOf(widened(type))) return literalOf(context, node, isOutsideGuess ? widened(type) : type);

  const number = context.library.class("Number");
  const evidence = context.require({ class: number, args: [type] }, { span: node.span, by: "This number" });
  return call(
    context.library.function("ava", "from_int"),
    [evidence],
    [literalOf(context, node, INT32)],
    type,
    node.span,
  );
}

/** Whether integer literals can have this type. */
export function takesLiterals(context: Context, type: Type): boolean {
  const resolved = widened(type);
  if (numericOf(resolved)) return true;
  const isDeclared = resolved.kind === "named" && resolved.symbol.origin.owner !== "library";
  if (!isDeclared && resolved.kind !== "parameter") return false;
  return context.solver.holds({ class: context.library.class("Number"), args: [resolved] });
}

/** The type of a literal where `asked` would be welcome. */
export function literalType(asked: Type, kind: LiteralKind): Type {
  return kind === "integer" || isFractionType(asked) ? asked : FLOAT64;
}

/** Set if the term is arithmetic on nothing but number literals. */
export function literalKind(context: Context, term: Term): LiteralKind | undefined {
  switch (term.kind) {
    case "number":
      return term.isFraction ? "fraction" : "integer";
    case "group":
      return literalKind(context, term.inner);
    case "run":
      return literalKind(context, groupRun(context, term));
    case "prefix":
      return term.operator.text === "-" ? literalKind(context, term.operand) : undefined;
    case "chain": {
      if (term.level !== "sum" && term.level !== "product" && term.level !== "power") return undefined;
      let kind = term.literalKind;
      if (kind === undefined) {
        kind = literalKind(context, term.first) ?? false;
        for (const { operator, operand } of term.rest) {
          const next: LiteralKind | undefined =
            kind === false || !keepsLiteralsOpen(operator) ? undefined : literalKind(context, operand);
          kind = next === "integer" ? kind : (next ?? false);
        }
        term.literalKind = kind;
      }
      return kind === false ? undefined : kind;
    }
    default:
      return undefined;
  }
}

/** Whether literals joined by the operator can still take any number type. */
export function keepsLiteralsOpen({ text }: Operator): boolean {
  return text !== "++" && text !== "div";
}

/** The literal as a constant of a number or range type. */
export function literalOf(context: Context, node: NumberLiteral, type: Type): Expression {
  const found = valueOf(node, resolve(type));
  if ("value" in found)
    return { kind: "constant", value: found.value, isPercent: node.isPercent, type, span: node.span };
  const message = `${textOf(node.span).slice(0, 60)} does not fit ${describeType(type)}, which holds ${found.holds}.`;
  return context.error("literal-range", node.span, message, found.hint);
}

type Fit = { readonly value: Value } | { readonly holds: string; readonly hint?: string };

function valueOf({ digits, exponent, isNegative }: NumberLiteral, type: Type): Fit {
  const numeric = numericOf(widened(type));
  const signed = isNegative ? -digits : digits;
  if (numeric?.kind === "decimal") {
    return Math.abs(exponent) <= MAX_EXPONENT
      ? { value: decimalOf(signed, exponent) }
      : { holds: `exponents up to ${MAX_EXPONENT}` };
  }
  if (numeric?.kind === "float") {
    const size = exponent === 0 ? Number(digits) : Number(`${digits}e${exponent}`);
    const double = isNegative ? -size : size;
    const value = numeric.bits === 32 ? Math.fround(double) : double;
    if (Number.isFinite(value) && (value !== 0 || digits === 0n)) return { value };
    return { holds: numeric.bits === 32 ? "sizes from 1e-45 to 3.4e38" : "sizes from 5e-324 to 1.7e308" };
  }
  if (exponent < 0) return { holds: "only whole numbers", hint: "Use Float64 or Decimal for a fraction." };
  const whole = exponent === 0 ? signed : signed * 10n ** BigInt(exponent);
  const limited = type.kind === "named" && type.symbol.kind === "range" ? type.symbol : undefined;
  const [low, high] = limited ? [limited.low, limited.high] : (numeric?.bounds ?? [whole, whole]);
  if (whole >= low && whole <= high) return { value: integerValue(whole, type) };
  return {
    holds: `${low} to ${high}`,
    ...(type === INT32 && { hint: "State a wider type, as in `let n: Int64 := …` or `(… :: BigInt)`." }),
  };
}
