/** A `Ref`: the one value with identity. */

import { Fault } from "../limits/fault.js";
import type { Meter } from "../limits/meter.js";
import { Tag } from "./tags.js";
import { share, type Tagged, type Value } from "./values.js";

export class AvaRef implements Tagged {
  /** `run` is the only run that may write it: no state outlives a run. */
  constructor(
    public value: Value,
    private readonly run: number,
  ) {}

  get tag(): number {
    return Tag.Ref;
  }

  set(meter: Meter, value: Value): void {
    if (meter.id !== this.run) {
      throw new Fault("frozen-ref", "This Ref was made by another run, so it can be read but not changed.");
    }
    this.value = share(value);
  }
}
