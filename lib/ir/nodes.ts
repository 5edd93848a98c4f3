/**
 * The IR: functions of flat statements over numbered slots, with structured control flow. Sugar, classes and
 * patterns are gone, and every charge, share mark, copy point and tail call is explicit, so a back end adds
 * nothing of its own.
 */

import type { Span } from "../diagnostics/source.js";
import type { Builtin } from "../runtime/values/builtin.js";
import type { FieldKey, Shape, Value } from "../runtime/values/values.js";

/** A variable of one function. Slots are reused, and are always written before they are read. */
export type Slot = number;

/** Unique within one function. */
export type Label = number;

/** An index into the program's `Site`s, or `NO_SITE`. */
export type SiteId = number;

export interface Site {
  readonly span: Span;
  readonly functionName: string;
}

/** A frame takes about 8 bytes of native stack a slot, and the default depth has to fit in that stack. */
export const SLOTS_PER_WEIGHT = 48;

/**
 * A call of a function takes `weight` from the depth that it was given, and fails at `site` if that leaves less
 * than zero; its own calls get the rest. Whatever is thrown passes through `unwind` once for each function that
 * it leaves, with the site of the statement that was running.
 */
export interface IrFunction {
  /** Unique within the program. */
  readonly id: number;
  readonly name: string;
  /** Only the script's own named functions and its body are listed by `stats()`. */
  readonly origin: "script" | "lambda" | "library" | "generated";
  readonly site: SiteId;
  /** Captured variables come first, then dictionaries, then what the script passes. */
  readonly parameters: readonly Slot[];
  readonly slotCount: number;
  readonly weight: number;
  /**
   * The body of an `IO` block, and the only kind that may `await`. Calling it runs nothing, not even the depth
   * check: it returns an iterator that yields each awaited `IO` and returns the result.
   */
  readonly isResumable: boolean;
  /** No path runs off its end. */
  readonly body: readonly Statement[];
}

export interface IrInstance {
  readonly id: number;
  /** Each takes the instance's context dictionaries first. */
  readonly methods: readonly IrFunction[];
  /** The dictionaries of the superclasses. Here slot `n` is context dictionary `n`. */
  readonly parents: readonly DictionaryOperand[];
  readonly keysNatively: boolean;
  /** How many dictionaries one of these may come to hold, itself included. */
  readonly bulk: number;
}

export interface SlotOperand {
  readonly kind: "slot";
  readonly slot: Slot;
}

/** Reading an operand cannot fail and is never charged by a back end. */
export type Operand = DictionaryOperand | { readonly kind: "constant"; readonly value: Value };

export type DictionaryOperand =
  | SlotOperand
  | {
      readonly kind: "instance";
      readonly instance: IrInstance;
      readonly context: readonly DictionaryOperand[];
    }
  | { readonly kind: "parent"; readonly dictionary: DictionaryOperand; readonly index: number };

/** If not, the dictionary is the same throughout the program. */
export function readsSlots(operand: DictionaryOperand): boolean {
  if (operand.kind === "parent") return readsSlots(operand.dictionary);
  return operand.kind === "slot" || operand.context.some(readsSlots);
}

export type Operation =
  | { readonly kind: "move"; readonly value: Operand }
  /** Fixed costs are already part of a `charge`; the back end takes only those that are functions. */
  | { readonly kind: "builtin"; readonly builtin: Builtin; readonly args: readonly Operand[] }
  | { readonly kind: "call"; readonly callee: IrFunction; readonly args: readonly Operand[] }
  | { readonly kind: "callValue"; readonly callee: Operand; readonly args: readonly Operand[] }
  | {
      readonly kind: "callMethod";
      readonly dictionary: DictionaryOperand;
      readonly method: number;
      readonly args: readonly Operand[];
    }
  /** An `AvaFunction` that calls `callee` with the present values of `args`, and then its own arguments. */
  | { readonly kind: "closure"; readonly callee: IrFunction; readonly args: readonly Operand[] }
  /** An `IO` that calls the resumable `callee` with the present values of `args` each time it is run. */
  | { readonly kind: "io"; readonly callee: IrFunction; readonly args: readonly Operand[] }
  /** Suspends until the `IO` has a result. If the `IO` fails, the function is never resumed. */
  | { readonly kind: "await"; readonly io: Operand }
  /** With `isOwned`, the struct has `owned: true`, even if it is a case. */
  | {
      readonly kind: "struct";
      readonly shape: Shape;
      readonly args: readonly Operand[];
      readonly isOwned: boolean;
    }
  | { readonly kind: "field"; readonly struct: Operand; readonly key: FieldKey };

export type Statement =
  /** The target may be one of the operands. Without a target, the result is dropped. */
  | {
      readonly kind: "assign";
      readonly target: Slot | undefined;
      readonly operation: Operation;
      readonly site: SiteId;
    }
  | { readonly kind: "setField"; readonly struct: Operand; readonly key: FieldKey; readonly value: Operand }
  /** Takes fuel and then memory. Either may be zero, and both are small. */
  | { readonly kind: "charge"; readonly fuel: number; readonly bytes: number; readonly site: SiteId }
  | {
      readonly kind: "if";
      readonly condition: Operand;
      readonly whenTrue: readonly Statement[];
      readonly whenFalse: readonly Statement[];
    }
  /** Runs the one case that lists the subject, by `===`, or else the fallback. */
  | {
      readonly kind: "switch";
      readonly subject: Operand;
      readonly cases: readonly SwitchCase[];
      readonly fallback: readonly Statement[];
    }
  /**
   * `break` leaves a block or a loop. A loop repeats at the end of its body, or at `continue`. Its body has a charge
   * of fuel, and what stands before the first may be run again to no effect.
   */
  | { readonly kind: "block" | "loop"; readonly label: Label; readonly body: readonly Statement[] }
  | { readonly kind: "break" | "continue"; readonly label: Label }
  | { readonly kind: "return"; readonly value: Operand }
  /**
   * Replaces this function with `callee`, which gets the depth that this one was given. It must take no native
   * stack in a chain of any length, and this function is no longer part of a trace.
   */
  | { readonly kind: "tailCall"; readonly callee: IrFunction; readonly args: readonly Operand[] };

export interface SwitchCase {
  readonly values: readonly (number | string | bigint)[];
  readonly body: readonly Statement[];
}
