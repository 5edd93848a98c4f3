/** `ava.time`, and the Instant namespace. */

import type { LiteralCheck } from "../../model/library-entries.js";
import { syncIo } from "../../runtime/io/io.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { DAY, formatInstant, MINUTE, SECOND, type Instant } from "../../runtime/values/instant.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Struct } from "../../runtime/values/values.js";
import { charged } from "../builtins.js";
import { definition, fn, primitive, property, type LibraryEntry } from "../declare.js";
import { instantOfRun, readClock } from "./clock.js";
import { plusMonths } from "./date.js";
import { formatByPattern, instantPatternEntries, isPattern, patternCheck } from "./pattern-entries.js";
import { commonEntries, making } from "./common.js";
import { patternOf } from "./patterns.js";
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
} from "../data/time-values.js";
import { timeOfLocal, zoneCheck, zoneOf } from "./zones.js";

const SAMPLE = 'Instant.parse("2024-03-31T01:30:00Z")';
const ZONE = 'zone: String := "UTC"';
const ZONED = "An unknown zone is an `invalid-argument`.";

export function timeEntries(): LibraryEntry[] {
  const alike = "It shows in ISO 8601, and can be compared and be a key.";
  const sample = 'Instant.parse("2024-03-31T03:30+02:00")';
  return [
    primitive("Instant", {
      doc: `A point in time, to the millisecond. ${alike}`,
      example: `println(${sample}) -- expect: 2024-03-31T01:30:00Z`,
      tag: Tag.FirstOfTime,
      variances: [],
    }),
    primitive("Date", {
      doc: `A day of the Gregorian calendar, in no zone. ${alike}`,
      example: `println(Date.of(2024, 1, 1) < Date.of(2024, 1, 2)) -- expect: true`,
      tag: TimeTag.Date,
      variances: [],
    }),
    primitive("Duration", {
      doc: `An exact length of time, with \`+\` and \`-\`. A day is 24 hours. ${alike}`,
      example: `println(Duration.days(1) - Duration.hours(1)) -- expect: PT23H`,
      tag: TimeTag.Duration,
      variances: [],
    }),
    definition("LocalTime", {
      doc: "What a zone's calendar and clocks show. `weekday` is 1 for Monday; `offset` is how far they are ahead of UTC.",
      example: `println(${sample}.in_zone("Asia/Kolkata").offset) -- expect: PT5H30M`,
      source: `record LocalTime (year: Int32, month: Int32, day: Int32, weekday: Int32,
    hour: Int32, minute: Int32, second: Int32, millisecond: Int32, offset: Duration)`,
      tag: TimeTag.LocalTime,
    }),
    fn("now", "() => Task[Instant]", {
      doc: "Reads the clock afresh, which the host can replace. `Instant.now()` is a plain value.",
      example: `import ava.time.now\ntime <- now()\nprintln(time > ${sample}) -- expect: true`,
      code: making(2, () => syncIo(readClock)),
    }),
  ];
}

