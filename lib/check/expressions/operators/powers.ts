/** `^`, which groups to the right, and whose exponent need not have the type of its base. */

import { spanning, type Span } from "../../../diagnostics/source.js";
import { block, call, define, newLocal, read } from "../../../model/build.js";
import { isFractionType, numericOf } from "../../../model/numbers.js";
import { DECIMAL, FLOAT64, INT32 } from "../../../model/standard-types.js";
import type { Expression } from "../../../model/typed-tree.js";
import type { Type } from "../../../model/types.js";
import { typedTerm, type Chain, type LiteralKind, type Term } from "../../terms.js";
import type { Context } from "../context.js";
import { literalKind } from "../data/numbers.js";
import { convertNumber } from "../typing/conversions.js";
import { expectedForm, hinted, type Expected } from "../typing/expected.js";
import { infer } from "../visit.js";
import { reaching, typeOfLiterals } from "./arithmetic.js";
import { groupRun } from "./grouping.js";
import { inferBinary } from "./operators.js";

/** The operands of a tower are named from the left and then raised from the right, so that its tree stays shallow. */
export function inferPower(
  context: Context,
  { first, rest, span }: Chain,
  expected: Expected | undefined,
): Expression {
  const [link, second] = rest;
  if (link && !second)
    return inferBinary(context, {
      operator: link.operator,
      left: first,
      right: link.operand,
      span,
      expected,
    });

  const statements: Expression[] = [];
  const named = (value: Expression): Term => {
    const local = newLocal("operand", value.type);
    statements.push(define(local, value));
    return typedTerm(read(local, value.span));
  };
  // Literals at the top take their type from the base below them, and hand it down to each other.
  let [baseType, literals] = [expected?.type, undefined as LiteralKind | undefined];
  const operands = [first, ...rest.map(({ operand }) => operand)].map((operand, index) => {
    const kind = literalKind(context, operand);
    if (kind && index > 0 && literals !== "fraction") literals = kind;
    if (kind) return operand;
    const value = infer(context, operand, index === 0 ? reaching(context, operand, expected) : undefined);
    [baseType, literals] = [value.type, undefined];
    return named(value);
  });

  let result = infer(context, operands.pop() ?? first, hinted(literals && exponentType(baseType, literals)));
  for (const { operator } of rest.toReversed()) {
    const base = operands.pop() ?? first;
    const own = operands.length === 0 ? expected : undefined;
    result = inferBinary(context, {
      operator,
      left: base,
      right: named(result),
      span: spanning(base.span, span),
      expected: own,
    });
  }
  return block(statements, result, span);
}

export function powerOperands(
  context: Context,
  left: Term,
  right: Term,
  expected: Expected | undefined,
): readonly [Expression, Expression] {
  const [baseKind, exponentKind] = [literalKind(context, left), literalKind(context, right)];
  if (baseKind && !exponentKind) {
    const exponent = infer(context, right);
    const isExact = (type: Type): boolean => numericOf(type) !== undefined && !isFloat(type);
    const asked = isFloat(exponent.type)
      ? exponent.type
      : (expectedForm(context, expected, isExact) ?? exponent.type);
    return [infer(context, left, hinted(typeOfLiterals(context, baseKind, { type: asked }))), exponent];
  }
  const base = infer(context, left, baseKind ? expected : reaching(context, left, expected));
  const isExact = numericOf(base.type)?.kind === "decimal" && hasFraction(context, right);
  const type = isExact ? DECIMAL : exponentKind && exponentType(base.type, exponentKind);
  return [base, infer(context, right, hinted(type))];
}

/** A power with a `Decimal` on one side, whose exponent may have a fraction. Undefined for any other. */
export function decimalPower(
  context: Context,
  [base, exponent]: readonly [Expression, Expression],
  [baseType, exponentType]: readonly [Type, Type],
  span: Span,
): Expression | undefined {
  const [baseKind, exponentKind] = [numericOf(baseType)?.kind, numericOf(exponentType)?.kind];
  const isDecimal =
    baseKind === "decimal"
      ? isFractionType(exponentType)
      : baseKind === "integer" && exponentKind === "decimal";
  if (!isDecimal) return undefined;
  const args = [
    convertNumber(context, base, baseType, DECIMAL),
    convertNumber(context, exponent, exponentType, DECIMAL),
  ];
  return call(context.library.function("Decimal", "decimal_power"), [], args, DECIMAL, span);
}

/** Whether it is a literal with a point, or arithmetic on one, as `1.0 / months` is. */
function hasFraction(context: Context, term: Term): boolean {
  switch (term.kind) {
    case "group":
      return hasFraction(context, term.inner);
    case "run":
      return hasFraction(context, groupRun(context, term));
    case "prefix":
      return hasFraction(context, term.operand);
    case "chain":
      if (term.level !== "sum" && term.level !== "product") return false;
      return [term.first, ...term.rest.map(({ operand }) => operand)].some((part) =>
        hasFraction(context, part),
      );
    default:
      return term.kind === "number" && term.isFraction;
  }
}

/** A whole literal exponent is an `Int32` whatever the base is, unless the base is a float. */
function exponentType(base: Type | undefined, kind: LiteralKind): Type {
  return base && isFloat(base) ? base : kind === "fraction" ? FLOAT64 : INT32;
}

function isFloat(type: Type): boolean {
  return numericOf(type)?.kind === "float";
}
