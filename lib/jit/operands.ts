/** The JavaScript for operands and calls within one specialisation, using what is known there about dictionaries. */

import type { DictionaryOperand, IrFunction, Operand, Operation, Slot } from "../ir/nodes.js";
import { blockIo } from "../runtime/io/io.js";
import { Dictionary, PRINCIPAL_METHOD } from "../runtime/values/dictionary.js";
import { literalOf } from "./literals.js";
import { passed, type Knowledge, type Specialisation, type Specialiser } from "./specialisation.js";
import type { Unit } from "./unit.js";

export interface Call {
  readonly specialisation: Specialisation;
  readonly args: readonly string[];
}

export class Operands {
  private readonly closures = new Map<Slot, Knowledge>();

  constructor(
    private readonly unit: Unit,
    private readonly specialiser: Specialiser,
    { fn, parameters }: Specialisation,
  ) {
    fn.parameters.forEach((slot, index) => this.closures.set(slot, parameters[index]));
  }

  /** An expression that needs no brackets, cannot fail, and may be repeated. */
  read(operand: Operand): string {
    if (operand.kind === "constant") return literalOf(operand.value) ?? this.unit.value(operand.value);
    const known = this.specialiser.dictionary(operand);
    if (known) return this.unit.dictionary(known);
    switch (operand.kind) {
      case "slot":
        return slotName(operand.slot);
      case "instance": {
        const context = this.readAll(operand.context).join(", ");
        return `new ${this.unit.value(Dictionary, "Dictionary")}(${this.unit.table(operand.instance)}, [${context}])`;
      }
      case "parent":
        return `${this.read(operand.dictionary)}.parent(${operand.index})`;
    }
  }

  readAll(operands: readonly Operand[]): string[] {
    return operands.map((operand) => this.read(operand));
  }

  /** For a built-in, which would otherwise compare or hash a tuple by code that suits every kind of tuple. */
  specialiseMethodsOf(operands: readonly Operand[]): void {
    for (const operand of operands) {
      const known = operand.kind === "constant" ? undefined : this.specialiser.dictionary(operand);
      if (!known || known.context.length === 0) continue;
      const call = this.methodCall(known, PRINCIPAL_METHOD, []);
      if (call?.args.length === 0) this.unit.adopt(known, call.specialisation);
    }
  }

  noteAssignment(target: Slot, operation: Operation): void {
    const known: Knowledge =
      operation.kind === "closure"
        ? { kind: "closure", callee: operation.callee }
        : operation.kind === "move"
          ? this.knowledgeOf(operation.value)
          : undefined;
    this.closures.set(target, known?.kind === "closure" ? known : undefined);
  }

  /** Chooses the specialisation for a call that starts with these arguments. */
  call(callee: IrFunction, args: readonly Operand[]): Call {
    const known = args.map((argument) => this.knowledgeOf(argument));
    const specialisation = this.specialiser.choose(callee, known);
    return { specialisation, args: this.readAll(passed(specialisation, args)) };
  }

  /** The direct call that a method call comes to, if its dictionary is known. */
  methodCall(dictionary: DictionaryOperand, method: number, args: readonly Operand[]): Call | undefined {
    const known = this.specialiser.dictionary(dictionary);
    const callee = known?.instance.methods[method];
    return known && callee && this.call(callee, [...known.context, ...args]);
  }

  /** Closures are made by a function of their own, so that they capture values and no slot leaves the stack. */
  closure(callee: IrFunction, captured: readonly Operand[]): string {
    const { specialisation, args } = this.call(callee, captured);
    if (args.length === 0) return this.unit.entry(specialisation);
    const own = callee.parameters.slice(captured.length).map((_, index) => `a${index}`);
    const held = args.map((_, index) => `c${index}`);
    const closure = `(${withRun(own)}) => ${this.unit.entry(specialisation)}(${withRun([...held, ...own])})`;
    return `${this.unit.helper(`(${held.join(", ")}) => ${closure}`)}(${args.join(", ")})`;
  }

  io(callee: IrFunction, captured: readonly Operand[]): string {
    return `${this.unit.value(blockIo, "blockIo")}(${this.closure(callee, captured)})`;
  }

  private knowledgeOf(operand: Operand): Knowledge {
    if (operand.kind === "constant") return undefined;
    return operand.kind === "slot" ? this.closures.get(operand.slot) : this.specialiser.dictionary(operand);
  }
}

export function slotName(slot: Slot): string {
  return `s${slot}`;
}

/** A list of arguments or parameters that starts with the meter and the depth. */
export function withRun(items: readonly string[], depth = "d"): string {
  return ["m", depth, ...items].join(", ");
}
