/** What the expression checker takes in: syntax, with its operators grouped. */

import type { Span } from "../diagnostics/source.js";
import type { Expression } from "../model/typed-tree.js";
import type { Expression as ExpressionNode, Name, Operator } from "../syntax/tree.js";

/** A written expression, a part of a run once it is grouped, or something that has been checked already. */
export type Term =
  | ExpressionNode
  | Chain
  | Prefix
  | { readonly kind: "typed"; readonly expression: Expression; readonly span: Span };

/** Operands joined by operators of one precedence. */
export interface Chain {
  readonly kind: "chain";
  readonly level: Level;
  readonly first: Term;
  readonly rest: readonly Link[];
  readonly span: Span;
  /** Kept once it has been worked out; false if an operand is not a literal. */
  literalKind?: LiteralKind | false;
}

export type LiteralKind = "integer" | "fraction";

export interface Link {
  readonly operator: Operator;
  readonly operand: Term;
}

export interface Prefix {
  readonly kind: "prefix";
  readonly operator: Operator;
  readonly operand: Term;
  /** For `not`: it is the function of that name, and takes only the first value of `operand`, if that is a Boolean. */
  readonly mayBeCall?: boolean;
  readonly span: Span;
}

export type Level =
  "using" | "or" | "and" | "comparison" | "default" | "custom" | "sum" | "product" | "power";

export function typedTerm(expression: Expression): Term {
  return { kind: "typed", expression, span: expression.span };
}

export interface ArgumentTerm {
  readonly label: Name | undefined;
  readonly isSpread: boolean;
  readonly value: Term;
}

export interface ArgumentList {
  readonly args: readonly ArgumentTerm[];
  /** From the start of the call to the end of this list. */
  readonly span: Span;
}

export function typedArgument(value: Expression): ArgumentTerm {
  return { label: undefined, isSpread: false, value: typedTerm(value) };
}
