/** The JSON Schema of the output of a Valibot schema, which carries no converter of its own. */

import { DEFAULT, NATIVE, TRANSFORMED, type Schema } from "./keywords.js";

/** A schema, or an action in a pipe. Each type has only some of these. */
interface Step {
  readonly kind: string;
  readonly type: string;
  readonly pipe?: readonly Step[];
  readonly requirement: unknown;
  readonly literal: unknown;
  readonly options: readonly unknown[];
  readonly entries: Readonly<Record<string, Step>>;
  readonly item: Step;
  readonly items: readonly Step[];
  readonly rest?: Step;
  readonly value: Step;
  readonly wrapped: Step;
  readonly default?: unknown;
  readonly description?: string;
  readonly getter: (input: undefined) => Step;
}

const BOUNDS: Readonly<Record<string, readonly string[]>> = {
  min_value: ["minimum"],
  max_value: ["maximum"],
  gt_value: ["exclusiveMinimum"],
  lt_value: ["exclusiveMaximum"],
  min_length: ["minLength", "minItems"],
  max_length: ["maxLength", "maxItems"],
};

/** The transformations that give the type that they are given. */
const KEEPS_TYPE = /^(?:trim|normalize|brand|flavor|readonly|to_\w+_(?:case|value)|(?:sort|filter)_items)/;

/** A schema that contains itself gives objects that do. */
export function describeValibot(root: object, defaults: (() => unknown)[]): Schema {
  const known = new Map<Step, Schema>();
  const describe = (schema: Step): Schema => {
    const seen = known.get(schema);
    if (seen) return seen;
    const result: Record<string, unknown> = {};
    known.set(schema, result);
    const given = schema.default;
    if (given !== undefined)
      result[DEFAULT] =
        defaults.push(typeof given === "function" ? (given as () => unknown) : () => given) - 1;
    return Object.assign(result, stepsOf(schema).reduce(applyStep, {}));
  };
  const applyStep = (before: Schema, step: Step): Schema => {
    const { kind, type, requirement } = step;
    if (kind === "schema") return structureOf(step, describe);
    if (kind === "transformation" && !KEEPS_TYPE.test(type)) return TRANSFORMED;
    if (type === "description") return { ...before, description: step.description };
    if (type.endsWith("integer")) return { ...before, type: "integer" };
    return { ...before, ...Object.fromEntries((BOUNDS[type] ?? []).map((key) => [key, requirement])) };
  };
  return describe(root as Step);
}

function stepsOf(schema: Step): readonly Step[] {
  return schema.pipe?.flatMap(stepsOf) ?? [schema];
}

function structureOf(schema: Step, describe: (part: Step) => Schema): Schema {
  const { type, rest } = schema;
  // A loose schema keeps the rest, and a plain one strips it.
  const others = rest ? describe(rest) : type.startsWith("loose_");
  switch (type.replace(/^(?:loose|strict|exact)_|_with_rest$/, "")) {
    case "string":
    case "number":
    case "boolean":
    case "null":
      return { type };
    case "any":
    case "unknown":
      return {};
    case "never":
      return { not: {} };
    case "literal":
      return { const: schema.literal };
    case "enum":
    case "picklist":
      return { enum: schema.options };
    case "object": {
      const fields = Object.entries(schema.entries);
      return {
        type: "object",
        properties: Object.fromEntries(fields.map(([label, field]) => [label, describe(field)])),
        required: fields.flatMap(([label, field]) => (isOptional(field) ? [] : [label])),
        additionalProperties: others,
      };
    }
    case "record":
      return { type: "object", additionalProperties: describe(schema.value) };
    case "array":
      return { type: "array", items: describe(schema.item) };
    case "tuple": {
      const prefixItems = schema.items.map(describe);
      return { type: "array", prefixItems, minItems: prefixItems.length, items: rest ? others : undefined };
    }
    case "union":
    case "variant":
      return { anyOf: (schema.options as Step[]).map(describe) };
    case "intersect":
      return { allOf: (schema.options as Step[]).map(describe) };
    case "lazy":
      return { allOf: [describe(schema.getter(undefined))] };
    default:
      return "wrapped" in schema ? wrapping(schema, describe(schema.wrapped)) : { [NATIVE]: type };
  }
}

/** `optional`, `nullable` and their like. A default takes the place of what they add. */
function wrapping(schema: Step, wrapped: Schema): Schema {
  const nullable =
    schema.default === null || (schema.default === undefined && schema.type.startsWith("null"));
  return { anyOf: isOptional(schema) ? [wrapped, { type: "undefined" }] : [wrapped], nullable };
}

function isOptional({ type, default: given }: Step): boolean {
  return given === undefined && /^(?:(?:exact_)?optional|nullish|undefinedable)$/.test(type);
}
