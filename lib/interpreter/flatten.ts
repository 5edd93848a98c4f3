/** Turns a function's nested statements into instructions, one for one apart from the jumps. */

import {
  readsSlots,
  type IrFunction,
  type Label,
  type Operand,
  type Operation,
  type SiteId,
  type Slot,
  type Statement,
} from "../ir/nodes.js";
import { NO_SITE } from "../runtime/limits/fault.js";
import type { Builtin } from "../runtime/values/builtin.js";
import type { Value } from "../runtime/values/values.js";
import { buildDictionary } from "./dictionaries.js";
import {
  NO_INPUT,
  NO_SLOT,
  type Address,
  type Details,
  type Input,
  type Instruction,
  type InstructionOf,
  type Linker,
  type Opcode,
} from "./instructions.js";

export function flatten(fn: IrFunction, linker: Linker): Instruction[] {
  const flattener = new Flattener(linker, fn.slotCount);
  flattener.addStatements(fn.body);
  // A copy has no spare capacity.
  return flattener.instructions.slice();
}

const NO_INPUTS: readonly Input[] = [];

class Flattener {
  readonly instructions: Instruction[] = [];
  private readonly slotInputs: Input[] = [];
  private readonly labels = new Map<Label, { readonly start: Address; readonly end: Address }>();

  constructor(
    private readonly linker: Linker,
    private readonly spareSlot: Slot,
  ) {}

  addStatements(statements: readonly Statement[]): void {
    for (const statement of statements) this.addStatement(statement);
  }

  private addStatement(statement: Statement): void {
    switch (statement.kind) {
      case "assign":
        this.addOperation(statement.operation, statement.target ?? this.spareSlot, statement.site);
        break;
      case "setField":
        this.add("setField", statement.key, [statement.struct, statement.value]);
        break;
      case "charge":
        this.add("charge", statement, [], this.spareSlot, statement.site);
        break;
      case "if": {
        const { condition, whenTrue, whenFalse } = statement;
        const end = { index: 0 };
        if (whenTrue.length === 0) {
          this.add("jumpIf", end, [condition]);
        } else {
          const otherwise = { index: 0 };
          this.add("jumpUnless", otherwise, [condition]);
          this.addStatements(whenTrue);
          if (whenFalse.length > 0) this.add("jump", end, []);
          this.place(otherwise);
        }
        this.addStatements(whenFalse);
        this.place(end);
        break;
      }
      case "switch": {
        const table = { cases: new Map<Value, Address>(), fallback: { index: 0 } };
        const end = { index: 0 };
        this.add("switch", table, [statement.subject]);
        for (const { values, body } of statement.cases) {
          const start = { index: this.instructions.length };
          for (const value of values) table.cases.set(value, start);
          this.addStatements(body);
          this.add("jump", end, []);
        }
        this.place(table.fallback);
        this.addStatements(statement.fallback);
        this.place(end);
        break;
      }
      case "block":
      case "loop": {
        const start = { index: this.instructions.length };
        const end = { index: 0 };
        this.labels.set(statement.label, { start, end });
        this.addStatements(statement.body);
        if (statement.kind === "loop") this.add("jump", start, []);
        this.place(end);
        break;
      }
      case "break":
      case "continue": {
        const label = this.labels.get(statement.label);
        if (label === undefined) throw new Error(`The IR jumps to label ${statement.label} from outside it.`);
        this.add("jump", statement.kind === "break" ? label.end : label.start, []);
        break;
      }
      case "return":
        this.add("return", undefined, [statement.value]);
        break;
      case "tailCall":
        this.add("tailCall", this.linker.routine(statement.callee), statement.args);
        break;
    }
  }

  private addOperation(operation: Operation, target: Slot, site: SiteId): void {
    switch (operation.kind) {
      case "move":
        this.add("move", undefined, [operation.value], target, site);
        break;
      case "builtin":
        this.addBuiltin(operation.builtin, operation.args, target, site);
        break;
      case "call":
      case "closure":
      case "io":
        this.add(operation.kind, this.linker.routine(operation.callee), operation.args, target, site);
        break;
      case "callValue":
        this.add("callValue", this.inputOf(operation.callee), operation.args, target, site);
        break;
      case "callMethod": {
        const detail = { dictionary: this.inputOf(operation.dictionary), method: operation.method };
        this.add("callMethod", detail, operation.args, target, site);
        break;
      }
      case "await":
        this.add("await", undefined, [operation.io], target, site);
        break;
      case "struct":
        if (operation.isOwned) {
          this.add("ownedStruct", { ...operation.shape, isCase: false }, operation.args, target, site);
        } else {
          this.add("struct", operation.shape, operation.args, target, site);
        }
        break;
      case "field":
        this.add("field", operation.key, [operation.struct], target, site);
        break;
    }
  }

  private addBuiltin(builtin: Builtin, args: readonly Operand[], target: Slot, site: SiteId): void {
    const hasFixedCost = typeof builtin.fuel !== "function" && typeof builtin.bytes !== "function";
    if (hasFixedCost && builtin.isMetered) {
      this.add("metered", builtin.run, args, target, site);
    } else if (hasFixedCost && !builtin.isMetered && (args.length === 1 || args.length === 2)) {
      this.add(args.length === 1 ? "unary" : "binary", builtin.run, args, target, site);
    } else {
      this.add("builtin", builtin, args, target, site);
    }
  }

  private add<Code extends Opcode>(
    opcode: Code,
    detail: Details[Code],
    operands: readonly Operand[],
    target: Slot = this.spareSlot,
    site: SiteId = NO_SITE,
  ): void {
    const count = operands.length;
    const first = operands[0] ? this.inputOf(operands[0]) : NO_INPUT;
    const second = operands[1] ? this.inputOf(operands[1]) : NO_INPUT;
    const rest = count > 2 ? operands.slice(2).map((operand) => this.inputOf(operand)) : NO_INPUTS;
    const instruction: InstructionOf<Code> = { opcode, detail, count, first, second, rest, target, site };
    this.instructions.push(instruction as Instruction);
  }

  private inputOf(operand: Operand): Input {
    if (operand.kind === "slot")
      return (this.slotInputs[operand.slot] ??= {
        slot: operand.slot,
        dictionary: undefined,
        value: undefined,
      });
    if (operand.kind === "constant") return { slot: NO_SLOT, dictionary: undefined, value: operand.value };
    if (readsSlots(operand)) return { slot: NO_SLOT, dictionary: operand, value: undefined };
    return { slot: NO_SLOT, dictionary: undefined, value: buildDictionary(operand, [], this.linker) };
  }

  private place(address: Address): void {
    address.index = this.instructions.length;
  }
}
