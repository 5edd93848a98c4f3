/** Type classes become dictionaries. Where the instance is known, a method is an ordinary function. */

import type { Constraint, FunctionSymbol, InstanceMethod, InstanceSymbol } from "../model/symbols.js";
import type { Evidence } from "../model/typed-tree.js";
import { entryOf } from "../support/memo.js";
import { RETURN, type FunctionBuilder } from "./builder.js";
import { emitCall } from "./calls.js";
import type { Lowering } from "./lowering.js";
import type { DictionaryOperand, IrFunction, IrInstance, SlotOperand } from "./nodes.js";
import { Size } from "./size.js";

type Settled = Exclude<Evidence, { readonly kind: "deferred" }>;

export function lowerEvidence(
  lowering: Lowering,
  evidence: Evidence,
  slotOf: (given: Constraint) => SlotOperand,
): DictionaryOperand {
  lowering.grow(Size.operand);
  const own = settled(evidence);
  switch (own.kind) {
    case "given":
      return slotOf(own.given);
    case "parent":
      return { kind: "parent", dictionary: lowerEvidence(lowering, own.child, slotOf), index: own.index };
    case "instance":
      return {
        kind: "instance",
        instance: lowering.reachInstance(own.instance),
        context: own.context.map((part) => lowerEvidence(lowering, part, slotOf)),
      };
  }
}

export function dictionaryIn(builder: FunctionBuilder, evidence: Evidence): DictionaryOperand {
  return lowerEvidence(builder.lowering, evidence, (given) => builder.slotOf(given));
}

/** The function that a call runs and the evidence that it takes, with a method of a known instance looked up. */
export function resolveCallee(callee: FunctionSymbol, evidence: readonly Evidence[]): InstanceMethod {
  const [first, ...own] = evidence;
  const dictionary = callee.implementation.kind === "method" && first ? settled(first) : undefined;
  const method =
    dictionary?.kind === "instance" && callee.implementation.kind === "method"
      ? dictionary.instance.methods[callee.implementation.index]
      : undefined;
  if (!method || dictionary?.kind !== "instance") return { function: callee, evidence };
  return {
    function: method.function,
    evidence: [...method.evidence.map((part) => inContextOf(dictionary, part)), ...own],
  };
}

/** With deferred evidence filled in, and the superclass of a known instance looked up. */
export function settled(evidence: Evidence): Settled {
  if (evidence.kind === "deferred") {
    if (!evidence.solution) throw new Error("A checked program has a constraint that was never solved.");
    return settled(evidence.solution);
  }
  if (evidence.kind !== "parent") return evidence;
  const child = settled(evidence.child);
  const parent = child.kind === "instance" ? child.instance.parents[evidence.index] : undefined;
  return parent && child.kind === "instance" ? settled(inContextOf(child, parent)) : { ...evidence, child };
}

/** Evidence that is in terms of an instance's constraints, for one use of that instance. */
function inContextOf(use: Evidence & { readonly kind: "instance" }, evidence: Evidence): Evidence {
  if (use.context.length === 0) return evidence;
  switch (evidence.kind) {
    case "given":
      return use.context[use.instance.context.indexOf(evidence.given)] ?? evidence;
    case "instance":
      return { ...evidence, context: evidence.context.map((part) => inContextOf(use, part)) };
    case "parent":
      return { ...evidence, child: inContextOf(use, evidence.child) };
    case "deferred":
      return inContextOf(use, settled(evidence));
  }
}

const MAX_BULK = 100_000;
const CONTEXT_PER_BULK = 4;

/** A dictionary builds those of its superclasses when they are first wanted, so it pays for them beforehand. */
export function bulkOf(instance: InstanceSymbol, known: Map<InstanceSymbol, number>): number {
  const total = (all: readonly Evidence[]): number => all.reduce((sum, evidence) => sum + built(evidence), 0);
  const built = (evidence: Evidence): number => {
    if (evidence.kind === "given") return 0;
    if (evidence.kind === "parent") return built(evidence.child);
    return evidence.kind === "deferred"
      ? built(settled(evidence))
      : bulkOf(evidence.instance, known) + total(evidence.context);
  };
  return entryOf(known, instance, () => {
    // An instance may rest on itself.
    known.set(instance, 1);
    return Math.min(1 + instance.context.length / CONTEXT_PER_BULK + total(instance.parents), MAX_BULK);
  });
}

export function lowerInstance(
  lowering: Lowering,
  instance: InstanceSymbol,
): Pick<IrInstance, "methods" | "parents"> {
  const contextSlot = (given: Constraint): SlotOperand => ({
    kind: "slot",
    slot: instance.context.indexOf(given),
  });
  return {
    methods: instance.methods.map((method, index) =>
      lowerMethod(lowering, instance, method, instance.class.methods[index] ?? method.function),
    ),
    parents: instance.parents.map((parent) => lowerEvidence(lowering, parent, contextSlot)),
  };
}

/** A function of the instance's dictionaries, then those of the `declared` method itself, then its arguments. */
function lowerMethod(
  lowering: Lowering,
  { context }: InstanceSymbol,
  { function: callee, evidence }: InstanceMethod,
  declared: FunctionSymbol,
): IrFunction {
  const takesContext =
    evidence.length === context.length &&
    evidence.every((own, index) => own.kind === "given" && own.given === context[index]);
  if (takesContext && callee.implementation.kind === "body") return lowering.reach(callee);
  return lowering.later(callee.name, "generated", (builder) => {
    for (const given of context) builder.addParameter(given);
    const { constraints, lists } = declared.signature;
    const args = [...constraints.slice(1), ...lists.flat()].map(() => builder.addParameter());
    emitCall(
      builder,
      callee,
      [...evidence.map((own) => dictionaryIn(builder, own)), ...args],
      RETURN,
      undefined,
    );
  });
}
