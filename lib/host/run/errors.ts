/** Everything that the package throws. */

import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import type { SourceSpan } from "../../diagnostics/source.js";
import type { LimitCode, RuntimeCode } from "../../runtime/limits/fault.js";
import { readCause, writeCause, type OwnErrors } from "./causes.js";
import { fieldsOf, type ErrorData, type TraceFrame } from "./error-data.js";
import { briefMessageOf } from "./words.js";

export type { TraceFrame };

/**
 * The base of every error that avascript throws. It is thrown as it is for the host's own mistakes, with the code
 * `invalid-declaration`, `invalid-option` or `missing-export`.
 * @public
 */
export class AvaError extends Error {
  /** The name of the error's class. */
  override readonly name: string = "AvaError";
  /** Stays the same between releases. */
  readonly code: string;

  /** Makes an error whose `message` stands alone. */
  constructor(code: string, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }

  /** The error as plain data, with its message, its fields and its cause. `JSON.stringify` calls this. */
  toJSON(): ErrorData {
    return dataOf(this, (cause) => writeCause(cause, OWN_ERRORS));
  }

  /** Makes an error of the right class from what `toJSON` gave. Throws `invalid-option` for anything else. */
  static fromJSON(data: unknown): AvaError {
    try {
      return errorFrom(data);
    } catch (thrown) {
      throw optionError(`\`fromJSON\` takes what an error's \`toJSON\` gives. ${briefMessageOf(thrown)}`);
    }
  }
}

/**
 * A script has mistakes, and nothing was run.
 * @public
 */
export class CompileError extends AvaError {
  /** The name of the error's class. */
  override readonly name: string = "CompileError";
  /** Each diagnostic has a more exact code of its own. */
  declare readonly code: "compile-error";
  /** Every independent mistake, by file and in reading order. */
  readonly diagnostics: readonly Diagnostic[];

  /** The message lists the first few diagnostics. */
  constructor(diagnostics: readonly Diagnostic[]) {
    super("compile-error", summarize(diagnostics));
    this.diagnostics = diagnostics;
  }
}

/**
 * A script failed while it ran.
 * @public
 */
export class RuntimeError extends AvaError {
  /** The name of the error's class. */
  override readonly name: string = "RuntimeError";
  /** What went wrong. With `host-error`, `cause` is what the host's function threw. */
  declare readonly code: RuntimeCode;
  /** Where the run stopped. */
  readonly span: SourceSpan;
  /** The script's calls, innermost first. A very long trace keeps its innermost part. */
  readonly trace: readonly TraceFrame[];

  /** The message is given the place as a prefix. */
  constructor(
    code: RuntimeCode,
    message: string,
    details: { span: SourceSpan; trace: readonly TraceFrame[]; cause?: unknown },
  ) {
    super(code, placed(details.span, message), details);
    this.span = details.span;
    this.trace = details.trace;
  }
}

/**
 * A run reached one of its limits, or was aborted. No script can catch this.
 * @public
 */
export class LimitError extends AvaError {
  /** The name of the error's class. */
  override readonly name: string = "LimitError";
  /** Which limit. With `aborted`, `cause` is the signal's reason. */
  declare readonly code: LimitCode;
  /** Where the run stopped. Its `line` is 0 if a pool knows of no place, as when its queue is full. */
  readonly span: SourceSpan;
  /** The script's calls, innermost first. A very long trace keeps its innermost part. */
  readonly trace: readonly TraceFrame[];

  /** The message is given the place as a prefix. */
  constructor(
    code: LimitCode,
    message: string,
    details: { span: SourceSpan; trace: readonly TraceFrame[]; cause?: unknown },
  ) {
    super(code, placed(details.span, message), details);
    this.span = details.span;
    this.trace = details.trace;
  }
}

/**
 * A value could not pass between the host and a script.
 * @public
 */
export class BoundaryError extends AvaError {
  /** The name of the error's class. */
  override readonly name: string = "BoundaryError";
  /** `too-deep` is for data that nests beyond `limits.nesting`, as a cycle does. */
  declare readonly code: "boundary" | "too-deep";
  /** Where the value is, such as `order.items[2].qty`. Indexes are the host's own, from 0. */
  readonly path: string;
  /** What would have been accepted, in words. */
  readonly expected: string;
  /** What was there, in words. */
  readonly found: string;

  /** If a getter or a guard threw, `cause` is what it threw. */
  constructor(
    code: "boundary" | "too-deep",
    details: { path: string; expected: string; found: string; cause?: unknown },
  ) {
    super(
      code,
      `${abridged(details.path)}: expected ${details.expected}, but found ${details.found}.`,
      details,
    );
    this.path = details.path;
    this.expected = details.expected;
    this.found = details.found;
  }
}

export function declarationError(message: string, options?: { cause: unknown }): AvaError {
  return new AvaError("invalid-declaration", message, options);
}

export function optionError(message: string): AvaError {
  return new AvaError("invalid-option", message);
}

const OWN_ERRORS: OwnErrors = {
  write: (error, write) => (error instanceof AvaError ? dataOf(error, write) : undefined),
  read: errorFrom,
};

/** A host's own subclass is written as the class that it extends. */
function dataOf(error: AvaError, write: (cause: unknown) => unknown): ErrorData {
  const classes = { CompileError, RuntimeError, LimitError, BoundaryError };
  const name = (Object.keys(classes) as (keyof typeof classes)[]).find(
    (each) => error instanceof classes[each],
  );
  const fields = fieldsOf(error, name ?? "AvaError");
  return error.cause === undefined ? fields : { ...fields, cause: write(error.cause) };
}

function errorFrom(data: unknown): AvaError {
  const { name, code, message, ...fields } = fieldsOf(data) as Required<ReturnType<typeof fieldsOf>>;
  const { cause } = data as ErrorData;
  const details = cause === undefined ? fields : { ...fields, cause: readCause(cause, OWN_ERRORS) };
  const bare = (): string => message.replace(placed(fields.span, ""), "");
  // A later release may have more codes, so they are not checked.
  switch (name) {
    case "CompileError":
      return new CompileError(fields.diagnostics);
    case "RuntimeError":
      return new RuntimeError(code as RuntimeCode, bare(), details);
    case "LimitError":
      return new LimitError(code as LimitCode, bare(), details);
    case "BoundaryError":
      return new BoundaryError(code as BoundaryError["code"], details);
    case "AvaError":
      return new AvaError(code, message, details);
  }
}

const MAX_LISTED = 10;
const MAX_PATH_SHOWN = 160;

function summarize(diagnostics: readonly Diagnostic[]): string {
  const lines = diagnostics
    .slice(0, MAX_LISTED)
    .map(({ span, message, hint }) => placed(span, hint === undefined ? message : `${message} ${hint}`));
  if (diagnostics.length > MAX_LISTED) lines.push(`…and ${diagnostics.length - MAX_LISTED} more.`);
  return lines.join("\n");
}

function placed({ file, line, column }: SourceSpan, message: string): string {
  return line === 0 ? message : `${file}:${line}:${column}: ${message}`;
}

function abridged(path: string): string {
  const half = MAX_PATH_SHOWN / 2;
  return path.length <= MAX_PATH_SHOWN ? path : `${path.slice(0, half)}…${path.slice(-half)}`;
}
