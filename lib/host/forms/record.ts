/** Records, which the host knows as objects. The case of an enum is one too. */

import { quote } from "../../jit/literals.js";
import { fieldsOf, isCaseVisible } from "../../model/members.js";
import type {
  EnumSymbol,
  Field,
  FunctionSymbol,
  Heading,
  Origin,
  RecordSymbol,
} from "../../model/symbols.js";
import { named, type Absence, type NamedType, type RecordType } from "../../model/types.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { bytesPerField, interned, prepareLayout } from "../../runtime/values/layout.js";
import { Tag } from "../../runtime/values/tags.js";
import {
  emptyStruct,
  EXTRAS_KEY,
  fieldKey,
  share,
  type FieldKey,
  type Struct,
} from "../../runtime/values/values.js";
import { memo } from "../../support/memo.js";
import { fieldOf, hasFields, isObject, keepSparse, mayBeIndex, putField } from "../boundary/host-data.js";
import { fieldStep, inside } from "../boundary/mismatch.js";
import { fallbackOf } from "./defaulted.js";
import { originOf } from "./docs.js";
import { extrasIn, JSON_FORM, readExtras, writeExtras, type ExtrasForm } from "./extras.js";
import { mismatch, newHostTag, type Form } from "./form.js";
import { none, type Kind } from "./kind.js";
import { optionLike } from "./option.js";
import {
  addOpen,
  addPartReads,
  barredReader,
  lacksFields,
  open,
  readerOf,
  refuseIf,
  type Demand,
  type Incoming,
  type Reader,
} from "./reading.js";
import { hostType, later, typeOfForm } from "./types.js";
import { addPartWrites, containerWriter, pay, writerOf, type Outgoing, type Writer } from "./writing.js";

export interface RecordForm {
  readonly kind: "record";
  /** Undefined for an anonymous record. */
  readonly name: string | undefined;
  readonly tag: number;
  readonly fields: readonly FieldForm[];
  /** Whether built-ins may read its fields. */
  readonly isStandard?: boolean;
  /** Whether something in it is private, so that the host cannot make one. `fields` leaves that out. */
  readonly isSealed?: boolean;
  readonly extras?: ExtrasForm | undefined;
}

export interface FieldForm {
  /** The host's spelling, which the script's may differ from by Unicode normalisation. */
  readonly label: string;
  readonly key: FieldKey;
  readonly form: Form;
  /** Whether the host gets no such property, rather than `undefined`. */
  readonly isOptional?: boolean | undefined;
  /** Set if a schema makes it optional. */
  readonly absence?: Absence | undefined;
  /** Gives what stands in for it when it is missing, as the host would give it. */
  readonly fallback?: (() => unknown) | undefined;
  /** Or else the function of a script that gives its default. */
  readonly byDefault?: FunctionSymbol | undefined;
  readonly doc?: string | undefined;
}

export const recordKind: Kind<RecordForm> = {
  type(form) {
    if (form.name !== undefined) return hostType(form, named(new HostRecord(form)));
    const own = fieldsFor(form);
    const fields = new Map(own.map(({ name, type }) => [name, type]));
    const docs = own.some(({ doc }) => doc) ? new Map(own.map(({ name, doc }) => [name, doc])) : undefined;
    return hostType(form, {
      kind: "record",
      fields,
      docs,
      absences: new Map(own.map(({ name, absence }) => [name, absence])),
      isOfHost: true,
      hasExtras: form.extras !== undefined,
    });
  },
  ofType: undefined,
  name: ({ name }) => name,
  check: undefined,
  parts: ({ fields, extras }) => [...fields.map(({ form }) => form), ...(extras ? [JSON_FORM] : [])],
  wraps: none,
  traffic: ({ fields, extras }) => ({
    along: fields.map(({ form }) => form),
    fields: extras ? [...fields, { key: EXTRAS_KEY }] : fields,
  }),
  paths: (form, whole, path, find) => [
    ...(demandedExtras(form, whole) ? [path] : []),
    ...demandedFields(form, whole).flatMap(({ label, form, demand }) =>
      find.at(path + fieldStep(label), form, demand),
    ),
  ],
  describe: ({ name }) => (name === undefined ? "an object" : `${name} (an object)`),
  isText: () => false,
  tags: ({ tag }) => [tag],
  claim: (form) => ({
    family: form.name === undefined ? "record" : form,
    usual: ["object"],
    accepted: ["exotic"],
  }),
  reader: (form, demand) => recordReader(form, demand, false),
  writer: (form) => recordWriter(form, undefined),
  addRead: (form, at) => (admitsRecords([form], at) ? addRecordRead(form, at, false) : undefined),
  addWrite: addRecordWrite,
};

