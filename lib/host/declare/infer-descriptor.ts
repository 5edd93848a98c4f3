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
import { putField } from "../boundary/host-data.js";
import { fieldStep } from "../boundary/mismatch.js";
import { ParsedJson, UNDECLARED_JSON } from "../forms/json-reading.js";
import { fieldForm, hostRecordForm } from "../forms/record.js";
import { formOfType } from "../forms/types.js";
import { optionError } from "../run/errors.js";
import { DEFAULT_SETTINGS, unlimited } from "../run/options.js";
import { descriptorOf, formOf, type Descriptor, type Fields } from "./descriptor.js";
import { fieldsOf, Seen, Width, type JsonObject } from "./seen.js";
import { t } from "./t.js";

export interface InferredInput {
  readonly descriptor: Descriptor;
  /** What to give `run` for it. */
  readonly value: unknown;
}

/** A type, and how to turn a value of it into the host's form. `origin` is where that value is, for a message. */
export interface Shape {
  readonly descriptor: Descriptor;
  readonly convert: (json: Json, origin: string) => unknown;
}

/** A whole document as one input. Paths in messages start with `name`. */
export function inferInput(
  source: SourceFile,
  name: string,
  nesting = DEFAULT_SETTINGS.nesting,
): InferredInput {
  return inferAt(parseDocument(source, nesting), source.name, name);
}

/** An object, each of whose properties is an input: `inputs` is for `compile`, and `values` for `run`. */
export function inferInputs(source: SourceFile): { inputs: Fields; values: Record<string, unknown> } {
  const json = parseDocument(source);
  if (json.tag !== JsonTag.Object) {
    throw optionError(`${source.name} must be an object, with a property for each input.`);
  }
  const inferred = fieldsOf(json).map(([name, field]) => [name, inferAt(field, source.name, name)] as const);
  return {
    inputs: Object.fromEntries(inferred.map(([name, { descriptor }]) => [name, descriptor])),
    values: Object.fromEntries(inferred.map(([name, { value }]) => [name, value])),
  };
}

/** `firstLine` is the line of the file on which the text starts. */
export function parseDocument(
  { name, text }: SourceFile,
  nesting = DEFAULT_SETTINGS.nesting,
  firstLine = 1,
): Json {
  const result = parseJson(new Meter(unlimited(nesting)), text.replace(/^\uFEFF/, ""));
  if (result.tag === Tag.Right) return result.$value as Json;
  const { $message, $line, $column } = result.$value as JsonError;
  throw optionError(`${name}:${firstLine + $line - 1}:${$column}: This cannot be read as JSON. ${$message}.`);
}

export function untypedShape(): Shape {
  return { descriptor: descriptorOf(UNDECLARED_JSON), convert: (json) => new ParsedJson(json) };
}

type Case<T extends Json["tag"]> = Extract<Json, { tag: T }>;

function inferAt(json: Json, file: string, path: string): InferredInput {
  const seen = new Seen();
  seen.add(json);
  const { descriptor, convert } = shapeOf(seen, path);
  return { descriptor, value: convert(json, file) };
}

/**
 * The one type of all the values that stand at a path, such as `orders[].total`. `wider` has seen those and more. It
 * gives the type of their numbers, and of the parts in which they have no value.
 */
export function shapeOf(seen: Seen, path: string, wider = seen): Shape {
  if (wider.isOverfull) return untypedShape();
  const kindsOf = ({ tags }: Seen): Json["tag"][] => [...tags].filter((tag) => tag !== JsonTag.Null);
  const model = kindsOf(seen).length === 0 && kindsOf(wider).length === 1 ? wider : seen;
  const members = new Map<Json["tag"], Shape>();
  for (const tag of kindsOf(model)) {
    if (tag === JsonTag.Bool) members.set(tag, plainShape(t.boolean));
    else if (tag === JsonTag.Text) members.set(tag, plainShape(t.string));
    else if (tag === JsonTag.Items) members.set(tag, arrayShape(model, path, wider));
    else if (tag === JsonTag.Object) members.set(tag, recordShape(model, path, wider));
    else members.set(tag, numberShape(wider.width, model.tags.has(JsonTag.Text), path));
  }
  const descriptors = [...members.values()].map(({ descriptor }) => descriptor);
  // Where the data has no value to go by, `Nothing` fits whatever the script does with it.
  const present =
    descriptors.length > 1 ? t.union(...descriptors) : (descriptors[0] ?? descriptorOf(formOfType(NOTHING)));
  const isOption = seen.isSometimesAbsent || seen.tags.has(JsonTag.Null);
  // What was absent goes out absent, and null goes out null.
  const option = { kind: "option", item: formOf(present, path), none: null, isOmissible: true } as const;
  return {
    descriptor: isOption ? descriptorOf(option) : present,
    convert: (json, origin) => members.get(json.tag)?.convert(json, origin) ?? null,
  };
}

