/**
 * Copies a script's values out to the host. Each container pays for its parts first, and pays again at each visit.
 * One that lies too deep for the native stack is handed out empty, and filled before the whole value is returned.
 */

import { arrayTooLong, MAX_ARRAY_LENGTH, type AvaArray } from "../../runtime/collections/array.js";
import { AvaList } from "../../runtime/collections/list.js";
import type { AvaRange } from "../../runtime/collections/range.js";
import type { AvaSet, AvaTable } from "../../runtime/collections/table.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { chargeFormat, formatDecimal, type Decimal } from "../../runtime/numbers/decimal.js";
import type { Instant } from "../../runtime/values/instant.js";
import { bytesPerField, prepareLayout } from "../../runtime/values/layout.js";
import { Tag } from "../../runtime/values/tags.js";
import { tagOf, type AvaFunction, type Struct, type Value } from "../../runtime/values/values.js";
import { memo } from "../../support/memo.js";
import type { Run } from "../run/run.js";
import { describeFound } from "../run/words.js";
import { crowdingPayer } from "./crowding.js";
import {
  membersOf,
  solid,
  STRING_FORM,
  tupleKey,
  type EnumForm,
  type Form,
  type IntegerForm,
  type Opaque,
  type RecordForm,
  type SolidForm,
  type TableForm,
  type UnionForm,
} from "./form.js";
import { scriptFunction } from "./functions.js";
import { keepSparse, mayBeIndex, putField } from "./host-data.js";
import { jsonWriter } from "./json.js";
import { atRoot, entryStep, fieldStep, inside, Mismatch } from "./mismatch.js";
import { chargeInteger, chargeString, writeIso } from "./scalars.js";
import { tagsOf } from "./unions.js";

export type Writer = (value: Value, run: Run, room: number) => unknown;

/** How many containers may nest on the native stack. */
export const STACK_ROOM = 40;
/** Putting an entry into a native `Map`, `Set` or dictionary object. */
const ENTRY_FUEL = 8;

/** Converts a whole value, which the host knows as `root`. */
export function toHost(write: Writer, value: Value, run: Run, root: string): unknown {
  let result: unknown;
  try {
    result = write(value, run, STACK_ROOM);
  } catch (thrown) {
    throw atRoot(thrown, root);
  }
  if (run.deferred) fillDeferred(run, root);
  return result;
}

export function fillDeferred(run: Run, root: string): void {
  try {
    for (let fill = run.deferred?.pop(); fill; fill = run.deferred?.pop()) fill();
  } catch (thrown) {
    throw atRoot(thrown, `${root}…`);
  }
}

const writers = new WeakMap<Form, Writer>();

export function writerOf(lazy: Form): Writer {
  const form = solid(lazy);
  let writer = writers.get(form);
  if (!writer) writers.set(form, (writer = makeWriter(form)));
  return writer;
}

function makeWriter(form: SolidForm): Writer {
  switch (form.kind) {
    case "boolean":
    case "float":
    case "sign":
    case "hash":
      return unchanged;
    case "unit":
      return () => undefined;
    case "string":
      return (value, run) => chargeString(run, value as string);
    case "integer":
      return integerWriter(form);
    case "decimal":
      return (value, run) => {
        chargeFormat(run, value as Decimal);
        return formatDecimal(value as Decimal);
      };
    case "instant":
      return (value, run) => {
        run.allocate(Bytes.object + Bytes.entry);
        return new Date((value as Instant).epochMilliseconds);
      };
    case "iso":
      return (value, run) => writeIso(form, value, run);
    case "json":
      return jsonWriter((write) => ({
        items: arrayWriter(write),
        fields: tableWriter({ kind: "table", key: STRING_FORM, value: form, toHost: "object" }, write),
      }));
    case "option": {
      const write = writerOf(form.item);
      return (value, run, room) =>
        tagOf(value) === Tag.Some ? write((value as Struct).$value, run, room) : form.none;
    }
    case "array":
    case "list":
      return arrayWriter(writerOf(form.item));
    case "range":
      return writeRange;
    case "set":
      return setWriter(writerOf(form.item));
    case "table":
      return tableWriter(form, writerOf(form.value));
    case "tuple":
      return tupleWriter(form.items);
    case "record":
      return recordWriter(form, undefined);
    case "enum":
      return enumWriter(form);
    case "union":
      return unionWriter(form);
    case "function":
      return (value, run) => {
        run.allocate(4 * Bytes.object);
        return scriptFunction(form, value as AvaFunction, run.home);
      };
    case "opaque":
      return (value) => (value as Opaque).held;
    case "subset": {
      const write = writerOf(form.base);
      return (value, run, room) => {
        const result = write(value, run, room);
        if (!form.accepts(value)) throw new Mismatch(form.expected, describeFound(result));
        return result;
      };
    }
    case "barred":
      return form.base ? writerOf(form.base) : barredWriter(form.what);
    case "io":
      return barredWriter("IO, which crosses only as the result of a function");
    case "self":
      return barredWriter("the type of a class, outside that class");
  }
}

/** Whether the host holds its values just as a script does. */
export function isUnchanged(form: Form): boolean {
  return writerOf(form) === unchanged;
}

function unchanged(value: Value): Value {
  return value;
}

function barredWriter(what: string): Writer {
  return () => {
    throw new Mismatch("a value that the host can hold", what);
  };
}

function integerWriter(form: IntegerForm): Writer {
  if (!form.isWide) return unchanged;
  if (form.toHost === "bigint") return (value, run) => chargeInteger(run, value as bigint);
  return (value) => {
    if (Number.isSafeInteger(Number(value))) return Number(value);
    throw new Mismatch("an integer that a JavaScript number holds exactly", describeFound(value));
  };
}

