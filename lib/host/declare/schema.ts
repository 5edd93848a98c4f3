/**
 * Forms from JSON Schema. A schema's shape and bounds are used: its other checks, such as `pattern`, are for
 * the host's own validator. Values reach the host as the schema has them, `null` and plain objects included.
 */

import { BIGINT, INT32, INT64 } from "../../model/standard-types.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Value } from "../../runtime/values/values.js";
import { formOfType } from "../boundary/form-types.js";
import {
  fieldForm,
  newHostTag,
  STRING_FORM,
  type FieldForm,
  type Form,
  type IntegerForm,
  type RecordForm,
} from "../boundary/form.js";
import { fieldStep } from "../boundary/mismatch.js";
import { AvaError, declarationError } from "../run/errors.js";
import { alternatives, describeFound, quoted } from "../run/words.js";
import { checkKind } from "./descriptor.js";
import { bounded } from "./schema-bounds.js";
import {
  isSchema,
  jsonSchemaOf,
  mergedObjects,
  NATIVE_TYPE,
  resolvePointer,
  type Schema,
} from "./schema-source.js";
import { checkDistinct, checkUnion, isNamed, isSettled } from "./validate.js";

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

/** Where a schema is: `path` for messages, and `name` for the type, should it need one. */
interface Place {
  readonly path: string;
  readonly name: string;
  /** Whether an object here is a named record. */
  readonly isNamed: boolean;
  readonly depth: number;
}

const JSON_FORM: Form = { kind: "json" };
const MAX_DEPTH = 200;
const LARGEST_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
const UNSUPPORTED = ["not", "if", "patternProperties", "dependentSchemas", "$dynamicRef", "$recursiveRef"];

export function formOfSchema(name: string, schema: object): Form {
  checkKind(name, "string", "The name of t.fromSchema");
  return new Translator(jsonSchemaOf(name, schema), name).reference("#", {
    path: name,
    name,
    isNamed: true,
    depth: 0,
  });
}

class Translator {
  /** By pointer. Undefined while the schema is being translated. */
  private readonly references = new Map<string, Form | undefined>();
  /** Where a schema was referred to from inside itself. */
  private readonly recurring = new Map<string, Place>();
  private readonly names = new Set<string>();

  constructor(
    private readonly root: Schema,
    private readonly rootName: string,
  ) {}

  reference(pointer: string, place: Place): Form {
    const { references } = this;
    const known = references.get(pointer);
    if (known) return known;
    if (references.has(pointer)) {
      this.recurring.set(pointer, place);
      return { kind: "lazy", target: (): Form => references.get(pointer) ?? JSON_FORM };
    }
    const target = resolvePointer(this.root, pointer);
    if (target === undefined)
      throw refusal(place, `the reference ${quoted(pointer)} leads nowhere in this schema`);
    if (this.isAnyJson(target, pointer)) return JSON_FORM;
    const title = pointer.slice(pointer.lastIndexOf("/") + 1);
    const name = pointer === "#" || title.startsWith("__") ? place.name : this.rootName + pascalCase(title);
    references.set(pointer, undefined);
    const form = this.form(target, { ...place, name, isNamed: true });
    references.set(pointer, form);
    const recurrence = this.recurring.get(pointer);
    if (recurrence && !isNamed(form.kind === "option" ? form.item : form)) {
      throw refusal(recurrence, "only an object, or a choice of tagged objects, can contain itself");
    }
    return form;
  }

  private form(schema: unknown, outer: Place): Form {
    const place = { ...outer, depth: outer.depth + 1 };
    if (place.depth > MAX_DEPTH) throw refusal(place, `it nests more than ${MAX_DEPTH} deep`);
    if (schema === true) return JSON_FORM;
    if (!isSchema(schema)) throw refusal(place, `${describeFound(schema)} allows no value`);
    const keyword = UNSUPPORTED.find((each) => schema[each] !== undefined);
    if (keyword !== undefined) throw refusal(place, `it uses \`${keyword}\``);
    if (schema[NATIVE_TYPE] !== undefined) return nativeForm(schema[NATIVE_TYPE], place);
    if (schema.nullable === true) return optional(this.form({ ...schema, nullable: false }, place), null);
    if (typeof schema.$ref === "string") return this.reference(schema.$ref, place);
    if (Array.isArray(schema.allOf)) return this.intersection(schema, schema.allOf, place);
    const choices = schema.anyOf ?? schema.oneOf;
    if (Array.isArray(choices) && schema.properties === undefined) return this.choice(choices, place);
    const values = literalsOf(schema);
    if (values) return literalForm(values, place);
    if (Array.isArray(schema.type)) {
      return this.choice(
        schema.type.map((type: unknown) => ({ ...schema, type })),
        place,
      );
    }
    switch (schema.type ?? impliedType(schema)) {
      case undefined:
        return JSON_FORM;
      case "string":
        return bounded(STRING_FORM, schema);
      case "boolean":
        return { kind: "boolean" };
      case "number":
        return bounded({ kind: "float", bits: 64 }, schema);
      case "integer":
        return bounded(integerForm(schema), schema);
      case "array":
        return this.array(schema, place);
      case "object":
        return this.object(schema, place);
      default:
        throw refusal(place, `its type is ${describeFound(schema.type)}`);
    }
  }

