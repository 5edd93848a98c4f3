/** The forms of Booleans, numbers and strings, and the bounds on a number or on the length of a string or an array. */

import { INT32, INT64 } from "../../../model/standard-types.js";
import type { AvaArray } from "../../../runtime/collections/array.js";
import type { Value } from "../../../runtime/values/values.js";
import { describeLabel, type Label } from "../../forms/enum.js";
import type { Form } from "../../forms/form.js";
import type { IntegerForm } from "../../forms/numbers.js";
import { STRING_FORM } from "../../forms/primitives.js";
import { listedForm } from "../../forms/restricted.js";
import { formOfType } from "../../forms/types.js";
import { alternatives } from "../../run/words.js";
import { DEFAULT, literalsOf, type Schema } from "./keywords.js";
import type { ShapeAlgebra, ValueKind, Variant } from "./shapes.js";

const NOUNS = { string: "a string of", array: "an array of", integer: "a whole number", float: "a number" };
const FLOAT_FORM = { kind: "float", bits: 64 } as const;
const LARGEST_SAFE = Number.MAX_SAFE_INTEGER;

type Boundable = Form & { readonly kind: keyof typeof NOUNS };

interface Bound {
  readonly words: string;
  readonly accepts: (value: Value) => boolean;
}

export function scalarForm(
  algebra: ShapeAlgebra,
  kind: "boolean" | "number" | "string",
  variant: Variant,
): Form {
  const values = valuesOf(algebra, kind, variant);
  if (kind === "boolean") return values ? listedForm({ kind }, values) : { kind };
  if (kind === "string")
    return values ? listedForm(STRING_FORM, values) : bounded(algebra, STRING_FORM, variant);
  if (!values) return bounded(algebra, numberForm(algebra, variant), variant);
  const isSmall = values.every((value) => value === ((value as number) | 0));
  return listedForm(isSmall ? formOfType(INT32) : FLOAT_FORM, values);
}

/** Undefined unless the values of that kind are listed. */
export function valuesOf(algebra: ShapeAlgebra, kind: ValueKind, variant: Variant): Label[] | undefined {
  if (kind === "null") return [null];
  if (kind !== "boolean" && kind !== "number" && kind !== "string") return undefined;
  return fold<Label[] | undefined>(algebra, variant, {
    part: (part) => literalsOf(part)?.filter((value): value is Label => typeof value === kind),
    all: (lists) => {
      const [first, ...others] = lists.filter((list) => list !== undefined);
      const sets = others.map((list) => new Set(list));
      return first?.filter((value) => sets.every((set) => set.has(value)));
    },
    some: (lists) => (lists.every((list) => list !== undefined) ? [...new Set(lists.flat())] : undefined),
  });
}

/** Only those values of `base` that are within the variant's bounds. */
export function bounded(algebra: ShapeAlgebra, base: Boundable, variant: Variant): Form {
  const joined = (bounds: readonly Bound[], word: string, test: "every" | "some"): Bound => ({
    words: [...new Set(bounds.map(({ words }) => words))].slice(0, 8).join(word),
    accepts: (value) => bounds[test](({ accepts }) => accepts(value)),
  });
  const bounds = fold<Bound[]>(algebra, variant, {
    part: (part) => boundsOf(base, part),
    all: (lists) => lists.flat(),
    some: (lists) =>
      lists.some(({ length }) => length === 0)
        ? []
        : [
            joined(
              lists.map((list) => joined(list, " and ", "every")),
              ", or ",
              "some",
            ),
          ],
  });
  if (bounds.length === 0) return base;
  const { words, accepts } = joined(bounds, " and ", "every");
  return { kind: "subset", base, expected: `${NOUNS[base.kind]} ${words}`, accepts };
}

interface Folding<T> {
  readonly part: (part: Schema) => T;
  readonly all: (results: T[]) => T;
  readonly some: (results: T[]) => T;
}

