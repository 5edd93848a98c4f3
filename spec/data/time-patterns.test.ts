/** Writing and reading times by a pattern. */

import { expect, test } from "vitest";
import { isPattern } from "../../lib/stdlib/time/pattern-entries.js";
import { shown } from "./support.js";

test.each([
  ['created.format("dd/MM/yyyy")', "20/12/2024"],
  ['created.format(pattern := "MMMM")', "December"],
  ['created.format("Asia/Tokyo")', "2024-12-21T00:04:05.678+09:00"],
  [`created.format("h 'o''clock' a, ''yy Q D S SSSSS", "Asia/Tokyo")`, "12 o'clock AM, '24 4 356 6 67800"],
  [
    'created.format("X XX XXX Z", zone := "Asia/Kolkata") + created.format(" X x xxx", "UTC")',
    "+0530 +0530 +05:30 +0530 Z +00 +00:00",
  ],
  // The examples of Unicode's LDML, less the era and the zone's name.
  [
    `Instant.parse("1996-07-10T15:08:56-07:00").format("yyyy.MM.dd 'at' HH:mm:ss", "America/Los_Angeles")`,
    "1996.07.10 at 15:08:56",
  ],
  [`Date.of(1996, 7, 10).format("EEE, MMM d, ''yy")`, "Wed, Jul 10, '96"],
  [`Date.of(2010, 1, 3).format("YYYY-'W'ww-e")`, "2009-W53-7"],
  [
    '{"ru", "ja", "fa"}.map(l => Date.of(2024, 3, 1).format("MMMM LLLL", l))',
    '{"марта март", "3月 3月", "مارس مارس"}',
  ],
  ['Instant.parse("31 MARCH 24 12:30 am", "d MMMM yy hh:mm a", "Europe/Oslo")', "2024-03-30T23:30:00Z"],
  [
    `Instant.parse("10/Oct/2000:13:55:36 -0700", "dd/MMM/yyyy:HH:mm:ss Z", "Asia/Tokyo")`,
    "2000-10-10T20:55:36Z",
  ],
  ['Date.parse("1 août 1999", "d MMMM yyyy", "fr")', "1999-08-01"],
  [
    `(Date.parse("2009-W53-7", "YYYY-'W'ww-e"), Date.parse("2024366", "yyyyDDD"), Date.parse("12/69", "MM/yy"))`,
    "(2010-01-03, 2024-12-31, 1969-12-01)",
  ],
])("%s", (source, expected) => {
  expect(shown(source)).toBe(expected);
});

test.each([
  ["29/02/2023", "dd/MM/yyyy"],
  ["5/03/2024", "dd/MM/yyyy"],
  ["05/03/24", "dd/MM/yyyy"],
  ["05/03/2024 ", "dd/MM/yyyy"],
  ["5/13/2024", "d/M/yyyy"],
  ["Mon 5 Mar 2024", "EEE d MMM yyyy"],
  ["2024-03-05 24:00", "yyyy-MM-dd HH:mm"],
  ["2024-03-05 13:00 PM", "yyyy-MM-dd h:mm a"],
  ["2024-W53", "YYYY-'W'ww"],
  ["2023 366", "yyyy DDD"],
  ["", "yyyy"],
])("%j is not %s", (text, pattern) => {
  expect(shown(`Instant.from_text(text, "${pattern}")`, text)).toBe("None");
});

test.each([
  ['Date.parse(text, "dd/MM/yyyy")', "2024-01-31", 'written as "31/01/2024" is'],
  ["created.format(text)", "YYYY-MM-DD", 'Did you mean "yyyy-MM-dd"?'],
  ["created.format(text)", "Europe/Olso", "a time zone"],
  ["created.format(text)", "", "it has no field"],
  ["created.format(text)", "dd 'of", "not closed"],
  ["created.date().format(text)", "HH:mm", "which a Date does not have"],
  ['Date.from_text("1/2", text)', "d/M", "must have a year"],
  ['Instant.from_text("2024 1", text)', "yyyy h", "without `a`"],
  ['created.format("MMM", locale := text)', "xx", "a locale"],
])("%s fails for %j", (source, text, message) => {
  const outcome = shown(source, text);
  expect(outcome).toMatch(/^invalid-argument/);
  expect(outcome).toContain(message);
});

test("no zone is taken for a pattern", () => {
  const zones = [
    ...Intl.supportedValuesOf("timeZone"),
    "UTC",
    "EST",
    "MET",
    "NZ",
    "W-SU",
    "MST7MDT",
    "Etc/GMT+1",
    "-03",
    "+05:30",
  ];
  expect(zones.flatMap((zone) => [zone, zone.toLowerCase(), zone.toUpperCase()]).filter(isPattern)).toEqual(
    [],
  );
});
