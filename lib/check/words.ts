/** The names that a piece of source may mention, for questions that cannot wait until it is resolved. */

import { textOf, type Span } from "../diagnostics/source.js";
import { normalized } from "../syntax/lexer/characters.js";

/** Errs towards too many: it includes the words of strings and comments. */
export function wordsIn(span: Span): Set<string> {
  const text = normalized(textOf(span));
  return new Set([
    ...(text.match(/\p{ID_Continue}+/gu) ?? []),
    ...(text.includes("`") ? text.split("`") : []),
  ]);
}
