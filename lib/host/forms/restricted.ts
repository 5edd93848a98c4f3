/** Types of which only some values cross, or none. */

import { describeType } from "../../model/describe.js";
import { STRING } from "../../model/standard-types.js";
import type { Type } from "../../model/types.js";
import type { Value } from "../../runtime/values/values.js";
import { Mismatch } from "../boundary/mismatch.js";
import { alternatives, describeFound } from "../run/words.js";
import { describeLabel, type Label } from "./enum.js";
import { claimOf, isText, refuse, tagsOf, type Form } from "./form.js";
import { ATOM, BARRED, WRAPPER, type Kind } from "./kind.js";
import { barredReader, readerOf } from "./reading.js";
import { typeOfForm } from "./types.js";
import { barredWriter, writerOf } from "./writing.js";

/** Only some values of `base`. `accepts` is given the script's form of the value. */
interface SubsetForm {
  readonly kind: "subset";
  readonly base: Form;
  readonly expected: string;
  readonly accepts: (value: Value) => boolean;
  /** All the strings that it accepts, if it is a list of them. */
  readonly listed?: readonly string[] | undefined;
}

/** Goes out as `base`, if there is one, and never comes in. `what` names it and says why not. */
interface BarredForm {
  readonly kind: "barred";
  readonly type: Type;
  readonly base: Form | undefined;
  readonly what: string;
  readonly tag: number | undefined;
}

export const subsetKind: Kind<SubsetForm> = {
  ...WRAPPER,
  type: ({ base, listed }) => (listed ? { ...STRING, listed } : typeOfForm(base)),
  describe: ({ expected }) => expected,
  isText: ({ base }) => isText(base),
  tags: ({ base }) => tagsOf(base),
  claim: ({ base }) => ({ family: claimOf(base).family, usual: [] }),
  reader(form, demand) {
    const read = readerOf(form.base, demand);
    return (value, run, room, holder, caseName) => {
      const result = read(value, run, room, holder, caseName);
      return form.accepts(result) ? result : refuse(form, value);
    };
  },
  writer(form) {
    const write = writerOf(form.base);
    return (value, run, room) => {
      const result = write(value, run, room);
      if (!form.accepts(value)) throw new Mismatch(form.expected, describeFound(result));
      return result;
    };
  },
  addRead: undefined,
  addWrite: undefined,
};

export const barredKind: Kind<BarredForm> = {
  ...ATOM,
  ...BARRED,
  type: ({ type }) => type,
  ofType: undefined,
  parts: ({ base }) => (base ? [base] : []),
  wraps: ({ base }) => (base ? [base] : []),
  tags: ({ base, tag }) => (base ? tagsOf(base) : tag === undefined ? [] : [tag]),
  reader: ({ what }) => barredReader(what),
  writer: ({ base, what }) => (base ? writerOf(base) : barredWriter(what)),
};

/** Just these values of `base`. */
export function listedForm(base: Form, values: readonly Label[]): SubsetForm {
  const known = new Set<unknown>(values);
  const distinct = [...new Set(values)];
  return {
    kind: "subset",
    base,
    expected: alternatives(distinct.map(describeLabel)),
    accepts: (value) => known.has(value),
    listed: distinct.every((value) => typeof value === "string") ? distinct : undefined,
  };
}

export function barredForm(type: Type, reason: string, tag: number | undefined): BarredForm {
  return { kind: "barred", type, base: undefined, what: `${describeType(type)}, ${reason}`, tag };
}
