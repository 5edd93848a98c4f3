/**
 * What names stand for: types, functions, constants, classes and instances, whether a script, the standard
 * library or the host declared them. Parts that mention other types may be getters that resolve on first use,
 * so that definitions can come in any order and the library costs nothing until it is used.
 */

import type { SourceFile, Span } from "../diagnostics/source.js";
import type { Meter } from "../runtime/limits/meter.js";
import type { Builtin } from "../runtime/values/builtin.js";
import type { Value } from "../runtime/values/values.js";
import type { LiteralCheck } from "./library-entries.js";
import type { Evidence, Expression, FunctionBody, Local } from "./typed-tree.js";
import type { Absence, Type, TypeParameter } from "./types.js";

export type Definition =
  TypeSymbol | SynonymSymbol | ClassSymbol | FunctionSymbol | ConstantSymbol | InstanceSymbol;

export type Visibility = "export" | "internal" | "private";

/** Where a definition comes from, and who may see it. */
export interface Origin {
  readonly owner: "script" | "library" | "host";
  /** Dotted; empty for a file that names none, and for the host, whose names hold their own dots. */
  readonly namespace: string;
  readonly visibility: Visibility;
  /** The name where a script defines it. */
  readonly span: Span | undefined;
  /** A doc comment, or the key under which the tools keep the doc of a library entry. */
  readonly doc: string | { readonly key: string } | undefined;
  /** A later addition to the library. It is looked up last, so that it takes over no name that was in use. */
  readonly yields?: boolean | undefined;
}

interface Named {
  readonly name: string;
  readonly origin: Origin;
}

// Types

export type TypeSymbol = PrimitiveSymbol | RecordSymbol | EnumSymbol | AliasSymbol | RangeSymbol;

export type Variance = "covariant" | "contravariant" | "invariant" | "unused";

interface Generic extends Named {
  readonly parameters: readonly TypeParameter[];
}

/** A type with no fields that a script can see: a number, a collection, `IO`, or an opaque type of the host. */
export interface PrimitiveSymbol extends Generic {
  readonly kind: "primitive";
  readonly tag: number;
  readonly variances: readonly Variance[];
  /** A union has at most one member of a family. One that is `unguarded` cannot be in a union at all. */
  readonly family: "number" | "collection" | "own" | "unguarded";
  readonly numeric?: Numeric;
  /** If set, each value has a `text` from which this makes it again, as a snapshot needs. */
  readonly fromText?: ((meter: Meter, text: string) => Value) | undefined;
}

export type Numeric =
  /** `BigInt` has no bounds. */
  | { readonly kind: "integer"; readonly bounds: readonly [bigint, bigint] | undefined }
  | { readonly kind: "float"; readonly bits: 32 | 64 }
  | { readonly kind: "decimal" };

/** A record, or the case of an enum. */
export interface RecordSymbol extends Generic {
  readonly kind: "record";
  readonly tag: number;
  /** For a case, the enum's shared fields come first. */
  readonly fields: readonly Field[];
  /** What its `given` asks of its arguments, which must hold wherever one is built. */
  readonly constraints?: readonly Constraint[] | undefined;
  /** Written without brackets, as `None` is. */
  readonly isObject: boolean;
  /** A case has the very same `parameters` as its enum. */
  readonly enum: EnumSymbol | undefined;
  /** Its values may hold more of the host's data than its fields, which a copy must keep. */
  readonly hasExtras?: boolean;
  /** The parser lost part of it, so a missing field is not worth reporting. */
  readonly isDamaged?: boolean;
  /** For a case used as a type, the positions of the enum's parameters that are written after its name. */
  readonly ownParameters?: readonly number[];
  /** Set for a case that comes from a schema. */
  readonly heading?: Heading | undefined;
}

/** The property that tells the cases of a schema's enum apart, and its value in one of them. */
export interface Heading {
  readonly name: string;
  readonly value: string | number | boolean | null;
  /** Whether a value of the case may lack the property. */
  readonly isOptional: boolean;
}

export interface Field {
  readonly name: string;
  readonly type: Type;
  /** The only file that may read it, if it is private. */
  readonly privateTo?: SourceFile | undefined;
  readonly fallback?: Fallback | undefined;
  /** One of the `optional` fields of an anonymous record. */
  readonly isOptional?: boolean | undefined;
  readonly absence?: Absence | undefined;
  readonly span?: Span;
  /** What the host says of it. */
  readonly doc?: string | undefined;
}

export interface EnumSymbol extends Generic {
  readonly kind: "enum";
  readonly cases: readonly RecordSymbol[];
  readonly sharedFields: readonly Field[];
  readonly isOpen: boolean;
  readonly constraints?: readonly Constraint[];
  readonly isDamaged?: boolean;
}

/** An opaque `alias`: the same as its base at run time. */
export interface AliasSymbol extends Generic {
  readonly kind: "alias";
  readonly base: Type;
}

/** `Int32 in 0..9`: a subtype of its base. */
export interface RangeSymbol extends Generic {
  readonly kind: "range";
  readonly base: Type;
  readonly low: bigint;
  readonly high: bigint;
}

/** `type Name := …`. It is expanded where it is written, so no type mentions it. */
export interface SynonymSymbol extends Generic {
  readonly kind: "synonym";
  readonly expansion: Type;
}

