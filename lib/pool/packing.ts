/**
 * Values as bytes, for another thread. They are packed when a call is made, so that a later change cannot reach a call
 * that is waiting. What would not arrive whole is refused with its path.
 */

import { types } from "node:util";
import { deserialize, serialize } from "node:v8";
import { entryStep, fieldStep } from "../host/boundary/mismatch.js";
import { briefMessageOf } from "../host/run/words.js";
import { BoundaryError } from "../index.js";
import { isStackOverflow } from "../runtime/limits/fault.js";
import { entryOf } from "../support/memo.js";

const EXPECTED = "data that can be copied to another thread";

/** `root` is what a message calls the value. */
export function pack(value: unknown, root: string): Uint8Array {
  let misfit: Misfit | undefined;
  try {
    misfit = misfitIn(value, new Set());
    if (!misfit) return serialize(value);
  } catch (cause) {
    const [code, found] = isStackOverflow(cause)
      ? (["too-deep", "data that nests too deeply"] as const)
      : (["boundary", `some that cannot (${briefMessageOf(cause)})`] as const);
    throw new BoundaryError(code, { path: root, expected: EXPECTED, found, cause });
  }
  // As in a run, the path of an input starts at its name.
  const path = (root + misfit.path).replace(/^inputs\./, "");
  throw new BoundaryError("boundary", { path, expected: EXPECTED, found: misfit.found });
}

export function unpack(bytes: Uint8Array): unknown {
  return deserialize(bytes);
}

interface Misfit {
  readonly path: string;
  readonly found: string;
}

function misfitIn(value: unknown, seen: Set<object>): Misfit | undefined {
  if (typeof value === "function" || typeof value === "symbol")
    return { path: "", found: `a ${typeof value}` };
  if (typeof value !== "object" || value === null || seen.has(value)) return undefined;
  seen.add(value);
  if (ArrayBuffer.isView(value) || types.isAnyArrayBuffer(value) || types.isRegExp(value)) return undefined;
  const isKeyed = types.isMap(value);
  const isList = Array.isArray(value) || types.isSet(value);
  // A copy has no class, so an optional field that is a getter would become `None` in silence.
  if (!isKeyed && !isList && hasGetters(Object.getPrototypeOf(value) as object | null))
    return { path: "", found: "an object whose class has getters" };
  let position = 0;
  for (const entry of isKeyed || isList ? (value as Iterable<unknown>) : Object.entries(value)) {
    const [key, part] = isList ? [position, entry] : (entry as [unknown, unknown]);
    const misfit = misfitIn(part, seen) ?? (isKeyed ? misfitIn(key, seen) : undefined);
    if (misfit) {
      const step = isKeyed || isList ? entryStep(key, position) : fieldStep(key as string);
      return { ...misfit, path: step + misfit.path };
    }
    position++;
  }
  return undefined;
}

const gettersByClass = new WeakMap<object, boolean>();

function hasGetters(prototype: object | null): boolean {
  const parent = prototype && (Object.getPrototypeOf(prototype) as object | null);
  // The last is `Object.prototype`, of whatever realm.
  if (!prototype || !parent) return false;
  return entryOf(
    gettersByClass,
    prototype,
    () =>
      Object.values(Object.getOwnPropertyDescriptors(prototype)).some((each) => "get" in each) ||
      hasGetters(parent),
  );
}
