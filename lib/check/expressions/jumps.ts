/** `return`, `break` and `continue`. */

import type { Expression as ExpressionNode } from "../../syntax/tree.js";
import { unit } from "../build.js";
import type { Context } from "../context.js";
import type { Expression } from "../typed.js";
import { NOTHING } from "../types.js";
import { reachOut } from "./places.js";
import { typedTerm } from "./terms.js";

export function inferJump(
  context: Context,
  node: ExpressionNode & { readonly kind: "return" | "break" | "continue" },
): Expression {
  const { frame } = context;
  const { span } = node;
  if (node.kind === "return") {
    if (!frame)
      return context.error(
        "misplaced",
        span,
        "`return` can only stand in a function, a lambda or a `do` block.",
      );
    const common = { value: unit(span), type: NOTHING, span };
    const jump = frame.block
      ? { kind: "exit" as const, target: frame.block.noteExit(span), ...common }
      : { kind: "return" as const, ...common };
    frame.results.addTerm(node.value ?? typedTerm(unit(span)), jump, "value");
    return jump;
  }

  let owner = frame;
  while (owner?.loops.length === 0) owner = owner.parent;
  const target = owner?.loops.at(-1);
  if (!target)
    return context.error(
      "misplaced",
      span,
      `\`${node.kind}\` can only stand inside a \`for\` or \`while\` loop.`,
    );
  reachOut(context, owner, (barrier) => {
    context.error(
      "misplaced",
      span,
      `\`${node.kind}\` cannot reach its loop from inside ${barrier.description}.`,
    );
  });
  if (node.kind === "break") target.isUsed = true;
  return { kind: node.kind, target, type: NOTHING, span };
}
