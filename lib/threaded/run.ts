/**
 * Runs threaded code. As in the reference, a call is one loop over one array of slots on the heap, so a level of depth
 * takes one native frame however its statements nest.
 */

import { runBuiltin } from "../interpreter/interpret.js";
import type { AvaArray } from "../runtime/collections/array.js";
import { blockIo, type Block, type Io } from "../runtime/io/io.js";
import { tooDeep, unwind } from "../runtime/limits/fault.js";
import type { Meter } from "../runtime/limits/meter.js";
import type { Dictionary } from "../runtime/values/dictionary.js";
import {
  emptyStruct,
  share,
  tagOf,
  type AvaFunction,
  type FieldKey,
  type Struct,
  type Value,
} from "../runtime/values/values.js";
import {
  NO_SLOT,
  Op,
  type Bill,
  type BuiltinCode,
  type Code,
  type Input,
  type Step,
  type StepOf,
} from "./steps.js";

/** A function that calls `code` with `captured` before its own arguments. */
export function functionOf(code: Code, captured: readonly Value[]): AvaFunction {
  const { fn, parameters } = code;
  const [only] = parameters;
  // Most rules and many lambdas are like this, and need no list of arguments.
  if (only !== undefined && parameters.length === 1 && captured.length === 0 && !fn.isResumable) {
    return (meter, depth, argument) => {
      const slots = emptySlots(code);
      slots[only] = argument;
      return run(code.start, slots, meter, enter(code, depth), depth) as Value;
    };
  }
  return (meter, depth, ...args) => {
    const slots = emptySlots(code);
    const count = captured.length;
    for (let index = 0; index < parameters.length; index++)
      slots[parameters[index] as number] = index < count ? captured[index] : args[index - count];
    return fn.isResumable
      ? (resumable(code, slots, meter, depth) as unknown as Value)
      : (run(code.start, slots, meter, enter(code, depth), depth) as Value);
  };
}

/** A call that has stopped at an `await`. */
class Suspension {
  constructor(
    readonly io: Io,
    readonly step: Step,
    readonly slots: Value[],
    readonly depth: number,
  ) {}
}

function* resumable(code: Code, slots: Value[], meter: Meter, givenDepth: number): Block {
  let outcome = run(code.start, slots, meter, enter(code, givenDepth), givenDepth);
  while (outcome instanceof Suspension) {
    const { io, step, slots, depth } = outcome;
    let value: Value;
    try {
      value = slots[step.target] = yield io;
    } catch (thrown) {
      throw step.sites.reduce(unwind, thrown);
    }
    outcome = run(value === false ? step.otherwise : step.next, slots, meter, depth, givenDepth);
  }
  return outcome;
}

