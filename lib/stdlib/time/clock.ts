/** The host's clock, read afresh or once for a run. */

import { Fault, tooDeep } from "../../runtime/limits/fault.js";
import { isHostOverflow } from "../../runtime/limits/host-overflow.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { MAX_INSTANT, type Instant } from "../../runtime/values/instant.js";
import { instantOf } from "../data/time-values.js";

export function readClock(meter: Meter): Instant {
  payForReading(meter);
  return instantOf(timeOnClock(meter));
}

export function instantOfRun(meter: Meter): Instant {
  payForReading(meter);
  return instantOf(meter.fixedTime(() => timeOnClock(meter)));
}

function payForReading(meter: Meter): void {
  meter.charge(4);
  meter.allocate(Bytes.object);
}

function timeOnClock({ settings }: Meter): number {
  let time: unknown;
  try {
    time = (settings.clock ?? Date.now)();
  } catch (error) {
    throw isHostOverflow(error) ? tooDeep() : new Fault("host-error", "The host's clock failed.", error);
  }
  if (typeof time === "number" && Math.abs(time) <= MAX_INSTANT) return Math.floor(time);
  throw new Fault("host-error", "The host's clock must give a number of milliseconds since 1970.");
}
