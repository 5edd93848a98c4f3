/** Dates and durations, and how each of the three time types is a number and a text. */

import { Fault } from "../../runtime/limits/fault.js";
import {
  DAY,
  formatInstant,
  fractionOf,
  HOUR,
  Instant,
  MAX_INSTANT,
  MINUTE,
  parseEpochDays,
  parseInstant,
  SECOND,
} from "../../runtime/values/instant.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Tagged } from "../../runtime/values/values.js";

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
  /** What its text looks like, for messages. */
  readonly expected: string;
  /** Orders the values and tells them apart. */
  readonly magnitude: (value: T) => number;
  readonly format: (value: T) => string;
  readonly parse: (text: string) => T | undefined;
  /** The ISO 8601 that a text was probably meant to be. */
  readonly mend: (text: string) => string;
}

/** The cost of `format` or `parse`, which is given no text longer than `MAX_TEXT_LENGTH`. */
export const TEXT_FUEL = 40;
export const MAX_TEXT_LENGTH = 100;

export const INSTANT: TimeType<Instant> = {
  name: "Instant",
  expected: "a date, time and offset such as 2024-03-31T01:30:00Z",
  magnitude: (instant) => instant.epochMilliseconds,
  format: formatInstant,
  parse: parseInstant,
  mend: (text) => `${mendDate(text)}${text.includes(":") ? "" : "T00:00:00"}Z`,
};

export const DATE: TimeType<CalendarDate> = {
  name: "Date",
  expected: "a date such as 2024-01-31",
  magnitude: (date) => date.epochDays,
  format: (date) => date.native.toISOString().replace(/T.*/, ""),
  parse(text) {
    const days = parseEpochDays(text);
    return days === undefined ? undefined : new CalendarDate(days);
  },
  mend: mendDate,
};

export const DURATION: TimeType<Duration> = {
  name: "Duration",
  expected: "a duration such as P2DT1H30M, with no years or months",
  magnitude: (duration) => duration.milliseconds,
  format: formatDuration,
  parse: parseDuration,
  // A capital `M` may be meant as months.
  mend: (text) =>
    text
      .replace(/^(\d+[dw])?([\dhms]*)$/, "P$1T$2")
      .replace(/T$/, "")
      .toUpperCase(),
};

/** Only where the year comes first, since `01/02/2024` has two readings. */
function mendDate(text: string): string {
  return text.replace(/^(\d{4})[-/.](\d\d?)[-/.](\d\d?)/, (_, ...fields: string[]) =>
    fields
      .slice(0, 3)
      .map((field) => field.padStart(2, "0"))
      .join("-"),
  );
}

export function instantOf(milliseconds: number): Instant {
  return new Instant(inRange(milliseconds, MAX_INSTANT, "an Instant"));
}

export function dateOf(days: number): CalendarDate {
  return new CalendarDate(inRange(days, MAX_INSTANT / DAY, "a Date"));
}

/** Rounds to the nearest millisecond. */
export function durationOf(milliseconds: number): Duration {
  return new Duration(inRange(rounded(milliseconds), Number.MAX_SAFE_INTEGER, "a Duration"));
}

/** Halves go away from zero, so that a length and its opposite round alike. */
export function rounded(amount: number): number {
  return Math.sign(amount) * Math.round(Math.abs(amount));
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

const AMOUNT = String.raw`(\d+(?:[.,]\d+)?)`;
const DURATION_TEXT = new RegExp(
  `^([+-]?)P(?=.)(?:${AMOUNT}Y)?(?:${AMOUNT}M)?(?:${AMOUNT}W)?(?:${AMOUNT}D)?` +
    `(?:T(?=.)(?:${AMOUNT}H)?(?:${AMOUNT}M)?(?:${AMOUNT}S)?)?$`,
  "i",
);
/** In the order of the text. Years and months have no one length, so there must be none of them. */
const DURATION_UNITS = [undefined, undefined, 7 * DAY, DAY, HOUR, MINUTE, SECOND];

function parseDuration(text: string): Duration | undefined {
  const [, sign, ...amounts]: (string | undefined)[] = DURATION_TEXT.exec(text) ?? [];
  if (sign === undefined) return undefined;
  const last = amounts.findLastIndex((amount) => amount !== undefined);
  let size = 0;
  for (const [index, amount] of amounts.entries()) {
    if (amount === undefined) continue;
    const [whole, fraction = ""] = amount.split(/[.,]/);
    const unit = DURATION_UNITS[index];
    if (fraction !== "" && index !== last) return undefined;
    if (unit !== undefined) size += Number(whole) * unit + fractionOf(unit, fraction);
    else if (/[1-9]/.test(amount)) return undefined;
  }
  return Number.isSafeInteger(size) ? durationOf(sign === "-" ? -size : size) : undefined;
}
