/** Reads text with the platform or a package, and gives a script an `Option` or a fault for what they refuse. */

import { invalidArgument, isStackOverflow } from "../../runtime/limits/fault.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import type { Builtin } from "../../runtime/values/builtin.js";
import { NONE, some } from "../../runtime/values/standard.js";
import type { Struct, Value } from "../../runtime/values/values.js";
import { charged } from "../builtins.js";
import { quoteBriefly } from "../text/quote.js";

/** Pays for its work, and gives undefined for a text that is not a `T`. */
export type Reader<T> = (meter: Meter, text: string) => T | undefined;

/** A built-in from a text to an `Option`. */
export function optional(read: Reader<Value>): Builtin {
  return charged((meter, text: string) => optionOf(meter, read(meter, text)));
}

export function optionOf(meter: Meter, value: Value): Struct {
  meter.allocate(Bytes.object + Bytes.slot);
  return value === undefined ? NONE : some(value);
}

/** Fails in the name of `caller`, which needs what is `expected`. */
export function refuse(meter: Meter, caller: string, expected: string, text: string): never {
  throw invalidArgument(caller, expected, quoteBriefly(meter, text));
}

/** About what it takes to make an `Error`, with its stack. */
const REFUSAL_FUEL = 150;

/** As `attempted`, and pays for a refusal. */
export function unlessRefused<T>(meter: Meter, read: () => T): T | undefined {
  const value = attempted(read);
  if (value === undefined) meter.charge(REFUSAL_FUEL);
  return value;
}

/** For a reader that refuses bad text by throwing. It must not charge a meter, whose fault would be lost. */
export function attempted<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (thrown) {
    if (isStackOverflow(thrown)) throw thrown;
    return undefined;
  }
}
