/** The state of checking one top-level definition or body: its variables, frames, and open constraints. */

import type { DiagnosticCode } from "../../diagnostics/codes.js";
import type { Suggestion } from "../../diagnostics/fix.js";
import type { Span } from "../../diagnostics/source.js";
import { mistake } from "../../model/build.js";
import type { Constraint, FunctionSymbol } from "../../model/symbols.js";
import type { Evidence, Expression, Local, Target } from "../../model/typed-tree.js";
import { isUnsolved, resolve, type Type } from "../../model/types.js";
import { entryOf } from "../../support/memo.js";
import type { Run } from "../../syntax/tree.js";
import { unifierFor } from "../annotations/resolve-type.js";
import { Goals, type Demand } from "../classes/goals.js";
import { Solver, type Preference } from "../classes/solver.js";
import type { Unifier } from "../inference/unifier.js";
import type { Checker } from "../scope/checker.js";
import type { Scope } from "../scope/file-scope.js";
import type { StandardLibrary } from "../scope/library.js";
import type { Term } from "../terms.js";
import type { Guard, Lint, LintClass, LintContext } from "../warnings/lint-context.js";
import type { DoBlock } from "./effects/do-block.js";
import { JsonFlow } from "./json/flow.js";
import type { Observer } from "./observer.js";
import type { Alternatives } from "./typing/alternatives.js";

/** A function, a lambda or a `do`: what `return` leaves, and what captures variables. */
export interface Region {
  readonly parent: Region | undefined;
  /** How a message names it: "a lambda". */
  readonly description: string;
  readonly results: Alternatives;
  readonly loops: Target[];
  /** The lists of a named function, for `@args`. */
  readonly parameters?: readonly (readonly Local[])[] | undefined;
  readonly block?: DoBlock | undefined;
  /**
   * Set on a `do` that may turn out to run in place. It collects the errors of reaching out of it, by a write or
   * a `break`, which stand only if it does not.
   */
  readonly escapes?: (() => void)[] | undefined;
}

export interface Binding {
  readonly local: Local;
  readonly region: Region | undefined;
  /** Set for a nested function. */
  readonly function?: FunctionSymbol | undefined;
  /** Why it cannot be assigned, if more can be said than that it is not `mut`. */
  readonly role?: "parameter" | "lambda" | "loop" | "input" | "let" | undefined;
}

export class Context implements LintContext {
  readonly checker: Checker;
  readonly library: StandardLibrary;
  /** The checker's own, which may ask about expressions too. */
  readonly observer: Observer | undefined;
  readonly unifier: Unifier;
  readonly goals: Goals;
  solver: Solver;
  region: Region | undefined = undefined;
  /** Every variable that has been read, in order. */
  readonly reads: Local[] = [];
  /** The variables and type variables whose type a number literal decided, for the hint if it decided wrongly. */
  readonly decidingLiterals = new Map<Type | Local, Span>();
  /** Those of the type variables that may still change, with the number type that a lambda has asked for instead. */
  readonly revisions = new Map<Type, Type | undefined>();
  /** A run is grouped once, although it may be asked about several times. */
  readonly groupedRuns = new Map<Run, Term>();
  /** How many `return`s of `do` blocks have been checked. */
  exitCount = 0;
  readonly guards: Guard[] = [];
  readonly jsonFlow = new JsonFlow();
  /** Reports that need the final types. */
  readonly afterwards: (() => void)[] = [];
  private bindings = new Map<string, Binding[]>();
  private readonly declared: string[] = [];
  private readonly byLocal = new Map<Local, Binding>();
  private blame: Demand | undefined = undefined;
  private lints: Map<LintClass<Lint>, Lint> | undefined = undefined;

  constructor(public scope: Scope) {
    this.checker = scope.file.checker;
    this.library = this.checker.library;
    this.observer = this.checker.observer;
    this.unifier = unifierFor(scope);
    this.goals = new Goals(this.unifier);
    this.solver = new Solver(scope, []);
  }

  /** Reports a mistake, and returns the node that stands for it. */
  error(
    code: DiagnosticCode,
    span: Span,
    message: string,
    hint?: string,
    suggestions?: readonly Suggestion[],
  ): Expression {
    this.checker.diagnostics.error(code, span, message, hint, suggestions);
    return mistake(span);
  }

