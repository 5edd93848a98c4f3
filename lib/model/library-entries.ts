/** How the standard library is declared to the checker. An entry is parsed and checked when it is first used. */

import type { Meter } from "../runtime/limits/meter.js";
import type { Builtin } from "../runtime/values/builtin.js";
import type { Value } from "../runtime/values/values.js";
import type { PrimitiveSymbol, Variance } from "./symbols.js";

/**
 * Loaders by namespace, each called at most once. `ava` is in scope everywhere; a dotted name such as `ava.json`,
 * or `collections`, can be imported; and a type's name, such as `Array`, holds its functions, constants and
 * instances. An extension adds functions to a type under a name such as `String.regex`. Library code sees its own
 * namespace, then the one that declares its type, then `ava`.
 */
export type Library = ReadonlyMap<string, () => readonly LibraryEntry[]>;

export type LibraryEntry = NamedEntry | InstanceEntry;
export type NamedEntry = FunctionEntry | ConstantEntry | DefinitionEntry | PrimitiveEntry;

/** The built package has no `doc` or `example` here. Its tools find a doc by `docKey`. */
export interface Documented {
  readonly name: string;
  /** Markdown. Says how it fails, and what it costs unless that is constant. */
  readonly doc?: string;
  /** A script with `-- expect:` comments. */
  readonly example?: string;
  /** Only the library and the compiler can name it. */
  readonly isHidden?: boolean;
}

/** Two entries may share a name if the later one takes more arguments. */
export interface FunctionEntry extends Documented {
  readonly kind: "function";
  /** What follows `given`, as in `A :: Show, B`. */
  readonly given?: string;
  /** What follows the name and its colon, as in `(xs: Array[A], at: Int32 := 0) => A`. */
  readonly signature: string;
  /**
   * A built-in, or a body in Ava, which is charged like any script. Only the first parameter of a built-in may
   * be `mut`, and it must be an array, table or set: it arrives owned, and is changed in place. A `lazy`
   * parameter arrives as a `Lazy`.
   */
  readonly code: Builtin | string;
  readonly isInfix?: boolean;
  /** Read without brackets, as `xs.length` is. */
  readonly isProperty?: boolean;
  /** Tried in order, until one refuses. */
  readonly literals?: readonly LiteralCheck[];
}

/** A check of arguments that the compiler makes where they are all written out. It pays `meter`, as a built-in does. */
export interface LiteralCheck {
  /** By name. A mistake is blamed on the first. */
  readonly parameters: readonly string[];
  /** Throws the fault that the call would. It may instead return a doubt about values that the call accepts. */
  readonly verify: (meter: Meter, caller: string, ...values: never[]) => string | undefined;
  /** What the first was probably meant to be. That is offered as a fix if `verify` accepts it. */
  readonly mend?: ((meter: Meter, text: string) => string | undefined) | undefined;
}

export interface ConstantEntry extends Documented {
  readonly kind: "constant";
  readonly type: string;
  readonly value: Value;
}

/** A `record`, `enum`, `class` or `type`, in Ava. A class may give defaults for the methods it inherits. */
export interface DefinitionEntry extends Documented {
  readonly kind: "definition";
  readonly source: string;
  /** The cases or methods that are in scope beside it. */
  readonly provides?: readonly string[];
  /** The tag of a record, or of an enum's first case. */
  readonly tag?: number;
}

/** A type whose values are instances of a runtime class. The checker declares those in standard-types.ts. */
export interface PrimitiveEntry extends Documented {
  readonly kind: "primitive";
  readonly tag: number;
  readonly variances: readonly Variance[];
  readonly fromText?: PrimitiveSymbol["fromText"];
}

/** Stands in the namespace of the type that it is for. Each superclass needs an entry of its own. */
export interface InstanceEntry {
  readonly kind: "instance";
  readonly className: string;
  readonly given?: string;
  /** The class's arguments, as in `Array[A]` or `Either[E, *]`. */
  readonly args: string;
  /** Methods in Ava: whole `fn … end fn` definitions. */
  readonly source: string;
  /** Methods as built-ins, which take the instance's dictionaries first. */
  readonly builtins: Readonly<Record<string, Builtin>>;
  /** Set on a `HashCode` whose values can be the keys of a native `Map` as they are. */
  readonly keysNatively?: boolean;
}

/** Tells an entry from all others, its overloads included. */
export function docKey(namespace: string, entry: NamedEntry): string {
  return `${namespace}.${entry.name}${entry.kind === "function" ? entry.signature : ""}`;
}