/** `depth` is what the function's weight has left of `givenDepth`. */
function run(
  step: Step,
  slots: Value[],
  meter: Meter,
  depth: number,
  givenDepth: number,
): Value | Suspension {
  let bill: Bill | undefined;
  try {
    for (;;) {
      for (bill = step.bill; bill !== undefined; bill = bill.rest) {
        if (depth < bill.depth) throw tooDeep();
        // One boxed number here would make V8 box the field of every meter, and slow the JIT's code too.
        if ((meter.fuel = (meter.fuel - bill.fuel) | 0) < 0) meter.refuel();
        if ((meter.memory = (meter.memory - bill.bytes) | 0) < 0) meter.extendMemory();
      }
      const x = step.firstSlot === NO_SLOT ? step.first : slots[step.firstSlot];
      const y = step.secondSlot === NO_SLOT ? step.second : slots[step.secondSlot];
      let value: Value;
      switch (step.op) {
        case Op.Move:
          value = x;
          break;
        case Op.AddInt32:
          value = asInt32((x as number) + (y as number), step.detail, x, y);
          break;
        case Op.SubtractInt32:
          value = asInt32((x as number) - (y as number), step.detail, x, y);
          break;
        case Op.MultiplyInt32:
          value = asInt32((x as number) * (y as number), step.detail, x, y);
          break;
        case Op.DivideInt32:
          value = (y as number) > 0 ? ((x as number) / (y as number)) | 0 : step.detail(x, y);
          break;
        case Op.RemainderInt32:
          value = (y as number) > 0 ? ((x as number) % (y as number)) | 0 : step.detail(x, y);
          break;
        case Op.AddFloat:
          value = (x as number) + (y as number);
          break;
        case Op.SubtractFloat:
          value = (x as number) - (y as number);
          break;
        case Op.MultiplyFloat:
          value = (x as number) * (y as number);
          break;
        case Op.DivideFloat:
          value = (x as number) / (y as number);
          break;
        // An operator that had once met a bigint here would be slow for every number afterwards.
        case Op.Less:
          value = typeof x === "number" ? x < (y as number) : step.detail(x, y);
          break;
        case Op.AtMost:
          value = typeof x === "number" ? x <= (y as number) : step.detail(x, y);
          break;
        case Op.Greater:
          value = typeof x === "number" ? x > (y as number) : step.detail(x, y);
          break;
        case Op.AtLeast:
          value = typeof x === "number" ? x >= (y as number) : step.detail(x, y);
          break;
        case Op.Same:
          value = typeof x === "number" ? x === y : step.detail(x, y);
          break;
        case Op.Different:
          value = typeof x === "number" ? x !== y : step.detail(x, y);
          break;
        case Op.Not:
          value = x === false;
          break;
        case Op.TagIs:
          value = (x as Struct).tag === y;
          break;
        case Op.TagOf:
          value = tagOf(x);
          break;
        case Op.Share:
          share(x);
          break;
        case Op.IsOwned:
          value = (x as Struct).owned === true;
          break;
        case Op.IsOverwritable:
          value = (x as AvaArray).owned && !(x as AvaArray).aliased;
          break;
        case Op.ItemAt:
          value = (x as AvaArray).items[(x as AvaArray).offsetOf(y as number)];
          break;
        case Op.ItemAtOffset:
          value = (x as AvaArray).items[y as number];
          break;
        case Op.SetItem:
          (x as AvaArray).items[(x as AvaArray).offsetOf(y as number)] = read(step.inputs[2], slots);
          break;
        case Op.Length:
          value = (x as AvaArray).length;
          break;
        case Op.Append:
          // A call of its own, which the engine inlines.
          step.detail(x, y);
          break;
        case Op.Unary:
          value = step.detail(x);
          break;
        case Op.Binary:
          value = step.detail(x, y);
          break;
        case Op.Ternary:
          value = step.detail(x, y, read(step.inputs[2], slots));
          break;
        case Op.Builtin:
          value = runBuiltin(step.detail, readAll(step, slots), meter, depth - step.weight);
          break;
        case Op.CallKnown:
          value = call(step.detail, step.inputs, 0, slots, meter, depth - step.weight);
          break;
        case Op.CallValue:
          value = call(x as AvaFunction, step.inputs, 1, slots, meter, depth - step.weight);
          break;
        case Op.Method:
          value = call(
            (x as Dictionary).method(y as number),
            step.inputs,
            2,
            slots,
            meter,
            depth - step.weight,
          );
          break;
        case Op.Call: {
          const code = step.detail;
          const given = depth - step.weight;
          value = run(code.start, slotsFor(code, step, slots), meter, enter(code, given), given) as Value;
          break;
        }
        case Op.TailCall: {
          const code = step.detail;
          slots = slotsFor(code, step, slots);
          depth = enter(code, givenDepth);
          step = code.start;
          continue;
        }
        case Op.Closure:
          value = functionOf(step.detail, readAll(step, slots));
          break;
        case Op.Io:
          value = blockIo(functionOf(step.detail, readAll(step, slots)) as unknown as () => Block);
          break;
        case Op.Await:
          return new Suspension(x as Io, step, slots, depth);
        case Op.Dictionary:
          value = step.detail(slots);
          break;
        case Op.Struct:
          value = structOf(step, slots);
          break;
        case Op.OwnedStruct:
          value = structOf(step, slots);
          value.owned = true;
          break;
        case Op.Wrap:
          value = { tag: y as number, $value: x } as Struct;
          break;
        case Op.Unwrap:
          value = (x as Struct).$value;
          break;
        case Op.Field:
          value = (x as Struct)[step.detail];
          break;
        case Op.SetField:
          (x as Struct)[step.detail] = y;
          break;
        case Op.Switch:
          step = step.detail.get(x) ?? step.next;
          continue;
        case Op.Return:
          return x;
      }
      slots[step.target] = value;
      step = value === false ? step.otherwise : step.next;
    }
  } catch (thrown) {
    throw (bill ?? step).sites.reduce(unwind, thrown);
  }
}

/** The built-in words the overflow. */
function asInt32(exact: number, code: BuiltinCode, x: Value, y: Value): Value {
  return (exact | 0) === exact ? exact | 0 : code(x, y);
}

/** The arguments are the inputs from `start` on. Most calls are short enough to need no array of them. */
function call(
  callee: AvaFunction,
  inputs: readonly Input[],
  start: number,
  slots: readonly Value[],
  meter: Meter,
  depth: number,
): Value {
  const count = inputs.length - start;
  if (count === 0 || count > 3) return callWithAll(callee, inputs.slice(start), slots, meter, depth);
  const first = read(inputs[start], slots);
  if (count === 1) return callee(meter, depth, first);
  const second = read(inputs[start + 1], slots);
  if (count === 2) return callee(meter, depth, first, second);
  return callee(meter, depth, first, second, read(inputs[start + 2], slots));
}

function callWithAll(
  callee: AvaFunction,
  inputs: readonly Input[],
  slots: readonly Value[],
  meter: Meter,
  depth: number,
): Value {
  return callee(meter, depth, ...inputs.map((input) => read(input, slots)));
}

function read(input: Input | undefined, slots: readonly Value[]): Value {
  const { slot, value } = input as Input;
  return slot === NO_SLOT ? value : slots[slot];
}

function readAll({ inputs }: Step, slots: readonly Value[]): Value[] {
  const values = new Array<Value>(inputs.length);
  for (let index = 0; index < inputs.length; index++) values[index] = read(inputs[index], slots);
  return values;
}

function structOf({ inputs, detail }: StepOf<Op.Struct | Op.OwnedStruct>, slots: readonly Value[]): Struct {
  const { tag, keys, isCase } = detail;
  const struct = emptyStruct(tag, isCase);
  for (let index = 0; index < keys.length; index++)
    struct[keys[index] as FieldKey] = read(inputs[index], slots);
  return struct;
}

/** The depth that is left for the function's own calls. */
function enter({ fn }: Code, depth: number): number {
  if (depth < fn.weight) throw unwind(tooDeep(), fn.site);
  return depth - fn.weight;
}

function slotsFor(code: Code, { inputs }: Step, callerSlots: readonly Value[]): Value[] {
  const slots = emptySlots(code);
  for (let index = 0; index < inputs.length; index++)
    slots[code.parameters[index] as number] = read(inputs[index], callerSlots);
  return slots;
}

function emptySlots({ slotCount }: Code): Value[] {
  const slots = new Array<Value>(slotCount);
  // Or else V8 would keep numbers in arrays of another kind, and convert them back and forth.
  slots[0] = undefined;
  return slots;
}
