/** Dates and times. Where a language leaves the zone unsaid, it is UTC. */

import type { Table } from "../rules.js";
import { contentOf } from "../strings.js";
import { fill } from "../templates.js";
import { dated } from "./formats.js";

/** Text comes first, for the sake of Json: it passes for any type, and has every field. */
const partOf = (name: string, shift = ""): string[] =>
  ["Date.parse(A@String.to(10))", 'Instant.parse(A@String).in_zone("UTC")', "A@Date", 'A.in_zone("UTC")'].map(
    (date) => `${date}.${name}${shift}`,
  );

export const TIME: Table = {
  "date.now()": "Instant.now().epoch_milliseconds",
  "new date()": "Instant.now()",
  "datetime.now|utcnow()": "Instant.now()",
  "datetime.now(A)": "Instant.now()",
  "date|datetime.today()": 'Date.today("UTC")',
  "datetime.X(Z)": "X(Z)",
  "now|getdate|getutcdate|sysdatetime|utcnow|currenttimestamp()": "Instant.now()",
  "today|curdate|currentdate()": 'Date.today("UTC")',
  "now|currenttimestamp|sysdate": "Instant.now()",
  "today|currentdate": 'Date.today("UTC")',

  "new date(A, B, C)": "Date.of(A, B + 1, C).at()",
  "new date(S)": "timestamp(S)",
  "new date(A)": ["Instant.parse(A@String)", "A@Instant", "Instant.from_epoch_milliseconds(A)"],
  "date|makedate|datefromparts(A, B, C)": "Date.of(A, B, C)",
  "datetime(A, B, C)": "Date.of(A, B, C).at()",
  "datetime(A, B, C, tzinfo = D)": "Date.of(A, B, C).at()",
  "timestamp|fromisoformat(S)": ({ S }) => instantOf(S),
  "timestamp|fromisoformat(A)": "Instant.parse(A)",
  "timestamp S": ({ S }) => instantOf(S),
  "date|datevalue(S)": "Date.parse(S)",
  "date S": "Date.parse(S)",
  "date|datevalue|todate(A)": ["Date.parse(A@String.to(10))", "A@Date", 'A.date("UTC")'],
  "cast(A as date)": "date(A)",
  "cast(S as timestamp|timestamptz|datetime)": "timestamp(S)",
  "duration(S)": ({ S }) => durationOf(S),
  "A + interval S": ({ A, S }) => laterByMonths(A, "", S),
  "A - interval S": ({ A, S }) => laterByMonths(A, "-", S),
  "A + interval N X": ({ A, N, X }) => laterByMonths(A, "", `"${N} ${X}"`),
  "A - interval N X": ({ A, N, X }) => laterByMonths(A, "-", `"${N} ${X}"`),
  "interval S": ({ S }) => durationOf(S),
  "interval N X": ({ N, X }) => durationOf(`"${N} ${X}"`),
  "interval S X": ({ S, X }) => durationOf(`"${contentOf(S) ?? ""} ${X}"`),
  "timedelta(weeks = A)": "Duration.days(7 * A)",
  "timedelta(X = A)": "Duration.X(A)",
  "timedelta(A)": "Duration.days(A)",

  "A.year|getfullyear|getutcfullyear()": partOf("year"),
  "A.month()": partOf("month"),
  "A.getmonth|getutcmonth()": partOf("month", " - 1"),
  "A.day|dayofmonth|getdate|getutcdate()": partOf("day"),
  "A.getdayofmonth()": partOf("day", " - 1"),
  "A.hour|gethours|getutchours()": partOf("hour"),
  "A.minute|getminutes|getutcminutes()": partOf("minute"),
  "A.getday|getutcday|getdayofweek|dow()": partOf("weekday", " mod 7"),
  "weekday|dayofweek(A)": partOf("weekday", " mod 7 + 1"),
  "weekday(A, 2)": partOf("weekday"),
  "A.isoweekday|isodow()": partOf("weekday"),
  "A.weekday()": partOf("weekday", " - 1"),
  "A.quarter()": "date(A).quarter",
  "A.week|weeknum|isoweeknum|weekofyear()": "date(A).iso_week",
  "A.dayofyear|doy()": "date(A).day_of_year",
  "A.getdayofyear()": "date(A).day_of_year - 1",
  "eomonth(A, B)": "date(A).plus_months(B).end_of_month()",
  "eomonth|lastday(A)": "date(A).end_of_month()",
  "datetrunc(S, A)": ({ S, A }) =>
    `date(${A})${/day/i.test(S) ? "" : `.start_of_${contentOf(S)?.toLowerCase() ?? ""}()`}`,
  "networkdays(A, B)": "date(A).business_days_through(date(B))",
  "workday(A, B)": "date(A).plus_business_days(B)",
  "A.strptime|todate|strtodate(S)": ({ A, S }) => dated(A, S, "Date.parse(A, B)"),
  "extract(X from A)": "A.X()",
  "datepart(S, A)": ({ S, A }) => fill("A.X()", { A, X: contentOf(S) ?? "" }),
  "datepart(X, A)": "A.X()",
  "A.gettime|valueof()": ["Instant.parse(A@String).epoch_milliseconds", "A.epoch_milliseconds"],
  "A.timestamp|epoch|unixtimestamp()": ["Instant.parse(A@String).epoch_seconds", "A.epoch_seconds"],
  "A.toisostring()": `A.format("yyyy-MM-dd'T'HH:mm:ss.SSS'Z'")`,
  "A.isoformat()": "show(A)",
  "A.days": ["Int32(A@Duration.total_days.floor())", "A@Int32"],

  "A.indays|todays|asdays|days()": ["Duration.parse(A@String).total_days", "A.total_days"],
  "A.inhours|tohours|ashours|hours|gethours()": ["Duration.parse(A@String).total_hours", "A.total_hours"],
  "timestampdiff(month, A, B)": 'datedif(A, B, "M")',
  "timestampdiff(year, A, B)": 'datedif(A, B, "Y")',
  "timestampdiff(X, A, B)": ({ X, A, B }) => fill(`Int64((B - A).total_${X.toLowerCase()}s)`, { A, B }),

  "datediff(day|dd|d, A, B)": "days(B, A)",
  "daysbetween(A, B)": "days(B, A)",
  "datediff|days(A, B)": "date(B).days_until(date(A))",
  "datedif(A, B, S)": ({ A, B, S }) => {
    const unit = { D: "days", M: "months", Y: "years" }[contentOf(S)?.toUpperCase() ?? ""];
    return unit && `date(${A}).${unit}_until(date(${B}))`;
  },

  "datediff(X, A, B)": ({ X, A, B }) =>
    /^(?:hour|minute|second)$/i.test(X) ? `timestampdiff(${X}, ${A}, ${B})` : undefined,
  "A.date(B)": ["Instant.parse(A).date(B)", "A@Date"],
  "A.inzone(B)": "Instant.parse(A).in_zone(B)",
  "A.format(S)": ({ A, S }) => (/yy|MM|dd|HH/.test(S) ? `Instant.parse(${A}).format(${S})` : undefined),
  "dateadd(day|dd|d, A, B)": "B.plus_days(A)",
  "dateadd(month|mm|m, A, B)": "B.plus_months(A)",
  "dateadd(year|yy|yyyy, A, B)": "B.plus_months(12 * A)",
  "dateadd(hour|hh, A, B)": "B + Duration.hours(A)",
  "dateadd|adddate(A, B)": "A + B",
  "datesub|subdate(A, B)": "A - B",
  "A.adddays(B)": "A.plus_days(B)",
  "A.edate|addmonths(B)": "A.plus_months(B)",
};

