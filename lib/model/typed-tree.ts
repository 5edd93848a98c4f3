/**
 * The checked program: names are symbols, every expression has its type, and conversions, defaults and class
 * dictionaries are explicit. Long flat things in the source stay flat here, so its depth is bounded by `nesting`.
 */

import type { Span } from "../diagnostics/source.js";
import type { Builtin } from "../runtime/values/builtin.js";
import type { FieldKey, Shape, Value } from "../runtime/values/values.js";
import type { Decision } from "./decision-tree.js";
import type { ConstantSymbol, Constraint, FunctionSymbol, InstanceSymbol } from "./symbols.js";
import type { Type } from "./types.js";

export interface Local {
  readonly name: string;
  readonly type: Type;
  /** A `lazy` one holds a `Lazy`. */
  readonly mode: "plain" | "mut" | "lazy";
  /** The offsets at which it is written to. With `lastUse`, they tell lowering where a read may borrow. */
  readonly writes: number[];
  lastUse: number;
  /** Its name where a script declares it. */
  readonly span: Span | undefined;
  /** Its first value, if it has one of its own, and then those assigned to it. Warnings follow them. */
  readonly values: Expression[];
  hasStatedType: boolean;
  /** What the host says of an input. */
  readonly doc?: string | undefined;
}

export interface FunctionBody {
  /** Those of all its lists. */
  readonly parameters: readonly Local[];
  readonly value: Expression;
}

/** Why a constraint holds, which is also how to get its dictionary. */
export type Evidence =
  | { readonly kind: "given"; readonly given: Constraint }
  | { readonly kind: "instance"; readonly instance: InstanceSymbol; readonly context: readonly Evidence[] }
  | { readonly kind: "parent"; readonly child: Evidence; readonly index: number }
  | DeferredEvidence;

/** Solved by the time its function is checked. */
export interface DeferredEvidence {
  readonly kind: "deferred";
  solution: Evidence | undefined;
}

export interface Typed {
  readonly type: Type;
  readonly span: Span;
}

export type Expression =
  | Call
  | Struct
  | Lambda
  | Block
  | If
  | Match
  | While
  | For
  | Do
  | Bind
  | Catch
  | Place
  | (Typed &
      (
        | { readonly kind: "constant"; readonly value: Value; readonly isPercent?: boolean }
        | { readonly kind: "global"; readonly symbol: ConstantSymbol }
        | { readonly kind: "callValue"; readonly callee: Expression; readonly args: readonly Expression[] }
        | { readonly kind: "builtin"; readonly builtin: Builtin; readonly args: readonly Expression[] }
        | { readonly kind: "array"; readonly items: readonly Expression[] }
        | { readonly kind: "dictionary"; readonly evidence: Evidence }
        | {
            readonly kind: "logical";
            readonly operator: "and" | "or";
            readonly operands: readonly Expression[];
          }
        /** In scope to the end of its block. Without a value, a later `match` binds it. */
        | { readonly kind: "let"; readonly local: Local; readonly value: Expression | undefined }
        | { readonly kind: "letGiven"; readonly given: Constraint; readonly value: Expression }
        | { readonly kind: "letFunction"; readonly symbol: FunctionSymbol }
        | { readonly kind: "assign"; readonly place: Place; readonly value: Expression }
        | { readonly kind: "return"; readonly value: Expression }
        /** Its value is that of `body`, or of an `exit` to `target`. */
        | { readonly kind: "labelled"; readonly target: Target; readonly body: Expression }
        | { readonly kind: "exit"; readonly target: Target; readonly value: Expression }
        | { readonly kind: "break" | "continue"; readonly target: Target }
        /** A mistake that has been reported. A program with one is never lowered. */
        | { readonly kind: "error" }
      ));

/** What can be read, and also written if it leads back to a `mut` variable. */
export type Place = Typed &
  (
    | { readonly kind: "local"; readonly local: Local }
    | { readonly kind: "field"; readonly target: Expression; readonly key: FieldKey }
    | {
        readonly kind: "index";
        readonly target: Expression;
        readonly index: Expression;
        /** Undefined for an array. */
        readonly accessor?: Accessor | undefined;
        /** A jump that is taken if there is no such item, in place of the fault. */
        readonly otherwise?: Expression;
      }
  );

