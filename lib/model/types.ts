/** Types as the checker knows them. All are immutable, apart from the solution of a variable. */

import type { Span } from "../diagnostics/source.js";
import type { ClassSymbol, TypeSymbol } from "./symbols.js";

export type Type =
  | NamedType
  | TupleType
  | RecordType
  | FunctionType
  | UnionType
  | TypeParameter
  | TypeVariable
  | AppliedType
  | { readonly kind: "any"; readonly class: ClassSymbol }
  /** The `*` of a constructor such as `Either[E, *]`. A bare `List` is `List[*]`. */
  | { readonly kind: "star" }
  | { readonly kind: "nothing" }
  /** The type of a mistake that is already reported. It fits everything, and everything fits it. */
  | { readonly kind: "error" };

/** There is an argument for each of the symbol's parameters. A case has those of its enum. */
export interface NamedType {
  readonly kind: "named";
  readonly symbol: TypeSymbol;
  readonly args: readonly Type[];
  /** The values that the host has listed for a `String`. It is a `String` all the same: see check/warnings/listed.ts. */
  readonly listed?: readonly string[] | undefined;
}

/** `()` has no items. */
export interface TupleType {
  readonly kind: "tuple";
  readonly items: readonly Type[];
  /** How many items its schema requires, if it has one. */
  readonly least?: number | undefined;
  /** As for a `RecordSymbol`. */
  readonly hasExtras?: boolean | undefined;
}

/** Which `None` a schema has as no property at all: any, or only one that came in so, since the others are `null`. */
export type Absence = "any" | "remembered";

/** An anonymous record. The order of its fields matters only to `show` and `compare`. */
export interface RecordType {
  readonly kind: "record";
  readonly fields: ReadonlyMap<string, Type>;
  /** The `Option` fields that only some branches gave. Where one is `None`, the host and JSON do not get it. */
  readonly optional?: ReadonlySet<string> | undefined;
  /** Its last field where a script spells it out, for a fix that adds another. */
  readonly lastField?: Span | undefined;
  /** Whether the host declared it, or the record that it adds fields to. */
  readonly isOfHost?: boolean | undefined;
  /** For the fields that its schema makes optional. */
  readonly absences?: ReadonlyMap<string, Absence | undefined> | undefined;
  /** What the host says of its fields. */
  readonly docs?: ReadonlyMap<string, string | undefined> | undefined;
  /** As for a `RecordSymbol`. */
  readonly hasExtras?: boolean | undefined;
}

export interface FunctionType {
  readonly kind: "function";
  readonly parameters: readonly Type[];
  readonly result: Type;
}

/** Two or more members, none of them a union. */
export interface UnionType {
  readonly kind: "union";
  readonly members: readonly Type[];
}

/** Compared by identity. `arity` is its kind: 0 for a type, 1 for `F[*]`, and so on. */
export interface TypeParameter {
  readonly kind: "parameter";
  readonly name: string;
  readonly arity: number;
}

/** A type that is still being inferred. `resolve` looks through the ones that are solved. */
export interface TypeVariable {
  readonly kind: "variable";
  readonly arity: number;
  solution: Type | undefined;
  /** What the context would like it to be. It guides literals and names, and settles it if nothing else does. */
  hint: Type | undefined;
  /** Solve it with the enum of a case and the base of a range, because a class has to make values of it. */
  widens: boolean;
}

/** `F[A]`, where `F` is a parameter or a variable. */
export interface AppliedType {
  readonly kind: "applied";
  readonly head: Type;
  readonly args: readonly Type[];
}

export const UNIT: TupleType = { kind: "tuple", items: [] };
export const NOTHING: Type = { kind: "nothing" };
export const ERROR: Type = { kind: "error" };
export const STAR: Type = { kind: "star" };

export function named(symbol: TypeSymbol, ...args: Type[]): NamedType {
  return { kind: "named", symbol, args };
}

export function functionType(parameters: readonly Type[], result: Type): FunctionType {
  return { kind: "function", parameters, result };
}

export function freshVariable(arity = 0): TypeVariable {
  return { kind: "variable", arity, solution: undefined, hint: undefined, widens: false };
}

/** The outermost form of a type, looking through solved variables. Its parts may need resolving in turn. */
export function resolve(type: Type): Type {
  let current = type;
  while (current.kind === "variable" && current.solution) current = current.solution;
  if (current.kind !== "applied") return current;
  const head = resolve(current.head);
  return head === current.head && head.kind !== "named" && head.kind !== "applied" && head.kind !== "error"
    ? current
    : apply(head, current.args);
}

