/** Walks all the forms that can cross the boundary. The parameters of a function cross the opposite way from it. */

import type { FunctionSymbol } from "../../check/symbols.js";
import { partsOfForm, solid, type Form } from "./form.js";

/** A script's generic types can unfold without end. */
const MAX_FORMS = 20_000;

export interface Crossing {
  readonly inward: readonly Form[];
  readonly outward: readonly Form[];
}

/** `visit` may return one more form, which goes outward. Returns false if there are too many to finish. */
export function walkCrossing(
  crossing: Crossing,
  visit: (form: Form, isInward: boolean) => Form | undefined,
): boolean {
  const inward = new Set<Form>();
  const outward = new Set<Form>();
  const pending: { form: Form; isInward: boolean }[] = [];
  const add = (form: Form, isInward: boolean): void => {
    const seen = isInward ? inward : outward;
    if (seen.size < seen.add(form).size) pending.push({ form, isInward });
  };
  for (const form of crossing.inward) add(form, true);
  for (const form of crossing.outward) add(form, false);
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (inward.size + outward.size > MAX_FORMS) return false;
    const { form, isInward } = next;
    const more = visit(form, isInward);
    if (more) add(more, false);
    if (form.kind === "function") {
      for (const parameter of form.parameters) add(parameter, !isInward);
      add(form.result, isInward);
    } else {
      for (const part of form.kind === "enum" ? form.cases.values() : partsOfForm(form)) add(part, isInward);
    }
  }
  return true;
}

export function keyOf(form: Form): Form | undefined {
  return form.kind === "table" ? form.key : form.kind === "set" ? form.item : undefined;
}

/** What converting incoming values needs of the script. */
export interface Needs {
  /** The keys of tables and sets, which need `Eq` and `HashCode` unless they are strings. */
  readonly keys: Form[];
  readonly defaults: Set<FunctionSymbol>;
}

/** Undefined if there are too many forms to tell. */
export function needsOf(crossing: Crossing): Needs | undefined {
  const needs: Needs = { keys: [], defaults: new Set() };
  const isComplete = walkCrossing(crossing, (form, isInward) => {
    if (!isInward) return undefined;
    const key = keyOf(form);
    if (key && solid(key).kind !== "string") needs.keys.push(key);
    if (form.kind === "record")
      for (const { byDefault } of form.fields) if (byDefault) needs.defaults.add(byDefault);
    return undefined;
  });
  return isComplete ? needs : undefined;
}
