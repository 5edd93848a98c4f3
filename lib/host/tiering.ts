/** When a function moves from the interpreter to generated code. */

import type { IrFunction } from "../ir/nodes.js";
import { findOutline, outlineOf } from "../jit/outline.js";

export type Tiering = "auto" | "always" | "off";

const CALLS_UNTIL_HOT = 20;
/** A cycle that takes longer to find is left to the count of calls. */
const MAX_CALLS_SEARCHED = 64;

/** Whether to compile a function at its call of this number, counted from 1. */
export function isHot(tiering: Tiering, fn: IrFunction, call: number): boolean {
  if (tiering !== "auto") return tiering === "always";
  if (call > 1) return call >= CALLS_UNTIL_HOT;
  // Nothing can replace a function while it runs, so one that may run for long is compiled before it starts.
  const { hasLoop, callees } = findOutline(fn);
  return hasLoop || (callees.size > 0 && isRecursive(fn));
}

function isRecursive(fn: IrFunction): boolean {
  const reached = new Set([fn]);
  let searched = 0;
  for (const caller of reached) {
    const { callees } = outlineOf(caller);
    if (callees.has(fn)) return true;
    searched += callees.size;
    if (searched > MAX_CALLS_SEARCHED) return false;
    for (const callee of callees) reached.add(callee);
  }
  return false;
}
