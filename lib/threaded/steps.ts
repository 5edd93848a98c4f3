/**
 * Threaded code: a function as steps that point to their successors. Each takes a charge, works out one value, stores it
 * and branches on it, so that jumps, charges and most tests cost no step of their own.
 */

import type { IrFunction, SiteId, Slot } from "../ir/nodes.js";
import type { CallChain } from "../jit/inline.js";
import type { Builtin } from "../runtime/values/builtin.js";
import type { Dictionary } from "../runtime/values/dictionary.js";
import type { AvaFunction, FieldKey, Shape, Value } from "../runtime/values/values.js";

/** The build puts numbers in their place, and engines give a jump table only to a switch on literal numbers. */
export const enum Op {
  Move,
  // Built-ins that are spelt out. Where the quick way does not apply, they call their code.
  AddInt32,
  SubtractInt32,
  MultiplyInt32,
  DivideInt32,
  RemainderInt32,
  AddFloat,
  SubtractFloat,
  MultiplyFloat,
  DivideFloat,
  Less,
  AtMost,
  Greater,
  AtLeast,
  Same,
  Different,
  Not,
  TagIs,
  TagOf,
  Share,
  IsOwned,
  IsOverwritable,
  ItemAt,
  ItemAtOffset,
  SetItem,
  Length,
  Append,
  // Other built-ins, by their number of inputs if their cost is fixed.
  Unary,
  Binary,
  Ternary,
  Builtin,
  /** A metered built-in with a fixed cost. */
  CallKnown,
  CallValue,
  Method,
  Call,
  TailCall,
  Closure,
  Io,
  Await,
  Dictionary,
  Struct,
  OwnedStruct,
  /** The making and the reading of a case that holds just a `value`, as `Some` does. */
  Wrap,
  Unwrap,
  Field,
  SetField,
  Switch,
  Return,
}

/** One specialisation of a function. It is filled in after those that call it have come to refer to it. */
export interface Code {
  readonly fn: IrFunction;
  /** The slots of the parameters that are passed. */
  readonly parameters: readonly Slot[];
  slotCount: number;
  start: Step;
}

export const NO_SLOT = -1;

/** An operand: a slot, or else a value. */
export interface Input {
  readonly slot: Slot;
  readonly value: Value;
}

/** A charge, or the depth that an inlined call needs. Those before one step are a list. */
export interface Bill {
  readonly fuel: number;
  readonly bytes: number;
  readonly depth: number;
  readonly sites: readonly SiteId[];
  readonly rest: Bill | undefined;
}

export type Step = { [Kind in Op]: StepOf<Kind> }[Op];

export interface StepOf<Kind extends Op> extends CallChain {
  bill: Bill | undefined;
  readonly op: Kind;
  readonly inputs: readonly Input[];
  /** The first two inputs again, where they are quicker to reach. */
  readonly firstSlot: Slot;
  readonly first: Value;
  readonly secondSlot: Slot;
  readonly second: Value;
  readonly detail: Kind extends keyof Details ? Details[Kind] : BuiltinCode;
  /** A dropped value goes to a spare slot. */
  readonly target: Slot;
  next: Step;
  /** Follows in place of `next` if the value is `false`. */
  otherwise: Step;
}

/** What each operation needs besides its inputs. */
interface Details {
  [Op.Builtin]: Builtin;
  [Op.CallKnown]: AvaFunction;
  [Op.Call]: Code;
  [Op.TailCall]: Code;
  [Op.Closure]: Code;
  [Op.Io]: Code;
  [Op.Dictionary]: (slots: readonly Value[]) => Dictionary;
  [Op.Struct]: Shape;
  [Op.OwnedStruct]: Shape;
  [Op.Field]: FieldKey;
  [Op.SetField]: FieldKey;
  [Op.Switch]: ReadonlyMap<Value, Step>;
}

/** What any other has, if it stands for a built-in. */
export type BuiltinCode = (...args: Value[]) => Value;

export type Detail = Details[keyof Details] | BuiltinCode | undefined;

export const UNCHAINED: CallChain = { sites: [], weight: 0 };

const NO_INPUT: Input = { slot: NO_SLOT, value: undefined };

/** All are made here, as literals: V8 then knows which properties hold small integers, as it does not for a class's fields. */
export function makeStep(
  op: Op,
  inputs: readonly Input[],
  detail: Detail,
  target: Slot,
  { sites, weight }: CallChain,
): Step {
  const [first = NO_INPUT, second = NO_INPUT] = inputs;
  const step = {
    bill: undefined,
    op,
    firstSlot: first.slot,
    first: first.value,
    secondSlot: second.slot,
    second: second.value,
    target,
    next: undefined,
    otherwise: undefined,
    inputs,
    detail,
    sites,
    weight,
  };
  return Object.assign(step, { next: step, otherwise: step });
}