  private array(schema: Schema, place: Place): Form {
    const fixed = schema.prefixItems ?? schema.items;
    if (!Array.isArray(fixed))
      return bounded({ kind: "array", item: this.form(fixed ?? true, inner(place, "[]", "Item")) }, schema);
    const rest = schema.prefixItems === undefined ? schema.additionalItems : schema.items;
    if (fixed.length < 2 || (rest !== undefined && rest !== false)) {
      throw refusal(place, "a tuple has a fixed number of items, and at least two");
    }
    return {
      kind: "tuple",
      items: fixed.map((item, index) => this.form(item, inner(place, `[${index}]`, "Item"))),
    };
  }

  private object(schema: Schema, place: Place): Form {
    const { properties, additionalProperties: others } = schema;
    const isClosed = others === false || (isSchema(properties) && Object.keys(properties).length > 0);
    if (!isClosed) {
      const value = this.form(others ?? true, inner(place, "[]", "Value"));
      return { kind: "table", key: STRING_FORM, value, toHost: "object" };
    }
    const name = place.isNamed ? this.unusedName(place.name) : undefined;
    const fields = this.fields(schema, place, undefined);
    return { kind: "record", name, tag: name === undefined ? Tag.AnonymousRecord : newHostTag(), fields };
  }

  private fields(schema: Schema, place: Place, discriminator: string | undefined): FieldForm[] {
    const required = new Set(Array.isArray(schema.required) ? schema.required : []);
    const properties = Object.entries(isSchema(schema.properties) ? schema.properties : {});
    checkDistinct(
      properties.map(([label]) => label),
      `the properties of ${place.path}`,
    );
    return properties
      .filter(([label]) => label !== discriminator)
      .map(([label, property]) => {
        const form = this.form(property, inner(place, fieldStep(label), pascalCase(label)));
        if (!required.has(label)) return fieldForm(label, optional(form, undefined));
        return { ...fieldForm(label, form), fallback: isSchema(property) ? property.default : undefined };
      });
  }

  private intersection(schema: Schema, parts: readonly unknown[], place: Place): Form {
    if (parts.length === 1 && schema.properties === undefined) return this.form(parts[0], place);
    const merged = mergedObjects(this.root, schema);
    if (!merged) throw refusal(place, "`allOf` can join only objects whose properties agree");
    return this.object(merged, place);
  }

  private choice(choices: readonly unknown[], place: Place): Form {
    const present = choices.filter((choice) => !isSchema(choice) || choice.type !== "null");
    if (present.length === 0) throw refusal(place, "it allows no value but null");
    if (present.length < choices.length) return optional(this.choice(present, place), null);
    if (present.length === 1) return this.form(present[0], place);
    const literals = present.map((choice) => (isSchema(choice) ? literalsOf(choice) : undefined));
    if (literals.every((values) => values !== undefined)) return literalForm(literals.flat(), place);
    return (
      this.taggedChoice(present, place) ??
      unionForm(
        present.map((choice) => this.form(choice, { ...place, isNamed: false })),
        place,
      )
    );
  }

  /** Objects that a property with a fixed string tells apart are the cases of an enum. */
  private taggedChoice(choices: readonly unknown[], place: Place): Form | undefined {
    const objects = choices.map((choice) => mergedObjects(this.root, choice));
    if (!objects.every((object) => object !== undefined)) return undefined;
    for (const discriminator of Object.keys(objects[0]?.properties ?? {})) {
      const labelled = objects.flatMap((object) =>
        labelsOf(object.properties[discriminator]).map((label) => [label, object] as const),
      );
      const isComplete = new Set(labelled.map(([, object]) => object)).size === objects.length;
      if (!isComplete || new Map(labelled).size < labelled.length) continue;
      const name = this.unusedName(place.name);
      const caseNames = labelled.map(([label]) => caseName(label));
      checkDistinct(caseNames, `the cases of ${place.path}`);
      const fields = labelled.map(([label, object]) =>
        this.fields(object, { ...place, name: name + pascalCase(label) }, discriminator),
      );
      // The tags are taken last, since those of an enum's cases are consecutive.
      const cases = labelled.map(([label], index): [string, RecordForm] => [
        label,
        { kind: "record", name: caseNames[index], tag: newHostTag(), fields: fields[index] ?? [] },
      ]);
      return { kind: "enum", name, cases: new Map(cases), discriminator };
    }
    return undefined;
  }

