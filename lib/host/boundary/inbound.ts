/**
 * Checks and copies the host's values into a script's. A reader is built once for a form and a demand. Each container
 * pays for its parts before it reads them, and takes one from `room`, which is how a cycle ends.
 */

import { arrayTooLong, AvaArray, MAX_ARRAY_LENGTH } from "../../runtime/array.js";
import { STRING_KEYING, type Keying } from "../../runtime/key-index.js";
import { bytesPerField, prepareLayout } from "../../runtime/layout.js";
import { AvaList } from "../../runtime/list.js";
import { Bytes } from "../../runtime/meter.js";
import { comparison, NONE, some } from "../../runtime/standard.js";
import { AvaSet, AvaTable } from "../../runtime/table.js";
import { Tag } from "../../runtime/tags.js";
import { emptyStruct, makeStruct, share, type Struct, type Value } from "../../runtime/values.js";
import type { Run } from "../run/run.js";
import { alternatives, describeValue, quoted } from "../run/words.js";
import { demandedFields, EVERYTHING, type Demand } from "./demand.js";
import { typeOfForm } from "./form-types.js";
import {
  membersOf,
  once,
  Opaque,
  solid,
  STRING_FORM,
  tupleKey,
  type EnumForm,
  type FieldForm,
  type Form,
  type OptionForm,
  type RecordForm,
  type SolidForm,
  type TableForm,
  type TupleForm,
  type UnionForm,
} from "./form.js";
import { hostFunction, type HostCode } from "./functions.js";
import { fieldOf, hasFields, isArrayLike, isObject, kindOf } from "./host-data.js";
import { jsonReader } from "./json.js";
import {
  atRoot,
  describeForm,
  entryStep,
  fieldStep,
  hasTextKeys,
  inside,
  Mismatch,
  mismatch,
  nestedTooDeeply,
} from "./mismatch.js";
import { chargeString, integerReader, readDecimal, readFloat32, readInstant, readIso } from "./scalars.js";
import { Fit, fitOf } from "./unions.js";

/** `caseName` is given if the property that names the value's case has been read already. */
export type Reader = (value: unknown, run: Run, room: number, caseName?: unknown) => Value;

/** Converts a whole value, which the host knows as `root`. */
export function fromHost(read: Reader, value: unknown, run: Run, root: string): Value {
  try {
    return read(value, run, run.settings.nesting);
  } catch (thrown) {
    throw atRoot(thrown, root);
  }
}

export function readerOf(lazy: Form, demand: Demand = EVERYTHING): Reader {
  const form = solid(lazy);
  let reader = demand.readers.get(form);
  if (!reader) demand.readers.set(form, (reader = makeReader(form, demand)));
  return reader;
}

function makeReader(form: SolidForm, demand: Demand): Reader {
  const refuse = (value: unknown): never => {
    throw mismatch(form, value);
  };
  switch (form.kind) {
    case "boolean":
      return (value) => (typeof value === "boolean" ? value : refuse(value));
    case "string":
      return (value, run) => (typeof value === "string" ? chargeString(run, value) : refuse(value));
    case "unit":
      return (value) => (value === undefined || value === null ? undefined : refuse(value));
    case "integer":
      return integerReader(form);
    case "float":
      if (form.bits === 32) return (value) => readFloat32(form, value);
      return (value) => (typeof value === "number" ? value : refuse(value));
    case "decimal":
      return (value, run) => readDecimal(form, value, run);
    case "instant":
      return (value, run) => readInstant(form, value, run);
    case "iso":
      return (value, run) => readIso(form, value, run);
    case "sign":
      return (value) =>
        typeof value === "number" && !Number.isNaN(value) ? comparison(value) : refuse(value);
    case "hash":
      return (value) => (Number.isFinite(value) ? (value as number) | 0 : refuse(value));
    case "json":
      return jsonReader(form, (read) => ({
        items: arrayReader(form, read),
        fields: tableReader({ kind: "table", key: STRING_FORM, value: form, toHost: "object" }, read, true),
      }));
    case "option":
      return optionReader(form, demand);
    case "array":
      return arrayReader(form, readerOf(form.item, demand.part()));
    case "list": {
      const read = readerOf(form.item, demand.part());
      return (value, run, room) => AvaList.of(readItems(form, value, read, Bytes.object, run, room));
    }
    case "set":
      return setReader(form, form.item);
    case "table":
      return tableReader(form, readerOf(form.value, demand.part()), false);
    case "tuple":
      return tupleReader(form, demand);
    case "record":
      return recordReader(form, demand, false);
    case "enum":
      return enumReader(form, demand);
    case "union":
      return unionReader(form, demand);
    case "function":
      return (value, run) => {
        if (typeof value !== "function") return refuse(value);
        run.allocate(Bytes.object);
        return hostFunction(form, value.name || "function", value as HostCode, false);
      };
    case "opaque":
      return (value, run) => {
        if (form.guard ? !form.guard(value) : value === undefined || value === null) return refuse(value);
        run.allocate(Bytes.object + Bytes.slot);
        return new Opaque(form.tag, value);
      };
    case "subset": {
      const read = readerOf(form.base, demand);
      return (value, run, room, caseName) => {
        const result = read(value, run, room, caseName);
        return form.accepts(result) ? result : refuse(value);
      };
    }
    case "barred":
      return barredReader(form.what);
    case "range":
      return barredReader("Range, which only the script can make");
    case "io":
      return barredReader("IO, which crosses only as the result of a function");
    case "self":
      return barredReader("the type of a class, outside that class");
  }
}

