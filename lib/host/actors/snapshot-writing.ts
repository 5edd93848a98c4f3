/** A state as plain JSON, by its type. Nothing is lost: what JSON has no exact form for is an object that says what it is. */

import { describeType } from "../../model/describe.js";
import { fieldsOf, memberWithTag, recordWithTag, representation } from "../../model/members.js";
import type { PrimitiveSymbol } from "../../model/symbols.js";
import { named, NOTHING, type Type } from "../../model/types.js";
import type { AvaArray } from "../../runtime/collections/array.js";
import type { AvaList } from "../../runtime/collections/list.js";
import type { AvaRange } from "../../runtime/collections/range.js";
import type { AvaSet, AvaTable } from "../../runtime/collections/table.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { chargeDigits } from "../../runtime/numbers/bigint.js";
import { formatDecimal, type Decimal } from "../../runtime/numbers/decimal.js";
import { formatInstant, type Instant } from "../../runtime/values/instant.js";
import { Tag } from "../../runtime/values/tags.js";
import { fieldKey, tagOf, type Struct, type Value } from "../../runtime/values/values.js";
import type { Queue } from "../../stdlib/sequences/queue.js";
import { putField } from "../boundary/host-data.js";
import { atRoot, fieldStep, inside, Mismatch, nestedTooDeeply } from "../boundary/mismatch.js";
import type { Json } from "../declare/descriptor.js";
import { extrasIn, type Extras } from "../forms/extras.js";
import { solid } from "../forms/form.js";
import { Opaque } from "../forms/opaque.js";
import { chargeString } from "../forms/primitives.js";
import { formOfType, typeOfForm } from "../forms/types.js";
import { writerOf } from "../forms/writing.js";
import type { Run } from "../run/run.js";
import type { ActorSnapshot } from "./actor-types.js";
import { isOption, labelOf, markOf, memberName, roomOf, VERSION } from "./snapshot-format.js";

/** A Decimal with more places than this is written with an exponent. */
const MAX_PLACES = 40;

export function writeSnapshot(state: Value, type: Type, run: Run): ActorSnapshot {
  try {
    return { version: VERSION, state: write(state, type, run, roomOf(run)) };
  } catch (thrown) {
    throw atRoot(thrown, "state");
  }
}

function write(value: Value, declared: Type, run: Run, room: number): Json {
  if (room <= 0) throw nestedTooDeeply(roomOf(run));
  // What is held many times is written as often, so even a small state has to be bounded.
  run.allocate(Bytes.slot);
  const type = representation(declared);
  if (type.kind === "union") {
    const member = memberWithTag(type, tagOf(value)) ?? NOTHING;
    return { "@member": memberName(member), "@value": write(value, member, run, room - 1) };
  }
  if (typeof value === "string") return chargeString(run, value);
  if (typeof value === "boolean") return value;
  if (typeof value === "bigint")
    return Number.isSafeInteger(Number(value)) ? Number(value) : { "@integer": digitsOf(value, run) };
  if (typeof value === "number") {
    if (Object.is(value, -0)) return { "@float": "-0" };
    return Number.isFinite(value) ? value : { "@float": String(value) };
  }
  const part = (inner: Value, own: Type | undefined, step: string | number): Json => {
    try {
      return write(inner, own ?? NOTHING, run, room - 1);
    } catch (thrown) {
      throw inside(thrown, typeof step === "number" ? `[${step}]` : step);
    }
  };
  const struct = value as Struct;
  if (type.kind === "tuple") {
    const items = type.items.map((item, at) => part(struct[`$_${at + 1}`], item, at));
    return value === undefined || !extrasIn(struct)
      ? items
      : refuse("a tuple with further items of the host's");
  }
  if (type.kind !== "named") return writeFields({}, struct, type, part);
  const { symbol, args } = type;
  if (symbol.kind === "primitive") return writePrimitive(value, symbol, args, part, run);
  if (isOption(symbol)) {
    if (struct.tag === Tag.None) return null;
    const content = part(struct.$value, args[0], "");
    return content === null || (typeof content === "object" && "@some" in content)
      ? { "@some": content }
      : content;
  }
  const record = recordWithTag(symbol, struct.tag) ?? refuse(describeType(type));
  return writeFields(record.enum ? { "@case": record.name } : {}, struct, named(record, ...args), part);
}

type Part = (value: Value, type: Type | undefined, step: string | number) => Json;

function writeFields(target: Record<string, Json>, struct: Struct, type: Type, part: Part): Json {
  for (const { name, type: own } of fieldsOf(type))
    putField(target, labelOf(name), part(struct[fieldKey(name)], own, fieldStep(name)));
  const extras = extrasIn(struct);
  return extras ? { ...target, ...writeExtras(extras, part) } : target;
}

/** The host's data that came in with a record, and has no field. */
function writeExtras({ entries, lacksTag }: Extras, part: Part): Record<string, Json> {
  const written = entries.map(([label, { form, value }]) => {
    if (solid(form).kind !== "json" || value instanceof Opaque)
      refuse(`a property${fieldStep(label)} of the host's that is not Json`);
    return [label, part(value, typeOfForm(form), fieldStep(label))];
  });
  return { "@extras": written, "@untagged": lacksTag };
}

function writePrimitive(
  value: Value,
  symbol: PrimitiveSymbol,
  [first, second]: readonly Type[],
  part: Part,
  run: Run,
): Json {
  const items = (all: readonly Value[]): Json => all.map((item, at) => part(item, first, at));
  const marked = (content: Json): Json => ({ [markOf(symbol)]: content });
  switch (symbol.tag) {
    case Tag.Array:
      return items((value as AvaArray).view());
    case Tag.List:
      return items((value as AvaList).toItems());
    case Tag.Set:
      return items((value as AvaSet).items());
    case Tag.Queue:
      return items((value as Queue).front.toItems().concat((value as Queue).back.toItems().reverse()));
    case Tag.Table: {
      const table = value as AvaTable;
      const values = table.values();
      const entries = table.keys().map((key, at) => [part(key, first, at), part(values[at], second, at)]);
      const own = named(symbol, first ?? NOTHING, second ?? NOTHING);
      return {
        "@table": entries,
        ...(table.fallback && { "@fallback": part(table.fallback, own, ".fallback") }),
      };
    }
    case Tag.Range: {
      const { start, end, step } = value as AvaRange;
      return marked([start, end, step]);
    }
    case Tag.Decimal: {
      const { digits, exponent } = value as Decimal;
      const isPlain = typeof digits === "number" && exponent <= 0 && exponent >= -MAX_PLACES;
      return marked(
        isPlain ? formatDecimal(value as Decimal) : `${digitsOf(BigInt(digits), run)}e${exponent}`,
      );
    }
    case Tag.FirstOfTime:
      return marked(formatInstant(value as Instant));
    default: {
      if (symbol.fromText) return marked(chargeString(run, (value as unknown as { text: string }).text));
      const form = solid(formOfType(named(symbol)));
      return form.kind === "iso"
        ? marked(writerOf(form)(value, run, 0) as string)
        : refuse(`${symbol.name}, which is the host's own object`);
    }
  }
}

function digitsOf(value: bigint, run: Run): string {
  chargeDigits(run, value);
  return String(value);
}

function refuse(found: string): never {
  throw new Mismatch("data that a snapshot can hold", found);
}
