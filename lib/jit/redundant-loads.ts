/**
 * Redundant-load elimination for arrays, which engines do not do. In `xs[i].x += 1; xs[i].y += 1`, the item is looked up
 * once, and each container's ownership is tested once. The charges stay as they are.
 */

import { IS_OVERWRITABLE, IS_OWNED, ITEM_AT, MAKE_OVERWRITABLE, SET_ITEM } from "../ir/intrinsics.js";
import type { IrFunction, Label, Operand, Operation, Slot, Statement } from "../ir/nodes.js";
import { Facts, type Fact } from "./facts.js";
import { outlineOf } from "./outline.js";
import { move, slot, withParts } from "./statements.js";

/** How many slots hold items for reuse. They are few, since the function's weight does not count them. */
const ITEM_SLOTS = 6;

const TRUE: Operand = { kind: "constant", value: true };

type Assignment = Statement & { readonly kind: "assign" };

export function eliminateRedundantLoads(fn: IrFunction): IrFunction {
  if (outlineOf(fn).lookups < 2) return fn;
  return { ...fn, body: new Reuser(fn.slotCount).rewrite(fn.body), slotCount: fn.slotCount + ITEM_SLOTS };
}

class Reuser {
  private facts = new Facts();
  private readonly atBreaks = new Map<Label, Facts>();
  private readonly itemSlots = new Map<string, Slot>();

  constructor(private readonly firstItemSlot: Slot) {}

  rewrite(statements: readonly Statement[]): Statement[] {
    const result: Statement[] = [];
    for (const statement of statements) {
      switch (statement.kind) {
        case "assign":
          result.push(...this.rewriteAssignment(statement));
          break;
        case "setField":
          this.facts.add(this.facts.about("owned", statement.struct));
          result.push(statement);
          break;
        case "if":
          result.push(this.rewriteIf(statement, result.at(-1)));
          break;
        case "block": {
          const body = this.rewrite(statement.body);
          this.facts.keepShared(this.atBreaks.get(statement.label) ?? this.facts);
          result.push({ ...statement, body });
          break;
        }
        case "break":
          this.noteBreak(statement.label);
          result.push(statement);
          break;
        default:
          result.push(withParts(statement, (part) => this.rewriteAlone(part)));
      }
    }
    return result;
  }

  private noteBreak(label: Label): void {
    const others = this.atBreaks.get(label);
    if (others) others.keepShared(this.facts);
    else this.atBreaks.set(label, this.facts.copy());
  }

  /** For a loop or a case: nothing is known before them, or after. */
  private rewriteAlone(statements: readonly Statement[]): Statement[] {
    this.facts = new Facts();
    const result = this.rewrite(statements);
    this.facts = new Facts();
    return result;
  }

  private rewriteIf(
    statement: Statement & { readonly kind: "if" },
    previous: Statement | undefined,
  ): Statement {
    const test =
      previous?.kind === "assign" && isSlot(statement.condition, previous.target) ? previous : undefined;
    if (test?.operation.kind === "move" && test.operation.value === TRUE) {
      return { ...statement, whenTrue: this.rewrite(statement.whenTrue), whenFalse: [] };
    }
    const before = this.facts;
    this.facts = before.copy();
    this.facts.add(test && this.factTestedBy(test));
    const whenTrue = this.rewrite(statement.whenTrue);
    const afterTrue = this.facts;
    this.facts = before;
    const whenFalse = this.rewrite(statement.whenFalse);
    this.facts.keepShared(afterTrue);
    return { ...statement, whenTrue, whenFalse };
  }

  private rewriteAssignment(statement: Assignment): Statement[] {
    const { facts } = this;
    const { operation, target } = statement;
    const builtin = operation.kind === "builtin" ? operation.builtin : undefined;
    const [array, index, value] = operation.kind === "builtin" ? operation.args : [];
    if (facts.has(this.factTestedBy(statement))) return [this.move(target, TRUE)];
    if (operation.kind === "move") return [this.move(target, operation.value)];

    if (builtin === ITEM_AT && target !== undefined) {
      const item = facts.about("item", array, index);
      if (item && facts.has(item)) return [this.move(target, slot(this.itemSlotFor(item)))];
      facts.assign(target);
      return item?.slots.includes(target) ? [statement] : [statement, ...this.remember(item, slot(target))];
    }
    if (builtin === SET_ITEM && target === undefined && value) {
      facts.forget("item");
      facts.add(facts.about("overwritable", array));
      return [statement, ...this.remember(facts.about("item", array, index), value)];
    }
    if (builtin === MAKE_OVERWRITABLE && target !== undefined && isSlot(array, target)) {
      // The copy has the same items, though they are now shared.
      facts.forget("owned");
      facts.forget("overwritable");
      facts.separate(target);
      facts.add(facts.about("overwritable", array));
      return [statement];
    }
    if (mayWrite(operation)) facts.forget();
    if (target !== undefined) facts.assign(target);
    return [statement];
  }

  /** What is so if the statement's result is true. */
  private factTestedBy({ operation, target }: Assignment): Fact | undefined {
    if (operation.kind !== "builtin") return undefined;
    const { builtin, args } = operation;
    const kind = builtin === IS_OWNED ? "owned" : builtin === IS_OVERWRITABLE ? "overwritable" : undefined;
    return kind && !isSlot(args[0], target) ? this.facts.about(kind, args[0]) : undefined;
  }

  /** Keeps `value`, which is the item, in the item's own slot. */
  private remember(item: Fact | undefined, value: Operand): Statement[] {
    if (item === undefined) return [];
    const holder = this.itemSlotFor(item);
    if (item.slots.includes(holder)) return [];
    this.facts.assign(holder);
    if (value.kind === "slot") this.facts.noteCopy(value.slot, holder);
    this.facts.add({ ...item, slots: [...item.slots, holder] });
    return [move(holder, value)];
  }

  private itemSlotFor({ key }: Fact): Slot {
    const holder = this.itemSlots.get(key) ?? this.firstItemSlot + (this.itemSlots.size % ITEM_SLOTS);
    this.itemSlots.set(key, holder);
    return holder;
  }

  private move(target: Slot | undefined, value: Operand): Statement {
    if (target !== undefined) {
      this.facts.assign(target);
      if (value.kind === "slot") this.facts.noteCopy(target, value.slot);
    }
    return move(target, value);
  }
}

/** Whether it might change an array, or anything's `owned` flag. */
function mayWrite(operation: Operation): boolean {
  if (operation.kind === "builtin") return !operation.builtin.onlyReads;
  return !["struct", "field", "closure", "io"].includes(operation.kind);
}

function isSlot(operand: Operand | undefined, index: Slot | undefined): boolean {
  return operand?.kind === "slot" && operand.slot === index;
}