export function fieldForm(label: string, form: Form, doc?: string): FieldForm {
  return { label, key: interned(fieldKey(label.normalize())), form, doc };
}

/** A record that the host declares. */
export function hostRecordForm(name: string | undefined, fields: readonly FieldForm[]): RecordForm {
  return { kind: "record", name, tag: name === undefined ? Tag.AnonymousRecord : newHostTag(), fields };
}

export function anonymousForm(type: RecordType): RecordForm {
  const fields = fieldsOf(type).map(({ name, type: own, isOptional }) => {
    const option = type.isOfHost === true ? optionLike(own) : undefined;
    return { ...fieldForm(name, option ?? later(own)), isOptional: option?.isOmissible ?? isOptional };
  });
  const formOf = (label: string): Form | undefined => (type.fields.has(label) ? undefined : JSON_FORM);
  return { ...hostRecordForm(undefined, fields), extras: type.hasExtras === true ? { formOf } : undefined };
}

export function recordForm(type: NamedType, symbol: RecordSymbol): RecordForm {
  // The cases of a private enum are private only as its name is, which does not hide their values.
  const isHidden =
    symbol.enum !== undefined &&
    symbol.enum.origin.visibility !== "private" &&
    !isCaseVisible(symbol, undefined);
  const all = fieldsOf(type);
  const visible = isHidden ? [] : all.filter((field) => !field.privateTo);
  return {
    kind: "record",
    name: symbol.name,
    tag: symbol.tag,
    fields: visible.map(({ name, type, fallback }) => ({
      ...fieldForm(name, later(type)),
      byDefault: fallback?.kind === "function" ? fallback.function : undefined,
    })),
    isStandard: symbol.origin.owner === "library",
    isSealed: isHidden || visible.length < all.length,
  };
}

export class HostRecord implements RecordSymbol {
  readonly kind = "record";
  readonly name: string;
  readonly origin: Origin;
  readonly parameters = [];
  readonly tag: number;
  readonly isObject: boolean;
  readonly hasExtras: boolean;
  readonly enum: EnumSymbol | undefined;
  private known: readonly Field[] | undefined = undefined;

  constructor(
    private readonly form: RecordForm,
    owner?: EnumSymbol,
    readonly heading?: Heading,
  ) {
    this.name = (form.name ?? "").normalize();
    this.origin = originOf(form);
    this.tag = form.tag;
    this.isObject = owner !== undefined && form.fields.length === 0;
    this.hasExtras = form.extras !== undefined;
    this.enum = owner;
  }

  /** Found late, since a record may mention itself. */
  get fields(): readonly Field[] {
    return (this.known ??= fieldsFor(this.form));
  }
}

function fieldsFor(form: RecordForm): Field[] {
  return form.fields.map(({ key, form, absence, doc }) => ({
    name: key.slice(1),
    type: typeOfForm(form),
    fallback: fallbackOf(form),
    absence,
    doc,
  }));
}

interface DemandedField extends FieldForm {
  readonly demand: Demand;
}

function demandedFields(form: RecordForm, demand: Demand): DemandedField[] {
  const fields: DemandedField[] = [];
  for (const { label, key, form: part, fallback, byDefault } of form.fields) {
    const inner = form.isStandard === true ? demand.part(key) : demand.field(key);
    if (inner) fields.push({ label, key, form: part, fallback, byDefault, demand: inner });
  }
  return fields;
}

function demandedExtras({ extras }: RecordForm, demand: Demand): ExtrasForm | undefined {
  return extras && demand.field(EXTRAS_KEY) && extras;
}

interface FieldReader extends Omit<FieldForm, "form"> {
  readonly read: Reader;
}

