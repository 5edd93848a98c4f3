/**
 * Finds the instance for a constraint. In order: `using`, the constraints of the enclosing functions, a specific
 * instance, a blanket, a derived instance, and last a lone named instance.
 */

import {
  ancestorsOf,
  isStandardClass,
  onlyConsumes,
  substituteConstraint,
  type Ancestor,
} from "../../model/classes.js";
import { describeConstraint } from "../../model/describe.js";
import { baseOf, widened } from "../../model/members.js";
import {
  isValueDefinition,
  type Constraint,
  type InstanceSymbol,
  type Superclass,
} from "../../model/symbols.js";
import type { Evidence } from "../../model/typed-tree.js";
import {
  argsOf,
  freshArgs,
  hasError,
  mentions,
  resolve,
  substitute,
  substitutionOf,
  type Substitution,
  type Type,
  type TypeParameter,
  type TypeVariable,
} from "../../model/types.js";
import { Unifier } from "../inference/unifier.js";
import type { Checker } from "../scope/checker.js";
import type { Scope } from "../scope/file-scope.js";
import { derivedInstances, derivedSoFar, isDerivable, takesConstructor } from "./derive.js";
import { Recursion } from "./recursion.js";

export interface Failure {
  readonly kind: "missing" | "ambiguous" | "endless";
  /** The innermost constraint that does not hold. */
  readonly goal: Constraint;
  /** A clause that explains it, where more can be said than that there is no instance. */
  readonly because?: string;
  readonly advice?: string;
}

/** `stuck`: more inference is needed first. */
export type Outcome = Evidence | Failure | { readonly kind: "stuck" };

/** A named instance that an enclosing `using` has put first. */
export interface Preference {
  readonly instance: InstanceSymbol;
  isUsed: boolean;
}

type NamedChoice = Preference | InstanceSymbol;

type InstanceHead = Pick<InstanceSymbol, "class" | "args" | "typeParameters" | "context">;

const STUCK: Outcome = { kind: "stuck" };
const ALREADY_REPORTED: Evidence = { kind: "deferred", solution: undefined };

export function isEvidence(outcome: Outcome): outcome is Evidence {
  const { kind } = outcome;
  return kind === "instance" || kind === "given" || kind === "parent" || kind === "deferred";
}

export class Solver {
  readonly checker: Checker;
  /** Instance lookup always tells an alias from its base, so it does not share the unifier of its function. */
  private readonly unifier: Unifier;
  private assumptions: readonly (Ancestor & { readonly given: Constraint })[] | undefined = undefined;
  private readonly stack: Constraint[] = [];
  /** The named instances whose contexts are being solved, and for which goals. */
  private readonly namedInUse: { readonly choice: NamedChoice; readonly goal: Constraint }[] = [];
  /** Those that have turned out to need their own goal, as `Compare[A] as reversed` does. They do not serve it. */
  private suspended: readonly NamedChoice[] = [];
  /** The goals that are being derived for a type with a constructor among its arguments. */
  private readonly recursions: Recursion[] = [];
  /** Whether an instance may be chosen even though that solves a variable of the goal. */
  private isFinal = false;
  private allowsNamed = true;

  constructor(
    readonly scope: Scope,
    readonly givens: readonly Constraint[],
    readonly preferences: readonly Preference[] = [],
  ) {
    this.checker = scope.file.checker;
    this.unifier = new Unifier(this.checker.budget, { source: scope.file.source, alias: undefined });
  }

  /** Solves variables only if it finds evidence. Any derived instance in it is known to be complete. */
  solve(goal: Constraint, { isFinal = false, allowsNamed = true } = {}): Outcome {
    [this.isFinal, this.allowsNamed] = [isFinal, allowsNamed];
    const outcome = this.atomically(() => this.search(goal));
    return (isEvidence(outcome) && derivedSoFar.get(this.checker)?.firstFailure(outcome)) || outcome;
  }

