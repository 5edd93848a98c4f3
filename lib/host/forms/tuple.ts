/** Tuples, which the host knows as arrays of a fixed length. */

import { quote } from "../../jit/literals.js";
import type { Type } from "../../model/types.js";
import { MAX_ARRAY_LENGTH } from "../../runtime/collections/array.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { bytesPerField } from "../../runtime/values/layout.js";
import { Tag } from "../../runtime/values/tags.js";
import {
  EXTRAS_KEY,
  fieldKey,
  makeStruct,
  type FieldKey,
  type Struct,
  type Value,
} from "../../runtime/values/values.js";
import { memo } from "../../support/memo.js";
import { isArrayLike } from "../boundary/host-data.js";
import { inside, Mismatch } from "../boundary/mismatch.js";
import { Extras, extrasIn, JSON_FORM, keep, restore, type Kept } from "./extras.js";
import { describeForm, mismatch, type Form } from "./form.js";
import { none, type Kind } from "./kind.js";
import { addOpen, addPartReads, open, readerOf, type Demand, type Incoming, type Reader } from "./reading.js";
import { hostType, typeOfForm } from "./types.js";
import { addPartWrites, containerWriter, pay, writerOf, type Writer } from "./writing.js";

interface TupleForm {
  readonly kind: "tuple";
  readonly items: readonly Form[];
  /** How many items the host must give, if it may leave out the last ones, which are then options. */
  readonly least?: number | undefined;
  /** Whether it may give more items, which are kept as extras. */
  readonly isOpen?: boolean | undefined;
}

export const tupleKind: Kind<TupleForm> = {
  type: (form) => {
    const type: Type = {
      kind: "tuple",
      items: form.items.map(typeOfForm),
      least: form.least,
      hasExtras: form.isOpen,
    };
    return (form.least ?? Infinity) < form.items.length ? hostType(form, type) : type;
  },
  ofType: undefined,
  name: undefined,
  check: undefined,
  parts: ({ items }) => items,
  wraps: none,
  traffic: undefined,
  paths: (form, demand, path, find) => [
    path,
    ...partsOf(form).flatMap(({ form, key, step }) => find.inside(path + step, form, demand.part(key))),
  ],
  describe: ({ items: { length }, least = length, isOpen }) =>
    `an array of ${isOpen === true ? `at least ${least}` : least < length ? `${least} to ${length}` : length} items`,
  isText: () => false,
  tags: () => [Tag.Tuple],
  claim: () => ({ family: "tuple", usual: ["array"] }),
  reader: tupleReader,
  writer: tupleWriter,
  addRead: addTupleRead,
  addWrite: (form, at) =>
    isFixed(form) && at.source.admits(form.items.length, at.level)
      ? `[${addPartWrites(partsOf(form), at).join(", ")}]`
      : undefined,
};

function isFixed({ items: { length }, least = length, isOpen }: TupleForm): boolean {
  return least === length && isOpen !== true;
}

function partsOf({ items }: TupleForm): { form: Form; key: FieldKey; label: number; step: string }[] {
  return items.map((form, index) => ({ form, key: tupleKey(index), label: index, step: `[${index}]` }));
}

function tupleKey(index: number): FieldKey {
  return fieldKey(`_${index + 1}`);
}

function tupleReader(form: TupleForm, demand: Demand): Reader {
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
    const tuple = makeStruct(shape, items);
    if (form.isOpen === true && source.length > items.length) {
      const more = source.length - items.length;
      open(run, room, more, Bytes.slot);
      const tail = Array.from({ length: more }, (_, index): [string, Kept] => [
        "",
        keep(JSON_FORM, source[items.length + index], run, room - 1),
      ]);
      tuple[EXTRAS_KEY] = new Extras(tail);
    }
    return tuple;
  };
}

function checkTuple(form: TupleForm, source: unknown): asserts source is ArrayLike<unknown> {
  if (!isArrayLike(source)) throw mismatch(form, source);
  const length = source.length;
  const most = form.isOpen === true ? MAX_ARRAY_LENGTH : form.items.length;
  if (!(length >= (form.least ?? form.items.length) && length <= most))
    throw new Mismatch(describeForm(form), `one of ${length}`);
}

function tupleWriter({ items, least = items.length, isOpen }: TupleForm): Writer {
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
      const tail = isOpen === true ? extrasIn(tuple)?.entries : undefined;
      if (tail) {
        pay(run, tail.length, 1, Bytes.slot);
        for (const [, item] of tail) target.push(restore(item, run, room));
      }
      while (target.length > least && target.at(-1) === undefined) target.pop();
    },
  );
}

function addTupleRead(form: TupleForm, at: Incoming): string | undefined {
  const { source, value, demand, level } = at;
  if (!isFixed(form) || !source.admits(form.items.length, level)) return undefined;
  source.add(`${source.link(checkTuple)}(${source.link(form)}, ${value});`);
  addOpen(at, form.items.length + 1, Bytes.object + form.items.length * Bytes.slot);
  const parts = partsOf(form).map((part) => ({ ...part, demand: demand.part(part.key) }));
  const values = addPartReads(parts, { source, value, level: level + 1 }, inside);
  const properties = parts.map(({ key }, index) => `, ${quote(key)}: ${values[index]}`);
  return `{ tag: ${Tag.Tuple}, owned: false${properties.join("")} }`;
}
