/** Why a value cannot cross. The path is gathered while the failure unwinds, so success never pays for it. */

import { Fault, tooDeep } from "../../runtime/limits/fault.js";
import { isHostOverflow } from "../../runtime/limits/host-overflow.js";
import { BoundaryError } from "../run/errors.js";
import { alternatives, briefMessageOf, describeFound, quoted } from "../run/words.js";
import { membersOf, solid, type Form, type IntegerForm } from "./form.js";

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

export function mismatch(form: Form, value: unknown): Mismatch {
  return new Mismatch(describeForm(form), describeFound(value));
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

/** What the host may give for a form. */
export function describeForm(lazy: Form): string {
  const form = solid(lazy);
  switch (form.kind) {
    case "boolean":
      return "a Boolean (true or false)";
    case "string":
      return "a String";
    case "unit":
      return "undefined";
    case "decimal":
      return 'a Decimal (a string such as "4.50", a finite number or a bigint)';
    case "json":
      return "JSON (null, a boolean, a finite number, a bigint, a string, an array or a plain object)";
    case "instant":
      return 'an Instant (a valid Date, or an ISO 8601 string such as "2030-01-31T12:00:00Z")';
    case "sign":
      return "a negative number, zero or a positive number";
    case "hash":
      return "a finite number";
    case "integer":
      return describeInteger(form);
    case "float":
      return form.bits === 32 ? "a Float32 (a number within its range)" : "a Float64 (a number)";
    case "option":
      return `${describeForm(form.item)} or nothing`;
    case "array":
    case "list":
      return "an array";
    case "set":
      return "a Set or an array";
    case "table":
      return hasTextKeys(form.key) ? "a Map or an object" : "a Map";
    case "tuple":
      return `an array of ${form.items.length} items`;
    case "record":
      return form.name === undefined ? "an object" : `${form.name} (an object)`;
    case "enum": {
      const names = alternatives([...form.cases.keys()].map(quoted));
      const shape =
        form.discriminator === undefined ? names : `an object whose ${form.discriminator} is ${names}`;
      return `${form.name} (${shape})`;
    }
    case "union":
      return alternatives(membersOf(form).map(describeForm));
    case "function":
      return "a function";
    case "opaque":
      return form.name;
    case "iso":
    case "subset":
      return form.expected;
    default:
      return "a value that can pass between host and script";
  }
}

/** Whether an object's own entries can stand for a table with these keys. */
export function hasTextKeys(key: Form): boolean {
  const form = solid(key);
  if (form.kind === "subset") return hasTextKeys(form.base);
  return form.kind === "string" || (form.kind === "enum" && form.discriminator === undefined);
}

function describeInteger({ name, bounds, isWide }: IntegerForm): string {
  const range = bounds ? ` from ${bounds[0]} to ${bounds[1]}` : "";
  return `${name.startsWith("I") ? "an" : "a"} ${name} (${isWide ? "a bigint or a safe integer" : "a whole number"}${range})`;
}
