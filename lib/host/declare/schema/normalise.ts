/** Reads a schema of any draft from 4 on, or of OpenAPI, into its shape. Properties and items are left for later. */

import { entryOf } from "../../../support/memo.js";
import { dataKindOf } from "../../boundary/host-data.js";
import { describeFound } from "../../run/words.js";
import { descriptionOf } from "./descriptions.js";
import {
  entriesIn,
  InvalidSchema,
  isSchema,
  listIn,
  literalsOf,
  NATIVE,
  UNKNOWN,
  type Schema,
} from "./keywords.js";
import { References } from "./references.js";
import {
  isJsonKind,
  JSON_KINDS,
  likelyKinds,
  NATIVE_KINDS,
  NO_SHAPE,
  ShapeAlgebra,
  TooComplex,
  type Shape,
  type Standing,
  type ValueKind,
  type Variant,
} from "./shapes.js";

const BASE_STEPS = 500_000;
const STEPS_PER_OBJECT = 200;
const MAX_DEPTH = 250;

/** Those that name properties, or say what an array holds. A schema with one and no `type` means that kind. */
const STRUCTURE: Partial<Record<ValueKind, readonly string[]>> = {
  object: ["properties", "patternProperties", "additionalProperties"],
  array: ["items", "prefixItems"],
};

/** The others that matter to each kind. */
const DETAILS: Partial<Record<ValueKind, readonly string[]>> = {
  boolean: ["enum", "const"],
  string: ["enum", "const", "minLength", "maxLength"],
  number: ["enum", "const", "type", "minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"],
  array: ["minItems", "maxItems", "contains"],
  object: [
    "required",
    "unevaluatedProperties",
    "discriminator",
    "dependencies",
    "dependentRequired",
    UNKNOWN,
  ],
  native: [NATIVE, "type"],
};

/** With the names that TypeBox and Zod have for what JSON lacks. */
const TYPE_NAMES: ReadonlyMap<unknown, ValueKind> = new Map([
  ["integer", "number"],
  ["nan", "number"],
  ["void", "undefined"],
  ["Date", "date"],
]);
const TYPEBOX_TYPE = /^(?:bigint|undefined|void|symbol|Date|Uint8Array|[Ff]unction|[Cc]onstructor|Promise)$/;

export class Normaliser extends ShapeAlgebra {
  private readonly shapes = new Map<Schema, Shape>();
  private readonly definitions = new Map<unknown, Shape>();
  /** The schemas that are being read, with their depths, and the outermost of them that has been met again. */
  private readonly open = new Map<Schema, number>();
  private recurrence = Infinity;
  /** Up to draft 7, what stands beside a `$ref` does not limit it. */
  private readonly isOldDraft: boolean;

  constructor(
    private readonly root: Schema | boolean,
    readonly references = new References(root),
  ) {
    super(BASE_STEPS + STEPS_PER_OBJECT * references.size);
    this.isOldDraft = isSchema(root) && /draft-0\d/.test(String(root.$schema));
  }

  shapeOf(schema: unknown): Shape {
    if (schema === true || schema === undefined) return this.anything;
    if (schema === false) return NO_SHAPE;
    if (!isSchema(schema)) throw new InvalidSchema(`${describeFound(schema)} is not a schema`);
    const { open, shapes, recurrence: before } = this;
    const known = shapes.get(schema);
    if (known) return known;
    const depth = open.get(schema) ?? open.size;
    if (depth < open.size) {
      // A schema that is part of itself adds nothing to itself.
      this.recurrence = Math.min(before, depth);
      return this.anything;
    }
    if (depth > MAX_DEPTH) throw new TooComplex();
    open.set(schema, depth);
    this.recurrence = Infinity;
    try {
      const shape = this.read(schema);
      if (this.recurrence >= depth) shapes.set(schema, shape);
      return shape;
    } finally {
      open.delete(schema);
      this.recurrence = Math.min(before, this.recurrence < depth ? this.recurrence : Infinity);
    }
  }

