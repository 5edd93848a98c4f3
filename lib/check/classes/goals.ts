/** The constraints that a function's calls need. Each is solved as soon as its types are known well enough. */

import type { Span } from "../../diagnostics/source.js";
import { isStandardClass, onlyConsumes } from "../../model/classes.js";
import { INT32 } from "../../model/standard-types.js";
import type { Constraint } from "../../model/symbols.js";
import type { DeferredEvidence, Evidence } from "../../model/typed-tree.js";
import { ERROR, NOTHING, type Type, type TypeVariable } from "../../model/types.js";
import type { Unifier } from "../inference/unifier.js";
import { isDerivable } from "./derive.js";
import { reportFailure } from "./failures.js";
import { isEvidence, variablesOf, type Solver } from "./solver.js";

export interface Demand {
  readonly span: Span;
  /** What needs it, as the subject of a sentence: "`sorted`". */
  readonly by: string;
  /** Tables and sets always use the unnamed instances. */
  readonly isForKeys?: boolean;
}

interface Goal {
  readonly demand: Demand;
  readonly constraint: Constraint;
  readonly solver: Solver;
  readonly evidence: DeferredEvidence;
}

export class Goals {
  private pending: Goal[] = [];
  private readonly defaults: (readonly [type: Type, fallback: Type])[] = [];

  constructor(private readonly unifier: Unifier) {}

  /** Where the goals that are added next will start. */
  get mark(): number {
    return this.pending.length;
  }

  add(solver: Solver, constraint: Constraint, demand: Demand): Evidence {
    const known = solver.forPrimitive(constraint);
    if (known) return known;
    const evidence: DeferredEvidence = { kind: "deferred", solution: undefined };
    this.pending.push({ demand, constraint, solver, evidence });
    return evidence;
  }

  /** Makes `type` be `fallback` at the end, unless something has decided otherwise by then. */
  addDefault(type: Type, fallback: Type): void {
    this.defaults.push([type, fallback]);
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
    if (this.pending.length === 0) return;
    for (const variable of this.awaited(0)) if (variable.hint) this.unifier.same(variable, variable.hint);
    this.advance(0, true);
    for (const [type, fallback] of this.defaults) this.unifier.same(type, fallback);
    if (this.defaults.length > 0) this.advance(0, true);
    // The sum of no numbers is the Int32 zero.
    for (const { constraint } of this.pending) {
      if (isStandardClass(constraint.class, "Number"))
        for (const variable of variablesOf(constraint)) this.unifier.same(variable, INT32);
    }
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
      const {
        constraint,
        solver,
        demand: { span, by },
      } = goal;
      solver.checker.diagnostics.error(
        "cannot-infer",
        span,
        `${by} works for any \`${constraint.class.name}\`, and nothing here says which type is meant.`,
        `State the type, as in \`let x: ${constraint.class.parameters[0]?.arity === 0 ? "String" : "Option[Int32]"} := …\`.`,
      );
      for (const variable of variablesOf(constraint)) this.unifier.same(variable, ERROR);
    }
  }
}

/** Whether the goal is done with: solved, or reported. */
function settle(goal: Goal, isFinal: boolean): boolean {
  const outcome = goal.solver.solve(goal.constraint, {
    isFinal,
    allowsNamed: goal.demand.isForKeys !== true,
  });
  if (outcome.kind === "stuck") return false;
  if (isEvidence(outcome)) goal.evidence.solution = outcome;
  else reportFailure(goal.solver, goal.constraint, outcome, goal.demand);
  return true;
}
