/** The JSON Schema that some samples have in common. */

import { entryOf } from "../../../support/memo.js";
import { dataKindOf, type DataKind } from "../../boundary/host-data.js";
import { fieldStep } from "../../boundary/mismatch.js";
import { declarationError } from "../../run/errors.js";
import { describeFound } from "../../run/words.js";
import { NATIVE, unknownSchema, type Schema } from "./keywords.js";

const MAX_DEPTH = 200;
/** Where a sample is this large, a later value or a product may well leave `Int32`. */
const LEAST_WIDE = 1_000_000;
const UNSEEN = unknownSchema("no sample has a value there");

/** `values` are all that stand at `path`, inside `depth` containers. */
export function schemaOfSamples(values: readonly unknown[], path: string, depth = 0): Schema {
  if (depth > MAX_DEPTH)
    throw declarationError(
      `The samples of ${path.replace(/\W.*/s, "")} contain themselves, or nest more than ${MAX_DEPTH} deep.`,
    );
  const byKind = new Map<DataKind, unknown[]>();
  for (const value of new Set(values))
    entryOf(byKind, typeof value === "bigint" ? "number" : dataKindOf(value), () => []).push(value);
  const nullable = [byKind.delete("null"), byKind.delete("undefined")].includes(true);
  const inside = (parts: readonly unknown[], step: string): Schema =>
    schemaOfSamples(parts, path + step, depth + 1);
  const anyOf = [...byKind].map(([kind, all]): Schema => {
    switch (kind) {
      case "boolean":
      case "string":
        return { type: kind };
      case "date":
        return { [NATIVE]: kind };
      case "number":
        return numberSchema(all);
      case "array":
        return {
          type: kind,
          items: inside(
            (all as ArrayLike<unknown>[]).flatMap((each) => Array.from(each)),
            "[]",
          ),
        };
      case "object":
        return objectSchema(all as object[], inside);
      default:
        throw declarationError(
          `${path} has no Ava type: a sample has ${describeFound(all[0])} there, which is not JSON.`,
        );
    }
  });
  return { anyOf: anyOf.length > 0 ? anyOf : [UNSEEN], nullable };
}

function numberSchema(numbers: readonly unknown[]): Schema {
  const isWhole = (value: unknown): boolean => typeof value === "bigint" || Number.isSafeInteger(value);
  if (!numbers.every(isWhole)) return { [NATIVE]: "decimal" };
  if (numbers.some((value) => typeof value === "bigint")) return { [NATIVE]: "bigint" };
  const isSmall = numbers.every((value) => Math.abs(value as number) < LEAST_WIDE);
  return isSmall ? { type: "integer", minimum: -(2 ** 31), maximum: 2 ** 31 - 1 } : { type: "integer" };
}

/** A property that is ever null or missing may be either. */
function objectSchema(
  objects: readonly object[],
  inside: (parts: readonly unknown[], step: string) => Schema,
): Schema {
  const byLabel = new Map<string, unknown[]>();
  for (const object of objects)
    for (const [label, value] of Object.entries(object)) entryOf(byLabel, label, () => []).push(value);
  const properties = [...byLabel].map(
    ([label, values]) =>
      [label, inside(values.length < objects.length ? [...values, null] : values, fieldStep(label))] as const,
  );
  return {
    type: "object",
    properties: Object.fromEntries(properties),
    required: properties.flatMap(([label, { nullable }]) => (nullable === true ? [] : [label])),
  };
}
