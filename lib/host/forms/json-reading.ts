/**
 * Reads the host's values as `Json`. Where a script takes only known steps into a value, just those are read. Any other
 * value is read whole: at once, or a field at a time as the script asks, if nothing can change it meanwhile.
 */

import { quote } from "../../jit/literals.js";
import { AvaArray } from "../../runtime/collections/array.js";
import { STRING_KEYING, type KeyIndex } from "../../runtime/collections/key-index.js";
import { AvaTable } from "../../runtime/collections/table.js";
import { JsonTag, NULL, type Json } from "../../runtime/json.js";
import { Bytes, Meter } from "../../runtime/limits/meter.js";
import { Decimal, floatText } from "../../runtime/numbers/decimal.js";
import { interned } from "../../runtime/values/layout.js";
import { dataKindOf, isObject, isPlainObject, viaToJson } from "../boundary/host-data.js";
import { fieldStep, inside } from "../boundary/mismatch.js";
import { unlimited } from "../run/options.js";
import type { Run } from "../run/run.js";
import { readDecimal } from "./decimal.js";
import { mismatch } from "./form.js";
import {
  fieldsNow,
  fieldsWhenAsked,
  isJsonField,
  isOwnField,
  tableForSteps,
  type Place,
} from "./json-fields.js";
import { addStringCharge, chargeString } from "./primitives.js";
import {
  addOpen,
  addRead,
  EVERYTHING,
  open,
  readerOf,
  type Demand,
  type Incoming,
  type Reader,
} from "./reading.js";
import { lengthOf, readItems } from "./sequences.js";

export interface JsonForm {
  readonly kind: "json";
  /** Whether it also takes what has an obvious meaning as JSON: `undefined`, a `Date`, a `Map`, a class's getters. */
  readonly isLenient?: boolean;
}

/** An input that nobody declared. */
export const UNDECLARED_JSON: JsonForm = { kind: "json", isLenient: true };

/** Json that the command has parsed, and so has every digit. */
export class ParsedJson {
  constructor(readonly json: Json) {}
}

/** Makes the Json of an array or an object, and of nothing else. */
interface Containers<Where> {
  items(source: unknown, run: Run, room: number, where: Where): AvaArray<Json>;
  fields(source: object, run: Run, room: number, where: Where): AvaTable<string, Json>;
}

const CASE_BYTES = Bytes.object + Bytes.slot;

export function jsonReader(form: JsonForm, { steps, stablePath }: Demand): Reader {
  if (steps) {
    const containers = alongSteps(form, steps);
    return (value, run, room) => readJson(form, containers, value, run, room, undefined);
  }
  const containers = whole(form);
  return (value, run, room) => readJson(form, containers, value, run, room, stablePath);
}

function readJson<Where>(
  form: JsonForm,
  containers: Containers<Where>,
  given: unknown,
  run: Run,
  room: number,
  where: Where,
): Json {
  run.allocate(CASE_BYTES);
  if (typeof given === "number" && Math.abs(given) <= Number.MAX_SAFE_INTEGER)
    return { tag: JsonTag.Number, $value: readDecimal(form, given, run) };
  // Asking an object for its prototype is slow, so the commonest kind is asked only once.
  const isPlain = isObject(given) && isPlainObject(given);
  const value = form.isLenient === true && !isPlain ? asData(given, run) : given;
  switch (isPlain ? "object" : dataKindOf(value)) {
    case "null":
      return NULL;
    case "boolean":
      return { tag: JsonTag.Bool, $value: value as boolean };
    case "number":
    case "bigint":
      return {
        tag: JsonTag.Number,
        $value: readDecimal(form, isLargeFloat(value) ? floatText(value) : value, run),
      };
    case "string":
      return { tag: JsonTag.Text, $value: chargeString(run, value as string) };
    case "array":
      return { tag: JsonTag.Items, $items: containers.items(value, run, room, where) };
    case "object":
      if (!isPlain && value instanceof ParsedJson) return value.json;
      return { tag: JsonTag.Object, $fields: containers.fields(value as object, run, room, where) };
    default:
      throw mismatch(form, value);
  }
}

function isLargeFloat(value: unknown): value is number {
  return Number.isInteger(value) && !Number.isSafeInteger(value);
}

/** What has no obvious meaning as JSON is left as it is, to be refused. */
function asData(given: unknown, run: Run): unknown {
  if (!isObject(given) || Array.isArray(given)) return given ?? null;
  const value = viaToJson(given);
  const kind = dataKindOf(value);
  // An invalid `Date` would pass as null.
  if (value === null && dataKindOf(given) === "date") return given;
  if (kind !== "map" && kind !== "set") return value ?? null;
  const collection = value as Map<unknown, unknown>;
  run.charge(8 * collection.size);
  run.allocate(collection.size * Bytes.entry);
  if (kind === "set") return [...collection];
  const hasLabels = [...collection.keys()].every((key) => typeof key === "string" || typeof key === "number");
  return hasLabels ? Object.fromEntries(collection as Map<string, unknown>) : value;
}

/** With a place, an object's fields are left until they are asked for. */
function whole(form: JsonForm): Containers<Place | undefined> {
  const fieldReading = {
    takesGetters: form.isLenient === true,
    read: (value: unknown, run: Run, room: number, place: Place | undefined): Json =>
      readJson(form, containers, value, run, room, place),
  };
  const containers: Containers<Place | undefined> = {
    items(source, run, room, place) {
      let count = 0;
      const read: Reader = (item) =>
        fieldReading.read(item, run, room - 1, place === undefined ? place : { outer: place, step: count++ });
      return new AvaArray(readItems(form, source, read, Bytes.slot, run, room) as Json[]);
    },
    fields(source, run, room, place) {
      open(run, room, 0, 0);
      return place !== undefined
        ? fieldsWhenAsked(fieldReading, source, run, room - 1, place)
        : fieldsNow(fieldReading, source, run, room - 1);
    },
  };
  return containers;
}

