/** A function as the interpreter runs it: one array of instructions, with jumps in place of nested blocks. */

import type { DictionaryOperand, IrFunction, IrInstance, SiteId, Slot } from "../ir/nodes.js";
import type { Builtin } from "../runtime/values/builtin.js";
import type { InstanceTable } from "../runtime/values/dictionary.js";
import type { AvaFunction, FieldKey, Shape, Value } from "../runtime/values/values.js";

/** A function of one script, on whichever tier it runs now. */
export interface Routine {
  readonly fn: IrFunction;
  readonly call: AvaFunction;
  /** Counts a call. Gives the instructions to interpret, or nothing if `call` is now generated code. */
  enter(): readonly Instruction[] | undefined;
}

/** Finds what a function refers to in its script. */
export interface Linker {
  routine(fn: IrFunction): Routine;
  table(instance: IrInstance): InstanceTable;
}

export const NO_SLOT = -1;

/** An operand: a slot, or else a dictionary to build from slots, or else a value. */
export interface Input {
  readonly slot: Slot;
  readonly dictionary: DictionaryOperand | undefined;
  readonly value: Value;
}

export const NO_INPUT: Input = { slot: NO_SLOT, dictionary: undefined, value: undefined };

/** A position in the instructions, filled in when flattening reaches it. */
export interface Address {
  index: number;
}

export interface JumpTable {
  readonly cases: ReadonlyMap<Value, Address>;
  readonly fallback: Address;
}

/** What each opcode needs besides its inputs. */
export interface Details {
  move: undefined;
  builtin: Builtin;
  /** The code of a built-in with a fixed cost, as most are. The commonest need no count of their inputs. */
  unary: (first: Value) => Value;
  binary: (first: Value, second: Value) => Value;
  metered: AvaFunction;
  call: Routine;
  callValue: Input;
  callMethod: { readonly dictionary: Input; readonly method: number };
  closure: Routine;
  io: Routine;
  await: undefined;
  struct: Shape;
  ownedStruct: Shape;
  field: FieldKey;
  setField: FieldKey;
  charge: { readonly fuel: number; readonly bytes: number };
  jump: Address;
  jumpIf: Address;
  jumpUnless: Address;
  switch: JumpTable;
  return: undefined;
  tailCall: Routine;
}

export type Opcode = keyof Details;

/** All have the same properties, so that the engine reads them quickly. */
export interface InstructionOf<Code extends Opcode> {
  readonly opcode: Code;
  readonly detail: Details[Code];
  /** How many inputs it has. Few have more than two, and those that it lacks are `NO_INPUT`. */
  readonly count: number;
  readonly first: Input;
  readonly second: Input;
  readonly rest: readonly Input[];
  /** A dropped result goes to a spare slot. */
  readonly target: Slot;
  readonly site: SiteId;
}

export type Instruction = { [Code in Opcode]: InstructionOf<Code> }[Opcode];
