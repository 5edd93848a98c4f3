/**
 * Tells a stack that ended in the host's code from an error that only says so. A host may throw a `RangeError` with a
 * script's text as its message, and no engine marks its own, so this looks for evidence that no text can give.
 */

import { isStackOverflow } from "./fault.js";

/** 128 KiB of stack. V8 needs 40 of them just to call a function for the first time. */
const PROBE_SLOTS = 16_384;
/** Shorter than any cycle through a script and its callbacks, which the script could arrange. */
const CYCLE_LENGTHS = [1, 2, 3, 4];
/** The lines of a trace to search: V8 keeps ten frames, and the first two may be in helpers outside the cycle. */
const CYCLE_LINES = { start: 3, end: 11 };

/** Call it about as deep in the stack as the host's code was called. */
export function isHostOverflow(thrown: unknown): boolean {
  if (!isStackOverflow(thrown)) return false;
  // The message of a `SyntaxError` can be any text, and so could pass for a trace.
  return isStackNearlyFull() || (!(thrown instanceof SyntaxError) && showsRunaway(String(thrown.stack)));
}

function isStackNearlyFull(): boolean {
  try {
    Reflect.apply(() => undefined, undefined, new Array<undefined>(PROBE_SLOTS));
    return false;
  } catch {
    return true;
  }
}

/** Whether a trace ends in a built-in, such as `JSON.stringify`, or in calls that go round and round. */
function showsRunaway(trace: string): boolean {
  const lines = trace.split("\n", CYCLE_LINES.end);
  if (lines[1]?.endsWith("(<anonymous>)") === true) return true;
  const calls = lines.slice(CYCLE_LINES.start);
  return (
    lines.length === CYCLE_LINES.end &&
    CYCLE_LENGTHS.some((length) => calls.slice(length).every((call, index) => call === calls[index]))
  );
}
