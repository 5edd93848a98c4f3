/** Time zones, from the engine's own data. Nothing here reads the machine's zone or locale. */

import { invalidArgument, isStackOverflow } from "../../runtime/fault.js";
import { DAY, MAX_INSTANT, parseOffset } from "../../runtime/instant.js";
import type { Meter } from "../../runtime/meter.js";
import { readingFuel } from "../../runtime/text.js";
import { quoteBriefly } from "../text/quote.js";
import { RunCache } from "./run-cache.js";
import { HOUR, MINUTE } from "./time-values.js";

/** How many milliseconds a zone's clocks are ahead of UTC at a time. Charges for itself. */
export type Zone = (time: number) => number;

const ZONE_NAME = /^[a-z][\w+/-]{0,63}$/i;
const GMT_OFFSET = /GMT([+−-])(\d+):(\d+)(?::(\d+))?/;
const FORMATTER_COST = { fuel: 4000, bytes: 32_768 };
const OFFSET_FUEL = 120;

let formatters: RunCache<{ readonly formatter?: Intl.DateTimeFormat }> | undefined;

/** `name` is an IANA name or an offset. `caller` is the function to blame if it is neither. */
export function zoneOf(meter: Meter, caller: string, name: string): Zone {
  meter.charge(4 + readingFuel(name.length));
  const fixed = name === "UTC" ? 0 : parseOffset(name);
  if (fixed !== undefined) return () => fixed;
  formatters ??= new RunCache(64 * FORMATTER_COST.bytes, () => FORMATTER_COST, prepareFormatter);
  const formatter = ZONE_NAME.test(name) && formatters.get(meter, name.toLowerCase()).formatter;
  if (!formatter)
    throw invalidArgument(
      caller,
      'a time zone such as "Europe/Oslo", "UTC" or "+05:30"',
      quoteBriefly(meter, name),
    );
  return (time) => {
    meter.charge(OFFSET_FUEL);
    const text = formatter.format(Math.max(-MAX_INSTANT, Math.min(time, MAX_INSTANT)));
    const [, sign = "+", hours = "", minutes = "", seconds = ""] = GMT_OFFSET.exec(text) ?? [];
    return (sign === "+" ? 1 : -1) * (+hours * HOUR + +minutes * MINUTE + +seconds * 1000) + 0;
  };
}

/** When a zone's clocks show `local`: the first time if they do twice, and as if they had not jumped if never. */
export function timeOfLocal(zone: Zone, local: number): number {
  const before = zone(local - DAY);
  if (zone(local - before) === before) return local - before;
  const after = zone(local + DAY);
  return local - (zone(local - after) === after ? after : before);
}

function prepareFormatter(timeZone: string): { formatter?: Intl.DateTimeFormat } {
  try {
    return {
      formatter: new Intl.DateTimeFormat("en-US", { timeZone, timeZoneName: "longOffset", hour: "numeric" }),
    };
  } catch (error) {
    if (error instanceof RangeError && !isStackOverflow(error)) return {};
    throw error;
  }
}
