/** What sequences charge for their storage, and the checks that come before a charge. */

import {
  arrayTooLong,
  ITEMS_PER_STEP,
  MAX_ARRAY_LENGTH,
  type AvaArray,
} from "../../runtime/collections/array.js";
import { invalidArgument } from "../../runtime/limits/fault.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";

export const LIST_CELL_BYTES = Bytes.object + Bytes.slot;

/** Pays for a new array and for copying `count` items into it. */
export function payForArray(meter: Meter, count: number): void {
  meter.allocate(Bytes.object);
  payForItems(meter, count);
}

/** Memory comes first, since it is the limit that explains why a huge array is refused. */
export function payForItems(meter: Meter, count: number): void {
  meter.allocate(count * Bytes.slot);
  if (count > MAX_ARRAY_LENGTH) throw arrayTooLong();
  meter.charge(Math.ceil(count / ITEMS_PER_STEP));
}

export function checkHasItems(functionName: string, xs: AvaArray, what = "an array"): void {
  if (xs.length === 0) throw invalidArgument(functionName, `${what} with an item in it`, "an empty one, {}");
}

export function checkStep(step: number): number {
  if (step === 0) throw invalidArgument("by", "a step other than 0", step);
  return step;
}
