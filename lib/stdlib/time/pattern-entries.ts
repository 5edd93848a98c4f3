/** `format`, `parse` and `from_text` by a pattern, for Date and Instant. */

import type { LiteralCheck } from "../../model/library-entries.js";
import { invalidArgument } from "../../runtime/limits/fault.js";
import type { Meter } from "../../runtime/limits/meter.js";
import { DAY, type Instant } from "../../runtime/values/instant.js";
import { NONE, some } from "../../runtime/values/standard.js";
import type { Tagged } from "../../runtime/values/values.js";
import { charged } from "../builtins.js";
import { fn, hidden, type LibraryEntry } from "../declare.js";
import { localeCheck } from "../locales/locale.js";
import { quoteBriefly } from "../text/quote.js";
import { namerOf } from "./names.js";
import { analysedPattern, badPattern, MAX_PATTERN_LENGTH, patternOf, type TimePattern } from "./patterns.js";
import { readTime, writeTime } from "./pattern-text.js";
import { dateOf, instantOf, type CalendarDate } from "../data/time-values.js";
import { timeOfLocal, zoneCheck, zoneOf } from "./zones.js";

type Prepare = (meter: Meter, caller: string, source: string) => TimePattern;

const ZONE = 'zone: String := "UTC"';
const LOCALE = 'locale: String := "en"';
const LETTERS = "[The reference](../language/time.md#patterns) has the letters.";
/** Shown in a message, as an example of a pattern. */
const SAMPLE_TIME = 1_706_708_730_000;

export function datePatternEntries(): LibraryEntry[] {
  return [
    fn("format", `(date: Date, pattern: String, ${LOCALE}) => String`, {
      doc: `The date written by a pattern, with names in the locale's language. A bad pattern or locale is an \`invalid-argument\`. ${LETTERS}`,
      example: `println(Date.of(2024, 1, 31).format("EEEE d MMMM yyyy")) -- expect: Wednesday 31 January 2024`,
      literals: [patternCheck(datePattern), localeCheck()],
      code: charged((meter, date: CalendarDate, pattern: string, locale: string) =>
        writeTime(
          meter,
          datePattern(meter, "format", pattern),
          date.epochDays * DAY,
          0,
          namerOf(meter, "format", locale),
        ),
      ),
    }),
    ...readingEntries("Date", [], readDate, '"31/01/2024", "dd/MM/yyyy"', "2024-01-31"),
  ];
}

export function instantPatternEntries(): LibraryEntry[] {
  return [
    fn("format", `(instant: Instant, pattern: String, ${ZONE}, ${LOCALE}) => String`, {
      doc: `The time in a zone, written by a pattern, with names in the locale's language. A bad pattern, zone or locale is an \`invalid-argument\`. ${LETTERS}`,
      example: `println(Instant.parse("2024-03-31T01:30:00Z").format("d MMM yyyy, HH:mm", "Europe/Oslo")) -- expect: 31 Mar 2024, 03:30`,
      literals: [patternCheck(patternOf), zoneCheck(), localeCheck()],
      code: "format_by_pattern(instant, pattern, zone, locale)",
    }),
    hidden(
      "format_by_pattern",
      "(instant: Instant, pattern: String, zone: String, locale: String) => String",
      charged(formatByPattern),
    ),
    ...readingEntries(
      "Instant",
      [ZONE],
      readInstant,
      '"31/01/2024 14:05", "dd/MM/yyyy HH:mm", "Europe/Oslo"',
      "2024-01-31T13:05:00Z",
    ),
  ];
}

export function formatByPattern(
  meter: Meter,
  instant: Instant,
  source: string,
  zone: string,
  locale: string,
): string {
  const time = instant.epochMilliseconds;
  const pattern = patternOf(meter, "format", source);
  return writeTime(
    meter,
    pattern,
    time,
    zoneOf(meter, "format", zone)(time),
    namerOf(meter, "format", locale),
  );
}

/** Tells the two meanings of `instant.format(text)` apart. Every zone has a letter that is no field. */
export function isPattern(text: string): boolean {
  if (text.length > MAX_PATTERN_LENGTH) return false;
  if (/^(?:yy|dd|mm|hh)/i.test(text)) return true;
  const isOneName = /^[a-z][\w+:/-]*$/i.test(text) && /[^\W\d_yYQMLwdDEeaHhmsSXxZ]/.test(text);
  return !isOneName && !/^(?:[+-]\d|[A-Z][a-z]{2,}\/|MES?Z$)/.test(text);
}

export function patternCheck(prepare: Prepare): LiteralCheck {
  return {
    parameters: ["pattern"],
    verify: (meter, caller, source: string) => {
      const { doubt } = prepare(meter, caller, source);
      return doubt && `In this pattern, ${doubt}.`;
    },
    mend: (meter, source) => analysedPattern(meter, "", source).meant,
  };
}