/** A field that no code reads is left out. */
export function recordReader(form: RecordForm, demand: Demand, isCase: boolean): Reader {
  if (form.isSealed === true)
    return barredReader(`${form.name}, whose private parts only the script can make`);
  const tag = form.tag;
  const extras = demandedExtras(form, demand);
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
          : read(value === undefined ? fallback?.() : value, run, room - 1, source);
      } catch (thrown) {
        throw inside(thrown, fieldStep(label));
      }
    }
    if (extras) struct[EXTRAS_KEY] = readExtras(extras, source, run, room - 1);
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
  prepareLayout(fields, emptyStruct(form.tag, isCase), [
    ...fields.map(({ key }) => key),
    ...(demandedExtras(form, whole) ? [EXTRAS_KEY] : []),
  ]);
  return fields;
}

/** `heading` is the property that names a case, and that name. */
export function recordWriter(form: RecordForm, heading: readonly [string, unknown] | undefined): Writer {
  const fields = memo(() => {
    const writers = form.fields.map(({ label, key, form, isOptional }) => ({
      label,
      key,
      isOptional,
      write: writerOf(form),
    }));
    prepareLayout(writers, {}, [...(heading ? [heading[0]] : []), ...writers.map(({ label }) => label)]);
    return writers;
  });
  const hasIndexes = form.fields.some(({ label }) => mayBeIndex(label));
  return containerWriter(
    (_: Struct, run): object => {
      pay(run, form.fields.length, 1, hasIndexes ? Bytes.entry : bytesPerField(form.fields.length));
      return {};
    },
    (target, struct, run, room) => {
      const extras = form.extras && extrasIn(struct);
      if (hasIndexes || extras?.entries.some(([label]) => mayBeIndex(label)) === true) keepSparse(target);
      if (heading && extras?.lacksTag !== true) putField(target, heading[0], heading[1]);
      for (const { label, key, isOptional, write } of fields()) {
        try {
          const value = write(struct[key], run, room);
          if (value !== undefined || isOptional !== true) putField(target, label, value);
        } catch (thrown) {
          throw inside(thrown, fieldStep(label));
        }
      }
      if (form.extras && extras) writeExtras(form.extras, extras, target, run, room);
    },
  );
}

export function admitsRecords(forms: readonly RecordForm[], { source, demand, level }: Incoming): boolean {
  const isPlain = forms.every(
    (form) =>
      form.isSealed !== true &&
      !demandedExtras(form, demand) &&
      form.fields.every((field) => !field.byDefault),
  );
  return isPlain && forms.every((form) => source.admits(demandedFields(form, demand).length, level));
}

export function addRecordRead(form: RecordForm, at: Incoming, isCase: boolean): string {
  const { source, value, level } = at;
  const fields = demandedFields(form, at.demand);
  refuseIf(form, at, `typeof ${value} !== "object" || ${value} === null`);
  addOpen(at, fields.length + 1, Bytes.object + fields.length * Bytes.slot);
  const checkKind = (): string => refuseIf(form, at, lacksFields(source, value));
  if (fields.length === 0) checkKind();
  const parts = fields.map((field) => ({ ...field, step: fieldStep(field.label) }));
  const values = addPartReads(parts, { source, value, level: level + 1 }, inside, checkKind);
  const properties = fields.map(({ key }, index) => `, ${quote(key)}: ${values[index]}`);
  return `{ tag: ${form.tag}${isCase ? "" : ", owned: false"}${properties.join("")} }`;
}

function addRecordWrite({ fields, extras }: RecordForm, at: Outgoing): string | undefined {
  if (extras || fields.some(({ label, isOptional }) => isOptional === true || mayBeIndex(label)))
    return undefined;
  if (!at.source.admits(fields.length, at.level)) return undefined;
  const parts = fields.map((field) => ({ ...field, step: fieldStep(field.label) }));
  const values = addPartWrites(parts, at);
  return `{ ${fields.map(({ label }, index) => `${propertyName(label)}: ${values[index]}`).join(", ")} }`;
}

/** In a literal, `__proto__` is an ordinary property only if its name is computed. */
export function propertyName(label: string): string {
  return label === "__proto__" ? `[${quote(label)}]` : quote(label);
}
