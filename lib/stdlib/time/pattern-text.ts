/** Writes and reads times by a pattern. Reading is strict: it accepts a time only if every field agrees with it. */

import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { readingFuel } from "../../runtime/text/text.js";
import {
  DAY,
  epochDaysOf,
  fractionOf,
  HOUR,
  MINUTE,
  parseOffset,
  SECOND,
} from "../../runtime/values/instant.js";
import { dayOfYear, isoWeekOf, weekdayOf } from "./calendar.js";
import { MAX_NAME_LENGTH, type Namer } from "./names.js";
import type { Part, TimePattern } from "./patterns.js";
import { dateOf, rounded, TEXT_FUEL } from "../data/time-values.js";

/** The values of fields, by their letters. `X` is the offset, in milliseconds. */
type Fields = Record<string, number | undefined>;

/** What a text says. */
export interface Reading {
  /** The milliseconds since 1970 on its own clock. */
  readonly local: number;
  readonly offset: number | undefined;
}

const PART_FUEL = 6;
/** The letters that stand for the same value as another. */
const SAME_AS: Readonly<Record<string, string>> = { L: "M", E: "e", x: "X", Z: "X" };
/** As in POSIX, two digits are a year from 1969 to 2068. */
const FIRST_SHORT_YEAR = 69;

export function writeTime(
  meter: Meter,
  pattern: TimePattern,
  time: number,
  offset: number,
  namesOf: Namer,
): string {
  const { parts, source, letters } = pattern;
  meter.charge(TEXT_FUEL + PART_FUEL * parts.length);
  meter.allocate(Bytes.object + Bytes.character * (source.length + MAX_NAME_LENGTH * letters.length));
  // An offset is written to the minute, and the other fields must agree with it.
  const shown = /[XxZ]/.test(letters) ? rounded(offset / MINUTE) * MINUTE : offset;
  const fields: Fields = { ...fieldsAt(time + shown), X: shown };
  const texts = parts.map((part) => {
    if (!part.letter) return plainText(part);
    const value = fields[SAME_AS[part.letter] ?? part.letter] ?? 0;
    return namesOf(part)?.[value - 1] ?? writeNumber(part, value);
  });
  return texts.join("");
}

function writeNumber({ letter, source }: Part, value: number): string {
  const width = source.length;
  if (SAME_AS[letter] === "X" || letter === "X") {
    const minutes = Math.abs(value) / MINUTE;
    if (letter === "X" && minutes === 0) return "Z";
    const rest = width === 1 && letter !== "Z" && minutes % 60 === 0 ? "" : padded(minutes % 60, 2);
    const colon = width === 3 && letter !== "Z" ? ":" : "";
    return (value < 0 ? "-" : "+") + padded(Math.floor(minutes / 60), 2) + colon + rest;
  }
  if (letter === "S") return padded(value, 3).padEnd(width, "0").slice(0, width);
  return padded(isShortYear(source) ? value % 100 : value, width);
}

export function readTime(
  meter: Meter,
  { parts }: TimePattern,
  text: string,
  namesOf: Namer,
): Reading | undefined {
  meter.charge(2 * (TEXT_FUEL + PART_FUEL * parts.length) + readingFuel(text.length));
  meter.allocate(2 * Bytes.object + Bytes.slot);
  const fields: Fields = {};
  let at = 0;
  for (const part of parts) {
    if (!part.letter) {
      const expected = plainText(part);
      if (!text.startsWith(expected, at)) return undefined;
      at += expected.length;
      continue;
    }
    const rest = text.slice(at, at + MAX_NAME_LENGTH);
    const names = namesOf(part);
    const [value, length] = (names ? readName(meter, names, rest) : readNumber(part, rest)) ?? [];
    const key = SAME_AS[part.letter] ?? part.letter;
    if (length === undefined || (fields[key] ??= value) !== value) return undefined;
    at += length;
  }
  const { X: offset, ...stated } = fields;
  const local = at === text.length ? timeOfFields(stated) : undefined;
  if (local === undefined) return undefined;
  const actual = fieldsAt(local);
  return Object.keys(stated).every((key) => stated[key] === actual[key]) ? { local, offset } : undefined;
}

