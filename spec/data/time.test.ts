import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { createEngine } from "../../lib/index.js";
import type { Struct } from "../../lib/runtime/values/values.js";
import { call, callWith, faultOf, fuelOf } from "../strings/builtins.js";

const instant = (text: string) => call("Instant.parse", text);
const date = (text: string) => call("Date.parse", text);

describe.each([
  ["America/Los_Angeles", 480],
  ["Asia/Kolkata", -330],
])("on a machine in %s", (machineZone, machineOffset) => {
  beforeAll(() => {
    vi.stubEnv("TZ", machineZone);
    expect(new Date(0).getTimezoneOffset()).toBe(machineOffset);
  });
  afterAll(() => {
    vi.unstubAllEnvs();
  });

  test.each([
    ["2024-03-31T00:59:59.999Z", "Europe/Oslo", "2024-03-31T01:59:59.999+01:00"],
    ["2024-03-31T01:00:00Z", "Europe/Oslo", "2024-03-31T03:00:00+02:00"],
    ["2024-11-03T05:30:00Z", "America/New_York", "2024-11-03T01:30:00-04:00"],
    ["2024-11-03T06:30:00Z", "america/new_york", "2024-11-03T01:30:00-05:00"],
    ["2024-01-01T00:00+05:45", "UTC", "2023-12-31T18:15:00Z"],
    ["2024-01-01t00:00:00.123456z", "-03:30", "2023-12-31T20:30:00.123-03:30"],
    ["0001-01-01T00:00:00Z", "Etc/GMT+1", "0000-12-31T23:00:00-01:00"],
  ])("%s in %s", (text, zone, expected) => {
    expect(call("Instant.format", instant(text), zone)).toBe(expected);
    const { $day, $hour, $minute } = call<Struct>("Instant.in_zone", instant(text), zone);
    expect([$day, $hour, $minute]).toEqual([8, 11, 14].map((at) => Number(expected.slice(at, at + 2))));
    expect(call("Date.show", call("Instant.date", instant(text), zone))).toBe(expected.slice(0, 10));
  });

  test.each([
    ["a skipped time", "2024-03-31", 2, "Europe/Oslo", "2024-03-31T03:00:00+02:00"],
    ["a repeated time", "2024-10-27", 2, "Europe/Oslo", "2024-10-27T02:00:00+02:00"],
    ["just after it", "2024-10-27", 3, "Europe/Oslo", "2024-10-27T03:00:00+01:00"],
    ["a skipped midnight", "2018-11-04", 0, "America/Sao_Paulo", "2018-11-04T01:00:00-02:00"],
    ["a skipped half hour", "2024-10-06", 2, "Australia/Lord_Howe", "2024-10-06T02:30:00+11:00"],
    ["a skipped day", "2011-12-30", 12, "Pacific/Apia", "2011-12-31T12:00:00+14:00"],
  ])("%s", (_name, day, hour, zone, expected) => {
    expect(call("Instant.format", call("Date.at", date(day), hour, 0, 0, zone), zone)).toBe(expected);
  });

  test("a calendar day can have 23 hours", () => {
    const noon = instant("2024-03-30T12:00+01:00");
    const next = call("Instant.plus_days", noon, 1, "Europe/Oslo");
    expect(call("Duration.show", call("Instant.until", noon, next))).toBe("PT23H");
  });

  test.each([
    ["2024-01-31", 1, "2024-02-29"],
    ["2024-02-29", 12, "2025-02-28"],
    ["2024-03-31", -13, "2023-02-28"],
    ["0050-12-01", 1, "0051-01-01"],
  ])("%s plus %i months", (from, months, expected) => {
    expect(call("Date.show", call("Date.plus_months", date(from), months))).toBe(expected);
  });
});

test.each([
  [
    "Instant",
    [
      "2024-01-01",
      "2024-01-01T00:00",
      "2023-02-29T00:00Z",
      "2024-01-01T24:00Z",
      "2024-01-01T00:00+24:00",
      "",
    ],
  ],
  ["Date", ["2023-02-29", "2024-13-01", "2024-1-1", "2024-01-01\n", "+999999-01-01"]],
  ["Duration", ["P", "PT", "P1M", "P1Y", "P1DT", "1D", `P${"9".repeat(20)}D`]],
])("%s refuses what is not ISO 8601", (type, texts) => {
  for (const text of texts)
    expect(faultOf(() => call(`${type}.parse`, text))?.code, text).toBe("invalid-argument");
});

test.each(["PT0S", "P1D", "-PT0.001S", "P400DT23H59M59.999S", "P104249991DT8H59M0.991S"])(
  "%s shows as it is read",
  (text) => {
    expect(call("Duration.show", call("Duration.parse", text))).toBe(text);
  },
);

test("results out of range overflow", () => {
  expect(faultOf(() => call("Date.plus_years", date("2024-01-01"), 2 ** 31 - 1))?.code).toBe("overflow");
  expect(faultOf(() => call("Instant.from_epoch_milliseconds", 2n ** 62n))?.code).toBe("overflow");
  expect(faultOf(() => call("Duration.days", NaN))?.code).toBe("overflow");
});

