/** The Date namespace: days of the Gregorian calendar, in no zone. */

import type { LiteralCheck } from "../../model/library-entries.js";
import { Fault, invalidArgument } from "../../runtime/limits/fault.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { builtin } from "../../runtime/values/builtin.js";
import { DAY, epochDaysOf, HOUR, MINUTE } from "../../runtime/values/instant.js";
import { charged } from "../builtins.js";
import { fn, hidden, property, type LibraryEntry } from "../declare.js";
import { calendarEntries } from "./calendar-entries.js";
import { civilDate, weekdayOf } from "./calendar.js";
import { instantOfRun } from "./clock.js";
import { datePatternEntries } from "./pattern-entries.js";
import { commonEntries, making } from "./common.js";
import { CalendarDate, DATE, dateOf, DURATION, instantOf, type Duration } from "../data/time-values.js";
import { timeOfLocal, zoneCheck, zoneOf } from "./zones.js";

const SAMPLE = 'Date.parse("2024-01-31")';

export function dateEntries(): LibraryEntry[] {
  const field = (
    name: string,
    doc: string,
    example: string,
    run: (date: CalendarDate) => number,
  ): LibraryEntry =>
    property(name, "(date: Date) => Int32", {
      doc,
      example: `println(${SAMPLE}.${name}) -- expect: ${example}`,
      code: builtin({ fuel: 6, run }),
    });
  return [
    ...commonEntries(DATE, "2024-01-31", "The basic format 20240131 is read too."),
    ...datePatternEntries(),
    fn("of", "(year: Int32, month: Int32, day: Int32) => Date", {
      doc: "The date with these fields. One that does not exist is an `invalid-argument`.",
      example: `println(Date.of(2024, 2, 29)) -- expect: 2024-02-29`,
      literals: [numbersCheck(["year", "month", "day"], dateOfFields)],
      code: making(12, dateOfFields),
    }),
    fn("today", '(zone: String := "UTC") => Date', {
      doc: "The date of `Instant.now()` in a zone. Leaving the zone out gives a warning, and an unknown one is an `invalid-argument`.",
      example: `println(Date.today("Asia/Tokyo") >= Date.today("America/Lima")) -- expect: true`,
      literals: [zoneCheck()],
      code: charged((meter, zone: string) => {
        const time = instantOfRun(meter).epochMilliseconds;
        return dateOf(Math.floor((time + zoneOf(meter, "Date.today", zone)(time)) / DAY));
      }),
    }),
    field("year", "The year. 1 BC is 0.", "2024", (date) => civilDate(date.epochDays).year),
    field("month", "From 1 to 12.", "1", (date) => civilDate(date.epochDays).month),
    field("day", "The day of the month.", "31", (date) => civilDate(date.epochDays).day),
    field("weekday", "From 1 for Monday to 7 for Sunday.", "3", (date) => weekdayOf(date.epochDays)),
    hidden("plus", "(date: Date, duration: Duration) => Date", making(2, plusWholeDays)),
    hidden("minus", "(date: Date, duration: Duration) => Date", "plus(date, -duration)"),
    fn("plus_days", "(date: Date, days: Int32) => Date", {
      doc: "Later by `days`, or earlier if negative. Can `overflow`.",
      example: `println(${SAMPLE}.plus_days(30)) -- expect: 2024-03-01`,
      code: making(2, (date: CalendarDate, days: number) => dateOf(date.epochDays + days)),
    }),
    fn("plus_months", "(date: Date, months: Int32) => Date", {
      doc: "The same day of another month, or its last day if it is too short. Can `overflow`.",
      example: `println(${SAMPLE}.plus_months(1)) -- expect: 2024-02-29`,
      code: making(20, plusMonths),
    }),
    fn("plus_years", "(date: Date, years: Int32) => Date", {
      doc: "As `plus_months`, twelve at a time.",
      example: `println(${SAMPLE}.plus_years(-1)) -- expect: 2023-01-31`,
      code: making(20, (date: CalendarDate, years: number) => plusMonths(date, 12 * years)),
    }),
    fn("days_until", "(date: Date, other: Date) => Int32", {
      doc: "The days from this date to `other`, negative if that comes first.",
      example: `println(${SAMPLE}.days_until(Date.of(2024, 3, 1))) -- expect: 30`,
      code: builtin({
        fuel: 1,
        run: (date: CalendarDate, other: CalendarDate) => other.epochDays - date.epochDays,
      }),
    }),
    fn(
      "at",
      '(date: Date, hour: Int32 := 0, minute: Int32 := 0, second: Int32 := 0, zone: String := "UTC") => Instant',
      {
        doc: "When the zone's clocks show this date and time: the first time if they show it twice, and later by the gap if they skip it. A bad time or zone is an `invalid-argument`.",
        example: `println(${SAMPLE}.at(9, zone := "Asia/Tokyo")) -- expect: 2024-01-31T00:00:00Z`,
        literals: [zoneCheck(), numbersCheck(["hour", "minute", "second"], timeOfDay)],
        code: charged(
          (meter, date: CalendarDate, hour: number, minute: number, second: number, zone: string) => {
            const local = date.epochDays * DAY + timeOfDay(hour, minute, second);
            meter.allocate(Bytes.object);
            return instantOf(timeOfLocal(zoneOf(meter, "at", zone), local));
          },
        ),
      },
    ),
    ...calendarEntries(),
  ];
}

function dateOfFields(year: number, month: number, day: number): CalendarDate {
  const days = epochDaysOf(year, month, day);
  if (days !== undefined) return new CalendarDate(days);
  throw invalidArgument("Date.of", "a date that exists", `year ${year}, month ${month}, day ${day}`);
}

function timeOfDay(hour: number, minute: number, second: number): number {
  if (Math.min(hour, minute, second) < 0 || hour > 23 || minute > 59 || second > 59)
    throw invalidArgument("at", "a time from 0:0:0 to 23:59:59", `${hour}:${minute}:${second}`);
  return hour * HOUR + minute * MINUTE + second * 1000;
}

function numbersCheck(parameters: readonly string[], make: (...fields: number[]) => unknown): LiteralCheck {
  return { parameters, verify: (_meter, _caller, ...fields: number[]) => void make(...fields) };
}

function plusWholeDays(date: CalendarDate, duration: Duration): CalendarDate {
  if (duration.milliseconds % DAY === 0) return dateOf(date.epochDays + duration.milliseconds / DAY);
  const message = `A Date has no time of day, so it moves only by whole days, and not by ${DURATION.format(duration)}.`;
  throw new Fault("invalid-argument", message);
}

export function plusMonths({ native }: CalendarDate, months: number): CalendarDate {
  const day = native.getUTCDate();
  native.setUTCMonth(native.getUTCMonth() + months);
  // A day that the month lacks has run over into the next.
  if (native.getUTCDate() !== day) native.setUTCDate(0);
  return dateOf(native.getTime() / DAY);
}