function barredReader(what: string): Reader {
  return () => {
    throw new Mismatch("a type that the host can supply", what);
  };
}

/** Whether `null` is one of the item's own values, and so is not `None`. */
export function isNullData(form: OptionForm): boolean {
  return form.none === undefined && membersOf(form.item).some((member) => member.kind === "json");
}

function optionReader(form: OptionForm, demand: Demand): Reader {
  const read = readerOf(form.item, demand.part("$value"));
  const keepsNull = isNullData(form);
  return (value, run, room, caseName) => {
    if (value === undefined || (value === null && !keepsNull)) return NONE;
    run.allocate(Bytes.object + Bytes.slot);
    return some(read(value, run, room, caseName));
  };
}

function arrayReader(form: Form, read: Reader): Reader {
  return (value, run, room) => new AvaArray(readItems(form, value, read, Bytes.slot, run, room));
}

function readItems(
  form: Form,
  source: unknown,
  read: Reader,
  bytes: number,
  run: Run,
  room: number,
): Value[] {
  const length = lengthOf(form, source);
  open(run, room, length, bytes);
  if (length > MAX_ARRAY_LENGTH) throw arrayTooLong();
  const items: Value[] = [];
  try {
    while (items.length < length) items.push(read((source as unknown[])[items.length], run, room - 1));
  } catch (thrown) {
    throw inside(thrown, `[${items.length}]`);
  }
  return items;
}

function setReader(form: Form, item: Form): Reader {
  const read = readerOf(item);
  return (value, run, room) => {
    const items: unknown[] = [];
    const isSet = kindOf(value) === "set";
    if (isSet) {
      for (const each of value as Set<unknown>) {
        run.charge(1);
        run.allocate(Bytes.slot);
        items.push(each);
      }
    }
    const converted = readItems(form, isSet ? items : value, read, Bytes.slot, run, room);
    return AvaSet.of(run, run.depth, keyingFor(item, run), converted);
  };
}

function tableReader(form: TableForm, readValue: Reader, skipsUndefined: boolean): Reader {
  const readKey = readerOf(form.key);
  const takesObjects = hasTextKeys(form.key);
  return (source, run, room) => {
    const kind = kindOf(source);
    if (kind !== "map" && !(kind === "object" && takesObjects)) throw mismatch(form, source);
    open(run, room, 0, 0);
    const table = AvaTable.of(run, run.depth, keyingFor(form.key, run));
    const put = (key: unknown, value: unknown): void => {
      run.charge(2);
      if (skipsUndefined && value === undefined) return;
      table.set(run, run.depth, readKey(key, run, room - 1), readValue(value, run, room - 1));
    };
    if (kind === "map") {
      let position = 0;
      for (const [key, value] of source as Map<unknown, unknown>) {
        try {
          put(key, value);
        } catch (thrown) {
          throw inside(thrown, entryStep(key, position));
        }
        position++;
      }
    } else {
      for (const key of Object.keys(source as object)) {
        try {
          put(key, (source as Record<string, unknown>)[key]);
        } catch (thrown) {
          throw inside(thrown, fieldStep(key));
        }
      }
    }
    return table;
  };
}

