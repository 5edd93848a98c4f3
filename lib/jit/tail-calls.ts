/**
 * Tail calls in generated code. A short chain of them is made of plain calls. A function that starts a long or
 * endless one "bounces": its body returns `null`, which is no Ava value, and leaves the call for `finishCalls`.
 */

import type { IrFunction } from "../ir/nodes.js";
import type { Meter } from "../runtime/limits/meter.js";
import type { Value } from "../runtime/values/values.js";
import { outlineOf, spareSlots } from "./outline.js";

/** The native stack, in slots, that plain tail calls may leave under one level of depth. */
const MAX_LEFT_BEHIND = 48;
const FRAME_OVERHEAD = 12;
const MAX_CHAIN = MAX_LEFT_BEHIND / FRAME_OVERHEAD;

/** If a function bounces, so does each one that makes a tail call to it, unless that is resumable. */
export function bounces(fn: IrFunction): boolean {
  return !fn.isResumable && leftBehind(fn, MAX_CHAIN) > MAX_LEFT_BEHIND;
}

/** Whether the tail call is left for `finishCalls`. */
export function isDeferred(caller: IrFunction, callee: IrFunction): boolean {
  return bounces(caller) && frameSize(caller) + leftBehind(callee, MAX_CHAIN) > MAX_LEFT_BEHIND;
}

const measured = new WeakMap<IrFunction, number[]>();

/** The frames that plain tail calls from `fn` could leave: infinite if more than `calls` may follow each other. */
function leftBehind(fn: IrFunction, calls: number): number {
  const { tailCallees } = outlineOf(fn);
  if (tailCallees.size === 0) return 0;
  if (calls === 0) return Infinity;
  const byCalls = measured.get(fn) ?? [];
  measured.set(fn, byCalls);
  let size = byCalls[calls];
  if (size === undefined) {
    let deepest = 0;
    for (const callee of tailCallees) deepest = Math.max(deepest, leftBehind(callee, calls - 1));
    size = byCalls[calls] = frameSize(fn) + deepest;
  }
  return size;
}

function frameSize(fn: IrFunction): number {
  return FRAME_OVERHEAD + fn.slotCount + spareSlots(fn);
}

export type BouncingBody = (meter: Meter, depth: number, ...args: Value[]) => Value | null;

// Nothing runs between `defer` and `finishCalls`, so one pending call serves every run.
let pendingBody: BouncingBody | undefined;
let pendingArgs: readonly Value[] = [];
const NO_ARGS = pendingArgs;

export function defer(body: BouncingBody, args: readonly Value[]): null {
  pendingBody = body;
  pendingArgs = args;
  return null;
}

/** Makes the deferred call, and each one that it defers in turn. */
export function finishCalls(meter: Meter, depth: number): Value {
  for (;;) {
    const body = pendingBody as BouncingBody;
    const args = pendingArgs;
    pendingBody = undefined;
    pendingArgs = NO_ARGS;
    const result = body(meter, depth, ...args);
    if (result !== null) return result;
  }
}
