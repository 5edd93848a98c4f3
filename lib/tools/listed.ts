/** Completes a string with the values that the host lists for its place. */

import { listedIn, type CheckRequest } from "../check/index.js";
import { guide } from "../model/types.js";
import { draftsOf, PLACEHOLDER, type Cursor } from "./cursor.js";
import { inspect } from "./inspect.js";

export interface ListedValues {
  /** The text between the quotes, or up to the cursor if the string is not closed yet. */
  readonly start: number;
  readonly end: number;
  readonly values: readonly string[];
}

/** Undefined unless the cursor is in a string of plain text for which there is a list. */
export function listedAt(request: CheckRequest, cursor: Cursor): ListedValues | undefined {
  const { text, offset, state } = cursor;
  const { open } = state;
  if (open?.opener !== '"' || cursor.start !== open.start + 1) return undefined;
  const isClosed = text[cursor.end] === '"';
  const end = isClosed ? cursor.end : offset;
  // The whole string gives way to a name, since the checker tells what it expects of a name.
  const whole = {
    ...cursor,
    start: open.start,
    end: end + Number(isClosed),
    state: { ...state, open: open.outer },
  };
  for (const draft of draftsOf(whole, PLACEHOLDER)) {
    let values: readonly string[] | undefined;
    const found = inspect(request, draft.text, (source) => ({
      lookingUp({ span }, _, expected) {
        if (span.source === source && span.start === whole.start)
          values ??= expected && listedIn(guide(expected.type));
      },
      answer: () => values,
    }));
    if (found) return { start: cursor.start, end, values: found };
  }
  return undefined;
}