  /** The library's own instance for a type such as `Int32`, which needs no search. Most goals are of this kind. */
  forPrimitive({ class: symbol, args: [first, second] }: Constraint): Evidence | undefined {
    const type = first && resolve(first);
    if (type?.kind !== "named" || type.symbol.kind !== "primitive" || type.args.length > 0) return undefined;
    if (this.preferences.length > 0 || (second && !argsOf(second, type.symbol))) return undefined;
    if (this.givens.some(({ args }) => !args.some(isAbstract))) return undefined;
    const instance = this.checker.library
      .instances(symbol, type.symbol)
      .find(({ args }) => args.every((arg) => argsOf(arg, type.symbol)));
    return instance?.context.length === 0 ? { kind: "instance", instance, context: [] } : undefined;
  }

  /** Like `solve`, but leaves the derived instances in it unchecked: they may be the very ones being made. */
  solvePart(goal: Constraint): Outcome {
    [this.isFinal, this.allowsNamed] = [true, false];
    return this.atomically(() => this.search(goal));
  }

  holds(goal: Constraint): boolean {
    return this.unifier.probe(() => isEvidence(this.solve(goal, { isFinal: true })));
  }

  /** The substitution under which something generic in `parameters` is for the types of `goal`. */
  match(
    parameters: readonly TypeParameter[],
    args: readonly Type[],
    goal: Constraint,
  ): Substitution | undefined {
    this.checker.budget.spend(1 + parameters.length);
    const substitution = substitutionOf(parameters, freshArgs(parameters));
    const isMatch = this.unifier.attempt(() =>
      args.every((arg, index) => this.unifier.same(substitute(arg, substitution), goal.args[index] ?? arg)),
    );
    return isMatch ? substitution : undefined;
  }

  /** Whether `instance` could be for the types of `goal`, without deciding that it is. */
  overlaps(instance: Pick<InstanceSymbol, "typeParameters" | "args">, goal: Constraint): boolean {
    return this.unifier.probe(() => this.match(instance.typeParameters, instance.args, goal) !== undefined);
  }

  /** Whether they are one type already, with no variable left to solve for it. */
  isSame(a: Type, b: Type): boolean {
    return this.unifier.isIdentical(a, b);
  }

  private isSameGoal(a: Constraint, b: Constraint): boolean {
    return a.class === b.class && a.args.every((arg, index) => this.isSame(arg, b.args[index] ?? arg));
  }

  private atomically(work: () => Outcome): Outcome {
    let outcome = STUCK;
    this.unifier.attempt(() => isEvidence((outcome = work())));
    return outcome;
  }

  private search(goal: Constraint): Outcome {
    const { budget } = this.checker;
    budget.spend(4);
    if (goal.args.some(hasError)) return ALREADY_REPORTED;
    if (goal.args.every(isHeadUnknown)) return STUCK;
    if (this.stack.length > budget.nesting) return { kind: "endless", goal: this.stack[0] ?? goal };
    const { suspended } = this;
    for (const use of this.namedInUse)
      if (this.isSameGoal(use.goal, goal)) this.suspended = [...this.suspended, use.choice];
    this.stack.push(goal);
    try {
      return (
        this.fromPreferences(goal) ??
        this.fromGivens(goal) ??
        this.fromOneOf(this.checker.instances.specific(goal.class, goal.args[0]), goal) ??
        (goal.args.some(isHeadUnknown) ? STUCK : undefined) ??
        this.fromSupertype(goal) ??
        this.fromBlankets(goal) ??
        this.fromDerivation(goal) ??
        this.fromNamed(goal) ?? { kind: "missing", goal }
      );
    } finally {
      this.stack.pop();
      this.suspended = suspended;
    }
  }

  private fromPreferences(goal: Constraint): Outcome | undefined {
    if (!this.allowsNamed) return undefined;
    const preference = this.preferences.findLast(
      (own) =>
        own.instance.class === goal.class &&
        !this.suspended.includes(own) &&
        this.overlaps(own.instance, goal),
    );
    if (!preference) return undefined;
    preference.isUsed = true;
    return this.fromChoice(preference, goal);
  }

  private fromChoice(choice: NamedChoice, goal: Constraint): Outcome | undefined {
    this.namedInUse.push({ choice, goal });
    try {
      return this.fromOneOf(["instance" in choice ? choice.instance : choice], goal);
    } finally {
      this.namedInUse.pop();
    }
  }

