/** The cases of `ava.json`'s `Json`, as the plain values that `JSON.parse` gives, and bigints where it would round. */

import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import {
  chargeBigInt,
  chargeDigits,
  power,
  productFuel,
  quotientFuel,
  wordsOf,
} from "../../runtime/numbers/bigint.js";
import { Decimal, floatText, parseDecimal } from "../../runtime/numbers/decimal.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Struct, Value } from "../../runtime/values/values.js";
import { JsonTag, type Json } from "../../stdlib/data/json-values.js";
import { dataKindOf } from "../boundary/host-data.js";
import { readDecimal } from "./decimal.js";
import { mismatch, type Form } from "./form.js";
import { ATOM, tagged, type Kind } from "./kind.js";
import { chargeString, STRING_FORM } from "./primitives.js";
import type { Reader } from "./reading.js";
import { arrayReader, arrayWriter } from "./sequences.js";
import { tableForm, tableReader, tableWriter } from "./tables.js";
import { libraryType } from "./types.js";
import type { Writer } from "./writing.js";

export const jsonKind: Kind<{ readonly kind: "json" }> = {
  ...ATOM,
  type: () => libraryType("ava.json", "Json"),
  ofType: tagged(Tag.FirstOfJson, () => ({ kind: "json" })),
  describe: () => "JSON (null, a boolean, a finite number, a bigint, a string, an array or a plain object)",
  isText: () => false,
  tags: () => [JsonTag.Null, JsonTag.Bool, JsonTag.Number, JsonTag.Text, JsonTag.Items, JsonTag.Object],
  claim: () => ({
    family: "json",
    usual: ["null", "boolean", "number", "string", "array", "object"],
    accepted: ["bigint"],
  }),
  reader: jsonReader,
  writer: jsonWriter,
  addRead: undefined,
  addWrite: undefined,
};

function jsonReader(form: Form): Reader {
  const read: Reader = (value, run, room): Struct => {
    run.allocate(Bytes.object + Bytes.slot);
    switch (dataKindOf(value)) {
      case "null":
        return { tag: JsonTag.Null };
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
        return { tag: JsonTag.Items, $items: items(value, run, room) };
      case "object":
        return { tag: JsonTag.Object, $fields: fields(value, run, room) };
      default:
        throw mismatch(form, value);
    }
  };
  const items = arrayReader(form, read);
  const fields = tableReader(tableForm(STRING_FORM, form, "object"), read, true);
  return read;
}

function jsonWriter(form: Form): Writer {
  const write: Writer = (value: Value, run, room) => {
    const json = value as Json;
    switch (json.tag) {
      case JsonTag.Bool:
        return json.$value;
      case JsonTag.Number:
        return writeNumber(run, json.$value);
      case JsonTag.Text:
        return chargeString(run, json.$value);
      case JsonTag.Items:
        return items(json.$items, run, room);
      case JsonTag.Object:
        return fields(json.$fields, run, room);
      case JsonTag.Null:
        return null;
    }
  };
  const items = arrayWriter(write);
  const fields = tableWriter(tableForm(STRING_FORM, form, "object"), write);
  return write;
}

/** What it takes to print a float and compare it with a whole number. */
const LARGE_NUMBER_FUEL = 40;

function isLargeFloat(value: unknown): value is number {
  return Number.isInteger(value) && !Number.isSafeInteger(value);
}

/**
 * A whole number is a float only if that prints as the same number. One that has all its digits, as a bigint has, must
 * also be that float exactly. One with an exponent, such as the host's own `1e30`, never claimed to be.
 */
function writeNumber(meter: Meter, decimal: Decimal): number | bigint {
  const { digits, exponent } = decimal;
  if (typeof digits === "bigint") chargeDigits(meter, digits);
  const nearest = Number(`${digits}e${exponent}`);
  if (Math.abs(nearest) <= Number.MAX_SAFE_INTEGER) return nearest;
  meter.charge(LARGE_NUMBER_FUEL);
  const whole = wholeOf(meter, decimal);
  if (whole === undefined) return nearest;
  const printed = parseDecimal(floatText(nearest));
  const isSame = printed && wholeOf(meter, printed) === whole && (exponent > 0 || BigInt(nearest) === whole);
  return isSame ? nearest : whole;
}

/** Undefined if it has a fraction. Its size must be at least 1. */
function wholeOf(meter: Meter, { digits, exponent }: Decimal): bigint | undefined {
  const significand = BigInt(digits);
  if (exponent === 0) return significand;
  const scale = power(meter, 10n, Math.abs(exponent));
  const [size, scaleSize] = [wordsOf(significand), wordsOf(scale)];
  if (exponent > 0) {
    chargeBigInt(meter, productFuel(size, scaleSize), size + scaleSize);
    return significand * scale;
  }
  chargeBigInt(meter, 2 * quotientFuel(size, scaleSize), size);
  return significand % scale === 0n ? significand / scale : undefined;
}
