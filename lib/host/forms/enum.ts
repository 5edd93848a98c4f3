/** Enums and `Either`. The host knows a value by the name of its case, or as an object with a property for that name. */

import { quote } from "../../jit/literals.js";
import { commonFields } from "../../model/common-fields.js";
import type { EnumSymbol, RecordSymbol } from "../../model/symbols.js";
import { named, type Type } from "../../model/types.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Struct, Value } from "../../runtime/values/values.js";
import { entryOf, memo } from "../../support/memo.js";
import { fieldOf, hasFields } from "../boundary/host-data.js";
import { fieldStep, inside, Mismatch } from "../boundary/mismatch.js";
import { checkCapitalized } from "../boundary/names.js";
import { alternatives, describeFound, quoted } from "../run/words.js";
import { originOf } from "./docs.js";
import { isRefusal } from "./extras.js";
import { mismatch, partsOfForm, type Form } from "./form.js";
import { Fit, none, tagged, type Claim, type Kind } from "./kind.js";
import {
  addField,
  barredReader,
  EVERYTHING,
  refuseIf,
  type Demand,
  type Incoming,
  type Reader,
} from "./reading.js";
import {
  addRecordRead,
  admitsRecords,
  fieldForm,
  HostRecord,
  recordForm,
  recordKind,
  recordReader,
  recordWriter,
  type RecordForm,
} from "./record.js";
import { hostType, later, libraryType } from "./types.js";
import { barredWriter, type Writer } from "./writing.js";

/** What names a case to the host. Only a schema's may be other than a string. */
export type Label = string | number | boolean | null;

export interface EnumForm {
  readonly kind: "enum";
  readonly name: string;
  /** By the host's spelling of each. */
  readonly cases: ReadonlyMap<Label, RecordForm>;
  /** The property that names the case. Without one, a value is just that name. */
  readonly discriminator: string | undefined;
  /** The cases that an object without that property can be, the likeliest first. */
  readonly untagged?: ((source: object) => readonly Label[]) | undefined;
  /** More names by which scripts know it. */
  readonly aliases?: readonly string[];
  /** If so, scripts can read the discriminator and the fields that all cases have, and JSON has the schema's shape. */
  readonly isOfSchema?: boolean;
  /** The two sides, if this is `Either`. */
  readonly sides?: readonly [Form, Form];
}

export const enumKind: Kind<EnumForm> = {
  type: (form) =>
    form.sides ? libraryType("ava", "Either", ...form.sides) : hostType(form, named(enumSymbol(form))),
  ofType: tagged(Tag.Left, ([left, right]) => eitherForm(later(left), later(right))),
  name: ({ name, sides }) => (sides ? undefined : name),
  check(form) {
    for (const { name = "" } of form.cases.values()) checkCapitalized(name, `a case of ${form.name}`);
  },
  parts: ({ cases }) => [...cases.values()].flatMap(partsOfForm),
  wraps: none,
  traffic: ({ cases }) => ({ along: cases.values() }),
  paths: ({ cases }, demand, path, find) => [
    path,
    ...[...cases.values()].flatMap((each) => recordKind.paths(each, demand, path, find)),
  ],
  describe(form) {
    const holder = form.discriminator === undefined ? "" : `an object whose ${form.discriminator} is `;
    return `${form.name} (${holder}${caseNames(form)})`;
  },
  isText: ({ discriminator }) => discriminator === undefined,
  tags: ({ cases }) => [...cases.values()].map(({ tag }) => tag),
  claim: enumClaim,
  reader: enumReader,
  writer: enumWriter,
  addRead: addEnumRead,
  addWrite: undefined,
};

export function eitherForm(left: Form, right: Form): EnumForm {
  const side = (name: string, tag: number, form: Form): [string, RecordForm] => [
    name,
    { kind: "record", name, tag, fields: [fieldForm("value", form)], isStandard: true },
  ];
  const cases = new Map([side("Left", Tag.Left, left), side("Right", Tag.Right, right)]);
  return { kind: "enum", name: "Either", cases, discriminator: "tag", sides: [left, right] };
}

export function enumForm(symbol: EnumSymbol, args: readonly Type[]): EnumForm {
  return {
    kind: "enum",
    name: symbol.name,
    cases: new Map(symbol.cases.map((each) => [each.name, recordForm(named(each, ...args), each)])),
    discriminator: symbol.cases.every((each) => each.isObject) ? undefined : "tag",
  };
}

function enumSymbol(form: EnumForm): EnumSymbol {
  const cases: RecordSymbol[] = [];
  const discriminator = form.isOfSchema === true ? form.discriminator : undefined;
  // Found late, since a case may mention its enum.
  const shared = memo(() => (discriminator === undefined ? [] : commonFields(cases)));
  const symbol: EnumSymbol = {
    kind: "enum",
    name: form.name.normalize(),
    origin: originOf(form),
    parameters: [],
    cases,
    get sharedFields() {
      return shared();
    },
    isOpen: false,
  };
  for (const [value, each] of form.cases) {
    const isOptional = each.extras?.optionalTag !== undefined;
    const heading = discriminator === undefined ? undefined : { name: discriminator, value, isOptional };
    cases.push(new HostRecord(each, symbol, heading));
  }
  return symbol;
}

