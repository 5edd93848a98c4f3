/** What Zod's own JSON Schema leaves out, and the whole of it for zod/mini, whose schemas carry no converter. */

import { DEFAULT, NATIVE, TRANSFORMED, type Schema } from "./keywords.js";

export interface ZodSchema {
  readonly _zod: { readonly def: Definition; readonly optout?: string; readonly values?: Set<unknown> };
}

/** Each type has only some of these. */
interface Definition extends Check {
  readonly type: string;
  readonly checks?: readonly { readonly _zod: { readonly def: Check } }[];
  readonly shape: Readonly<Record<string, ZodSchema>>;
  readonly catchall?: ZodSchema;
  readonly element: ZodSchema;
  readonly items: readonly ZodSchema[];
  readonly rest: ZodSchema | null;
  readonly valueType: ZodSchema;
  readonly options: readonly ZodSchema[];
  readonly left: ZodSchema;
  readonly right: ZodSchema;
  readonly innerType: ZodSchema;
  readonly out: ZodSchema;
  readonly getter: () => ZodSchema;
  readonly defaultValue: unknown;
}

interface Check {
  readonly check?: string;
  readonly format?: string;
  readonly value?: unknown;
  readonly inclusive?: boolean;
  readonly minimum?: number;
  readonly maximum?: number;
  readonly length?: number;
}

/** Zod keeps what `describe` says in a registry that all its copies share. */
interface ZodGlobals {
  readonly __zod_globalRegistry?: { get(schema: ZodSchema): { readonly description?: string } | undefined };
}

const NATIVE_TYPES = /^(?:bigint|custom|date|file|function|map|nan|promise|set|symbol|undefined|void)$/;

export function zodKeywords({ _zod: { def } }: ZodSchema, defaults: (() => unknown)[]): Schema {
  switch (def.type) {
    case "default":
      return { [DEFAULT]: defaults.push(() => def.defaultValue) - 1 };
    case "transform":
      return TRANSFORMED;
    case "tuple":
      return { minItems: def.items.findLastIndex(isRequired) + 1 };
    default:
      return NATIVE_TYPES.test(def.type) ? { [NATIVE]: def.type } : {};
  }
}

/** A schema that contains itself gives objects that do. */
export function describeZod(root: ZodSchema, defaults: (() => unknown)[]): Schema {
  const known = new Map<ZodSchema, Schema>();
  const describe = (schema: ZodSchema): Schema => {
    const seen = known.get(schema);
    if (seen) return seen;
    const result = {};
    known.set(schema, result);
    const { def } = schema._zod;
    const checks = [def, ...(def.checks ?? []).map(({ _zod }) => _zod.def)];
    return Object.assign(
      Object.assign(result, ...checks.map(boundsOf)) as object,
      structureOf(schema, describe, checks),
      zodKeywords(schema, defaults),
      { description: (globalThis as ZodGlobals).__zod_globalRegistry?.get(schema)?.description },
    );
  };
  return describe(root);
}

function structureOf(
  { _zod: { def, values } }: ZodSchema,
  describe: (part: ZodSchema) => Schema,
  checks: readonly Check[],
): Schema {
  switch (def.type) {
    case "string":
    case "boolean":
    case "null":
      return { type: def.type };
    case "template_literal":
      return { type: "string" };
    case "success":
      return { type: "boolean" };
    case "number":
      return { type: checks.some(({ format }) => format?.includes("int")) ? "integer" : "number" };
    case "enum":
    case "literal":
      return { enum: [...(values ?? [])] };
    case "never":
      return { not: {} };
    case "object": {
      const fields = Object.entries(def.shape);
      return {
        type: "object",
        properties: Object.fromEntries(fields.map(([label, field]) => [label, describe(field)])),
        required: fields.flatMap(([label, field]) => (isRequired(field) ? [label] : [])),
        additionalProperties:
          !!def.catchall && def.catchall._zod.def.type !== "never" && describe(def.catchall),
      };
    }
    case "record":
      return { type: "object", additionalProperties: describe(def.valueType) };
    case "array":
      return { type: "array", items: describe(def.element) };
    case "tuple":
      return { type: "array", prefixItems: def.items.map(describe), items: !!def.rest && describe(def.rest) };
    case "union":
      return { anyOf: def.options.map(describe) };
    case "intersection":
      return { allOf: [def.left, def.right].map(describe) };
    case "nullable":
      return { allOf: [describe(def.innerType)], nullable: true };
    case "pipe":
      return { allOf: [describe(def.out)] };
    case "lazy":
      return { allOf: [describe(def.getter())] };
    default:
      return "innerType" in def ? { allOf: [describe(def.innerType)] } : {};
  }
}

function isRequired({ _zod }: ZodSchema): boolean {
  return _zod.optout !== "optional";
}

function boundsOf({ check, format, value, inclusive, minimum, maximum, length }: Check): Schema {
  switch (check) {
    case "greater_than":
      return { [inclusive === true ? "minimum" : "exclusiveMinimum"]: value };
    case "less_than":
      return { [inclusive === true ? "maximum" : "exclusiveMaximum"]: value };
    case "min_length":
      return { minLength: minimum, minItems: minimum };
    case "max_length":
      return { maxLength: maximum, maxItems: maximum };
    case "length_equals":
      return { minLength: length, maxLength: length, minItems: length, maxItems: length };
    default:
      return format === "int32" ? { minimum: -(2 ** 31), maximum: 2 ** 31 - 1 } : {};
  }
}
