/**
 * A state from a snapshot, by the type that the script has now. The snapshot may be damaged or forged, so all of it is
 * checked and paid for. A field that it lacks takes its default, but nothing that it has is ever dropped.
 */

import { describeType } from "../../model/describe.js";
import { baseOf, fieldsOf, indexByName, membersOf, rootOf, shapeOf } from "../../model/members.js";
import { INT32, STRING } from "../../model/standard-types.js";
import type { Field, PrimitiveSymbol } from "../../model/symbols.js";
import { named, NOTHING, resolve, type NamedType, type Type } from "../../model/types.js";
import { AvaArray } from "../../runtime/collections/array.js";
import { AvaList } from "../../runtime/collections/list.js";
import { AvaRange } from "../../runtime/collections/range.js";
import { AvaSet, AvaTable } from "../../runtime/collections/table.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { NONE, some } from "../../runtime/values/standard.js";
import { Tag } from "../../runtime/values/tags.js";
import {
  EXTRAS_KEY,
  makeStruct,
  share,
  type Shape,
  type Struct,
  type Value,
} from "../../runtime/values/values.js";
import type { Queue } from "../../stdlib/sequences/queue.js";
import { dataKindOf, fieldOf, isObject } from "../boundary/host-data.js";
import { atRoot, fieldStep, inside, Mismatch, nestedTooDeeply } from "../boundary/mismatch.js";
import { Extras, isRefusal, JSON_FORM } from "../forms/extras.js";
import { open, readerOf } from "../forms/reading.js";
import { keyingFor } from "../forms/tables.js";
import { formOfType, typeOfForm } from "../forms/types.js";
import type { Run } from "../run/run.js";
import { alternatives, describeFound, quoted } from "../run/words.js";
import { isOption, labelOf, markOf, memberName, roomOf, VERSION } from "./snapshot-format.js";

export function readSnapshot(snapshot: unknown, type: Type, run: Run): Value {
  let root = "snapshot";
  try {
    if (dataKindOf(snapshot) !== "object")
      throw new Mismatch("the object that `actor.snapshot()` gave", describeFound(snapshot));
    const version = at(snapshot, "version");
    root = "snapshot.version";
    if (version !== VERSION)
      throw new Mismatch(`${VERSION}, the format that this release reads`, describeFound(version));
    root = "state";
    return new SnapshotReader(run).part(at(snapshot, "state"), type, "");
  } catch (thrown) {
    throw atRoot(thrown, root);
  }
}

const SPECIAL_FLOATS = ["NaN", "Infinity", "-Infinity", "-0"];
const MAX_CASES_LISTED = 12;

class SnapshotReader {
  private room: number;

  constructor(private readonly run: Run) {
    this.room = roomOf(run);
  }

  part(data: unknown, type: Type | undefined, step: string | number): Value {
    try {
      if (this.room-- <= 0) throw nestedTooDeeply(roomOf(this.run));
      this.run.charge(1);
      return this.read(data, resolve(type ?? NOTHING));
    } catch (thrown) {
      throw inside(thrown, typeof step === "number" ? `[${step}]` : step);
    } finally {
      this.room++;
    }
  }

  private read(data: unknown, type: Type): Value {
    const symbol = type.kind === "named" ? type.symbol : undefined;
    if (symbol?.kind === "alias") return this.read(data, resolve(baseOf(type) ?? NOTHING));
    if (type.kind === "named" && isOption(type.symbol)) return this.option(data, type);
    if (type.kind === "union" || at(data, "@member") !== undefined) return this.member(data, type);
    if (type.kind === "record") return this.fields(data, type);
    if (type.kind === "tuple") {
      const items = this.tuple(data, type.items, type);
      return items.length === 0 ? undefined : makeStruct(shapeOf(type) as Shape, items);
    }
    if (type.kind !== "named") return refuse(type, data);
    if (symbol?.kind === "primitive") return this.primitive(data, type, symbol);
    if (symbol?.kind === "range") return this.scalar(at(data, "@integer") ?? data, type, data);
    const owner = rootOf(type.symbol);
    if (owner.kind !== "enum") return this.fields(data, type);
    const name = at(data, "@case");
    if (typeof name !== "string") {
      const expected = `a case of ${owner.name}, which a snapshot marks with "@case"`;
      throw new Mismatch(
        expected,
        `${describeSaved(data)}. Keep the type that it was saved as, or edit the snapshot`,
      );
    }
    const cases = symbol?.kind === "record" ? [symbol] : owner.cases;
    const found = indexByName(cases).get(name);
    if (found) return this.fields(data, named(found, ...type.args), "@case");
    const names = cases.slice(0, MAX_CASES_LISTED).map((each) => each.name);
    throw new Mismatch(`a case of ${owner.name}, such as ${alternatives(names)}`, `the case ${quoted(name)}`);
  }

