/** The descriptors. */

import { OWN_STATE } from "../../model/program.js";
import * as standard from "../../model/standard-types.js";
import { memo } from "../../support/memo.js";
import { checkDistinct } from "../boundary/names.js";
import { documentType } from "../forms/docs.js";
import { clashes, eitherForm } from "../forms/enum.js";
import { JSON_FORM } from "../forms/extras.js";
import { checkEarly, newHostTag } from "../forms/form.js";
import { STRING_FORM, UNIT_FORM } from "../forms/primitives.js";
import { fieldForm, hostRecordForm, type RecordForm } from "../forms/record.js";
import { listedForm } from "../forms/restricted.js";
import { tableForm } from "../forms/tables.js";
import { dateForm } from "../forms/time.js";
import { formOfType } from "../forms/types.js";
import { declarationError } from "../run/errors.js";
import { quoted } from "../run/words.js";
import { docOfCase, documentedCase, fieldlessCase } from "./case-docs.js";
import {
  checkKind,
  descriptorOf,
  docOf,
  entriesOf,
  formOf,
  formsOf,
  isDescriptor,
  withDoc,
  type Descriptor,
  type DocumentedCase,
  type Fields,
  type InferEach,
  type InputEach,
  type InputFields,
  type Json,
  type Merged,
  type Returned,
  type Sequence,
} from "./descriptor.js";
import type { Document } from "./schema/keywords.js";
import { schemaOfSamples } from "./schema/samples.js";
import { documentOf, type StandardJsonSchema, type WithDefaults } from "./schema/source.js";
import { translateSchema, type UntypedPart } from "./schema/translate.js";
import { noteWholeTuples } from "./whole-tuples.js";

/**
 * The type of `t`: a descriptor for each Ava type that can pass between a host and a script.
 * @public
 */
export interface Descriptors {
  /** `Boolean`. */
  readonly boolean: Descriptor<boolean>;
  /** `String`. */
  readonly string: Descriptor<string>;
  /** `()`. */
  readonly unit: Descriptor<undefined>;
  /** The state of an actor, of whatever type the script likes: the result of the export that starts it, and the first parameter of the others. */
  readonly state: Descriptor<never>;
  /** `Int8`. */
  readonly int8: Descriptor<number>;
  /** `Int16`. */
  readonly int16: Descriptor<number>;
  /** `Int32`. */
  readonly int32: Descriptor<number>;
  /** `UInt8`. */
  readonly uint8: Descriptor<number>;
  /** `UInt16`. */
  readonly uint16: Descriptor<number>;
  /** `UInt32`. */
  readonly uint32: Descriptor<number>;
  /** `Float32`. A number is rounded to it on the way in. */
  readonly float32: Descriptor<number>;
  /** `Float64`. */
  readonly float64: Descriptor<number>;
  /** `Int64`. Also accepts a safe integer, or digits in a string. */
  readonly int64: Descriptor<bigint, bigint | number | string>;
  /** `UInt64`. Also accepts a safe integer, or digits in a string. */
  readonly uint64: Descriptor<bigint, bigint | number | string>;
  /** `BigInt`. Also accepts a safe integer, or digits in a string. */
  readonly bigint: Descriptor<bigint, bigint | number | string>;
  /** `Decimal`, as a string that keeps its scale. Also accepts a finite number, as it prints, or a bigint. */
  readonly decimal: Descriptor<string, string | number | bigint>;
  /** The `Json` of `ava.json`, as the plain values that `JSON.parse` gives, and bigints where it would round. What the host gives is checked as it is read. */
  readonly json: Descriptor<Json, unknown>;
  /** The `Instant` of `ava.time`. Also accepts an ISO 8601 string with `Z` or an offset. */
  readonly instant: Descriptor<Date, Date | string>;
  /** The `Date` of `ava.time`: a day of the calendar, as text such as `"2024-02-29"`. */
  readonly date: Descriptor<string>;