function caseNames({ cases }: EnumForm): string {
  return alternatives([...cases.keys()].map(describeLabel));
}

export function describeLabel(label: Label): string {
  return typeof label === "string" ? quoted(label) : String(label);
}

/** Whether a case has a field with the name of the property that names the case. */
export function clashes({ fields }: RecordForm, discriminator: string | undefined): boolean {
  return fields.some(({ label }) => label === discriminator);
}

function describeClash({ name }: RecordForm): string {
  return `${name}, whose field \`tag\` would clash with the name of the case`;
}

function enumClaim(form: EnumForm): Claim {
  const { discriminator, cases } = form;
  const prefix = discriminator === undefined ? "string" : `case ${discriminator}`;
  return {
    family: form.sides ? "enum" : form,
    usual: [],
    marks: () => [...cases.keys()].map((name) => `${prefix} ${String(name)}`),
    fit(value, kind, caseName) {
      if (discriminator === undefined ? kind !== "string" : kind !== "object" && kind !== "exotic")
        return Fit.None;
      const name = discriminator === undefined ? value : caseName(discriminator);
      return cases.has(name as Label) ? Fit.Exact : Fit.Possible;
    },
  };
}

function enumReader(form: EnumForm, demand: Demand): Reader {
  const { discriminator } = form;
  const cases = new Map<unknown, Reader>();
  for (const [label, each] of form.cases) {
    const object: Struct = { tag: each.tag };
    const isObject = each.fields.length === 0 && each.isSealed !== true && !each.extras;
    cases.set(label, isObject ? (): Value => object : caseReader(form, each, demand));
  }
  const wholeReaders = new Map<RecordForm, Reader>();
  const readerOfCase = (each: RecordForm): Reader =>
    entryOf(wholeReaders, each, () => caseReader(form, each, EVERYTHING));
  return (value, run, room, _holder, caseName) => {
    if (discriminator !== undefined && !hasFields(value)) throw mismatch(form, value);
    const name =
      discriminator === undefined ? value : (caseName ?? readCaseName(value as object, discriminator));
    const read = cases.get(name);
    if (read) return read(value, run, room);
    const rivals = name === undefined ? (form.untagged?.(value as object) ?? []) : [];
    for (const [index, label] of rivals.entries()) {
      try {
        // It is read whole, so that its case does not depend on what the script reads of it.
        return readerOfCase(form.cases.get(label) as RecordForm)(value, run, room);
      } catch (thrown) {
        if (index === rivals.length - 1 || !isRefusal(thrown)) throw thrown;
      }
    }
    if (discriminator === undefined) throw mismatch(form, value);
    throw unknownCase(form, discriminator, name);
  };
}

function caseReader({ discriminator }: EnumForm, form: RecordForm, demand: Demand): Reader {
  return clashes(form, discriminator) ? barredReader(describeClash(form)) : recordReader(form, demand, true);
}

export function readCaseName(source: object, discriminator: string): unknown {
  try {
    return fieldOf(source, discriminator);
  } catch (thrown) {
    throw inside(thrown, fieldStep(discriminator));
  }
}

function unknownCase(form: EnumForm, discriminator: string, name: unknown): unknown {
  const expected = `a case of ${form.name} (${caseNames(form)})`;
  return inside(new Mismatch(expected, describeFound(name)), fieldStep(discriminator));
}

function enumWriter({ cases, discriminator }: EnumForm): Writer {
  const byTag = new Map<number, Writer>();
  for (const [label, each] of cases) {
    if (discriminator === undefined) byTag.set(each.tag, () => label);
    else if (clashes(each, discriminator)) byTag.set(each.tag, barredWriter(describeClash(each)));
    else byTag.set(each.tag, recordWriter(each, [discriminator, label]));
  }
  const unlisted = barredWriter("a case that its enum does not list");
  return (value, run, room) => (byTag.get((value as Struct).tag) ?? unlisted)(value, run, room);
}

function addEnumRead(form: EnumForm, at: Incoming): string | undefined {
  const { discriminator, cases } = form;
  const { source, value } = at;
  const records = [...cases.values()];
  if (discriminator === undefined || records.some((each) => clashes(each, discriminator))) return undefined;
  if (form.untagged || !admitsRecords(records, at)) return undefined;
  refuseIf(form, at, `!${source.link(hasFields)}(${value})`);
  const name = addField(source, value, { label: discriminator, step: fieldStep(discriminator) });
  source.add(`switch (${name}) {`);
  for (const [label, each] of cases) {
    source.add(`case ${typeof label === "string" ? quote(label) : String(label)}: {`);
    const isObject = each.fields.length === 0 && !each.extras;
    source.assign(value, isObject ? source.link({ tag: each.tag }) : addRecordRead(each, at, true));
    source.add("break; }");
  }
  source.add(
    `default: throw ${source.link(unknownCase)}(${source.link(form)}, ${quote(discriminator)}, ${name}); }`,
  );
  return value;
}
