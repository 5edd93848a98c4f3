/**
 * Regular expressions for scripts, as `ava.regex`. They have an entry of their own so that the core stays small.
 * @packageDocumentation
 */

import { extensionOf, type Extension } from "./host/extension.js";
import { REGEX_NAMESPACES } from "./stdlib/data/regex.js";

export type { Extension };

/**
 * Lets scripts import `ava.regex`: `createEngine({ extensions: [regex] })`. Patterns have RE2's syntax, and a
 * search takes time linear in the text.
 * @public
 */
export const regex: Extension = extensionOf(REGEX_NAMESPACES);