test("an unknown zone is named", () => {
  for (const zone of ["Mars/Olympus", "", "+25:00"]) {
    expect(faultOf(() => call("Instant.date", instant("2024-01-01T00:00Z"), zone))?.message).toContain(
      `given "${zone}"`,
    );
  }
});

test("a zone costs the same whether or not it is cached", () => {
  const cost = () =>
    fuelOf((meter) => callWith(meter, "Instant.date", instant("2024-01-01T00:00Z"), "Africa/Accra"));
  expect(cost()).toBe(cost());
});

const formatIn = (zone: string) => call("Instant.format", instant("2024-01-01T12:00Z"), zone);

test("of the names of three letters, only IANA's are zones", () => {
  const java =
    "ACT AET AGT ART AST BET BST CAT CNT CST CTT EAT ECT IET IST JST MIT NET NST PLT PNT PRT PST SST VST";
  for (const zone of [...java.split(" "), "bst", "CEST"])
    expect(faultOf(() => formatIn(zone))?.message, zone).toMatch(/abbreviation.*"Europe\/London"/);
  for (const zone of "CET EET EST GMT HST MET MST PRC ROC ROK UCT UTC WET utc".split(" "))
    expect(formatIn(zone)).toMatch(/^2024-01-01T/);
});

test.each([
  "Ist",
  "SystemV/AST4",
  "systemv/est5edt",
  "US/Pacific-New",
  "Canada/East-Saskatchewan",
  "Etc/Unknown",
])("%s is no zone", (zone) => {
  expect(faultOf(() => formatIn(zone))?.code).toBe("invalid-argument");
});

test.each([
  ["Japan", "21:00:00+09:00"],
  ["GB", "12:00:00Z"],
  ["EST5EDT", "07:00:00-05:00"],
  ["US/Pacific", "04:00:00-08:00"],
  ["Asia/Calcutta", "17:30:00+05:30"],
])("IANA's old name %s is a zone", (zone, time) => {
  expect(formatIn(zone)).toBe(`2024-01-01T${time}`);
});

test.each([
  ["Duration.milliseconds(-1.5)", "-PT0.002S"],
  ["Duration.milliseconds(1.5)", "PT0.002S"],
  ["Duration.milliseconds(-0.5)", "-PT0.001S"],
  ["Duration.seconds(-0.0625)", "-PT0.063S"],
  ["Duration.milliseconds(-3).times(0.5)", "-PT0.002S"],
  ["Duration.milliseconds(3).times(-0.5)", "-PT0.002S"],
  ["1.0 / Duration.milliseconds(-0.4).total_seconds", Infinity],
  ['Instant.parse("1970-01-01T12:00Z").format("Africa/Monrovia")', "1970-01-01T11:15:00-00:45"],
])("halves round away from zero: %s", (source, expected) => {
  expect(createEngine().evaluate(`import ava.time.*\n${source}`)).toBe(expected);
});

test.each([
  ["Duration", "PT0.5H", "PT30M"],
  ["Duration", "-PT1H0,5M", "-PT1H30S"],
  ["Duration", "P1.5D", "P1DT12H"],
  ["Duration", "P0.5W", "P3DT12H"],
  ["Duration", "PT0.3333333333H", "PT20M"],
  ["Duration", "-PT0.0019S", "-PT0.001S"],
  ["Duration", "P0Y0M0DT1H", "PT1H"],
  ["Duration", "P00M", "PT0S"],
  ["Date", "20240229", "2024-02-29"],
  ["Date", "-0000010228", "-000001-02-28"],
  ["Instant", "20240331T013000Z", "2024-03-31T01:30:00Z"],
  ["Instant", "20240331T033000,25+0200", "2024-03-31T01:30:00.250Z"],
  ["Instant", "20240331T0030-01", "2024-03-31T01:30:00Z"],
  ["Instant", "20240331T01Z", "2024-03-31T01:00:00Z"],
  ["Instant", "2024-03-31T01.5Z", "2024-03-31T01:30:00Z"],
  ["Instant", "2024-03-31T01:30,5Z", "2024-03-31T01:30:30Z"],
])("the %s %s is read by parse, by json.decode and from the host", (type, text, shown) => {
  const script = createEngine().compile(`import ava.time.*
    import ava.json
    export fn read: (text: String, quoted: String, given_value: ${type}) => Array[String]
      {show(${type}.parse(text)), json.decode[${type}](quoted).to_option().map(show) ?? "", show(given_value)}
    end fn`);
  expect(script.call("read", [text, JSON.stringify(text), text])).toEqual([shown, shown, shown]);
});

test.each([
  ["Duration", ["PT0.5H30M", "P0.5DT0H", "P0.5Y", "P0Y1M", "P0M0Y", "PT.5H", "PT1.H"]],
  ["Date", ["20230229", "2024-0229", "202402-29", "240229", "202402"]],
  [
    "Instant",
    ["20240331T013000", "20240331T01:30Z", "2024-03-31T0130Z", "20240331T0130:00Z", "20240331T01.5:30Z"],
  ],
])("%s refuses what only looks like another spelling", (type, texts) => {
  for (const text of texts)
    expect(faultOf(() => call(`${type}.parse`, text))?.code, text).toBe("invalid-argument");
});