  private fromGivens(goal: Constraint): Outcome | undefined {
    this.assumptions ??= this.givens
      .toReversed()
      .flatMap((given) => ancestorsOf(given).map((a) => ({ ...a, given })));
    const asInstance = ({
      forAll = [],
      args,
    }: Superclass): Pick<InstanceSymbol, "typeParameters" | "args"> => ({ typeParameters: forAll, args });
    this.checker.budget.spend(this.assumptions.length >> 3);
    const found = this.assumptions.filter(
      ({ constraint }) => constraint.class === goal.class && this.overlaps(asInstance(constraint), goal),
    );
    // One that is stated beats one that is inherited, since a caller may have passed it with `using`.
    const best = found.find(({ constraint, given }) => constraint === given) ?? found[0];
    if (!best) return undefined;
    const { typeParameters, args } = asInstance(best.constraint);
    const isSettled = found.length === 1 || this.isFinal || variablesOf(goal).length === 0;
    return isSettled && this.match(typeParameters, args, goal)
      ? best.reach({ kind: "given", given: best.given })
      : STUCK;
  }

  private fromOneOf(instances: readonly InstanceSymbol[], goal: Constraint): Outcome | undefined {
    const open = variablesOf(goal);
    const [instance, rival] = instances.filter((candidate) => this.overlaps(candidate, goal));
    if (!instance) return undefined;
    // With nothing left to infer, a rival is a duplicate, which has been reported.
    if (rival && open.length > 0) return STUCK;
    return this.atomically(() => {
      const substitution = this.match(instance.typeParameters, instance.args, goal);
      const isGuess =
        goal.class.parameters.length === 1 && open.some((variable) => resolve(variable).kind !== "variable");
      if (!substitution || (isGuess && !this.isFinal)) return STUCK;
      // A failure takes back these variables, and must still name the types that it was for.
      const solved = new Map([...substitution].map(([parameter, type]) => [parameter, resolve(type)]));
      return this.withContext(
        instance,
        instance.context.map((needed) => substituteConstraint(needed, solved)),
      );
    });
  }

  private withContext(instance: InstanceSymbol, needs: readonly Constraint[]): Outcome {
    const context: Evidence[] = [];
    for (const needed of needs) {
      const outcome = this.search(needed);
      if (!isEvidence(outcome)) return outcome;
      context.push(outcome);
    }
    return { kind: "instance", instance, context };
  }

  /** A case can use the instance of its enum, and a range that of its base, if the class makes no values. */
  private fromSupertype(goal: Constraint): Outcome | undefined {
    const args = goal.args.map(widened);
    const isWider = args.some((arg, index) => arg !== resolve(goal.args[index] ?? arg));
    return isWider && onlyConsumes(goal.class) ? this.search({ class: goal.class, args }) : undefined;
  }

  private fromBlankets(goal: Constraint): Outcome | undefined {
    const { instances } = this.checker;
    const blankets = instances.blankets(goal.class);
    if (blankets.length === 0) return undefined;
    // A caller may pass a type that has a specific instance, and one type must never get two.
    if (goal.args.some(isAbstract) && instances.hasSpecific(goal.class)) return undefined;
    const isRepeat = (earlier: Constraint): boolean =>
      earlier !== goal &&
      earlier.class === goal.class &&
      this.overlaps({ typeParameters: [], args: earlier.args }, goal);
    if (this.stack.some(isRepeat)) return undefined;

    const outcomes = blankets.map((blanket) => this.unifier.probe(() => this.fromOneOf([blanket], goal)));
    const undecided = outcomes.find((outcome) => outcome?.kind === "stuck" || outcome?.kind === "endless");
    if (undecided) return undecided;
    const usable = blankets.filter((_, index) => isEvidence(outcomes[index] ?? STUCK));
    const strongest = usable.filter((one) =>
      usable.every((other) => other === one || this.entails(one, other)),
    );
    if (usable.length === 0) return undefined;
    if (strongest.length !== 1)
      return {
        kind: "ambiguous",
        goal,
        because: "two blanket instances apply, and neither has the stronger constraint",
      };
    const known = outcomes[blankets.findIndex((blanket) => blanket === strongest[0])];
    return variablesOf(goal).length === 0 ? known : this.fromOneOf(strongest, goal);
  }

  /** Whether the constraints of one blanket imply those of the other. */
  entails(one: InstanceHead, other: InstanceHead): boolean {
    this.checker.budget.expand(1);
    const assuming = new Solver(this.scope, one.context);
    const substitution = assuming.match(other.typeParameters, other.args, one);
    if (!substitution) return false;
    return other.context.every((needed) =>
      isEvidence(assuming.fromGivens(substituteConstraint(needed, substitution)) ?? STUCK),
    );
  }

