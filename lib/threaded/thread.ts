/** Turns an optimised function into steps. It works from last to first, so that each step's successors are at hand. */

import {
  AT_MOST,
  IS_OVERWRITABLE,
  IS_OWNED,
  ITEM_AT,
  ITEM_AT_OFFSET,
  LENGTH,
  PLUS,
  SET_ITEM,
  SHARE,
} from "../ir/intrinsics.js";
import type {
  DictionaryOperand,
  IrFunction,
  Label,
  Operand,
  Operation,
  SiteId,
  Slot,
  Statement,
} from "../ir/nodes.js";
import { CHECK_DEPTH, type CallChain } from "../jit/inline.js";
import type { KnownDictionary } from "../jit/specialisation.js";
import { constant } from "../jit/statements.js";
import { APPEND, BELOW, NOT, SAME, TAG_IS, TAG_OF } from "../runtime/intrinsics.js";
import type { Builtin, Operator } from "../runtime/values/builtin.js";
import type { Dictionary } from "../runtime/values/dictionary.js";
import { interned, prepareLayout } from "../runtime/values/layout.js";
import { emptyStruct, type Value } from "../runtime/values/values.js";
import {
  makeStep,
  NO_SLOT,
  Op,
  UNCHAINED,
  type Bill,
  type Code,
  type Detail,
  type Input,
  type Step,
} from "./steps.js";

/** What a function's steps need of the rest of its script. */
export interface Surroundings {
  /** The code for a call that starts with `args`, and those of them that it takes. */
  call(
    callee: IrFunction,
    args: readonly Operand[],
  ): { readonly code: Code; readonly args: readonly Operand[] };
  known(operand: Operand): KnownDictionary | undefined;
  dictionary(known: KnownDictionary): Dictionary;
  /** For a dictionary that is made from those in slots. */
  builder(operand: DictionaryOperand): (slots: readonly Value[]) => Dictionary;
}

export function thread(
  fn: IrFunction,
  chains: readonly CallChain[],
  surroundings: Surroundings,
): Pick<Code, "start" | "slotCount"> {
  const threader = new Threader(fn.slotCount, chains, surroundings);
  const start = threader.thread(fn.body, threader.placeholder());
  return { start, slotCount: threader.slotCount };
}

/** A step, apart from its place in the function. */
type Action = readonly [op: Op, operands: readonly Operand[], detail?: Detail];

const OPERATORS: Readonly<Record<Operator, Op>> = {
  "Int32 +": Op.AddInt32,
  "Int32 -": Op.SubtractInt32,
  "Int32 *": Op.MultiplyInt32,
  "Int32 /": Op.DivideInt32,
  "Int32 %": Op.RemainderInt32,
  "+": Op.AddFloat,
  "-": Op.SubtractFloat,
  "*": Op.MultiplyFloat,
  "/": Op.DivideFloat,
  "<": Op.Less,
  "<=": Op.AtMost,
  ">": Op.Greater,
  ">=": Op.AtLeast,
  "===": Op.Same,
  "!==": Op.Different,
};

const INTRINSICS: ReadonlyMap<Builtin, Op> = new Map([
  [APPEND, Op.Append],
  [AT_MOST, Op.AtMost],
  [BELOW, Op.Less],
  [IS_OVERWRITABLE, Op.IsOverwritable],
  [IS_OWNED, Op.IsOwned],
  [ITEM_AT, Op.ItemAt],
  [ITEM_AT_OFFSET, Op.ItemAtOffset],
  [LENGTH, Op.Length],
  [NOT, Op.Not],
  [PLUS, Op.AddInt32],
  [SAME, Op.Same],
  [SET_ITEM, Op.SetItem],
  [SHARE, Op.Share],
  [TAG_IS, Op.TagIs],
  [TAG_OF, Op.TagOf],
]);

class Threader {
  slotCount: number;
  private readonly labels = new Map<Label, { readonly start: Step; readonly end: Step }>();
  /** The starts of the loops that are being threaded. They are filled in last, so cannot be copied yet. */
  private readonly unfilled = new Set<Step>();

  constructor(
    /** Takes dropped values. Those after it hold the dictionaries that are built for one step. */
    private readonly spareSlot: Slot,
    private readonly chains: readonly CallChain[],
    private readonly surroundings: Surroundings,
  ) {
    this.slotCount = spareSlot + 1;
  }

  thread(statements: readonly Statement[], next: Step): Step {
    return statements.reduceRight((after, statement) => this.stepFor(statement, after), next);
  }

  placeholder(): Step {
    return makeStep(Op.Move, [], undefined, this.spareSlot, UNCHAINED);
  }

