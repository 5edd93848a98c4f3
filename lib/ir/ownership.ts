/** Which reads must share the value that they read. docs/ownership.md has the rules. */

import { countAtMost } from "../diagnostics/source.js";
import { isJson, representation } from "../model/members.js";
import { ARRAY, SET, TABLE } from "../model/standard-types.js";
import type { Block, Expression, Local } from "../model/typed-tree.js";
import type { Type } from "../model/types.js";
import { entryOf } from "../support/memo.js";
import type { FunctionBuilder } from "./builder.js";
import { SHARE } from "./intrinsics.js";
import type { Operand } from "./nodes.js";

/** Whether a value of this type may be one that is written in place. */
export function canBeOwned(type: Type): boolean {
  const own = representation(type);
  switch (own.kind) {
    case "named": {
      const { symbol } = own;
      if (symbol.kind === "enum") return symbol.sharedFields.length > 0 || isJson(own);
      return symbol.kind === "record"
        ? symbol.fields.length > 0
        : symbol === ARRAY || symbol === TABLE || symbol === SET;
    }
    case "tuple":
      return own.items.length > 0;
    case "record":
    case "parameter":
    case "applied":
      return true;
    default:
      return false;
  }
}

/** Without the blocks that only give it another type. */
export function unwrapped(expression: Expression): Expression {
  return expression.kind === "block" && expression.statements.length === 0
    ? unwrapped(expression.result)
    : expression;
}

/** The `mut` variable that the expression reads a part of, if it does. */
export function borrowedFrom(builder: FunctionBuilder, wrapped: Expression): Local | undefined {
  const expression = unwrapped(wrapped);
  if (expression.kind === "field" || expression.kind === "index")
    return borrowedFrom(builder, expression.target);
  if (expression.kind !== "local") return undefined;
  const { local } = expression;
  if (builder.snapshots.has(local)) return undefined;
  builder.slotOf(local);
  // A closure never writes what it has captured, and whoever made it has seen to the sharing.
  if (builder.isCaptured(local)) return undefined;
  return local.mode === "mut" ? local : builder.views.get(local);
}

export function shareIfBorrowed(builder: FunctionBuilder, expression: Expression, value: Operand): void {
  if (borrowedFrom(builder, expression) && canBeOwned(unwrapped(expression).type))
    builder.run(SHARE, [value]);
}

/** Whether the source between two offsets writes to the variable. */
export function isWrittenIn(
  { lowering }: FunctionBuilder,
  local: Local,
  start: number,
  end: number,
): boolean {
  if (local.writes.length === 0) return false;
  const writes = entryOf(lowering.sortedWrites, local, () => local.writes.toSorted((a, b) => a - b));
  return countAtMost(writes, end - 1) > countAtMost(writes, start - 1);
}

/** Whether `root` stays as it is from the `let` at `position` to the end of the last statement that uses `view`. */
export function canBorrowUntil(
  builder: FunctionBuilder,
  root: Local,
  view: Local,
  { statements, result, span }: Block,
  position: number,
): boolean {
  let [low, high] = [position + 1, statements.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((statements[middle]?.span.end ?? 0) >= view.lastUse) high = middle;
    else low = middle + 1;
  }
  const last = statements[low] ?? result;
  const end = last.span.end >= view.lastUse && last.span.start < view.lastUse ? last.span.end : span.end;
  return !isWrittenIn(builder, root, statements[position]?.span.start ?? span.start, end);
}
