/** Finds and reads the files that a command line names. */

import { closeSync, openSync, readdirSync, readFileSync, readSync, statSync, type Dirent } from "node:fs";
import { join } from "node:path";
import { InputError } from "../diagnostics/input-error.js";
import type { SourceFile } from "../diagnostics/source.js";
import { EXIT } from "./command.js";
import { decode } from "./encodings.js";
import { reportProblem } from "./report.js";
import type { Terminal } from "./terminal.js";

/** What messages call it. */
export const STANDARD_INPUT = "<stdin>";

/** The file at `path`, or standard input if that is `-`. */
export async function readSource(path: string, terminal: Terminal): Promise<SourceFile> {
  const name = nameOf(path);
  return {
    name,
    text: decode(name, path === "-" ? await terminal.readInput() : reading(path, () => readFileSync(path))),
  };
}

export function nameOf(path: string): string {
  return path === "-" ? STANDARD_INPUT : path;
}

const CHUNK_BYTES = 2 ** 16;

/** As `readSource` has them, but as they arrive. */
export async function* chunksOf(path: string, terminal: Terminal): AsyncGenerator<Uint8Array> {
  if (path === "-") {
    yield* terminal.streamInput?.() ?? [await terminal.readInput()];
    return;
  }
  const file = reading(path, () => openSync(path, "r"));
  try {
    for (;;) {
      const chunk = Buffer.allocUnsafe(CHUNK_BYTES);
      const length = reading(path, () => readSync(file, chunk));
      if (length === 0) return;
      yield chunk.subarray(0, length);
    }
  } finally {
    closeSync(file);
  }
}

/** Goes on after a file that cannot be used. `accepts` says whether all is well with one. Gives the exit code. */
export async function forEachSource(
  paths: readonly string[],
  terminal: Terminal,
  accepts: (source: SourceFile) => boolean,
): Promise<number> {
  let hasFailed = false;
  for (const path of expandFolders(paths)) {
    try {
      if (!accepts(await readSource(path, terminal))) hasFailed = true;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reportProblem(error.message, terminal);
      hasFailed = true;
    }
  }
  return hasFailed ? EXIT.failure : EXIT.success;
}

/** The paths, with each folder replaced by the scripts under it. */
export function expandFolders(paths: readonly string[]): string[] {
  return [
    ...new Set(paths.flatMap((path) => (path !== "-" && isFolder(path) ? [...scriptsUnder(path)] : path))),
  ];
}

/** Whether it can be read twice, as a pipe cannot. */
export function isFile(path: string): boolean {
  return path !== "-" && (orUndefined(() => statSync(path).isFile()) ?? false);
}

export function isFolder(path: string): boolean {
  return orUndefined(() => statSync(path).isDirectory()) ?? false;
}

/** In a fixed order. Hidden folders, `node_modules` and links to folders are left out. */
export function* scriptsUnder(folder: string): Generator<string> {
  const entries: Dirent[] = orUndefined(() => readdirSync(folder, { withFileTypes: true })) ?? [];
  for (const entry of entries.sort((a, b) => (a.name < b.name ? -1 : 1))) {
    if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
    if (entry.isDirectory()) yield* scriptsUnder(join(folder, entry.name));
    else if (entry.name.endsWith(".ava")) yield join(folder, entry.name);
  }
}

/** What cannot be read is passed over, since it may have nothing to do with the script. */
export function orUndefined<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

const REASONS: ReadonlyMap<string | undefined, string> = new Map([
  ["ENOENT", "there is no such file"],
  ["ENOTDIR", "there is no such file"],
  ["EISDIR", "it is a folder, not a file"],
  ["EACCES", "permission is denied"],
  ["EPERM", "permission is denied"],
  ["EROFS", "its disk is read-only"],
  ["ENOSPC", "its disk is full"],
]);

/** Why the system would not read or write a file. */
export function reasonOf(thrown: unknown): string {
  const { code, message } = thrown as NodeJS.ErrnoException;
  return REASONS.get(code) ?? message;
}

function reading<T>(path: string, read: () => T): T {
  try {
    return read();
  } catch (thrown) {
    throw new InputError(`Cannot read ${path}: ${reasonOf(thrown)}.`);
  }
}
