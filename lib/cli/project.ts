/** From a path and the flags to an engine that can compile that file. */

import { statSync } from "node:fs";
import { dirname } from "node:path";
import type { SourceFile } from "../diagnostics/source.js";
import { createEngine, type Engine, type Limits } from "../index.js";
import { regex } from "../regex.js";
import { InputError, UsageError, type Flags, type Invocation } from "./command.js";
import { readSource } from "./files.js";
import { findModules } from "./modules.js";

export interface Project {
  readonly engine: Engine;
  readonly entry: SourceFile;
  /** The text of the entry and of each module, by the name that spans give it. */
  readonly sources: ReadonlyMap<string, string>;
}

export async function openProject(path: string, { flags, terminal }: Invocation): Promise<Project> {
  const limits = limitsOf(flags);
  const jit = jitOf(flags);
  const root = flags.get("root");
  if (root !== undefined && !statSync(root, { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError(`There is no folder ${root}.`);
  }
  const entry = await readSource(path, terminal);
  const modules = findModules(entry, root ?? dirname(path), limits.nesting);
  const engine = createEngine({
    modules: Object.fromEntries(modules),
    extensions: [regex],
    limits,
    jit,
    print: terminal.print,
  });
  return { engine, entry, sources: new Map([...modules, [entry.name, entry.text]]) };
}

export const COMPILE_FLAGS: Flags = {
  root: { value: "FOLDER", help: "Where to look for imported namespaces (default: the file's folder)" },
  nesting: { value: "LEVELS", help: "Limit the depth of syntax and types (default: 200)" },
  "source-length": { value: "CHARACTERS", help: "Limit the length of a file (default: 2000000)" },
  "check-steps": {
    value: "STEPS",
    help: "Limit the work of the type checker (default: grows with the source)",
  },
};

export const RUN_FLAGS: Flags = {
  jit: { value: "MODE", help: "auto, always or off (default: auto)" },
  fuel: { value: "STEPS", help: "Limit the steps (default: no limit)" },
  memory: { value: "BYTES", help: "Limit the memory allocated, as in 64MiB (default: no limit)" },
  "time-ms": { value: "MILLISECONDS", help: "Limit the time, waiting included (default: no limit)" },
  depth: { value: "CALLS", help: "Limit the nesting of calls (default: 1000)" },
};

/** One's own files may take as long as they need. */
function limitsOf(flags: Invocation["flags"]): Limits {
  const liftable = (name: string): number =>
    flags.get(name) === "Infinity" ? Infinity : (countOf(flags, name) ?? Infinity);
  return {
    fuel: liftable("fuel"),
    memory: liftable("memory"),
    timeMs: liftable("time-ms"),
    depth: countOf(flags, "depth"),
    nesting: countOf(flags, "nesting"),
    sourceLength: countOf(flags, "source-length"),
    checkSteps: countOf(flags, "check-steps"),
  };
}

const BYTE_UNITS = ["", "KiB", "MiB", "GiB"];

export function countOf(flags: Invocation["flags"], name: string): number | undefined {
  const text = flags.get(name);
  if (text === undefined) return undefined;
  const [, digits, unit = ""] = /^(\d[\d_]*(?:e\d+)?)([KMG]iB)?$/.exec(text) ?? [];
  const count = Number(digits?.replaceAll("_", "")) * 1024 ** BYTE_UNITS.indexOf(unit);
  if (Number.isSafeInteger(count) && (unit === "" || name === "memory")) return count;
  throw new UsageError(`\`--${name}\` takes a whole number from 0 up, not \`${text}\`.`);
}

function jitOf(flags: Invocation["flags"]): "auto" | "always" | "off" {
  const mode = flags.get("jit") ?? "auto";
  if (mode === "auto" || mode === "always" || mode === "off") return mode;
  throw new UsageError(`\`--jit\` takes auto, always or off, not \`${mode}\`.`);
}
