/** Symbols for instances, and the instances of superclasses that one definition may bring along. */

import { ancestorsOf, substituteConstraint, type Ancestor } from "../../model/classes.js";
import { describeConstraint, describeSignature, listNames } from "../../model/describe.js";
import { methodSignature } from "../../model/signatures.js";
import type {
  Constraint,
  FunctionSymbol,
  InstanceMethod,
  InstanceSymbol,
  Origin,
} from "../../model/symbols.js";
import type { Evidence } from "../../model/typed-tree.js";
import { freshArgs, hasError, substitutionOf } from "../../model/types.js";
import { memo } from "../../support/memo.js";
import type { InstanceDefinition } from "../../syntax/tree.js";
import { declareGivens, resolveConstraint } from "../annotations/givens.js";
import { isDerivable } from "../classes/derive.js";
import { reportFailure } from "../classes/failures.js";
import { isEvidence, Solver } from "../classes/solver.js";
import type { Scope } from "../scope/file-scope.js";
import { isBlanket } from "../scope/instance-index.js";
import { didYouMean } from "../scope/suggest.js";
import { adaptMethod, type MethodSite } from "./adapt.js";
import { heightOf } from "./classes.js";
import { declareFunction } from "./functions.js";

/** An instance as it was written, by a script, the library or the host. */
export interface Draft extends MethodSite {
  readonly head: Constraint;
  readonly name: string | undefined;
  readonly origin: Origin;
  readonly provided: ReadonlyMap<string, FunctionSymbol>;
  readonly isDamaged?: boolean;
  readonly keysNatively?: boolean;
}

export function draftInstance(outer: Scope, node: InstanceDefinition, origin: Origin): Draft | undefined {
  const { scope, parameters, constraints: resolveContext } = declareGivens(outer, node.givens);
  const head = resolveConstraint(scope, node.head);
  if (!head) return undefined;
  const enclosure = { scope, parameters, constraints: resolveContext() };
  const provided = new Map<string, FunctionSymbol>();
  for (const method of node.methods) {
    const { text, span } = method.name;
    if (provided.has(text)) {
      scope.file.checker.diagnostics.error(
        "duplicate-definition",
        span,
        `This instance defines \`${text}\` twice.`,
      );
    } else {
      provided.set(
        text,
        declareFunction(() => enclosure, method, { ...origin, span: origin.span && span }),
      );
    }
  }
  return {
    ...enclosure,
    span: node.head.span,
    head,
    name: node.name?.text,
    origin,
    provided,
    isDamaged: node.isDamaged,
  };
}

/** A draft, and the instances made from it so far: its own first. */
export class InstanceFamily {
  readonly members: InstanceSymbol[] = [];
  readonly root: InstanceSymbol;
  private readonly solver: Solver;
  private readonly ancestors: readonly Ancestor[];

  constructor(readonly draft: Draft) {
    this.solver = new Solver(draft.scope, draft.constraints);
    this.ancestors = ancestorsOf(draft.head);
    this.solver.checker.budget.spend(this.ancestors.length ** 2);
    this.root = this.add(draft.head, draft.name);
  }

  /** Reports it, and leaves it out, if the type already has an instance. */
  register(): void {
    const { head, span, name } = this.draft;
    const { instances, diagnostics } = this.solver.checker;
    if (name !== undefined) instances.named.push(this.root);
    else if (!this.rivalOf(head)) instances.add(this.root);
    else if (!head.args.some(hasError)) {
      const hint = "Give this one a name, with `as`, and choose it with `using`.";
      diagnostics.error(
        "duplicate-instance",
        span,
        `There is already an instance ${describeConstraint(head)}.`,
        hint,
      );
    }
  }

  /** Makes the instances of those superclasses that the type lacks and that `shouldAdopt` picks. */
  adopt(shouldAdopt: (parent: Constraint) => boolean): void {
    const { name } = this.draft;
    for (const { constraint } of this.ancestors.slice(1)) {
      if (constraint.forAll?.length || this.memberFor(constraint) || !shouldAdopt(constraint)) continue;
      // What a named instance brings along is its own affair.
      if (name !== undefined) this.add(constraint, undefined);
      else if (!this.rivalOf(constraint) && !this.isAssumed(constraint)) {
        this.solver.checker.instances.add(this.add(constraint, undefined));
      }
    }
  }