  private option(data: unknown, type: NamedType): Value {
    const wrapped = at(data, "@some");
    this.run.allocate(data === null ? 0 : Bytes.object + Bytes.slot);
    const option =
      data === null ? NONE : some(this.part(wrapped === undefined ? data : wrapped, type.args[0], ""));
    return type.symbol.kind === "record" && type.symbol.tag !== option.tag ? refuse(type, data) : option;
  }

  /** The type may have become a union since, or have ceased to be one. */
  private member(data: unknown, type: Type): Value {
    const name = at(data, "@member");
    const content = name === undefined ? data : at(data, "@value");
    const members = membersOf(type);
    const same = members.find((member) => memberName(member) === name);
    if (same) return this.part(content, same, "");
    // Another record may have the same fields, and mean something else.
    if (name !== undefined && isObject(content))
      throw new Mismatch(
        describeType(type),
        typeof name === "string" ? `a value of ${quoted(name)}` : describeFound(name),
      );
    for (const member of members) {
      try {
        return this.part(content, member, "");
      } catch (thrown) {
        if (!isRefusal(thrown)) throw thrown;
      }
    }
    return refuse(type, content);
  }

  private fields(data: unknown, type: Type, heading?: string): Struct {
    if (dataKindOf(data) !== "object") refuse(type, data);
    const fields = fieldsOf(type);
    const shape = shapeOf(type) as Shape;
    open(this.run, 1, fields.length, Bytes.slot);
    const known = [heading, ...fields.map(({ name }) => labelOf(name))];
    if (shape.keys.includes(EXTRAS_KEY)) known.push("@extras", "@untagged");
    const stray = Object.keys(data as object).find((label) => !known.includes(label));
    if (stray?.startsWith("@") === true) refuse(type, data);
    const struct = makeStruct(
      shape,
      fields.map((field) => this.field(at(data, labelOf(field.name)), field, stray)),
    );
    if (stray !== undefined)
      throw inside(
        new Mismatch(
          `no such field in ${describeType(type)}`,
          `${quoted(stray)}, whose value would be lost. Keep the field, or delete it from the snapshot`,
        ),
        fieldStep(stray),
      );
    if (at(data, "@extras") !== undefined) struct[EXTRAS_KEY] = this.extras(data);
    return struct;
  }

  /** `stray` is a field of the snapshot that the type lacks. */
  private field(data: unknown, { name, type, fallback }: Field, stray: string | undefined): Value {
    const { run } = this;
    const maker = data === undefined && fallback?.kind === "function" ? fallback.function : undefined;
    const code = maker?.signature.constraints.length === 0 && run.home.codeOf?.(maker);
    if (code) return share(code(run, run.depth));
    const own = resolve(type);
    const isOptional = own.kind === "named" && isOption(own.symbol);
    if (data === undefined && !isOptional) {
      const advice =
        stray === undefined
          ? "A new field needs a default, or a type that is an Option"
          : `The snapshot has ${quoted(stray)} left over. If that is its old name, rename it there, and if not, give the new field a default`;
      throw inside(new Mismatch(describeType(type), `nothing. ${advice}`), fieldStep(name));
    }
    return this.part(isOptional ? (data ?? null) : data, type, fieldStep(name));
  }

  private extras(data: unknown): Extras {
    const entries = this.list(at(data, "@extras"), NOTHING).map((entry) => {
      const types = [STRING, typeOfForm(JSON_FORM)];
      const [label, value] = this.tuple(entry, types, { kind: "tuple", items: types });
      return [label as string, { form: JSON_FORM, value }] as const;
    });
    return new Extras(entries, at(data, "@untagged") === true);
  }