/** `make` pays for the container and returns it empty. */
function containerWriter<From extends Value, To>(
  make: (value: From, run: Run) => To,
  fill: (target: To, value: From, run: Run, room: number) => void,
): Writer {
  return (value, run, room) => {
    const target = make(value as From, run);
    if (room > 0) {
      fill(target, value as From, run, room - 1);
    } else {
      (run.deferred ??= []).push(() => {
        fill(target, value as From, run, STACK_ROOM);
      });
    }
    return target;
  };
}

function pay(run: Run, count: number, fuelEach: number, bytesEach: number): void {
  run.charge(1 + count * fuelEach);
  run.allocate(Bytes.object + count * bytesEach);
}

function arrayWriter(write: Writer): Writer {
  return containerWriter(
    (value: AvaArray | AvaList, run): unknown[] => {
      pay(run, value.length, 1, Bytes.slot);
      return [];
    },
    (target, value, run, room) => {
      try {
        for (const item of value instanceof AvaList ? value.toItems() : value.view())
          target.push(write(item, run, room));
      } catch (thrown) {
        throw inside(thrown, `[${target.length}]`);
      }
    },
  );
}

function writeRange(value: Value, run: Run): number[] {
  const { start, step, count } = value as AvaRange;
  pay(run, count, 1, Bytes.slot);
  if (count > MAX_ARRAY_LENGTH) throw arrayTooLong();
  return Array.from({ length: count }, (_, index) => start + index * step);
}

function tupleWriter(items: readonly Form[]): Writer {
  const parts = memo(() => items.map((item, index) => ({ key: tupleKey(index), write: writerOf(item) })));
  return containerWriter(
    (_: Struct, run): unknown[] => {
      pay(run, items.length, 1, Bytes.slot);
      return [];
    },
    (target, tuple, run, room) => {
      try {
        for (const { key, write } of parts()) target.push(write(tuple[key], run, room));
      } catch (thrown) {
        throw inside(thrown, `[${target.length}]`);
      }
    },
  );
}

/** An empty `Set` or `Map`, beyond what any object takes. */
const NATIVE_COLLECTION_BYTES = 4 * Bytes.object;

function setWriter(write: Writer): Writer {
  return containerWriter(
    (set: AvaSet, run) => {
      pay(run, set.length, ENTRY_FUEL, Bytes.entry);
      run.allocate(NATIVE_COLLECTION_BYTES);
      return new Set<unknown>();
    },
    (target, set, run, room) => {
      const payForCrowding = crowdingPayer(run, set.length);
      try {
        for (const item of set.items()) {
          const written = write(item, run, room);
          payForCrowding(written);
          target.add(written);
        }
      } catch (thrown) {
        throw inside(thrown, `[${target.size}]`);
      }
    },
  );
}

function tableWriter(form: TableForm, writeValue: Writer): Writer {
  const writeKey = writerOf(form.key);
  const isMap = form.toHost === "map";
  return containerWriter(
    (table: AvaTable, run): object => {
      pay(run, table.length, ENTRY_FUEL, Bytes.entry);
      if (isMap) run.allocate(NATIVE_COLLECTION_BYTES);
      return isMap ? new Map() : {};
    },
    (target, table, run, room) => {
      const [keys, values] = [table.keys(), table.values()];
      const payForCrowding = crowdingPayer(run, keys.length);
      if (!isMap && keys.some((key) => mayBeIndex(key as string))) keepSparse(target);
      for (const [position, each] of keys.entries()) {
        let key: unknown;
        try {
          key = writeKey(each, run, room);
          payForCrowding(key);
          const value = writeValue(values[position], run, room);
          if (isMap) (target as Map<unknown, unknown>).set(key, value);
          else putField(target, key as string, value);
        } catch (thrown) {
          throw inside(thrown, entryStep(key, position));
        }
      }
    },
  );
}

/** `heading` is the property that names a case, and that name. */
function recordWriter(form: RecordForm, heading: readonly [string, string] | undefined): Writer {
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
      if (hasIndexes) keepSparse(target);
      if (heading) putField(target, heading[0], heading[1]);
      for (const { label, key, isOptional, write } of fields()) {
        if (isOptional === true && tagOf(struct[key]) === Tag.None) continue;
        try {
          putField(target, label, write(struct[key], run, room));
        } catch (thrown) {
          throw inside(thrown, fieldStep(label));
        }
      }
    },
  );
}

function enumWriter({ cases, discriminator }: EnumForm): Writer {
  const byTag = new Map<number, Writer>();
  for (const [label, each] of cases) {
    if (discriminator === undefined) byTag.set(each.tag, () => label);
    else if (each.fields.some((field) => field.label === discriminator)) {
      byTag.set(
        each.tag,
        barredWriter(`${label}, whose field \`tag\` would clash with the name of the case`),
      );
    } else byTag.set(each.tag, recordWriter(each, [discriminator, label]));
  }
  const unknownCase = barredWriter("a case that its enum does not list");
  return (value, run, room) => (byTag.get((value as Struct).tag) ?? unknownCase)(value, run, room);
}

function unionWriter(form: UnionForm): Writer {
  const members = membersOf(form);
  const byTag = new Map(members.flatMap((member) => tagsOf(member).map((tag) => [tag, member] as const)));
  // Any record may stand for an anonymous one, and keeps its own tag.
  const other = byTag.get(Tag.AnonymousRecord);
  const unknownMember = barredWriter("a value that is no member of its union");
  return (value, run, room) => {
    const member = byTag.get(tagOf(value)) ?? other;
    return (member ? writerOf(member) : unknownMember)(value, run, room);
  };
}
