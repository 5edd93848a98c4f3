/**
 * Scalar replacement: keeps the tag and the content of an `Option` or an `Either` in slots of their own.
 * One that is only ever taken apart is then unused, and the engine does not build it. It is still charged for.
 */

import type { IrFunction, Label, Operand, Operation, Slot, Statement } from "../ir/nodes.js";
import { SAME, TAG_IS, TAG_OF } from "../runtime/intrinsics.js";
import { Tag } from "../runtime/values/tags.js";
import type { Struct } from "../runtime/values/values.js";
import { spareSlots } from "./outline.js";
import { constant, move, slot, withParts } from "./statements.js";

const TAGS: ReadonlySet<number> = new Set([Tag.Some, Tag.None, Tag.Left, Tag.Right]);

/** Keeps each step quick in a large function. */
const MAX_SLOTS = 32;

/** The slots whose parts are at hand, or nothing where no path leads. */
type Split = ReadonlySet<Slot> | undefined;

type Parts = readonly [tag: Operand, content: Operand];
type Assignment = Statement & { readonly kind: "assign" };

export function replaceScalars(fn: IrFunction): IrFunction {
  const splitter = new Splitter(fn);
  const body = splitter.rewrite(fn.body);
  return splitter.hasGained ? { ...fn, body, slotCount: fn.slotCount + 2 * splitter.tagSlots.size } : fn;
}

class Splitter {
  hasGained = false;
  /** For a slot, the one that holds its tag. The next one holds its content. */
  readonly tagSlots = new Map<Slot, Slot>();
  private split: Split = new Set();
  private readonly atBreaks = new Map<Label, Split>();

  constructor(private readonly fn: IrFunction) {}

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
        this.atBreaks.set(statement.label, shared(this.atBreaks.get(statement.label), this.split));
        break;
      case "continue":
      case "return":
      case "tailCall":
        break;
      default: {
        const before = statement.kind === "loop" ? new Set<Slot>() : this.split;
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

  private rewriteAssignment(statement: Assignment): Statement[] {
    const { target, operation } = statement;
    if (target === undefined) return [statement];
    const reading = this.readingOfParts(operation);
    this.hasGained ||= reading !== undefined;
    const parts = this.partsMadeBy(operation);
    const tagSlot = parts && this.tagSlotFor(target);
    if (parts && tagSlot !== undefined) {
      this.split &&= new Set(this.split).add(target);
      return [move(tagSlot, parts[0]), move(tagSlot + 1, parts[1]), statement];
    }
    if (this.split?.has(target)) this.split = new Set([...this.split].filter((own) => own !== target));
    return [reading ? { ...statement, operation: reading } : statement];
  }

  /** What does the work of an operation that looks into a value, if its parts are at hand. */
  private readingOfParts(operation: Operation): Operation | undefined {
    if (operation.kind === "field") {
      const parts = operation.key === "$value" && this.partsIn(operation.struct);
      return parts ? { kind: "move", value: parts[1] } : undefined;
    }
    if (operation.kind !== "builtin" || ![TAG_IS, TAG_OF].includes(operation.builtin)) return undefined;
    const [subject, wanted] = operation.args;
    const [tag] = (subject && this.partsIn(subject)) ?? [];
    return (
      tag && (wanted ? { kind: "builtin", builtin: SAME, args: [tag, wanted] } : { kind: "move", value: tag })
    );
  }

  private partsMadeBy(operation: Operation): Parts | undefined {
    if (operation.kind === "move") return this.partsIn(operation.value);
    if (operation.kind !== "struct" || !TAGS.has(operation.shape.tag) || operation.isOwned) return undefined;
    return [constant(operation.shape.tag), operation.args[0] ?? constant(0)];
  }

  private partsIn(operand: Operand): Parts | undefined {
    if (operand.kind === "constant") {
      const { value } = operand;
      if (typeof value !== "object" || !TAGS.has(value.tag)) return undefined;
      // A number in place of no content lets the engine keep numbers unboxed where paths meet.
      return [constant(value.tag), constant(value.tag === Tag.None ? 0 : (value as Struct).$value)];
    }
    const tagSlot =
      operand.kind === "slot" && this.split?.has(operand.slot) ? this.tagSlots.get(operand.slot) : undefined;
    return tagSlot === undefined ? undefined : [slot(tagSlot), slot(tagSlot + 1)];
  }

  private tagSlotFor(own: Slot): Slot | undefined {
    const { fn, tagSlots } = this;
    const used = 2 * tagSlots.size;
    if (!tagSlots.has(own) && used + 2 <= Math.min(spareSlots(fn), MAX_SLOTS))
      tagSlots.set(own, fn.slotCount + used);
    return tagSlots.get(own);
  }
}

function shared(first: Split, second: Split): Split {
  if (!first || !second || first === second) return first ?? second;
  return new Set([...first].filter((own) => second.has(own)));
}
