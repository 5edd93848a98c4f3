/** The Date namespace: days of the Gregorian calendar, in no zone. */

import type { LibraryEntry } from "../../model/library-entries.js";
import { invalidArgument } from "../../runtime/limits/fault.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { builtin } from "../../runtime/values/builtin.js";
import { DAY, epochDaysOf, HOUR, MINUTE } from "../../runtime/values/instant.js";
import { charged, declare } from "../text/declare.js";
import { commonEntries, IMPORT_TIME, making, methodsOf } from "./time-common.js";
import { CalendarDate, DATE, dateOf, instantOf } from "./time-values.js";
import { timeOfLocal, zoneOf } from "./zones.js";

export function dateEntries(): LibraryEntry[] {
  const method = methodsOf(DATE);
  const field = (
    name: string,
    doc: string,
    printed: string,
    read: (date: CalendarDate) => number,
  ): LibraryEntry =>
    method(`.${name}: (date: Date) => Int32`, doc, [name, printed], builtin({ fuel: 6, run: read }));
  return [
    ...commonEntries(DATE),
    declare(
      "of: (year: Int32, month: Int32, day: Int32) => Date",
      "The date with these fields. One that does not exist is an `invalid-argument`.",
      [IMPORT_TIME, "Date.of(2024, 2, 29)", "2024-02-29"],
      making(12, (year: number, month: number, day: number) => {
        const days = epochDaysOf(year, month, day);
        if (days === undefined)
          throw invalidArgument("Date.of", "a date that exists", `year ${year}, month ${month}, day ${day}`);
        return new CalendarDate(days);
      }),
    ),
    field("year", "The year. 1 BC is 0.", "2024", (date) => date.native.getUTCFullYear()),
    field("month", "From 1 to 12.", "1", (date) => date.native.getUTCMonth() + 1),
    field("day", "The day of the month.", "31", (date) => date.native.getUTCDate()),
    field("weekday", "From 1 for Monday to 7 for Sunday.", "3", (date) => date.native.getUTCDay() || 7),
    method(
      "plus_days: (date: Date, days: Int32) => Date",
      "Later by `days`, or earlier if negative. Can `overflow`.",
      ["plus_days(30)", "2024-03-01"],
      making(2, (date: CalendarDate, days: number) => dateOf(date.epochDays + days)),
    ),
    method(
      "plus_months: (date: Date, months: Int32) => Date",
      "The same day of another month, or its last day if it is too short. Can `overflow`.",
      ["plus_months(1)", "2024-02-29"],
      making(20, plusMonths),
    ),
    method(
      "plus_years: (date: Date, years: Int32) => Date",
      "As `plus_months`, twelve at a time.",
      ["plus_years(-1)", "2023-01-31"],
      making(20, (date: CalendarDate, years: number) => plusMonths(date, 12 * years)),
    ),
    method(
      "days_until: (date: Date, other: Date) => Int32",
      "The days from this date to `other`, negative if that comes first.",
      ["days_until(Date.of(2024, 3, 1))", "30"],
      builtin({
        fuel: 1,
        run: (date: CalendarDate, other: CalendarDate) => other.epochDays - date.epochDays,
      }),
    ),
    method(
      'at: (date: Date, hour: Int32 := 0, minute: Int32 := 0, second: Int32 := 0, zone: String := "UTC") => Instant',
      "When the zone's clocks show this date and time: the first time if they show it twice, and later by the gap if they skip it. A bad time or zone is an `invalid-argument`.",
      ['at(9, zone := "Asia/Tokyo")', "2024-01-31T00:00:00Z"],
      charged((meter, date: CalendarDate, hour: number, minute: number, second: number, zone: string) => {
        if (Math.min(hour, minute, second) < 0 || hour > 23 || minute > 59 || second > 59) {
          throw invalidArgument("at", "a time from 0:0:0 to 23:59:59", `${hour}:${minute}:${second}`);
        }
        meter.allocate(Bytes.object);
        const local = date.epochDays * DAY + hour * HOUR + minute * MINUTE + second * 1000;
        return instantOf(timeOfLocal(zoneOf(meter, "at", zone), local));
      }),
    ),
  ];
}

export function plusMonths({ native }: CalendarDate, months: number): CalendarDate {
  const day = native.getUTCDate();
  native.setUTCMonth(native.getUTCMonth() + months);
  // A day that the month lacks has run over into the next.
  if (native.getUTCDate() !== day) native.setUTCDate(0);
  return dateOf(native.getTime() / DAY);
}
