/** The cases of `ava.json`'s `Json`, as the plain values that `JSON.parse` gives. */

import { chargeDigits } from "../../runtime/bigint.js";
import { Bytes } from "../../runtime/meter.js";
import type { Struct, Value } from "../../runtime/values.js";
import { JsonTag, type Json } from "../../stdlib/data/json-values.js";
import type { Form } from "./form.js";
import { kindOf } from "./host-data.js";
import type { Reader } from "./inbound.js";
import { mismatch } from "./mismatch.js";
import type { Writer } from "./outbound.js";
import { chargeString, readDecimal } from "./scalars.js";

/** Makes the converters of an array and of a table, given that of their items. */
type Containers<Converter> = (item: Converter) => { readonly items: Converter; readonly fields: Converter };

export function jsonReader(form: Form, containers: Containers<Reader>): Reader {
  const read: Reader = (value, run, room): Struct => {
    run.allocate(Bytes.object + Bytes.slot);
    switch (kindOf(value)) {
      case "null":
        return { tag: JsonTag.Null };
      case "boolean":
        return { tag: JsonTag.Bool, $value: value as boolean };
      case "number":
      case "bigint":
        return { tag: JsonTag.Number, $value: readDecimal(form, value, run) };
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
  const { items, fields } = containers(read);
  return read;
}

export function jsonWriter(containers: Containers<Writer>): Writer {
  const write: Writer = (value: Value, run, room) => {
    const json = value as Json;
    switch (json.tag) {
      case JsonTag.Bool:
        return json.$value;
      case JsonTag.Number: {
        const { digits, exponent } = json.$value;
        if (typeof digits === "bigint") chargeDigits(run, digits);
        return Number(`${digits}e${exponent}`);
      }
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
  const { items, fields } = containers(write);
  return write;
}
