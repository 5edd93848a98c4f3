/** `Array`, `List` and `Range`, which the host knows as arrays. */

import { ARRAY, LIST } from "../../model/standard-types.js";
import { named } from "../../model/types.js";
import { arrayTooLong, AvaArray, MAX_ARRAY_LENGTH } from "../../runtime/collections/array.js";
import { AvaList } from "../../runtime/collections/list.js";
import type { AvaRange } from "../../runtime/collections/range.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Value } from "../../runtime/values/values.js";
import { isArrayLike } from "../boundary/host-data.js";
import { inside } from "../boundary/mismatch.js";
import type { Run } from "../run/run.js";
import { mismatch, type Form } from "./form.js";
import { ATOM, BARRED, none, tagged, undeclarable, type Kind } from "./kind.js";
import { addOpen, addRead, barredReader, open, readerOf, type Incoming, type Reader } from "./reading.js";
import { later, typeOfForm } from "./types.js";
import { addWrite, containerWriter, pay, writerOf, type Outgoing, type Writer } from "./writing.js";

interface SequenceForm {
  readonly kind: "array" | "list";
  readonly item: Form;
}

export const arrayKind: Kind<SequenceForm> = {
  type: ({ item }) => named(ARRAY, typeOfForm(item)),
  ofType: tagged(Tag.Array, ([item]) => ({ kind: "array", item: later(item) })),
  name: undefined,
  check: undefined,
  parts: ({ item }) => [item],
  wraps: none,
  traffic: undefined,
  paths: ({ item }, demand, path, find) => [path, ...find.inside(`${path}[]`, item, demand.part())],
  describe: () => "an array",
  isText: () => false,
  tags: () => [Tag.Array],
  claim: () => ({ family: "collection", usual: ["array"] }),
  reader: (form, demand) => arrayReader(form, readerOf(form.item, demand.part())),
  writer: ({ item }) => arrayWriter(writerOf(item)),
  addRead: addArrayRead,
  addWrite: addArrayWrite,
};

export const listKind: Kind<SequenceForm> = {
  ...arrayKind,
  type: ({ item }) => named(LIST, typeOfForm(item)),
  ofType: tagged(Tag.List, ([item]) => ({ kind: "list", item: later(item) })),
  tags: () => [Tag.List],
  reader(form, demand) {
    const read = readerOf(form.item, demand.part());
    return (value, run, room) => AvaList.of(readItems(form, value, read, Bytes.object, run, room));
  },
  addRead: undefined,
  addWrite: undefined,
};

export const rangeKind: Kind<{ readonly kind: "range" }> = {
  ...ATOM,
  ...BARRED,
  type: undeclarable,
  ofType: tagged(Tag.Range, () => ({ kind: "range" })),
  tags: () => [Tag.Range],
  reader: () => barredReader("Range, which only the script can make"),
  writer: () => writeRange,
};

function arrayReader(form: Form, read: Reader): Reader {
  return (value, run, room) => new AvaArray(readItems(form, value, read, Bytes.slot, run, room));
}

export function readItems(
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

export function lengthOf(form: Form, source: unknown): number {
  if (!isArrayLike(source)) throw mismatch(form, source);
  const length = source.length;
  // Only a proxy can have any other length.
  if (!Number.isSafeInteger(length) || length < 0) throw mismatch(form, source);
  return length;
}

export function arrayWriter(write: Writer): Writer {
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

function addArrayRead(form: SequenceForm, at: Incoming): string | undefined {
  const { source, value, demand, level } = at;
  if (!source.admits(1, level)) return undefined;
  const length = source.variable(`${source.link(lengthOf)}(${source.link(form)}, ${value})`);
  addOpen(at, `${length} + 1`, `${Bytes.object} + ${length} * ${Bytes.slot}`);
  source.add(`if (${length} > ${MAX_ARRAY_LENGTH}) throw ${source.link(arrayTooLong)}();`);
  // One that is made at its full length is holey, and gains next to nothing.
  const items = source.variable("[]");
  const index = source.variable("0");
  source.locating(inside, `"[" + ${index} + "]"`, () => {
    source.add(`for (; ${index} < ${length}; ${index}++) {`);
    const item = source.variable(`${value}[${index}]`);
    addRead(form.item, { source, value: item, demand: demand.part(), level: level + 1 });
    source.add(`${items}.push(${item}); }`);
  });
  return `new ${source.link(AvaArray)}(${items})`;
}

function addArrayWrite(form: SequenceForm, { source, value, level }: Outgoing): string | undefined {
  if (!source.admits(1, level)) return undefined;
  source.pay(`1 + ${value}.length`, `${Bytes.object} + ${value}.length * ${Bytes.slot}`);
  const items = source.variable("[]");
  source.locating(inside, `"[" + ${items}.length + "]"`, () => {
    source.add(`while (${items}.length < ${value}.length) {`);
    const item = source.variable(`${value}.items[${items}.length]`);
    addWrite(form.item, { source, value: item, level: level + 1 });
    source.add(`${items}.push(${item}); }`);
  });
  return items;
}
