/**
 * Forms from JSON Schema. A schema's shape and bounds are used: its other checks, such as `pattern`, are for
 * the host's own validator. Values reach the host as the schema has them, `null` and plain objects included.
 */

import { BIGINT, INT32, INT64 } from "../../model/standard-types.js";
import type { Value } from "../../runtime/values/values.js";
import { fieldStep } from "../boundary/mismatch.js";
import { checkDistinct } from "../boundary/names.js";
import { checkEarly, nameOf, type Form } from "../forms/form.js";
import type { IntegerForm } from "../forms/numbers.js";
import { STRING_FORM } from "../forms/primitives.js";
import { fieldForm, hostRecordForm, type FieldForm, type RecordForm } from "../forms/record.js";
import { tableForm } from "../forms/tables.js";
import { formOfType } from "../forms/types.js";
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
interface Position {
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
  private readonly recurring = new Map<string, Position>();
  private readonly names = new Set<string>();

  constructor(
    private readonly root: Schema,
    private readonly rootName: string,
  ) {}

  reference(pointer: string, at: Position): Form {
    const { references } = this;
    const known = references.get(pointer);
    if (known) return known;
    if (references.has(pointer)) {
      this.recurring.set(pointer, at);
      return { kind: "lazy", target: (): Form => references.get(pointer) ?? JSON_FORM };
    }
    const target = resolvePointer(this.root, pointer);
    if (target === undefined)
      throw refusal(at, `the reference ${quoted(pointer)} leads nowhere in this schema`);
    if (this.isAnyJson(target, pointer)) return JSON_FORM;
    const title = pointer.slice(pointer.lastIndexOf("/") + 1);
    const name = pointer === "#" || title.startsWith("__") ? at.name : this.rootName + pascalCase(title);
    references.set(pointer, undefined);
    const form = this.form(target, { ...at, name, isNamed: true });
    references.set(pointer, form);
    const recurrence = this.recurring.get(pointer);
    if (recurrence && nameOf(form.kind === "option" ? form.item : form) === undefined) {
      throw refusal(recurrence, "only an object, or a choice of tagged objects, can contain itself");
    }
    return form;
  }

