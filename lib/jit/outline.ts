/** What the compiler and the tiering policy need to know about a function, found in one walk of its body. */

import { ITEM_AT } from "../ir/intrinsics.js";
import { SLOTS_PER_WEIGHT, type IrFunction, type Slot, type Statement } from "../ir/nodes.js";
import type { Shape } from "../runtime/values/values.js";

export interface Outline {
  /** Statements and their arguments, nested ones too. */
  size: number;
  hasLoop: boolean;
  /** How many items of arrays it reads. */
  lookups: number;
  readonly assigned: Set<Slot>;
  /** Of the structs that it makes. */
  readonly shapes: Set<Shape>;
  /** What it calls by name, in tail position too. */
  readonly callees: Set<IrFunction>;
  readonly tailCallees: Set<IrFunction>;
}

const outlines = new WeakMap<IrFunction, Outline>();

export function outlineOf(fn: IrFunction): Outline {
  let outline = outlines.get(fn);
  if (outline === undefined) outlines.set(fn, (outline = findOutline(fn)));
  return outline;
}

/** For a function that may never be compiled, and should not keep its outline. */
export function findOutline(fn: IrFunction): Outline {
  const outline: Outline = {
    size: 0,
    hasLoop: false,
    lookups: 0,
    assigned: new Set(),
    shapes: new Set(),
    callees: new Set(),
    tailCallees: new Set(),
  };
  const lists = [fn.body];
  for (const list of lists) for (const statement of list) note(statement, outline, lists);
  return outline;
}

/** How many slots the passes may add to a function: those that its weight has paid for in native stack. */
export function spareSlots(fn: IrFunction): number {
  const { hasLoop, tailCallees } = outlineOf(fn);
  // A tail call leaves a small frame where it is, which is quicker than taking it off the stack.
  if (tailCallees.size > 0 && !hasLoop) return 0;
  const spare = fn.weight * SLOTS_PER_WEIGHT - fn.slotCount;
  // The frame of an `IO` block is charged as memory, so it may only double.
  return fn.isResumable ? Math.min(spare, fn.slotCount) : spare;
}

/** As `spareSlots`, and also those that inlining has left unassigned, which generated code does not declare. */
export function unusedSlots(fn: IrFunction): number {
  const used = new Set([...fn.parameters, ...outlineOf(fn).assigned]);
  return spareSlots(fn) + fn.slotCount - used.size;
}

function note(statement: Statement, outline: Outline, lists: (readonly Statement[])[]): void {
  outline.size++;
  switch (statement.kind) {
    case "assign": {
      const { operation, target } = statement;
      if (target !== undefined) outline.assigned.add(target);
      if (operation.kind === "struct") outline.shapes.add(operation.shape);
      if (operation.kind === "call") outline.callees.add(operation.callee);
      if (operation.kind === "builtin" && operation.builtin === ITEM_AT) outline.lookups++;
      if ("args" in operation) outline.size += operation.args.length;
      return;
    }
    case "if":
      lists.push(statement.whenTrue, statement.whenFalse);
      return;
    case "switch":
      for (const { values, body } of statement.cases) {
        outline.size += values.length;
        lists.push(body);
      }
      lists.push(statement.fallback);
      return;
    case "block":
    case "loop":
      outline.hasLoop ||= statement.kind === "loop";
      lists.push(statement.body);
      return;
    case "tailCall":
      outline.size += statement.args.length;
      outline.callees.add(statement.callee);
      outline.tailCallees.add(statement.callee);
      return;
    case "charge":
    case "setField":
    case "break":
    case "continue":
    case "return":
      return;
  }
}
