/** How an entry is started: its arguments are read from what the host gave, and its code is called. */

import type { AvaFunction, Value } from "../../runtime/values/values.js";
import { fieldOf, hasFields } from "../boundary/host-data.js";
import { atRoot, Mismatch } from "../boundary/mismatch.js";
import type { Form } from "../forms/form.js";
import type { Demand, Reader } from "../forms/reading.js";
import { toHost, type Writer } from "../forms/writing.js";
import type { Run } from "../run/run.js";
import { describeFound } from "../run/words.js";

export type Start = (run: Run, source: unknown) => unknown;

/** Converts a result, in place of `toHost`. */
export type Finish = (write: Writer, result: Value, run: Run) => unknown;

export interface Argument {
  readonly name: string;
  readonly form: Form;
  readonly position: number;
  readonly demand: Demand;
  readonly read: Reader;
}

export interface Invocation {
  /** Its `call` is replaced when the function is compiled. */
  readonly routine: { readonly call: AvaFunction };
  readonly parameterCount: number;
  /** Those to read. Any other parameter is never used. */
  readonly args: readonly Argument[];
  /** Whether the host gives an object of inputs, rather than an array of arguments. */
  readonly isByName: boolean;
  /** How to convert what the code returns. Undefined if that is an `Io`, which is left as it is. */
  readonly result:
    { readonly form: Form; readonly write: Writer; readonly finish: Finish | undefined } | undefined;
}

const NO_INPUTS = Object.freeze({});

export function invoke(invocation: Invocation, run: Run, given: unknown): unknown {
  const { routine, parameterCount, args, isByName, result } = invocation;
  const { depth, settings } = run;
  const values = new Array<Value>(parameterCount);
  run.charge(args.length);
  const source = isByName ? inputsOf(given) : (given as readonly unknown[]);
  for (const { name, position, read } of args) {
    try {
      const value = isByName ? fieldOf(source, name) : (source as readonly unknown[])[position];
      values[position] = read(value, run, settings.nesting, isByName ? source : undefined);
    } catch (thrown) {
      throw atRoot(thrown, name);
    }
  }
  const value =
    parameterCount === 1 ? routine.call(run, depth, values[0]) : routine.call(run, depth, ...values);
  if (!result) return value;
  return result.finish ? result.finish(result.write, value, run) : toHost(result.write, value, run, "result");
}

export function inputsOf(given: unknown = NO_INPUTS): object {
  if (hasFields(given)) return given;
  throw atRoot(new Mismatch("an object with a property for each input", describeFound(given)), "inputs");
}