  definesPartOf(parent: Constraint): boolean {
    return parent.class.methods.some(({ name }) => this.draft.provided.has(name));
  }

  /**
   * Whether a subclass supplies methods of `parent`, and with them all that it needs. A subclass whose instance is
   * written elsewhere, or derived, brings `parent` along there, perhaps for more types than this instance has.
   */
  hasDefaultsFor(parent: Constraint): boolean {
    const suppliers = parent.class.methods.map(({ name }) => this.supplierOf(parent, name)?.constraint);
    const isOurs = (supplier: Constraint | undefined): boolean =>
      supplier !== undefined &&
      (supplier.class === parent.class ||
        this.memberFor(supplier) !== undefined ||
        !(isDerivable(supplier.class) || this.rivalOf(supplier)));
    return suppliers.every(isOurs) && suppliers.some((supplier) => supplier?.class !== parent.class);
  }

  /** Whether it has an instance of a class that gives defaults to `parent`, or methods towards one. */
  standsBehind(parent: Constraint): boolean {
    return (
      this.members.length > 1 ||
      parent.class.methods.some(({ name }) => this.supplierOf(parent, name)?.constraint === this.draft.head)
    );
  }

  /** Whether it is more helpful to ask for the methods of `parent` here than for an instance of its own. */
  seemsToInclude(parent: Constraint): boolean {
    return this.members.length > 1 && !isDerivable(parent.class) && !this.solver.holds(parent);
  }

  /** Reports the functions that are no method of its instances. */
  reportStrays(): void {
    const { provided, head, span } = this.draft;
    const { diagnostics } = this.solver.checker;
    const namesOf = (classes: readonly Constraint[]): Set<string> =>
      new Set(classes.flatMap((constraint) => constraint.class.methods.map(({ name }) => name)));
    const [taken, known] = [
      namesOf(this.members),
      namesOf(this.ancestors.map(({ constraint }) => constraint)),
    ];
    for (const [name, { origin }] of provided) {
      if (taken.has(name)) continue;
      if (known.has(name)) {
        const message = `\`${name}\` belongs to a superclass of \`${head.class.name}\`, and this type already has an instance of that.`;
        diagnostics.error(
          "duplicate-instance",
          origin.span ?? span,
          message,
          `Remove \`${name}\` here, or remove the other instance.`,
        );
      } else if (!this.isIncomplete(name)) {
        const message = `The class \`${head.class.name}\` has no method \`${name}\`.`;
        diagnostics.error(
          "unknown-name",
          origin.span ?? span,
          message,
          didYouMean(name, known) ?? "Define it outside the instance.",
        );
      }
    }
  }

  /** Whether `stray` looks like the misspelling of a method that is reported as missing. */
  private isIncomplete(stray: string): boolean {
    const missing = this.members.flatMap((member) => this.missingFrom(member)).map(({ name }) => name);
    return (
      didYouMean(stray, missing) !== undefined ||
      (missing.length > 0 && this.draft.provided.get(stray)?.isInfix === true)
    );
  }

  private add(head: Constraint, name: string | undefined): InstanceSymbol {
    const { origin, parameters, constraints, keysNatively = false } = this.draft;
    const methods = memo(() => this.resolveMethods(head));
    const parents = memo(() => this.resolveParents(head));
    const instance: InstanceSymbol = {
      kind: "instance",
      name,
      origin,
      class: head.class,
      args: head.args,
      typeParameters: parameters,
      context: constraints,
      keysNatively,
      get methods() {
        return methods();
      },
      get parents() {
        return parents();
      },
    };
    this.members.push(instance);
    return instance;
  }

  private evidenceFor(instance: InstanceSymbol): Evidence {
    return { kind: "instance", instance, context: this.contextEvidence() };
  }

  private contextEvidence(): Evidence[] {
    return this.draft.constraints.map((given) => ({ kind: "given", given }));
  }

