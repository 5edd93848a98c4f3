/** The bounds that a JSON Schema sets on a number, or on the length of a string or an array. */

import type { AvaArray } from "../../runtime/collections/array.js";
import type { Value } from "../../runtime/values/values.js";
import type { Form } from "../forms/form.js";
import type { Schema } from "./schema-source.js";

const NOUNS = { string: "a string of", array: "an array of", integer: "a whole number", float: "a number" };

type Boundable = Form & { readonly kind: keyof typeof NOUNS };

interface Bound {
  readonly words: string;
  readonly accepts: (value: Value) => boolean;
}

/** Only those values of `base` that are within the schema's bounds. */
export function bounded(base: Boundable, schema: Schema): Form {
  // Zod does not hold a default to the bounds, so a value that it has passed may lie outside them.
  const bounds = schema.default === undefined ? boundsOf(base, schema) : [];
  if (bounds.length === 0) return base;
  return {
    kind: "subset",
    base,
    expected: `${NOUNS[base.kind]} ${bounds.map(({ words }) => words).join(" and ")}`,
    accepts: (value) => bounds.every(({ accepts }) => accepts(value)),
  };
}

function boundsOf(base: Boundable, schema: Schema): Bound[] {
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