  private form(schema: unknown, outer: Position): Form {
    const at = { ...outer, depth: outer.depth + 1 };
    if (at.depth > MAX_DEPTH) throw refusal(at, `it nests more than ${MAX_DEPTH} deep`);
    if (schema === true) return JSON_FORM;
    if (!isSchema(schema)) throw refusal(at, `${describeFound(schema)} allows no value`);
    const keyword = UNSUPPORTED.find((each) => schema[each] !== undefined);
    if (keyword !== undefined) throw refusal(at, `it uses \`${keyword}\``);
    if (schema[NATIVE_TYPE] !== undefined) return nativeForm(schema[NATIVE_TYPE], at);
    if (schema.nullable === true) return optional(this.form({ ...schema, nullable: false }, at), null);
    if (typeof schema.$ref === "string") return this.reference(schema.$ref, at);
    if (Array.isArray(schema.allOf)) return this.intersection(schema, schema.allOf, at);
    const choices = schema.anyOf ?? schema.oneOf;
    if (Array.isArray(choices) && schema.properties === undefined) return this.choice(choices, at);
    const values = literalsOf(schema);
    if (values) return literalForm(values, at);
    if (Array.isArray(schema.type)) {
      return this.choice(
        schema.type.map((type: unknown) => ({ ...schema, type })),
        at,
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
        return this.array(schema, at);
      case "object":
        return this.object(schema, at);
      default:
        throw refusal(at, `its type is ${describeFound(schema.type)}`);
    }
  }

  private array(schema: Schema, at: Position): Form {
    const fixed = schema.prefixItems ?? schema.items;
    if (!Array.isArray(fixed))
      return bounded({ kind: "array", item: this.form(fixed ?? true, inner(at, "[]", "Item")) }, schema);
    const rest = schema.prefixItems === undefined ? schema.additionalItems : schema.items;
    if (fixed.length < 2 || (rest !== undefined && rest !== false)) {
      throw refusal(at, "a tuple has a fixed number of items, and at least two");
    }
    return {
      kind: "tuple",
      items: fixed.map((item, index) => this.form(item, inner(at, `[${index}]`, "Item"))),
    };
  }

  private object(schema: Schema, at: Position): Form {
    const { properties, additionalProperties: others } = schema;
    const isClosed = others === false || (isSchema(properties) && Object.keys(properties).length > 0);
    if (!isClosed)
      return tableForm(STRING_FORM, this.form(others ?? true, inner(at, "[]", "Value")), "object");
    const name = at.isNamed ? this.unusedName(at.name) : undefined;
    return hostRecordForm(name, this.fields(schema, at, undefined));
  }

  private fields(schema: Schema, at: Position, discriminator: string | undefined): FieldForm[] {
    const required = new Set(Array.isArray(schema.required) ? schema.required : []);
    const properties = Object.entries(isSchema(schema.properties) ? schema.properties : {});
    checkDistinct(
      properties.map(([label]) => label),
      `the properties of ${at.path}`,
    );
    return properties
      .filter(([label]) => label !== discriminator)
      .map(([label, property]) => {
        const form = this.form(property, inner(at, fieldStep(label), pascalCase(label)));
        if (!required.has(label)) return fieldForm(label, optional(form, undefined));
        return { ...fieldForm(label, form), fallback: isSchema(property) ? property.default : undefined };
      });
  }

  private intersection(schema: Schema, parts: readonly unknown[], at: Position): Form {
    if (parts.length === 1 && schema.properties === undefined) return this.form(parts[0], at);
    const merged = mergedObjects(this.root, schema);
    if (!merged) throw refusal(at, "`allOf` can join only objects whose properties agree");
    return this.object(merged, at);
  }

  private choice(choices: readonly unknown[], at: Position): Form {
    const present = choices.filter((choice) => !isSchema(choice) || choice.type !== "null");
    if (present.length === 0) throw refusal(at, "it allows no value but null");
    if (present.length < choices.length) return optional(this.choice(present, at), null);
    if (present.length === 1) return this.form(present[0], at);
    const literals = present.map((choice) => (isSchema(choice) ? literalsOf(choice) : undefined));
    if (literals.every((values) => values !== undefined)) return literalForm(literals.flat(), at);
    return (
      this.taggedChoice(present, at) ??
      unionForm(
        present.map((choice) => this.form(choice, { ...at, isNamed: false })),
        at,
      )
    );
  }

  /** Objects that a property with a fixed string tells apart are the cases of an enum. */
  private taggedChoice(choices: readonly unknown[], at: Position): Form | undefined {
    const objects = choices.map((choice) => mergedObjects(this.root, choice));
    if (!objects.every((object) => object !== undefined)) return undefined;
    for (const discriminator of Object.keys(objects[0]?.properties ?? {})) {
      const labelled = objects.flatMap((object) =>
        labelsOf(object.properties[discriminator]).map((label) => [label, object] as const),
      );
      const isComplete = new Set(labelled.map(([, object]) => object)).size === objects.length;
      if (!isComplete || new Map(labelled).size < labelled.length) continue;
      const name = this.unusedName(at.name);
      const caseNames = labelled.map(([label]) => caseName(label));
      checkDistinct(caseNames, `the cases of ${at.path}`);
      const fields = labelled.map(([label, object]) =>
        this.fields(object, { ...at, name: name + pascalCase(label) }, discriminator),
      );
      // The tags are taken last, since those of an enum's cases are consecutive.
      const cases = labelled.map(([label], index): [string, RecordForm] => [
        label,
        hostRecordForm(caseNames[index], fields[index] ?? []),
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

function inner(at: Position, step: string, word: string): Position {
  return { path: at.path + step, name: at.name + word, isNamed: false, depth: at.depth };
}

function refusal(at: Position, reason: string): AvaError {
  return declarationError(`${at.path} has no Ava type: ${reason}.`);
}

function nativeForm(type: unknown, at: Position): Form {
  if (type === "date") return { kind: "instant" };
  if (type === "bigint") return formOfType(BIGINT);
  throw refusal(at, `JSON Schema cannot describe Zod's ${String(type)}`);
}

function impliedType(schema: Schema): string | undefined {
  if (schema.properties !== undefined || schema.additionalProperties !== undefined) return "object";
  return schema.items !== undefined || schema.prefixItems !== undefined ? "array" : undefined;
}

/** An `Int32` only if the bounds promise it: identifiers and timestamps are often larger. */
function integerForm(schema: Schema): IntegerForm {
  const low = schema.minimum ?? schema.exclusiveMinimum;
  const high = schema.maximum ?? schema.exclusiveMaximum;
  const isSmall = typeof low === "number" && typeof high === "number" && low >= -(2 ** 31) && high < 2 ** 31;
  if (isSmall) return formOfType(INT32) as IntegerForm;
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

function literalForm(values: readonly unknown[], at: Position): Form {
  const present = values.filter((value) => value !== null);
  if (present.length === 0) throw refusal(at, "it allows no value but null");
  if (present.length < values.length) return optional(literalForm(present, at), null);
  const members = [...new Set(present.map((value) => typeof value))].map((kind): Form => {
    const allowed = present.filter((value) => typeof value === kind);
    const known = new Set(allowed);
    const words = allowed.map((value) => (typeof value === "string" ? quoted(value) : JSON.stringify(value)));
    const accepts = (value: Value): boolean => known.has(value);
    return { kind: "subset", base: baseForm(allowed, at), expected: alternatives(words), accepts };
  });
  return members.length === 1 && members[0] ? members[0] : unionForm(members, at);
}

function baseForm(values: readonly unknown[], at: Position): Form {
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
      throw refusal(at, "its fixed values are not strings, numbers or Booleans");
  }
}

function unionForm(members: readonly Form[], at: Position): Form {
  const nullable = members.some((member) => member.kind === "option");
  const distinct = [...new Set(members.map((member) => (member.kind === "option" ? member.item : member)))];
  const form: Form =
    distinct.length === 1 && distinct[0] ? distinct[0] : { kind: "union", members: distinct };
  try {
    if (form.kind === "union") checkEarly(form);
  } catch (thrown) {
    throw thrown instanceof AvaError ? refusal(at, "its alternatives cannot be told apart") : thrown;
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
