/** Gets the JSON Schema of what `t.fromSchema` is given. */

import { declarationError } from "../../run/errors.js";
import { briefMessageOf, describeFound, quoted } from "../../run/words.js";
import { entriesIn, isSchema, NATIVE, UNKNOWN, type Document, type Schema } from "./keywords.js";
import { describeValibot } from "./valibot.js";
import { describeZod, zodKeywords, type ZodSchema } from "./zod.js";

/**
 * A schema that can describe itself as JSON Schema, as those of Zod 4, ArkType and others can.
 * @public
 */
export interface StandardJsonSchema<Output = unknown> {
  /** The properties that the Standard JSON Schema interface asks for. */
  readonly "~standard": {
    readonly types?: { readonly output: Output } | undefined;
    readonly jsonSchema: { readonly output: (options: { readonly target: "draft-2020-12" }) => object };
  };
}

/**
 * A schema's output, in which a property may be left out if it may be in the schema's input, as one with a default may.
 * @public
 */
export type WithDefaults<Output, Given> = [Given] extends [Output]
  ? Output
  : Output extends readonly (infer Item)[]
    ? | Output
      | (Given extends readonly (infer Own)[]
          ? Item[] extends Output
            ? readonly WithDefaults<Item, Own>[]
            : never
          : never)
    : | Output
      | (Given extends Record<string, unknown>
          ? Output extends Given
            ? {
                readonly [K in keyof Given]: WithDefaults<Output[K], Given[K]> | Extract<Given[K], undefined>;
              }
            : never
          : never);

interface Standard {
  readonly vendor?: string;
  readonly jsonSchema?: { readonly output: (options: object) => unknown };
}

const HOLDS_SCHEMA =
  /^(?:items|contains|not|if|then|else|propertyNames|contentSchema|(?:additional|unevaluated)(?:Items|Properties))$/;

export function documentOf(name: string, source: unknown): Document {
  const standard = (source as { "~standard"?: Standard } | null | undefined)?.["~standard"];
  const defaults: (() => unknown)[] = [];
  let root = source;
  try {
    if (standard) root = converted(source as object, standard, defaults);
  } catch (cause) {
    throw declarationError(`The schema of ${name} has no JSON Schema: ${briefMessageOf(cause)}`, { cause });
  }
  const [stray] = entriesIn(root).find(isStrayField) ?? [];
  // By the specification such an object allows any value, so it is accepted, and listed with its likely cause.
  if (stray !== undefined && isSchema(root)) {
    const reason = `it has a schema under ${quoted(stray)}, which is no keyword: wrap its fields, as in \`z.object({ … })\``;
    return { root: { ...root, [UNKNOWN]: reason }, defaults };
  }
  if (isSchema(root) || typeof root === "boolean") return { root, defaults };
  throw declarationError(
    standard
      ? `The schema of ${name} cannot describe itself as JSON Schema. Use Zod 4 or later, or convert it first.`
      : `The schema of ${name} must be an object, but it is ${describeFound(root)}.`,
  );
}

function isStrayField([key, value]: [string, unknown]): boolean {
  return value instanceof Object && ("~standard" in value || "~kind" in value) && !HOLDS_SCHEMA.test(key);
}

function converted(source: object, { vendor, jsonSchema }: Standard, defaults: (() => unknown)[]): unknown {
  if (!jsonSchema) {
    if ("_zod" in source) return describeZod(source as ZodSchema, defaults);
    return vendor === "valibot" ? describeValibot(source, defaults) : undefined;
  }
  const override = (part: { zodSchema: ZodSchema; jsonSchema: object }): object =>
    Object.assign(part.jsonSchema, zodKeywords(part.zodSchema, defaults));
  const libraryOptions =
    vendor === "zod"
      ? { unrepresentable: "any", override }
      : vendor === "arktype"
        ? { fallback: { default: arkTypeFallback } }
        : undefined;
  return jsonSchema.output({ target: "draft-2020-12", libraryOptions });
}

function arkTypeFallback({ code, base, domain }: { code: string; base: Schema; domain?: string }): Schema {
  const native = code === "date" ? code : code === "proto" ? "class instance" : domain;
  return native === undefined ? base : { ...base, [NATIVE]: native };
}
