/**
 * The syntax tree: what was written, with no name resolved. Where the parser has reported a mistake it leaves
 * an `error` node, about which the checker says nothing more.
 */

import type { SourceFile, Span } from "../diagnostics/source.js";

interface Node {
  readonly span: Span;
}

export interface Name extends Node {
  /** In NFC, without backticks. */
  readonly text: string;
}

/** `a.b.C`; never empty. */
export type Path = readonly Name[];

export interface File {
  readonly source: SourceFile;
  readonly namespace: { readonly path: Path; readonly isExported: boolean; readonly span: Span } | undefined;
  readonly imports: readonly Import[];
  readonly definitions: readonly Definition[];
  /** The entries of every `names` block. */
  readonly names: readonly { readonly name: Name; readonly type: TypeNode }[];
  readonly body: Block;
  /** The operators that it defines, at any depth. */
  readonly infixes: ReadonlySet<string>;
  /** Those of `and`, `or` and `not` that it declares, or was told are declared. */
  readonly takenWords: ReadonlySet<string>;
  /** Set if a mistake may have kept an instance out of `definitions`. */
  readonly mayLackInstances: boolean;
}

export interface Import extends Node {
  readonly path: Path;
  readonly isWildcard: boolean;
  readonly rename: Name | undefined;
}

// Definitions

export type Definition =
  | FunctionDefinition
  | RecordDefinition
  | EnumDefinition
  | TypeDefinition
  | AliasDefinition
  | ConstantDefinition
  | ClassDefinition
  | InstanceDefinition
  | EffectDefinition
  | ExtendDefinition;

export type Visibility = "export" | "internal" | "private";

export interface DefinitionHead extends Node {
  /** Undefined when the definition is not marked. */
  readonly visibility: Visibility | undefined;
  readonly givens: readonly Given[];
  /** The `---` lines before it, without their dashes. */
  readonly doc: string | undefined;
  /** Set if the parser skipped part of it, so that fields, cases, parameters or methods may be missing. */
  readonly isDamaged: boolean;
}

/** `F[*] :: Functor, Show`. */
export interface Given extends Node {
  readonly name: Name;
  /** The number of stars. */
  readonly arity: number;
  /**
   * What follows `::`: `Show`, or `Convert[A, B]` with its arguments. Only the checker can tell whether the `B`
   * of `A :: Show, B` is a class, so the parser makes every bare name after a comma a `Given` of its own. A
   * dotted name or one with type arguments after a comma joins the constraints of the `Given` before it.
   */
  readonly constraints: readonly NamedType[];
}

export interface FunctionDefinition extends DefinitionHead {
  readonly kind: "function";
  /** The symbol or word, for an `infix`. */
  readonly name: Name;
  readonly isInfix: boolean;
  /** Empty when the signature is only a type, as in `fn add: Int32 -> Int32`. `(Unit)` is read as `()`. */
  readonly parameterLists: readonly (readonly Parameter[])[];
  readonly result: TypeNode;
  /** Undefined for a bare signature, in a class or in the standard library. */
  readonly body: Block | undefined;
}

export interface Parameter extends Node {
  readonly name: Name;
  readonly mode: "plain" | "mut" | "lazy";
  /** Undefined if left to a `names` block. */
  readonly type: TypeNode | undefined;
  readonly fallback: Expression | undefined;
}

export interface FieldDefinition extends Node {
  readonly name: Name;
  readonly isPrivate: boolean;
  /** Undefined if left to a `names` block. */
  readonly type: TypeNode | undefined;
  readonly fallback: Expression | undefined;
}

/** A `record`, or an `object` (no brackets, no fields); at the top of a file or as the case of an enum. */
export interface RecordDefinition extends DefinitionHead {
  readonly kind: "record";
  readonly name: Name;
  readonly isObject: boolean;
  readonly fields: readonly FieldDefinition[];
}

export type Member = FunctionDefinition | ConstantDefinition;

