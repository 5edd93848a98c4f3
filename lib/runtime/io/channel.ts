/** Bounded channels. A thread that cannot give or take yet waits in line, and tries again when it is woken. */

import { AvaArray, ITEMS_PER_STEP } from "../collections/array.js";
import { Bytes } from "../limits/meter.js";
import { Tag } from "../values/tags.js";
import type { Tagged, Value } from "../values/values.js";
import { requireOwnRun } from "./concurrency.js";
import { Deque, type End } from "./deque.js";
import { controlIo, pureIo, UNIT_IO, type Io, type Next } from "./io.js";
import type { Thread } from "./thread.js";

/** Each method describes an effect, and does nothing until that is run. */
export class Channel implements Tagged {
  private items = new Deque<Value>();
  private paidSlots = 0;
  private readonly takers = new Line(() => this.items.length);
  private readonly givers = new Line(() => this.maxSize - this.items.length);

  constructor(
    private readonly maxSize: number,
    private readonly run: number,
  ) {}

  get tag(): number {
    return Tag.Channel;
  }

  /** Gives the items one at a time, so that they stand in order at that end. */
  give(items: readonly Value[], end: End): Io {
    const from = (given: number): Io =>
      this.operation(given < items.length ? this.givers : undefined, ({ meter }) => {
        if (given === items.length) return UNIT_IO;
        if (this.items.length === this.paidSlots) {
          meter.allocate(2 * Bytes.slot);
          this.paidSlots++;
        }
        this.items.add(items[end === "back" ? given : items.length - 1 - given], end);
        return given + 1 < items.length ? from(given + 1) : UNIT_IO;
      });
    return from(0);
  }

  get(end: End): Io {
    return this.operation(this.takers, () => pureIo(this.items.remove(end)));
  }

  peek(end: End): Io {
    return this.operation(this.takers, () => pureIo(this.items.peek(end)));
  }

  clear(): Io {
    return this.operation(undefined, () => {
      this.items = new Deque();
      return UNIT_IO;
    });
  }

  view(): Io {
    return this.operation(undefined, ({ meter }) => {
      meter.charge(Math.ceil(this.items.length / ITEMS_PER_STEP));
      meter.allocate(Bytes.object + this.items.length * Bytes.slot);
      return pureIo(new AvaArray(this.items.toArray()));
    });
  }

  /** Does `work` once there is what `line` waits for. */
  private operation(line: Line | undefined, work: (thread: Thread) => Io): Io {
    const attempt: Io = controlIo((thread) => {
      requireOwnRun("Channel", this.run, thread.meter);
      if (line?.available() === 0) return line.wait(thread, attempt);
      const next = work(thread);
      this.takers.wake();
      this.givers.wake();
      return next;
    });
    return attempt;
  }
}

interface Waiter {
  readonly thread: Thread;
  readonly attempt: Io;
  state: "waiting" | "woken" | "gone";
}

/** Threads that wait for items, or for room. Nothing is handed to a waiter, so cancelling one loses nothing. */
class Line {
  private readonly waiters = new Deque<Waiter>();
  /** How many have been woken, and have not yet tried again. */
  private woken = 0;
  private paidPlaces = 0;

  constructor(readonly available: () => number) {}

  wait(thread: Thread, attempt: Io): Next {
    if (this.waiters.length === this.paidPlaces) {
      thread.meter.allocate(2 * Bytes.object);
      this.paidPlaces++;
    }
    const waiter: Waiter = { thread, attempt, state: "waiting" };
    this.waiters.add(waiter);
    return thread.suspend(() => {
      if (waiter.state === "woken") this.woken--;
      waiter.state = "gone";
      this.wake();
    });
  }

  /** Wakes one waiter for each item, or each free place, that no woken one is about to use. */
  wake(): void {
    while (this.woken < this.available()) {
      const waiter = this.waiters.remove();
      if (waiter === undefined) return;
      if (waiter.state === "gone") continue;
      waiter.state = "woken";
      this.woken++;
      waiter.thread.resume(
        controlIo(() => {
          this.woken--;
          return waiter.attempt;
        }),
      );
    }
  }
}
