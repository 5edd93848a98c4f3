/** How the command gives a type to the JSON documents of one input: by their data, by a schema, or as `Json`. */

import type { SourceFile } from "../diagnostics/source.js";
import type { Json } from "../runtime/json.js";
import { STANDARD_TYPES } from "../model/standard-types.js";
import { formOf, type Descriptor } from "./declare/descriptor.js";
import { parseDocument, shapeOf, untypedShape, type Shape } from "./declare/infer-descriptor.js";
import { Seen } from "./declare/seen.js";
import { t } from "./declare/t.js";
import { hostValueOf } from "./declared-input.js";
import { AvaError } from "./run/errors.js";

export { parseDocument, type Json, type Shape };

export interface Typing {
  /** Whether the type comes from the data. If not, `add` does nothing. */
  readonly isInferred: boolean;
  /** Takes account of a document, and says whether the type is now wider. */
  add(json: Json): boolean;
  /** The type of all the documents so far. */
  shape(): Shape;
  /** That type, but with only the kinds of value that this document has. Two with the same `key` have the same. */
  narrowedTo(json: Json): { readonly key: string; readonly shape: () => Shape };
}

export function inferredTyping(name: string): Typing {
  const all = new Seen();
  return {
    isInferred: true,
    add: (json) => all.add(json, all.tags.size > 0),
    shape: () => shapeOf(all, name),
    narrowedTo(json) {
      const own = new Seen();
      own.add(json);
      return { key: own.signature, shape: () => shapeOf(own, name, all) };
    },
  };
}

export function noTyping(): Typing {
  return fixedTyping(untypedShape());
}

export function declaredTyping(name: string, descriptor: Descriptor): Typing {
  const forms = [formOf(descriptor, name)];
  return fixedTyping({
    descriptor,
    convert: (json, origin) => hostValueOf(json, forms, `${origin}: ${name}`),
  });
}

/** The type is named after the input: `order` is an `Order`. */
export function schemaTyping(name: string, schema: SourceFile): Typing {
  // For its message, which has the line and the column.
  parseDocument(schema, Infinity);
  const words = name.match(/\p{L}[\p{L}\p{N}]*/gu) ?? [];
  const title = words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join("");
  const typeName = /^\p{Lu}/u.test(title) && !STANDARD_TYPES.has(title) ? title : `Input${title}`;
  try {
    return declaredTyping(name, t.fromSchema(typeName, JSON.parse(schema.text) as object));
  } catch (thrown) {
    throw thrown instanceof AvaError
      ? new AvaError(thrown.code, `${schema.name}: ${thrown.message}`)
      : thrown;
  }
}

function fixedTyping(shape: Shape): Typing {
  return {
    isInferred: false,
    add: () => false,
    shape: () => shape,
    narrowedTo: () => ({ key: "", shape: () => shape }),
  };
}