function keyingFor(key: Form, run: Run): Keying {
  const keying = solid(key).kind === "string" ? STRING_KEYING : run.home.keying(typeOfForm(key));
  if (keying) return keying;
  throw new Mismatch(
    "keys that have Eq and HashCode",
    `keys of ${describeForm(key)}, which lacks one or both`,
  );
}

function tupleReader(form: TupleForm, demand: Demand): Reader {
  const shape = { tag: Tag.Tuple, keys: form.items.map((_, index) => tupleKey(index)), isCase: false };
  const parts = once(() => form.items.map((item, index) => readerOf(item, demand.part(tupleKey(index)))));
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
function recordReader(form: RecordForm, demand: Demand, isCase: boolean): Reader {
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
          : read(value === undefined ? fallback : value, run, room - 1);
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

function enumReader(form: EnumForm, demand: Demand): Reader {
  const { discriminator } = form;
  const cases = new Map<unknown, Reader>();
  for (const [label, each] of form.cases) {
    const object: Struct = { tag: each.tag };
    const isObject = each.fields.length === 0 && each.isSealed !== true;
    cases.set(label, isObject ? (): Value => object : caseReader(form, each, demand));
  }
  return (value, run, room, caseName) => {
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
  return inside(new Mismatch(expected, describeValue(name)), fieldStep(discriminator));
}

function caseReader(owner: EnumForm, form: RecordForm, demand: Demand): Reader {
  return form.fields.some((field) => field.label === owner.discriminator)
    ? barredReader(`${form.name}, whose field \`tag\` would clash with the name of the case`)
    : recordReader(form, demand, true);
}

function readCaseName(source: object, discriminator: string): unknown {
  try {
    return fieldOf(source, discriminator);
  } catch (thrown) {
    throw inside(thrown, fieldStep(discriminator));
  }
}

function unionReader(form: UnionForm, demand: Demand): Reader {
  const members = membersOf(form);
  return (value, run, room) => {
    run.charge(members.length);
    const kind = kindOf(value);
    let known: { label: string; name: unknown } | undefined;
    const caseName = (label: string): unknown => {
      if (known?.label !== label) known = { label, name: readCaseName(value as object, label) };
      return known.name;
    };
    const fits = members.map((member) => fitOf(member, value, kind, caseName));
    const best = Math.max(...fits);
    const member = members[fits.indexOf(best)];
    const isTie = fits.indexOf(best) !== fits.lastIndexOf(best);
    if (!member || best === Fit.None || (isTie && best === Fit.Possible)) throw mismatch(form, value);
    if (isTie && best === Fit.Usual) {
      throw new Mismatch(describeForm(form), `${describeValue(value)}, which could be more than one of them`);
    }
    const isNamed = member.kind === "enum" && member.discriminator === known?.label;
    try {
      return readerOf(member, demand)(value, run, room, isNamed ? known?.name : undefined);
    } catch (thrown) {
      // A member that was only a guess must not hide the others from the message.
      const isGuess = best < Fit.Usual && thrown instanceof Mismatch && thrown.steps.length === 0;
      throw isGuess && thrown.code === "boundary" ? new Mismatch(describeForm(form), thrown.found) : thrown;
    }
  };
}

export function lengthOf(form: Form, source: unknown): number {
  if (!isArrayLike(source)) throw mismatch(form, source);
  const length = source.length;
  // Only a proxy can have any other length.
  if (!Number.isSafeInteger(length) || length < 0) throw mismatch(form, source);
  return length;
}

/** Pays for a container of `count` parts. */
function open(run: Run, room: number, count: number, bytesEach: number): void {
  if (room <= 0) throw nestedTooDeeply(run.settings.nesting);
  run.charge(count + 1);
  run.allocate(Bytes.object + count * bytesEach);
}
