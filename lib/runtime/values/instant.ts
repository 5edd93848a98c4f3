/** Points in time, to the millisecond, and their ISO 8601 form. The calendar is Gregorian for every year. */

import { Tag } from "./tags.js";
import type { Tagged } from "./values.js";

export const SECOND = 1000;
export const MINUTE = 60_000;
export const HOUR = 3_600_000;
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

// The basic format is the extended one without its `-` and `:`.
const DATE = /^(\d{4}|[+-]\d{6})(-?)(\d\d)\2(\d\d)$/;
const DATE_TIME = /^(.{8,13})[T ](\d\d)(?:(:?)(\d\d)(?:\3(\d\d))?)?(?:[.,](\d+))?(Z|[+-].{2,5})$/i;
const OFFSET = /^([+-])([01]\d|2[0-3])(?::?([0-5]\d))?$/;

/** Reads a date and time with `Z` or an offset. The last part of the time may have a fraction. */
export function parseInstant(text: string): Instant | undefined {
  const [, date = "", hour = "", colon, minute, second, fraction = "", zone = ""] =
    DATE_TIME.exec(text) ?? [];
  const days = parseEpochDays(date);
  const offset = zone.length === 1 ? 0 : parseOffset(zone);
  const isMixed = colon !== undefined && (colon === ":") !== (date.at(-3) === "-");
  if (days === undefined || offset === undefined || isMixed) return undefined;
  const [hours, minutes, seconds] = [Number(hour), Number(minute ?? 0), Number(second ?? 0)];
  if (hours > 23 || minutes > 59 || seconds > 60) return undefined;
  // A leap second counts as the second before it.
  const clock = hours * HOUR + minutes * MINUTE + Math.min(seconds, 59) * SECOND;
  const lastUnit = second ? SECOND : minute ? MINUTE : HOUR;
  const time = days * DAY + clock + fractionOf(lastUnit, fraction) - offset;
  return Math.abs(time) <= MAX_INSTANT ? new Instant(time) : undefined;
}

/**
 * The milliseconds in a fraction of `unit`, given the digits after the point. Those of a second are cut off, as a
 * clock's are. Any other is rounded, since a third of an hour cannot be written exactly.
 */
export function fractionOf(unit: number, digits: string): number {
  if (unit === SECOND) return Number(digits.padEnd(3, "0").slice(0, 3));
  return Math.round(Number(`0.${digits}`) * unit);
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

/** The days from 1970 to a date such as `2024-02-29` or `20240229`. */
export function parseEpochDays(text: string): number | undefined {
  const [, year, , month = "", day = ""] = DATE.exec(text) ?? [];
  return year === undefined ? undefined : epochDaysOf(+year, +month, +day);
}

/** The days from 1970 to a date, if there is such a date. */
export function epochDaysOf(year: number, month: number, day: number): number | undefined {
  // `Date.UTC` would read the years 0 to 99 as 1900 to 1999.
  const date = new Date(0);
  const time = date.setUTCFullYear(year, month - 1, day);
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? time / DAY : undefined;
}
