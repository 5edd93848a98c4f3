/**
 * The reference for what the IR means. A call runs in one loop over one array of slots, so the native stack
 * grows only with the script's own calls.
 */

import type { IrFunction } from "../ir/nodes.js";
import { blockIo, type Block, type Io } from "../runtime/io/io.js";
import { NO_SITE, tooDeep, unwind } from "../runtime/limits/fault.js";
import type { Meter } from "../runtime/limits/meter.js";
import type { Builtin } from "../runtime/values/builtin.js";
import type { Dictionary } from "../runtime/values/dictionary.js";
import { makeStruct, type AvaFunction, type Struct, type Value } from "../runtime/values/values.js";
import { bind, buildDictionary } from "./dictionaries.js";
import { NO_SLOT, type Input, type Instruction, type Linker, type Routine } from "./instructions.js";

/** One call of a function. */
export class Frame {
  private slots: Value[];
  private position = 0;
  /** The `await` that the frame has stopped at. */
  private awaiting: Instruction | undefined = undefined;

  constructor(
    private readonly linker: Linker,
    private fn: IrFunction,
    private instructions: readonly Instruction[],
    args: readonly Value[],
  ) {
    this.slots = slotsFor(fn, args);
  }

  /** Runs until the function returns, or awaits an `Io`, and gives that value. */
  run(meter: Meter, givenDepth: number): Value {
    let depth = enter(this.fn, givenDepth);
    let { instructions, slots, position } = this;
    let site = NO_SITE;
    try {
      for (;;) {
        const instruction = instructions[position++] as Instruction;
        const { first, target } = instruction;
        site = instruction.site;
        switch (instruction.opcode) {
          case "binary":
            slots[target] = instruction.detail(this.read(first, slots), this.read(instruction.second, slots));
            break;
          case "unary":
            slots[target] = instruction.detail(this.read(first, slots));
            break;
          case "charge":
            meter.charge(instruction.detail.fuel);
            meter.allocate(instruction.detail.bytes);
            break;
          case "jumpIf":
            if (this.read(first, slots) === true) position = instruction.detail.index;
            break;
          case "jumpUnless":
            if (this.read(first, slots) === false) position = instruction.detail.index;
            break;
          case "field":
            slots[target] = (this.read(first, slots) as Struct)[instruction.detail];
            break;
          case "move":
            slots[target] = this.read(first, slots);
            break;
          case "jump":
            position = instruction.detail.index;
            break;
          case "return":
            return this.read(first, slots);
          case "metered":
            slots[target] = this.call(instruction.detail, instruction, meter, depth);
            break;
          case "call": {
            // Going straight to the callee's frame spares two native frames, which the default depth needs.
            const frame = this.frameFor(instruction.detail, instruction);
            slots[target] = frame
              ? frame.run(meter, depth)
              : this.call(instruction.detail.call, instruction, meter, depth);
            break;
          }
          case "callValue":
            slots[target] = this.call(
              this.read(instruction.detail, slots) as AvaFunction,
              instruction,
              meter,
              depth,
            );
            break;
          case "callMethod": {
            const { dictionary, method } = instruction.detail;
            const callee = (this.read(dictionary, slots) as Dictionary).method(method);
            slots[target] = this.call(callee, instruction, meter, depth);
            break;
          }
          case "builtin":
            slots[target] = runBuiltin(instruction.detail, this.readAll(instruction), meter, depth);
            break;
          case "switch": {
            const { cases, fallback } = instruction.detail;
            position = (cases.get(this.read(first, slots)) ?? fallback).index;
            break;
          }
          case "struct":
          case "ownedStruct": {
            const struct = makeStruct(instruction.detail, this.readAll(instruction));
            if (instruction.opcode === "ownedStruct") struct.owned = true;
            slots[target] = struct;
            break;
          }
          case "setField":
            (this.read(first, slots) as Struct)[instruction.detail] = this.read(instruction.second, slots);
            break;
          case "closure":
            slots[target] = bind(instruction.detail, this.readAll(instruction));
            break;
          case "io": {
            const start = bind(instruction.detail, this.readAll(instruction)) as unknown as () => Block;
            slots[target] = blockIo(start);
            break;
          }
          case "await":
            this.awaiting = instruction;
            this.position = position;
            return this.read(first, slots);
          case "tailCall": {
            const routine = instruction.detail;
            const args = this.readAll(instruction);
            const next = routine.enter();
            // Generated code never makes a tail call back into this tier, so this leaves one frame at most.
            if (next === undefined) return routine.call(meter, givenDepth, ...args);
            this.fn = routine.fn;
            this.instructions = instructions = next;
            this.slots = slots = slotsFor(routine.fn, args);
            position = 0;
            depth = enter(routine.fn, givenDepth);
            break;
          }
        }
      }
    } catch (thrown) {
      throw unwind(thrown, site);
    }
  }

  /** Runs a resumable function, a piece at a time. */
  *resumable(meter: Meter, depth: number): Block {
    for (;;) {
      const value = this.run(meter, depth);
      const { awaiting } = this;
      if (awaiting === undefined) return value;
      this.awaiting = undefined;
      try {
        this.slots[awaiting.target] = yield value as Io;
      } catch (thrown) {
        throw unwind(thrown, awaiting.site);
      }
    }
  }

  /** Most calls are short enough to need no array of arguments. */
  private call(callee: AvaFunction, instruction: Instruction, meter: Meter, depth: number): Value {
    switch (instruction.count) {
      case 1:
        return callee(meter, depth, this.read(instruction.first));
      case 2:
        return callee(meter, depth, this.read(instruction.first), this.read(instruction.second));
      default:
        return callee(meter, depth, ...this.readAll(instruction));
    }
  }

  /** The frame of a call, unless the function now runs as generated code. */
  private frameFor(routine: Routine, instruction: Instruction): Frame | undefined {
    const instructions = routine.enter();
    return instructions && new Frame(this.linker, routine.fn, instructions, this.readAll(instruction));
  }

  private read(input: Input, slots = this.slots): Value {
    return input.slot === NO_SLOT ? this.readOther(input) : slots[input.slot];
  }

  private readOther({ dictionary, value }: Input): Value {
    return dictionary === undefined ? value : buildDictionary(dictionary, this.slots, this.linker);
  }

  private readAll({ count, first, second, rest }: Instruction): Value[] {
    if (count < 2) return count === 0 ? [] : [this.read(first)];
    const values = [this.read(first), this.read(second)];
    for (const input of rest) values.push(this.read(input));
    return values;
  }
}

export function runBuiltin(builtin: Builtin, args: readonly Value[], meter: Meter, depth: number): Value {
  const { fuel, bytes } = builtin;
  if (typeof fuel === "function") meter.charge(fuel(...args));
  if (typeof bytes === "function") meter.allocate(bytes(...args));
  return builtin.isMetered ? builtin.run(meter, depth, ...args) : builtin.run(...args);
}

/** The depth that is left for the function's own calls. */
function enter(fn: IrFunction, depth: number): number {
  if (depth < fn.weight) throw unwind(tooDeep(), fn.site);
  return depth - fn.weight;
}

function slotsFor({ slotCount, parameters }: IrFunction, args: readonly Value[]): Value[] {
  const slots = new Array<Value>(slotCount + 1);
  // Or else V8 would keep numbers in arrays of another kind, and convert them back and forth.
  slots[slotCount] = undefined;
  let index = 0;
  for (const slot of parameters) slots[slot] = args[index++];
  return slots;
}
