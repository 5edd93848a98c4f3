/** Time zones, from the engine's own data. Nothing here reads the machine's zone or locale. */

import type { LiteralCheck } from "../../model/library-entries.js";
import { Fault, invalidArgument, isStackOverflow } from "../../runtime/limits/fault.js";
import type { Meter } from "../../runtime/limits/meter.js";
import { readingFuel } from "../../runtime/text/text.js";
import { DAY, HOUR, MAX_INSTANT, MINUTE, parseOffset } from "../../runtime/values/instant.js";
import { literal } from "../declare.js";
import { quoteBriefly } from "../text/quote.js";
import { RunCache } from "../run-cache.js";

/** How many milliseconds a zone's clocks are ahead of UTC at a time. Charges for itself. */
export type Zone = (time: number) => number;

const ZONE_NAME = /^[a-z][\w+/-]{0,63}$/i;
/** ICU also knows Java's three-letter ids, in which BST is Dhaka, and some names that IANA has dropped or never had. */
const ICU_ONLY = /^(?:[a-z]{3}|systemv\/.*|us\/pacific-new|canada\/east-saskatchewan|etc\/unknown)$/i;
const IANA_THREE_LETTERS = /^(?:CET|EET|EST|GMT|HST|MET|MST|PRC|ROC|ROK|UCT|UTC|WET)$/i;
const ABBREVIATION = /^(?:[A-Z]{2,5}|[a-z]{2,3}t)$/;
const GMT_OFFSET = /GMT([+−-])(\d+):(\d+)(?::(\d+))?/;
const FORMATTER_COST = { fuel: 4000, bytes: 32_768 };
const OFFSET_FUEL = 120;
const SUGGESTION_FUEL = 8000;

let formatters: RunCache<{ readonly formatter?: Intl.DateTimeFormat }> | undefined;

/** `name` is an IANA name or an offset. `caller` is the function to blame if it is neither. */
export function zoneOf(meter: Meter, caller: string, name: string): Zone {
  meter.charge(4 + readingFuel(name.length));
  return name === "UTC" ? UTC : otherZone(meter, caller, name);
}

const UTC: Zone = () => 0;

function otherZone(meter: Meter, caller: string, name: string): Zone {
  const fixed = parseOffset(name);
  if (fixed !== undefined) return () => fixed;
  formatters ??= new RunCache(64 * FORMATTER_COST.bytes, () => FORMATTER_COST, prepareFormatter);
  const formatter = isIanaLike(name) && formatters.get(meter, name.toLowerCase()).formatter;
  if (!formatter) throw unknownZone(meter, caller, name);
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

export function zoneCheck(): LiteralCheck {
  return literal("zone", zoneOf, meantZone);
}

/** Two slips would often lead to another city: from Delhi to Dili, or from Osaka to Dhaka. */
function meantZone(meter: Meter, name: string): string | undefined {
  meter.charge(SUGGESTION_FUEL);
  if (name.length > 64) return undefined;
  const [, sign, hours = "", minutes = "00"] = /^(?:UTC|GMT)?([+-])(\d\d?)(?::(\d\d))?$/.exec(name) ?? [];
  if (sign !== undefined) return `${sign}${hours.padStart(2, "0")}:${minutes}`;
  const written = name.trim().toLowerCase().replaceAll(" ", "_");
  const [meant, other] = Intl.supportedValuesOf("timeZone").filter((zone) => {
    const known = zone.toLowerCase();
    return known.endsWith(`/${written.replace(/.*\//, "")}`) || isOneSlipApart(written, known);
  });
  return other === undefined ? meant : undefined;
}

/** Whether adding, dropping or changing one letter, or swapping two, makes one into the other. */
function isOneSlipApart(a: string, b: string): boolean {
  let at = 0;
  while (at < a.length && a[at] === b[at]) at++;
  const agree = (skipA: number, skipB: number): boolean => a.slice(at + skipA) === b.slice(at + skipB);
  return (
    agree(1, 1) || agree(0, 1) || agree(1, 0) || (agree(2, 2) && a[at] === b[at + 1] && a[at + 1] === b[at])
  );
}

function isIanaLike(name: string): boolean {
  return ZONE_NAME.test(name) && (!ICU_ONLY.test(name) || IANA_THREE_LETTERS.test(name));
}

function unknownZone(meter: Meter, caller: string, name: string): Fault {
  const wanted = 'a time zone such as "Europe/Oslo", "UTC" or "+05:30"';
  const fault = invalidArgument(caller, wanted, quoteBriefly(meter, name));
  if (!ABBREVIATION.test(name)) return fault;
  const advice =
    'An abbreviation can mean several zones, so name a city, as in "Europe/London" or "Asia/Kolkata".';
  return new Fault(fault.code, `${fault.message} ${advice}`);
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