  /** A `String` that is one of these. A misspelt one gets a warning, and a `match` on them all needs no `case _`. */
  literal<const Values extends readonly string[]>(...values: Values): Descriptor<Values[number]>;
  /** `Option[A]`. `None` is `undefined`; `null` and a missing field are accepted too. */
  option<Out, In>(item: Descriptor<Out, In>): Descriptor<Out | undefined, In | null | undefined>;
  /** `Array[A]`. Also accepts a typed array. */
  array<Out, In>(item: Descriptor<Out, In>): Descriptor<Out[], Sequence<In>>;
  /** `List[A]`, as an array. Also accepts a typed array. */
  list<Out, In>(item: Descriptor<Out, In>): Descriptor<Out[], Sequence<In>>;
  /** `Set[A]`. Also accepts an array. */
  set<Out, In>(item: Descriptor<Out, In>): Descriptor<Set<Out>, ReadonlySet<In> | Sequence<In>>;
  /** `Table[K, V]`, as a `Map`. For string keys it also accepts an object's own entries. */
  table<KeyOut, KeyIn, Out, In>(
    key: Descriptor<KeyOut, KeyIn>,
    value: Descriptor<Out, In>,
  ): Descriptor<
    Map<KeyOut, Out>,
    | ReadonlyMap<KeyIn, In>
    | ([KeyIn] extends [string]
        ? string extends KeyIn
          ? Readonly<Record<string, In>>
          : Readonly<Partial<Record<KeyIn, In>>>
        : never)
  >;
  /** A tuple of two or more items, as an array. */
  tuple<const Items extends readonly Descriptor[]>(
    ...items: Items
  ): Descriptor<InferEach<Items>, Readonly<InputEach<Items>>>;
  /** A record type that scripts know by `name`. */
  record<F extends Fields>(name: string, fields: F): Descriptor<Merged<InferEach<F>>, InputFields<F>>;
  /** An anonymous record. */
  record<F extends Fields>(fields: F): Descriptor<Merged<InferEach<F>>, InputFields<F>>;
  /** An enum whose cases have no fields. A value is the name of its case. */
  enum<const Names extends readonly string[]>(name: string, cases: Names): Descriptor<Names[number]>;
  /** Likewise, where some of the names are from `t.doc`. */
  enum<const Name extends string>(
    name: string,
    cases: readonly (Name | DocumentedCase<Name>)[],
  ): Descriptor<Name>;
  /** An enum whose cases have fields. A value is an object whose `tag` names its case. */
  enum<Cases extends Readonly<Record<string, Fields>>>(
    name: string,
    cases: Cases,
  ): Descriptor<
    { [K in keyof Cases]: Merged<{ tag: K } & InferEach<Cases[K]>> }[keyof Cases],
    { [K in keyof Cases]: Merged<{ readonly tag: K } & InputFields<Cases[K]>> }[keyof Cases]
  >;
  /** `Either[L, R]`. */
  either<LeftOut, LeftIn, RightOut, RightIn>(
    left: Descriptor<LeftOut, LeftIn>,
    right: Descriptor<RightOut, RightIn>,
  ): Descriptor<
    { tag: "Left"; value: LeftOut } | { tag: "Right"; value: RightOut },
    { readonly tag: "Left"; readonly value: LeftIn } | { readonly tag: "Right"; readonly value: RightIn }
  >;
  /** A union. Its members must differ both as Ava types and as JavaScript values. */
  union<const Members extends readonly Descriptor[]>(
    ...members: Members
  ): Descriptor<InferEach<Members>[number], InputEach<Members>[number]>;
  /**
   * `type`, with the value that stands in where a script leaves out a parameter or a field, or the host a field or an
   * input. It is checked and copied by the first engine that meets it.
   */
  default<Out, In>(type: Descriptor<Out, In>, value: NoInfer<In>): Descriptor<Out, In | undefined>;
  /**
   * The same type, with a text for editors and messages. It is about the field, the input or the parameter that has it,
   * and about a named type that is always used with it, or is listed with it in an engine's `types`.
   */
  doc<D extends Descriptor>(type: D, text: string): D;
  /** The name of an enum's case, with a text about that case. */
  doc<const Name extends string>(name: Name, text: string): DocumentedCase<Name>;
  /** The fields of an enum's case, with a text about that case. */
  doc<F extends Fields>(fields: F, text: string): F;
  /** Stands for a descriptor that is not made yet, so that a named record or enum can mention itself. */
  lazy<Out, In>(target: () => Descriptor<Out, In>): Descriptor<Out, In>;
  /** A function. When the host calls a script's from outside a run, each call is a run of its own. */
  fn<const Parameters extends readonly Descriptor[], Result extends Descriptor>(
    parameters: Parameters,
    result: Result,
  ): Descriptor<
    (...args: InputEach<Parameters>) => t.Infer<Result>,
    (...args: InferEach<Parameters>) => Returned<Result>
  >;
  /**
   * `IO[E, A]`, as the result of a function, which then returns a promise. Without `error`, an export may fail with
   * any type, and any other function fails with a `String`.
   */
  io<Result extends Descriptor>(
    result: Result,
    options?: { readonly error?: Descriptor | undefined },
  ): Descriptor<Promise<t.Infer<Result>>, Returned<Result> | PromiseLike<Returned<Result>>>;
  /**
   * A type with no fields, whose values scripts can only pass around. The host gets the same reference back.
   * Without a `guard`, any value but `null` and `undefined` is accepted.
   */
  opaque<T = unknown>(
    name: string,
    guard?: ((value: unknown) => value is T) | ((value: unknown) => boolean),
  ): Descriptor<T>;
  /**
   * The type of the output of a schema of Zod, Valibot or any Standard JSON Schema, or the type that a plain JSON Schema
   * describes. For the last, state its TypeScript type as the type argument. A part with no Ava type is `Json`.
   */
  fromSchema<Output = unknown, Given = Output>(
    name: string,
    schema:
      | StandardJsonSchema<Output>
      | {
          readonly "~standard": {
            readonly types?: { readonly input?: Given; readonly output: Output } | undefined;
          };
        }
      | object
      | boolean,
  ): Descriptor<Output, WithDefaults<Output, Given>>;
  /**
   * The one type of some samples of plain data. A field that some lack, or have as `null`, is an `Option`. State its
   * TypeScript type as the type argument.
   */
  fromSample<Value = unknown>(name: string, ...samples: readonly NoInfer<Value>[]): Descriptor<Value>;
  /** Where the result of `fromSchema` or `fromSample` has `Json` or an opaque type for want of a better one, and why. */
  untypedParts(descriptor: Descriptor): readonly UntypedPart[];
}