/** Only a step can look into what this makes, so an array has gaps, and a missing field is `Null`. */
function alongSteps(form: JsonForm, steps: NonNullable<Demand["steps"]>): Containers<undefined> {
  const readers = <Key>(parts: [Key, Demand][]): { key: Key; read: Reader }[] =>
    parts.map(([key, demand]) => ({ key, read: readerOf(form, demand) }));
  const fields = readers(fieldSteps(steps));
  const items = readers([...steps].filter((step): step is [number, Demand] => typeof step[0] === "number"));
  const index = indexOf(fields.map(({ key }) => key));
  const Table = tableForSteps(fields.length);
  return {
    items(source, run, room) {
      const array = new AvaArray<Json>([]);
      array.length = lengthOf(form, source);
      open(run, room, items.length, Bytes.entry);
      if (items.length > 0) run.allocate(Math.min(array.length, MAX_GAP) * Bytes.slot);
      for (const { key, read } of items) {
        if (key === 0 || Math.abs(key) > array.length) continue;
        const offset = array.offsetOf(key);
        try {
          array.items[offset] = read((source as unknown[])[offset], run, room - 1) as Json;
        } catch (thrown) {
          throw inside(thrown, `[${offset}]`);
        }
      }
      return array;
    },
    fields(source, run, room) {
      open(run, room, fields.length, Bytes.slot);
      const cells = fields.map(({ key, read }) => {
        try {
          if (!isJsonField(source, key, form.isLenient === true)) return NULL;
          const value = (source as Record<string, unknown>)[key];
          return value === undefined ? NULL : (read(value, run, room - 1) as Json);
        } catch (thrown) {
          throw inside(thrown, fieldStep(key));
        }
      });
      return new Table(index, cells, undefined);
    },
  };
}

/** V8 keeps an array with a longer gap as a dictionary. */
const MAX_GAP = 1024;

function fieldSteps(steps: NonNullable<Demand["steps"]>): [string, Demand][] {
  const fields = new Map<string, Demand>();
  // An index names a field too, if it meets an object.
  for (const [key, demand] of steps)
    fields.set(interned(String(key)), fields.has(String(key)) ? EVERYTHING : demand);
  return [...fields];
}

/** All the tables of one reader share it, since none of them is ever written to. */
function indexOf(keys: readonly string[]): KeyIndex {
  const { index } = AvaTable.of(new Meter(unlimited(0)), 0, STRING_KEYING, keys);
  PARTIAL_INDEXES.add(index);
  return index;
}

/** Tells a tool that the host's object may have other fields. */
export const PARTIAL_INDEXES = new WeakSet<KeyIndex>();

/** Spells out the steps into a plain object, or else the commonest scalars. */
export function addJsonRead(form: JsonForm, at: Incoming): string | undefined {
  const { source, value, demand, level } = at;
  const fields = fieldSteps(demand.steps ?? new Map());
  if (!source.admits(fields.length, level)) return undefined;
  const addCase = (condition: string, tag: number, addContent: () => string): void => {
    source.add(`if (${condition}) {`);
    source.pay(0, CASE_BYTES);
    source.add(`${value} = { tag: ${tag}, ${addContent()} }; } else`);
  };
  if (fields.length > 0) {
    const isPlain = `typeof ${value} === "object" && ${value} !== null && ${source.link(isPlainObject)}(${value})`;
    addCase(isPlain, JsonTag.Object, () => `$fields: ${addFieldReads(form, fields, at)}`);
  } else {
    addCase(`typeof ${value} === "string"`, JsonTag.Text, () => `$value: ${addStringCharge(source, value)}`);
    addCase(`typeof ${value} === "boolean"`, JsonTag.Bool, () => `$value: ${value}`);
    addCase(`typeof ${value} === "number" && (${value} | 0) === ${value}`, JsonTag.Number, () => {
      source.pay(0, Bytes.object);
      return `$value: new ${source.link(Decimal)}(${value} | 0, 0)`;
    });
    const isSafe = `typeof ${value} === "number" && ${value} > ${-(2 ** 53)} && ${value} < ${2 ** 53}`;
    addCase(
      isSafe,
      JsonTag.Number,
      () => `$value: ${source.link(readDecimal)}(${source.link(form)}, ${value}, run)`,
    );
  }
  source.add(`${value} = ${source.link(readerOf(form, demand))}(${value}, run, room - ${level});`);
  return value;
}

/** Returns the expression of the table. */
function addFieldReads(form: JsonForm, fields: readonly [string, Demand][], at: Incoming): string {
  const { source, value, level } = at;
  addOpen(at, fields.length + 1, Bytes.object + fields.length * Bytes.slot);
  const cells = fields.map(([key, demand]) => {
    const cell = source.variable("void 0");
    source.locating(inside, quote(fieldStep(key)), () => {
      source.add(
        `if (${source.link(isOwnField)}(${value}, ${quote(key)})) ${cell} = ${value}[${quote(key)}];`,
      );
      source.add(`if (${cell} === void 0) ${cell} = ${source.link(NULL)}; else {`);
      addRead(form, { source, value: cell, demand, level: level + 1 });
      source.add("}");
    });
    return cell;
  });
  const index = source.link(indexOf(fields.map(([key]) => key)));
  return `new ${source.link(tableForSteps(fields.length))}(${index}, [${cells.join(", ")}], void 0)`;
}
