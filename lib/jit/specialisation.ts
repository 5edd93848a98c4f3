/**
 * Specialisation: decides which copies of a function are generated. A copy for known dictionaries calls their methods
 * directly. One for a known lambda has call sites of its own, which lets the engine inline that lambda.
 */

import type { DictionaryOperand, IrFunction, IrInstance } from "../ir/nodes.js";
import type { AvaFunction } from "../runtime/values/values.js";
import { outlineOf } from "./outline.js";
import type { BouncingBody } from "./tail-calls.js";

/** There is one object for each distinct dictionary. */
export interface KnownDictionary {
  readonly kind: "instance";
  readonly instance: IrInstance;
  readonly context: readonly KnownDictionary[];
  readonly id: number;
  readonly depth: number;
}

/** Only a guess at what made a closure: it chooses a copy, and no copy relies on it. */
export interface LikelyClosure {
  readonly kind: "closure";
  readonly callee: IrFunction;
}

export type Knowledge = KnownDictionary | LikelyClosure | undefined;

export interface Specialisation {
  readonly fn: IrFunction;
  /** For each parameter, or empty for the general specialisation. A known dictionary is not passed. */
  readonly parameters: readonly Knowledge[];
  /** Set once compiled. `body` differs from `entry` only if the function bounces. */
  code: { readonly entry: AvaFunction; readonly body: BouncingBody } | undefined;
}

/** Polymorphic recursion would otherwise go on making deeper dictionaries. */
const MAX_DICTIONARY_DEPTH = 8;
const MAX_COPIES_OF_FUNCTION = 256;
/** Copies may add this much, in units of `Outline.size`, and then a multiple of the functions that they copy. */
const BASE_BUDGET = 20_000;
const GROWTH = 3;

/** Keeps the specialisations of one script. */
export class Specialiser {
  private readonly byFunction = new Map<IrFunction, Map<string, Specialisation>>();
  private readonly dictionaries = new Map<string, KnownDictionary>();
  private budget = BASE_BUDGET;

  /** The best specialisation that the budget allows for a call whose first arguments are as `args` says. */
  choose(fn: IrFunction, args: readonly Knowledge[]): Specialisation {
    const { assigned, size } = outlineOf(fn);
    let specialiser = this.byFunction.get(fn);
    if (specialiser === undefined) {
      specialiser = new Map();
      this.byFunction.set(fn, specialiser);
      this.budget += GROWTH * size;
    }
    const useful = fn.parameters.map((slot, index) => {
      const known = args[index];
      const isTooDeep = known?.kind === "instance" && known.depth > MAX_DICTIONARY_DEPTH;
      return isTooDeep || assigned.has(slot) ? undefined : known;
    });
    // Lambdas stop counting at half the limits, to leave room for dictionaries, which gain more.
    const hasRoom = this.budget >= size && specialiser.size < MAX_COPIES_OF_FUNCTION;
    const hasAmpleRoom = this.isAmple(size) && specialiser.size < MAX_COPIES_OF_FUNCTION / 2;
    const dictionaries = useful.map((known) => (known?.kind === "instance" ? known : undefined));
    return (
      this.copy(fn, specialiser, useful, hasAmpleRoom) ??
      this.copy(fn, specialiser, dictionaries, hasRoom) ??
      specialiser.get("") ??
      add(specialiser, "", fn, [])
    );
  }

  /** Takes room for inlining from the budget, if there is plenty. */
  spend(size: number): boolean {
    const isGranted = this.isAmple(size);
    if (isGranted) this.budget -= size;
    return isGranted;
  }

  /** The dictionary that an operand always holds, if it reads no slots but those that `slots` gives. */
  dictionary(
    operand: DictionaryOperand,
    slots: readonly KnownDictionary[] = [],
  ): KnownDictionary | undefined {
    switch (operand.kind) {
      case "slot":
        return slots[operand.slot];
      case "instance": {
        const context = operand.context.map((part) => this.dictionary(part, slots));
        return context.every((part) => part !== undefined)
          ? this.intern(operand.instance, context)
          : undefined;
      }
      case "parent": {
        const child = this.dictionary(operand.dictionary, slots);
        const parent = child?.instance.parents[operand.index];
        return child && parent && this.dictionary(parent, child.context);
      }
    }
  }

  private isAmple(size: number): boolean {
    return this.budget >= size + BASE_BUDGET / 2;
  }

  private copy(
    fn: IrFunction,
    specialiser: Map<string, Specialisation>,
    parameters: readonly Knowledge[],
    mayAdd: boolean,
  ): Specialisation | undefined {
    if (parameters.every((known) => known === undefined)) return undefined;
    const key = parameters
      .map((known) => (known?.kind === "closure" ? `λ${known.callee.id}` : known?.id))
      .join();
    const existing = specialiser.get(key);
    if (existing !== undefined || !mayAdd) return existing;
    this.budget -= outlineOf(fn).size;
    return add(specialiser, key, fn, parameters);
  }

  private intern(instance: IrInstance, context: readonly KnownDictionary[]): KnownDictionary {
    const key = `${instance.id}:${context.map((part) => part.id).join()}`;
    let known = this.dictionaries.get(key);
    if (known === undefined) {
      const depth = 1 + context.reduce((deepest, part) => Math.max(deepest, part.depth), 0);
      known = { kind: "instance", instance, context, id: this.dictionaries.size, depth };
      this.dictionaries.set(key, known);
    }
    return known;
  }
}

/** Those of a call's arguments, or of the function's parameters, that the specialisation takes. */
export function passed<T>(specialisation: Specialisation, items: readonly T[]): T[] {
  return items.filter((_, index) => specialisation.parameters[index]?.kind !== "instance");
}

function add(
  specialiser: Map<string, Specialisation>,
  key: string,
  fn: IrFunction,
  parameters: readonly Knowledge[],
): Specialisation {
  const specialisation = { fn, parameters, code: undefined };
  specialiser.set(key, specialisation);
  return specialisation;
}
