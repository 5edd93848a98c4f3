/** Writes diagnostics and run-time errors to standard error. */

import { formatDiagnostic, printable } from "../diagnostics/format.js";
import { InputError } from "../diagnostics/input-error.js";
import {
  BoundaryError,
  CompileError,
  formatError,
  LimitError,
  RuntimeError,
  type Diagnostic,
} from "../index.js";
import type { Terminal } from "./terminal.js";

type Sources = ReadonlyMap<string, string>;

/** Reports what is wrong with a script or a file. Any other error is thrown on. */
export function reportError(error: unknown, sources: Sources, terminal: Terminal): void {
  if (error instanceof CompileError) reportDiagnostics(error.diagnostics, sources, terminal);
  else if (isFailure(error)) write(failureLines(error, sources), "error", terminal);
  else if (error instanceof InputError || error instanceof BoundaryError)
    reportProblem(error.message, terminal);
  else throw error;
}

/** For what is wrong outside any script. */
export function reportProblem(message: string, terminal: Terminal): void {
  terminal.printError(`avascript: ${printable(message)}\n`);
}

export function reportDiagnostics(
  diagnostics: readonly Diagnostic[],
  sources: Sources,
  terminal: Terminal,
): void {
  for (const each of diagnostics) write(diagnosticLines(each, sources), each.severity, terminal);
}

export function diagnosticLines(diagnostic: Diagnostic, sources: Sources): string[] {
  return formatDiagnostic(diagnostic, sources.get(diagnostic.span.file) ?? "").split("\n");
}

export function isFailure(error: unknown): error is RuntimeError | LimitError {
  return error instanceof RuntimeError || error instanceof LimitError;
}

export function failureLines(error: RuntimeError | LimitError, sources: Sources): string[] {
  return formatError(error, sources).split("\n");
}

const COLOURS = { error: "\x1b[1;31m", warning: "\x1b[1;33m" };
const RESET = "\x1b[0m";

function write(lines: readonly string[], severity: Diagnostic["severity"], terminal: Terminal): void {
  const painted = lines.map((line, index) =>
    terminal.hasColour
      ? line.replace(index === 0 ? `${severity}:` : /(?<=^ +\| +)\^+$/, `${COLOURS[severity]}$&${RESET}`)
      : line,
  );
  terminal.printError(`${painted.join("\n")}\n\n`);
}