type Read = readonly [value: number, length: number] | undefined;

/** The longest name that fits, in any case. */
function readName(meter: Meter, names: readonly string[], text: string): Read {
  meter.charge(2 * names.length);
  let longest: Read;
  for (const [index, name] of names.entries()) {
    const fits = text.slice(0, name.length).toLowerCase() === name.toLowerCase();
    if (fits && name.length > (longest?.[1] ?? 0)) longest = [index + 1, name.length];
  }
  return longest;
}

/** One letter takes as many digits as its field can have, and more letters take exactly that many. */
function readNumber({ letter, source }: Part, text: string): Read {
  if (SAME_AS[letter] === "X" || letter === "X") {
    const [written = ""] = /^(?:Z|[+-]\d\d(?::?\d\d)?)/.exec(text) ?? [];
    const offset = written === "Z" ? 0 : parseOffset(written);
    return offset === undefined ? undefined : [offset, written.length];
  }
  const usual = /^(?:y|yyy|Y|YYY)$/.test(source) ? 4 : letter === "D" ? 3 : /[eQS]/.test(letter) ? 1 : 2;
  const [digits = ""] = /^\d+/.exec(text.slice(0, Math.max(source.length, usual))) ?? [];
  if (digits.length < source.length) return undefined;
  const value = letter === "S" ? fractionOf(SECOND, digits) : Number(digits);
  const century = !isShortYear(source) ? 0 : value < FIRST_SHORT_YEAR ? 2000 : 1900;
  return [century + value, digits.length];
}

/** A field that is left out is the first that it can be. One that is too large runs over, and so will not agree. */
function timeOfFields(fields: Fields): number | undefined {
  const {
    y,
    Y = 0,
    Q = 1,
    M = 3 * Q - 2,
    w = 1,
    d = 1,
    D,
    e = 1,
    a = 1,
    h = 0,
    m = 0,
    s = 0,
    S = 0,
  } = fields;
  const { H = (h % 12) + 12 * (a - 1) } = fields;
  // The first week of a year is the one with its 4th of January.
  const start =
    y === undefined ? epochDaysOf(Y, 1, 4) : D === undefined ? epochDaysOf(y, M, d) : epochDaysOf(y, 1, 1);
  if (start === undefined) return undefined;
  const days = start + (y === undefined ? 7 * (w - 1) + e - weekdayOf(start) : (D ?? 1) - 1);
  return days * DAY + H * HOUR + m * MINUTE + s * SECOND + S;
}

function fieldsAt(local: number): Fields {
  const { epochDays } = dateOf(Math.floor(local / DAY));
  const [date, clock] = [new Date(epochDays * DAY), new Date(local - epochDays * DAY)];
  const { year, week } = isoWeekOf(epochDays);
  const [month, hour] = [date.getUTCMonth() + 1, clock.getUTCHours()];
  return {
    y: date.getUTCFullYear(),
    Y: year,
    Q: Math.ceil(month / 3),
    M: month,
    w: week,
    d: date.getUTCDate(),
    D: dayOfYear(epochDays),
    e: weekdayOf(epochDays),
    a: hour < 12 ? 1 : 2,
    H: hour,
    h: hour % 12 || 12,
    m: clock.getUTCMinutes(),
    s: clock.getUTCSeconds(),
    S: clock.getUTCMilliseconds(),
  };
}

function plainText({ source }: Part): string {
  if (!source.startsWith("'")) return source;
  return source === "''" ? "'" : source.slice(1, -1).replaceAll("''", "'");
}

function isShortYear(source: string): boolean {
  return source === "yy" || source === "YY";
}

function padded(value: number, width: number): string {
  return (value < 0 ? "-" : "") + String(Math.abs(value)).padStart(width, "0");
}
