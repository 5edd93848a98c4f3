/** The cell of a `lazy` argument. */

import type { Meter } from "../limits/meter.js";
import { Tag } from "./tags.js";
import type { AvaFunction, Tagged, Value } from "./values.js";

export class Lazy implements Tagged {
  private isKnown = false;
  private value: Value = undefined;

  /** `run` is the only run that remembers the value: no state outlives it. */
  constructor(
    readonly compute: AvaFunction,
    private readonly run: number,
  ) {}

  get tag(): number {
    return Tag.Internal;
  }

  force(meter: Meter, depth: number): Value {
    if (meter.id !== this.run) return this.compute(meter, depth);
    if (!this.isKnown) {
      this.value = this.compute(meter, depth);
      this.isKnown = true;
    }
    return this.value;
  }
}
