/**
 * The reference for what the IR means. A call runs in one loop over one array of slots, so the native stack
 * grows only with the script's own calls.
 */

import type { IrFunction } from "../ir/nodes.js";
import type { Builtin } from "../runtime/builtin.js";
import type { Dictionary } from "../runtime/dictionary.js";
import { NO_SITE, tooDeep, unwind } from "../runtime/fault.js";
import { blockIo, type Block, type Io } from "../runtime/io/io.js";
import type { Meter } from "../runtime/meter.js";
import { makeStruct, type AvaFunction, type Struct, type Value } from "../runtime/values.js";
import { bind, buildDictionary } from "./dictionaries.js";
import { NO_SLOT, type Input, type Instruction, type Linker } from "./instructions.js";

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
    let site = NO_SITE;
    try {
      for (;;) {
        const {
          opcode,
          detail,
          inputs,
          target,
          site: here,
        } = this.instructions[this.position++] as Instruction;
        const { slots } = this;
        site = here;
        switch (opcode) {
          case "binary":
            slots[target] = detail(this.read(inputs, 0), this.read(inputs, 1));
            break;
          case "unary":
            slots[target] = detail(this.read(inputs, 0));
            break;
          case "builtin":
            slots[target] = this.runBuiltin(detail, inputs, meter, depth);
            break;
          case "charge":
            meter.charge(detail.fuel);
            meter.allocate(detail.bytes);
            break;
          case "jumpUnless":
            if (this.read(inputs, 0) === false) this.position = detail.index;
            break;
          case "field":
            slots[target] = (this.read(inputs, 0) as Struct)[detail];
            break;
          case "move":
            slots[target] = this.read(inputs, 0);
            break;
          case "jump":
            this.position = detail.index;
            break;
          case "return":
            return this.read(inputs, 0);
          case "call":
            slots[target] = detail.call(meter, depth, ...this.readFrom(inputs, 0));
            break;
          case "callValue":
            slots[target] = (this.read(inputs, 0) as AvaFunction)(meter, depth, ...this.readFrom(inputs, 1));
            break;
          case "callMethod": {
            const method = (this.read(inputs, 0) as Dictionary).method(detail);
            slots[target] = method(meter, depth, ...this.readFrom(inputs, 1));
            break;
          }
          case "switch":
            this.position = (detail.cases.get(this.read(inputs, 0)) ?? detail.fallback).index;
            break;
          case "struct":
          case "ownedStruct": {
            const struct = makeStruct(detail, this.readFrom(inputs, 0));
            if (opcode === "ownedStruct") struct.owned = true;
            slots[target] = struct;
            break;
          }
          case "setField":
            (this.read(inputs, 0) as Struct)[detail] = this.read(inputs, 1);
            break;
          case "closure":
            slots[target] = bind(detail, this.readFrom(inputs, 0));
            break;
          case "io": {
            const start = bind(detail, this.readFrom(inputs, 0)) as unknown as () => Block;
            slots[target] = blockIo(start);
            break;
          }
          case "await":
            this.awaiting = this.instructions[this.position - 1];
            return this.read(inputs, 0);
          case "tailCall": {
            const args = this.readFrom(inputs, 0);
            const instructions = detail.enter();
            // Generated code never makes a tail call back into this tier, so this leaves one frame at most.
            if (instructions === undefined) return detail.call(meter, givenDepth, ...args);
            this.fn = detail.fn;
            this.instructions = instructions;
            this.slots = slotsFor(detail.fn, args);
            this.position = 0;
            depth = enter(detail.fn, givenDepth);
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

  private runBuiltin(builtin: Builtin, inputs: readonly Input[], meter: Meter, depth: number): Value {
    const { fuel, bytes } = builtin;
    const args = this.readFrom(inputs, 0);
    if (typeof fuel === "function") meter.charge(fuel(...args));
    if (typeof bytes === "function") meter.allocate(bytes(...args));
    return builtin.isMetered ? builtin.run(meter, depth, ...args) : builtin.run(...args);
  }

  private read(inputs: readonly Input[], index: number): Value {
    const { slot, dictionary, value } = inputs[index] as Input;
    if (slot !== NO_SLOT) return this.slots[slot];
    return dictionary === undefined ? value : buildDictionary(dictionary, this.slots, this.linker);
  }

  private readFrom(inputs: readonly Input[], first: number): Value[] {
    const values = new Array<Value>(inputs.length - first);
    for (let index = first; index < inputs.length; index++) values[index - first] = this.read(inputs, index);
    return values;
  }
}

/** The depth that is left for the function's own calls. */
function enter(fn: IrFunction, depth: number): number {
  if (depth < fn.weight) throw unwind(tooDeep(), fn.site);
  return depth - fn.weight;
}

function slotsFor({ slotCount, parameters }: IrFunction, args: readonly Value[]): Value[] {
  const slots = new Array<Value>(slotCount + 1);
  let index = 0;
  for (const slot of parameters) slots[slot] = args[index++];
  return slots;
}