/**
 * Describes types once, for scripts and for TypeScript.
 * @example
 * ```ts
 * const Item = t.record("Item", { sku: t.string, price: t.decimal, qty: t.int32 });
 * type Item = t.Infer<typeof Item>;
 * ```
 * @public
 */
export const t: Descriptors = Object.freeze<Descriptors>({
  boolean: descriptorOf(formOfType(standard.BOOLEAN)),
  string: descriptorOf(STRING_FORM),
  unit: descriptorOf(UNIT_FORM),
  state: descriptorOf({
    kind: "barred",
    type: OWN_STATE,
    base: undefined,
    what: "an actor's state",
    tag: undefined,
  }),
  int8: descriptorOf(formOfType(standard.INT8)),
  int16: descriptorOf(formOfType(standard.INT16)),
  int32: descriptorOf(formOfType(standard.INT32)),
  uint8: descriptorOf(formOfType(standard.UINT8)),
  uint16: descriptorOf(formOfType(standard.UINT16)),
  uint32: descriptorOf(formOfType(standard.UINT32)),
  float32: descriptorOf(formOfType(standard.FLOAT32)),
  float64: descriptorOf(formOfType(standard.FLOAT64)),
  int64: descriptorOf(formOfType(standard.INT64)),
  uint64: descriptorOf(formOfType(standard.UINT64)),
  bigint: descriptorOf(formOfType(standard.BIGINT)),
  decimal: descriptorOf(formOfType(standard.DECIMAL)),
  json: descriptorOf(JSON_FORM),
  instant: descriptorOf({ kind: "instant" }),
  date: descriptorOf(dateForm()),
  literal,
  option: (item) =>
    descriptorOf(
      checkEarly({ kind: "option", item: formOf(item, "The item of t.option"), none: undefined }),
      docOf(item),
    ),
  array: (item) => descriptorOf({ kind: "array", item: formOf(item, "The item of t.array") }),
  list: (item) => descriptorOf({ kind: "list", item: formOf(item, "The item of t.list") }),
  set: (item) => descriptorOf({ kind: "set", item: formOf(item, "The item of t.set") }),
  table: (key, value) =>
    descriptorOf(tableForm(formOf(key, "The key of t.table"), formOf(value, "The value of t.table"), "map")),
  tuple,
  record,
  enum: enumeration,
  either: (left, right) =>
    descriptorOf(eitherForm(formOf(left, "The left of t.either"), formOf(right, "The right of t.either"))),
  union,
  default: (type, given) =>
    descriptorOf({ kind: "defaulted", base: formOf(type, "The type of t.default"), given }, docOf(type)),
  doc,
  lazy,
  fn: (parameters, result) =>
    descriptorOf({
      kind: "function",
      parameters: formsOf(parameters, "The parameters of t.fn"),
      result: formOf(result, "The result of t.fn"),
    }),
  io: (result, options) =>
    descriptorOf({
      kind: "io",
      error: options?.error === undefined ? undefined : formOf(options.error, "The error of t.io"),
      result: formOf(result, "The result of t.io"),
    }),
  opaque,
  fromSchema,
  fromSample,
  untypedParts(descriptor) {
    formOf(descriptor, "The argument of t.untypedParts");
    return untypedParts.get(descriptor) ?? [];
  },
});

/**
 * The TypeScript types of a descriptor.
 * @public
 */