function fold<T>(algebra: ShapeAlgebra, { parts, choices }: Variant, folding: Folding<T>): T {
  algebra.spend(1 + parts.length);
  const chosen = choices.map((members) => folding.some(members.map((each) => fold(algebra, each, folding))));
  return folding.all([...parts.map(folding.part), ...chosen]);
}

/** An `Int32` only if the bounds promise it: identifiers and timestamps are often larger. */
function numberForm(algebra: ShapeAlgebra, variant: Variant): Boundable {
  const isWholeWithin = (least: number, most: number): boolean =>
    fold(algebra, variant, {
      part: (part) => {
        const fits = (low: unknown, high: unknown): boolean => Number(low) >= least && Number(high) <= most;
        const numbers = literalsOf(part)?.filter((value) => typeof value === "number");
        if (numbers) return numbers.every((value) => Number.isInteger(value) && fits(value, value));
        const types = [part.type].flat();
        const low = [part.minimum, part.exclusiveMinimum, -Infinity].find((each) => typeof each === "number");
        const high = [part.maximum, part.exclusiveMaximum, Infinity].find((each) => typeof each === "number");
        return types.includes("integer") && !types.includes("number") && fits(low, high);
      },
      all: (results) => results.includes(true),
      some: (results) => !results.includes(false),
    });
  if (!isWholeWithin(-Infinity, Infinity)) return FLOAT_FORM;
  if (isWholeWithin(-(2 ** 31), 2 ** 31 - 1)) return formOfType(INT32) as IntegerForm;
  const wide: IntegerForm = { ...(formOfType(INT64) as IntegerForm), toHost: "number" };
  const bounds = [BigInt(-LARGEST_SAFE), BigInt(LARGEST_SAFE)] as const;
  return isWholeWithin(-LARGEST_SAFE, LARGEST_SAFE) ? { ...wide, bounds } : wide;
}

function boundsOf(base: Boundable, schema: Schema): Bound[] {
  // Zod does not hold a default to the bounds, so a value that it has passed may lie outside them.
  if (schema.default !== undefined || DEFAULT in schema) return [];
  const literals = literalsOf(schema) as Label[] | undefined;
  if (literals) {
    const known = new Set<unknown>(literals);
    const accepts = (value: Value): boolean => known.has(typeof value === "bigint" ? Number(value) : value);
    return [{ words: `just ${alternatives(literals.map(describeLabel))}`, accepts }];
  }
  const bounds: Bound[] = [];
  const add = (
    limit: unknown,
    words: string,
    unit: string,
    holds: (value: never, limit: number) => boolean,
  ): void => {
    if (typeof limit !== "number") return;
    const units = unit && ` ${unit}${limit === 1 ? "" : "s"}`;
    bounds.push({ words: `${words} ${limit}${units}`, accepts: (value) => holds(value as never, limit) });
  };
  if (base.kind === "string") {
    // Validators count either UTF-16 units or code points, and what any of them passes must pass here.
    add(schema.minLength, "at least", "character", (text: string, least) => text.length >= least);
    add(schema.maxLength, "at most", "character", hasAtMost);
  } else if (base.kind === "array") {
    add(schema.minItems, "at least", "item", (array: AvaArray, least) => array.length >= least);
    add(schema.maxItems, "at most", "item", (array: AvaArray, most) => array.length <= most);
  } else {
    const [low, high] = (base.kind === "integer" && base.bounds?.map(Number)) || [];
    if (schema.minimum !== low) add(schema.minimum, "from", "", (value: number, least) => value >= least);
    add(schema.exclusiveMinimum, "above", "", (value: number, limit) => value > limit);
    if (schema.maximum !== high) add(schema.maximum, "up to", "", (value: number, most) => value <= most);
    add(schema.exclusiveMaximum, "below", "", (value: number, limit) => value < limit);
  }
  return bounds;
}

function hasAtMost(text: string, most: number): boolean {
  if (text.length <= most || text.length > 2 * most) return text.length <= most;
  return text.replace(/[\ud800-\udbff][\udc00-\udfff]/g, " ").length <= most;
}
