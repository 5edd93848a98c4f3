/** The generator's model of Ava's types. Each type knows how to build a value of itself. */

import type { Scope } from "./scope.js";

export interface Type {
  /** As it is written. Two types are the same if their names are. */
  readonly name: string;
  /** The constructor, such as `Array`, or the sort, such as `record`. */
  readonly head: string;
  /** The arguments of the constructor. A function's result is its last. */
  readonly args: readonly Type[];
  readonly reach: Reach;
  /** Whether it has `Show`, `Eq`, `Compare` and `HashCode`. */
  readonly isData: boolean;
  /** Whether what `build` gives can be a `const`. */
  readonly isConstant: boolean;
  readonly fields?: readonly Field[];
  /** A record has one, named as it is. */
  readonly cases?: readonly Case[];
  /** A literal or a constructor's call, for a place that expects this type. */
  readonly build: (scope: Scope) => string;
}

export interface Field {
  readonly name: string;
  readonly type: Type;
}

export interface Case {
  readonly name: string;
  readonly fields: readonly Field[];
}

/** Where a type can be named: anywhere, in the file that declares a part of it, or in one generic function. */
export const Reach = { anywhere: 0, file: 1, function: 2 } as const;
export type Reach = (typeof Reach)[keyof typeof Reach];

type Essentials = Pick<Type, "name" | "head" | "build">;

/** What is not stated follows from the types of the arguments and fields. */
export function makeType(stated: Essentials & Partial<Type>): Type {
  const { args = [], fields = [], cases = [] } = stated;
  const parts = [...args, ...[...fields, ...cases.flatMap((one) => one.fields)].map(({ type }) => type)];
  return {
    args,
    reach: Math.max(Reach.anywhere, ...parts.map((part) => part.reach)) as Reach,
    isData: parts.every((part) => part.isData),
    isConstant: parts.every((part) => part.isConstant),
    ...stated,
  };
}

export function applied(
  head: string,
  args: readonly Type[],
  rest: Pick<Type, "build"> & Partial<Type>,
): Type {
  const name = args.length === 0 ? head : `${head}[${args.map((part) => part.name).join(", ")}]`;
  return makeType({ name, head, args, ...rest });
}

/** For values that can be neither shown nor compared, such as functions. */
export const NOT_DATA = { isData: false, isConstant: false } as const;

export const UNIT = makeType({ name: "()", head: "Unit", build: () => "()" });
export const BOOLEAN = applied("Boolean", [], { build: (scope) => scope.pick(["false", "true"]) });

export const isData = (type: Type): boolean => type.isData;
export const isGlobal = (type: Type): boolean => type.reach !== Reach.function;

export function is(...heads: readonly string[]): (type: Type) => boolean {
  return (type) => heads.includes(type.head);
}

/** The item of a collection, or what a monad or a function yields. */
export function lastOf(type: Type): Type {
  return type.args.at(-1) as Type;
}

export function firstOf(type: Type): Type {
  return type.args[0] as Type;
}

/** `name: Type`, as in a list of parameters or fields. */
export function declared(fields: readonly Field[]): string {
  return fields.map(({ name, type }) => `${name}: ${type.name}`).join(", ");
}