  private fromDerivation(goal: Constraint): Outcome | undefined {
    const [first, second] = goal.args;
    if (!first || (second && !this.unifier.probe(() => this.unifier.same(first, second)))) return undefined;
    const type = resolve(first);
    if (!isDerivable(goal.class) && type.kind !== "any") return undefined;
    if (second) this.unifier.same(first, second);
    if (isStandardClass(goal.class, "HashCode")) {
      const { library, instances } = this.checker;
      const own = ["Compare", "Eq"].find((name) => instances.hasOwn(library.class(name), type));
      if (own)
        return {
          kind: "missing",
          goal,
          because: `it has its own \`${own}\`, which a derived hash might not agree with`,
        };
    }
    if (this.couldMeetOwnInstance(goal))
      return {
        kind: "missing",
        goal,
        because: "that depends on its type arguments, since the script has an instance for some of them",
        advice: `Add \`${describeConstraint(goal)}\` to the constraints in the \`given\` of this definition.`,
      };
    if (type.kind === "named" && type.symbol.kind === "alias") {
      const base = isStandardClass(goal.class, "Decode") ? undefined : baseOf(type);
      return base && this.search({ class: goal.class, args: goal.args.map(() => base) });
    }
    const derived = derivedInstances(this.checker).find(goal.class, type, this.scope);
    if (!derived || !("instance" in derived)) return derived && { kind: "missing", goal, ...derived };
    if (!takesConstructor(type)) return this.withContext(derived.instance, derived.needs);

    // Through its constructor, `Fix[Option]` needs `Option[Fix[Option]]`, and so itself.
    const begun = this.recursions.find((own) => this.isSameGoal(own.goal, goal));
    if (begun) return begun.reference();
    const recursion = new Recursion(goal, this.givens);
    this.recursions.push(recursion);
    try {
      const outcome = this.withContext(derived.instance, derived.needs);
      if (isEvidence(outcome)) recursion.close(outcome);
      return outcome;
    } finally {
      this.recursions.pop();
    }
  }

  /** Whether a caller could make the generic goal one for which an instance is written. */
  private couldMeetOwnInstance(goal: Constraint): boolean {
    const written = this.checker.instances.specific(goal.class, goal.args[0]);
    if (written.length === 0) return false;
    const parameters = new Set<TypeParameter>();
    for (const arg of goal.args) mentions(arg, (part) => part.kind === "parameter" && !parameters.add(part));
    const general = substituteConstraint(goal, substitutionOf([...parameters], freshArgs([...parameters])));
    return written.some((instance) => this.overlaps(instance, general));
  }

  private fromNamed(goal: Constraint): Outcome | undefined {
    if (!this.allowsNamed) return undefined;
    const { file } = this.scope;
    this.checker.budget.spend(this.checker.instances.named.length >> 3);
    const found = this.checker.instances.named.filter(
      (instance) =>
        instance.class === goal.class &&
        !this.suspended.includes(instance) &&
        file.canSee(instance) &&
        file.lookup(instance.name ?? "", isValueDefinition).includes(instance) &&
        this.overlaps(instance, goal),
    );
    for (const instance of found) this.checker.used.add(instance);
    if (found.length < 2) return found[0] && this.fromChoice(found[0], goal);
    const choices = found.slice(0, 8).map(({ name }) => `\`using ${name ?? ""}\``);
    return {
      kind: "ambiguous",
      goal,
      because: `it has several named instances; add ${choices.join(" or ")}`,
    };
  }
}

export function variablesOf({ args }: Pick<Constraint, "args">): TypeVariable[] {
  const found = new Set<TypeVariable>();
  for (const arg of args) mentions(arg, (part) => part.kind === "variable" && !found.add(part));
  return [...found];
}

function headOf(type: Type): Type {
  const resolved = resolve(type);
  return resolved.kind === "applied" ? resolve(resolved.head) : resolved;
}

function isHeadUnknown(type: Type): boolean {
  return headOf(type).kind === "variable";
}

export function isAbstract(type: Type): boolean {
  return headOf(type).kind === "parameter";
}
