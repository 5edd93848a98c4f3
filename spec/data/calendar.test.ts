/** Arithmetic on times, weeks, whole months and business days. */

import { expect, test } from "vitest";
import { AvaArray } from "../../lib/runtime/collections/array.js";
import { CalendarDate } from "../../lib/stdlib/data/time-values.js";
import { call } from "../strings/builtins.js";
import { shown } from "./support.js";

const dates = (...texts: string[]) => `{${texts.map((text) => `Date.parse("${text}")`).join(", ")}}`;
const OWN_SUBTRACT =
  "instance Subtract[Instant]\nfn subtract: (a: Instant, b: Instant) => Instant\nb\nend fn\nend instance";

test.each([
  [
    "(Instant.now() - created, Duration.hours(1) + created - Duration.days(1))",
    "(P11DT10H55M54.322S, 2024-12-19T16:04:05.678Z)",
  ],
  ['(Date.today("UTC"), Date.today("America/Lima"))', "(2025-01-01, 2024-12-31)"],
  ["mut at := created\nat += Duration.days(2)\nat -= Duration.days(1)\nat", "2024-12-21T15:04:05.678Z"],
  [
    "let day := Duration.days(1)\n(1 / 2 * day, day * text.length, day / 8, day / Duration.hours(16))",
    "(PT12H, P16D, PT3H, 1.5)",
  ],
  ["(Date.of(2024, 3, 1) - Date.of(2024, 2, 1), Date.of(2024, 3, 1) - Duration.days(1))", "(29, 2024-02-29)"],
  ["Date.of(2024, 3, 1) + Duration.hours(36)", /^invalid-argument.*only by whole days/],
  ["Duration.days(1) / 0", /^division-by-zero/],
  ["created + Duration.days(100000000)", /^overflow/],
  [`${OWN_SUBTRACT}\nInstant.now() - created`, "2024-12-20T15:04:05.678Z"],
  ['infix +: (a: Instant, b: Duration) => String\n"own"\nend infix\ncreated + Duration.days(1)', "own"],
  [
    "(Instant.from_epoch_seconds(2147483647), Instant.from_epoch_milliseconds(-1).epoch_seconds)",
    "(2038-01-19T03:14:07Z, -1)",
  ],
  [
    `${dates("2024-12-29", "2024-12-30", "1900-02-10")}.map(d => (d.start_of_week(), d.start_of_month(), d.end_of_month()))`,
    "{(2024-12-23, 2024-12-01, 2024-12-31), (2024-12-30, 2024-12-01, 2024-12-31), (1900-02-05, 1900-02-01, 1900-02-28)}",
  ],
])("%j", (source, expected) => {
  expect(shown(source)).toEqual(typeof expected === "string" ? expected : expect.stringMatching(expected));
});

test.each([
  ["1977-01-01", 1976, 53],
  ["1977-12-31", 1977, 52],
  ["1978-01-02", 1978, 1],
  ["1979-12-31", 1980, 1],
  ["1982-01-03", 1981, 53],
  ["2005-01-02", 2004, 53],
  ["2008-12-29", 2009, 1],
  ["2010-01-03", 2009, 53],
  ["0001-01-01", 1, 1],
  ["-271821-04-20", -271821, 16],
  ["+275760-09-13", 275760, 37],
])("in ISO 8601, %s is in %i-W%i", (text, year, week) => {
  const date = call("Date.parse", text);
  expect([call("Date.iso_week_year", date), call("Date.iso_week", date)]).toEqual([year, week]);
});

test.each([
  // The examples of Excel's NETWORKDAYS, WORKDAY and DATEDIF.
  ["2012-10-01", "business_days_through(Date.of(2013, 3, 1))", "110"],
  ["2012-10-01", `business_days_through(Date.of(2013, 3, 1), ${dates("2012-11-22")})`, "109"],
  [
    "2012-10-01",
    `business_days_through(Date.of(2013, 3, 1), ${dates("2012-11-22", "2012-12-04", "2013-01-21")})`,
    "107",
  ],
  ["2008-10-01", "plus_business_days(151)", "2009-04-30"],
  ["2008-10-01", `plus_business_days(151, ${dates("2008-11-26", "2008-12-04", "2009-01-21")})`, "2009-05-05"],
  ["2001-01-01", "years_until(Date.of(2003, 1, 1))", "2"],
  ["2001-06-01", "months_until(Date.of(2002, 8, 15))", "14"],
  ["2024-01-31", "months_until(Date.of(2024, 2, 29))", "0"],
  ["2024-03-14", "months_until(Date.of(2024, 1, 15))", "-1"],
  ["2020-02-29", "years_until(Date.of(2021, 2, 28))", "0"],
  ["2021-03-01", "years_until(Date.of(2019, 3, 2))", "-1"],
  ["2024-12-20", "business_days_until(Date.of(2024, 12, 23))", "1"],
  ["2024-12-23", "business_days_until(Date.of(2024, 12, 16))", "-5"],
  ["2024-12-20", "business_days_until(Date.of(2024, 12, 20))", "0"],
  ["2024-12-20", "plus_business_days(50000000)", "+193678-06-17"],
])("%s.%s", (date, method, expected) => {
  expect(shown(`Date.parse("${date}").${method}`)).toBe(expected);
});

test("business days agree with counting them one by one, on both sides of 1970", () => {
  const holidays = [4, -1, 2, 4, 0, -7, 5, 11];
  const array = new AvaArray(holidays.map((day) => new CalendarDate(day)));
  const isOpen = (day: number) =>
    new CalendarDate(day).native.getUTCDay() % 6 !== 0 && !holidays.includes(day);
  for (let start = -8; start <= 8; start++) {
    for (const step of [1, -1]) {
      const from = new CalendarDate(start);
      for (let day = start + step, count = 0; Math.abs(day - start) < 20; day += step) {
        if (isOpen(day))
          expect(call("Date.plus_business_days", from, (count += step), array)).toEqual(
            new CalendarDate(day),
          );
        expect(call("Date.business_days_through", from, new CalendarDate(day), array)).toBe(
          count + (isOpen(start) ? step : 0),
        );
      }
    }
  }
});