/** An instant from a literal with no zone, and perhaps no time of day. */
export function instantOf(literal: string): string | undefined {
  const [whole, date, time = "00:00", seconds = ":00", zone = "Z"] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:[\d.]+)?(Z|[+-]\d\d:\d\d)?)?$/.exec(contentOf(literal) ?? "") ??
    [];
  return whole && `Instant.parse("${date ?? ""}T${time}${seconds}${zone}")`;
}

const UNITS = ["days", "hours", "minutes", "seconds"];

/** `'7 days'` or `"24h"`. A month has no fixed length, so it is no duration. */
export function durationOf(literal: string): string | undefined {
  const [, count, word = "?"] = /^([\d.]+) ?([a-z]+)$/.exec(contentOf(literal)?.toLowerCase() ?? "") ?? [];
  if ("weeks".startsWith(word)) return `Duration.days(${7 * Number(count)})`;
  const unit = UNITS.find((name) => name.startsWith(word));
  return unit && `Duration.${unit}(${count ?? ""})`;
}

function laterByMonths(A: string, sign: string, literal: string): string | undefined {
  const [, count, unit] = /^(\d+) (month|year)s?$/.exec(contentOf(literal)?.toLowerCase() ?? "") ?? [];
  return unit && fill(`A.plus_months(${sign}${Number(count) * (unit === "year" ? 12 : 1)})`, { A });
}
