/**
 * Statements that check, charge and fail exactly as the readers of inbound.ts do. Only the commonest forms are spelt
 * out, so that each property access has a site of its own. For any other, the reader is called.
 */

import { quote } from "../../jit/literals.js";
import { arrayTooLong, AvaArray, MAX_ARRAY_LENGTH } from "../../runtime/collections/array.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { NONE } from "../../runtime/values/standard.js";
import { Tag } from "../../runtime/values/tags.js";
import { demandedFields, type Demand } from "../boundary/demand.js";
import {
  solid,
  tupleKey,
  type EnumForm,
  type Form,
  type IntegerForm,
  type RecordForm,
  type TupleForm,
} from "../boundary/form.js";
import { fieldOf, hasFields } from "../boundary/host-data.js";
import { checkTuple, unknownCase } from "../boundary/inbound-structs.js";
import { isNullData, lengthOf, readerOf } from "../boundary/inbound.js";
import { fieldStep, inside, mismatch, nestedTooDeeply } from "../boundary/mismatch.js";
import { CHARACTERS_PER_STEP_LOG2 } from "../boundary/scalars.js";
import type { Source } from "./source.js";

/**
 * Replaces the host's value in the variable `value` with the script's. The variable `room` is the nesting limit, and
 * the variable `holder` has the object that the value is a property of.
 */
export function addRead(
  source: Source,
  lazy: Form,
  demand: Demand,
  value: string,
  level = 0,
  holder = "void 0",
): void {
  const form = solid(lazy);
  if (form.kind === "boolean") {
    refuseIf(source, `typeof ${value} !== "boolean"`, form, value);
  } else if (form.kind === "float" && form.bits === 64) {
    refuseIf(source, `typeof ${value} !== "number"`, form, value);
  } else if (form.kind === "integer" && !form.isWide && form.bounds) {
    addInteger(source, form, form.bounds, value);
  } else if (form.kind === "string") {
    refuseIf(source, `typeof ${value} !== "string"`, form, value);
    payForString(source, value);
  } else if (form.kind === "option" && !isNullData(form)) {
    source.add(`if (${value} === void 0 || ${value} === null) ${value} = ${source.link(NONE)}; else {`);
    source.pay(0, Bytes.object + Bytes.slot);
    addRead(source, form.item, demand.part("$value"), value, level, holder);
    source.add(`${value} = { tag: ${Tag.Some}, $value: ${value} }; }`);
  } else if (form.kind === "array" && source.admits(1, level)) {
    addArray(source, form, demand.part(), value, level);
  } else if (form.kind === "tuple" && source.admits(form.items.length, level)) {
    addTuple(source, form, demand, value, level);
  } else if (form.kind === "record" && admitsRecords(source, [form], demand, level)) {
    addRecord(source, form, demand, value, level, false);
  } else if (
    form.kind === "enum" &&
    isTagged(form) &&
    admitsRecords(source, [...form.cases.values()], demand, level)
  ) {
    addCases(source, form, demand, value, level);
  } else {
    source.add(
      `${value} = ${source.link(readerOf(form, demand))}(${value}, run, room - ${level}, ${holder});`,
    );
  }
}

/** Reads a field or an index into a new variable. What a getter throws is passed through `locate`. */
export function addField(
  source: Source,
  object: string,
  label: string | number,
  locate: typeof inside,
  step: string,
): string {
  const field = source.variable("void 0");
  source.locating(locate, step, () => {
    source.add(
      `${field} = ${typeof label === "number" ? `${object}[${label}]` : ownField(source, object, label)};`,
    );
  });
  return field;
}

function ownField(source: Source, object: string, label: string): string {
  const key = quote(label);
  return `${key} in ${source.link(Object.prototype)} ? ${source.link(fieldOf)}(${object}, ${key}) : ${object}[${key}]`;
}

/** As `chargeString`. */
export function payForString(source: Source, text: string): void {
  source.pay(`${text}.length >>> ${CHARACTERS_PER_STEP_LOG2}`, `${text}.length * ${Bytes.character}`);
}

function admitsRecords(source: Source, forms: readonly RecordForm[], demand: Demand, level: number): boolean {
  const isPlain = forms.every(
    ({ isSealed, fields }) => isSealed !== true && fields.every((field) => !field.byDefault),
  );
  return isPlain && forms.every((form) => source.admits(demandedFields(form, demand).length, level));
}

type TaggedForm = EnumForm & { readonly discriminator: string };

/** Whether a property names the case, and no field clashes with it. */
function isTagged(form: EnumForm): form is TaggedForm {
  const { discriminator, cases } = form;
  const labels = [...cases.values()].flatMap(({ fields }) => fields.map(({ label }) => label));
  return discriminator !== undefined && !labels.includes(discriminator);
}

