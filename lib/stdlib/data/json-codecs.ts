/** `Encode` and `Decode` for the standard types, and the hidden functions that derived instances are made of. */

import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { chargeDigits } from "../../runtime/numbers/bigint.js";
import { compare, round, Rounding } from "../../runtime/numbers/decimal-arithmetic.js";
import { Decimal, decimalOf, decimalOfFloat, floatOfDecimal } from "../../runtime/numbers/decimal.js";
import { builtin, type Builtin } from "../../runtime/values/builtin.js";
import { left, right } from "../../runtime/values/standard.js";
import type { Value } from "../../runtime/values/values.js";
import { charged } from "../builtins.js";
import { given, hidden, instance, method, type GenericForms, type LibraryEntry } from "../declare.js";
import { NUMBER_TYPES, type IntegerType } from "../numbers/types.js";
import { quoteBriefly } from "../text/quote.js";
import { schemaEntries } from "./json-schemas.js";
import { objectOf } from "./json-layouts.js";
import { describeJson } from "./json-stringify.js";
import { JSON_BYTES, jsonError, JsonTag, NULL, type Json, type JsonError } from "./json-values.js";
import { onCase } from "./json.js";
import { DATE, DURATION, INSTANT, MAX_TEXT_LENGTH, TEXT_FUEL } from "./time-values.js";

export function codecEntries(): LibraryEntry[] {
  return [
    ...helperEntries(),
    ...schemaEntries(),
    ...numberEntries(),
    ...collectionEntries(),
    ...timeEntries(),
  ];
}

function helperEntries(): LibraryEntry[] {
  return [
    hidden("json_object", "(names: Array[String], values: Array[Json]) => Json", charged(objectOf, 1)),
    hidden(
      "json_object_without",
      "(names: Array[String], values: Array[Json], absent: Array[Boolean]) => Json",
      "Json.Object({name: values[i] for i, name in names if !absent[i]})",
    ),
    hidden("json_items", "(items: Array[Json]) => Json", "Json.Items(items)"),
    hidden("json_text", "(text: String) => Json", "Json.Text(text)"),
    hidden("has_field", "(json: Json, name: String) => Boolean", onCase("Object", "held.has(name)", "false")),
    given("A :: Decode").hidden(
      "decode_field",
      "(json: Json, name: String) => Either[JsonError, A]",
      onCase(
        "Object",
        `let field: Either[JsonError, A] := from_json(held.get(name, Json.Null))
match field
case Right(_) => field
case Left(error) =>
Left(within(if held.has(name) then error else JsonError("A required field is missing", "", 0, 0), field_step(name)))
end match`,
        'Left(mismatch("an object", json))',
      ),
    ),
    given("A :: Decode").hidden(
      "decode_item",
      "(json: Json, index: Int32, count: Int32) => Either[JsonError, A]",
      `match json
case Json.Items(items) if items.length = count =>
let item: Either[JsonError, A] := from_json(items[index])
item.map_left(error => within(error, "[$index]"))
case _ => Left(mismatch("an array of length $count", json))
end match`,
    ),
    hidden("case_name", "(json: Json) => String", '(json.get("tag") ?? json).as_text() ?? ""'),
    hidden("mismatch", "(expected: String, json: Json) => JsonError", charged(mismatch)),
    hidden(
      "within",
      "(error: JsonError, step: String) => JsonError",
      `let dot := if error.path = "" || error.path.starts_with("[") then "" else "."
JsonError(error.message, step + dot + error.path, error.line, error.column)`,
    ),
    hidden("field_step", "(name: String) => String", charged(fieldStep, 8)),
  ];
}

/** How a field is written in a path. */
function fieldStep(meter: Meter, name: string): string {
  const quoted = quoteBriefly(meter, name);
  return /^"[\p{L}_][\p{L}\p{N}_]*"$/u.test(quoted) ? name : `[${quoted}]`;
}

function mismatch(meter: Meter, expected: string, json: Json): JsonError {
  return jsonError(meter, `Expected ${expected}, but found ${describeJson(meter, json)}`);
}

/** `read` gives `undefined` for what is not `expected`. */
function nativeCodec(
  type: string,
  expected: string,
  write: Builtin,
  read: (meter: Meter, json: Json) => Value,
): LibraryEntry[] {
  const decode = charged((meter, json: Json) => {
    meter.allocate(Bytes.object + Bytes.slot);
    const value = read(meter, json);
    return value === undefined ? left(mismatch(meter, expected, json)) : right(value);
  }, 4);
  return [instance("Encode", type, { to_json: write }), instance("Decode", type, { from_json: decode })];
}

function numberEntries(): LibraryEntry[] {
  const write = charged((meter, value: number | bigint | Decimal): Json => {
    meter.allocate(JSON_BYTES);
    const $value = toDecimal(meter, value);
    return $value ? { tag: JsonTag.Number, $value } : NULL;
  });
  const codec = (
    type: string,
    expected: string,
    read: (meter: Meter, number: Decimal) => Value,
  ): LibraryEntry[] =>
    nativeCodec(type, expected, write, (meter, json) =>
      json.tag === JsonTag.Number ? read(meter, json.$value) : undefined,
    );
  const integer = ({ name, kind, width }: IntegerType): LibraryEntry[] => {
    const expected = width ? `a whole number from ${width.min} to ${width.max}` : "a whole number";
    const range = width && { least: decimalOf(width.min, 0), most: decimalOf(width.max, 0) };
    return codec(name, expected, (meter, number) => {
      if (range && (compare(meter, number, range.least) < 0 || compare(meter, number, range.most) > 0))
        return undefined;
      const whole = toWhole(meter, number);
      return whole !== undefined && kind === "wide" ? BigInt(whole) : whole;
    });
  };
  return [
    ...NUMBER_TYPES.flatMap((type) => ("width" in type ? integer(type) : [])),
    ...codec("Float32", "a number", (meter, number) => Math.fround(toFloat(meter, number))),
    ...codec("Float64", "a number", toFloat),
    ...codec("Decimal", "a number", (_meter, number) => number),
  ];
}

