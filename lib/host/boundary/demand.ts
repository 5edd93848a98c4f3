/** How much of an incoming value a script can read. Conversion touches nothing else. */

import type { FieldKey } from "../../runtime/values.js";
import type { FieldForm, RecordForm } from "./form.js";

export interface Demand {
  /** Undefined if no code reads this field of a record. */
  field(key: FieldKey): Demand | undefined;
  /** For what built-ins can take out: an item of a collection, or the part at `key` of a tuple or an `Option`. */
  part(key?: FieldKey): Demand;
}

export const EVERYTHING: Demand = { field: () => EVERYTHING, part: () => EVERYTHING };

export interface DemandedField extends FieldForm {
  readonly demand: Demand;
}

export function demandedFields(form: RecordForm, demand: Demand): DemandedField[] {
  return form.fields.flatMap((field) => {
    const inner = form.isStandard === true ? demand.part(field.key) : demand.field(field.key);
    return inner ? [{ ...field, demand: inner }] : [];
  });
}
