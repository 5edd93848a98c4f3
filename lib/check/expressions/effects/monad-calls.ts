/** Rewrites the body of a `do` over any `Monad` into calls of `fmap` and `pure`. */

import { countAtMost, type Span } from "../../../diagnostics/source.js";
import {
  block as blockOf,
  call,
  define,
  lambda,
  mistake,
  newLocal,
  read,
  retyped,
} from "../../../model/build.js";
import { ancestorsOf } from "../../../model/classes.js";
import { describeType } from "../../../model/describe.js";
import type { Constraint } from "../../../model/symbols.js";
import type { Block, Evidence, Expression, Local } from "../../../model/typed-tree.js";
import { apply, type Type } from "../../../model/types.js";
import type { Context } from "../context.js";
import type { DoBlock } from "./do-block.js";
import { stagesOf } from "./stages.js";

interface MonadInstance {
  readonly constructor: Type;
  readonly constraint: Constraint;
  readonly evidence: Evidence;
}

export function asMonadCalls(
  context: Context,
  block: DoBlock,
  { constructor, constraint, evidence }: MonadInstance,
  body: Expression,
  type: Type,
  span: Span,
): Expression {
  const { library, checker } = context;
  const ancestors = ancestorsOf(constraint);
  const callMethod = (
    className: string,
    name: string,
    args: readonly Expression[],
    result: Type,
    at: Span,
  ): Expression => {
    const own =
      ancestors.find((ancestor) => ancestor.constraint.class.name === className)?.reach(evidence) ?? evidence;
    return call(library.function("ava", name), [own], args, apply(constructor, [result]), at);
  };

  const pending = new Set(block.steps);
  const starts = block.steps.map(({ start }) => start).sort((a, b) => a - b);
  const hasStepIn = (start: number, end: number): boolean =>
    countAtMost(starts, end - 1) > countAtMost(starts, start - 1);
  const hasSteps = ({ span: { start, end } }: Expression): boolean => hasStepIn(start, end);

  /** A monadic value that yields what `expression` does. Only in the last position may it `return`. */
  const rewrite = (expression: Expression, isLast: boolean, depth: number): Expression => {
    checker.budget.descend(depth);
    const monadic = apply(constructor, [expression.type]);
    const inner = (part: Expression): Expression => rewrite(part, isLast, depth + 1);
    if (
      (expression.kind === "bind" || (expression.kind === "exit" && isLast)) &&
      expression.target === block.target
    ) {
      pending.delete(expression.span);
      return expression.kind === "bind"
        ? expression.source
        : callMethod("Applicative", "pure", [expression.value], expression.value.type, expression.span);
    }
    if (hasSteps(expression)) {
      if (expression.kind === "block") return rewriteStages(expression, isLast, depth);
      if (expression.kind === "match")
        return {
          ...expression,
          arms: expression.arms.map((arm) => ({ ...arm, body: inner(arm.body) })),
          type: monadic,
        };
      if (expression.kind === "if") {
        const branches = expression.branches.map((branch) => ({ ...branch, body: inner(branch.body) }));
        return { ...expression, branches, otherwise: inner(expression.otherwise), type: monadic };
      }
    }
    return callMethod("Applicative", "pure", [expression], expression.type, expression.span);
  };

  const stepOf = (statement: Expression): Expression | undefined => {
    const value = statement.kind === "let" ? statement.value : statement;
    return value && ["bind", "block", "if", "match"].includes(value.kind) && hasSteps(value)
      ? value
      : undefined;
  };

  const rewriteStages = (whole: Block, isLast: boolean, depth: number): Expression => {
    const stages = stagesOf(whole, (statement) => stepOf(statement) !== undefined, checker.budget);
    const statements: Expression[] = [];
    let soFar: Expression | undefined;
    for (const [index, { handed, block: stage }] of stages.entries()) {
      const own = rewriteBlock(stage, isLast && index === stages.length - 1, depth);
      if (!soFar) {
        soFar = own;
        continue;
      }
      const earlier = newLocal("earlier", soFar.type);
      statements.push(define(earlier, soFar));
      const args = [read(earlier, whole.span), lambda([handed], own, whole.span)];
      soFar = callMethod("FlatMap", "fmap", args, stage.result.type, whole.span);
    }
    return blockOf(statements, soFar ?? whole, whole.span);
  };

  const rewriteBlock = (
    { statements, result, span: whole }: Block,
    isLast: boolean,
    depth: number,
  ): Expression => {
    const steps = statements.map(stepOf);
    let levels = depth + steps.filter((step) => step !== undefined).length;
    let rest: Expression[] = [];
    let tail = rewrite(result, isLast, levels);
    for (const [index, statement] of [...statements.entries()].reverse()) {
      const step = steps[index];
      if (!step) {
        rest.push(statement);
        continue;
      }
      // A statement's result is dropped by a block around its bind, which needs no `fmap` of its own.
      const [only] =
        step.kind === "block" &&
        statement.kind !== "let" &&
        step.statements.length === 1 &&
        step.result.kind === "constant"
          ? step.statements
          : [];
      const source = only?.kind === "bind" ? only : step;
      const parameter = statement.kind === "let" ? statement.local : newLocal("_", source.type);
      const next = lambda([parameter], blockOf(rest.reverse(), tail, whole), whole);
      tail = callMethod("FlatMap", "fmap", [rewrite(source, false, --levels), next], result.type, step.span);
      rest = [];
    }
    return blockOf(rest.reverse(), tail, whole);
  };

  const rewritten = rewrite(body, true, 0);
  // What follows a step is a closure, and has only a copy of the variables before it.
  const outlivesStep = ({ span: declared = span, lastUse }: Local): boolean =>
    hasStepIn(declared.start + 1, lastUse);
  const [stray = block.writes.find(({ local }) => outlivesStep(local))?.span] = pending;
  if (!stray) return retyped(rewritten, type);
  const message = `A \`do\` block over ${describeType(constructor)} is a plain chain of steps, with no \`mut\`, no steps in loops and no early \`return\`.`;
  context.error(
    pending.size > 0 ? "misplaced" : "not-mutable",
    stray,
    message,
    "Only blocks over IO, Option and Either can have those. Use recursion or `fold`.",
  );
  return mistake(span);
}
