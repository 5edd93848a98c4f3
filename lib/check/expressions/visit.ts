/** Checks an expression: infers its type with the help of the expected one, then does what the context wants. */

import { textOf } from "../../diagnostics/source.js";
import { constant, intrinsic, mistake, retyped } from "../../model/build.js";
import { describeValue } from "../../model/describe.js";
import { BOOLEAN } from "../../model/standard-types.js";
import type { Expression } from "../../model/typed-tree.js";
import { guide, NOTHING, type Type } from "../../model/types.js";
import { HOLE } from "../../runtime/intrinsics.js";
import { resolveType } from "../annotations/resolve-type.js";
import type { Term } from "../terms.js";
import { inferPostfix } from "./calls/postfix.js";
import type { Context } from "./context.js";
import { visitIf } from "./control/branches.js";
import { inferJump } from "./control/jumps.js";
import { visitMatch } from "./control/match.js";
import { discard, visitBlock } from "./control/statements.js";
import { inferCollection } from "./data/collections.js";
import { inferRecordLiteral, inferString, inferTuple } from "./data/literals.js";
import { inferLens, inferMetadata } from "./data/metadata.js";
import { inferNumber } from "./data/numbers.js";
import { concludeInDo } from "./effects/do-block.js";
import { inferDo } from "./effects/do.js";
import { inferHandle } from "./effects/handlers.js";
import { inferLambda } from "./functions/functions.js";
import { groupRun } from "./operators/grouping.js";
import { inferChain, inferPrefix } from "./operators/operators.js";
import { coerce } from "./typing/conversions.js";
import type { Expected, Want } from "./typing/expected.js";

/** An expression that has `type`, or has been converted to it. */
export function check(context: Context, term: Term, type: Type, reason: string): Expression {
  return visit(context, term, { mode: "value", expected: { type, reason } });
}

export function visit(context: Context, term: Term, want: Want): Expression {
  switch (term.kind) {
    case "group":
      return visit(context, term.inner, want);
    case "block":
      return visitBlock(context, term.body, want);
    case "if":
      return satisfy(context, visitIf(context, term, want), want.expected);
    case "match":
      return satisfy(context, visitMatch(context, term, want), want.expected);
    default: {
      const block = want.mode === "value" ? undefined : context.region?.block;
      if (block) return concludeInDo(context, block, term, want);
      const value = infer(context, term, want.expected);
      return want.mode === "discard" ? discard(context, value, term) : satisfy(context, value, want.expected);
    }
  }
}

export function satisfy(context: Context, value: Expression, expected: Expected | undefined): Expression {
  return expected?.reason === undefined ? value : coerce(context, value, expected.type, expected.reason);
}

/** An expression with its own type, which need not fit the expected one. */
export function infer(context: Context, term: Term, expected?: Expected): Expression {
  const expression = inferByKind(context, term, expected);
  context.observer?.checked?.(expression, term);
  return expression;
}

function inferByKind(context: Context, term: Term, expected: Expected | undefined): Expression {
  const { span } = term;
  switch (term.kind) {
    case "typed":
      return term.expression;
    case "error":
      return mistake(span);
    case "boolean":
      return constant(term.value, BOOLEAN, span);
    case "number":
      return inferNumber(context, term, expected);
    case "string":
      return inferString(context, term);
    case "tuple":
      return inferTuple(context, term.items, span, expected);
    case "record":
      return inferRecordLiteral(context, term, expected);
    case "collection":
      return inferCollection(context, term, expected);
    case "name":
    case "member":
    case "call":
    case "brackets":
      return inferPostfix(context, term, expected);
    case "run":
      return infer(context, groupRun(context, term), expected);
    case "chain":
      return inferChain(context, term, expected);
    case "prefix":
      return inferPrefix(context, term, expected);
    case "group":
      return infer(context, term.inner, expected);
    case "block":
      return visitBlock(context, term.body, { mode: "value", expected });
    case "ascription": {
      const type = resolveType(context.scope, term.type, { canInfer: true });
      const value = check(context, term.value, type, `A value marked \`:: ${textOf(term.type.span)}\``);
      return { ...retyped(value, type, span), isAscription: true };
    }
    case "lambda":
      return inferLambda(context, term, expected);
    case "if":
      return visitIf(context, term, { mode: "value", expected });
    case "match":
      return visitMatch(context, term, { mode: "value", expected });
    case "do":
    case "try":
      return inferDo(context, term, expected, undefined);
    case "handle":
      return inferHandle(context, term, expected);
    case "return":
    case "break":
    case "continue":
      return inferJump(context, term);
    case "metadata":
      return inferMetadata(context, term);
    case "lens":
      return inferLens(context, term.path, span);
    case "hole":
      context.afterwards.push(() => {
        const wanted =
          expected && guide(expected.type).kind !== "variable"
            ? describeValue(guide(expected.type))
            : "a value of any type";
        context.checker.diagnostics.warning(
          "hole",
          span,
          `This part is not written yet. It needs ${wanted}.`,
        );
      });
      return intrinsic(HOLE, [], NOTHING, span);
  }
}