/** Nothing for NaN and the infinities. */
function toDecimal(meter: Meter, value: number | bigint | Decimal): Decimal | undefined {
  if (typeof value === "object") return value;
  if (typeof value === "bigint") return decimalOf(value, 0);
  if (Number.isSafeInteger(value)) return new Decimal(value + 0, 0);
  meter.charge(16);
  return decimalOfFloat(value);
}

function toWhole(meter: Meter, number: Decimal): number | bigint | undefined {
  if (number.exponent === 0) return number.digits;
  const whole = round(meter, number, 0, Rounding.Down);
  return compare(meter, whole, number) === 0 ? whole.digits : undefined;
}

function toFloat(meter: Meter, number: Decimal): number {
  meter.charge(8);
  if (typeof number.digits === "bigint") chargeDigits(meter, number.digits);
  return floatOfDecimal(number);
}

function codec(
  type: string,
  write: string,
  read: string,
  parameters: string[] = [],
  keyed = "",
): LibraryEntry[] {
  const needing = (name: string, ofFirst = ""): GenericForms =>
    given(parameters.map((parameter, at) => `${parameter} :: ${name}${at === 0 ? ofFirst : ""}`).join(", "));
  return [
    needing("Encode").instance("Encode", type, { to_json: method(`(value: ${type}) => Json`, write) }),
    needing("Decode", keyed).instance("Decode", type, {
      from_json: method(`(json: Json) => Either[JsonError, ${type}]`, read),
    }),
  ];
}

function collectionEntries(): LibraryEntry[] {
  const expecting = (name: string, expected: string, result: string): string =>
    onCase(name, result, `Left(mismatch("${expected}", json))`);
  const items = "Json.Items({to_json(item) for item in value})";
  const viaArray = (conversion: string): string =>
    `let items: Either[JsonError, Array[A]] := from_json(json)\nitems.map(array => array.${conversion}())`;
  const readArray = `mut items: Array[A] := {}
for index, part in held
let decoded: Either[JsonError, A] := from_json(part)
match decoded
case Right(item) => items.insert(item)
case Left(error) => return Left(within(error, "[$index]"))
end match
end for
Right(items)`;
  const readTable = `mut entries: Table[K, V] := {}
for name, part in held
let key: Either[JsonError, K] := decode_key(name)
let decoded: Either[JsonError, V] := from_json(part)
match (key, decoded)
case (Right(k), Right(v)) => entries.set(k, v)
case (Left(error), _) => return Left(within(error, field_step(name)))
case (_, Left(error)) => return Left(within(error, field_step(name)))
end match
end for
Right(entries)`;
  return [
    ...codec("Json", "value", "Right(json)"),
    ...codec("()", "Json.Null", 'if json.Null then Right(()) else Left(mismatch("null", json))'),
    ...codec("Boolean", "Json.Bool(value)", expecting("Bool", "true or false", "Right(held)")),
    ...codec("String", "Json.Text(value)", expecting("Text", "a string", "Right(held)")),
    ...codec(
      "Option[A]",
      "match value\ncase Some(held) => to_json(held)\ncase None => Json.Null\nend match",
      `if json.Null then return Right(None) end if
let held: Either[JsonError, A] := from_json(json)
held.map(item => some(item))`,
      ["A"],
    ),
    ...codec("Array[A]", items, expecting("Items", "an array", readArray), ["A"]),
    ...codec("List[A]", items, viaArray("to_list"), ["A"]),
    ...codec("Set[A]", items, viaArray("to_set"), ["A"], ", Eq, HashCode"),
    ...codec(
      "Table[K, V]",
      "Json.Object({Json.to_text(to_json(key)): to_json(item) for key, item in value})",
      expecting("Object", "an object", readTable),
      ["K", "V"],
      ", Eq, HashCode",
    ),
    given("A :: Decode").hidden(
      "decode_key",
      "(name: String) => Either[JsonError, A]",
      `let plain: Either[JsonError, A] := from_json(Json.Text(name))
if plain.Right then return plain end if
match parse(name)
case Right(json) => from_json(json)
case Left(_) => plain
end match`,
    ),
  ];
}

function timeEntries(): LibraryEntry[] {
  return [INSTANT, DATE, DURATION].flatMap(({ name, expected, format, parse }) =>
    nativeCodec(
      `ava.time.${name}`,
      expected,
      builtin({
        fuel: TEXT_FUEL,
        bytes: 2 * JSON_BYTES,
        run: (value: never): Json => ({ tag: JsonTag.Text, $value: format(value) }),
      }),
      (meter, json) => {
        if (json.tag !== JsonTag.Text) return undefined;
        meter.charge(TEXT_FUEL);
        return json.$value.length <= MAX_TEXT_LENGTH ? parse(json.$value) : undefined;
      },
    ),
  );
}
