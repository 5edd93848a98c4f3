/**
 * `!` and `not`. `not` covers a whole comparison, as in Python and SQL. But it is also a function, and `not a = b` has
 * always been `not(a) = b` where `a` is a Boolean. That stays so, with a warning where the two readings differ.
 */

import { fixOf, surround } from "../../../diagnostics/fix.js";
import { spanning, textOf, type Span } from "../../../diagnostics/source.js";
import { intrinsic } from "../../../model/build.js";
import { BOOLEAN } from "../../../model/standard-types.js";
import { isValueDefinition } from "../../../model/symbols.js";
import type { Argument, Expression } from "../../../model/typed-tree.js";
import { argsOf } from "../../../model/types.js";
import { NOT } from "../../../runtime/intrinsics.js";
import { lookupName } from "../../scope/file-scope.js";
import { typedTerm, type Prefix, type Term } from "../../terms.js";
import { quote, warn } from "../../warnings/warn.js";
import type { Context } from "../context.js";
import { literalKind } from "../data/numbers.js";
import type { Expected } from "../typing/expected.js";
import { check, infer } from "../visit.js";
import { needsContext } from "./arithmetic.js";

export function negated(condition: Expression, span: Span): Expression {
  return intrinsic(NOT, [condition], BOOLEAN, span);
}

export function inferNot(context: Context, prefix: Prefix, expected: Expected | undefined): Expression {
  const { operator, operand, span } = prefix;
  const negate = (term: Term): Expression =>
    negated(check(context, term, BOOLEAN, `The value after \`${textOf(operator.span)}\``), span);
  const first = firstOf(operand);
  if (prefix.mayBeCall !== true || literalKind(context, first) || first.kind === "collection")
    return negate(operand);
  // A bare case learns its enum from the other side.
  if (needsContext(context, first) && !isConstant(context, first)) return negate(operand);
  const value = infer(context, first);
  if (!context.unifier.fits(value.type, BOOLEAN)) return negate(withFirst(operand, value));
  const call = spanning(operator.span, first.span);
  const result = infer(context, withFirst(operand, negated(value, call)), expected);
  if (operand.kind === "chain" && operand.level === "comparison" && !isBooleanEquality(result)) {
    warn(context, "unclear-grouping", operator.span, {
      message: `\`${quote(first.span)}\` is a Boolean, so this \`not\` applies to it alone, and not to the comparison.`,
      hint: `Write \`not (${quote(operand.span)})\`, or \`(${quote(call)})\` if you mean that.`,
      fixes: [
        fixOf("Turn the whole comparison round", ...surround("(", operand.span, ")")),
        fixOf("Keep it for the first value", ...surround("(", call, ")")),
      ],
    });
  }
  return result;
}

function isConstant(context: Context, term: Term): boolean {
  return (
    term.kind === "name" && lookupName(context.scope, term.text, isValueDefinition)[0]?.kind === "constant"
  );
}

/** Both readings of `not a = b` give the same answer. */
function isBooleanEquality(result: Expression): boolean {
  if (result.kind !== "call") return result.kind === "error";
  const isBoolean = ({ value }: Argument): boolean => argsOf(value.type, BOOLEAN.symbol) !== undefined;
  return ["=", "!="].includes(result.callee.name) && result.args.every(isBoolean);
}

function firstOf(term: Term): Term {
  return term.kind === "chain" ? firstOf(term.first) : term;
}

function withFirst(term: Term, value: Expression): Term {
  if (term.kind !== "chain") return typedTerm(value);
  return { ...term, first: withFirst(term.first, value), span: spanning(value.span, term.span) };
}
