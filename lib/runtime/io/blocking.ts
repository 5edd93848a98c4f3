/**
 * Runs an `Io` and waits by blocking the thread, for the command. A whole run is then one call that Ctrl-C can end,
 * and it loses no time on turns of the event loop. It can wait for a `sleep`, but not for a host's promise.
 */

import type { Meter } from "../limits/meter.js";
import type { Io, Outcome } from "./io.js";
import { Scheduler } from "./scheduler.js";

const NEVER_NOTIFIED = new Int32Array(new SharedArrayBuffer(4));

export function runIoBlocking(io: Io, meter: Meter, depth: number): Outcome {
  const scheduler = new BlockingScheduler(io, meter, depth, true);
  try {
    for (;;) {
      const progress = scheduler.advance();
      if (typeof progress !== "number") return progress;
      Atomics.wait(NEVER_NOTIFIED, 0, 0, Math.min(progress, meter.timeLeft()));
      meter.checkClock();
    }
  } catch (thrown) {
    throw scheduler.stop(thrown);
  }
}

class BlockingScheduler extends Scheduler {
  override owesTurn(): boolean {
    return false;
  }
}
