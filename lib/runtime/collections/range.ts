/** Ranges of `Int32`. They include both ends, and are empty if the end comes first. */

import { Tag } from "../values/tags.js";
import type { Tagged } from "../values/values.js";

export class AvaRange implements Tagged {
  /** May be more than an `Int32` holds. */
  readonly count: number;

  /** `step` is never zero. */
  constructor(
    readonly start: number,
    readonly end: number,
    readonly step: number,
  ) {
    this.count = Math.max(0, Math.floor((end - start) / step) + 1);
  }

  get tag(): number {
    return Tag.Range;
  }
}
