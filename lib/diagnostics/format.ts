/** Draws a diagnostic for a terminal or a log. The script's text can neither control the terminal nor flood it. */

import type { Diagnostic } from "./diagnostic.js";
import type { SourceSpan } from "./source.js";

/**
 * Draws a diagnostic as plain text: its place and message, the line of source with a marker, and its hint.
 * Control characters are shown as escapes, and a very long line is cut to the part round the marker.
 *
 * @param diagnostic - What to draw.
 * @param source - The text of the file that `diagnostic.span.file` names.
 * @public
 */
export function formatDiagnostic(diagnostic: Diagnostic, source: string): string {
  const { severity, code, message, hint, span } = diagnostic;
  const lines = [
    `${formatPlace(span)}: ${severity}: ${printable(message)} [${code}]`,
    ...excerpt(span, source),
  ];
  if (hint !== undefined) lines.push(`  hint: ${printable(hint)}`);
  return lines.join("\n");
}

export function formatPlace({ file, line, column }: SourceSpan): string {
  return `${printable(file)}:${line}:${column}`;
}

/** Control characters, line separators, lone surrogates, and the marks that hide or reorder text. */
const UNPRINTABLE = /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\u00AD\u200B\u2060\uFEFF]/gu;

export function printable(text: string): string {
  return text.replace(
    UNPRINTABLE,
    (character) => `\\u{${character.charCodeAt(0).toString(16).toUpperCase()}}`,
  );
}

/** In UTF-16 units: how much of a line is shown before the marker, and in all. */
const MAX_BEFORE = 80;
const MAX_SHOWN = 160;
const TAB = "    ";

/** The first line of the span, and a marker under it. Empty if the span is not in this text. */
export function excerpt({ start, end, line }: SourceSpan, source: string): string[] {
  if (source === "" || start > source.length) return [];
  const head = source.slice(Math.max(source.startsWith("\uFEFF") ? 1 : 0, start - MAX_SHOWN), start);
  const wholeBefore = head.slice(Math.max(head.lastIndexOf("\n"), head.lastIndexOf("\r")) + 1);
  const [wholeRest = ""] = source.slice(start, start + MAX_SHOWN + 1).split(/[\r\n]/, 1);
  const isCutBefore = wholeBefore.length + wholeRest.length >= MAX_SHOWN && wholeBefore.length > MAX_BEFORE;
  const before = isCutBefore ? `…${wholeBefore.slice(-MAX_BEFORE).replace(/^\p{Cs}/u, "")}` : wholeBefore;
  const room = MAX_SHOWN - before.length;
  const rest = wholeRest.length > room ? `${wholeRest.slice(0, room).replace(/\p{Cs}$/u, "")}…` : wholeRest;
  const marker =
    " ".repeat(widthOf(shown(before))) + "^".repeat(widthOf(shown(rest.slice(0, end - start))) || 1);
  const number = String(line);
  return [`  ${number} | ${shown(before + rest)}`.trimEnd(), `  ${" ".repeat(number.length)} | ${marker}`];
}

function shown(text: string): string {
  return printable(text.replaceAll("\t", TAB));
}

const WIDE =
  /[\p{Emoji_Presentation}\u1100-\u115F\u2E80-\u303E\u3041-\uA4CF\uAC00-\uD7A3\uF900-\uFAFF\uFE30-\uFE6F\uFF01-\uFF60\uFFE0-\uFFE6\u{20000}-\u{3FFFD}]|\uFE0F/u;
const WITHOUT_WIDTH = /^[\p{Mn}\p{Me}\p{Cf}]+$/u;

/** How many columns of a terminal the text takes. */
function widthOf(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  // Not every browser has a segmenter, and code points are nearly as good.
  const clusters =
    "Segmenter" in Intl
      ? Array.from(new Intl.Segmenter("en").segment(text), (part) => part.segment)
      : Array.from(text);
  return clusters.reduce(
    (width, cluster) => width + (WITHOUT_WIDTH.test(cluster) ? 0 : WIDE.test(cluster) ? 2 : 1),
    0,
  );
}
