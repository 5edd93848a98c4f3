/** What Tab offers in a session: an editor's completions, for the entry so far after all that the session remembers. */

import { SourceMap } from "../../diagnostics/source-map.js";
import type { Engine } from "../../host/engine.js";
import { spellType } from "../../model/describe.js";
import { complete } from "../completion.js";
import { linesOf, type Declaration } from "./declarations.js";
import type { Variable } from "./variables.js";

/** Each of `words` starts with `typed`, the end of the text, and may take its place. */
export interface Continuations {
  readonly typed: string;
  readonly words: string[];
}

export function continuationsOf(
  text: string,
  engine: Engine,
  declarations: readonly Declaration[],
  variables: readonly Variable[],
): Continuations {
  const { text: earlier } = new SourceMap(linesOf(declarations)).generated;
  // By their text, since each check has types of its own.
  const declared = variables.map(
    ({ name, type, isMutable }) => `${isMutable ? "mut" : "let"} \`${name}\`: ${spellType(type)} := ???`,
  );
  const source = [earlier, ...declared, text].join("\n");
  const { start, items } = complete(engine, source, source.length);
  const typed = source.slice(start);
  return { typed, words: items.map(({ insert }) => insert).filter((word) => word.startsWith(typed)) };
}
