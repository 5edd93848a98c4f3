/**
 * Evidence for a goal that rests on itself, which coinduction allows for a derived instance. Evidence is a finite tree,
 * so the inner use is an instance of its own, whose methods pass each call on to the whole.
 */

import { NOWHERE } from "../../diagnostics/source.js";
import { call } from "../../model/build.js";
import { substituteConstraint } from "../../model/classes.js";
import type { Constraint } from "../../model/symbols.js";
import type { DeferredEvidence, Evidence } from "../../model/typed-tree.js";
import { substitutionOf } from "../../model/types.js";
import { generatedInstance, generatedMethod } from "./derive-parts.js";

export class Recursion {
  private readonly whole: DeferredEvidence = { kind: "deferred", solution: undefined };
  private inner: Evidence | undefined = undefined;

  /** `givens` are the constraints that the evidence may use. */
  constructor(
    readonly goal: Constraint,
    private readonly givens: readonly Constraint[],
  ) {}

  /** Stands for the evidence that is still being found. */
  reference(): Evidence {
    return (this.inner ??= forwarding(this.goal, this.whole, this.givens));
  }

  close(evidence: Evidence): void {
    this.whole.solution = evidence;
  }
}

function forwarding(goal: Constraint, target: Evidence, givens: readonly Constraint[]): Evidence {
  const { class: symbol, args } = goal;
  const instance = generatedInstance(
    { class: symbol, args, typeParameters: [], context: givens },
    (self) =>
      symbol.methods.map((method) =>
        generatedMethod(self, method, (parameters, own, result) =>
          call(method, [target, ...own], parameters, result, NOWHERE),
        ),
      ),
    () =>
      symbol.parents.map((parent, index) => {
        const inherited = substituteConstraint(parent, substitutionOf(symbol.parameters, args));
        return forwarding(inherited, { kind: "parent", child: target, index }, givens);
      }),
  );
  return { kind: "instance", instance, context: givens.map((given) => ({ kind: "given", given })) };
}
