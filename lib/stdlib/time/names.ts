/** The names of months, weekdays and halves of the day in a locale, from the engine's own data. */

import type { Meter } from "../../runtime/limits/meter.js";
import { DAY, HOUR } from "../../runtime/values/instant.js";
import { localised, type Localised } from "../locales/locale.js";
import type { Part } from "./patterns.js";

/** The longest name that is paid for. */
export const MAX_NAME_LENGTH = 40;

/** Gives the names of a field's values, from 1, or undefined if the field is written as a number. */
export type Namer = (field: Part) => readonly string[] | undefined;

/** Up to two formatters, and two dozen uses of them. */
const NAMES_COST = { fuel: 10_000, bytes: 16_384 };

let names: Localised<readonly string[]> | undefined;

/** `caller` is the function to blame if a name is needed and the locale is unknown. */
export function namerOf(meter: Meter, caller: string, locale: string): Namer {
  return ({ letter, source }) => {
    if (!/^(?:MMM|LLL|E|a)/.test(source)) return undefined;
    names ??= localised(prepareNames, NAMES_COST);
    return names(meter, caller, locale, letter, source.length === 4 ? "long" : "short");
  };
}

function prepareNames(locale: string, letter: string, length: string): string[] {
  const width = length === "long" ? "long" : "short";
  // The first of January 1973 was a Monday.
  const samples = (count: number, step: number): number[] =>
    Array.from({ length: count }, (_, index) => Date.UTC(1973, 0) + index * step);
  const write = (times: number[], options: Intl.DateTimeFormatOptions, type?: string): string[] => {
    const format = new Intl.DateTimeFormat(locale, { ...options, timeZone: "UTC", calendar: "gregory" });
    return times.map(
      (time) => format.formatToParts(time).find((part) => part.type === type)?.value ?? format.format(time),
    );
  };
  if (letter === "E") return write(samples(7, DAY), { weekday: width });
  if (letter === "a") return write(samples(2, 12 * HOUR), { hour: "numeric", hour12: true }, "dayPeriod");
  const months = samples(12, 31 * DAY);
  const alone = write(months, { month: width });
  if (letter === "L") return alone;
  // Many languages inflect a month beside a day. Others write it there as a number, with a sign after it.
  const inDate = write(months, { month: width, day: "numeric" }, "month");
  return inDate.some((name) => /^\p{N}+$/u.test(name)) ? alone : inDate;
}
