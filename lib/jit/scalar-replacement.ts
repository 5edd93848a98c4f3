/**
 * Scalar replacement: keeps the parts of an `Option`, an `Either`, a small record or a `Comparison` in slots of their
 * own. One that is only ever taken apart is then unused, and the engine does not build it. It is still charged for.
 */

import { SHARE } from "../ir/intrinsics.js";
import type { IrFunction, Label, Operand, Operation, Slot, Statement } from "../ir/nodes.js";
import { outlineOf, unusedSlots } from "./outline.js";
import { Layouts, type Layout, type Parts } from "./parts.js";
import { constant, move, slot, withParts } from "./statements.js";

/** Keeps each step quick in a large function. */
const MAX_SLOTS = 32;

/** The slots whose parts are at hand, or nothing where no path leads. */
type Split = ReadonlyMap<Slot, Layout> | undefined;

type Assignment = Statement & { readonly kind: "assign" };
type Loop = Extract<Statement, { readonly kind: "block" | "loop" }>;

export function replaceScalars(fn: IrFunction): IrFunction {
  const splitter = new Splitter(fn);
  const body = splitter.rewrite(fn.body);
  return splitter.hasGained ? { ...fn, body, slotCount: splitter.slotCount } : fn;
}

class Splitter {
  hasGained = false;
  slotCount: number;
  private readonly limit: number;
  private readonly layouts: Layouts;
  /** For a slot, those that hold its parts. */
  private readonly partSlots = new Map<Slot, Slot[]>();
  private split: Split = new Map();
  private readonly atBreaks = new Map<Label, Split>();
  private readonly atContinues = new Map<Label, Split>();

  constructor(private readonly fn: IrFunction) {
    this.slotCount = fn.slotCount;
    this.limit = fn.slotCount + Math.min(unusedSlots(fn), MAX_SLOTS);
    this.layouts = new Layouts(outlineOf(fn).shapes);
  }

  rewrite(statements: readonly Statement[]): Statement[] {
    return statements.flatMap((statement) =>
      statement.kind === "assign" ? this.rewriteAssignment(statement) : [this.rewriteControl(statement)],
    );
  }

  private rewriteControl(statement: Exclude<Statement, Assignment>): Statement {
    switch (statement.kind) {
      case "charge":
      case "setField":
        return statement;
      case "break":
      case "continue": {
        const jumps = statement.kind === "break" ? this.atBreaks : this.atContinues;
        jumps.set(statement.label, shared(jumps.get(statement.label), this.split));
        break;
      }
      case "return":
      case "tailCall":
        break;
      case "loop":
        return this.rewriteLoop(statement);
      default: {
        const before = this.split;
        let after: Split;
        const result = withParts(statement, (part) => {
          this.split = before;
          const rewritten = this.rewrite(part);
          after = shared(after, this.split);
          return rewritten;
        });
        this.split = shared(after, "label" in statement ? this.atBreaks.get(statement.label) : undefined);
        return result;
      }
    }
    this.split = undefined;
    return statement;
  }

  /** Hopes that what is split before the loop still is after a turn. Each hope takes a walk, so only innermost loops have any. */
  private rewriteLoop(loop: Loop): Statement {
    let hopes = outlineOf({ ...this.fn, body: loop.body }).hasLoop ? 0 : 2;
    for (let hoped = this.split; ; hopes--) {
      if (hopes === 0 || !hoped) hoped = new Map();
      this.split = hoped;
      const body = this.rewrite(loop.body);
      const kept = shared(hoped, shared(this.split, this.atContinues.get(loop.label)));
      if (kept?.size === hoped.size) {
        this.split = this.atBreaks.get(loop.label);
        return { ...loop, body };
      }
      hoped = kept;
    }
  }

  private rewriteAssignment(statement: Assignment): Statement[] {
    const { target, operation } = statement;
    const subject = this.partsIn(subjectOf(operation));
    // What has been split is never owned.
    if (subject && operation.kind === "builtin" && operation.builtin === SHARE)
      return target === undefined ? [] : [move(target, constant(undefined))];
    if (target === undefined) return [statement];
    const parts = operation.kind === "move" ? this.partsIn(operation.value) : this.layouts.madeBy(operation);
    const holders = parts && this.holdersFor(target, parts.values.length);
    if (parts && holders) {
      this.split &&= new Map(this.split).set(target, parts.layout);
      return [...parts.values.map((value, index) => move(holders[index], value)), statement];
    }
    if (this.split?.has(target)) this.split = new Map([...this.split].filter(([own]) => own !== target));
    const reading = subject?.layout.read(operation, subject.values);
    this.hasGained ||= reading !== undefined;
    return [reading ? { ...statement, operation: reading } : statement];
  }

  private partsIn(operand: Operand | undefined): Parts | undefined {
    if (operand?.kind === "constant") return this.layouts.ofConstant(operand.value);
    const layout = operand?.kind === "slot" && this.split?.get(operand.slot);
    if (!layout) return undefined;
    return { layout, values: (this.partSlots.get(operand.slot) ?? []).slice(0, layout.width).map(slot) };
  }

  private holdersFor(own: Slot, count: number): Slot[] | undefined {
    const holders = this.partSlots.get(own) ?? [];
    if (this.slotCount + count - holders.length > this.limit) return undefined;
    while (holders.length < count) holders.push(this.slotCount++);
    this.partSlots.set(own, holders);
    return holders;
  }
}

/** What an operation might look into. */
function subjectOf(operation: Operation): Operand | undefined {
  if (operation.kind === "field") return operation.struct;
  return operation.kind === "builtin" ? operation.args[0] : undefined;
}

function shared(first: Split, second: Split): Split {
  if (!first || !second || first === second) return first ?? second;
  return new Map([...first].filter(([own, layout]) => second.get(own) === layout));
}
