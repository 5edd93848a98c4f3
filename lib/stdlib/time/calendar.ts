/** Weeks, whole months and business days. A day is its number since the start of 1970. */

import type { AvaArray } from "../../runtime/collections/array.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { DAY } from "../../runtime/values/instant.js";
import type { CalendarDate } from "../data/time-values.js";

/** The first of January 1970 was a Thursday. */
const DAYS_AFTER_MONDAY = 3;
/** The calendar repeats itself after 400 years, weekdays included. */
const CYCLE = { days: 146_097, years: 400 };

/** From 1 for Monday to 7 for Sunday. */
export function weekdayOf(day: number): number {
  return ((((day + DAYS_AFTER_MONDAY) % 7) + 7) % 7) + 1;
}

/** From 1 March of the year 0. With years that start in March, a leap day is the last of its year. */
const DAYS_BEFORE_1970 = 719_468;

/** By arithmetic alone, which is many times quicker than a native date. */
export function civilDate(epochDay: number): { year: number; month: number; day: number } {
  const cycle = Math.floor((epochDay + DAYS_BEFORE_1970) / CYCLE.days);
  const inCycle = (epochDay + DAYS_BEFORE_1970 - cycle * CYCLE.days) | 0;
  const century = ((4 * inCycle + 3) / CYCLE.days) | 0;
  const quarterDays = 4 * (inCycle - 36_524 * century) + 3;
  const inYear = (quarterDays % 1461) >> 2;
  // From March on, every five months have 153 days.
  const months = ((5 * inYear + 2) / 153) | 0;
  return {
    year: cycle * CYCLE.years + 100 * century + ((quarterDays / 1461) | 0) + (months < 10 ? 0 : 1),
    month: months < 10 ? months + 3 : months - 9,
    day: inYear - (((153 * months + 2) / 5) | 0) + 1,
  };
}

export function dayOfYear(day: number): number {
  const date = new Date((day % CYCLE.days) * DAY);
  return (date.getTime() - Date.UTC(date.getUTCFullYear(), 0)) / DAY + 1;
}

/** In ISO 8601 a week belongs to the year of its Thursday. */
export function isoWeekOf(day: number): { year: number; week: number } {
  const thursday = day + 4 - weekdayOf(day);
  // The Thursday of the first or the last day lies beyond the range of a native date.
  const cycles = Math.trunc(thursday / CYCLE.days);
  const year = new Date((thursday % CYCLE.days) * DAY).getUTCFullYear() + cycles * CYCLE.years;
  return { year, week: Math.ceil(dayOfYear(thursday) / 7) };
}

/** A month is complete once its day of the month comes round again. */
export function monthsBetween({ native: from }: CalendarDate, { native: to }: CalendarDate): number {
  const position = (date: Date): number =>
    (date.getUTCFullYear() * 12 + date.getUTCMonth()) * 32 + date.getUTCDate();
  return ((position(to) - position(from)) / 32) | 0;
}

/** The business days from `first` to `last`, both included. */
export function countBusinessDays(
  meter: Meter,
  first: number,
  last: number,
  holidays: AvaArray<CalendarDate>,
): number {
  const [start, end] = [weekdaysBefore(first), weekdaysBefore(last + 1)];
  return end - start - ranksOf(meter, holidays).filter((rank) => rank >= start && rank < end).length;
}

/** The business day that is `count` of them after `day`, or before it if negative. */
export function addBusinessDays(
  meter: Meter,
  day: number,
  count: number,
  holidays: AvaArray<CalendarDate>,
): number {
  const ranks = ranksOf(meter, holidays);
  if (count === 0) return day;
  const step = Math.sign(count);
  const start = count > 0 ? weekdaysBefore(day + 1) - 1 : weekdaysBefore(day);
  let end = start + count;
  for (const rank of count > 0 ? ranks : ranks.reverse()) {
    if (step * rank > step * start && step * rank <= step * end) end += step;
  }
  const weeks = Math.floor(end / 5);
  return 7 * weeks + (end - 5 * weeks) - DAYS_AFTER_MONDAY;
}

/** Counts Mondays to Fridays, from the Monday before 1970. That is a weekday's rank. */
function weekdaysBefore(day: number): number {
  return 5 * Math.floor((day + DAYS_AFTER_MONDAY) / 7) + Math.min(weekdayOf(day) - 1, 5);
}

/** Of the holidays that fall on a weekday, once each and in order. */
function ranksOf(meter: Meter, holidays: AvaArray<CalendarDate>): number[] {
  const { length } = holidays;
  meter.charge(length * Math.ceil(Math.log2(length + 2)));
  meter.allocate(length * Bytes.entry);
  const ranks = new Set<number>();
  for (const { epochDays } of holidays.view())
    if (weekdayOf(epochDays) <= 5) ranks.add(weekdaysBefore(epochDays));
  return [...ranks].sort((a, b) => a - b);
}
