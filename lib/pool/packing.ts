/**
 * Values as bytes, for another thread. They are packed when a call is made, so that a later change cannot reach a call
 * that is waiting. What would not arrive whole is refused with its path.
 */

import { types } from "node:util";
import { deserialize, serialize } from "node:v8";
import { gettersOf, hasField } from "../host/boundary/host-data.js";
import { entryStep, fieldStep } from "../host/boundary/mismatch.js";
import { briefMessageOf } from "../host/run/words.js";
import { BoundaryError } from "../index.js";
import { isStackOverflow } from "../runtime/limits/fault.js";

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
  const lost = isKeyed || isList ? undefined : lostPropertyOf(value);
  if (lost) return lost;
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

/** A run reads inherited and non-enumerable properties too. A copy lacks them, so a default would take their place. */
function lostPropertyOf(value: object): Misfit | undefined {
  if (gettersOf(value).length > 0) return { path: "", found: "an object whose class has getters" };
  let holder: object | null = value;
  for (; holder && holder !== Object.prototype; holder = Object.getPrototypeOf(holder) as object | null) {
    for (const label of Object.getOwnPropertyNames(holder)) {
      if (Object.prototype.propertyIsEnumerable.call(value, label) || !hasField(value, label)) continue;
      if (typeof Object.getOwnPropertyDescriptor(holder, label)?.value === "function") continue;
      const found = holder === value ? "a property that is not enumerable" : "an inherited property";
      return { path: fieldStep(label), found };
    }
  }
  return undefined;
}
