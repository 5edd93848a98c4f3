/**
 * Cuts a long `do` over any monad into stages. Each step is a closure inside the one before, so a long block would
 * nest as deeply as it is long. By the monad laws, it may instead be a row of short blocks, each of which yields the
 * variables that the later ones need.
 */

import { define, field, newLocal, read, tuple } from "../../../model/build.js";
import type { Block, Expression, Local } from "../../../model/typed-tree.js";
import { resolve, UNIT } from "../../../model/types.js";
import type { Budget } from "../../inference/budget.js";

const STEPS_PER_STAGE = 64;

export interface Stage {
  /** What the stage before yields. */
  readonly handed: Local;
  readonly block: Block;
}

/** A short block is one stage. */
export function stagesOf(whole: Block, isStep: (statement: Expression) => boolean, budget: Budget): Stage[] {
  const stages: Stage[] = [];
  let handed = newLocal("handed", UNIT);
  let statements: Expression[] = [];
  let steps = 0;
  for (const statement of whole.statements) {
    if (isStep(statement) && steps++ === STEPS_PER_STAGE) {
      const span = { ...statement.span, end: statement.span.start };
      const live = statements.flatMap(declaredBy).filter((local) => mayBeUsedAfter(local, span.start));
      budget.expand(2 * live.length);
      const result = tuple(
        live.map((local) => read(local, span)),
        span,
      );
      stages.push({ handed, block: { ...whole, statements, result, type: result.type } });

      handed = newLocal("handed", result.type);
      const all = read(handed, span);
      statements = live.map((local, index) =>
        define(local, live.length === 1 ? all : field(all, `_${index + 1}`, local.type, span)),
      );
      steps = 1;
    }
    statements.push(statement);
  }
  return [...stages, { handed, block: { ...whole, statements } }];
}

function declaredBy(statement: Expression): Local[] {
  if (statement.kind === "let") return [statement.local];
  return statement.kind === "letFunction" && statement.symbol.closure ? [statement.symbol.closure] : [];
}

/** The call of a nested function does not count as a read of it. */
function mayBeUsedAfter({ lastUse, type }: Local, offset: number): boolean {
  return lastUse > offset || resolve(type).kind === "function";
}
