/** Points in time, to the millisecond, and their ISO 8601 form. The calendar is Gregorian for every year. */

import { Tag } from "./tags.js";
import type { Tagged } from "./values.js";

export const DAY = 86_400_000;

/** How far from 1970 an instant may lie, in milliseconds: the range of a JavaScript `Date`. */
export const MAX_INSTANT = 100_000_000 * DAY;

export class Instant implements Tagged {
  /** A whole number, no further from zero than `MAX_INSTANT`. */
  constructor(readonly epochMilliseconds: number) {}

  get tag(): number {
    return Tag.FirstOfTime;
  }
}

const DATE = /^(\d{4}|[+-]\d{6})-(\d\d)-(\d\d)$/;
const DATE_TIME = /^(.{10,13})[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d{1,9}))?)?(Z|[+-].{2,5})$/i;
const OFFSET = /^([+-])([01]\d|2[0-3])(?::?([0-5]\d))?$/;

/** Reads a date and time with `Z` or an offset. Digits below the millisecond are dropped. */
export function parseInstant(text: string): Instant | undefined {
  const [, date = "", hour = "", minute = "", second = "0", fraction = "", zone = ""] =
    DATE_TIME.exec(text) ?? [];
  const days = parseEpochDays(date);
  const offset = zone.length === 1 ? 0 : parseOffset(zone);
  if (days === undefined || offset === undefined || +hour > 23 || +minute > 59 || +second > 60)
    return undefined;
  // A leap second counts as the second before it.
  const seconds = (+hour * 60 + +minute) * 60 + Math.min(+second, 59);
  const time = days * DAY + seconds * 1000 + +fraction.padEnd(3, "0").slice(0, 3) - offset;
  return Math.abs(time) <= MAX_INSTANT ? new Instant(time) : undefined;
}

/** In UTC, with milliseconds only if there are any. */
export function formatInstant(instant: Instant): string {
  return new Date(instant.epochMilliseconds).toISOString().replace(".000", "");
}

/** The milliseconds that an offset such as `+05:30` is ahead of UTC. */
export function parseOffset(text: string): number | undefined {
  const [, sign, hours = "", minutes = "0"] = OFFSET.exec(text) ?? [];
  return sign === undefined ? undefined : (sign === "-" ? -60_000 : 60_000) * (+hours * 60 + +minutes);
}

/** The days from 1970 to a date such as `2024-02-29`. */
export function parseEpochDays(text: string): number | undefined {
  const [, year, month = "", day = ""] = DATE.exec(text) ?? [];
  return year === undefined ? undefined : epochDaysOf(+year, +month, +day);
}

/** The days from 1970 to a date, if there is such a date. */
export function epochDaysOf(year: number, month: number, day: number): number | undefined {
  // `Date.UTC` would read the years 0 to 99 as 1900 to 1999.
  const date = new Date(0);
  const time = date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? time / DAY : undefined;
}
