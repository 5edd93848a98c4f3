/**
 * Loop-invariant code motion for arrays, which engines give up on in a loop that can fail. Before an innermost loop,
 * the buffer, the length and the ownership of each array that the loop keeps are read into slots, and so is a row such
 * as `a[i]`. It relies on lowering, which assigns a slot wherever its array may be changed.
 */

import { IS_OVERWRITABLE, ITEM_AT, ITEM_AT_OFFSET, MAKE_OVERWRITABLE, SET_ITEM } from "../ir/intrinsics.js";
import type { IrFunction, Operand, Slot, Statement } from "../ir/nodes.js";
import { NO_SITE } from "../runtime/limits/fault.js";
import { builtin, type Builtin } from "../runtime/values/builtin.js";
import { unusedSlots } from "./outline.js";
import { everyStatement, move, operandsOf, slot, withParts } from "./statements.js";

/** More would not stay in registers. */
const MAX_SLOTS = 12;

/** It runs ahead of the loop, where a slot may hold any member of a union. Only its template is ever used. */
function early(result: string): Builtin {
  return builtin({ fuel: 0, inline: { result }, run: () => undefined });
}

const BUFFER = early("$0?.items");
const SIZE = early("$0?.length | 0");
const READY = early("$0?.owned === true && $0.aliased === false");
const ROW = early('typeof $1 === "number" && $1 > 0 && $1 <= $0?.length ? $0.items?.[$1 - 1] : null');

// These take the arguments of what they replace, for its `run`, and then what was read early.
const KNOWN_ROW: Builtin = { ...ITEM_AT, inline: { when: "$2 !== null", result: "$2" } };
const KNOWN_ITEM: Builtin = { ...ITEM_AT, inline: { when: "$1 > 0 && $1 <= $3", result: "$2[$1 - 1]" } };
const KNOWN_OFFSET: Builtin = { ...ITEM_AT_OFFSET, inline: { result: "$2[$1]" } };
const KNOWN_STORE: Builtin = {
  ...SET_ITEM,
  inline: { when: "$1 > 0 && $1 <= $4", result: "$3[$1 - 1] = $2" },
};

/** None of them shares its first argument, or changes its length. */
const ACCESSES: readonly Builtin[] = [ITEM_AT, ITEM_AT_OFFSET, SET_ITEM, IS_OVERWRITABLE, MAKE_OVERWRITABLE];

type Assignment = Statement & { readonly kind: "assign" };

export function hoistInvariants(fn: IrFunction): IrFunction {
  const limit = fn.slotCount + Math.min(unusedSlots(fn), MAX_SLOTS);
  const rewrite = (statements: readonly Statement[]): Statement[] =>
    statements.flatMap((statement) =>
      statement.kind === "loop" && !everyStatement(statement.body).some(({ kind }) => kind === "loop")
        ? new Hoister(statement.body, fn.slotCount, limit).before(statement)
        : [withParts(statement, rewrite)],
    );
  return fn.isResumable ? fn : { ...fn, body: rewrite(fn.body), slotCount: Math.max(limit, fn.slotCount) };
}

class Hoister {
  /** The slots that the loop gives another value, and those that it only makes overwritable. */
  private readonly replaced = new Set<Slot>();
  private readonly written = new Set<Slot>();
  /** Those whose value the loop may pass on, and so share. */
  private readonly exposed = new Set<Slot>();
  private readonly reads = new Map<string, Assignment & { readonly target: Slot }>();

  constructor(
    private readonly body: readonly Statement[],
    private readonly firstSlot: Slot,
    private readonly limit: Slot,
  ) {
    for (const statement of everyStatement(body)) {
      if (statement.kind === "setField") this.expose([statement.value]);
      if (statement.kind !== "assign") continue;
      const { operation, target } = statement;
      const isAccess = operation.kind === "builtin" && ACCESSES.includes(operation.builtin);
      this.expose(operandsOf(operation).slice(isAccess ? 1 : 0));
      if (target !== undefined) (isCopyInPlace(statement) ? this.written : this.replaced).add(target);
    }
  }

