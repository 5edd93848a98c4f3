/**
 * Infers a type from JSON, for the command and the playground. It starts from the text, because `JSON.parse` would
 * round a big integer and drop the scale of `4.50`. A mistake is an `AvaError` that names the line or the path.
 */

import type { SourceFile } from "../../diagnostics/source.js";
import { NOTHING } from "../../model/types.js";
import { Meter } from "../../runtime/limits/meter.js";
import { parseDecimal, type Decimal } from "../../runtime/numbers/decimal.js";
import { Tag } from "../../runtime/values/tags.js";
import { parseJson } from "../../stdlib/data/json-parse.js";
import { JsonTag, type Json, type JsonError } from "../../stdlib/data/json-values.js";
import { fieldStep } from "../boundary/mismatch.js";
import { fieldForm, hostRecordForm } from "../forms/record.js";
import { formOfType } from "../forms/types.js";
import { optionError } from "../run/errors.js";
import { DEFAULT_SETTINGS, unlimited } from "../run/options.js";
import { descriptorOf, formOf, type Descriptor, type Fields } from "./descriptor.js";
import { t } from "./t.js";

export interface InferredInput {
  readonly descriptor: Descriptor;
  /** What to give `run` for it. */
  readonly value: unknown;
}

/** A whole document as one input. Paths in messages start with `name`. */
export function inferInput(
  source: SourceFile,
  name: string,
  nesting = DEFAULT_SETTINGS.nesting,
): InferredInput {
  return inferAt(read(source, nesting), { file: source.name, path: name });
}

/** An object, each of whose properties is an input: `inputs` is for `compile`, and `values` for `run`. */
export function inferInputs(source: SourceFile): { inputs: Fields; values: Record<string, unknown> } {
  const json = read(source, DEFAULT_SETTINGS.nesting);
  if (json.tag !== JsonTag.Object) {
    throw optionError(`${source.name} must be an object, with a property for each input.`);
  }
  const inferred = fieldsOf(json).map(
    ([name, field]) => [name, inferAt(field, { file: source.name, path: name })] as const,
  );
  return {
    inputs: Object.fromEntries(inferred.map(([name, { descriptor }]) => [name, descriptor])),
    values: Object.fromEntries(inferred.map(([name, { value }]) => [name, value])),
  };
}

function read({ name, text }: SourceFile, nesting: number): Json {
  const result = parseJson(new Meter(unlimited(nesting)), text.replace(/^\uFEFF/, ""));
  if (result.tag === Tag.Right) return result.$value as Json;
  const { $message, $line, $column } = result.$value as JsonError;
  throw optionError(`${name}:${$line}:${$column}: This cannot be read as JSON. ${$message}.`);
}

interface JsonPath {
  readonly file: string;
  readonly path: string;
}

/** A type, and how to turn each of the values that it was inferred from into the host's form. */
interface Shape {
  readonly descriptor: Descriptor;
  readonly convert: (json: Json) => unknown;
}

type Case<T extends Json["tag"]> = Extract<Json, { tag: T }>;

function inferAt(json: Json, at: JsonPath): InferredInput {
  const { descriptor, convert } = shapeOf([json], at, false);
  return { descriptor, value: convert(json) };
}

/** The one type of all the values that stand at a path, such as `orders[].total`. */
function shapeOf(values: readonly Json[], at: JsonPath, canBeMissing: boolean): Shape {
  const having = <T extends Json["tag"]>(tag: T): Case<T>[] =>
    values.filter((value): value is Case<T> => value.tag === tag);
  const members = new Map<Json["tag"], Shape>();
  const tags = new Set(values.map(({ tag }) => tag));
  for (const tag of tags) {
    if (tag === JsonTag.Bool) members.set(tag, plainShape(t.boolean));
    else if (tag === JsonTag.Text) members.set(tag, plainShape(t.string));
    else if (tag === JsonTag.Items) members.set(tag, arrayShape(having(tag), at));
    else if (tag === JsonTag.Object) members.set(tag, recordShape(having(tag), at));
    else if (tag === JsonTag.Number) {
      const numbers = having(tag).map(({ $value }) => $value);
      members.set(tag, numberShape(numbers, tags.has(JsonTag.Text), at));
    }
  }
  const descriptors = [...members.values()].map(({ descriptor }) => descriptor);
  // Where the data has no value to go by, `Nothing` fits whatever the script does with it.
  const present =
    descriptors.length > 1 ? t.union(...descriptors) : (descriptors[0] ?? descriptorOf(formOfType(NOTHING)));
  return {
    descriptor: canBeMissing || tags.has(JsonTag.Null) ? t.option(present) : present,
    convert: (json) => members.get(json.tag)?.convert(json),
  };
}