function plainShape(descriptor: Descriptor): Shape {
  return { descriptor, convert: (json) => (json as Case<typeof JsonTag.Bool | typeof JsonTag.Text>).$value };
}

function arrayShape({ items = new Seen() }: Seen, path: string, wider: Seen): Shape {
  const { descriptor, convert } = shapeOf(items, `${path}[]`, wider.items);
  return {
    descriptor: t.array(descriptor),
    convert: (json, origin) =>
      (json as Case<typeof JsonTag.Items>).$items.items.map((item) => convert(item, origin)),
  };
}

function recordShape(seen: Seen, path: string, wider: Seen): Shape {
  const absent = new Seen();
  absent.isSometimesAbsent = true;
  const shapes = new Map<string, Shape>();
  for (const [name, field] of wider.fields)
    shapes.set(name, shapeOf(seen.fields.get(name) ?? absent, path + fieldStep(name), field));
  // Not `t.record`, since an object would move keys such as "2024" to the front.
  const fields = [...shapes].map(([name, { descriptor }]) => ({
    ...fieldForm(name, formOf(descriptor, name)),
    isOptional: (seen.fields.get(name) ?? absent).isSometimesAbsent,
  }));
  return {
    descriptor: descriptorOf(hostRecordForm(undefined, fields)),
    convert(json, origin) {
      const object: Record<string, unknown> = {};
      for (const [key, value] of fieldsOf(json as JsonObject)) {
        const name = key.normalize();
        if (Object.hasOwn(object, name)) {
          throw optionError(
            `${origin}: ${path}${fieldStep(name)} appears twice, with its accents encoded in two ways. Rename one.`,
          );
        }
        putField(object, name, shapes.get(name)?.convert(value, origin));
      }
      return object;
    },
  };
}

/** A fraction is a `Decimal`, so that `0.1 + 0.2 = 0.3` and `4.50` keeps its scale. */
function numberShape(width: number, isBesideText: boolean, path: string): Shape {
  const shape = (descriptor: Descriptor, convert: (number: Decimal, origin: string) => unknown): Shape => ({
    descriptor,
    convert: (json, origin) => convert((json as Case<typeof JsonTag.Number>).$value, origin),
  });
  if (width !== Width.Decimal)
    return shape(
      width === Width.Int32 ? t.int32 : width === Width.Int64 ? t.int64 : t.bigint,
      ({ digits }) => digits,
    );
  if (!isBesideText) return shape(t.decimal, textOf);
  // The host gives a `Decimal` as a string, so no union has both.
  return shape(t.float64, (number, origin) => {
    if (isFloat(number)) return Number(textOf(number));
    throw optionError(
      `${origin}: ${path} mixes text with fractions, which makes its numbers Float64, and one of them has more digits ` +
        "than a Float64 holds. Write them all as numbers, or all as text.",
    );
  });
}

export function textOf({ digits, exponent }: Decimal): string {
  return `${digits}e${exponent}`;
}

/** Whether the nearest float prints as the same number. */
export function isFloat(number: Decimal): boolean {
  const significant = ({ digits }: Decimal): string => String(digits).replace(/0+$/, "");
  const printed = parseDecimal(String(Number(textOf(number))));
  return printed !== undefined && significant(printed) === significant(number);
}