export interface EnumDefinition extends DefinitionHead {
  readonly kind: "enum";
  readonly name: Name;
  readonly isOpen: boolean;
  readonly sharedFields: readonly FieldDefinition[];
  readonly cases: readonly RecordDefinition[];
  readonly members: readonly Member[];
}

export interface ExtendDefinition extends DefinitionHead {
  readonly kind: "extend";
  readonly target: NamedType;
  readonly cases: readonly RecordDefinition[];
  readonly members: readonly Member[];
}

export interface TypeDefinition extends DefinitionHead {
  readonly kind: "type";
  readonly name: Name;
  readonly type: TypeNode;
  /** `in 0..9`. */
  readonly range: { readonly low: bigint; readonly high: bigint; readonly span: Span } | undefined;
}

export interface AliasDefinition extends DefinitionHead {
  readonly kind: "alias";
  readonly name: Name;
  readonly base: TypeNode;
  readonly members: readonly (Member | InstanceDefinition)[];
}

export interface ConstantDefinition extends DefinitionHead {
  readonly kind: "constant";
  readonly name: Name;
  readonly type: TypeNode;
  readonly value: Expression;
}

export interface ClassDefinition extends DefinitionHead {
  readonly kind: "class";
  readonly name: Name;
  readonly methods: readonly FunctionDefinition[];
}

export interface InstanceDefinition extends DefinitionHead {
  readonly kind: "instance";
  /** `Show[Point]`. */
  readonly head: NamedType;
  /** `as descending`. */
  readonly name: Name | undefined;
  readonly methods: readonly FunctionDefinition[];
}

export interface EffectDefinition extends DefinitionHead {
  readonly kind: "effect";
  readonly name: Name;
  readonly parameters: readonly Parameter[];
  readonly result: TypeNode;
}

// Types

export interface NamedType extends Node {
  readonly kind: "named";
  readonly path: Path;
  /** Empty without brackets. */
  readonly args: readonly TypeNode[];
}

export type TypeNode =
  | NamedType
  | (Node &
      (
        | { readonly kind: "star" }
        | { readonly kind: "underscore" }
        /** `()` has no items; `(A)` is just `A`. */
        | { readonly kind: "tuple"; readonly items: readonly TypeNode[] }
        | { readonly kind: "record"; readonly fields: readonly { name: Name; type: TypeNode }[] }
        /** `(A)(B) => C` and `A -> B -> C` are nested functions. Parameter labels are dropped. */
        | { readonly kind: "function"; readonly parameters: readonly TypeNode[]; readonly result: TypeNode }
        | { readonly kind: "union" | "intersection"; readonly members: readonly TypeNode[] }
        | { readonly kind: "any"; readonly path: Path }
        | { readonly kind: "error" }
      ));

// Statements

export interface Block extends Node {
  readonly statements: readonly Statement[];
}

export type Statement = Let | Bind | Assign | While | For | FunctionDefinition | Expression;

export interface Let extends Node {
  readonly kind: "let";
  readonly isMutable: boolean;
  readonly pattern: Pattern;
  readonly type: TypeNode | undefined;
  readonly value: Expression;
}

/** `pattern <- value`. */
export interface Bind extends Node {
  readonly kind: "bind";
  readonly pattern: Pattern;
  readonly value: Expression;
}

export interface Assign extends Node {
  readonly kind: "assign";
  readonly target: Expression;
  /** The `+` of `+=`; undefined for `:=`. */
  readonly operator: Operator | undefined;
  readonly value: Expression;
}

export interface While extends Node {
  readonly kind: "while";
  readonly condition: Expression;
  readonly body: Block;
}

/** `for first in source` or `for first, second in source`. */
export interface ForClause extends Node {
  readonly first: Pattern;
  readonly second: Pattern | undefined;
  readonly source: Expression;
}

export interface For extends Node {
  readonly kind: "for";
  readonly clause: ForClause;
  readonly body: Block;
}

// Expressions

