/** `ava.time`, and the Instant namespace. */

import type { LibraryEntry } from "../../model/library-entries.js";
import { syncIo } from "../../runtime/io/io.js";
import { Fault, tooDeep } from "../../runtime/limits/fault.js";
import { isHostOverflow } from "../../runtime/limits/host-overflow.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { DAY, formatInstant, MAX_INSTANT, MINUTE, type Instant } from "../../runtime/values/instant.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Struct } from "../../runtime/values/values.js";
import { charged, declare, script } from "../text/declare.js";
import { plusMonths } from "./date.js";
import { commonEntries, IMPORT_TIME, making, methodsOf } from "./time-common.js";
import {
  dateOf,
  durationOf,
  INSTANT,
  instantOf,
  rounded,
  TEXT_FUEL,
  TimeTag,
  type CalendarDate,
  type Duration,
} from "./time-values.js";
import { timeOfLocal, zoneOf } from "./zones.js";

const ZONE = 'zone: String := "UTC"';
const ZONED = "An unknown zone is an `invalid-argument`.";

export function timeEntries(): LibraryEntry[] {
  const type = (
    name: string,
    tag: number,
    doc: string,
    expression: string,
    printed: string,
  ): LibraryEntry => ({
    kind: "primitive",
    name,
    tag,
    variances: [],
    doc: `${doc} It shows in ISO 8601, and can be compared and be a key.`,
    example: script([IMPORT_TIME, expression, printed]),
  });
  const sample = 'Instant.parse("2024-03-31T03:30+02:00")';
  return [
    type("Instant", Tag.FirstOfTime, "A point in time, to the millisecond.", sample, INSTANT.sample),
    type(
      "Date",
      TimeTag.Date,
      "A day of the Gregorian calendar, in no zone.",
      "Date.of(2024, 1, 1) < Date.of(2024, 1, 2)",
      "true",
    ),
    type(
      "Duration",
      TimeTag.Duration,
      "An exact length of time, with `+` and `-`. A day is 24 hours.",
      "Duration.days(1) - Duration.hours(1)",
      "PT23H",
    ),
    {
      kind: "definition",
      name: "LocalTime",
      tag: TimeTag.LocalTime,
      doc: "What a zone's calendar and clocks show. `weekday` is 1 for Monday; `offset` is how far they are ahead of UTC.",
      example: script([IMPORT_TIME, `${sample}.in_zone("Asia/Kolkata").offset`, "PT5H30M"]),
      source: `record LocalTime (year: Int32, month: Int32, day: Int32, weekday: Int32,
    hour: Int32, minute: Int32, second: Int32, millisecond: Int32, offset: Duration)`,
    },
    declare(
      "now: () => Task[Instant]",
      "Reads the clock, which the host can replace.",
      [IMPORT_TIME, "time <- now()", `time > ${sample}`, "true"],
      making(2, () => syncIo(readClock)),
    ),
  ];
}

