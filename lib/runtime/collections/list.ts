/** Linked lists. Each cell knows its length, so that `.length` and list patterns take constant time. */

import { Tag } from "../values/tags.js";
import type { Tagged, Value } from "../values/values.js";

export class AvaList implements Tagged {
  static readonly EMPTY: AvaList = new AvaList(undefined, undefined);

  /** The empty list is its own tail. */
  readonly tail: AvaList;
  readonly length: number;

  private constructor(
    readonly head: Value,
    tail: AvaList | undefined,
  ) {
    this.tail = tail ?? this;
    this.length = tail ? tail.length + 1 : 0;
  }

  /** `items`, followed by `rest`. */
  static of(items: readonly Value[], rest: AvaList = AvaList.EMPTY): AvaList {
    return items.reduceRight((list: AvaList, item) => list.prepend(item), rest);
  }

  get tag(): number {
    return Tag.List;
  }

  prepend(item: Value): AvaList {
    return new AvaList(item, this);
  }

  toItems(): Value[] {
    if (this.length === 0) return [];
    const items = [this.head];
    for (let cell = this.tail; cell.length > 0; cell = cell.tail) items.push(cell.head);
    return items;
  }
}
