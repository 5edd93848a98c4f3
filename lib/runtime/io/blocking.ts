/**
 * Runs an `Io` for the command. It sleeps by blocking the thread, and loses no time on turns of the event loop, which
 * it returns to only while a promise of the host's is pending.
 */

import type { Meter } from "../limits/meter.js";
import type { Io, Outcome } from "./io.js";
import { Scheduler } from "./scheduler.js";

const NEVER_NOTIFIED = new Int32Array(new SharedArrayBuffer(4));

/** Does one stretch of a run, and may end it at any point by throwing, as Ctrl-C does. A wait is a promise. */
export type Guard = <T>(work: () => T) => T;

export async function runIoBlocking(io: Io, meter: Meter, depth: number, guard: Guard): Promise<Outcome> {
  const scheduler = new BlockingScheduler(io, meter, depth, true);
  try {
    for (;;) {
      const progress = guard(() => scheduler.advanceUntilHost());
      if (typeof progress !== "number") return progress;
      await guard(() => scheduler.pause(progress));
      meter.checkClock();
    }
  } catch (thrown) {
    throw scheduler.stop(thrown);
  }
}

class BlockingScheduler extends Scheduler {
  /** As `advance`, but asks for a pause only if the host has yet to answer. */
  advanceUntilHost(): Outcome | number {
    for (;;) {
      const progress = this.advance();
      if (typeof progress !== "number" || this.hostCalls?.size) return progress;
      Atomics.wait(NEVER_NOTIFIED, 0, 0, Math.min(progress, this.meter.timeLeft()));
      this.meter.checkClock();
    }
  }

  override owesTurn(): boolean {
    return false;
  }
}
