/** `if`, as an expression and as a statement. */

import { unit } from "../../../model/build.js";
import { describeType } from "../../../model/describe.js";
import { BOOLEAN, IO } from "../../../model/standard-types.js";
import type { Expression } from "../../../model/typed-tree.js";
import { argsOf, hasError, UNIT } from "../../../model/types.js";
import type { Block as BlockNode, If as IfNode } from "../../../syntax/tree.js";
import type { Context } from "../context.js";
import { Alternatives, type Holder } from "../typing/alternatives.js";
import { DISCARD, isDemanded, type Want } from "../typing/expected.js";
import { check } from "../visit.js";
import { soleTerm, visitBlock } from "./statements.js";

export function visitIf(context: Context, node: IfNode, want: Want): Expression {
  const { span } = node;
  const { expected } = want;
  const lacksElse =
    !node.otherwise &&
    isDemanded(expected) &&
    !hasError(expected.type) &&
    !context.unifier.fits(UNIT, expected.type);
  const results = new Alternatives(context, node.otherwise || lacksElse ? want : DISCARD, "branch");
  const { guards } = context;
  const mark = guards.length;
  const checked = node.branches.map((branch) => {
    const condition = check(context, branch.condition, BOOLEAN, "The condition of `if`");
    const guard = { condition, holds: true };
    guards.push(guard);
    const holder = addBlock(context, results, branch.body);
    guard.holds = false;
    return { condition, holder };
  });
  const otherwise = node.otherwise && addBlock(context, results, node.otherwise);
  guards.length = mark;
  const type = results.finish();
  if (lacksElse) {
    const message = `${expected.reason} must be ${describeType(expected.type)}, but this \`if\` has no value when its condition is false.`;
    return context.error(
      "type-mismatch",
      { ...span, end: checked[0]?.condition.span.end ?? span.end },
      message,
      argsOf(expected.type, IO)
        ? "Put it between `do` and `end do`, where an `if` needs no `else`."
        : "Add an `else`.",
    );
  }
  const branches = checked.map(({ condition, holder }) => ({ condition, body: holder.value }));
  return {
    kind: "if",
    branches,
    otherwise: otherwise?.value ?? unit(span),
    isWritten: true,
    type: otherwise ? type : UNIT,
    span,
  };
}

export function addBlock(
  context: Context,
  results: Alternatives,
  body: BlockNode,
  mode?: Want["mode"],
): Holder {
  const term = soleTerm(body);
  return term
    ? results.addTerm(term, undefined, mode)
    : results.add(visitBlock(context, body, results.next(mode)));
}
