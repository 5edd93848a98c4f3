/** When a function moves from the interpreter to generated code, or to threaded code where none may be generated. */

import type { IrFunction } from "../../ir/nodes.js";
import { findOutline, outlineOf } from "../../jit/outline.js";

/** No host can choose the last two: `reference` only interprets, and `threaded` threads everything at its first call. */
export type Tiering = "auto" | "always" | "off" | "reference" | "threaded";

const CALLS_UNTIL_HOT = 20;
/** A cycle or a loop that takes longer to find is left to the count of calls. */
const MAX_CALLS_SEARCHED = 128;

/** Whether to compile a function at its call of this number, counted from 1. */
export function isHot(tiering: Tiering, fn: IrFunction, call: number): boolean {
  if (tiering !== "auto" && tiering !== "off") return tiering !== "reference";
  if (call > 2) return call >= CALLS_UNTIL_HOT;
  // Nothing can replace a function while it runs, so one that may run for long is compiled before it starts.
  const { hasLoop, callees } = findOutline(fn);
  if (hasLoop || callees.size === 0) return hasLoop;
  const reached = reachedFrom(callees);
  // A library's loop is far quicker once it is specialised for its caller. A short rule that runs once is spared.
  const loops = [...reached].filter((callee) => outlineOf(callee).hasLoop).length;
  return reached.has(fn) || loops >= (call === 1 ? 2 : 1);
}

function reachedFrom(callees: ReadonlySet<IrFunction>): Set<IrFunction> {
  const reached = new Set(callees);
  let searched = 0;
  for (const caller of reached) {
    const further = outlineOf(caller).callees;
    searched += 1 + further.size;
    if (searched > MAX_CALLS_SEARCHED) break;
    for (const callee of further) reached.add(callee);
  }
  return reached;
}
