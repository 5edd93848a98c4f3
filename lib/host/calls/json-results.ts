/**
 * The option `results: "json"`: a result as data that `JSON.stringify` keeps whole. It is written as usual, and then
 * converted by its values alone, so that this holds for every kind of form. What JSON cannot hold is refused.
 */

import { Bytes } from "../../runtime/limits/meter.js";
import { chargeDigits } from "../../runtime/numbers/bigint.js";
import type { Value } from "../../runtime/values/values.js";
import { dataKindOf, keepSparse, mayBeIndex, putField, viaToJson } from "../boundary/host-data.js";
import { atRoot, fieldStep, inside, Mismatch, nestedTooDeeply } from "../boundary/mismatch.js";
import { toHost, type Writer } from "../forms/writing.js";
import type { Run } from "../run/run.js";
import { describeFound, quoted } from "../run/words.js";

/** `JSON.stringify` recurses, and overflows the stack not far beyond this. */
const MAX_DEPTH = 1000;
const ENTRY_FUEL = 8;
const TO_JSON_FUEL = 40;

/** `isDeclared` says that TypeScript has been promised a `number` wherever the host usually gets one, so text is a last resort. */
export function jsonResult(write: Writer, result: Value, run: Run, isDeclared: boolean): unknown {
  run.keeps = isDeclared ? "inexact" : "integers";
  const written = toHost(write, result, run, "result");
  run.keeps = undefined;
  try {
    return asJson(written, run, isDeclared);
  } catch (thrown) {
    throw atRoot(thrown, "result");
  }
}

function asJson(result: unknown, run: Run, isDeclared: boolean): unknown {
  function convert(given: unknown, room: number): unknown {
    const value = viaToJson(given);
    if (value !== given) run.charge(TO_JSON_FUEL);
    switch (dataKindOf(value)) {
      case "undefined":
      case "null":
        return null;
      case "boolean":
        return value;
      case "string":
        return value === given ? value : paid(value as string);
      case "number":
        // JSON has no negative zero.
        if (Number.isFinite(value)) return (value as number) + 0;
        if (isDeclared) break;
        return String(value);
      case "bigint":
        if (Number.isSafeInteger(Number(value))) return Number(value);
        chargeDigits(run, value as bigint);
        return paid(String(value));
      case "array":
      case "set":
        return arrayOf(Array.from(value as Iterable<unknown>), room - 1);
      case "map":
        return objectOf([...(value as Map<unknown, unknown>)], room - 1);
      case "object":
        return objectOf(Object.entries(value as object), room - 1);
      default:
    }
    throw new Mismatch("a value that JSON can hold", describeFound(value));
  }

  function arrayOf(items: unknown[], room: number): unknown[] {
    open(room, items.length, items.length * Bytes.slot);
    let index = 0;
    try {
      for (; index < items.length; index++) items[index] = convert(items[index], room);
    } catch (thrown) {
      throw inside(thrown, `[${index}]`);
    }
    return items;
  }

  function objectOf(entries: readonly [unknown, unknown][], room: number): object {
    open(room, entries.length * ENTRY_FUEL, entries.length * Bytes.entry);
    const labels = entries.map(([key]) => labelOf(key, room));
    const object = {};
    if (labels.some(mayBeIndex)) keepSparse(object);
    for (const [index, label] of labels.entries()) {
      if (Object.hasOwn(object, label))
        throw new Mismatch("keys that differ as text", `two that are both ${quoted(label)}`);
      try {
        putField(object, label, convert(entries[index]?.[1], room));
      } catch (thrown) {
        throw inside(thrown, fieldStep(label));
      }
    }
    return object;
  }

  /** A key that is not text is written as JSON, as `Json.encode` writes it. */
  function labelOf(key: unknown, room: number): string {
    if (typeof key === "number") return paid(String(key));
    const data = convert(key, room);
    return typeof data === "string" ? data : paid(JSON.stringify(data));
  }

  function open(room: number, fuel: number, bytes: number): void {
    if (room < 0) throw nestedTooDeeply(MAX_DEPTH);
    run.charge(1 + fuel);
    run.allocate(Bytes.object + bytes);
  }

  function paid(text: string): string {
    run.charge(4 + (text.length >>> 2));
    run.allocate(text.length * Bytes.character);
    return text;
  }

  return convert(result, MAX_DEPTH);
}