function plainShape(descriptor: Descriptor): Shape {
  return { descriptor, convert: (json) => (json as Case<typeof JsonTag.Bool | typeof JsonTag.Text>).$value };
}

function arrayShape(arrays: readonly Case<typeof JsonTag.Items>[], { file, path }: JsonPath): Shape {
  const item = shapeOf(arrays.flatMap(itemsOf), { file, path: `${path}[]` }, false);
  return {
    descriptor: t.array(item.descriptor),
    convert: (json) => itemsOf(json as Case<typeof JsonTag.Items>).map(item.convert),
  };
}

function recordShape(objects: readonly Case<typeof JsonTag.Object>[], { file, path }: JsonPath): Shape {
  // A script compares names in NFC, so keys that differ only there are one field.
  const byName = new Map<string, Json[]>();
  for (const object of objects) {
    const seen = new Set<string>();
    for (const [key, value] of fieldsOf(object)) {
      const name = key.normalize();
      if (seen.has(name)) {
        throw optionError(
          `${file}: ${path}${fieldStep(name)} appears twice, with its accents encoded in two ways. Rename one.`,
        );
      }
      seen.add(name);
      const values = byName.get(name) ?? [];
      if (values.push(value) === 1) byName.set(name, values);
    }
  }
  const shapes = new Map<string, Shape>();
  for (const [name, values] of byName) {
    shapes.set(name, shapeOf(values, { file, path: path + fieldStep(name) }, values.length < objects.length));
  }
  // Not `t.record`, since an object would move keys such as "2024" to the front.
  const fields = [...shapes].map(([name, { descriptor }]) => fieldForm(name, formOf(descriptor, name)));
  return {
    descriptor: descriptorOf(hostRecordForm(undefined, fields)),
    convert: (json) =>
      Object.fromEntries(
        fieldsOf(json as Case<typeof JsonTag.Object>).map(([key, value]) => {
          const name = key.normalize();
          return [name, shapes.get(name)?.convert(value)];
        }),
      ),
  };
}

/** A fraction is a `Decimal`, so that `0.1 + 0.2 = 0.3` and `4.50` keeps its scale. */
function numberShape(numbers: readonly Decimal[], isBesideText: boolean, { file, path }: JsonPath): Shape {
  const shape = (descriptor: Descriptor, convert: (number: Decimal) => unknown): Shape => ({
    descriptor,
    convert: (json) => convert((json as Case<typeof JsonTag.Number>).$value),
  });
  if (numbers.every(({ exponent }) => exponent === 0)) {
    const fitIn = (bits: number): boolean =>
      numbers.every(({ digits }) => digits >= -(2 ** (bits - 1)) && digits < 2 ** (bits - 1));
    return shape(fitIn(32) ? t.int32 : fitIn(64) ? t.int64 : t.bigint, ({ digits }) => digits);
  }
  if (!isBesideText) return shape(t.decimal, textOf);
  // The host gives a `Decimal` as a string, so no union has both.
  const rounded = numbers.find((number) => !isFloat(number));
  if (!rounded) return shape(t.float64, (number) => Number(textOf(number)));
  throw optionError(
    `${file}: ${path} mixes text with fractions, which makes its numbers Float64, and one of them has more digits ` +
      "than a Float64 holds. Write them all as numbers, or all as text.",
  );
}

function textOf({ digits, exponent }: Decimal): string {
  return `${digits}e${exponent}`;
}

/** Whether the nearest float prints as the same number. */
function isFloat(number: Decimal): boolean {
  const significant = ({ digits }: Decimal): string => String(digits).replace(/0+$/, "");
  const printed = parseDecimal(String(Number(textOf(number))));
  return printed !== undefined && significant(printed) === significant(number);
}

function itemsOf({ $items }: Case<typeof JsonTag.Items>): Json[] {
  return $items.items;
}

function fieldsOf({ $fields }: Case<typeof JsonTag.Object>): [string, Json][] {
  const values = $fields.values();
  return $fields.keys().map((key, index) => [key, values[index] as Json]);
}
