/** The cases of `ava.json`'s `Json`, as the plain values that `JSON.parse` gives. */

import { chargeDigits } from "../../runtime/bigint.js";
import type { Decimal } from "../../runtime/decimal.js";
import { Bytes } from "../../runtime/meter.js";
import { Tag } from "../../runtime/tags.js";
import type { Struct, Value } from "../../runtime/values.js";
import type { Form } from "./form.js";
import { kindOf } from "./host-data.js";
import type { Reader } from "./inbound.js";
import { mismatch } from "./mismatch.js";
import type { Writer } from "./outbound.js";
import { chargeString, readDecimal } from "./scalars.js";

const NULL = Tag.FirstOfJson;
const BOOL = NULL + 1;
const NUMBER = NULL + 2;
const TEXT = NULL + 3;
const ITEMS = NULL + 4;
const OBJECT = NULL + 5;

/** Makes the converters of an array and of a table, given that of their items. */
type Containers<Converter> = (item: Converter) => { readonly items: Converter; readonly fields: Converter };

export function jsonReader(form: Form, containers: Containers<Reader>): Reader {
  const read: Reader = (value, run, room): Struct => {
    run.allocate(Bytes.object + Bytes.slot);
    switch (kindOf(value)) {
      case "null":
        return { tag: NULL };
      case "boolean":
        return { tag: BOOL, $value: value as boolean };
      case "number":
      case "bigint":
        return { tag: NUMBER, $value: readDecimal(form, value, run) };
      case "string":
        return { tag: TEXT, $value: chargeString(run, value as string) };
      case "array":
        return { tag: ITEMS, $items: items(value, run, room) };
      case "object":
        return { tag: OBJECT, $fields: fields(value, run, room) };
      default:
        throw mismatch(form, value);
    }
  };
  const { items, fields } = containers(read);
  return read;
}

export function jsonWriter(containers: Containers<Writer>): Writer {
  const write: Writer = (value: Value, run, room) => {
    const json = value as Struct;
    switch (json.tag) {
      case BOOL:
        return json.$value;
      case NUMBER: {
        const { digits, exponent } = json.$value as Decimal;
        if (typeof digits === "bigint") chargeDigits(run, digits);
        return Number(`${digits}e${exponent}`);
      }
      case TEXT:
        return chargeString(run, json.$value as string);
      case ITEMS:
        return items(json.$items, run, room);
      case OBJECT:
        return fields(json.$fields, run, room);
      default:
        return null;
    }
  };
  const { items, fields } = containers(write);
  return write;
}
