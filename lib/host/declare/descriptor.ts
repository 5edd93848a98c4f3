/** A descriptor is one declaration of a type for both sides: TypeScript reads its phantom types, and we read its form. */

import { noteUse } from "../forms/docs.js";
import type { Form } from "../forms/form.js";
import { declarationError } from "../run/errors.js";
import { describeFound } from "../run/words.js";

/**
 * An Ava type, with the TypeScript types of its values. Make one with `t`.
 * @typeParam Output - What the host gets from a script.
 * @typeParam Input - What the host may give to one.
 * @public
 */
export interface Descriptor<Output = unknown, Input = Output> {
  /** Exists only for TypeScript. Use `t.Infer` and `t.Input`. */
  // A method, so that an annotation such as `Descriptor<Tree>` may name less input than is accepted.
  readonly "~types": { readonly output: Output; input(value: Input): void };
}

/**
 * What the host gets for a descriptor.
 * @public
 */
export type Infer<D extends Descriptor> = D["~types"]["output"];

/**
 * What the host may give for a descriptor.
 * @public
 */
export type Input<D extends Descriptor> = Parameters<D["~types"]["input"]>[0];

/**
 * Descriptors by name: the fields of a record, or the inputs of a script.
 * @public
 */
export type Fields = Readonly<Record<string, Descriptor>>;

/**
 * The inputs or the exports of a script that has none.
 * @public
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- it must have no keys, not keys of type `never`
export type None = {};

/**
 * What the host gets for each of a list or a record of descriptors.
 * @public
 */
export type InferEach<Each> = {
  -readonly [K in keyof Each]: Each[K] extends Descriptor ? Infer<Each[K]> : never;
};

/**
 * What the host may give for each of a list of descriptors.
 * @public
 */
export type InputEach<Each> = {
  -readonly [K in keyof Each]: Each[K] extends Descriptor ? Input<Each[K]> : never;
};

/**
 * What the host may give for a record. A field that takes `undefined` may be left out.
 * @public
 */
export type InputFields<F extends Fields> = Merged<
  { readonly [K in keyof F as Exclude<K, OptionalKey<K, F[K]>>]: Input<F[K]> } & {
    readonly [K in keyof F as OptionalKey<K, F[K]>]?: Input<F[K]>;
  }
>;

/**
 * `K`, if a field of that descriptor may be left out. One of `t.json` may not, though TypeScript lets it be anything.
 * @public
 */
export type OptionalKey<K, D extends Descriptor> = undefined extends (
  unknown extends Input<D> ? Infer<D> : Input<D>
)
  ? K
  : never;

/**
 * An intersection of object types, as one object type.
 * @public
 */
export type Merged<T> = { [K in keyof T]: T[K] } & {};

/**
 * What a function of the host may return for a descriptor. For `t.unit`, whatever it returns is ignored.
 * @public
 */
export type Returned<D extends Descriptor> = [Input<D>] extends [undefined] ? unknown : Input<D>;

/**
 * A function of the host with these arguments and this result. It is a conditional type so that TypeScript keeps the
 * literals, such as the name of a case, that a function without parameters returns.
 * @public
 */
export type Implementation<Args extends readonly unknown[], Result> = [Result] extends [unknown]
  ? (...args: Args) => Result
  : never;

/**
 * What the host may give for a sequence of items.
 * @public
 */
export type Sequence<Item> =
  | readonly Item[]
  | (number extends Item ? ArrayBufferView & ArrayLike<number> : never)
  | (bigint extends Item ? BigInt64Array | BigUint64Array : never);

/**
 * A value of `t.json`, as the host gets it. A whole number that a `number` would change is a `bigint`.
 * @public
 */
export type Json = null | boolean | number | bigint | string | Json[] | { [key: string]: Json };

/**
 * The values that `t.json` accepts when the script runs. A property that is `undefined` is left out.
 * @public
 */
export type JsonInput =
  | null
  | boolean
  | number
  | bigint
  | string
  | readonly JsonInput[]
  | { readonly [key: string]: JsonInput | undefined };

/**
 * The name of an enum's case with its doc, from `t.doc`.
 * @public
 */
export interface DocumentedCase<Name extends string = string> {
  /** The name. */
  readonly name: Name;
}

/** What `t.doc` has said of a descriptor. */
interface Docs {
  /** The last text, which is about the field, the input or the parameter that has this descriptor. */
  readonly doc?: string | undefined;
  /** The first, which may be about the type itself. */
  readonly typeDoc?: string | undefined;
}

class Described {
  constructor(
    readonly form: Form,
    readonly docs: Docs,
  ) {
    Object.freeze(this);
  }
}

/** The phantom types are whatever the caller states. */
export function descriptorOf(form: Form, doc?: string): Descriptor<never, never> {
  return new Described(form, { doc }) as unknown as Descriptor<never, never>;
}

export function isDescriptor(value: unknown): value is Described {
  return value instanceof Described;
}

/** It has the same form, so it is the same type and is converted by the same code. */
export function withDoc({ form, docs }: Described, doc: string): Descriptor<never, never> {
  return new Described(form, { doc, typeDoc: docs.typeDoc ?? doc }) as unknown as Descriptor<never, never>;
}

export function docOf(descriptor: unknown): string | undefined {
  return isDescriptor(descriptor) ? descriptor.docs.doc : undefined;
}

/** `role` says what the descriptor is for, in case it is not one. */
export function formOf(descriptor: unknown, role: string): Form {
  if (isDescriptor(descriptor)) {
    noteUse(descriptor.form, descriptor.docs.typeDoc);
    return descriptor.form;
  }
  throw declarationError(
    `${role} must be a descriptor, such as t.string, but it is ${describeFound(descriptor)}.`,
  );
}

export function formsOf(descriptors: unknown, role: string): Form[] {
  return listOf(descriptors, role).map((descriptor) => formOf(descriptor, `Each of ${lowerFirst(role)}`));
}

export function listOf(items: unknown, role: string): unknown[] {
  if (Array.isArray(items)) return Array.from(items as unknown[]);
  throw declarationError(`${role} must be an array, but found ${describeFound(items)}.`);
}

export function entriesOf(object: unknown, role: string): [string, unknown][] {
  if (typeof object === "object" && object !== null && !(Symbol.iterator in object))
    return Object.entries(object);
  throw declarationError(
    `${role} must be an object with a property for each name, but found ${describeFound(object)}.`,
  );
}

export function checkKind(value: unknown, kind: "string" | "function", role: string): void {
  if (typeof value !== kind)
    throw declarationError(`${role} must be a ${kind}, but it is ${describeFound(value)}.`);
}

function lowerFirst(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}