/** Fills the stars of a constructor with `args`, in order. */
export function apply(constructor: Type, args: readonly Type[]): Type {
  const head = resolve(constructor);
  if (head.kind === "error" || head.kind === "nothing") return head;
  if (head.kind !== "named" && head.kind !== "applied") return { kind: "applied", head, args };
  let next = 0;
  return { ...head, args: head.args.map((arg) => (arg.kind === "star" ? (args[next++] ?? ERROR) : arg)) };
}

export type Substitution = ReadonlyMap<TypeParameter, Type>;

export function substitutionOf(parameters: readonly TypeParameter[], args: readonly Type[]): Substitution {
  return new Map(parameters.map((parameter, index) => [parameter, args[index] ?? ERROR]));
}

export function substitute(type: Type, substitution: Substitution): Type {
  if (substitution.size === 0) return type;
  const visit = (part: Type): Type => {
    const resolved = resolve(part);
    return resolved.kind === "parameter"
      ? (substitution.get(resolved) ?? resolved)
      : mapParts(resolved, visit);
  };
  return visit(type);
}

/** The types directly inside a resolved type. */
export function partsOf(type: Type): readonly Type[] {
  switch (type.kind) {
    case "named":
      return type.args;
    case "applied":
      return [type.head, ...type.args];
    case "tuple":
      return type.items;
    case "record":
      return [...type.fields.values()];
    case "function":
      return [...type.parameters, type.result];
    case "union":
      return type.members;
    default:
      return [];
  }
}

/** A resolved type with each type directly inside it replaced. */
export function mapParts(type: Type, replace: (part: Type) => Type): Type {
  switch (type.kind) {
    case "named":
      return type.args.length === 0
        ? type
        : { kind: "named", symbol: type.symbol, args: type.args.map((arg) => replace(arg)) };
    case "applied":
      return apply(
        replace(type.head),
        type.args.map((arg) => replace(arg)),
      );
    case "tuple":
      return { ...type, items: type.items.map((item) => replace(item)) };
    case "record":
      return { ...type, fields: new Map([...type.fields].map(([name, field]) => [name, replace(field)])) };
    case "function":
      return functionType(
        type.parameters.map((parameter) => replace(parameter)),
        replace(type.result),
      );
    case "union":
      return { kind: "union", members: type.members.map((member) => replace(member)) };
    default:
      return type;
  }
}

/** Whether `test` holds for the type or for any type inside it. Shared parts are visited once. */
export function mentions(type: Type, test: (part: Type) => boolean): boolean {
  const top = resolve(type);
  if (top.kind === "named" ? top.args.length === 0 : top.kind === "parameter") return test(top);
  const seen = new Set<Type>();
  const pending = [type];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (seen.has(next)) continue;
    seen.add(next);
    const resolved = resolve(next);
    if (test(resolved)) return true;
    for (const part of partsOf(resolved)) pending.push(part);
  }
  return false;
}

export function isUnit(type: Type): boolean {
  const resolved = resolve(type);
  return resolved.kind === "tuple" && resolved.items.length === 0;
}

/** The type's arguments if it is made from `symbol`. */
export function argsOf(type: Type, symbol: TypeSymbol): readonly Type[] | undefined {
  const resolved = resolve(type);
  return resolved.kind === "named" && resolved.symbol === symbol ? resolved.args : undefined;
}

/** A type with the hints of its unsolved variables followed: the best guess at what is wanted. */
export function guide(type: Type): Type {
  let current = resolve(type);
  // Two variables may be each other's hint.
  for (let hops = 0; hops < 16; hops++) {
    if (current.kind === "variable" && current.hint) current = resolve(current.hint);
    else if (current.kind === "applied" && current.head.kind === "variable" && current.head.hint) {
      current = apply(current.head.hint, current.args);
    } else break;
  }
  return current;
}

export function isUnsolved(type: Type): boolean {
  return resolve(type).kind === "variable";
}

export function hasError(type: Type): boolean {
  return mentions(type, (part) => part.kind === "error");
}

/** A symbol's type with its own parameters as the arguments. */
export function ownType(symbol: TypeSymbol): NamedType {
  return { kind: "named", symbol, args: symbol.parameters };
}

export function freshArgs(parameters: readonly TypeParameter[]): TypeVariable[] {
  return parameters.map((parameter) => freshVariable(parameter.arity));
}
