/** Import lines, which the checker reads before it has a scope to show. */

import type { CheckRequest } from "../check/program.js";
import { StandardLibrary } from "../check/scope/library.js";
import { dotted, namespaceOfFile } from "../check/scope/modules.js";
import { Diagnostics } from "../diagnostics/diagnostic.js";
import { parseFile } from "../syntax/parse.js";
import type { Cursor } from "./cursor.js";

/** The parts of an import's path that stand before the cursor's word. Undefined anywhere else. */
export function importedPath({ text, start, state }: Cursor): string[] | undefined {
  const path = /^\s*import\s+((?:[^\s.]+\.)*)$/.exec(text.slice(state.line.start, start))?.[1];
  return path?.split(".").slice(0, -1);
}

/** A script that ends in `name`, looked up in what `path` imports. */
export function scriptNaming(path: readonly string[], name: string): string {
  return `import ${path.join(".")} as Imported\nImported.${name}`;
}

export function importableNamespaces({
  library,
  extensions,
  modules,
  limits,
  source,
}: CheckRequest): string[] {
  const others = modules.filter(
    ({ name, text }) => name !== source.name && text.length <= limits.sourceLength,
  );
  const own = others.map((module) => {
    const { namespace } = parseFile(module, new Diagnostics(), limits);
    return namespace ? dotted(namespace.path) : namespaceOfFile(module.name);
  });
  return [...own, ...StandardLibrary.open(library).importableNames(extensions)];
}
