/** What a type is made of: its fields, its base, and how its values look at run time. */

import type { SourceFile } from "../diagnostics/source.js";
import { Tag } from "../runtime/values/tags.js";
import { EXTRAS_KEY, fieldKey, type Shape } from "../runtime/values/values.js";
import { entryOf } from "../support/memo.js";
import type { EnumSymbol, Field, RecordSymbol, TypeSymbol } from "./symbols.js";
import { resolve, substitute, substitutionOf, type NamedType, type Type } from "./types.js";

/** The fields of a record, case or tuple, or those that all cases of an enum share, at the type's arguments. */
export function fieldsOf(type: Type): readonly Field[] {
  const resolved = resolve(type);
  switch (resolved.kind) {
    case "tuple":
      return resolved.items.map((item, index) => ({
        name: `_${index + 1}`,
        type: item,
        absence: index < (resolved.least ?? Infinity) ? undefined : "remembered",
      }));
    case "record":
      return [...resolved.fields].map(([name, field]) => ({
        name,
        type: field,
        isOptional: resolved.optional?.has(name),
        absence: resolved.absences?.get(name),
        doc: resolved.docs?.get(name),
      }));
    case "named": {
      const fields = declaredFields(resolved.symbol);
      return resolved.args.length === 0 ? fields : fields.map((field) => atArguments(field, resolved));
    }
    default:
      return [];
  }
}

/** One of `fieldsOf`, in constant time. */
export function findField(type: Type, name: string): Field | undefined {
  const resolved = resolve(type);
  switch (resolved.kind) {
    case "tuple": {
      const item = /^_[1-9]\d*$/.test(name) ? resolved.items[Number(name.slice(1)) - 1] : undefined;
      return item && { name, type: item };
    }
    case "record": {
      const field = resolved.fields.get(name);
      return field && { name, type: field, doc: resolved.docs?.get(name) };
    }
    case "named": {
      const field = indexByName(declaredFields(resolved.symbol)).get(name);
      return field && atArguments(field, resolved);
    }
    default:
      return undefined;
  }
}

const NO_FIELDS: readonly Field[] = [];

function declaredFields(symbol: TypeSymbol): readonly Field[] {
  if (symbol.kind === "record") return symbol.fields;
  return symbol.kind === "enum" ? symbol.sharedFields : NO_FIELDS;
}

function atArguments(field: Field, { symbol, args }: NamedType): Field {
  if (args.length === 0) return field;
  return { ...field, type: substitute(field.type, substitutionOf(symbol.parameters, args)) };
}

const indexes = new WeakMap<readonly unknown[], ReadonlyMap<string, unknown>>();

/** For a list that no longer changes. */
export function indexByName<T extends { readonly name: string }>(
  items: readonly T[],
): ReadonlyMap<string, T> {
  let index = indexes.get(items) as ReadonlyMap<string, T> | undefined;
  if (!index) indexes.set(items, (index = new Map(items.toReversed().map((item) => [item.name, item]))));
  return index;
}

/** `from` is undefined for the standard library, which sees its own private fields and meets no others. */
export function isFieldVisible(field: Field, from: SourceFile | undefined): boolean {
  return field.privateTo === undefined || field.privateTo === from || from === undefined;
}

/** Whether `from` may name a case. One that is not private is as visible as its enum. */
export function isCaseVisible({ origin }: RecordSymbol, from: SourceFile | undefined): boolean {
  return origin.owner !== "script" || origin.visibility !== "private" || origin.span?.source === from;
}

/** Whether it is a record of either kind, or a case. */
export function isRecord(type: Type): boolean {
  const resolved = resolve(type);
  return resolved.kind === "record" || (resolved.kind === "named" && resolved.symbol.kind === "record");
}

/** The base of an alias or a range. */
export function baseOf(type: Type): Type | undefined {
  if (type.kind !== "named") return undefined;
  const { symbol, args } = type;
  if (symbol.kind !== "alias" && symbol.kind !== "range") return undefined;
  return substitute(symbol.base, substitutionOf(symbol.parameters, args));
}

/** The type with every alias and range on top looked through: what its values are at run time. */
export function representation(type: Type): Type {
  let current = resolve(type);
  for (let base = baseOf(current); base; base = baseOf(current)) current = resolve(base);
  return current;
}

/** The enum of a case; any other symbol as it is. */
export function rootOf(symbol: TypeSymbol): TypeSymbol {
  return symbol.kind === "record" ? (symbol.enum ?? symbol) : symbol;
}

