/** `Set` and `Table`, whose keys are hashed and compared by the script's own instances. */

import { SET, TABLE } from "../../model/standard-types.js";
import { named } from "../../model/types.js";
import { STRING_KEYING, type Keying } from "../../runtime/collections/key-index.js";
import { AvaSet, AvaTable } from "../../runtime/collections/table.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { Tag } from "../../runtime/values/tags.js";
import { crowdingPayer } from "../boundary/crowding.js";
import { dataKindOf, keepSparse, mayBeIndex, putField, type DataKind } from "../boundary/host-data.js";
import { entryStep, fieldStep, inside, Mismatch } from "../boundary/mismatch.js";
import type { Run } from "../run/run.js";
import { describeForm, isText, mismatch, solid, type Form } from "./form.js";
import { none, tagged, type Kind } from "./kind.js";
import { EVERYTHING, open, readerOf, type Reader } from "./reading.js";
import { readItems } from "./sequences.js";
import { later, typeOfForm } from "./types.js";
import { containerWriter, pay, writerOf, type Writer } from "./writing.js";

interface TableForm {
  readonly kind: "table";
  readonly key: Form;
  readonly value: Form;
  readonly toHost: "map" | "object";
  /** Which of an object's properties are entries, if not all. */
  readonly keeps?: ((label: string) => boolean) | undefined;
}

/** Putting an entry into a native `Map`, `Set` or dictionary object. */
export const ENTRY_FUEL = 8;
/** An empty `Set` or `Map`, beyond what any object takes. */
const NATIVE_COLLECTION_BYTES = 4 * Bytes.object;

export const setKind: Kind<{ readonly kind: "set"; readonly item: Form }> = {
  type: ({ item }) => named(SET, typeOfForm(item)),
  ofType: tagged(Tag.Set, ([item]) => ({ kind: "set", item: later(item) })),
  name: undefined,
  check: undefined,
  parts: ({ item }) => [item],
  wraps: none,
  traffic: ({ item }) => ({ along: [item], key: item }),
  paths: ({ item }, _, path, find) => [path, ...find.inside(`${path}[]`, item, EVERYTHING)],
  describe: () => "a Set or an array",
  isText: () => false,
  tags: () => [Tag.Set],
  claim: () => ({ family: "collection", usual: ["set"], accepted: ["array"] }),
  reader: (form) => setReader(form, form.item),
  writer: ({ item }) => setWriter(writerOf(item)),
  addRead: undefined,
  addWrite: undefined,
};

export const tableKind: Kind<TableForm> = {
  type: ({ key, value }) => named(TABLE, typeOfForm(key), typeOfForm(value)),
  ofType: tagged(Tag.Table, ([key, value]) => tableForm(later(key), later(value), "map")),
  name: undefined,
  check: undefined,
  parts: ({ key, value }) => [key, value],
  wraps: none,
  traffic: ({ key, value }) => ({ along: [key, value], key }),
  paths: ({ value }, demand, path, find) => [path, ...find.inside(`${path}[]`, value, demand.part())],
  describe: ({ key }) => (isText(key) ? "a Map or an object" : "a Map"),
  isText: () => false,
  tags: () => [Tag.Table],
  claim: ({ key, toHost }) => ({
    family: "collection",
    title: "a Map",
    usual: [toHost],
    // Asked late, since the key may be a `t.lazy` that cannot be called yet.
    get accepted(): DataKind[] {
      return isText(key) ? ["map", "object"] : [];
    },
  }),
  reader: (form, demand) => tableReader(form, readerOf(form.value, demand.part())),
  writer: (form) => tableWriter(form, writerOf(form.value)),
  addRead: undefined,
  addWrite: undefined,
};

export function tableForm(key: Form, value: Form, toHost: TableForm["toHost"]): TableForm {
  return { kind: "table", key, value, toHost };
}

function setReader(form: Form, item: Form): Reader {
  const read = readerOf(item);
  return (value, run, room) => {
    const items: unknown[] = [];
    const isSet = dataKindOf(value) === "set";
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

function tableReader(form: TableForm, readValue: Reader): Reader {
  const readKey = readerOf(form.key);
  const takesObjects = isText(form.key);
  return (source, run, room) => {
    const kind = dataKindOf(source);
    if (kind !== "map" && !(kind === "object" && takesObjects)) throw mismatch(form, source);
    open(run, room, 0, 0);
    const table = AvaTable.of(run, run.depth, keyingFor(form.key, run));
    const holder = kind === "object" ? (source as object) : undefined;
    const put = (key: unknown, value: unknown): void => {
      run.charge(2);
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
          if (form.keeps?.(key) === false) run.charge(2);
          else put(key, (source as Record<string, unknown>)[key]);
        } catch (thrown) {
          throw inside(thrown, fieldStep(key));
        }
      }
    }
    return table;
  };
}

export function keyingFor(key: Form, run: Run): Keying {
  const keying = solid(key).kind === "string" ? STRING_KEYING : run.home.keying(typeOfForm(key));
  if (keying) return keying;
  throw new Mismatch(
    "keys that have Eq and HashCode",
    `keys of ${describeForm(key)}, which lacks one or both`,
  );
}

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

export function tableWriter(form: TableForm, writeValue: Writer): Writer {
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
