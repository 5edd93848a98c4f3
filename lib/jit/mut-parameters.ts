/** An inlined function hands back its `mut` parameters in its own slots, and not through the meter. */

import { GET_WRITTEN, SET_WRITTEN } from "../ir/intrinsics.js";
import type { Operand, Statement } from "../ir/nodes.js";
import type { Value } from "../runtime/values/values.js";
import { move } from "./statements.js";

/** Where one call leaves each, by its index. It stays empty unless the function that sets them is inlined. */
export type Written = Map<Value, Operand>;

/** Whether the statements from `start` on begin by taking one back. A method's wrapper leaves that to its caller. */
export function takesWritten(statements: readonly Statement[], start: number): boolean {
  const next = statements[statements[start]?.kind === "charge" ? start + 1 : start];
  return (
    next?.kind === "assign" && next.operation.kind === "builtin" && next.operation.builtin === GET_WRITTEN
  );
}

/** What stands for a statement that leaves one for the caller, in `own`, or takes one from the `latest` call. */
export function passWritten(
  { operation, target }: Statement & { readonly kind: "assign" },
  own: Written | undefined,
  latest: Written | undefined,
): Statement[] | undefined {
  if (operation.kind !== "builtin") return undefined;
  const [index, value] = operation.args;
  if (index?.kind !== "constant") return undefined;
  if (operation.builtin === SET_WRITTEN && own && value) {
    own.set(index.value, value);
    return [];
  }
  const held = operation.builtin === GET_WRITTEN ? latest?.get(index.value) : undefined;
  return held && [move(target, held)];
}
