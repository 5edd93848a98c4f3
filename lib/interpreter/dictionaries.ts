/** Builds the dictionaries that the IR describes. Their methods run on whichever tier they have reached. */

import type { DictionaryOperand, IrInstance } from "../ir/nodes.js";
import { Dictionary, type InstanceTable } from "../runtime/values/dictionary.js";
import type { AvaFunction, Value } from "../runtime/values/values.js";
import type { Linker, Routine } from "./instructions.js";

export function buildDictionary(
  operand: DictionaryOperand,
  slots: readonly Value[],
  linker: Linker,
): Dictionary {
  switch (operand.kind) {
    case "slot":
      return slots[operand.slot] as Dictionary;
    case "instance": {
      const context = operand.context.map((part) => buildDictionary(part, slots, linker));
      return new Dictionary(linker.table(operand.instance), context);
    }
    case "parent":
      return buildDictionary(operand.dictionary, slots, linker).parent(operand.index);
  }
}

export class LinkedInstance implements InstanceTable {
  readonly keysNatively: boolean;

  constructor(
    private readonly instance: IrInstance,
    private readonly linker: Linker,
  ) {
    this.keysNatively = instance.keysNatively;
  }

  bindMethod(index: number, context: readonly Dictionary[]): AvaFunction {
    const method = this.instance.methods[index];
    if (method === undefined) throw new Error(`Instance ${this.instance.id} has no method ${index}.`);
    return bind(this.linker.routine(method), context);
  }

  parent(index: number, context: readonly Dictionary[]): Dictionary {
    const parent = this.instance.parents[index];
    if (parent === undefined) throw new Error(`Instance ${this.instance.id} has no superclass ${index}.`);
    return buildDictionary(parent, context, this.linker);
  }
}

/** A function that passes `first` before its own arguments. It reads `call` late, to follow a change of tier. */
export function bind(routine: Routine, first: readonly Value[]): AvaFunction {
  return first.length === 0
    ? (meter, depth, ...args) => routine.call(meter, depth, ...args)
    : (meter, depth, ...args) => routine.call(meter, depth, ...first, ...args);
}