function addCases(source: Source, form: TaggedForm, demand: Demand, value: string, level: number): void {
  const { discriminator, cases } = form;
  refuseIf(source, `!${source.link(hasFields)}(${value})`, form, value);
  const name = addField(source, value, discriminator, inside, quote(fieldStep(discriminator)));
  source.add(`switch (${name}) {`);
  for (const [label, each] of cases) {
    source.add(`case ${quote(label)}: {`);
    if (each.fields.length === 0) source.add(`${value} = ${source.link({ tag: each.tag })};`);
    else addRecord(source, each, demand, value, level, true);
    source.add("break; }");
  }
  source.add(
    `default: throw ${source.link(unknownCase)}(${source.link(form)}, ${quote(discriminator)}, ${name}); }`,
  );
}

function addTuple(source: Source, form: TupleForm, demand: Demand, value: string, level: number): void {
  source.add(`${source.link(checkTuple)}(${source.link(form)}, ${value});`);
  open(source, form.items.length + 1, Bytes.object + form.items.length * Bytes.slot, level);
  const properties = form.items.map((item, index) => {
    const step = quote(`[${index}]`);
    const part = addField(source, value, index, inside, step);
    source.locating(inside, step, () => {
      addRead(source, item, demand.part(tupleKey(index)), part, level + 1);
    });
    return `, ${quote(tupleKey(index))}: ${part}`;
  });
  source.add(`${value} = { tag: ${Tag.Tuple}, owned: false${properties.join("")} };`);
}

function addInteger(source: Source, form: IntegerForm, [low, high]: readonly bigint[], value: string): void {
  const whole = low === 0n ? `${value} >>> 0` : `${value} | 0`;
  const misfits = [
    `typeof ${value} !== "number"`,
    `(${whole}) !== ${value}`,
    `${value} < ${low}`,
    `${value} > ${high}`,
  ];
  refuseIf(source, misfits.join(" || "), form, value);
  source.add(`${value} = ${whole};`);
}

function addRecord(
  source: Source,
  form: RecordForm,
  whole: Demand,
  value: string,
  level: number,
  isCase: boolean,
): void {
  const fields = demandedFields(form, whole);
  refuseIf(source, `typeof ${value} !== "object" || ${value} === null`, form, value);
  open(source, fields.length + 1, Bytes.object + fields.length * Bytes.slot, level);
  const checkKind = (): void => {
    refuseIf(source, `!${source.link(hasFields)}(${value})`, form, value);
  };
  if (fields.length === 0) checkKind();
  const properties = fields.map(({ label, key, form, demand, fallback }, index) => {
    const step = quote(fieldStep(label));
    const field = addField(source, value, label, inside, step);
    // Once a field has been read, the engine knows the object's class, and this costs nothing.
    if (index === 0) checkKind();
    source.locating(inside, step, () => {
      if (fallback !== undefined) source.add(`if (${field} === void 0) ${field} = ${source.link(fallback)};`);
      addRead(source, form, demand, field, level + 1, value);
    });
    return `, ${quote(key)}: ${field}`;
  });
  source.add(`${value} = { tag: ${form.tag}${isCase ? "" : ", owned: false"}${properties.join("")} };`);
}

function addArray(
  source: Source,
  form: Form & { readonly item: Form },
  demand: Demand,
  value: string,
  level: number,
): void {
  const length = source.variable(`${source.link(lengthOf)}(${source.link(form)}, ${value})`);
  open(source, `${length} + 1`, `${Bytes.object} + ${length} * ${Bytes.slot}`, level);
  source.add(`if (${length} > ${MAX_ARRAY_LENGTH}) throw ${source.link(arrayTooLong)}();`);
  const items = source.variable("[]");
  const index = source.variable("0");
  source.locating(inside, `"[" + ${index} + "]"`, () => {
    source.add(`for (; ${index} < ${length}; ${index}++) {`);
    const item = source.variable(`${value}[${index}]`);
    addRead(source, form.item, demand, item, level + 1);
    source.add(`${items}.push(${item}); }`);
  });
  source.add(`${value} = new ${source.link(AvaArray)}(${items});`);
}

function open(source: Source, fuel: number | string, bytes: number | string, level: number): void {
  source.add(`if (room <= ${level}) throw ${source.link(nestedTooDeeply)}(room);`);
  source.pay(fuel, bytes);
}

function refuseIf(source: Source, condition: string, form: Form, value: string): void {
  source.add(`if (${condition}) throw ${source.link(mismatch)}(${source.link(form)}, ${value});`);
}
