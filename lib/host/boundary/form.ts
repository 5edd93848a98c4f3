/**
 * How the values of a type look on both sides of the boundary. A descriptor is a form, and a script's type has one.
 * Forms are plain data, so that conversion can be built from them as closures or as generated code.
 */

import type { FunctionSymbol } from "../../model/symbols.js";
import type { Type } from "../../model/types.js";
import { Tag } from "../../runtime/values/tags.js";
import { fieldKey, type FieldKey, type Tagged, type Value } from "../../runtime/values/values.js";

export type Form = SolidForm | { readonly kind: "lazy"; readonly target: () => Form };

export type SolidForm =
  | { readonly kind: "boolean" | "string" | "unit" | "decimal" | "json" | "instant" }
  /** What a host's `compare` and `hash_code` return: any number. */
  | { readonly kind: "sign" | "hash" }
  | IntegerForm
  | { readonly kind: "float"; readonly bits: 32 | 64 }
  | OptionForm
  | { readonly kind: "array" | "list" | "set"; readonly item: Form }
  | TableForm
  | TupleForm
  | RecordForm
  | EnumForm
  | UnionForm
  | FunctionForm
  | IoForm
  | OpaqueForm
  /** Only some values of `base`. `accepts` is given the script's form of the value. */
  | {
      readonly kind: "subset";
      readonly base: Form;
      readonly expected: string;
      readonly accepts: (value: Value) => boolean;
    }
  /** Goes out as `base`, if there is one, and never comes in. `what` names it and says why not. */
  | { readonly kind: "barred"; readonly base: Form | undefined; readonly what: string; readonly tag?: number }
  | { readonly kind: "range" }
  | IsoForm
  /** The type that a host's class is for. */
  | { readonly kind: "self"; readonly type: Type };

export interface IntegerForm {
  readonly kind: "integer";
  readonly name: string;
  readonly bounds: readonly [bigint, bigint] | undefined;
  /** Whether the script holds it as a bigint. */
  readonly isWide: boolean;
  readonly toHost: "number" | "bigint";
}

/** A `Date` or a `Duration` of `ava.time`, which the host knows by its ISO 8601 text. */
export interface IsoForm {
  readonly kind: "iso";
  readonly tag: number;
  readonly expected: string;
  readonly format: (value: never) => string;
  readonly parse: (text: string) => Tagged | undefined;
}

export interface OptionForm {
  readonly kind: "option";
  readonly item: Form;
  /** What the host gets for `None`. */
  readonly none: undefined | null;
}

export interface TableForm {
  readonly kind: "table";
  readonly key: Form;
  readonly value: Form;
  readonly toHost: "map" | "object";
}

export interface TupleForm {
  readonly kind: "tuple";
  readonly items: readonly Form[];
}

export interface RecordForm {
  readonly kind: "record";
  /** Undefined for an anonymous record. */
  readonly name: string | undefined;
  readonly tag: number;
  readonly fields: readonly FieldForm[];
  /** Whether built-ins may read its fields. */
  readonly isStandard?: boolean;
  /** Whether something in it is private, so that the host cannot make one. `fields` leaves that out. */
  readonly isSealed?: boolean;
}

export interface FieldForm {
  /** The host's spelling, which the script's may differ from by Unicode normalisation. */
  readonly label: string;
  readonly key: FieldKey;
  readonly form: Form;
  /** Whether the host gets no such property, rather than `undefined`, for `None`. */
  readonly isOptional?: boolean | undefined;
  /** What stands in for it when it is missing, as the host would give it. */
  readonly fallback?: unknown;
  /** Or else the function of a script that gives its default. */
  readonly byDefault?: FunctionSymbol | undefined;
}

export interface EnumForm {
  readonly kind: "enum";
  readonly name: string;
  /** By the host's spelling of each. */
  readonly cases: ReadonlyMap<string, RecordForm>;
  /** The property that names the case. Without one, a value is just that name. */
  readonly discriminator: string | undefined;
  /** The two sides, if this is `Either`. */
  readonly sides?: readonly [Form, Form];
}

export interface UnionForm {
  readonly kind: "union";
  readonly members: readonly Form[];
}

export interface FunctionForm {
  readonly kind: "function";
  readonly parameters: readonly Form[];
  readonly result: Form;
}

export interface IoForm {
  readonly kind: "io";
  /** Undefined if the host did not say, which means `String` wherever a type is needed. */
  readonly error: Form | undefined;
  readonly result: Form;
}

export interface OpaqueForm {
  readonly kind: "opaque";
  readonly name: string;
  readonly tag: number;
  readonly guard: ((value: unknown) => boolean) | undefined;
}

/** How a script holds a value of an opaque type, so that nothing of ours ever touches the host's object. */
export class Opaque implements Tagged {
  constructor(
    readonly tag: number,
    readonly held: unknown,
  ) {}
}

export const STRING_FORM: Form = { kind: "string" };
export const UNIT_FORM: Form = { kind: "unit" };

let nextTag: number = Tag.FirstOfHost;

export function newHostTag(): number {
  return nextTag++;
}

export function fieldForm(label: string, form: Form): FieldForm {
  return { label, key: fieldKey(label.normalize()), form };
}

export function eitherForm(left: Form, right: Form): EnumForm {
  const side = (name: string, tag: number, form: Form): [string, RecordForm] => [
    name,
    { kind: "record", name, tag, fields: [fieldForm("value", form)], isStandard: true },
  ];
  const cases = new Map([side("Left", Tag.Left, left), side("Right", Tag.Right, right)]);
  return { kind: "enum", name: "Either", cases, discriminator: "tag", sides: [left, right] };
}

export function tupleKey(index: number): FieldKey {
  return fieldKey(`_${index + 1}`);
}

/** Looks through `t.lazy`. */
export function solid(form: Form): SolidForm {
  return form.kind === "lazy" ? solid(form.target()) : form;
}

/** A union's members, with the unions among them spread out. */
export function membersOf(form: Form): SolidForm[] {
  const known = solid(form);
  return known.kind === "union" ? known.members.flatMap(membersOf) : [known];
}

/** The forms directly inside one. */
export function partsOfForm(form: Form): readonly Form[] {
  switch (form.kind) {
    case "lazy":
      return [form.target()];
    case "option":
    case "array":
    case "list":
    case "set":
      return [form.item];
    case "table":
      return [form.key, form.value];
    case "tuple":
      return form.items;
    case "record":
      return form.fields.map((field) => field.form);
    case "enum":
      return [...form.cases.values()].flatMap(partsOfForm);
    case "union":
      return form.members;
    case "function":
      return [...form.parameters, form.result];
    case "io":
      return form.error ? [form.error, form.result] : [form.result];
    case "subset":
    case "barred":
      return form.base ? [form.base] : [];
    default:
      return [];
  }
}
