/** Import lines, which the checker reads before it has a scope to show. */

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
