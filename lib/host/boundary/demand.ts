/** How much of an incoming value a script can read. Conversion touches nothing else. */

import type { FieldKey } from "../../runtime/values/values.js";
import type { FieldForm, Form, RecordForm } from "./form.js";
import type { Reader } from "./inbound.js";

export interface Demand {
  /** Undefined if no code reads this field of a record. */
  field(key: FieldKey): Demand | undefined;
  /** For what built-ins can take out: an item of a collection, or the part at `key` of a tuple or an `Option`. */
  part(key?: FieldKey): Demand;
  /** Those built so far. Only a demand that outlives its script needs to hold them weakly. */
  readonly readers: Map<Form, Reader> | WeakMap<Form, Reader>;
}

export const EVERYTHING: Demand = { field: () => EVERYTHING, part: () => EVERYTHING, readers: new WeakMap() };

export interface DemandedField extends FieldForm {
  readonly demand: Demand;
}

export function demandedFields(form: RecordForm, demand: Demand): DemandedField[] {
  const fields: DemandedField[] = [];
  for (const { label, key, form: part, fallback, byDefault } of form.fields) {
    const inner = form.isStandard === true ? demand.part(key) : demand.field(key);
    if (inner) fields.push({ label, key, form: part, fallback, byDefault, demand: inner });
  }
  return fields;
}
