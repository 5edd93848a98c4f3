/** Works out how much of each of an entry's parameters its code, or the host after it, can ever look at. */

import type { IrFunction } from "../../ir/nodes.js";
import type { FieldKey } from "../../runtime/values.js";
import { EVERYTHING, type Demand } from "../boundary/demand.js";
import { partsOfForm, type Form } from "../boundary/form.js";
import { formOfBuiltin } from "../host-symbols.js";
import { followParameters, type Part } from "./flow.js";

/** Only the value's own kind is checked. */
export const UNREAD: Demand = { field: () => undefined, part: () => UNREAD, readers: new WeakMap() };

/** A script's generic types can unfold without end. */
const MAX_FORMS = 20_000;

/** One for each parameter, or undefined for one that is never used. `incoming` is all that the host gives. */
export function demandsOf(
  entry: IrFunction,
  incoming: readonly Form[],
  result: Form,
): (Demand | undefined)[] {
  const { parameters, looseKeys, builtins } = followParameters(entry);
  const functions = [...builtins].flatMap((builtin) => formOfBuiltin(builtin) ?? []);
  if (!addExposedKeys([...incoming, ...functions], result, looseKeys))
    return parameters.map(() => EVERYTHING);

  const loose: Demand = {
    field: (key) => (looseKeys.has(key) ? loose : undefined),
    part: () => loose,
    readers: new Map(),
  };
  const demandOf = (part: Part | undefined, isLoose: boolean): Demand => {
    const escapes = isLoose || part?.escapes === true;
    if (!part || part.fields.size === 0) return escapes ? loose : UNREAD;
    const { fields } = part;
    return {
      field: (key) => {
        const isReadLoosely = escapes && looseKeys.has(key);
        return isReadLoosely || fields.has(key) ? demandOf(fields.get(key), isReadLoosely) : undefined;
      },
      part: (key) => demandOf(key && fields.get(key), escapes),
      readers: new Map(),
    };
  };
  return parameters.map((part) => (part.isUsed ? demandOf(part, false) : undefined));
}

/**
 * Adds the fields that are read outside the entry's code: by conversion on the way out, and by the equality that a
 * table or set from the host brings with it. Returns false if there are too many to tell.
 */
function addExposedKeys(incoming: readonly Form[], result: Form, keys: Set<FieldKey>): boolean {
  const inward = new Set(incoming);
  const outward = new Set([result]);
  const visit = (form: Form, same: Set<Form>, opposite: Set<Form>): void => {
    if (form.kind === "function") {
      for (const parameter of form.parameters) add(parameter, opposite);
      add(form.result, same);
      return;
    }
    if (form.kind === "table") add(form.key, outward);
    if (form.kind === "set") add(form.item, outward);
    if (form.kind === "record" && same === outward) for (const { key } of form.fields) keys.add(key);
    for (const part of form.kind === "enum" ? form.cases.values() : partsOfForm(form)) add(part, same);
  };
  const pending = [...[...inward].map((form) => ({ form, side: inward })), { form: result, side: outward }];
  const add = (form: Form, side: Set<Form>): void => {
    if (!side.has(form)) pending.push({ form, side: side.add(form) });
  };
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (inward.size + outward.size > MAX_FORMS) return false;
    visit(next.form, next.side, next.side === inward ? outward : inward);
  }
  return true;
}