  private resolveMethods(head: Constraint): InstanceMethod[] {
    const { draft } = this;
    const missing = this.missingFrom(head);
    const [first] = missing;
    if (first && draft.isDamaged !== true) {
      const signature = describeSignature({
        signature: { ...methodSignature(draft, head, first), typeParameters: [] },
      });
      const stray = didYouMean(first.name, draft.provided.keys());
      draft.scope.file.checker.diagnostics.error(
        "missing-method",
        draft.span,
        `The instance ${describeConstraint(draft.head)} must define ${listNames(missing.map(({ name }) => name))}.`,
        stray
          ? `Check the spelling: the class calls it \`${first.name}\`.`
          : `Add \`fn ${first.name}: ${signature}\`.`,
      );
    }
    return head.class.methods.flatMap((method) => {
      const provided = draft.provided.get(method.name);
      if (!provided) return this.findDefault(head, method.name) ?? [];
      const site = { ...draft, span: provided.origin.span ?? draft.span };
      const adapted =
        provided.implementation.kind === "body" ? adaptMethod(site, head, method, provided) : provided;
      return { function: adapted, evidence: this.contextEvidence() };
    });
  }

  private missingFrom(head: Constraint): FunctionSymbol[] {
    this.solver.checker.budget.expand(head.class.methods.length);
    return head.class.methods.filter(
      ({ name }) => !this.draft.provided.has(name) && !this.findDefault(head, name),
    );
  }

  private findDefault(head: Constraint, name: string): InstanceMethod | undefined {
    const supplier = this.supplierOf(head, name);
    const found = supplier?.constraint.class.defaults.get(name);
    return supplier && found && { function: found, evidence: [supplier.reach(this.evidenceFor(this.root))] };
  }

  /** The most specific class that has a default for the method, between the draft's class and that of `head`. */
  private supplierOf(head: Constraint, name: string): Ancestor | undefined {
    return this.ancestors.find(
      ({ constraint }) =>
        constraint.class.defaults.has(name) &&
        (constraint.class === head.class ||
          ancestorsOf(constraint).some((ancestor) => ancestor.constraint.class === head.class)),
    );
  }

  private resolveParents(head: Constraint): Evidence[] {
    const substitution = substitutionOf(head.class.parameters, head.args);
    return head.class.parents.flatMap((parent) => {
      const goal = substituteConstraint(parent, substitution);
      const member = this.memberFor(goal);
      if (member) return this.evidenceFor(member);
      const outcome = this.solver.solve(goal, { isFinal: true, allowsNamed: false });
      if (isEvidence(outcome)) return outcome;
      const failure = outcome.kind === "stuck" ? ({ kind: "missing", goal } as const) : outcome;
      const demand = { span: this.draft.span, by: `The instance ${describeConstraint(head)}` };
      if (this.draft.isDamaged !== true) reportFailure(this.solver, goal, failure, demand);
      return [];
    });
  }

  private memberFor(goal: Constraint): InstanceSymbol | undefined {
    return this.members.find(
      (member) =>
        member.class === goal.class && this.solver.overlaps({ typeParameters: [], args: member.args }, goal),
    );
  }

  private isAssumed(goal: Constraint): boolean {
    return isBlanket(goal) && this.solver.holds(goal);
  }

  /** An instance that is for some of the same types. Blankets clash only if their constraints are the same. */
  private rivalOf(head: Constraint): InstanceSymbol | undefined {
    const { instances } = this.solver.checker;
    const { parameters } = this.draft;
    if (isBlanket(head)) {
      const own = { ...head, typeParameters: parameters, context: this.draft.constraints };
      return instances
        .blankets(head.class)
        .find((other) => this.solver.entails(own, other) && this.solver.entails(other, own));
    }
    const general = substituteConstraint(head, substitutionOf(parameters, freshArgs(parameters)));
    return instances.specific(head.class, head.args[0]).find((other) => this.solver.overlaps(other, general));
  }
}

/** Registers the families, then lets each bring the superclass instances that are still lacking. */
export function registerInstances(families: readonly InstanceFamily[]): void {
  for (const family of families) family.register();
  // A deeper class has more defaults to offer: `Monad` can make `Apply`, where `Applicative` cannot.
  const deepestFirst = families.toSorted((a, b) => heightOf(b.root.class) - heightOf(a.root.class));
  for (const family of deepestFirst) family.adopt((parent) => family.definesPartOf(parent));
  for (const family of deepestFirst)
    family.adopt((parent) => family.standsBehind(parent) && family.hasDefaultsFor(parent));
  for (const family of deepestFirst) family.adopt((parent) => family.hasDefaultsFor(parent));
  for (const family of deepestFirst) family.adopt((parent) => family.seemsToInclude(parent));
}
