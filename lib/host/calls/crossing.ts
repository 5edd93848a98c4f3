/** Walks all the forms that can cross the boundary. The parameters of a function cross the opposite way from it. */

import type { FunctionSymbol } from "../../model/symbols.js";
import { entryOf } from "../../support/memo.js";
import { partsOfForm, solid, trafficOf, type Form } from "../forms/form.js";
import type { Traffic } from "../forms/kind.js";

/** A script's generic types can unfold without end. */
const MAX_FORMS = 20_000;

export interface Crossing {
  readonly inward: readonly Form[];
  readonly outward: readonly Form[];
}

/** May return one more form, which goes outward. */
type Visitor = (traffic: Traffic, isInward: boolean) => Form | undefined;

/** Skips plain data on its way in, and scalars on their way out. Returns false if there are too many forms to finish. */
export function walkCrossing({ inward, outward }: Crossing, visit: Visitor): boolean {
  const crossing = {
    inward: inward.filter((form) => !isPlainData(form)),
    outward: outward.filter((form) => partsOfForm(form).length > 0),
  };
  return crossing.inward.length + crossing.outward.length === 0 || walk(crossing, visit);
}

const plainData = new WeakMap<Form, boolean>();

/** Whether it has no function, key or default inside. A host uses one large descriptor for many scripts. */
function isPlainData(root: Form): boolean {
  return entryOf(plainData, root, () => {
    let isPlain = true;
    const isComplete = walk({ inward: [root], outward: [] }, ({ against, key, fields = [] }) => {
      isPlain &&= !against && !key && fields.every(({ byDefault }) => !byDefault);
      return undefined;
    });
    return isComplete && isPlain;
  });
}

function walk(crossing: Crossing, visit: Visitor): boolean {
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
    const traffic = trafficOf(form);
    const more = visit(traffic, isInward);
    if (more) add(more, false);
    if (traffic.against) for (const part of traffic.against) add(part, !isInward);
    for (const part of traffic.along) add(part, isInward);
  }
  return true;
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
  const isComplete = walkCrossing(crossing, ({ key, fields = [] }, isInward) => {
    if (!isInward) return undefined;
    if (key && solid(key).kind !== "string") needs.keys.push(key);
    for (const { byDefault } of fields) if (byDefault) needs.defaults.add(byDefault);
    return undefined;
  });
  return isComplete ? needs : undefined;
}
