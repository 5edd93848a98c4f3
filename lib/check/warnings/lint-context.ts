/** What a warning may know of the definition that is being checked. */

import type { Expression, Local } from "../../model/typed-tree.js";
import type { Solver } from "../classes/solver.js";
import type { Unifier } from "../inference/unifier.js";
import type { Checker } from "../scope/checker.js";
import type { Scope } from "../scope/file-scope.js";

export interface LintContext {
  readonly checker: Checker;
  readonly scope: Scope;
  readonly unifier: Unifier;
  readonly solver: Solver;
  /** The conditions that have been tested on the way here, innermost last. */
  readonly guards: readonly Guard[];
  lookup(name: string): { readonly local: Local } | undefined;
  bindingOf(local: Local): { readonly role?: string | undefined } | undefined;
  /** Every variable that has been read, in order. */
  readonly reads: readonly Local[];
  readonly region: { readonly loops: readonly unknown[] } | undefined;
  /** This definition's lint of that class, which starts now if it has not yet. */
  lint<T extends Lint>(kind: LintClass<T>): T;
  startedLint<T extends Lint>(kind: LintClass<T>): T | undefined;
}

export interface Guard {
  readonly condition: Expression;
  readonly holds: boolean;
}

/** Gathers what it needs while a definition is checked, and warns once the types are final. */
export interface Lint {
  report(): void;
}

export type LintClass<T> = new (context: LintContext) => T;
