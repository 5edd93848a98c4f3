/** Replaces the text of a file, and keeps all else about it: its encoding, its mode and owner, and the links to it. */

import { randomUUID } from "node:crypto";
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fchownSync,
  fstatSync,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
  type Stats,
} from "node:fs";
import { dirname, join } from "node:path";
import { InputError } from "../diagnostics/input-error.js";
import { decode, encodeLike } from "./encodings.js";
import { reasonOf } from "./files.js";

const WRITABLE = 0o222;
const PERMISSIONS = 0o7777;

/** `before` is the text as it was read. If this throws, the file is as it was. */
export function rewrite(path: string, before: string, after: string): void {
  try {
    const target = realpathSync(path);
    const stats = statSync(target);
    // Renaming asks only for the folder's permission.
    if ((stats.mode & WRITABLE) === 0) throw new Error("it is read-only");
    accessSync(target, constants.W_OK);
    const bytes = readFileSync(target);
    if (decode(path, bytes) !== before) throw new Error("it has changed since it was read");
    replaceAtomically(target, encodeLike(bytes, after), stats);
  } catch (thrown) {
    throw new InputError(`Cannot write ${path}: ${reasonOf(thrown)}.`);
  }
}

function replaceAtomically(target: string, bytes: Uint8Array, { mode, uid, gid }: Stats): void {
  const draft = join(dirname(target), `.avascript-${randomUUID()}.tmp`);
  const file = openSync(draft, "wx", 0o600);
  try {
    try {
      writeFileSync(file, bytes);
      const made = fstatSync(file);
      if (made.uid !== uid || made.gid !== gid) fchownSync(file, uid, gid);
      fchmodSync(file, mode & PERMISSIONS);
      fsyncSync(file);
    } finally {
      closeSync(file);
    }
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}
