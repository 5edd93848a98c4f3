/** The cases of `ava.json`'s `Json`, as the plain values that `JSON.parse` gives, and bigints where it would round. */

import type { Meter } from "../../runtime/limits/meter.js";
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
import type { Value } from "../../runtime/values/values.js";
import { JsonTag, type Json } from "../../stdlib/data/json-values.js";
import { fieldStep } from "../boundary/mismatch.js";
import type { Form } from "./form.js";
import { addJsonRead, jsonReader, type JsonForm } from "./json-reading.js";
import { ATOM, tagged, type Kind } from "./kind.js";
import { chargeString, STRING_FORM } from "./primitives.js";
import { arrayWriter } from "./sequences.js";
import { tableForm, tableWriter } from "./tables.js";
import { libraryType } from "./types.js";
import type { Writer } from "./writing.js";

export const jsonKind: Kind<JsonForm> = {
  ...ATOM,
  type: () => libraryType("ava.json", "Json"),
  ofType: tagged(Tag.FirstOfJson, () => ({ kind: "json" })),
  paths: (form, { steps = [] }, path, find) =>
    [...steps].flatMap(([key, demand]) =>
      typeof key === "string"
        ? find.at(path + fieldStep(key), form, demand)
        : [path, ...find.inside(`${path}[]`, form, demand)],
    ),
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
  addRead: addJsonRead,
  addWrite: undefined,
};

function jsonWriter(form: Form): Writer {
  const write: Writer = (value: Value, run, room) => {
    const json = value as Json;
    switch (json.tag) {
      case JsonTag.Bool:
        return json.$value;
      case JsonTag.Number:
        return run.keeps === "all" ? json.$value : writeNumber(run, json.$value);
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
