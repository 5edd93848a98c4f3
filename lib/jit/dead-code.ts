/**
 * Dead-code elimination: drops the values that inlining and scalar replacement leave unused, and the moves between them. Engines keep an object
 * whose paths meet those of another, even if nothing reads it.
 */

import type { IrFunction, Label, Operand, Operation, Slot, Statement } from "../ir/nodes.js";
import { operandsOf, withParts } from "./statements.js";

/** A bit for each slot whose value may yet be read. */
type Live = bigint;

/** Each step takes time in the number of slots. */
const MAX_SLOTS = 256;

const HARMLESS: ReadonlySet<Operation["kind"]> = new Set(["move", "struct", "field", "closure"]);

export function eliminateDeadCode(fn: IrFunction): IrFunction {
  return fn.slotCount > MAX_SLOTS ? fn : { ...fn, body: new Sweeper().sweep(fn.body) };
}

/** Walks statements from last to first. */
class Sweeper {
  private live: Live = 0n;
  /** Set on a first walk of a loop, which only finds what is live at its start. */
  private isScouting = false;
  private readonly atBreak = new Map<Label, Live>();
  private readonly atContinue = new Map<Label, Live>();

  sweep(statements: readonly Statement[]): Statement[] {
    const kept: Statement[] = [];
    for (let index = statements.length - 1; index >= 0; index--) {
      let statement = statements[index] as Statement;
      if (!this.isScouting) {
        if (this.isUnused(statement)) continue;
        for (let merged; (merged = this.coalesced(statements[index - 1], statement)); index--)
          statement = merged;
      }
      kept.push(this.step(statement));
    }
    return kept.reverse();
  }

  private isUnused(statement: Statement): boolean {
    if (statement.kind !== "assign" || !isHarmless(statement.operation)) return false;
    return statement.target === undefined || !this.isLive(statement.target);
  }

  /** Makes `a = f(); b = a` into `b = f()`, if nothing else reads `a`. */
  private coalesced(first: Statement | undefined, second: Statement): Statement | undefined {
    if (first?.kind !== "assign" || second.kind !== "assign" || second.operation.kind !== "move")
      return undefined;
    const { value } = second.operation;
    const isOnlyPassedOn = value.kind === "slot" && value.slot === first.target && !this.isLive(value.slot);
    return isOnlyPassedOn ? { ...first, target: second.target } : undefined;
  }

  private isLive(slot: Slot): boolean {
    return (this.live & bitOf(slot)) !== 0n;
  }

  private step(statement: Statement): Statement {
    switch (statement.kind) {
      case "assign":
        if (statement.target !== undefined) this.live &= ~bitOf(statement.target);
        this.live |= readBy(operandsOf(statement.operation));
        return statement;
      case "setField":
        this.live |= readBy([statement.struct, statement.value]);
        return statement;
      case "charge":
        return statement;
      case "if":
        return this.branch(statement, this.live, [statement.condition]);
      case "switch":
        return this.branch(statement, this.live, [statement.subject]);
      case "block":
        this.atBreak.set(statement.label, this.live);
        return this.branch(statement, this.live, []);
      case "loop":
        return this.loop(statement);
      case "break":
      case "continue":
        this.live = (statement.kind === "break" ? this.atBreak : this.atContinue).get(statement.label) ?? 0n;
        return statement;
      case "return":
      case "tailCall":
        this.live = readBy(statement.kind === "return" ? [statement.value] : statement.args);
        return statement;
    }
  }

  private branch(statement: Statement, after: Live, operands: readonly Operand[]): Statement {
    let before = readBy(operands);
    const result = withParts(statement, (part) => {
      this.live = after;
      const kept = this.sweep(part);
      before |= this.live;
      return kept;
    });
    this.live = before;
    return result;
  }

  private loop(statement: Statement & { readonly label: Label }): Statement {
    const { isScouting } = this;
    this.atBreak.set(statement.label, this.live);
    this.atContinue.delete(statement.label);
    this.isScouting = true;
    this.branch(statement, 0n, []);
    this.isScouting = isScouting;
    if (isScouting) return statement;
    this.atContinue.set(statement.label, this.live);
    return this.branch(statement, this.live, []);
  }
}

function isHarmless(operation: Operation): boolean {
  return operation.kind === "builtin"
    ? operation.builtin.comparesNatively === true
    : HARMLESS.has(operation.kind);
}

function readBy(operands: readonly Operand[]): Live {
  let live = 0n;
  for (const operand of operands) {
    if (operand.kind === "slot") live |= bitOf(operand.slot);
    else if (operand.kind === "parent") live |= readBy([operand.dictionary]);
    else if (operand.kind === "instance") live |= readBy(operand.context);
  }
  return live;
}

function bitOf(slot: number): Live {
  return 1n << BigInt(slot);
}