  private stepFor(statement: Statement, next: Step): Step {
    switch (statement.kind) {
      case "assign": {
        const { operation, target, site } = statement;
        if (operation.kind === "builtin" && operation.builtin === CHECK_DEPTH) {
          const [{ value }] = operation.args as [Operand & { readonly value: number }];
          return this.billed({ fuel: 0, bytes: 0, depth: value }, site, next);
        }
        // A test of what has just been stored becomes a branch of the step that stores it.
        const isTested =
          next.op === Op.Move && next.target === this.spareSlot && next.firstSlot === target && !next.bill;
        const [whenTrue, whenFalse] = isTested ? [next.next, next.otherwise] : [next, next];
        return this.step(this.actionOf(operation), whenTrue, whenFalse, target, this.chains[site]);
      }
      case "setField":
        return this.step([Op.SetField, [statement.struct, statement.value], interned(statement.key)], next);
      case "charge":
        return this.billed({ fuel: statement.fuel, bytes: statement.bytes, depth: 0 }, statement.site, next);
      case "if": {
        const { condition, whenTrue, whenFalse } = statement;
        if (condition.kind === "constant") return this.thread(condition.value ? whenTrue : whenFalse, next);
        return this.step([Op.Move, [condition]], this.thread(whenTrue, next), this.thread(whenFalse, next));
      }
      case "switch": {
        const cases = new Map<Value, Step>();
        for (const { values, body } of statement.cases) {
          const start = this.thread(body, next);
          for (const value of values) cases.set(value, start);
        }
        return this.step([Op.Switch, [statement.subject], cases], this.thread(statement.fallback, next));
      }
      case "block":
        this.labels.set(statement.label, { start: next, end: next });
        return this.thread(statement.body, next);
      case "loop": {
        const start = this.placeholder();
        this.labels.set(statement.label, { start, end: next });
        this.unfilled.add(start);
        const body = this.thread(statement.body, start);
        this.unfilled.delete(start);
        return Object.assign(start, this.copyOf(body));
      }
      case "break":
      case "continue": {
        const label = this.labels.get(statement.label);
        if (label === undefined) throw new Error(`The IR jumps to label ${statement.label} from outside it.`);
        return statement.kind === "break" ? label.end : label.start;
      }
      case "return":
        return this.step([Op.Return, [statement.value]], next);
      case "tailCall":
        return this.step(this.calling(Op.TailCall, statement.callee, statement.args), next);
    }
  }

  /** Other paths may lead to `next` too, so the charge goes on a copy. */
  private billed({ fuel, bytes, depth }: Omit<Bill, "sites" | "rest">, site: SiteId, next: Step): Step {
    const step = this.copyOf(next);
    step.bill = { fuel, bytes, depth, sites: this.chains[site]?.sites ?? [], rest: step.bill };
    return step;
  }

  /** A new step that does what `step` does, or leads to it. */
  private copyOf(step: Step): Step {
    return this.unfilled.has(step) ? this.step([Op.Move, []], step) : Object.assign(this.placeholder(), step);
  }

  private actionOf(operation: Operation): Action {
    switch (operation.kind) {
      case "move":
        return [Op.Move, [operation.value]];
      case "builtin":
        return applying(operation.builtin, operation.args);
      case "call":
        return this.calling(Op.Call, operation.callee, operation.args);
      case "closure":
        return this.calling(Op.Closure, operation.callee, operation.args);
      case "io":
        return this.calling(Op.Io, operation.callee, operation.args);
      case "callValue":
        return [Op.CallValue, [operation.callee, ...operation.args]];
      case "callMethod": {
        const { dictionary, method, args } = operation;
        const known = this.surroundings.known(dictionary);
        const callee = known?.instance.methods[method];
        return known && callee
          ? this.calling(Op.Call, callee, [...known.context, ...args])
          : [Op.Method, [dictionary, constant(method), ...args]];
      }
      case "await":
        return [Op.Await, [operation.io]];
      case "struct": {
        const { shape, args, isOwned } = operation;
        const { tag, keys } = shape;
        const isCase = shape.isCase && !isOwned;
        if (isCase && keys.length === 1 && keys[0] === "$value") return [Op.Wrap, [...args, constant(tag)]];
        const own = { tag, keys: keys.map(interned), isCase };
        prepareLayout(own, emptyStruct(tag, isCase), keys);
        return [isOwned ? Op.OwnedStruct : Op.Struct, args, own];
      }
      case "field":
        return [
          operation.key === "$value" ? Op.Unwrap : Op.Field,
          [operation.struct],
          interned(operation.key),
        ];
    }
  }

  private calling(op: Op, callee: IrFunction, given: readonly Operand[]): Action {
    const { code, args } = this.surroundings.call(callee, given);
    return [op, args, code];
  }

  /** Returns the first of the steps that build the action's dictionaries and then do it. */
  private step(
    [op, operands, detail]: Action,
    next: Step,
    otherwise = next,
    target = this.spareSlot,
    chain = UNCHAINED,
  ): Step {
    const { surroundings } = this;
    const builds: Step[] = [];
    const inputs = operands.map((operand): Input => {
      if (operand.kind === "slot") return { slot: operand.slot, value: undefined };
      if (operand.kind === "constant") return { slot: NO_SLOT, value: operand.value };
      const known = surroundings.known(operand);
      if (known) return { slot: NO_SLOT, value: surroundings.dictionary(known) };
      const slot = this.spareSlot + 1 + builds.length;
      builds.push(makeStep(Op.Dictionary, [], surroundings.builder(operand), slot, chain));
      return { slot, value: undefined };
    });
    this.slotCount = Math.max(this.slotCount, this.spareSlot + 1 + builds.length);
    const step = Object.assign(makeStep(op, inputs, detail, target, chain), { next, otherwise });
    return builds.reduce((after, build) => Object.assign(build, { next: after, otherwise: after }), step);
  }
}

function applying(builtin: Builtin, args: readonly Operand[]): Action {
  const { operator, fuel, bytes, isMetered, run } = builtin;
  const spelt = operator ? OPERATORS[operator] : INTRINSICS.get(builtin);
  if (spelt !== undefined) return [spelt, args, run];
  const hasFixedCost = typeof fuel !== "function" && typeof bytes !== "function";
  const op = isMetered ? Op.CallKnown : [Op.Unary, Op.Binary, Op.Ternary][args.length - 1];
  return hasFixedCost && op !== undefined ? [op, args, run] : [Op.Builtin, args, builtin];
}