// eslint-disable-next-line @typescript-eslint/no-namespace -- `t.Infer` has to share its name with the value `t`
export declare namespace t {
  /** What the host gets from a script. */
  export type Infer<D extends Descriptor> = D["~types"]["output"];
  /** What the host may give to a script. */
  export type Input<D extends Descriptor> = Parameters<D["~types"]["input"]>[0];
}

type Made = Descriptor<never, never>;

const untypedParts = new WeakMap<object, readonly UntypedPart[]>();

function doc(subject: unknown, text: string): never {
  checkKind(text, "string", "The text of t.doc");
  if (!isDescriptor(subject)) return documentedCase(subject, text) as never;
  const documented = withDoc(subject, text);
  untypedParts.set(documented, untypedParts.get(subject) ?? []);
  return documented as never;
}

function literal(...values: readonly string[]): Made {
  if (values.length === 0) throw declarationError("t.literal needs at least one string.");
  for (const value of values) checkKind(value, "string", "Each value of t.literal");
  return descriptorOf(listedForm(STRING_FORM, values));
}

function fromSchema(name: string, schema: unknown): Made {
  checkKind(name, "string", "The name of t.fromSchema");
  return fromDocument(name, documentOf(name, schema));
}

function fromSample(name: string, ...samples: readonly unknown[]): Made {
  checkKind(name, "string", "The name of t.fromSample");
  if (samples.length === 0) throw declarationError(`t.fromSample needs at least one sample of ${name}.`);
  return fromDocument(name, { root: schemaOfSamples(samples, name), defaults: [] });
}

function fromDocument(name: string, document: Document): Made {
  const { form, untyped, hasShortTuples, doc } = translateSchema(name, document);
  const descriptor = descriptorOf(form, doc);
  untypedParts.set(descriptor, Object.freeze(untyped));
  if (hasShortTuples)
    noteWholeTuples(descriptor, () => fromDocument(name, { ...document, hasWholeTuples: true }));
  return descriptor;
}

function tuple(...items: readonly Descriptor[]): Made {
  if (items.length < 2) throw declarationError("A tuple needs at least two items.");
  return descriptorOf({ kind: "tuple", items: formsOf(items, "The items of t.tuple") });
}

function record(nameOrFields: string | Fields, fields?: Fields): Made {
  const isNamed = typeof nameOrFields === "string";
  return descriptorOf(isNamed ? recordFrom(nameOrFields, fields) : recordFrom(undefined, nameOrFields));
}

function enumeration(
  name: string,
  cases: readonly (string | DocumentedCase)[] | Readonly<Record<string, Fields>>,
): Made {
  checkKind(name, "string", "The name of t.enum");
  const isNamesOnly = Array.isArray(cases);
  const entries = isNamesOnly
    ? (cases as readonly unknown[]).map(fieldlessCase)
    : entriesOf(cases, `The cases of ${name}`);
  if (entries.length === 0) throw declarationError(`The enum ${name} needs at least one case.`);
  const labels = entries.map(([label]) => label);
  for (const label of labels) checkKind(label, "string", `Each case of ${name}`);
  checkDistinct(labels, `the cases of ${name}`);
  const forms = new Map(entries.map(([label, fields]) => [label, recordFrom(label, fields)]));
  for (const [label, form] of forms) {
    if (clashes(form, "tag")) {
      throw declarationError(`${name}.${label} cannot have a field \`tag\`: that property names the case.`);
    }
  }
  return descriptorOf({ kind: "enum", name, cases: forms, discriminator: isNamesOnly ? undefined : "tag" });
}

function union(...members: readonly Descriptor[]): Made {
  if (members.length < 2) throw declarationError("A union needs at least two members.");
  return descriptorOf(checkEarly({ kind: "union", members: formsOf(members, "The members of t.union") }));
}

function lazy(target: () => Descriptor): Made {
  checkKind(target, "function", "The argument of t.lazy");
  return descriptorOf({
    kind: "lazy",
    target: memo(() => formOf(target(), "What the function of t.lazy returns")),
  });
}

function opaque(name: string, guard?: (value: unknown) => boolean): Made {
  checkKind(name, "string", "The name of t.opaque");
  if (guard !== undefined) checkKind(guard, "function", `The guard of ${name}`);
  return descriptorOf({ kind: "opaque", name, tag: newHostTag(), guard });
}

function recordFrom(name: string | undefined, fields: unknown): RecordForm {
  const owner = name ?? "t.record";
  const entries = entriesOf(fields, `The fields of ${owner}`);
  checkDistinct(
    entries.map(([label]) => label),
    `the fields of ${owner}`,
  );
  const forms = entries.map(([label, field]) =>
    fieldForm(label, formOf(field, `The field ${quoted(label)} of ${owner}`), docOf(field)),
  );
  return documentType(hostRecordForm(name, forms), docOfCase(fields));
}
