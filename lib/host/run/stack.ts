/** For a host that calls from so deep down that the native stack ends in our code. */

import { isStackOverflow } from "../../runtime/limits/fault.js";
import { LimitError } from "./errors.js";

/** Made beforehand, for when no stack is left even to make an error. */
export const OUT_OF_STACK = new LimitError("depth", "The host called the script with almost no stack left.", {
  span: { file: "<host>", start: 0, end: 0, line: 1, column: 1 },
  trace: [],
});

/** If the stack ends during `work`, does `instead`, or else throws `OUT_OF_STACK`. */
export function withinStack<T>(work: () => T, instead?: () => T): T {
  try {
    return work();
  } catch (thrown) {
    let error: unknown = OUT_OF_STACK;
    try {
      if (!isStackOverflow(thrown)) error = thrown;
      else if (instead) return instead();
    } catch (secondary) {
      if (!(secondary instanceof RangeError)) error = secondary;
    }
    throw error;
  }
}
