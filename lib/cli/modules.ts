/** Finds the files that a script's imports lead to. Other files in the folder cannot affect the script. */

import { readFileSync, realpathSync, statSync } from "node:fs";
import { relative, sep } from "node:path";
import type { SourceFile } from "../diagnostics/source.js";
import type { Limits } from "../index.js";
import { entryOf } from "../support/memo.js";
import { summaryOf } from "../tools/summary.js";
import { decode } from "./encodings.js";
import { orUndefined, scriptsUnder } from "./files.js";

export interface Module extends SourceFile {
  readonly path: string;
}

interface Candidate {
  /** What the engine calls it. */
  readonly name: string;
  readonly path: string;
  /** Throws if the file cannot be decoded, which matters only once it is imported. */
  readonly read: () => string;
  readonly needs: readonly string[];
}

/** Each file under `folder` that `entry` reaches, apart from those of the namespaces that are `provided` already. */
export function findModules(
  entry: SourceFile,
  folder: string,
  limits: Limits,
  provided: ReadonlySet<string>,
): Module[] {
  const modules: Module[] = [];
  const needed = new Set(summaryOf(entry, limits).needs);
  // Most scripts stand alone, and their folder may be huge.
  if (needed.size === 0) return modules;
  const byNamespace = indexFolder(folder, entry, limits);
  for (const namespace of needed) {
    if (provided.has(namespace)) continue;
    for (const { name, path, read, needs } of byNamespace.get(namespace) ?? []) {
      modules.push({ name, path, text: read() });
      for (const other of needs) needed.add(other);
    }
  }
  return modules;
}

function indexFolder(folder: string, entry: SourceFile, limits: Limits): Map<string, Candidate[]> {
  const byNamespace = new Map<string, Candidate[]>();
  // A link must not bring in a second copy of a file.
  const seen = new Set([orUndefined(() => realpathSync(entry.name))]);
  for (const path of scriptsUnder(folder)) {
    const real = orUndefined(() => realpathSync(path));
    const bytes = orUndefined(() => (statSync(path).isFile() ? readFileSync(path) : undefined));
    if (!bytes || seen.has(real)) continue;
    seen.add(real);
    const read = (): string => decode(path, bytes);
    const text = orUndefined(read) ?? bytes.toString("latin1").replaceAll("\0", "");
    const { namespace: declared, needs } = summaryOf({ name: path, text }, limits);
    // The engine imports a file that names no namespace by its name, so that must start at the root.
    const name = declared === undefined ? relative(folder, path) : path;
    const namespace = declared ?? name.slice(0, -".ava".length).replaceAll(sep, ".").normalize();
    entryOf(byNamespace, namespace, () => []).push({ name, path, read, needs });
  }
  return byNamespace;
}
