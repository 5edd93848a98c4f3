/** An operation written in TypeScript: its cost, its code, and optionally the same code as a template for the JIT. */

import type { Meter } from "../limits/meter.js";
import type { Value } from "./values.js";

/** A fixed whole number, which lowering adds to the IR's charges, or one worked out from the arguments. */
export type Cost<Args extends readonly Value[]> = number | ((...args: Args) => number);

/**
 * JavaScript expressions over the arguments `$0`, `$1`, … and a scratch variable `t`, but not `Math` or `undefined`.
 * Where `when` holds (or is absent), `result` must be what `run` returns, and `run` must neither fail nor
 * charge the meter itself. Where it does not hold, generated code calls `run`.
 */
export interface Inline {
  readonly when?: string;
  readonly result: string;
  /** Values that the expressions may also name, as `#name`. */
  readonly uses?: Readonly<Record<string, unknown>>;
}

type Arithmetic = "+" | "-" | "*" | "/";

/** One of JavaScript's on numbers, or one of `Int32`, which is the same wherever its result fits. */
export type Operator = Arithmetic | "<" | "<=" | ">" | ">=" | "===" | "!==" | `Int32 ${Arithmetic | "%"}`;

interface Costed<Args extends readonly Value[]> {
  /** Taken before the code runs, fuel first. */
  readonly fuel: Cost<Args>;
  readonly bytes?: Cost<Args>;
  readonly inline?: Inline;
  /** What it does with two numbers, for threaded code, which cannot use a template. */
  readonly operator?: Operator;
  /**
   * What the result has to do with the arguments, where that is more than the types tell. `fresh`: a new array
   * whose buffer nothing else holds. `item`: at most one item of the first argument, bare or in an `Option`,
   * and nothing else is kept.
   */
  readonly yields?: "fresh" | "item";
  /** It changes no array and shares nothing, so what generated code knows about arrays still holds after it. */
  readonly onlyReads?: true;
  /** It gives the `Comparison` that JavaScript's `<` and `===` find between its two arguments. */
  readonly comparesNatively?: true;
  /**
   * How little it looks at the Json that is its first argument. `step`: at the part that its second names. `scalar`: at
   * no part. `content`: at none, unless its second, a set of kinds, has that of an array or an object.
   */
  readonly onJson?: "step" | "scalar" | "content";
}

/** The arguments are the dictionaries of the function's constraints, in order, and then its parameters. */
export type Builtin = Costed<Value[]> &
  (
    | { readonly isMetered: false; readonly run: (...args: Value[]) => Value }
    | { readonly isMetered: true; readonly run: (meter: Meter, depth: number, ...args: Value[]) => Value }
  );

/** Code whose whole cost is known from its arguments. */
export function builtin<Args extends readonly Value[]>(
  definition: Costed<NoInfer<Args>> & { readonly run: (...args: Args) => unknown },
): Builtin {
  // The checker has proved the types of the arguments, so this is where they are forgotten.
  return { ...definition, isMetered: false } as unknown as Builtin;
}

/** Code that needs the run: to charge as it goes, to call back into the script, or for its settings. */
export function meteredBuiltin<Args extends readonly Value[]>(
  definition: Costed<NoInfer<Args>> & {
    readonly run: (meter: Meter, depth: number, ...args: Args) => unknown;
  },
): Builtin {
  return { ...definition, isMetered: true } as unknown as Builtin;
}
