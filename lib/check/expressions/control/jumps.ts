/** `return`, `break` and `continue`. */

import { unit } from "../../../model/build.js";
import type { Expression } from "../../../model/typed-tree.js";
import { NOTHING } from "../../../model/types.js";
import type { Expression as ExpressionNode } from "../../../syntax/tree.js";
import { typedTerm } from "../../terms.js";
import type { Context } from "../context.js";
import { reachOut } from "./places.js";

export function inferJump(
  context: Context,
  node: ExpressionNode & { readonly kind: "return" | "break" | "continue" },
): Expression {
  const { region } = context;
  const { span } = node;
  if (node.kind === "return") {
    if (!region)
      return context.error(
        "misplaced",
        span,
        "`return` can only stand in a function, a lambda or a `do` block.",
      );
    const common = { value: unit(span), type: NOTHING, span };
    const jump = region.block
      ? { kind: "exit" as const, target: region.block.noteExit(span), ...common }
      : { kind: "return" as const, ...common };
    region.results.addTerm(node.value ?? typedTerm(unit(span)), jump, "value");
    return jump;
  }

  let owner = region;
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
