/** Arguments that are written out are checked when compiling. */

import { expect, test } from "vitest";
import { applyFix } from "../../lib/diagnostics/fix.js";
import { createEngine } from "../../lib/index.js";
import { regex } from "../../lib/regex.js";
import { check } from "./support.js";

const FORMAT = "created.format(@)";

test.each([
  ["warning", "created.date(@)", "Europe/Berln", "Europe/Berlin"],
  ["warning", "let zone := @\ncreated.in_zone(zone)", "America/New York", "America/New_York"],
  ["warning", "const ZONE: String := @\ncreated.plus_days(1, ZONE)", "Tokyo", "Asia/Tokyo"],
  ["warning", "created.date().at(zone := @)", "UTC+2", "+02:00"],
  ["warning", FORMAT, "Asia/Delhi", undefined],
  ["error", "Date.today(@)", "Asia/Osaka", undefined],
  ["warning", FORMAT, "YYYY-MM-DD", "yyyy-MM-dd"],
  ["warning", FORMAT, "dd/mm/yyyy", "dd/MM/yyyy"],
  ["warning", FORMAT, "yyyy-mm-dd hh:mm:ss", "yyyy-MM-dd HH:mm:ss"],
  ["warning", FORMAT, "DD.MM.YYYY HH:MM:SS", "dd.MM.yyyy HH:mm:ss"],
  ["warning", FORMAT, "YYYY-MM-DD HH24:MI", "yyyy-MM-dd HH:mm"],
  ["warning", FORMAT, "%d %B %Y, %H:%M", "dd MMMM yyyy, HH:mm"],
  ["warning", FORMAT, "dddd, mmm d", "EEEE, MMM d"],
  ["warning", FORMAT, "yyyy-MM-ddTHH:mm", "yyyy-MM-dd'T'HH:mm"],
  ["warning", "created.date().format(@)", "YYYY", "yyyy"],
  ["warning", "Date.from_text(text, @)", "MM/DD/YYYY", "MM/dd/yyyy"],
  ["warning", 'Date.parse(@, "dd/MM/yyyy")', "31/04/2024", undefined],
  ["warning", "Date.parse(@)", "2024-02-30", undefined],
  ["warning", "Date.parse(@)", "2024/2/3", "2024-02-03"],
  ["warning", "Date.parse(@)", "01/02/2024", undefined],
  ["warning", "Instant.parse(@)", "2024-01-01", "2024-01-01T00:00:00Z"],
  ["warning", "Duration.parse(@)", "1h30m", "PT1H30M"],
  ["warning", "Duration.parse(@)", "P1M", undefined],
  ["warning", "Date.of(2024, 2, 30)", "", undefined],
  ["warning", "created.date().at(24)", "", undefined],
  ["warning", "import ava.regex.*\ntext.matches(@)", "(a", undefined],
  ["error", "team?.name.matches(@)", "a(?=b)", undefined],
  ["error", `text.replace_pattern("(a)", '$2')`, "", undefined],
  ["warning", 'created.format("MMM", locale := @)', "de_DE", "de-DE"],
  ["error", "12.format_number(@)", "german", undefined],
  ["error", '12.format_currency("de", @)', "EURO", undefined],
  ["error", "text.locale_compare(text, @)", "xx", undefined],
  ["error", "text.ip_in_range(@)", "10.0.0.0/33", undefined],
  ["error", 'text.ip_in_range({"10.0.0.0/8", @})', "10.0.0/8", undefined],
  ["error", "text.satisfies(@)", "newest", undefined],
])("%s for %j with %j", (severity, template, written, meant) => {
  const source = template.replace("@", `"${written}"`);
  const diagnostics = check(source);
  expect(diagnostics).toMatchObject([{ severity, code: "invalid-literal" }]);
  const fixed = diagnostics[0]!.fixes?.map((fix) => applyFix(source, fix));
  expect(fixed).toEqual(meant && [template.replace("@", `"${meant}"`)]);
});

test.each([
  'created.date("europe/berlin")',
  "created.date(text)",
  'mut zone := "nowhere"\nzone := "UTC"\ncreated.date(zone)',
  'fn day: (at: Instant, zone: String := "nowhere") => Date\nat.date(zone)\nend fn\nday(created, "UTC")',
  '(Date.from_text("2024-02-30"), Regex.compile("("))',
  `{created.format("mm:ss"), created.format("HH'h'mm dd/MM"), created.format("HH MM/dd"), created.format("yyyy-DDD")}`,
])("%j is quiet", (source) => {
  expect(check(source)).toEqual([]);
});

test("the checks stop when the budget is used up, and the script still compiles", () => {
  const calls = Array.from({ length: 100 }, (_, index) => `"a".matches('(a{${index}}){9}')`);
  const source = `{${calls.join(", ")}, Regex.matches("(", "")}`;
  const codesAt = (checkSteps: number) =>
    createEngine({ extensions: [regex], limits: { checkSteps } })
      .check(source)
      .map(({ code }) => code);
  expect([codesAt(50_000), codesAt(2_000_000)]).toEqual([[], ["invalid-literal"]]);
});
