/** The checker's type for a form, and the form for a checker's type. A named form has one symbol for its lifetime. */

import { libraryDefinition } from "../../check/index.js";
import { describeType } from "../../model/describe.js";
import { baseOf, fieldsOf, isCaseVisible } from "../../model/members.js";
import type {
  EnumSymbol,
  Field,
  Origin,
  PrimitiveSymbol,
  RecordSymbol,
  TypeSymbol,
} from "../../model/symbols.js";
import { functionType, named, NOTHING, resolve, UNIT, type NamedType, type Type } from "../../model/types.js";
import { Tag } from "../../runtime/values/tags.js";
import { tagOf, type Value } from "../../runtime/values/values.js";
import { DATE, DURATION, TimeTag } from "../../stdlib/data/time-values.js";
import { STANDARD_LIBRARY } from "../../stdlib/index.js";
import { memo } from "../../support/memo.js";
import { declarationError } from "../run/errors.js";
import {
  eitherForm,
  fieldForm,
  membersOf,
  STRING_FORM,
  UNIT_FORM,
  type EnumForm,
  type Form,
  type RecordForm,
} from "./form.js";
import * as standard from "../../model/standard-types.js";

export const HOST_ORIGIN: Origin = {
  owner: "host",
  namespace: "",
  visibility: "export",
  span: undefined,
  doc: undefined,
};

const types = new WeakMap<Form, Type>();

/** A trie over a named type's symbol and arguments, so that a recursive type has a finite form. */
interface Known {
  form?: Form;
  next?: WeakMap<object, Known>;
}
const forms: Known = {};

export function typeOfForm(form: Form): Type {
  let type = types.get(form);
  if (!type) types.set(form, (type = makeType(form)));
  return type;
}

export function formOfType(type: Type): Form {
  const resolved = resolve(type);
  const known = placeOf(resolved);
  if (!known.form) types.set((known.form = makeForm(resolved)), resolved);
  return known.form;
}

function placeOf(type: Type): Known {
  let known = forms;
  for (const key of type.kind === "named" ? [type.symbol, ...type.args.map(resolve)] : [type]) {
    known.next ??= new WeakMap();
    let next = known.next.get(key);
    if (!next) known.next.set(key, (next = {}));
    known = next;
  }
  return known;
}

function makeType(form: Form): Type {
  switch (form.kind) {
    case "boolean":
      return standard.BOOLEAN;
    case "string":
      return standard.STRING;
    case "unit":
      return UNIT;
    case "decimal":
      return standard.DECIMAL;
    case "float":
      return form.bits === 32 ? standard.FLOAT32 : standard.FLOAT64;
    case "integer":
      return named(standard.STANDARD_TYPES.get(form.name) as PrimitiveSymbol);
    case "json":
      return libraryType("ava.json", "Json");
    case "instant":
      return libraryType("ava.time", "Instant");
    case "option":
      return libraryType("ava", "Option", form.item);
    case "array":
      return named(standard.ARRAY, typeOfForm(form.item));
    case "list":
      return named(standard.LIST, typeOfForm(form.item));
    case "set":
      return named(standard.SET, typeOfForm(form.item));
    case "table":
      return named(standard.TABLE, typeOfForm(form.key), typeOfForm(form.value));
    case "tuple":
      return { kind: "tuple", items: form.items.map(typeOfForm) };
    case "record": {
      if (form.name !== undefined) return hostType(form, named(new HostRecord(form)));
      const fields = new Map(fieldsFor(form).map(({ name, type }) => [name, type]));
      return hostType(form, { kind: "record", fields });
    }
    case "enum":
      return form.sides
        ? libraryType("ava", "Either", ...form.sides)
        : hostType(form, named(enumSymbol(form)));
    case "opaque": {
      const family = form.guard ? "own" : "unguarded";
      return hostType(
        form,
        named(standard.primitiveSymbol(form.name.normalize(), HOST_ORIGIN, form.tag, family)),
      );
    }
    case "union":
      return { kind: "union", members: membersOf(form).map(typeOfForm) };
    case "function":
      return functionType(form.parameters.map(typeOfForm), typeOfForm(form.result));
    case "io":
      return named(standard.IO, typeOfForm(form.error ?? STRING_FORM), typeOfForm(form.result));
    case "lazy":
      return typeOfForm(form.target());
    case "subset":
      return typeOfForm(form.base);
    case "self":
      return form.type;
    case "sign":
    case "hash":
    case "range":
    case "iso":
    case "barred":
      throw new Error(`No descriptor has the form "${form.kind}".`);
  }
}

function libraryType(namespace: string, name: string, ...args: Form[]): Type {
  const symbol = libraryDefinition(STANDARD_LIBRARY, namespace, name);
  if (!symbol) throw declarationError(`The standard library has no ${namespace}.${name}.`);
  return named(symbol as TypeSymbol, ...args.map(typeOfForm));
}

/** A result of this type then crosses as the host described it, even where the host declared none. */
function hostType(form: Form, type: Type): Type {
  placeOf(type).form = form;
  return type;
}

function fieldsFor(form: RecordForm): Field[] {
  return form.fields.map((field) => ({ name: field.key.slice(1), type: typeOfForm(field.form) }));
}

class HostRecord implements RecordSymbol {
  readonly kind = "record";
  readonly name: string;
  readonly origin = HOST_ORIGIN;
  readonly parameters = [];
  readonly tag: number;
  readonly isObject: boolean;
  readonly enum: EnumSymbol | undefined;
  private known: readonly Field[] | undefined = undefined;

  constructor(
    private readonly form: RecordForm,
    owner?: EnumSymbol,
  ) {
    this.name = (form.name ?? "").normalize();
    this.tag = form.tag;
    this.isObject = owner !== undefined && form.fields.length === 0;
    this.enum = owner;
  }

