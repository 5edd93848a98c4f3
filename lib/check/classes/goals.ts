/** The constraints that a function's calls need. Each is solved as soon as its types are known well enough. */

import { isDerivable } from "./derive.js";
import type { Span } from "../../diagnostics/source.js";
import { describeValue, describeConstraint, describeType } from "../describe.js";
import type { Unifier } from "../inference/unifier.js";
import type { Constraint } from "../symbols.js";
import type { DeferredEvidence, Evidence } from "../typed.js";
import { ERROR, NOTHING, resolve, type TypeVariable } from "../types.js";
import { isAbstract, isEvidence, variablesOf, type Failure, type Solver } from "./solver.js";
import { isStandardClass, onlyConsumes } from "./usage.js";

export interface Demand {
  readonly span: Span;
  /** What needs it, as the subject of a sentence: "`sorted`". */
  readonly by: string;
  /** Tables and sets always use the unnamed instances. */
  readonly isForKeys?: boolean;
}

interface Goal extends Demand {
  readonly constraint: Constraint;
  readonly solver: Solver;
  readonly evidence: DeferredEvidence;
}

export class Goals {
  private pending: Goal[] = [];

  constructor(private readonly unifier: Unifier) {}

  /** Where the goals that are added next will start. */
  get mark(): number {
    return this.pending.length;
  }

  add(solver: Solver, constraint: Constraint, demand: Demand): Evidence {
    const evidence: DeferredEvidence = { kind: "deferred", solution: undefined };
    this.pending.push({ ...demand, constraint, solver, evidence });
    return evidence;
  }

  /** Solves what it can of the goals since `mark`. */
  advance(mark = 0, isFinal = false): void {
    for (let before = Infinity; this.pending.length > mark && this.pending.length < before;) {
      before = this.pending.length;
      for (const goal of this.pending.splice(mark)) if (!settle(goal, isFinal)) this.pending.push(goal);
    }
  }

  /** The variables that the goals since `mark` still wait for. */
  awaited(mark: number): Set<TypeVariable> {
    return new Set(this.pending.slice(mark).flatMap(({ constraint }) => variablesOf(constraint)));
  }

  /** Solves all goals, settling the variables that nothing has decided. */
  finish(): void {
    this.advance();
    for (const variable of this.awaited(0)) if (variable.hint) this.unifier.same(variable, variable.hint);
    this.advance(0, true);
    // With no value of a type anywhere, as in `println(None)`, any type would do.
    const needed = new Set(
      this.pending.flatMap(({ constraint }) =>
        isDerivable(constraint.class) && onlyConsumes(constraint.class) ? [] : variablesOf(constraint),
      ),
    );
    for (const variable of this.awaited(0))
      if (variable.arity === 0 && !needed.has(variable)) this.unifier.same(variable, NOTHING);
    // The goal that makes a value explains the trouble better than one that only shows it.
    const isShowing = ({ constraint }: Goal): number => Number(onlyConsumes(constraint.class));
    for (const goal of this.pending.splice(0).sort((a, b) => isShowing(a) - isShowing(b))) {
      if (settle(goal, true)) continue;
      const { constraint, solver, span, by } = goal;
      solver.checker.diagnostics.error(
        "cannot-infer",
        span,
        `${by} works for any \`${constraint.class.name}\`, and nothing here says which type is meant.`,
        "State the type, as in `let x: Option[Int32] := …` or `(… :: Option[Int32])`.",
      );
      for (const variable of variablesOf(constraint)) this.unifier.same(variable, ERROR);
    }
  }
}

/** Whether the goal is done with: solved, or reported. */
function settle(goal: Goal, isFinal: boolean): boolean {
  const outcome = goal.solver.solve(goal.constraint, { isFinal, allowsNamed: goal.isForKeys !== true });
  if (outcome.kind === "stuck") return false;
  if (isEvidence(outcome)) goal.evidence.solution = outcome;
  else reportFailure(goal.solver, goal.constraint, outcome, goal);
  return true;
}

export function reportFailure(
  solver: Solver,
  wanted: Constraint,
  failure: Failure,
  { span, by }: Demand,
): void {
  const { diagnostics } = solver.checker;
  const need = `${by} needs ${describeConstraint(wanted)}`;
  const { goal, because } = failure;
  if (failure.kind === "endless") {
    diagnostics.error(
      "too-complex",
      span,
      `${need}, and the search for it does not end.`,
      "An instance may need itself for ever larger types.",
    );
    return;
  }
  if (failure.kind === "ambiguous") {
    diagnostics.error(
      "ambiguous-instance",
      span,
      `${need}, but ${because ?? "there are several"}.`,
      `An unnamed \`instance ${describeConstraint(goal)}\` would settle it.`,
    );
    return;
  }
  const [first = NOTHING] = goal.args;
  if (isStandardClass(goal.class, "Sized")) {
    diagnostics.error(
      "missing-instance",
      span,
      `${by} takes a collection or a string, but this is ${describeValue(first)}.`,
    );
    return;
  }
  const isSingle = goal.args.every((arg) => describeType(arg) === describeType(first));
  const lack = isSingle
    ? `${describeType(first)} is not an instance of \`${goal.class.name}\``
    : `there is no instance ${describeConstraint(goal)}`;
  diagnostics.error(
    "missing-instance",
    span,
    `${need}, but ${lack}${because === undefined ? "" : `: ${because}`}.`,
    adviceFor(goal, wanted),
  );
}

function adviceFor(goal: Constraint, wanted: Constraint): string {
  const [first = NOTHING] = goal.args;
  const type = resolve(first);
  if (isAbstract(type)) {
    const isPlain = type.kind === "parameter" && goal.args.every((arg) => resolve(arg) === type);
    const stars =
      type.kind === "parameter" && type.arity > 0
        ? `[${Array<string>(type.arity).fill("*").join(", ")}]`
        : "";
    return `Add \`${isPlain ? `${type.name}${stars} :: ${goal.class.name}` : describeConstraint(goal)}\` to the \`given\` of this definition.`;
  }
  if (type.kind === "union") return "Use `match` to find out which member it is.";
  if (type.kind === "any") return `All that is known of it is that it is a \`${type.class.name}\`.`;
  if (type.kind === "function" && goal !== wanted)
    return `Define \`instance ${describeConstraint(wanted)}\` yourself.`;
  if (type.kind === "function")
    return "This is a function. Did you mean to call it, or give it all its arguments?";
  if (type.kind === "named" && type.symbol.origin.owner === "library") {
    if (type.symbol.name === "IO") return "This is an effect, not its result. Run it first, with `x <- …`.";
    if (type.symbol.name === "Option" && !isStandardClass(goal.class, "Decode"))
      return "The value may be missing. Give it a default with `??`.";
    if (type.symbol.kind === "primitive" && isStandardClass(goal.class, "Semigroup"))
      return "`++` joins strings and collections. Numbers are added with `+`.";
    if (isStandardClass(goal.class, "Add"))
      return "`+` adds numbers and joins strings. Collections are joined with `++`.";
  }
  return `Define \`instance ${describeConstraint(goal)}\`.`;
}
