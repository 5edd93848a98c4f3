/** What the compiler and the tiering policy need to know about a function, found in one walk of its body. */

import { ITEM_AT } from "../ir/intrinsics.js";
import type { IrFunction, Slot, Statement } from "../ir/nodes.js";
import { NO_SITE } from "../runtime/fault.js";

export interface Outline {
  /** Statements and their arguments, nested ones too. */
  size: number;
  hasLoop: boolean;
  /** How many items of arrays it reads. */
  lookups: number;
  /** Whether it can appear in a trace once it has been entered. */
  hasSites: boolean;
  readonly assigned: Set<Slot>;
  /** What it calls by name, in tail position too. */
  readonly callees: Set<IrFunction>;
  readonly tailCallees: Set<IrFunction>;
}

const outlines = new WeakMap<IrFunction, Outline>();

export function outlineOf(fn: IrFunction): Outline {
  let outline = outlines.get(fn);
  if (outline === undefined) {
    outline = {
      size: 0,
      hasLoop: false,
      lookups: 0,
      hasSites: false,
      assigned: new Set(),
      callees: new Set(),
      tailCallees: new Set(),
    };
    const lists = [fn.body];
    for (const list of lists) for (const statement of list) note(statement, outline, lists);
    outlines.set(fn, outline);
  }
  return outline;
}

function note(statement: Statement, outline: Outline, lists: (readonly Statement[])[]): void {
  outline.size++;
  switch (statement.kind) {
    case "assign": {
      const { operation, target, site } = statement;
      if (target !== undefined) outline.assigned.add(target);
      if (operation.kind === "call") outline.callees.add(operation.callee);
      if (operation.kind === "builtin" && operation.builtin === ITEM_AT) outline.lookups++;
      if ("args" in operation) outline.size += operation.args.length;
      outline.hasSites ||= site !== NO_SITE;
      return;
    }
    case "charge":
      outline.hasSites ||= statement.site !== NO_SITE;
      return;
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
    case "setField":
    case "break":
    case "continue":
    case "return":
      return;
  }
}