export function instantEntries(): LibraryEntry[] {
  const method = methodsOf(INSTANT);
  const moving = (
    unit: string,
    printed: string,
    move: (date: CalendarDate, count: number) => CalendarDate,
  ): LibraryEntry =>
    method(
      `plus_${unit}: (instant: Instant, ${unit}: Int32, ${ZONE}) => Instant`,
      `The same time of day in the zone, as many calendar ${unit} later, found as \`Date.at\` does. ${ZONED}`,
      [`plus_${unit}(-1, "Europe/Oslo")`, printed],
      charged((meter, instant: Instant, count: number, name: string) => {
        meter.allocate(Bytes.object);
        const zone = zoneOf(meter, `plus_${unit}`, name);
        if (count === 0) return instant;
        const local = instant.epochMilliseconds + zone(instant.epochMilliseconds);
        const date = dateOf(Math.floor(local / DAY));
        return instantOf(timeOfLocal(zone, local + (move(date, count).epochDays - date.epochDays) * DAY));
      }, 20),
    );
  return [
    ...commonEntries(INSTANT),
    declare(
      "from_epoch_milliseconds: (milliseconds: Int64) => Instant",
      "The time this long after the start of 1970 in UTC. Can `overflow`.",
      [IMPORT_TIME, "Instant.from_epoch_milliseconds(1)", "1970-01-01T00:00:00.001Z"],
      making(3, (milliseconds: bigint) => instantOf(Number(milliseconds))),
    ),
    method(
      ".epoch_milliseconds: (instant: Instant) => Int64",
      "The milliseconds since the start of 1970 in UTC.",
      ["epoch_milliseconds", "1711848600000"],
      making(3, (instant: Instant) => BigInt(instant.epochMilliseconds)),
    ),
    method(
      "plus: (instant: Instant, duration: Duration) => Instant",
      "Later by exactly `duration`. Can `overflow`.",
      ["plus(Duration.hours(1))", "2024-03-31T02:30:00Z"],
      making(2, (instant: Instant, duration: Duration) =>
        instantOf(instant.epochMilliseconds + duration.milliseconds),
      ),
    ),
    method(
      "minus: (instant: Instant, duration: Duration) => Instant",
      "Earlier by exactly `duration`. Can `overflow`.",
      ["minus(Duration.hours(1))", "2024-03-31T00:30:00Z"],
      "instant.plus(-duration)",
    ),
    method(
      "until: (instant: Instant, other: Instant) => Duration",
      "The time from this instant to `other`, negative if that comes first.",
      ["until(Date.of(2024, 4, 1).at())", "PT22H30M"],
      making(2, (instant: Instant, other: Instant) =>
        durationOf(other.epochMilliseconds - instant.epochMilliseconds),
      ),
    ),
    method(
      "since: (instant: Instant, other: Instant) => Duration",
      "The time from `other` to this instant.",
      ["since(Date.of(2024, 3, 31).at())", "PT1H30M"],
      "other.until(instant)",
    ),
    moving("days", "2024-03-30T02:30:00Z", (date, days) => dateOf(date.epochDays + days)),
    moving("months", "2024-02-29T02:30:00Z", plusMonths),
    method(
      `in_zone: (instant: Instant, ${ZONE}) => LocalTime`,
      `The calendar fields in a zone: an IANA name such as \`Europe/London\`, or an offset such as \`+05:30\`, but not an abbreviation such as \`BST\`. ${ZONED}`,
      ['in_zone("Europe/Oslo").hour', "3"],
      charged(inZone, 16),
    ),
    method(
      `date: (instant: Instant, ${ZONE}) => Date`,
      `The date in a zone. ${ZONED}`,
      ['date("America/Lima")', "2024-03-30"],
      charged((meter, { epochMilliseconds: time }: Instant, zone: string) => {
        meter.allocate(Bytes.object);
        return dateOf(Math.floor((time + zoneOf(meter, "date", zone)(time)) / DAY));
      }),
    ),
    method(
      `format: (instant: Instant, ${ZONE}) => String`,
      `ISO 8601, with the zone's offset to the minute. ${ZONED}`,
      ['format("Europe/Oslo")', "2024-03-31T03:30:00+02:00"],
      charged(format, TEXT_FUEL),
    ),
  ];
}

function readClock(meter: Meter): Instant {
  meter.charge(4);
  meter.allocate(Bytes.object);
  let time: unknown;
  try {
    time = (meter.settings.clock ?? Date.now)();
  } catch (error) {
    throw isHostOverflow(error) ? tooDeep() : new Fault("host-error", "The host's clock failed.", error);
  }
  if (typeof time === "number" && Math.abs(time) <= MAX_INSTANT) return instantOf(Math.floor(time));
  throw new Fault("host-error", "The host's clock must give a number of milliseconds since 1970.");
}

function inZone(meter: Meter, { epochMilliseconds: time }: Instant, zone: string): Struct {
  meter.allocate(2 * Bytes.object + 9 * Bytes.slot);
  const offset = zoneOf(meter, "in_zone", zone)(time);
  const local = new Date(instantOf(time + offset).epochMilliseconds);
  return {
    tag: TimeTag.LocalTime,
    owned: false,
    $year: local.getUTCFullYear(),
    $month: local.getUTCMonth() + 1,
    $day: local.getUTCDate(),
    $weekday: local.getUTCDay() || 7,
    $hour: local.getUTCHours(),
    $minute: local.getUTCMinutes(),
    $second: local.getUTCSeconds(),
    $millisecond: local.getUTCMilliseconds(),
    $offset: durationOf(offset),
  };
}

function format(meter: Meter, { epochMilliseconds: time }: Instant, zone: string): string {
  meter.allocate(2 * Bytes.object);
  // ISO 8601 has no place for the seconds in an old local offset.
  const minutes = rounded(zoneOf(meter, "format", zone)(time) / MINUTE);
  const text = formatInstant(instantOf(time + minutes * MINUTE));
  const size = new Date(Math.abs(minutes) * MINUTE).toISOString().slice(11, 16);
  return minutes === 0 ? text : text.slice(0, -1) + (minutes < 0 ? "-" : "+") + size;
}
