/**
 * Which rounds of a loop are worth telling: the first few, the last few, and any in which something went a new way. The
 * calls of a function from one place are rounds too, and so are those that it makes of itself. Nothing here refers to a
 * round that is over, so a long run takes no more room than a short one.
 */

import type { Span } from "../../diagnostics/source.js";
import { entryOf } from "../../support/memo.js";

/** How many rounds are kept at each end. */
const KEPT = 5;

/** A loop, a function, or the place of a call. Known by identity. */
export interface Repeater {
  readonly span: Span;
}

/** All the rounds of one repeater within one round of another. */
class Series {
  count = 0;
  /** The numbers of the rounds that are kept wherever they lie. */
  readonly pinned = new Set<number>();
  /** The first round of each gap that has been claimed. */
  readonly gaps = new Set<number>();

  constructor(
    readonly repeater: Repeater,
    readonly place: Repeater,
    readonly parent: Round,
  ) {}

  keeps(number: number): boolean {
    return number <= KEPT || number > this.count - KEPT || this.pinned.has(number);
  }
}

export class Round {
  /** By the place, and then by what repeats there. */
  private inner: Map<Repeater, Map<Repeater, Series>> | undefined = undefined;

  /** The run as a whole is a round of no series. */
  constructor(
    readonly series?: Series,
    readonly number = 1,
  ) {}

  /** Starts a round inside this one; or beside the one around it, if that is of the same function. */
  next(repeater: Repeater, place: Repeater): Round {
    let series = this.series;
    if (repeater !== place) while (series && series.repeater !== repeater) series = series.parent.series;
    if (repeater === place || !series) {
      const here = entryOf(
        (this.inner ??= new Map<Repeater, Map<Repeater, Series>>()),
        place,
        () => new Map<Repeater, Series>(),
      );
      series = entryOf(here, repeater, () => new Series(repeater, place, this));
    }
    return new Round(series, ++series.count);
  }

  /** This round and those around it, outermost first. */
  get path(): Round[] {
    const path: Round[] = this.series ? [this] : [];
    for (let series = this.series; series?.parent.series; series = series.parent.series)
      path.push(series.parent);
    return path.reverse();
  }

  /** The outermost round, of this one and those around it, that is left out. Once it is, it stays so. */
  get omitted(): Round | undefined {
    const { series, number } = this;
    return series && (series.parent.omitted ?? (series.keeps(number) ? undefined : this));
  }

  pin(): void {
    if (!this.omitted) for (const { series, number } of this.path) series?.pinned.add(number);
  }

  /** Whether this is the first to ask of all the rounds in its gap. */
  claimsGap(): boolean {
    const { series } = this;
    if (!series) return false;
    const { first } = this.gap;
    return series.gaps.size < series.gaps.add(first).size;
  }

  /** The stretch of rounds that are left out along with this one. */
  get gap(): { readonly first: number; readonly last: number } {
    let [first, last] = [KEPT + 1, (this.series?.count ?? 0) - KEPT];
    for (const pinned of this.series?.pinned ?? []) {
      if (pinned < this.number) first = Math.max(first, pinned + 1);
      else last = Math.min(last, pinned - 1);
    }
    return { first, last };
  }
}
