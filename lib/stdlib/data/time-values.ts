/** Dates and durations, and how each of the three time types is a number and a text. */

import { Fault } from "../../runtime/fault.js";
import {
  DAY,
  formatInstant,
  Instant,
  MAX_INSTANT,
  parseEpochDays,
  parseInstant,
} from "../../runtime/instant.js";
import { Tag } from "../../runtime/tags.js";
import type { Tagged } from "../../runtime/values.js";

export const TimeTag = {
  Date: Tag.FirstOfTime + 1,
  Duration: Tag.FirstOfTime + 2,
  LocalTime: Tag.FirstOfTime + 3,
} as const;

export class CalendarDate implements Tagged {
  constructor(readonly epochDays: number) {}

  get tag(): number {
    return TimeTag.Date;
  }

  /** Its midnight in UTC, from which to read the `getUTC…` fields. */
  get native(): Date {
    return new Date(this.epochDays * DAY);
  }
}

export class Duration implements Tagged {
  /** A safe integer. */
  constructor(readonly milliseconds: number) {}

  get tag(): number {
    return TimeTag.Duration;
  }
}

export interface TimeType<T> {
  readonly name: string;
  readonly sample: string;
  /** What its text looks like, for messages. */
  readonly expected: string;
  /** Orders the values and tells them apart. */
  readonly magnitude: (value: T) => number;
  readonly format: (value: T) => string;
  readonly parse: (text: string) => T | undefined;
}

/** The cost of `format` or `parse`, which is given no text longer than `MAX_TEXT_LENGTH`. */
export const TEXT_FUEL = 40;
export const MAX_TEXT_LENGTH = 100;

export const INSTANT: TimeType<Instant> = {
  name: "Instant",
  sample: "2024-03-31T01:30:00Z",
  expected: "a date, time and offset such as 2024-03-31T01:30:00Z",
  magnitude: (instant) => instant.epochMilliseconds,
  format: formatInstant,
  parse: parseInstant,
};

export const DATE: TimeType<CalendarDate> = {
  name: "Date",
  sample: "2024-01-31",
  expected: "a date such as 2024-01-31",
  magnitude: (date) => date.epochDays,
  format: (date) => date.native.toISOString().replace(/T.*/, ""),
  parse(text) {
    const days = parseEpochDays(text);
    return days === undefined ? undefined : new CalendarDate(days);
  },
};

export const DURATION: TimeType<Duration> = {
  name: "Duration",
  sample: "PT1H30M",
  expected: "a duration such as P2DT1H30M, with no years or months",
  magnitude: (duration) => duration.milliseconds,
  format: formatDuration,
  parse: parseDuration,
};

export const HOUR = 3_600_000;
export const MINUTE = 60_000;

export function instantOf(milliseconds: number): Instant {
  return new Instant(inRange(milliseconds, MAX_INSTANT, "an Instant"));
}

export function dateOf(days: number): CalendarDate {
  return new CalendarDate(inRange(days, MAX_INSTANT / DAY, "a Date"));
}

/** Rounds to the nearest millisecond. */
export function durationOf(milliseconds: number): Duration {
  return new Duration(inRange(Math.round(milliseconds), Number.MAX_SAFE_INTEGER, "a Duration"));
}

function inRange(amount: number, limit: number, type: string): number {
  if (Math.abs(amount) <= limit) return amount + 0;
  throw new Fault(
    "overflow",
    `The result does not fit in ${type}, which reaches about 270,000 years each way.`,
  );
}

function formatDuration({ milliseconds }: Duration): string {
  const size = Math.abs(milliseconds);
  const part = (amount: number, unit: string): string => (amount > 0 ? `${amount}${unit}` : "");
  const rest = size % DAY;
  const time =
    part(Math.floor(rest / HOUR), "H") +
    part(Math.floor((rest % HOUR) / MINUTE), "M") +
    part((rest % MINUTE) / 1000, "S");
  if (size === 0) return "PT0S";
  return `${milliseconds < 0 ? "-" : ""}P${part((size - rest) / DAY, "D")}${time && "T" + time}`;
}

const DURATION_TEXT =
  /^([+-]?)P(?=.)(?:(\d+)W)?(?:(\d+)D)?(?:T(?=.)(?:(\d+)H)?(?:(\d+)M)?(?:(\d+)(?:[.,](\d+))?S)?)?$/i;

function parseDuration(text: string): Duration | undefined {
  const [, sign, weeks = "", days = "", hours = "", minutes = "", seconds = "", fraction = ""] =
    DURATION_TEXT.exec(text) ?? [];
  const size =
    (+weeks * 7 + +days) * DAY +
    +hours * HOUR +
    +minutes * MINUTE +
    +seconds * 1000 +
    +fraction.padEnd(3, "0").slice(0, 3);
  return sign === undefined || !Number.isSafeInteger(size)
    ? undefined
    : durationOf(sign === "-" ? -size : size);
}