/** The enum of a case and the base of a range; any other type as it is. */
export function widened(type: Type): Type {
  const resolved = resolve(type);
  if (resolved.kind !== "named") return resolved;
  const { symbol, args } = resolved;
  if (symbol.kind === "range") return widened(symbol.base);
  return symbol.kind === "record" && symbol.enum ? { kind: "named", symbol: symbol.enum, args } : resolved;
}

const shapes = new WeakMap<RecordSymbol | Type, Shape>();

/** Undefined unless all values of the type have one layout. */
export function shapeOf(type: Type): Shape | undefined {
  const resolved = representation(type);
  if (resolved.kind === "tuple" || resolved.kind === "record") {
    const tag = resolved.kind === "tuple" ? Tag.Tuple : Tag.AnonymousRecord;
    return entryOf(shapes, resolved, () => layout(tag, fieldsOf(resolved), false, resolved.hasExtras));
  }
  if (resolved.kind !== "named" || resolved.symbol.kind !== "record") return undefined;
  const { symbol } = resolved;
  return entryOf(shapes, symbol, () =>
    layout(symbol.tag, symbol.fields, symbol.enum !== undefined, symbol.hasExtras),
  );
}

function layout(tag: number, fields: readonly Field[], isCase: boolean, hasExtras = false): Shape {
  const keys = fields.map((field) => fieldKey(field.name));
  return { tag, keys: hasExtras ? [...keys, EXTRAS_KEY] : keys, isCase };
}

/** The tags that values of a union's member have. None for an anonymous record, which any record may be. */
export function tagsOf(member: Type): readonly number[] {
  const resolved = representation(member);
  switch (resolved.kind) {
    case "named":
      if (resolved.symbol.kind === "enum") return resolved.symbol.cases.map(({ tag }) => tag);
      return "tag" in resolved.symbol ? [resolved.symbol.tag] : [];
    case "tuple":
      return [resolved.items.length === 0 ? Tag.Unit : Tag.Tuple];
    case "function":
      return [Tag.Function];
    case "any":
      return [Tag.Any];
    case "union":
      return resolved.members.flatMap(tagsOf);
    default:
      return [];
  }
}

/** How many fields, items or cases a pass over the type's outermost form has to visit. */
export function widthOf(type: Type): number {
  const resolved = resolve(type);
  switch (resolved.kind) {
    case "named":
      return resolved.symbol.kind === "enum"
        ? resolved.symbol.cases.length
        : declaredFields(resolved.symbol).length;
    case "record":
      return resolved.fields.size;
    case "tuple":
      return resolved.items.length;
    case "union":
      return resolved.members.reduce((sum, member) => sum + 1 + widthOf(member), 0);
    default:
      return 0;
  }
}

/** Whether two named types have the same parameters: one type, or an enum and its cases. */
export function isSameFamily(a: NamedType, b: NamedType): boolean {
  return rootOf(a.symbol) === rootOf(b.symbol);
}

/** The members of a union, none for `Nothing`, and any other type alone. */
export function membersOf(type: Type): readonly Type[] {
  const resolved = resolve(type);
  if (resolved.kind === "nothing") return [];
  return resolved.kind === "union" ? resolved.members.map(resolve) : [resolved];
}

export function enumOf(type: Type | undefined): EnumSymbol | undefined {
  const whole = type && widened(type);
  return whole?.kind === "named" && whole.symbol.kind === "enum" ? whole.symbol : undefined;
}

/** Whether it is the library's `Json`, or one of its cases. */
export function isJson(type: Type): boolean {
  const own = resolve(type);
  if (own.kind !== "named" || own.symbol.origin.namespace !== "ava.json") return false;
  const { name, origin } = (own.symbol.kind === "record" ? own.symbol.enum : undefined) ?? own.symbol;
  return name === "Json" && origin.owner === "library";
}

/** Of a union, the member whose values have this tag. Any record may be the anonymous one. */
export function memberWithTag(union: Type, tag: number): Type | undefined {
  const members = membersOf(union);
  return (
    members.find((member) => tagsOf(member).includes(tag)) ?? members.find(({ kind }) => kind === "record")
  );
}

/** The record itself, or the case of an enum that has this tag. */
export function recordWithTag(symbol: TypeSymbol, tag: number): RecordSymbol | undefined {
  if (symbol.kind === "enum") return symbol.cases.find((each) => each.tag === tag);
  return symbol.kind === "record" ? symbol : undefined;
}
