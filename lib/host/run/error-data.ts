/** An error as plain data, and the check that data from outside has that shape. */

import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { SourceSpan } from "../../diagnostics/source.js";
import { describeFound } from "./words.js";

/**
 * A call that was under way when a run stopped.
 * @public
 */
export interface TraceFrame {
  /** The function that was running. */
  readonly name: string;
  /** The place that it had reached. */
  readonly span: SourceSpan;
}

/**
 * An error as data that `JSON.stringify` and `structuredClone` keep whole. It has the fields of its class.
 * @public
 */
export interface ErrorData {
  /** The name of the error's class. */
  readonly name: string;
  /** Stays the same between releases. */
  readonly code: string;
  /** The whole message, with its place. */
  readonly message: string;
  /** Of a `CompileError`. */
  readonly diagnostics?: readonly Diagnostic[];
  /** Of a `RuntimeError` or a `LimitError`. */
  readonly span?: SourceSpan;
  /** Of a `RuntimeError` or a `LimitError`. */
  readonly trace?: readonly TraceFrame[];
  /** Of a `BoundaryError`. */
  readonly path?: string;
  /** Of a `BoundaryError`. */
  readonly expected?: string;
  /** Of a `BoundaryError`. */
  readonly found?: string;
  /** Plain data is kept as it is. An exception, a `Map` and the like become an object with a `$type`. */
  readonly cause?: unknown;
}

/** A list of one shape stands for an array. A field whose name ends in `?` may be absent. */
type Shape = "string" | "number" | readonly [Shape] | { readonly [field: string]: Shape };

const SPAN: Shape = { file: "string", start: "number", end: "number", line: "number", column: "number" };
const FIX: Shape = { title: "string", edits: [{ start: "number", end: "number", text: "string" }] };
const DIAGNOSTIC: Shape = {
  severity: "string",
  code: "string",
  message: "string",
  "hint?": "string",
  span: SPAN,
  "fixes?": [FIX],
};
const STOP = { span: SPAN, trace: [{ name: "string", span: SPAN }] } as const;

const FIELDS_BY_CLASS = {
  AvaError: {},
  CompileError: { diagnostics: [DIAGNOSTIC] },
  RuntimeError: STOP,
  LimitError: STOP,
  BoundaryError: { path: "string", expected: "string", found: "string" },
} as const;

export type ClassName = keyof typeof FIELDS_BY_CLASS;

/** A copy of the fields that the class has, apart from the cause. Throws a `TypeError` that names the first misfit. */
export function fieldsOf(error: unknown, className?: ClassName): ErrorData & { readonly name: ClassName } {
  const common = copy(error, { name: "string", code: "string", message: "string" }, "data") as ErrorData;
  const name = (className ?? common.name) as ClassName;
  if (!Object.hasOwn(FIELDS_BY_CLASS, name))
    throw misfit("data.name", `one of ${Object.keys(FIELDS_BY_CLASS).join(", ")}`, name);
  return { ...common, name, ...(copy(error, FIELDS_BY_CLASS[name], "data") as object) };
}

function copy(value: unknown, shape: Shape, path: string): unknown {
  if (typeof shape === "string") {
    if (typeof value === shape) return value;
    throw misfit(path, `a ${shape}`, value);
  }
  if (Array.isArray(shape)) {
    if (!Array.isArray(value)) throw misfit(path, "an array", value);
    return Array.from(value, (item, index) => copy(item, shape[0] as Shape, `${path}[${index}]`));
  }
  if (typeof value !== "object" || value === null) throw misfit(path, "an object", value);
  const fields = Object.entries(shape).flatMap(([key, inner]: [string, Shape]) => {
    const name = key.replace("?", "");
    const field = (value as Record<string, unknown>)[name];
    return field === undefined && name !== key ? [] : [[name, copy(field, inner, `${path}.${name}`)]];
  });
  return Object.fromEntries(fields);
}

function misfit(path: string, expected: string, found: unknown): TypeError {
  return new TypeError(`\`${path}\` must be ${expected}, but it is ${describeFound(found)}.`);
}
