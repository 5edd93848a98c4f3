/** The shapes of built-in, and the checks of arguments, that many namespaces share. */

import { invalidArgument } from "../runtime/limits/fault.js";
import type { Meter } from "../runtime/limits/meter.js";
import { payForRope } from "../runtime/text/ropes.js";
import { builtin, meteredBuiltin, type Builtin } from "../runtime/values/builtin.js";
import { comparison } from "../runtime/values/standard.js";
import type { Value } from "../runtime/values/values.js";

/** A built-in that takes one step, only reads and cannot fail, so that generated code always writes `result` for it. */
export function oneStep(result: string, run: (...args: never[]) => unknown): Builtin {
  return builtin({ fuel: 1, onlyReads: true, inline: { result }, run });
}

/** A built-in that takes `fuel` steps, and charges the rest as it goes. */
export function metered(
  fuel: number,
  run: (meter: Meter, depth: number, ...args: never[]) => unknown,
): Builtin {
  return meteredBuiltin({ fuel, run });
}

/** Like `metered`, for code that never calls back into the script. It is taken to read every string that it is given. */
export function charged(run: (meter: Meter, ...args: never[]) => unknown, fuel = 2): Builtin {
  return metered(fuel, (meter, _depth, ...args: never[]) => {
    // Engines make no array for arguments that are only ever spread.
    if (meter.ropes !== undefined) payForRopes(meter, ...args);
    return run(meter, ...args);
  });
}

function payForRopes(meter: Meter, ...args: unknown[]): void {
  for (const argument of args) if (typeof argument === "string") payForRope(meter, argument);
}

/** The methods of `Compare`. `ordering` makes each from what it gives for the sign of a comparison. */
export function compareMethods(
  ordering: (fromSign: (sign: number) => Value) => Builtin,
): Record<string, Builtin> {
  return {
    compare: ordering(comparison),
    "<": ordering((sign) => sign < 0),
    "<=": ordering((sign) => sign <= 0),
    ">": ordering((sign) => sign > 0),
    ">=": ordering((sign) => sign >= 0),
  };
}

export function checkCount(functionName: string, count: number): number {
  if (count < 0) throw invalidArgument(functionName, "a count of 0 or more", count);
  return count;
}
