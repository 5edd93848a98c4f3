/** The types of `ava.time`: an `Instant` is a `Date` to the host, and the others are their ISO 8601 text. */

import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { Instant, parseInstant } from "../../runtime/values/instant.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Tagged } from "../../runtime/values/values.js";
import { DATE, DURATION, MAX_TEXT_LENGTH, TEXT_FUEL, TimeTag } from "../../stdlib/data/time-values.js";
import { isDate } from "../boundary/host-data.js";
import { Mismatch } from "../boundary/mismatch.js";
import { describeForm, mismatch, refuse, type Form } from "./form.js";
import { ATOM, tagged, type Kind } from "./kind.js";
import { chargeString } from "./primitives.js";
import { libraryType } from "./types.js";

/** A `Date` or a `Duration`. */
interface IsoForm {
  readonly kind: "iso";
  readonly name: "Date" | "Duration";
  readonly tag: number;
  readonly expected: string;
  readonly format: (value: never) => string;
  readonly parse: (text: string) => Tagged | undefined;
}

export const instantKind: Kind<{ readonly kind: "instant" }> = {
  ...ATOM,
  type: () => libraryType("ava.time", "Instant"),
  ofType: tagged(Tag.FirstOfTime, () => ({ kind: "instant" })),
  describe: () => 'an Instant (a valid Date, or an ISO 8601 string such as "2030-01-31T12:00:00Z")',
  isText: () => false,
  tags: () => [Tag.FirstOfTime],
  claim: () => ({ family: "instant", usual: ["date"], accepted: ["string"] }),
  reader: (form) => (value, run) => readInstant(form, value, run),
  writer: () => (value, run) => {
    run.allocate(Bytes.object + Bytes.entry);
    return new Date((value as Instant).epochMilliseconds);
  },
  addRead: undefined,
  addWrite: undefined,
};

export const isoKind: Kind<IsoForm> = {
  ...ATOM,
  type: ({ name }) => libraryType("ava.time", name),
  ofType({ symbol }) {
    const tag = symbol.kind === "primitive" && symbol.tag;
    if (tag === TimeTag.Date) return dateForm();
    return tag === TimeTag.Duration ? { ...DURATION, kind: "iso", name: "Duration", tag } : undefined;
  },
  describe: ({ expected }) => expected,
  isText: () => false,
  tags: ({ tag }) => [tag],
  claim: () => ({ family: "iso", usual: ["string"] }),
  reader: (form) => (value, run) => {
    run.charge(TEXT_FUEL);
    run.allocate(Bytes.object);
    const parsed = typeof value === "string" && value.length <= MAX_TEXT_LENGTH && form.parse(value);
    return parsed || refuse(form, value);
  },
  writer: (form) => (value, run) => {
    run.charge(TEXT_FUEL);
    return chargeString(run, form.format(value as never));
  },
  addRead: undefined,
  addWrite: undefined,
};

export function dateForm(): IsoForm {
  return { ...DATE, kind: "iso", name: "Date", tag: TimeTag.Date };
}

function readInstant(form: Form, value: unknown, meter: Meter): Instant {
  meter.allocate(Bytes.object);
  if (typeof value === "string" && value.length <= MAX_TEXT_LENGTH) {
    meter.charge(TEXT_FUEL);
    const instant = parseInstant(value);
    if (instant) return instant;
  } else if (isDate(value)) {
    const time: unknown = (value as Date).getTime();
    if (Number.isInteger(time)) return new Instant(time as number);
    throw new Mismatch(describeForm(form), "an invalid Date");
  }
  throw mismatch(form, value);
}
