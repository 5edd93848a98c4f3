/** The options that several commands share, and how their values are read. */

import type { Limits } from "../index.js";
import { UsageError, type Flags, type Invocation } from "./command.js";

export const HOST_FLAGS: Flags = {
  host: { value: "FILE", help: "Use the engine, inputs, output and exports of a host module" },
};

export const COMPILE_FLAGS: Flags = {
  ...HOST_FLAGS,
  input: {
    value: "NAME=FILE",
    help: "Give the script a variable from a file of JSON, or of JSON Lines to run it once for each line; may be repeated",
  },
  schema: { value: "NAME=FILE", help: "Take the type of that input from a JSON Schema; may be repeated" },
  untyped: { help: "Give each input that has no schema as Json, and infer no type" },
  strict: { help: "Refuse a script that has a warning" },
  root: { value: "FOLDER", help: "Where to look for imported namespaces (default: the file's folder)" },
  nesting: { value: "LEVELS", help: "Limit the depth of syntax and types (default: 200)" },
  "source-length": { value: "CHARACTERS", help: "Limit the length of a file (default: 2000000)" },
  "check-steps": {
    value: "STEPS",
    help: "Limit the work of the type checker (default: grows with the source)",
  },
};

export function runFlags(usual: UsualLimits): Flags {
  const otherwise = (limit: string): string => `(default: ${usual === "lifted" ? "no limit" : limit})`;
  return {
    jit: { value: "MODE", help: "auto, always or off (default: auto)" },
    fuel: { value: "STEPS", help: `Limit the steps ${otherwise("10000000")}` },
    memory: { value: "BYTES", help: `Limit the memory allocated, as in 64MiB ${otherwise("64MiB")}` },
    "time-ms": { value: "MILLISECONDS", help: `Limit the time, waiting included ${otherwise("30000")}` },
    depth: { value: "CALLS", help: "Limit the nesting of calls (default: 1000)" },
    seed: { value: "NUMBER", help: "Make random numbers repeatable" },
  };
}

/** One's own files may take as long as they need, but a test should behave as it would in a host. */
export type UsualLimits = "lifted" | "engine";

export function limitsOf(flags: Invocation["flags"], usual: UsualLimits): Limits {
  const liftable = (name: string): number | undefined =>
    flags.get(name) === "Infinity"
      ? Infinity
      : (countOf(flags, name) ?? (usual === "lifted" ? Infinity : undefined));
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

export function jitOf(flags: Invocation["flags"]): "auto" | "always" | "off" {
  const mode = flags.get("jit") ?? "auto";
  if (mode === "auto" || mode === "always" || mode === "off") return mode;
  throw new UsageError(`\`--jit\` takes auto, always or off, not \`${mode}\`.`);
}