export function instantEntries(): LibraryEntry[] {
  const spellings =
    "The basic format 20240331T013000Z is read too, and the last part of the time may have a fraction.";
  const moving = (
    unit: string,
    example: string,
    move: (date: CalendarDate, count: number) => CalendarDate,
  ): LibraryEntry =>
    fn(`plus_${unit}`, `(instant: Instant, ${unit}: Int32, ${ZONE}) => Instant`, {
      doc: `The same time of day in the zone, as many calendar ${unit} later, found as \`Date.at\` does. ${ZONED}`,
      example: `println(${SAMPLE}.plus_${unit}(-1, "Europe/Oslo")) -- expect: ${example}`,
      literals: [zoneCheck()],
      code: charged((meter, instant: Instant, count: number, name: string) => {
        meter.allocate(Bytes.object);
        const zone = zoneOf(meter, `plus_${unit}`, name);
        if (count === 0) return instant;
        const local = instant.epochMilliseconds + zone(instant.epochMilliseconds);
        const date = dateOf(Math.floor(local / DAY));
        return instantOf(timeOfLocal(zone, local + (move(date, count).epochDays - date.epochDays) * DAY));
      }, 20),
    });
  return [
    ...commonEntries(INSTANT, "2024-03-31T01:30:00Z", spellings),
    fn("now", "() => Instant", {
      doc: "The time of this run. The clock, which the host can replace, is read when a run first asks, so every call in it gives the same.",
      example: `println(Instant.now() = Instant.now()) -- expect: true`,
      code: charged(instantOfRun),
    }),
    fn("from_epoch_milliseconds", "(milliseconds: Int64) => Instant", {
      doc: "The time this long after the start of 1970 in UTC. Can `overflow`.",
      example: `println(Instant.from_epoch_milliseconds(1)) -- expect: 1970-01-01T00:00:00.001Z`,
      code: making(3, (milliseconds: bigint) => instantOf(Number(milliseconds))),
    }),
    property("epoch_milliseconds", "(instant: Instant) => Int64", {
      doc: "The milliseconds since the start of 1970 in UTC.",
      example: `println(${SAMPLE}.epoch_milliseconds) -- expect: 1711848600000`,
      code: making(3, (instant: Instant) => BigInt(instant.epochMilliseconds)),
    }),
    fn("from_epoch_seconds", "(seconds: Int64) => Instant", {
      doc: "The time this long after the start of 1970 in UTC, as Unix counts it. Can `overflow`.",
      example: `println(Instant.from_epoch_seconds(1000000000)) -- expect: 2001-09-09T01:46:40Z`,
      code: making(3, (seconds: bigint) => instantOf(Number(seconds) * SECOND)),
    }),
    property("epoch_seconds", "(instant: Instant) => Int64", {
      doc: "The seconds since the start of 1970 in UTC, rounded down.",
      example: `println(${SAMPLE}.epoch_seconds) -- expect: 1711848600`,
      code: making(3, (instant: Instant) => BigInt(Math.floor(instant.epochMilliseconds / SECOND))),
    }),
    fn("plus", "(instant: Instant, duration: Duration) => Instant", {
      doc: "Later by exactly `duration`. Can `overflow`.",
      example: `println(${SAMPLE}.plus(Duration.hours(1))) -- expect: 2024-03-31T02:30:00Z`,
      code: making(2, (instant: Instant, duration: Duration) =>
        instantOf(instant.epochMilliseconds + duration.milliseconds),
      ),
    }),
    fn("minus", "(instant: Instant, duration: Duration) => Instant", {
      doc: "Earlier by exactly `duration`. Can `overflow`.",
      example: `println(${SAMPLE}.minus(Duration.hours(1))) -- expect: 2024-03-31T00:30:00Z`,
      code: "instant.plus(-duration)",
    }),
    fn("until", "(instant: Instant, other: Instant) => Duration", {
      doc: "The time from this instant to `other`, negative if that comes first.",
      example: `println(${SAMPLE}.until(Date.of(2024, 4, 1).at())) -- expect: PT22H30M`,
      code: making(2, (instant: Instant, other: Instant) =>
        durationOf(other.epochMilliseconds - instant.epochMilliseconds),
      ),
    }),
    fn("since", "(instant: Instant, other: Instant) => Duration", {
      doc: "The time from `other` to this instant.",
      example: `println(${SAMPLE}.since(Date.of(2024, 3, 31).at())) -- expect: PT1H30M`,
      code: "other.until(instant)",
    }),
    moving("days", "2024-03-30T02:30:00Z", (date, days) => dateOf(date.epochDays + days)),
    moving("months", "2024-02-29T02:30:00Z", plusMonths),
    fn("in_zone", `(instant: Instant, ${ZONE}) => LocalTime`, {
      doc: `The calendar fields in a zone: an IANA name such as \`Europe/London\`, or an offset such as \`+05:30\`, but not an abbreviation such as \`BST\`. ${ZONED}`,
      example: `println(${SAMPLE}.in_zone("Europe/Oslo").hour) -- expect: 3`,
      literals: [zoneCheck()],
      code: charged(inZone, 16),
    }),
    fn("date", `(instant: Instant, ${ZONE}) => Date`, {
      doc: `The date in a zone. ${ZONED}`,
      example: `println(${SAMPLE}.date("America/Lima")) -- expect: 2024-03-30`,
      literals: [zoneCheck()],
      code: charged((meter, { epochMilliseconds: time }: Instant, zone: string) => {
        meter.allocate(Bytes.object);
        return dateOf(Math.floor((time + zoneOf(meter, "date", zone)(time)) / DAY));
      }),
    }),
    fn("format", `(instant: Instant, ${ZONE}) => String`, {
      doc: `ISO 8601, with the zone's offset to the minute. Given a pattern such as \`dd/MM/yyyy\` instead of a zone, it writes by that, in UTC. ${ZONED}`,
      example: `println(${SAMPLE}.format("Europe/Oslo")) -- expect: 2024-03-31T03:30:00+02:00`,
      literals: [zoneOrPatternCheck()],
      code: charged(format, TEXT_FUEL),
    }),
    ...instantPatternEntries(),
  ];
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

function zoneOrPatternCheck(): LiteralCheck {
  const checkOf = (text: string): LiteralCheck => (isPattern(text) ? patternCheck(patternOf) : zoneCheck());
  return {
    parameters: ["zone"],
    verify: (meter, caller, text: string) => checkOf(text).verify(meter, caller, text as never),
    mend: (meter, text) => checkOf(text).mend?.(meter, text),
  };
}

function format(meter: Meter, instant: Instant, zone: string): string {
  if (isPattern(zone)) return formatByPattern(meter, instant, zone, "UTC", "en");
  const time = instant.epochMilliseconds;
  meter.allocate(2 * Bytes.object);
  // ISO 8601 has no place for the seconds in an old local offset.
  const minutes = rounded(zoneOf(meter, "format", zone)(time) / MINUTE);
  const text = formatInstant(instantOf(time + minutes * MINUTE));
  const size = new Date(Math.abs(minutes) * MINUTE).toISOString().slice(11, 16);
  return minutes === 0 ? text : text.slice(0, -1) + (minutes < 0 ? "-" : "+") + size;
}