/** How to reach into a container by a key. Each built-in takes the container and the key. */
export interface Accessor {
  readonly read: Builtin;
  /** As `read`, but gives `null` where that fails. Absent if it never does. */
  readonly find?: Builtin;
  /** Takes the value too, and stores it as it is in a container that is owned. */
  readonly write: Builtin;
  /** Gives the container ready for a write, where an owned copy is not enough. It takes `path` too, for a message. */
  readonly own?: { readonly builtin: Builtin; readonly path: string };
}

/** Somewhere to jump to, known by identity. */
export interface Target {
  isUsed: boolean;
}

/** Arguments are listed in the order they are evaluated. */
export interface Argument {
  /** Among the parameters of all lists. Undefined for a value that only later arguments use. */
  readonly position: number | undefined;
  readonly value: Expression;
  /** If set, `value` is a place, which the callee writes back to. */
  readonly isMut?: boolean;
  /** How later arguments, such as defaults, refer to it. */
  readonly binding?: Local | undefined;
}

export interface Call extends Typed {
  readonly kind: "call";
  readonly callee: FunctionSymbol;
  readonly evidence: readonly Evidence[];
  readonly args: readonly Argument[];
}

export interface Struct extends Typed {
  readonly kind: "struct";
  readonly shape: Shape;
  readonly args: readonly Argument[];
}

export interface Lambda extends Typed {
  readonly kind: "lambda";
  readonly body: FunctionBody;
}

export interface Block extends Typed {
  readonly kind: "block";
  readonly statements: readonly Expression[];
  readonly result: Expression;
  /** `(result :: Type)`, with which an author says that the value is as meant. No warning looks inside. */
  readonly isAscription?: boolean;
}

export interface If extends Typed {
  readonly kind: "if";
  readonly branches: readonly { readonly condition: Expression; readonly body: Expression }[];
  readonly otherwise: Expression;
  /** Whether a script wrote it, rather than the checker. */
  readonly isWritten?: boolean;
}

export interface Arm {
  /** Its pattern, if it is a `case` that a script wrote. */
  readonly pattern?: Span;
  readonly locals: readonly Local[];
  readonly guard: Expression | undefined;
  readonly body: Expression;
}

export interface Match extends Typed {
  readonly kind: "match";
  readonly subject: Expression;
  readonly arms: readonly Arm[];
  /** Tried in turn. Each ends with at most one guarded arm, so a guard that fails moves on to the next. */
  readonly decisions: readonly Decision[];
}

export interface While extends Typed {
  readonly kind: "while";
  readonly target: Target;
  readonly condition: Expression;
  readonly body: Expression;
}

/** Over an `Array` or a `Range`. */
export interface For extends Typed {
  readonly kind: "for";
  readonly target: Target;
  readonly source: Expression;
  readonly item: Local;
  /** Counts from 1. */
  readonly counter: Local | undefined;
  readonly body: Expression;
}

/** A `do` over one of the monads that run as plain control flow. Any other has become calls of `fmap`. */
export interface Do extends Typed {
  readonly kind: "do";
  readonly monad: "io" | "option" | "either";
  readonly target: Target;
  /** Yields the plain result, without the monad around it. */
  readonly body: Expression;
  /** An `IO` block that runs as part of the one around it, and so may change that one's variables. */
  readonly isInPlace: boolean;
}

/** The result of a monadic value. If there is none, the `do` of `target` ends. */
export interface Bind extends Typed {
  readonly kind: "bind";
  readonly target: Target;
  readonly source: Expression;
}

/** The value of `body`, or else of `handler` if a bind to `target` fails. It stands inside a `do`. */
export interface Catch extends Typed {
  readonly kind: "catch";
  readonly target: Target;
  readonly body: Expression;
  readonly error: Local;
  readonly handler: Expression;
}
