/** The functions of Date for weeks, months and business days. */

import type { AvaArray } from "../../runtime/collections/array.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { builtin } from "../../runtime/values/builtin.js";
import { charged } from "../builtins.js";
import { fn, property, type LibraryEntry } from "../declare.js";
import { addBusinessDays, countBusinessDays, dayOfYear, isoWeekOf, monthsBetween } from "./calendar.js";
import { dateOf, type CalendarDate } from "../data/time-values.js";

const SAMPLE = "Date.of(2024, 12, 31)";
const HOLIDAYS = "holidays: Array[Date] := {}";
const BUSINESS =
  "A business day is a Monday to Friday that is not among the holidays, and the cost is that of sorting those.";

type Holidays = AvaArray<CalendarDate>;

export function calendarEntries(): LibraryEntry[] {
  const count = (name: string, run: (day: number) => number, doc: string, example: string): LibraryEntry =>
    property(name, "(date: Date) => Int32", {
      doc,
      example: `println(${SAMPLE}.${name}) -- expect: ${example}`,
      code: builtin({ fuel: 12, run: (date: CalendarDate) => run(date.epochDays) }),
    });
  const boundary = (name: string, code: string, doc: string, example: string): LibraryEntry =>
    fn(name, "(date: Date) => Date", {
      doc,
      example: `println(Date.of(2024, 2, 14).${name}()) -- expect: ${example}`,
      code,
    });
  return [
    count(
      "iso_week",
      (day) => isoWeekOf(day).week,
      "The week in ISO 8601, from 1 to 53. Weeks start on Monday, and the first has the 4th of January.",
      "1",
    ),
    count(
      "iso_week_year",
      (day) => isoWeekOf(day).year,
      "The year that `iso_week` counts in, which differs from `year` around New Year.",
      "2025",
    ),
    count("day_of_year", dayOfYear, "From 1 to 366.", "366"),
    property("quarter", "(date: Date) => Int32", {
      doc: "From 1 for January to March, to 4.",
      example: `println(${SAMPLE}.quarter) -- expect: 4`,
      code: "(date.month + 2) div 3",
    }),
    boundary("start_of_week", "date.plus_days(1 - date.weekday)", "The Monday of its week.", "2024-02-12"),
    boundary("start_of_month", "date.plus_days(1 - date.day)", "The first day of its month.", "2024-02-01"),
    boundary(
      "end_of_month",
      "date.start_of_month().plus_months(1).plus_days(-1)",
      "The last day of its month.",
      "2024-02-29",
    ),
    boundary(
      "start_of_year",
      "date.plus_days(1 - date.day_of_year)",
      "The first day of its year.",
      "2024-01-01",
    ),
    fn("months_until", "(date: Date, other: Date) => Int32", {
      doc: "The whole months from this date to `other`, negative if that comes first. A month is whole once its day of the month is reached again, as in Excel's `DATEDIF`.",
      example: `println(Date.of(2024, 1, 15).months_until(Date.of(2024, 3, 14))) -- expect: 1`,
      code: builtin({ fuel: 12, run: monthsBetween }),
    }),
    fn("years_until", "(date: Date, other: Date) => Int32", {
      doc: "The whole years from this date to `other`, as an age is counted. Negative if that comes first.",
      example: `println(Date.of(1990, 6, 15).years_until(Date.of(2024, 6, 14))) -- expect: 33`,
      code: "date.months_until(other) div 12",
    }),
    fn("is_business_day", `(date: Date, ${HOLIDAYS}) => Boolean`, {
      doc: "Whether it is a Monday to Friday that is not among the holidays. Linear in those.",
      example: `println(${SAMPLE}.is_business_day()) -- expect: true`,
      code: "date.weekday <= 5 && !holidays.has(date)",
    }),
    fn("plus_business_days", `(date: Date, days: Int32, ${HOLIDAYS}) => Date`, {
      doc: `Later by that many business days, or earlier if negative, as Excel's \`WORKDAY\`. ${BUSINESS} Can \`overflow\`.`,
      example: `println(${SAMPLE}.plus_business_days(3, {Date.of(2025, 1, 1)})) -- expect: 2025-01-06`,
      code: charged((meter, date: CalendarDate, days: number, holidays: Holidays) => {
        meter.allocate(Bytes.object);
        return dateOf(addBusinessDays(meter, date.epochDays, days, holidays));
      }, 8),
    }),
    fn("business_days_until", `(date: Date, other: Date, ${HOLIDAYS}) => Int32`, {
      doc: `The business days on the way to \`other\`, counting that day but not this one. Negative if it comes first. ${BUSINESS}`,
      example: `println(${SAMPLE}.business_days_until(Date.of(2025, 1, 6))) -- expect: 4`,
      code: `if date = other then return 0 end if
date.plus_days(if date < other then 1 else -1).business_days_through(other, holidays)`,
    }),
    fn("business_days_through", `(date: Date, other: Date, ${HOLIDAYS}) => Int32`, {
      doc: "As `business_days_until`, but it counts both days, as Excel's `NETWORKDAYS` does.",
      example: `println(${SAMPLE}.business_days_through(Date.of(2025, 1, 6))) -- expect: 5`,
      code: charged(
        (meter, { epochDays: from }: CalendarDate, { epochDays: to }: CalendarDate, holidays: Holidays) =>
          from <= to
            ? countBusinessDays(meter, from, to, holidays)
            : 0 - countBusinessDays(meter, to, from, holidays),
        8,
      ),
    }),
  ];
}
