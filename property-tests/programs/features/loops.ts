/** Loops that always end, and the ways to leave them early. */

import { code } from "../code.js";
import { hasRoom, statement, type AnyRule } from "../rules.js";
import type { Scope } from "../scope.js";
import { BOOLEAN, UNIT } from "../types.js";
import { iteration } from "./collections.js";
import { INT32 } from "./numbers.js";

const isInLoop = (scope: Scope): boolean => scope.context.isInLoop === true;

export const LOOPS: readonly AnyRule[] = [
  statement("for", 8, hasRoom, (outer) => {
    const scope = outer.with({ isInLoop: false });
    return code`
      for ${iteration(scope)}
          ${scope.steps({ isInLoop: true })}
      end for`;
  }),
  statement("while", 3, hasRoom, (scope) => {
    // Other rules take the counter for a constant, so nothing else writes it.
    const turns = scope.bind(INT32);
    const inner = scope.with({ isInLoop: false });
    return code`
      mut ${turns} := 0
      while ${turns} < ${scope.between(1, 4)}${scope.oneIn(3) ? ` && ${inner.operand(BOOLEAN)}` : ""}
          ${turns} += 1
          ${inner.steps({ isInLoop: true })}
      end while`;
  }),
  statement("break", 10, isInLoop, (scope) => when(scope, "break")),
  statement("continue", 10, isInLoop, (scope) => when(scope, "continue")),
  statement(
    "return",
    7,
    ({ context }) => context.returns !== undefined,
    (scope) => when(scope, `return ${scope.expression(scope.context.returns ?? UNIT)}`),
  ),
];

function when(scope: Scope, jump: string): string {
  return `if ${scope.expression(BOOLEAN)} then ${jump} end if`;
}