  require(constraint: Constraint, demand: Demand): Evidence {
    return this.goals.add(this.solver, constraint, this.blame ?? demand);
  }

  /** The outermost form of a type that is about to be taken apart, once all that can decide it has had its say. */
  known(type: Type): Type {
    if (isUnsolved(type)) this.goals.advance();
    const resolved = resolve(type);
    if (resolved.kind === "variable" && resolved.hint) this.unifier.same(resolved, resolved.hint);
    return resolve(type);
  }

  lint<T extends Lint>(kind: LintClass<T>): T {
    return entryOf((this.lints ??= new Map<LintClass<Lint>, Lint>()), kind, () => new kind(this)) as T;
  }

  startedLint<T extends Lint>(kind: LintClass<T>): T | undefined {
    return this.lints?.get(kind) as T | undefined;
  }

  finish(): void {
    this.goals.finish();
    for (const report of this.afterwards) report();
    for (const lint of this.lints?.values() ?? []) lint.report();
  }

  declare(local: Local, details: Pick<Binding, "function" | "role"> = {}): void {
    const binding = { local, region: this.region, function: details.function, role: details.role };
    this.byLocal.set(local, binding);
    if (local.span) this.observer?.named?.(local.span, details.function ?? local);
    if (local.name === "_") return;
    entryOf(this.bindings, local.name, () => []).push(binding);
    this.declared.push(local.name);
  }

  lookup(name: string): Binding | undefined {
    return this.bindings.get(name)?.at(-1);
  }

  /** The nested function of that name, which now counts as read. */
  nestedFunction(name: string): FunctionSymbol | undefined {
    const binding = this.lookup(name);
    if (binding?.function) this.reads.push(binding.local);
    return binding?.function;
  }

  bindingOf(local: Local): Binding | undefined {
    return this.byLocal.get(local);
  }

  noteRole(local: Local, role: Binding["role"]): void {
    const binding = this.byLocal.get(local);
    if (binding) this.byLocal.set(local, { ...binding, role });
  }

  *variableNames(): Iterable<string> {
    for (let index = this.declared.length - 1; index >= 0; index--) yield this.declared[index] ?? "";
  }

  /** Runs `work`, and then forgets the variables that it declared. */
  scoped<T>(work: () => T): T {
    const mark = this.declared.length;
    const result = work();
    while (this.declared.length > mark) this.bindings.get(this.declared.pop() ?? "")?.pop();
    return result;
  }

  inRegion<T>(region: Omit<Region, "parent" | "loops">, work: (region: Region) => T): T {
    const parent = this.region;
    const { description, results, parameters, block, escapes } = region;
    const entered = (this.region = { parent, description, results, parameters, block, escapes, loops: [] });
    const result = this.scoped(() => work(entered));
    this.region = parent;
    return result;
  }

  /** Runs `work` with more constraints known to hold, and perhaps with more type parameters in scope. */
  assuming<T>(givens: readonly Constraint[], work: () => T, scope = this.scope): T {
    const { solver } = this;
    return this.replacing(
      scope,
      new Solver(solver.scope, [...solver.givens, ...givens], solver.preferences),
      work,
    );
  }

  preferring<T>(preference: Preference, work: () => T): T {
    const { scope, givens, preferences } = this.solver;
    return this.replacing(this.scope, new Solver(scope, givens, [...preferences, preference]), work);
  }

  /** Checks library code as part of a script's call: the names are the library's, the instances the caller's. */
  onBehalfOf<T>(demand: Demand, scope: Scope, work: () => T): T {
    const { bindings, blame } = this;
    [this.bindings, this.blame] = [new Map<string, Binding[]>(), blame ?? demand];
    const result = this.replacing(scope, this.solver, () => this.scoped(work));
    [this.bindings, this.blame] = [bindings, blame];
    return result;
  }

  private replacing<T>(scope: Scope, solver: Solver, work: () => T): T {
    const before = [this.scope, this.solver] as const;
    [this.scope, this.solver] = [scope, solver];
    const result = work();
    [this.scope, this.solver] = before;
    return result;
  }
}
