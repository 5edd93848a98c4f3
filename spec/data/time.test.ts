import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import type { Struct } from "../../lib/runtime/values.js";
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
