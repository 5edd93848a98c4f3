/** Works out how much of each of an entry's parameters its code, or the host after it, can ever look at. */

import type { IrFunction } from "../ir/nodes.js";
import { followParameters, type Part } from "../ir/parameter-flow.js";
import type { FunctionSymbol } from "../model/symbols.js";
import type { FieldKey } from "../runtime/values/values.js";
import { fieldStep } from "./boundary/mismatch.js";
import { needsOf, walkCrossing } from "./calls/crossing.js";
import type { Form } from "./forms/form.js";
import { EVERYTHING, type Demand } from "./forms/reading.js";
import { formOfBuiltin } from "./host-symbols.js";

/** Only the value's own kind is checked. */
export const UNREAD: Demand = {
  field: () => undefined,
  part: () => UNREAD,
  steps: new Map(),
  readers: new WeakMap(),
};

/** For a value that has escaped, where no field is read loosely. */
const FIELDLESS: Demand = { field: () => undefined, part: () => FIELDLESS, readers: new WeakMap() };

export interface Signature {
  /** Of the parameters. */
  readonly names: readonly string[];
  /** All that the host gives. */
  readonly incoming: readonly Form[];
  readonly result: Form;
  readonly isEffectful: boolean;
}

/** One for each parameter, or undefined for one that is never used. */
export function demandsOf(
  entry: IrFunction,
  { names, incoming, result, isEffectful }: Signature,
  lower: (symbol: FunctionSymbol) => IrFunction,
): (Demand | undefined)[] {
  // A field's default may be a closure that reads the host's records.
  const defaults = needsOf({ inward: incoming, outward: [result] })?.defaults ?? [];
  const { parameters, looseKeys, builtins } = followParameters(entry, [...defaults].map(lower));
  const functions = [...builtins].map(formOfBuiltin).filter((form) => form !== undefined);
  if (!addExposedKeys([...incoming, ...functions], result, looseKeys))
    return parameters.map(() => EVERYTHING);

  const loose = looseKeys.size === 0 ? FIELDLESS : looseDemand(looseKeys);
  const isStable = !isEffectful && functions.length === 0 && !passesFunctions(incoming, result);
  return parameters.map((part, index) =>
    part.isUsed ? demandOf(part, false, loose, isStable ? names[index] : undefined) : undefined,
  );
}

/** Through one, the host would have a turn during the run, or the script one after it. */
function passesFunctions(incoming: readonly Form[], result: Form): boolean {
  let isFound = false;
  walkCrossing({ inward: incoming, outward: [result] }, ({ against }) => {
    isFound ||= against !== undefined;
    return undefined;
  });
  return isFound;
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

function demandOf(part: Part | undefined, isLoose: boolean, loose: Demand, stablePath?: string): Demand {
  const escapes = isLoose || part?.escapes === true;
  if (part && (part.fields ?? part.steps ?? (escapes && stablePath !== undefined)))
    return new PartDemand(part, escapes, loose, stablePath);
  return escapes ? loose : UNREAD;
}

class PartDemand implements Demand {
  readonly readers: Demand["readers"] = new Map();
  readonly steps: Demand["steps"];
  private readonly fields: Part["fields"];

  constructor(
    part: Part,
    private readonly escapes: boolean,
    private readonly loose: Demand,
    readonly stablePath: string | undefined,
  ) {
    this.fields = part.fields;
    const steps = [...(part.steps ?? [])];
    const indexes = steps.map(([key]) => key).filter((key) => typeof key === "number");
    // An index from the start and one from the end may be the same item.
    const mayMeet = indexes.some((index) => index > 0) && indexes.some((index) => index < 0);
    const isOpened = part.fields?.has("$items") === true || part.fields?.has("$fields") === true;
    this.steps =
      escapes || isOpened || mayMeet
        ? undefined
        : new Map(steps.map(([key, inner]) => [key, demandOf(inner, false, loose, this.pathTo(key))]));
  }

  field(key: FieldKey): Demand | undefined {
    const { escapes, loose } = this;
    const isReadLoosely = escapes && loose.field(key) !== undefined;
    const part = this.fields?.get(key);
    return isReadLoosely || part
      ? demandOf(part, isReadLoosely, loose, this.pathTo(key.slice(1)))
      : undefined;
  }

  part(key?: FieldKey): Demand {
    const stablePath = key === "$value" ? this.stablePath : undefined;
    return demandOf(key && this.fields?.get(key), this.escapes, this.loose, stablePath);
  }

  /** The host counts its indexes from 0. One from the end is left as it is. */
  private pathTo(key: string | number): string | undefined {
    if (this.stablePath === undefined) return undefined;
    return this.stablePath + (typeof key === "string" ? fieldStep(key) : `[${key > 0 ? key - 1 : key}]`);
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
