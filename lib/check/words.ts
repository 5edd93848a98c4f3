/** The names that a piece of source may mention, for questions that cannot wait until it is resolved. */

import { textOf, type Span } from "../diagnostics/source.js";

/** Errs towards too many: it includes the words of strings and comments. */
export function wordsIn(span: Span): Set<string> {
  const text = textOf(span).normalize();
  return new Set([
    ...(text.match(/\p{ID_Continue}+/gu) ?? []),
    ...(text.includes("`") ? text.split("`") : []),
  ]);
}