  private primitive(data: unknown, type: NamedType, symbol: PrimitiveSymbol): Value {
    const { run } = this;
    const [first = NOTHING] = type.args;
    const items = (): Value[] =>
      Array.from(this.list(data, type), (item, position) => this.part(item, first, position));
    switch (symbol.tag) {
      case Tag.Array:
        return new AvaArray(items());
      case Tag.List:
      case Tag.Queue: {
        const front = AvaList.of(items());
        run.allocate(front.length * (Bytes.object - Bytes.slot));
        return symbol.tag === Tag.List
          ? front
          : ({ tag: Tag.Queue, front, back: AvaList.EMPTY } satisfies Queue as Queue);
      }
      case Tag.Set: {
        const all = items();
        return distinct(AvaSet.of(run, run.depth, keyingFor(formOfType(first), run), all), all.length);
      }
      case Tag.Table:
        return this.table(data, type);
      case Tag.Range: {
        const [start = 0, end = 0, step = 0] = this.tuple(
          at(data, markOf(symbol)),
          [INT32, INT32, INT32],
          type,
        ) as number[];
        return step === 0 ? refuse(type, data) : new AvaRange(start, end, step);
      }
      case Tag.String:
      case Tag.Boolean:
        return readerOf(formOfType(type))(data, run, 1);
      default: {
        const kind = symbol.numeric?.kind;
        const text =
          kind === "float"
            ? at(data, "@float")
            : (at(data, markOf(symbol)) ?? (kind && at(data, "@integer")));
        if (typeof text !== "string")
          return this.scalar(kind && typeof data === "number" ? data : undefined, type, data);
        if (symbol.fromText) return symbol.fromText(run, text) ?? refuse(type, text);
        return kind === "float"
          ? SPECIAL_FLOATS.includes(text)
            ? Number(text)
            : refuse(type, text)
          : this.scalar(text, type, data);
      }
    }
  }

  /** `content` is what `data` marks as a number or a time. A bare string is neither. */
  private scalar(content: unknown, type: NamedType, data: unknown): Value {
    if (content === undefined || typeof data === "string" || type.symbol.origin.owner === "host")
      refuse(type, data);
    const value = readerOf(formOfType(type))(content, this.run, 1);
    if (typeof content === "number" && typeof value === "number" && value !== content)
      throw new Mismatch(describeType(type), `${describeFound(content)}, which it would round to ${value}`);
    return value;
  }

  private table(data: unknown, type: NamedType): Value {
    const { run } = this;
    const [key = NOTHING, value] = type.args;
    const entries = at(data, "@table");
    if (!Array.isArray(entries)) return refuse(type, data);
    const table = AvaTable.of(run, run.depth, keyingFor(formOfType(key), run));
    for (const [position, entry] of (entries as unknown[]).entries()) {
      if (!Array.isArray(entry) || entry.length !== 2)
        throw inside(new Mismatch("a key and its value", describeFound(entry)), `[${position}]`);
      const own = this.part(entry[0], key, position);
      table.set(
        run,
        run.depth,
        own,
        this.part(entry[1], value, typeof own === "string" ? `[${quoted(own)}]` : position),
      );
    }
    const fallback = at(data, "@fallback");
    if (fallback !== undefined) table.fallback = this.part(fallback, type, ".fallback") as AvaTable;
    return distinct(table, entries.length);
  }

  private tuple(data: unknown, types: readonly Type[], whole: Type): Value[] {
    const items = this.list(data, whole);
    if (items.length !== types.length) throw new Mismatch(describeType(whole), `${items.length} items`);
    return types.map((type, position) => this.part(items[position], type, position));
  }

  private list(data: unknown, whole: Type): readonly unknown[] {
    if (!Array.isArray(data)) return refuse(whole, data);
    open(this.run, 1, data.length, Bytes.slot);
    return data;
  }
}

function at(data: unknown, label: string): unknown {
  return isObject(data) ? fieldOf(data, label) : undefined;
}

function distinct<T extends AvaSet | AvaTable>(collection: T, count: number): T {
  if (collection.length === count) return collection;
  throw new Mismatch("keys or items that all differ", "one that is there twice");
}

function refuse(type: Type, data: unknown): never {
  throw new Mismatch(describeType(type), describeSaved(data));
}

function describeSaved(data: unknown): string {
  const mark = isObject(data) ? Object.keys(data).find((label) => /^@\w{1,10}$/.test(label)) : undefined;
  return mark === undefined ? describeFound(data) : `a value marked ${mark}`;
}