// Functions and constants

export interface Constraint {
  readonly class: ClassSymbol;
  readonly args: readonly Type[];
}

export interface Signature {
  readonly typeParameters: readonly TypeParameter[];
  /** A call passes a dictionary for each, in this order. */
  readonly constraints: readonly Constraint[];
  readonly lists: readonly (readonly Parameter[])[];
  readonly result: Type;
}

export interface Parameter {
  readonly name: string;
  readonly type: Type;
  readonly mode: "plain" | "mut" | "lazy";
  readonly span?: Span;
  readonly fallback?: Fallback | undefined;
  /** What the host says of it. */
  readonly doc?: string | undefined;
}

/** The default of a parameter or a field. */
export type Fallback =
  /** A function of the same type parameters and constraints, and of the earlier parameters that it names. */
  | { readonly kind: "function"; readonly function: FunctionSymbol }
  /** The library's are checked at each call, so that `by := compare` needs `Compare` only where it is used. */
  | { readonly kind: "library"; readonly span: Span }
  /** `text` is how a script would write it, if that is simple. */
  | { readonly kind: "host"; readonly value: () => Value; readonly text: string | undefined };

export interface FunctionSymbol extends Named {
  readonly kind: "function";
  readonly signature: Signature;
  readonly implementation: Implementation;
  readonly isInfix?: boolean;
  /** Read without brackets, as `xs.length` is. */
  readonly isProperty?: boolean;
  /** Another library function of the same name, which takes more arguments. */
  readonly overload?: FunctionSymbol | undefined;
  readonly literals?: readonly LiteralCheck[] | undefined;
  /** Made by the checker rather than named by a script. */
  readonly isAnonymous?: boolean;
  /** The function that a script wrote, if this one only adapts it to the signature of a method. */
  readonly wraps?: FunctionSymbol;
  /** For a nested function, the variable that holds its closure. */
  readonly closure?: Local;
  readonly isDamaged?: boolean;
}

export type Implementation =
  | { readonly kind: "body"; readonly body: FunctionBody }
  | { readonly kind: "builtin"; readonly builtin: Builtin }
  /** Its first constraint is the class itself. */
  | { readonly kind: "method"; readonly class: ClassSymbol; readonly index: number }
  | { readonly kind: "effect"; readonly id: number }
  /** The host supplies a built-in for it when a script is lowered. Unless it `hasNames`, its parameters are numbered. */
  | { readonly kind: "host"; readonly hasNames: boolean };

export interface ConstantSymbol extends Named {
  readonly kind: "constant";
  readonly type: Type;
  readonly value:
    | { readonly kind: "expression"; readonly expression: Expression }
    | { readonly kind: "known"; readonly value: Value }
    /** The host supplies it when a script is lowered. */
    | { readonly kind: "host" };
}

// Classes

export interface ClassSymbol extends Generic {
  readonly kind: "class";
  readonly parents: readonly Superclass[];
  /** The type parameters of each start with the class's own. */
  readonly methods: readonly FunctionSymbol[];
  /** By method name; may cover inherited methods too. The first constraint of each is this class. */
  readonly defaults: ReadonlyMap<string, FunctionSymbol>;
}

export interface Superclass extends Constraint {
  /** Parameters for which it holds whatever they are, such as the `E` of `Monad[F[E, *]]`. */
  readonly forAll?: readonly TypeParameter[];
}

export interface InstanceSymbol {
  readonly kind: "instance";
  /** Undefined unless it is a named instance. */
  readonly name: string | undefined;
  readonly origin: Origin;
  readonly class: ClassSymbol;
  readonly args: readonly Type[];
  readonly typeParameters: readonly TypeParameter[];
  readonly context: readonly Constraint[];
  /** One for each method of the class. */
  readonly methods: readonly InstanceMethod[];
  /** One for each superclass, in terms of `context`. */
  readonly parents: readonly Evidence[];
  readonly keysNatively?: boolean;
}

/** The method is `function`, called with `evidence` (in terms of the instance's context) and then its arguments. */
export interface InstanceMethod {
  readonly function: FunctionSymbol;
  readonly evidence: readonly Evidence[];
}

export type TypeDefinition = TypeSymbol | SynonymSymbol | ClassSymbol;

export type ValueDefinition = FunctionSymbol | ConstantSymbol | RecordSymbol | InstanceSymbol;

export function isTypeDefinition(definition: Definition): definition is TypeDefinition {
  return definition.kind !== "function" && definition.kind !== "constant" && definition.kind !== "instance";
}

export function isAnyDefinition(_: Definition): _ is Definition {
  return true;
}

export function isValueDefinition(definition: Definition): definition is ValueDefinition {
  return definition.kind === "record" || !isTypeDefinition(definition);
}

export function isCase(definition: Definition): definition is RecordSymbol & { enum: object } {
  return definition.kind === "record" && definition.enum !== undefined;
}

export function classOfMethod(definition: Definition): ClassSymbol | undefined {
  if (definition.kind !== "function" || definition.implementation.kind !== "method") return undefined;
  return definition.implementation.class;
}

export function isFunction(definition: Definition): definition is FunctionSymbol {
  return definition.kind === "function";
}

export function isClass(definition: Definition): definition is ClassSymbol {
  return definition.kind === "class";
}
