/** Gets the JSON Schema of what `t.fromSchema` is given. */

import { declarationError } from "../../run/errors.js";
import { briefMessageOf, describeFound } from "../../run/words.js";
import { isSchema, NATIVE, type Document, type Schema } from "./keywords.js";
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

interface Standard {
  readonly vendor?: string;
  readonly jsonSchema?: { readonly output: (options: object) => unknown };
}

export function documentOf(name: string, source: unknown): Document {
  const standard = (source as { "~standard"?: Standard } | null | undefined)?.["~standard"];
  const defaults: (() => unknown)[] = [];
  let root = source;
  try {
    if (standard) root = converted(source as object, standard, defaults);
  } catch (cause) {
    throw declarationError(`The schema of ${name} has no JSON Schema: ${briefMessageOf(cause)}`, { cause });
  }
  if (isSchema(root) || typeof root === "boolean") return { root, defaults };
  throw declarationError(
    standard
      ? `The schema of ${name} cannot describe itself as JSON Schema. Use Zod 4 or later, or convert it first.`
      : `The schema of ${name} must be an object, but it is ${describeFound(root)}.`,
  );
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
