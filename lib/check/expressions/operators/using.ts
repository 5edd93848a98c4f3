/** `using`: chooses a named instance for all the calls in its left operand. */

import { mistake } from "../../../model/build.js";
import { describeConstraint } from "../../../model/describe.js";
import type { Definition, InstanceSymbol } from "../../../model/symbols.js";
import type { Expression } from "../../../model/typed-tree.js";
import type { Preference } from "../../classes/solver.js";
import { pathOf, resolvePath } from "../../scope/paths.js";
import type { Chain } from "../../terms.js";
import type { Context } from "../context.js";
import type { Expected } from "../typing/expected.js";
import { infer } from "../visit.js";

/** Checks the left operand with the named instances up to `index` put first. */
export function inferUsing(
  context: Context,
  chain: Chain,
  index: number,
  expected: Expected | undefined,
): Expression {
  const operand = chain.rest[index]?.operand;
  if (!operand) return infer(context, chain.first, expected);
  context.checker.budget.descend(index);
  const path = operand.kind === "name" || operand.kind === "member" ? pathOf(operand) : undefined;
  if (!path)
    context.error(
      "syntax",
      operand.span,
      "`using` needs the name of an instance.",
      "Name one with `instance Compare[Int32] as descending`.",
    );
  const instance = path && resolvePath(context.scope, path, isInstance, "named instance");
  const inner = (): Expression => inferUsing(context, chain, index - 1, expected);
  if (!instance) return mistake(chain.span);
  const preference: Preference = { instance, isUsed: false };
  context.afterwards.push(() => {
    if (preference.isUsed) return;
    const message = `Nothing here chooses an instance ${describeConstraint(instance)}, so \`using ${instance.name ?? ""}\` changes nothing.`;
    context.checker.diagnostics.warning("unused-value", operand.span, message);
  });
  return context.preferring(preference, inner);
}

function isInstance(definition: Definition): definition is InstanceSymbol {
  return definition.kind === "instance";
}
