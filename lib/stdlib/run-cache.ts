/** Things that are costly to prepare. Each run pays for its first use of one, whether or not it is cached. */

import { LRUCache } from "lru-cache";
import type { Meter } from "../runtime/limits/meter.js";
import { readingFuel } from "../runtime/text/text.js";

export class RunCache<T extends object> {
  private readonly shared: LRUCache<string, T>;

  /** `maxBytes` bounds what is kept between runs, by the `bytes` that `cost` states. */
  constructor(
    maxBytes: number,
    private readonly cost: (key: string) => { readonly fuel: number; readonly bytes: number },
    private readonly prepare: (key: string) => T,
  ) {
    this.shared = new LRUCache({ maxSize: maxBytes });
  }

  get(meter: Meter, key: string): T {
    meter.charge(2 + readingFuel(key.length));
    const paid = meter.preparedBy<T>(this);
    let value = paid.get(key);
    if (value) return value;
    const { fuel, bytes } = this.cost(key);
    meter.charge(fuel);
    meter.allocate(bytes);
    value = this.shared.get(key);
    if (!value) {
      // The key may be a slice, which would keep a far longer string alive after the run.
      const copy = key.split("").join("");
      this.shared.set(copy, (value = this.prepare(copy)), { size: bytes });
    }
    paid.set(key, value);
    return value;
  }
}
