/** `Boolean`, `String` and `()`, which the host holds just as a script does. */

import { BOOLEAN, STRING } from "../../model/standard-types.js";
import { UNIT } from "../../model/types.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Source } from "../boundary/source.js";
import { refuse } from "./form.js";
import { ATOM, tagged, type Kind } from "./kind.js";
import { refuseIf } from "./reading.js";
import { unchanged } from "./writing.js";

export const STRING_FORM = { kind: "string" } as const;
export const UNIT_FORM = { kind: "unit" } as const;

const CHARACTERS_PER_STEP_LOG2 = 4;

export const booleanKind: Kind<{ readonly kind: "boolean" }> = {
  ...ATOM,
  type: () => BOOLEAN,
  ofType: tagged(Tag.Boolean, () => ({ kind: "boolean" })),
  describe: () => "a Boolean (true or false)",
  isText: () => false,
  tags: () => [Tag.Boolean],
  claim: () => ({ family: "boolean", usual: ["boolean"] }),
  reader: (form) => (value) => (typeof value === "boolean" ? value : refuse(form, value)),
  writer: () => unchanged,
  addRead: (form, at) => refuseIf(form, at, `typeof ${at.value} !== "boolean"`),
  addWrite: undefined,
};

export const stringKind: Kind<{ readonly kind: "string" }> = {
  ...ATOM,
  type: () => STRING,
  ofType: tagged(Tag.String, () => STRING_FORM),
  describe: () => "a String",
  isText: () => true,
  tags: () => [Tag.String],
  claim: () => ({ family: "string", usual: ["string"] }),
  reader: (form) => (value, run) =>
    typeof value === "string" ? chargeString(run, value) : refuse(form, value),
  writer: () => (value, run) => chargeString(run, value as string),
  addRead: (form, at) => addStringCharge(at.source, refuseIf(form, at, `typeof ${at.value} !== "string"`)),
  addWrite: (_, { source, value }) => addStringCharge(source, value),
};

export const unitKind: Kind<{ readonly kind: "unit" }> = {
  ...ATOM,
  type: () => UNIT,
  ofType: undefined,
  describe: () => "undefined",
  isText: () => false,
  tags: () => [Tag.Unit],
  claim: () => ({ family: "unit", usual: ["undefined"], accepted: ["null"] }),
  reader: (form) => (value) => (value === undefined || value === null ? undefined : refuse(form, value)),
  writer: () => () => undefined,
  addRead: undefined,
  addWrite: undefined,
};

export function chargeString(meter: Meter, text: string): string {
  meter.charge(text.length >>> CHARACTERS_PER_STEP_LOG2);
  meter.allocate(text.length * Bytes.character);
  return text;
}

export function addStringCharge(source: Source, text: string): string {
  source.pay(`${text}.length >>> ${CHARACTERS_PER_STEP_LOG2}`, `${text}.length * ${Bytes.character}`);
  return text;
}
