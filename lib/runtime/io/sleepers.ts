/**
 * The sleeping threads of a run. They wake in the order of a clock of the run's own, which fuel and sleeping move
 * on, so the order is the same on any machine. The real clock only holds each one back until it has slept enough.
 */

import type { Meter } from "../limits/meter.js";
import type { Thread } from "./thread.js";

export interface Sleeper {
  /** Nothing once it has been cancelled. */
  thread: Thread | undefined;
  readonly due: number;
  readonly realDue: number;
  readonly serial: number;
}

/** Without this, threads that never stop handing work to each other would keep every sleeper asleep. */
const FUEL_PER_MILLISECOND = 100_000;

export class Sleepers {
  /** A binary heap, with the first to wake at the top. */
  private readonly heap: Sleeper[] = [];
  private added = 0;
  /** The time that has been skipped while nothing could run. */
  private skipped = 0;

  constructor(private readonly meter: Meter) {}

  add(thread: Thread, milliseconds: number): Sleeper {
    const { heap } = this;
    const realDue = performance.now() + milliseconds;
    const sleeper = { thread, due: this.now() + milliseconds, realDue, serial: this.added++ };
    let index = heap.length;
    for (; index > 0; index = (index - 1) >> 1) {
      const above = heap[(index - 1) >> 1] as Sleeper;
      if (precedes(above, sleeper)) break;
      heap[index] = above;
    }
    heap[index] = sleeper;
    return sleeper;
  }

  first(): Sleeper | undefined {
    while (this.heap.length > 0 && this.heap[0]?.thread === undefined) this.removeFirst();
    return this.heap[0];
  }

  /** Whether its time has come by the run's clock. */
  isDue(sleeper: Sleeper): boolean {
    return sleeper.due <= this.now();
  }

  /** Moves the run's clock on, if need be, until the sleeper has only `milliseconds` left. */
  advanceTo(sleeper: Sleeper, milliseconds: number): void {
    const gap = sleeper.due - Math.max(0, milliseconds) - this.now();
    if (gap > 0) this.skipped += gap;
  }

  private now(): number {
    // Whole milliseconds, so that a few steps between two sleeps do not decide their order.
    return this.skipped + Math.floor(this.meter.fuelUsed / FUEL_PER_MILLISECOND);
  }

  private removeFirst(): void {
    const { heap } = this;
    const last = heap.pop();
    if (last === undefined || heap.length === 0) return;
    let index = 0;
    for (;;) {
      let child = 2 * index + 1;
      const sibling = heap[child + 1];
      if (sibling !== undefined && precedes(sibling, heap[child] as Sleeper)) child++;
      const below = heap[child];
      if (below === undefined || precedes(last, below)) break;
      heap[index] = below;
      index = child;
    }
    heap[index] = last;
  }
}

function precedes(first: Sleeper, second: Sleeper): boolean {
  return first.due === second.due ? first.serial < second.serial : first.due < second.due;
}
