/** Times, JSON and regular expressions with no import, which give way to what a script or a host has. */

import { describe, expect, test } from "vitest";
import { REGEX_METHOD_NAMES } from "../../lib/check/scope/unimported.js";
import { createEngine, host, t } from "../../lib/index.js";
import { REGEX_NAMESPACES } from "../../lib/stdlib/data/regex.js";
import { complete, hover } from "../../lib/tools.js";
import { check, shown } from "./support.js";

test.each([
  ["Date.of(2024, 2, 29).weekday", "4"],
  ["import ava.time\nDate.of(2024, 2, 29).weekday", "4"],
  [
    "fn due: (at: Instant, grace: Duration) => Date\n(at + grace).date()\nend fn\ndue(created, Duration.days(1))",
    "2024-12-21",
  ],
  [`Json.parse('{"a": 1.50}')`, 'Right({"a":1.50})'],
  [`record P (x: Int32)\nJson.decode[P](Json.encode(P(1)))`, "Right(P(x := 1))"],
  ["text.matches('^ann@')", "true"],
  ["team?.name.matches('^R')", "Some(true)"],
  ["import ava.regex.*\nteam?.name.matches('^R')", "Some(true)"],
  ["import ava.regex.*\n'^ann'.matches(text)", "true"],
  [
    String.raw`(text.extract('@(\w+)'), text.extract('\w+'), text.extract('(x)?@'))`,
    '(Some("corp"), Some("ann"), None)',
  ],
  [`Regex.compile('n+').map(r => text.replace_pattern(r, "N"))`, 'Right("aN@corp.example")'],
  [`(Regex.matches('^a', text), text.replace(".", "!"))`, '(true, "ann@corp!example")'],
  ["record Date (year: Int32)\n(Date(7).year, ava.time.Date.of(2024, 1, 1))", "(7, 2024-01-01)"],
  ["const Date: (year: Int32) := (year := 7)\nDate.year", "7"],
  ["enum Kind\nobject Json\nobject Match\nend enum\nlet k: Kind := Match\n(k, k = Json)", "(Match, false)"],
  ['fn matches: (a: String, b: String) => Int32\n7\nend fn\ntext.matches("(")', "7"],
])("%j", (source, expected) => {
  expect(check(source)).toEqual([]);
  expect(shown(source)).toBe(expected);
});

test("a host's type and constant keep their names", () => {
  const engine = createEngine({
    types: [t.record("Date", { serial: t.int32 })],
    values: { Duration: host.value(t.record("Units", { days: t.int32 }), { days: 7 }) },
  });
  expect(engine.compile("let d: Date := Date(3)\nd.serial + Duration.days").run()).toBe(10);
});

describe("with regular expressions off", () => {
  const hintOf = (source: string) => createEngine().check(source)[0]?.hint ?? "";

  test.each([`"a".matches("a")`, `Some("a")?.upper().find_all("a")`, `Regex.compile("a")`, "import re"])(
    "%s says so",
    (source) => {
      expect(hintOf(source)).toContain("has not turned on regular expressions");
    },
  );

  test("an array's missing function is not blamed on them", () => {
    expect(hintOf("{1}.find_all(x => true)")).not.toContain("regular");
  });

  test("the core knows each of their names", () => {
    const entries = REGEX_NAMESPACES.get("String.regex")!();
    expect(entries.map((entry) => "name" in entry && entry.name)).toEqual(REGEX_METHOD_NAMES);
  });
});

test.each([
  ["import time", "`ava.time`"],
  ["import json", "`ava.json`"],
  ["created.year", '`.date("UTC").year`'],
  ["created.hour", '`.in_zone("UTC").hour`'],
  ["created.start_of_week()", '`.date("UTC").start_of_week'],
  ["(created - created).days", ".total_days"],
  ["created + 5", "Duration.days("],
  ["created.date() + 30", "Duration.days("],
])("%s is refused with a hint", (source, hint) => {
  expect(check(source)).toMatchObject([{ severity: "error", hint: expect.stringContaining(hint) }]);
});

test("completion and hover know them", () => {
  const engine = createEngine();
  const labels = (source: string) => complete(engine, source, source.length).items.map(({ label }) => label);
  expect(labels("let x: Du")).toEqual(expect.arrayContaining(["Date", "Instant", "Duration", "Json"]));
  expect(labels("let x: Re")).not.toContain("Regex");
  expect(labels("Date.")).toContain("today");
  expect(JSON.stringify(hover(engine, "Date.of(2024, 1, 1)", 1))).toContain("Gregorian");
});
