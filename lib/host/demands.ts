/** Works out how much of each of an entry's parameters its code, or the host after it, can ever look at. */

import type { IrFunction } from "../ir/nodes.js";
import { followParameters, type Part } from "../ir/parameter-flow.js";
import type { FunctionSymbol } from "../model/symbols.js";
import type { FieldKey } from "../runtime/values/values.js";
import { needsOf, walkCrossing } from "./calls/crossing.js";
import type { Form } from "./forms/form.js";
import { EVERYTHING, type Demand } from "./forms/reading.js";
import { formOfBuiltin } from "./host-symbols.js";

/** Only the value's own kind is checked. */
export const UNREAD: Demand = { field: () => undefined, part: () => UNREAD, readers: new WeakMap() };

/** One for each parameter, or undefined for one that is never used. `incoming` is all that the host gives. */
export function demandsOf(
  entry: IrFunction,
  incoming: readonly Form[],
  result: Form,
  lower: (symbol: FunctionSymbol) => IrFunction,
): (Demand | undefined)[] {
  // A field's default may be a closure that reads the host's records.
  const defaults = needsOf({ inward: incoming, outward: [result] })?.defaults ?? [];
  const { parameters, looseKeys, builtins } = followParameters(entry, [...defaults].map(lower));
  const functions = [...builtins].map(formOfBuiltin).filter((form) => form !== undefined);
  if (!addExposedKeys([...incoming, ...functions], result, looseKeys))
    return parameters.map(() => EVERYTHING);

  const loose = looseKeys.size === 0 ? UNREAD : looseDemand(looseKeys);
  return parameters.map((part) => (part.isUsed ? demandOf(part, false, loose) : undefined));
}

/** For a value that has escaped: any field of one of these names may be read, at any depth. */
function looseDemand(keys: ReadonlySet<FieldKey>): Demand {
  const loose: Demand = {
    field: (key) => (keys.has(key) ? loose : undefined),
    part: () => loose,
    readers: new Map(),
  };
  return loose;
}

function demandOf(part: Part | undefined, isLoose: boolean, loose: Demand): Demand {
  const escapes = isLoose || part?.escapes === true;
  if (!part?.fields) return escapes ? loose : UNREAD;
  return new PartDemand(part.fields, escapes, loose);
}

class PartDemand implements Demand {
  readonly readers: Demand["readers"] = new Map();

  constructor(
    private readonly fields: ReadonlyMap<FieldKey, Part>,
    private readonly escapes: boolean,
    private readonly loose: Demand,
  ) {}

  field(key: FieldKey): Demand | undefined {
    const { fields, escapes, loose } = this;
    const isReadLoosely = escapes && loose.field(key) !== undefined;
    return isReadLoosely || fields.has(key) ? demandOf(fields.get(key), isReadLoosely, loose) : undefined;
  }

  part(key?: FieldKey): Demand {
    return demandOf(key && this.fields.get(key), this.escapes, this.loose);
  }
}

/**
 * Adds the fields that are read outside the entry's code: by conversion on the way out, and by the equality that a
 * table or set from the host brings with it. Returns false if there are too many to tell.
 */
function addExposedKeys(incoming: readonly Form[], result: Form, keys: Set<FieldKey>): boolean {
  return walkCrossing({ inward: incoming, outward: [result] }, ({ fields = [], key }, isInward) => {
    if (!isInward) for (const field of fields) keys.add(field.key);
    return key;
  });
}
