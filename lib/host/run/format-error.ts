/** Draws any of the package's errors for a terminal or a log. */

import { excerpt, formatDiagnostic, formatPlace, printable } from "../../diagnostics/format.js";
import { locate, sourceOf, type SourceSpan } from "../../diagnostics/source.js";
import type { TraceFrame } from "./error-data.js";
import { AvaError, CompileError, LimitError, RuntimeError } from "./errors.js";
import { messageOf } from "./words.js";

/**
 * Draws an error as plain text: its place, message and code, the line of source with a marker, and its hints or the
 * script's calls. Control characters are shown as escapes.
 *
 * @param error - What was thrown. Of anything but an `AvaError`, only the message is shown.
 * @param source - The script's text, or the text of each file by name if the error may be in a module.
 * @public
 */
export function formatError(
  error: unknown,
  source: string | Readonly<Record<string, string>> | ReadonlyMap<string, string> = "",
): string {
  const textOf = (span: SourceSpan): string => {
    if (typeof source === "string") return isIn(span, source) ? source : "";
    const text: unknown =
      source instanceof Map ? source.get(span.file) : (source as Record<string, string>)[span.file];
    return typeof text === "string" ? text : "";
  };
  if (error instanceof CompileError)
    return error.diagnostics.map((each) => formatDiagnostic(each, textOf(each.span))).join("\n\n");
  const message = printable(messageOf(error));
  if (!(error instanceof AvaError)) return `error: ${message}`;
  const code = `[${printable(error.code)}]`;
  const isStop = error instanceof RuntimeError || error instanceof LimitError;
  if (!isStop || error.span.line === 0) return `error: ${message} ${code}`;
  const { span, trace } = error;
  const place = formatPlace(span);
  return [
    `${place}: error: ${message.replace(`${place}: `, "")} ${code}`,
    ...excerpt(span, textOf(span)),
    // A trace of one call would only repeat the place.
    ...(trace.length > 1 ? traceLines(trace) : []),
  ].join("\n");
}

/** A place in a module must not mark a line of the script. A copy of a place has only its numbers to tell by. */
function isIn(span: SourceSpan, text: string): boolean {
  const { line, column } = locate({ ...span, source: { name: span.file, text } });
  const fits = span.end <= text.length && line === span.line && column === span.column;
  return fits && (sourceOf(span)?.text ?? text) === text;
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
