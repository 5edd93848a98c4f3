/** Gets the JSON Schema of what `t.fromSchema` is given, and follows the references in it. */

import { declarationError } from "../run/errors.js";
import { briefMessageOf, describeFound } from "../run/words.js";

export type Schema = Readonly<Record<string, unknown>>;

export interface ObjectSchema extends Schema {
  readonly properties: Schema;
}

/** Marks a part that JSON Schema cannot describe with Zod's name for it, so that it is not taken for "anything". */
export const NATIVE_TYPE = "x-avascript-native";

const ZOD_NATIVE_TYPES = new Set(
  "bigint custom date file function map nan promise set symbol transform undefined void".split(" "),
);

const MAX_INDIRECTIONS = 50;

interface Standard {
  readonly vendor?: string;
  readonly jsonSchema?: { readonly output: (options: object) => unknown };
}

export function jsonSchemaOf(name: string, source: unknown): Schema {
  const standard = (source as { "~standard"?: Standard } | null | undefined)?.["~standard"];
  const schema = standard === undefined ? source : converted(name, standard);
  if (isSchema(schema)) return schema;
  throw declarationError(`The schema of ${name} must be an object, but it is ${describeFound(schema)}.`);
}

export function isSchema(value: unknown): value is Schema {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Only references within the schema are followed. Nothing is ever fetched. */
export function resolvePointer(root: Schema, pointer: string): unknown {
  const [head, ...steps] = pointer.split("/");
  let current: unknown = head === "#" ? root : undefined;
  for (const step of steps) {
    const key = percentDecoded(step).replaceAll("~1", "/").replaceAll("~0", "~");
    const holds = typeof current === "object" && current !== null && Object.hasOwn(current, key);
    current = holds ? (current as Schema)[key] : undefined;
  }
  return current;
}

/** The one object that a schema stands for, through `$ref` and `allOf`, if it is an object. */
export function mergedObjects(root: Schema, schema: unknown, depth = 0): ObjectSchema | undefined {
  if (!isSchema(schema) || depth > MAX_INDIRECTIONS) return undefined;
  if (typeof schema.$ref === "string")
    return mergedObjects(root, resolvePointer(root, schema.$ref), depth + 1);
  const own = isSchema(schema.properties) ? [schema as ObjectSchema] : [];
  if (!Array.isArray(schema.allOf)) return own[0];
  const properties = new Map<string, unknown>();
  const required: unknown[] = [];
  for (const part of [...schema.allOf.map((each) => mergedObjects(root, each, depth + 1)), ...own]) {
    if (!part) return undefined;
    for (const [label, property] of Object.entries(part.properties)) {
      if (properties.has(label) && JSON.stringify(properties.get(label)) !== JSON.stringify(property))
        return undefined;
      properties.set(label, property);
    }
    if (Array.isArray(part.required)) required.push(...(part.required as unknown[]));
  }
  return { properties: Object.fromEntries(properties), required, additionalProperties: false };
}

function converted(name: string, { vendor, jsonSchema }: Standard): unknown {
  if (!jsonSchema) {
    throw declarationError(
      `The schema of ${name} cannot describe itself as JSON Schema. Use Zod 4.2 or later, or convert it first.`,
    );
  }
  const forZod = { libraryOptions: { unrepresentable: "any", override: markNativeType } };
  try {
    return jsonSchema.output({ target: "draft-2020-12", ...(vendor === "zod" ? forZod : {}) });
  } catch (cause) {
    throw declarationError(`The schema of ${name} has no JSON Schema: ${briefMessageOf(cause)}`, { cause });
  }
}

function markNativeType(part: {
  zodSchema: { _zod?: { def?: { type?: string } } };
  jsonSchema: Record<string, unknown>;
}): void {
  const type = part.zodSchema._zod?.def?.type;
  if (type !== undefined && ZOD_NATIVE_TYPES.has(type)) part.jsonSchema[NATIVE_TYPE] = type;
}

function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
