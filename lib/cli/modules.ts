/** Finds the files that a script's imports lead to. Other files in the folder cannot affect the script. */

import { readFileSync, realpathSync, statSync } from "node:fs";
import { relative, sep } from "node:path";
import { Diagnostics } from "../diagnostics/diagnostic.js";
import type { SourceFile } from "../diagnostics/source.js";
import { DEFAULT_SETTINGS } from "../host/run/options.js";
import { parseFile } from "../syntax/parse.js";
import { dotted } from "../syntax/tree.js";
import { InputError } from "./command.js";
import { decode, orUndefined, scriptsUnder } from "./files.js";

interface Candidate {
  readonly path: string;
  /** The reason, if it cannot be decoded. */
  readonly text: string | InputError;
  /** The namespaces that it may need. */
  readonly needs: readonly string[];
}

const STANDARD = ["ava", "collections"];

/** The text of each file under `folder` that `entry` reaches, by its path. */
export function findModules(
  entry: SourceFile,
  folder: string,
  nesting = DEFAULT_SETTINGS.nesting,
): Map<string, string> {
  const modules = new Map<string, string>();
  const needed = new Set(headerOf(entry, nesting).needs);
  // Most scripts stand alone, and their folder may be huge.
  if (needed.size === 0) return modules;
  const byNamespace = indexFolder(folder, entry, nesting);
  for (const namespace of needed) {
    for (const { path, text, needs } of byNamespace.get(namespace) ?? []) {
      if (text instanceof InputError) throw text;
      modules.set(path, text);
      for (const other of needs) needed.add(other);
    }
  }
  return modules;
}

function indexFolder(folder: string, entry: SourceFile, nesting: number): Map<string, Candidate[]> {
  const byNamespace = new Map<string, Candidate[]>();
  // A link must not bring in a second copy of a file.
  const seen = new Set([orUndefined(() => realpathSync(entry.name))]);
  for (const path of scriptsUnder(folder)) {
    const real = orUndefined(() => realpathSync(path));
    const bytes = orUndefined(() => (statSync(path).isFile() ? readFileSync(path) : undefined));
    if (!bytes || seen.has(real)) continue;
    seen.add(real);
    const text = decodeOrExplain(path, bytes);
    const legible = text instanceof InputError ? bytes.toString("latin1").replaceAll("\0", "") : text;
    const { namespace: declared, needs } = headerOf({ name: path, text: legible }, nesting);
    // The engine imports a file that names no namespace by its name, so that must start at the root.
    const name = declared === undefined ? relative(folder, path) : path;
    const namespace = declared ?? name.slice(0, -".ava".length).replaceAll(sep, ".").normalize();
    byNamespace.set(namespace, [...(byNamespace.get(namespace) ?? []), { path: name, text, needs }]);
  }
  return byNamespace;
}

function decodeOrExplain(path: string, bytes: Uint8Array): string | InputError {
  try {
    return decode(path, bytes);
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function headerOf(source: SourceFile, nesting: number): { namespace: string | undefined; needs: string[] } {
  const { namespace, imports } = parseFile(source, new Diagnostics(), { nesting });
  const own = namespace && dotted(namespace.path);
  // Only the checker knows how much of `import a.b.c` is the namespace.
  const needs = imports
    .filter(({ path }) => !STANDARD.includes(path[0]?.text ?? ""))
    .flatMap(({ path }) => path.map((_, index) => dotted(path.slice(0, index + 1))));
  return { namespace: own, needs: own === undefined ? needs : [own, ...needs] };
}