  /** Recognises the recursive union that stands for any JSON value. */
  private isAnyJson(schema: unknown, pointer: string): boolean {
    const choices = isSchema(schema) ? (schema.anyOf ?? schema.oneOf) : undefined;
    if (!Array.isArray(choices) || !choices.every(isSchema)) return false;
    const isItself = (part: unknown): boolean => isSchema(part) && part.$ref === pointer;
    return (
      ["string", "number", "boolean", "null"].every((type) =>
        choices.some((choice) => choice.type === type),
      ) &&
      choices.some((choice) => isItself(choice.items)) &&
      choices.some((choice) => isItself(choice.additionalProperties))
    );
  }

  private unusedName(wanted: string): string {
    let name = wanted;
    for (let suffix = 2; this.names.has(name); suffix++) name = `${wanted}${suffix}`;
    this.names.add(name);
    return name;
  }
}

function inner(place: Place, step: string, word: string): Place {
  return { path: place.path + step, name: place.name + word, isNamed: false, depth: place.depth };
}

function refusal(place: Place, reason: string): AvaError {
  return declarationError(`${place.path} has no Ava type: ${reason}.`);
}

function nativeForm(type: unknown, place: Place): Form {
  if (type === "date") return { kind: "instant" };
  if (type === "bigint") return formOfType(BIGINT);
  throw refusal(place, `JSON Schema cannot describe Zod's ${String(type)}`);
}

function impliedType(schema: Schema): string | undefined {
  if (schema.properties !== undefined || schema.additionalProperties !== undefined) return "object";
  return schema.items !== undefined || schema.prefixItems !== undefined ? "array" : undefined;
}

/** An `Int32` only if the bounds promise it: identifiers and timestamps are often larger. */
function integerForm(schema: Schema): Form {
  const low = schema.minimum ?? schema.exclusiveMinimum;
  const high = schema.maximum ?? schema.exclusiveMaximum;
  const isSmall = typeof low === "number" && typeof high === "number" && low >= -(2 ** 31) && high < 2 ** 31;
  if (isSmall) return formOfType(INT32);
  return { ...(formOfType(INT64) as IntegerForm), bounds: [-LARGEST_SAFE, LARGEST_SAFE], toHost: "number" };
}

function literalsOf(schema: Schema): readonly unknown[] | undefined {
  return Array.isArray(schema.enum)
    ? (schema.enum as unknown[])
    : "const" in schema
      ? [schema.const]
      : undefined;
}

function labelsOf(property: unknown): string[] {
  const values = isSchema(property) ? literalsOf(property) : undefined;
  return values?.every((value) => typeof value === "string") === true ? [...values] : [];
}

function literalForm(values: readonly unknown[], place: Place): Form {
  const present = values.filter((value) => value !== null);
  if (present.length === 0) throw refusal(place, "it allows no value but null");
  if (present.length < values.length) return optional(literalForm(present, place), null);
  const members = [...new Set(present.map((value) => typeof value))].map((kind): Form => {
    const allowed = present.filter((value) => typeof value === kind);
    const known = new Set(allowed);
    const words = allowed.map((value) => (typeof value === "string" ? quoted(value) : JSON.stringify(value)));
    const accepts = (value: Value): boolean => known.has(value);
    return { kind: "subset", base: baseForm(allowed, place), expected: alternatives(words), accepts };
  });
  return members.length === 1 && members[0] ? members[0] : unionForm(members, place);
}

function baseForm(values: readonly unknown[], place: Place): Form {
  switch (typeof values[0]) {
    case "string":
      return STRING_FORM;
    case "boolean":
      return { kind: "boolean" };
    case "number":
      return values.every((value) => value === ((value as number) | 0))
        ? formOfType(INT32)
        : { kind: "float", bits: 64 };
    default:
      throw refusal(place, "its fixed values are not strings, numbers or Booleans");
  }
}

function unionForm(members: readonly Form[], place: Place): Form {
  const nullable = members.some((member) => member.kind === "option");
  const distinct = [...new Set(members.map((member) => (member.kind === "option" ? member.item : member)))];
  const form: Form =
    distinct.length === 1 && distinct[0] ? distinct[0] : { kind: "union", members: distinct };
  try {
    if (form.kind === "union" && isSettled(form)) checkUnion(form);
  } catch (thrown) {
    throw thrown instanceof AvaError ? refusal(place, "its alternatives cannot be told apart") : thrown;
  }
  return nullable ? optional(form, null) : form;
}

function optional(item: Form, none: undefined | null): Form {
  return item.kind === "option" ? item : { kind: "option", item, none };
}

function caseName(label: string): string {
  const name = pascalCase(label);
  return /^\p{Lu}/u.test(name) ? name : `Case${name}`;
}

function pascalCase(text: string): string {
  return text
    .split(/[^\p{L}\p{Nd}]+/u)
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join("");
}
