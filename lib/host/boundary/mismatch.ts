/** Why a value cannot cross. The path is gathered while the failure unwinds, so success never pays for it. */

import { Fault, tooDeep } from "../../runtime/limits/fault.js";
import { isHostOverflow } from "../../runtime/limits/host-overflow.js";
import { BoundaryError } from "../run/errors.js";
import { briefMessageOf, quoted } from "../run/words.js";

export class Mismatch {
  /** Innermost first. */
  readonly steps: string[] = [];

  constructor(
    readonly expected: string,
    readonly found: string,
    readonly code: BoundaryError["code"] = "boundary",
    readonly details?: { readonly cause: unknown },
  ) {}
}

export function nestedTooDeeply(limit: number): Mismatch {
  return new Mismatch(`data nested at most ${limit} deep`, "deeper data, or a cycle", "too-deep");
}

/** What to throw on from the part at `step`. Anything but our own failures came from a getter, a proxy or a guard. */
export function inside(thrown: unknown, step: string): unknown {
  if (thrown instanceof Fault) return thrown;
  if (isHostOverflow(thrown)) return tooDeep();
  const failure =
    thrown instanceof Mismatch
      ? thrown
      : new Mismatch("a value", `that reading it throws (${briefMessageOf(thrown)})`, "boundary", {
          cause: thrown,
        });
  failure.steps.push(step);
  return failure;
}

/** What to throw on from the whole of a value, which the host knows as `root`. */
export function atRoot(thrown: unknown, root: string): unknown {
  const failure = inside(thrown, root);
  if (!(failure instanceof Mismatch)) return failure;
  const { code, expected, found, details } = failure;
  const error = new BoundaryError(code, {
    path: failure.steps.reverse().join(""),
    expected,
    found,
    ...details,
  });
  return new Fault("boundary", error.message, error);
}

const IDENTIFIER = /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;
const MAX_STEP_LENGTH = 100;

export function fieldStep(label: string): string {
  if (label.length > MAX_STEP_LENGTH) return `[${quoted(label)}]`;
  return IDENTIFIER.test(label) ? `.${label}` : `[${JSON.stringify(label)}]`;
}

/** An entry of a `Map`: by its key if that can be written down, or else by its position. */
export function entryStep(key: unknown, position: number): string {
  if (typeof key === "string") return `[${quoted(key)}]`;
  return `[${typeof key === "number" || typeof key === "boolean" ? key : position}]`;
}
