/** A rule makes one language feature. Its name is what the coverage report counts. */

import type { Scope } from "./scope.js";
import type { Type } from "./types.js";

interface Rule<Sort, Subject, Made> {
  readonly sort: Sort;
  readonly name: string;
  /** How likely it is, among the rules that apply. */
  readonly weight: number;
  readonly applies: (subject: Subject, scope: Scope) => boolean;
  readonly make: (scope: Scope, subject: Subject) => Made;
}

export interface ExpressionRule extends Rule<"expression", Type, string> {
  /** Whether the checker infers exactly the wanted type with no help from the context. */
  readonly isExact: boolean;
  /** Whether it may be used where the program must stop growing. */
  readonly isLeaf: boolean;
}

export type StatementRule = Rule<"statement", Scope, string>;
export type PatternRule = Rule<"pattern", Type, string>;
export type TypeRule = Rule<"type", Scope, Type>;
export type AnyRule = ExpressionRule | StatementRule | PatternRule | TypeRule;

type Parts<R extends AnyRule> = [name: string, weight: number, applies: R["applies"], make: R["make"]];

export const always = (): boolean => true;

/** An expression for a place that expects its type. It must be fit to stand as an operand. */
export function checked(...[name, weight, applies, make]: Parts<ExpressionRule>): ExpressionRule {
  return { sort: "expression", name, weight, applies, make, isExact: false, isLeaf: false };
}

/** An expression whose type is inferred. */
export function exact(...parts: Parts<ExpressionRule>): ExpressionRule {
  return { ...checked(...parts), isExact: true };
}

export function leaf(rule: ExpressionRule): ExpressionRule {
  return { ...rule, isLeaf: true };
}

/** It adds the variables that it defines to its scope. */
export function statement(...[name, weight, applies, make]: Parts<StatementRule>): StatementRule {
  return { sort: "statement", name, weight, applies, make };
}

/** It adds the variables that it binds to its scope. */
export function pattern(...[name, weight, applies, make]: Parts<PatternRule>): PatternRule {
  return { sort: "pattern", name, weight, applies, make };
}

export function simpleType(...[name, weight, applies, make]: Parts<TypeRule>): TypeRule {
  return { sort: "type", name, weight, applies, make };
}

/** A type that is made of others. */
export function compoundType(name: string, weight: number, make: TypeRule["make"]): TypeRule {
  return simpleType(name, weight, (scope) => scope.context.typeDepth > 0, make);
}

/** For statements that hold blocks. */
export function hasRoom(scope: Scope): boolean {
  return scope.context.depth > 0;
}
