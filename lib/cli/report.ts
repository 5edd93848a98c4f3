/** Writes diagnostics and run-time errors to standard error. */

import { excerpt, formatDiagnostic, formatPlace, printable } from "../diagnostics/format.js";
import type { Diagnostic, LimitError, RuntimeError, TraceFrame } from "../index.js";
import type { Terminal } from "./terminal.js";

type Sources = ReadonlyMap<string, string>;

export function reportDiagnostics(
  diagnostics: readonly Diagnostic[],
  sources: Sources,
  terminal: Terminal,
): void {
  for (const diagnostic of diagnostics) {
    const text = formatDiagnostic(diagnostic, sources.get(diagnostic.span.file) ?? "");
    write(text.split("\n"), diagnostic.severity, terminal);
  }
}

export function reportFailure(error: RuntimeError | LimitError, sources: Sources, terminal: Terminal): void {
  const { span, code } = error;
  const message = printable(error.message).replace(`${formatPlace(span)}: `, "");
  const lines = [
    `${formatPlace(span)}: error: ${message} [${code}]`,
    ...excerpt(span, sources.get(span.file) ?? ""),
    ...traceLines(error.trace),
  ];
  write(lines, "error", terminal);
}

/** A runaway recursion is one line, with a count. */
function traceLines(trace: readonly TraceFrame[]): string[] {
  const runs: { line: string; count: number }[] = [];
  for (const { name, span } of trace) {
    const line = `  at ${printable(name)} (${formatPlace(span)})`;
    const last = runs.at(-1);
    if (last?.line === line) last.count++;
    else runs.push({ line, count: 1 });
  }
  return runs.map(({ line, count }) => (count > 1 ? `${line}, ${count} times` : line));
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
