/** Reads the tuples, records and cases that a host passes in. */

import { bytesPerField, prepareLayout } from "../../runtime/values/layout.js";
import { Tag } from "../../runtime/values/tags.js";
import { emptyStruct, makeStruct, share, type Struct, type Value } from "../../runtime/values/values.js";
import { memo } from "../../support/memo.js";
import { alternatives, describeFound, quoted } from "../run/words.js";
import { demandedFields, type Demand } from "./demand.js";
import { tupleKey, type EnumForm, type FieldForm, type RecordForm, type TupleForm } from "./form.js";
import { fieldOf, hasFields, isArrayLike, isObject } from "./host-data.js";
import { barredReader, open, readerOf, type Reader } from "./inbound.js";
import { describeForm, fieldStep, inside, mismatch, Mismatch } from "./mismatch.js";

export function tupleReader(form: TupleForm, demand: Demand): Reader {
  const shape = { tag: Tag.Tuple, keys: form.items.map((_, index) => tupleKey(index)), isCase: false };
  const parts = memo(() => form.items.map((item, index) => readerOf(item, demand.part(tupleKey(index)))));
  return (source, run, room) => {
    checkTuple(form, source);
    open(run, room, form.items.length, bytesPerField(form.items.length));
    const items: Value[] = [];
    try {
      for (const read of parts()) items.push(read(source[items.length], run, room - 1));
    } catch (thrown) {
      throw inside(thrown, `[${items.length}]`);
    }
    return makeStruct(shape, items);
  };
}

export function checkTuple(form: TupleForm, source: unknown): asserts source is ArrayLike<unknown> {
  if (!isArrayLike(source)) throw mismatch(form, source);
  const length = source.length;
  if (length !== form.items.length) throw new Mismatch(describeForm(form), `one of ${length}`);
}

interface FieldReader extends Omit<FieldForm, "form"> {
  readonly read: Reader;
}

/** A field that no code reads is left out. */
export function recordReader(form: RecordForm, demand: Demand, isCase: boolean): Reader {
  if (form.isSealed === true)
    return barredReader(`${form.name}, whose private parts only the script can make`);
  const tag = form.tag;
  let fields: FieldReader[] | undefined;
  return (source, run, room) => {
    if (!isObject(source)) throw mismatch(form, source);
    fields ??= fieldReaders(form, demand, isCase);
    open(run, room, fields.length, bytesPerField(fields.length));
    if (!hasFields(source)) throw mismatch(form, source);
    const struct = emptyStruct(tag, isCase);
    for (const { label, key, fallback, byDefault, read } of fields) {
      try {
        const value = fieldOf(source, label);
        const code = value === undefined && byDefault && run.home.codeOf?.(byDefault);
        struct[key] = code
          ? share(code(run, run.depth))
          : read(value === undefined ? fallback : value, run, room - 1, source);
      } catch (thrown) {
        throw inside(thrown, fieldStep(label));
      }
    }
    return struct;
  };
}

function fieldReaders(form: RecordForm, whole: Demand, isCase: boolean): FieldReader[] {
  const fields = demandedFields(form, whole).map(({ label, key, fallback, byDefault, form, demand }) => ({
    label,
    key,
    fallback,
    byDefault,
    read: readerOf(form, demand),
  }));
  prepareLayout(
    fields,
    emptyStruct(form.tag, isCase),
    fields.map(({ key }) => key),
  );
  return fields;
}

export function enumReader(form: EnumForm, demand: Demand): Reader {
  const { discriminator } = form;
  const cases = new Map<unknown, Reader>();
  for (const [label, each] of form.cases) {
    const object: Struct = { tag: each.tag };
    const isObject = each.fields.length === 0 && each.isSealed !== true;
    cases.set(label, isObject ? (): Value => object : caseReader(form, each, demand));
  }
  return (value, run, room, _holder, caseName) => {
    if (discriminator !== undefined && !hasFields(value)) throw mismatch(form, value);
    const name =
      discriminator === undefined ? value : (caseName ?? readCaseName(value as object, discriminator));
    const read = cases.get(name);
    if (read) return read(value, run, room);
    if (discriminator === undefined) throw mismatch(form, value);
    throw unknownCase(form, discriminator, name);
  };
}

export function unknownCase(form: EnumForm, discriminator: string, name: unknown): unknown {
  const expected = `a case of ${form.name} (${alternatives([...form.cases.keys()].map(quoted))})`;
  return inside(new Mismatch(expected, describeFound(name)), fieldStep(discriminator));
}

function caseReader(owner: EnumForm, form: RecordForm, demand: Demand): Reader {
  return form.fields.some((field) => field.label === owner.discriminator)
    ? barredReader(`${form.name}, whose field \`tag\` would clash with the name of the case`)
    : recordReader(form, demand, true);
}

export function readCaseName(source: object, discriminator: string): unknown {
  try {
    return fieldOf(source, discriminator);
  } catch (thrown) {
    throw inside(thrown, fieldStep(discriminator));
  }
}
