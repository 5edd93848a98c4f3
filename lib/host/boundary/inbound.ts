/**
 * Checks and copies the host's values into a script's. A reader is built once for a form and a demand. Each container
 * pays for its parts before it reads them, and takes one from `room`, which is how a cycle ends.
 */

import { arrayTooLong, AvaArray, MAX_ARRAY_LENGTH } from "../../runtime/collections/array.js";
import { STRING_KEYING, type Keying } from "../../runtime/collections/key-index.js";
import { AvaList } from "../../runtime/collections/list.js";
import { AvaSet, AvaTable } from "../../runtime/collections/table.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { comparison, NONE, some } from "../../runtime/values/standard.js";
import type { Value } from "../../runtime/values/values.js";
import type { Run } from "../run/run.js";
import { describeFound } from "../run/words.js";
import { EVERYTHING, type Demand } from "./demand.js";
import { typeOfForm } from "./form-types.js";
import {
  membersOf,
  Opaque,
  solid,
  STRING_FORM,
  type Form,
  type OptionForm,
  type SolidForm,
  type TableForm,
  type UnionForm,
} from "./form.js";
import { hostFunction, type HostCode } from "./functions.js";
import { isArrayLike, kindOf } from "./host-data.js";
import { enumReader, readCaseName, recordReader, tupleReader } from "./inbound-structs.js";
import { jsonReader } from "./json.js";
import {
  atRoot,
  describeForm,
  entryStep,
  fieldStep,
  hasTextKeys,
  inside,
  mismatch,
  Mismatch,
  nestedTooDeeply,
} from "./mismatch.js";
import { chargeString, integerReader, readDecimal, readFloat32, readInstant, readIso } from "./scalars.js";
import { Fit, fitOf } from "./unions.js";

/**
 * `holder` is the object that has the value as a property, and is a function's `this`. `caseName` is given if the
 * property that names the value's case has been read already.
 */
export type Reader = (value: unknown, run: Run, room: number, holder?: object, caseName?: unknown) => Value;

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
      return (value, run, _room, holder) => {
        if (typeof value !== "function") return refuse(value);
        run.allocate(Bytes.object);
        const code: HostCode = (...args) => Reflect.apply(value, holder, args);
        return hostFunction(form, value.name || "function", code, false);
      };
    case "opaque":
      return (value, run) => {
        if (form.guard ? !form.guard(value) : value === undefined || value === null) return refuse(value);
        run.allocate(Bytes.object + Bytes.slot);
        return new Opaque(form.tag, value);
      };
    case "subset": {
      const read = readerOf(form.base, demand);
      return (value, run, room, holder, caseName) => {
        const result = read(value, run, room, holder, caseName);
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

export function barredReader(what: string): Reader {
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
  return (value, run, room, holder, caseName) => {
    if (value === undefined || (value === null && !keepsNull)) return NONE;
    run.allocate(Bytes.object + Bytes.slot);
    return some(read(value, run, room, holder, caseName));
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
    const holder = kind === "object" ? (source as object) : undefined;
    const put = (key: unknown, value: unknown): void => {
      run.charge(2);
      if (skipsUndefined && value === undefined) return;
      table.set(run, run.depth, readKey(key, run, room - 1), readValue(value, run, room - 1, holder));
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

function unionReader(form: UnionForm, demand: Demand): Reader {
  const members = membersOf(form);
  return (value, run, room, holder) => {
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
      throw new Mismatch(describeForm(form), `${describeFound(value)}, which could be more than one of them`);
    }
    const isNamed = member.kind === "enum" && member.discriminator === known?.label;
    try {
      return readerOf(member, demand)(value, run, room, holder, isNamed ? known?.name : undefined);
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
export function open(run: Run, room: number, count: number, bytesEach: number): void {
  if (room <= 0) throw nestedTooDeeply(run.settings.nesting);
  run.charge(count + 1);
  run.allocate(Bytes.object + count * bytesEach);
}
