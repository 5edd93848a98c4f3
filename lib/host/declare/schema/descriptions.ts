/** Finds what a schema says of itself in words. */

import { isSchema, listIn, type Schema } from "./keywords.js";
import type { References } from "./references.js";

/** A schema may be a wrapper of itself. */
const MAX_WRAPPERS = 8;

/** Its own description, or else that of the one schema that it refers to or makes optional. */
export function descriptionOf(whole: unknown, references: References): string | undefined {
  let schema = whole;
  for (let depth = 0; depth < MAX_WRAPPERS && isSchema(schema); depth++) {
    if (typeof schema.description === "string") return schema.description;
    const [only, other] = [schema.allOf, schema.anyOf, schema.oneOf].flatMap(listIn).filter(isSomething);
    schema = references.of(schema)?.target ?? (other ? undefined : only);
  }
  return undefined;
}

function isSomething(schema: unknown): schema is Schema {
  return isSchema(schema) && schema.type !== "null" && schema.type !== "undefined";
}