  /** The early reads, and then the loop that uses them. It reads an array again once it has copied it. */
  before(loop: Statement): Statement[] {
    const body = this.rewrite(this.body, new Map());
    const reads = [...this.reads.values()];
    const reread = (statements: readonly Statement[]): Statement[] =>
      statements.flatMap((statement) =>
        statement.kind === "assign" && isCopyInPlace(statement)
          ? [
              statement,
              ...reads.filter(({ operation }) => slotIn(operandsOf(operation)[0]) === statement.target),
            ]
          : [withParts(statement, reread)],
      );
    return [...reads, withParts(loop, () => reread(body))];
  }

  private expose(operands: readonly Operand[]): void {
    for (const operand of operands) if (operand.kind === "slot") this.exposed.add(operand.slot);
  }

  /** `rows` has the slots that now hold a row which was read early. */
  private rewrite(statements: readonly Statement[], rows: Map<Slot, Operand>): Statement[] {
    return statements.map((statement) => {
      if (statement.kind === "assign") return this.rewriteAssignment(statement, rows);
      const result = withParts(statement, (part) => this.rewrite(part, new Map(rows)));
      if (result !== statement) rows.clear();
      return result;
    });
  }

  private rewriteAssignment(statement: Assignment, rows: Map<Slot, Operand>): Statement {
    const { operation, target } = statement;
    const [first, index] = operandsOf(operation);
    const own = slotIn(first);
    const row = own === undefined ? undefined : rows.get(own);
    if (target !== undefined) rows.delete(target);
    if (operation.kind !== "builtin" || own === undefined) return statement;
    const array = row ?? (this.replaced.has(own) ? undefined : slot(own));
    if (!array) return statement;
    const using = (known: Builtin, ...parts: (Operand | undefined)[]): Statement =>
      parts.every((part) => part !== undefined)
        ? { ...statement, operation: { ...operation, builtin: known, args: [...operation.args, ...parts] } }
        : statement;

    switch (operation.builtin) {
      case ITEM_AT: {
        if (row || this.written.has(own) || !this.isFixed(index))
          return using(KNOWN_ITEM, this.read(BUFFER, array), this.read(SIZE, array));
        const item = this.read(ROW, array, index);
        if (item && target !== undefined) rows.set(target, item);
        return using(KNOWN_ROW, item);
      }
      case ITEM_AT_OFFSET:
        return row ? statement : using(KNOWN_OFFSET, this.read(BUFFER, array));
      case SET_ITEM:
        return row ? statement : using(KNOWN_STORE, this.read(BUFFER, array), this.read(SIZE, array));
      case IS_OVERWRITABLE: {
        const isReady = !row && !this.exposed.has(own) && this.read(READY, array);
        return isReady ? move(target, isReady) : statement;
      }
      default:
        return statement;
    }
  }

  private isFixed(index: Operand | undefined): index is Operand {
    return index?.kind === "slot" && !this.replaced.has(index.slot);
  }

  /** The slot in which the result of `reader` stands throughout the loop, if there is room for it. */
  private read(reader: Builtin, ...args: Operand[]): Operand | undefined {
    const key = `${reader.inline?.result} ${args.map(slotIn).join()}`;
    const target = this.reads.get(key)?.target ?? this.firstSlot + this.reads.size;
    if (target >= this.limit) return undefined;
    this.reads.set(key, {
      kind: "assign",
      target,
      operation: { kind: "builtin", builtin: reader, args },
      site: NO_SITE,
    });
    return slot(target);
  }
}

function isCopyInPlace(statement: Assignment): statement is Assignment & { readonly target: Slot } {
  const { operation, target } = statement;
  return (
    operation.kind === "builtin" &&
    operation.builtin === MAKE_OVERWRITABLE &&
    target !== undefined &&
    slotIn(operation.args[0]) === target
  );
}

function slotIn(operand: Operand | undefined): Slot | undefined {
  return operand?.kind === "slot" ? operand.slot : undefined;
}