  /** Found late, since a record may mention itself. */
  get fields(): readonly Field[] {
    return (this.known ??= fieldsFor(this.form));
  }
}

function enumSymbol(form: EnumForm): EnumSymbol {
  const cases: RecordSymbol[] = [];
  const symbol: EnumSymbol = {
    kind: "enum",
    name: form.name.normalize(),
    origin: HOST_ORIGIN,
    parameters: [],
    cases,
    sharedFields: [],
    isOpen: false,
  };
  for (const each of form.cases.values()) cases.push(new HostRecord(each, symbol));
  return symbol;
}

/** Forms are built a level at a time: a script's type can be exponentially larger than its text. */
function later(type: Type | undefined): Form {
  const form: Form = { kind: "lazy", target: memo(() => formOfType(type ?? NOTHING)) };
  types.set(form, type ?? NOTHING);
  return form;
}

function makeForm(type: Type): Form {
  switch (type.kind) {
    case "named":
      return namedForm(type);
    case "tuple":
      return type.items.length === 0 ? UNIT_FORM : { kind: "tuple", items: type.items.map(later) };
    case "record": {
      const fields = fieldsOf(type).map((field) => ({
        ...fieldForm(field.name, later(field.type)),
        isOptional: field.isOptional,
      }));
      return { kind: "record", name: undefined, tag: Tag.AnonymousRecord, fields };
    }
    case "function":
      return { kind: "function", parameters: type.parameters.map(later), result: later(type.result) };
    case "union":
      return { kind: "union", members: type.members.map(later) };
    case "any":
      return barred(type, "whose real type is hidden", Tag.Any);
    default:
      return barred(type.kind === "variable" ? NOTHING : type, "which has no values", undefined);
  }
}

function namedForm(type: NamedType): Form {
  const { symbol, args } = type;
  switch (symbol.kind) {
    case "primitive":
      return primitiveForm(type, symbol);
    case "alias": {
      const what = `the alias ${symbol.name}, which only the script can make (have the function take its base type)`;
      return { kind: "barred", base: later(baseOf(type)), what };
    }
    case "range": {
      const { name, base, low, high } = symbol;
      const accepts = (value: Value): boolean => (value as bigint) >= low && (value as bigint) <= high;
      return { kind: "subset", base: later(base), expected: `${name} (from ${low} to ${high})`, accepts };
    }
    case "record": {
      if (!symbol.enum) return recordForm(type, symbol);
      const accepts = (value: Value): boolean => tagOf(value) === symbol.tag;
      return {
        kind: "subset",
        base: later(named(symbol.enum, ...args)),
        expected: `the case ${symbol.name}`,
        accepts,
      };
    }
    case "enum":
      return enumForm(symbol, args);
  }
}

function primitiveForm(type: NamedType, symbol: PrimitiveSymbol): Form {
  const [first, second] = type.args;
  const { name, numeric, tag } = symbol;
  if (numeric?.kind === "integer") {
    const isWide = tag === Tag.BigInt;
    return { kind: "integer", name, bounds: numeric.bounds, isWide, toHost: isWide ? "bigint" : "number" };
  }
  if (numeric) return numeric;
  switch (tag) {
    case Tag.Boolean:
      return { kind: "boolean" };
    case Tag.String:
      return STRING_FORM;
    case Tag.Range:
      return { kind: "range" };
    case Tag.FirstOfTime:
      return { kind: "instant" };
    case TimeTag.Date:
      return { ...DATE, kind: "iso", tag };
    case TimeTag.Duration:
      return { ...DURATION, kind: "iso", tag };
    case Tag.Array:
      return { kind: "array", item: later(first) };
    case Tag.List:
      return { kind: "list", item: later(first) };
    case Tag.Set:
      return { kind: "set", item: later(first) };
    case Tag.Table:
      return { kind: "table", key: later(first), value: later(second), toHost: "map" };
    case Tag.Io:
      return { kind: "io", error: later(first), result: later(second) };
    default:
      return barred(type, "which exists only inside a script", tag);
  }
}

function recordForm(type: NamedType, symbol: RecordSymbol): RecordForm {
  // The cases of a private enum are private only as its name is, which does not hide their values.
  const isHidden =
    symbol.enum !== undefined &&
    symbol.enum.origin.visibility !== "private" &&
    !isCaseVisible(symbol, undefined);
  const all = fieldsOf(type);
  const visible = isHidden ? [] : all.filter((field) => !field.privateTo);
  return {
    kind: "record",
    name: symbol.name,
    tag: symbol.tag,
    fields: visible.map(({ name, type, fallback }) => ({
      ...fieldForm(name, later(type)),
      byDefault: fallback?.kind === "function" ? fallback.function : undefined,
    })),
    isStandard: symbol.origin.owner === "library",
    isSealed: isHidden || visible.length < all.length,
  };
}

function enumForm(symbol: EnumSymbol, args: readonly Type[]): Form {
  const firstTag = symbol.cases[0]?.tag;
  if (firstTag === Tag.Some) return { kind: "option", item: later(args[0]), none: undefined };
  if (firstTag === Tag.Left) return eitherForm(later(args[0]), later(args[1]));
  if (firstTag === Tag.FirstOfJson) return { kind: "json" };
  return {
    kind: "enum",
    name: symbol.name,
    cases: new Map(symbol.cases.map((each) => [each.name, recordForm(named(each, ...args), each)])),
    discriminator: symbol.cases.every((each) => each.isObject) ? undefined : "tag",
  };
}

function barred(type: Type, reason: string, tag: number | undefined): Form {
  const what = `${describeType(type)}, ${reason}`;
  return tag === undefined
    ? { kind: "barred", base: undefined, what }
    : { kind: "barred", base: undefined, what, tag };
}