  /** The shape of what a reference leads to, whose objects and arrays are then known by its name. */
  definition(target: unknown, reference: string): Shape {
    if (isAnyJson(target, reference)) return this.anything;
    const shape = this.shapeOf(target);
    const last = reference.startsWith("#/") ? reference : reference.replace(/(?:\.json)?#?$/, "");
    const word = target === this.root ? "" : last.slice(last.search(/[^/#]*$/));
    const titled = (): Shape => {
      const isAlone = likelyKinds(shape).filter(([kind]) => kind !== "null").length === 1;
      const title = {
        word: word.startsWith("__") ? undefined : word,
        isAlone,
        doc: descriptionOf(target, this.references),
      };
      return new Map(
        [...shape].map(([kind, own]) => [
          kind,
          STRUCTURE[kind] && !own.title ? this.variant({ ...own, title }) : own,
        ]),
      );
    };
    return this.shapes.has(target as Schema) ? entryOf(this.definitions, target, titled) : titled();
  }

  private read(schema: Schema): Shape {
    this.spend(1);
    if (schema.not === true || (isSchema(schema.not) && Object.keys(schema.not).length === 0))
      return NO_SHAPE;
    const referred = this.references.of(schema);
    const target = referred && this.definition(referred.target, referred.reference);
    const shape =
      target && this.isOldDraft
        ? this.beside(
            target,
            hasAny(schema, ["properties", "allOf", "anyOf", "oneOf"]) ? [this.combined(schema)] : [],
          )
        : this.combined(schema, target);
    return schema.nullable === true
      ? new Map(shape).set("null", this.variant({ standing: "stated" }))
      : shape;
  }

  private combined(schema: Schema, target?: Shape): Shape {
    const shapesOf = (schemas: readonly unknown[]): Shape[] => schemas.map((each) => this.shapeOf(each));
    const others = [
      ...(target ? [target] : []),
      ...shapesOf(listIn(schema.allOf)),
      ...[schema.anyOf, schema.oneOf].filter(Array.isArray).map((list) => this.union(shapesOf(list), true)),
    ];
    const own = this.own(schema, others.length > 0);
    // Fields come in the order of `allOf`, and then the schema's own.
    const joined = this.intersection([...others, own]);
    const dependents = [...entriesIn(schema.dependencies), ...entriesIn(schema.dependentSchemas)];
    const asides = [schema.if, schema.then, schema.else, ...dependents.map(([, each]) => each)];
    return this.beside(joined, shapesOf(asides.filter(isSchema)));
  }

  private own(schema: Schema, isWrapper: boolean): Shape {
    const shape = this.kindsOf(schema);
    for (const [kind, { standing }] of shape) {
      const isRelevant = hasAny(schema, STRUCTURE[kind]) || hasAny(schema, DETAILS[kind]);
      // A named type stays itself, even where more of its fields are required.
      const isMereDetail = kind === "object" && isWrapper && !addsProperties(schema);
      if (isRelevant && !isMereDetail) shape.set(kind, this.variant({ standing, parts: [schema] }));
    }
    return shape;
  }

  private kindsOf(schema: Schema): Map<ValueKind, Variant> {
    const stating = (
      kinds: readonly ValueKind[],
      isTyped: (kind: ValueKind) => boolean,
    ): Map<ValueKind, Variant> =>
      new Map(kinds.map((kind) => [kind, this.variant({ standing: isTyped(kind) ? "stated" : "open" })]));
    if (schema[NATIVE] !== undefined) return stating([kindNamed(schema[NATIVE])], () => true);
    const literals = literalsOf(schema);
    if (literals) return stating(literals.map(dataKindOf).map(kindNamed), (kind) => !STRUCTURE[kind]);
    if (schema.type !== undefined) return stating([schema.type].flat().map(kindOfType), () => true);
    const isImplied = (kind: ValueKind): boolean => hasAny(schema, STRUCTURE[kind]);
    if (!JSON_KINDS.some(isImplied)) return new Map(this.anything);
    return this.blank((kind): Standing => (isImplied(kind) ? "stated" : "unlikely"));
  }
}

function hasAny(schema: Schema, keywords: readonly string[] = []): boolean {
  return keywords.some((keyword) => schema[keyword] !== undefined);
}

function addsProperties(schema: Schema): boolean {
  const { properties, patternProperties, additionalProperties, unevaluatedProperties, discriminator } =
    schema;
  return [properties, patternProperties, additionalProperties, unevaluatedProperties, discriminator].some(
    Boolean,
  );
}

function kindNamed(name: unknown): ValueKind {
  return TYPE_NAMES.get(name) ?? [...JSON_KINDS, ...NATIVE_KINDS].find((kind) => kind === name) ?? "native";
}

function kindOfType(type: unknown): ValueKind {
  if (isJsonKind(type) || type === "integer" || TYPEBOX_TYPE.test(String(type))) return kindNamed(type);
  throw new InvalidSchema(`its type is ${describeFound(type)}`);
}

/** Recognises the recursive union that stands for any JSON value. */
function isAnyJson(schema: unknown, reference: string): boolean {
  const choices = isSchema(schema) ? listIn(schema.anyOf ?? schema.oneOf).filter(isSchema) : [];
  const isItself = (part: unknown): boolean => isSchema(part) && part.$ref === reference;
  return (
    ["string", "number", "boolean", "null"].every((type) => choices.some((each) => each.type === type)) &&
    choices.some((each) => isItself(each.items)) &&
    choices.some((each) => isItself(each.additionalProperties))
  );
}
