/**
 * `let body := bodies[i]`, where `bodies` is written while `body` is in use. To share the record would make the next
 * write copy it. So the fields that are used are read at the `let`, and the record is shared only if it is used whole.
 */

import { NO_SITE } from "../runtime/limits/fault.js";
import type { FieldKey } from "../runtime/values/values.js";
import { SHARE } from "./intrinsics.js";
import type { Operation, SlotOperand, Statement } from "./nodes.js";

export class Snapshot {
  /** They stand at the `let`, and grow as the uses after it are lowered. */
  readonly statements: Statement[] = [];
  private readonly fields = new Map<FieldKey, SlotOperand>();
  private isShared = false;

  constructor(
    private readonly record: SlotOperand,
    private readonly freshSlot: () => SlotOperand,
  ) {}

  field(key: FieldKey, canBeOwned: boolean): SlotOperand {
    let slot = this.fields.get(key);
    if (slot) return slot;
    this.fields.set(key, (slot = this.freshSlot()));
    this.add(slot, { kind: "field", struct: this.record, key });
    if (canBeOwned) this.share(slot);
    return slot;
  }

  useWhole(): void {
    if (!this.isShared) this.share(this.record);
    this.isShared = true;
  }

  private share(value: SlotOperand): void {
    this.add(undefined, { kind: "builtin", builtin: SHARE, args: [value] });
  }

  private add(target: SlotOperand | undefined, operation: Operation): void {
    this.statements.push({ kind: "assign", target: target?.slot, operation, site: NO_SITE });
  }
}