export type Expression =
  | NumberLiteral
  | StringLiteral
  | Collection
  | RecordLiteral
  | MemberAccess
  | Call
  | Brackets
  | Run
  | Lambda
  | If
  | Match
  | Try
  | Handle
  | Metadata
  | (Node &
      (
        | { readonly kind: "boolean"; readonly value: boolean }
        | { readonly kind: "name"; readonly text: string }
        | { readonly kind: "hole" }
        /** `()` has no items, and there is never exactly one. */
        | { readonly kind: "tuple"; readonly items: readonly Expression[] }
        /** `(inner)`. Kept so that a run does not take `(avg)` for an operator. */
        | { readonly kind: "group"; readonly inner: Expression }
        | { readonly kind: "ascription"; readonly value: Expression; readonly type: TypeNode }
        | { readonly kind: "do"; readonly body: Block }
        /** The body of a lambda that has several statements. */
        | { readonly kind: "block"; readonly body: Block }
        /** `&User.address.city`. */
        | { readonly kind: "lens"; readonly path: Path }
        | { readonly kind: "return"; readonly value: Expression | undefined }
        | { readonly kind: "break" | "continue" }
        | { readonly kind: "error" }
      ));

/** The value `digits × 10^exponent`: `1.10` is 110 and -2, `5%` is 5 and -2, `0xFF` is 255 and 0. */
export interface NumberLiteral extends Node {
  readonly kind: "number";
  readonly digits: bigint;
  readonly exponent: number;
  /** Written with a point, an exponent or `%`. */
  readonly isFraction: boolean;
  readonly isPercent: boolean;
  /** The parser sets this only in a pattern; in a run, `-` is an operator until it is grouped. */
  readonly isNegative: boolean;
}

export interface StringLiteral extends Node {
  readonly kind: "string";
  readonly parts: readonly (string | Expression)[];
  readonly lookalikes: readonly Lookalike[] | undefined;
}

/** Plain text in a string that another language would take for code. */
export type Lookalike = Node &
  /** `${code}`, `{code}` or `{code:.2f}`, which may have been meant as code if one of `names` is in scope. */
  (
    | {
        readonly kind: "placeholder";
        readonly code: string;
        readonly hasDollar: boolean;
        readonly names: readonly string[];
        readonly places: number | undefined;
      }
    /** `?.name` or `[1]`, right after a `$name`. */
    | { readonly kind: "suffix" }
  );

export interface Collection extends Node {
  readonly kind: "collection";
  /** Written `[…]`, which is never a table. */
  readonly isSquare: boolean;
  readonly items: readonly CollectionItem[];
}

/** `value` or `key: value`, then the `for` and `if` clauses of a comprehension, outermost first. */
export interface CollectionItem extends Node {
  readonly key: Expression | undefined;
  readonly value: Expression;
  readonly clauses: readonly (
    | { readonly kind: "for"; readonly clause: ForClause }
    | { readonly kind: "if"; readonly condition: Expression }
  )[];
}

/** `(x := 1, y := 2)`. A path is longer than one name only in the right operand of `with`. */
export interface RecordLiteral extends Node {
  readonly kind: "record";
  readonly fields: readonly { readonly path: Path; readonly value: Expression }[];
}

/** `target.name` or `target?.name`. */
export interface MemberAccess extends Node {
  readonly kind: "member";
  readonly target: Expression;
  readonly dotSpan: Span;
  readonly name: Name;
  readonly isOptional: boolean;
}

/** `callee(args)`, with the bracket touching the callee. */
export interface Call extends Node {
  readonly kind: "call";
  readonly callee: Expression;
  readonly args: readonly Argument[];
}

/** `value`, `label := value` or `..value`. */
export interface Argument {
  readonly label: Name | undefined;
  readonly isSpread: boolean;
  readonly value: Expression;
}