function datePattern(meter: Meter, caller: string, source: string): TimePattern {
  const pattern = patternOf(meter, caller, source);
  const [timed] = /[aHhmsSXxZ]/.exec(pattern.letters) ?? [];
  if (timed === undefined) return pattern;
  throw badPattern(caller, pattern, `\`${timed}\` is part of a time of day, which a Date does not have`);
}

function readingPattern(meter: Meter, caller: string, source: string): TimePattern {
  const pattern = patternOf(meter, caller, source);
  const has = (letters: RegExp): boolean => letters.test(pattern.letters);
  if (has(/h/) && !has(/[aH]/))
    throw badPattern(caller, pattern, "`h` cannot be read without `a`, for AM or PM");
  if (has(/y/) ? has(/[MLD]/) || !has(/[dw]/) : has(/Y/) && has(/w/)) return pattern;
  throw badPattern(caller, pattern, "it must have a year, and the month of any day");
}

/** `rest` is the locale, after the zone if there is one. */
type Reader = (
  meter: Meter,
  caller: string,
  text: string,
  pattern: string,
  ...rest: string[]
) => Tagged | undefined;

function readDate(
  meter: Meter,
  caller: string,
  text: string,
  pattern: string,
  locale = "en",
): CalendarDate | undefined {
  const reading = readTime(
    meter,
    readingPattern(meter, caller, pattern),
    text,
    namerOf(meter, caller, locale),
  );
  return reading && dateOf(Math.floor(reading.local / DAY));
}

function readInstant(
  meter: Meter,
  caller: string,
  text: string,
  pattern: string,
  name = "UTC",
  locale = "en",
): Instant | undefined {
  const zone = zoneOf(meter, caller, name);
  const reading = readTime(
    meter,
    readingPattern(meter, caller, pattern),
    text,
    namerOf(meter, caller, locale),
  );
  if (!reading) return undefined;
  return instantOf(
    reading.offset === undefined ? timeOfLocal(zone, reading.local) : reading.local - reading.offset,
  );
}

/** `example` is the arguments of a call, and `doc` what that gives. */
function readingEntries(
  type: string,
  zone: readonly string[],
  read: Reader,
  example: string,
  doc: string,
): LibraryEntry[] {
  const parameters = ["text: String", "pattern: String", ...zone, LOCALE].join(", ");
  const names = ["text", "pattern", ...zone.map(() => "zone"), "locale"];
  const literals = [patternCheck(readingPattern), zoneCheck(), localeCheck()];
  const parse = (meter: Meter, caller: string, text: string, source: string, ...rest: string[]): Tagged => {
    const value = read(meter, caller, text, source, ...rest);
    if (value) return value;
    const sample = writeTime(
      meter,
      patternOf(meter, caller, source),
      SAMPLE_TIME,
      0,
      namerOf(meter, caller, rest.at(-1) ?? "en"),
    );
    const wanted = `a date that exists, written as ${JSON.stringify(sample)} is`;
    throw invalidArgument(caller, wanted, quoteBriefly(meter, text));
  };
  const textCheck: LiteralCheck = {
    parameters: names,
    verify: (meter, caller, text: string, source: string, ...rest: string[]) =>
      void parse(meter, caller, text, source, ...rest),
  };
  return [
    fn("from_text", `(${parameters}) => Option[${type}]`, {
      doc: `Reads text that follows a pattern exactly, apart from the case of names. Any other text is \`None\`, as is a date that does not exist.${zone.length > 0 ? " The zone serves unless the text has an offset." : ""} A bad pattern is an \`invalid-argument\`. ${LETTERS}`,
      example: `println(${type}.from_text(${example})) -- expect: Some(${doc})`,
      literals,
      code: `read_by_pattern(${names.join(", ")})`,
    }),
    hidden(
      "read_by_pattern",
      `(${parameters}) => Option[${type}]`,
      charged((meter, text: string, source: string, ...rest: string[]) => {
        const value = read(meter, `${type}.from_text`, text, source, ...rest);
        return value ? some(value) : NONE;
      }),
    ),
    fn("parse", `(${parameters}) => ${type}`, {
      doc: "As `from_text`, for text that must be right: anything else is an `invalid-argument`.",
      example: `println(${type}.parse(${example})) -- expect: ${doc}`,
      literals: [...literals, textCheck],
      code: `parse_by_pattern(${names.join(", ")})`,
    }),
    hidden(
      "parse_by_pattern",
      `(${parameters}) => ${type}`,
      charged((meter, text: string, source: string, ...rest: string[]) =>
        parse(meter, `${type}.parse`, text, source, ...rest),
      ),
    ),
  ];
}