/** `xs[i]` or `pick[_, String]`. Text such as `x[N]` reads both ways, and then both are set. */
export interface Brackets extends Node {
  readonly kind: "brackets";
  readonly target: Expression;
  readonly index: Expression | undefined;
  readonly types: readonly TypeNode[] | undefined;
  /** `xs?.[i]`. */
  readonly isOptional: boolean;
}

/** A symbol, prefix or binary, or one of the keywords `in`, `with` and `using`. */
export interface Operator extends Node {
  readonly kind: "operator";
  readonly text: string;
  /** Set by the checker on the `&&` or `||` that it has made of `and` or `or`. */
  readonly isWord?: boolean;
}

/**
 * Two or more operands and operators side by side, as in `-a + f x avg b`. It stays flat because only name
 * resolution can tell a word operator from an argument. It never ends in an `Operator`, and an `Operator` that
 * starts it or follows another is `-` or `!`.
 */
export interface Run extends Node {
  readonly kind: "run";
  readonly items: readonly (Expression | Operator)[];
}

/** `λ x y => e` is two nested lambdas. A parameter may be named `_`. */
export interface Lambda extends Node {
  readonly kind: "lambda";
  readonly parameters: readonly { readonly name: Name; readonly type: TypeNode | undefined }[];
  readonly body: Expression;
}

/** An `else if` is one more branch, in the one-line form too. */
export interface If extends Node {
  readonly kind: "if";
  readonly branches: readonly { readonly condition: Expression; readonly body: Block }[];
  readonly otherwise: Block | undefined;
}

export interface Case extends Node {
  readonly pattern: Pattern;
  readonly guard: Expression | undefined;
  readonly body: Block;
}

export interface Match extends Node {
  readonly kind: "match";
  readonly subject: Expression;
  readonly cases: readonly Case[];
}

export interface Try extends Node {
  readonly kind: "try";
  readonly body: Block;
  /** The word `catch`. */
  readonly catchSpan: Span;
  readonly cases: readonly Case[];
}

/** The pattern of each case is a `constructor` that names an effect, as in `ask(question)`. */
export interface Handle extends Node {
  readonly kind: "handle";
  readonly program: Expression;
  readonly cases: readonly Case[];
}

/** `@target.size`, `@target.tuple`, `@target.description`, or `@args` with no target. */
export interface Metadata extends Node {
  readonly kind: "metadata";
  readonly target: Expression | undefined;
  readonly property: Name;
}

// Patterns

/** `None`, `Color.Red`, `LIMIT`, `Point(1, y := 0)`: a dotted or capitalised name, or any name with brackets. */
export interface ConstructorPattern extends Node {
  readonly kind: "constructor";
  readonly path: Path;
  /** Undefined without brackets. */
  readonly args: readonly { readonly label: Name | undefined; readonly pattern: Pattern }[] | undefined;
}

export type Pattern =
  | ConstructorPattern
  | (Node &
      (
        | { readonly kind: "wildcard" }
        /** In `let`, `mut` and `for`, a lone capitalised name is a binding too. */
        | { readonly kind: "binding"; readonly name: Name }
        /** A number, a Boolean, or a string without interpolation. */
        | { readonly kind: "literal"; readonly value: Expression }
        | { readonly kind: "tuple"; readonly items: readonly Pattern[] }
        /** `(x := 0, y := y)`. */
        | { readonly kind: "record"; readonly fields: readonly { label: Name; pattern: Pattern }[] }
        /** `{a, b}` or `[first, ..rest]`; a bare `..` is a wildcard. */
        | {
            readonly kind: "sequence";
            readonly items: readonly Pattern[];
            readonly rest: Pattern | undefined;
          }
        /** `n: Int32` or `_: Int32`. */
        | { readonly kind: "typed"; readonly pattern: Pattern; readonly type: TypeNode }
        | { readonly kind: "alternatives"; readonly options: readonly Pattern[] }
        | { readonly kind: "error" }
      ));

export function dotted(path: Path): string {
  return path.map((name) => name.text).join(".");
}
