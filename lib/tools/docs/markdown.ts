/** Puts a script's text into Markdown, where it can become neither HTML nor a link that runs code. */

import { printable } from "../../diagnostics/format.js";

export function codeSpan(text: string): string {
  const ticks = ticksFor(text, 1);
  const padding = text.includes("`") ? " " : "";
  return ticks + padding + printable(text) + padding + ticks;
}

export function codeBlock(lines: readonly string[], language: string): string {
  const fence = ticksFor(lines.join("\n"), 3);
  return [fence + (/^[\w+-]*/.exec(language)?.[0] ?? ""), ...lines.map(visible), fence].join("\n");
}

/** An escape, a code span, a stray run of backticks, a tag's start, or the end of a link's text. */
const SPECIAL = /\\.|(`+)(?!`).*?(?<!`)\1(?!`)|`+|<(?!https?:\/\/[\w./#?=%&-]+>)|\](?=[(:])|^\s*~{3}/g;
const PLAIN_TARGET = /^\][(:] *(?:https?:\/\/|mailto:|[\w./#-]+(?:[) ]|$))/;

/** A line of a doc comment, which keeps its own Markdown. */
export function prose(line: string): string {
  return visible(line).replace(
    SPECIAL,
    (found: string, span: string | undefined, offset: number, text: string) => {
      // A table would end its cell at the bar, and leave the rest of the span bare.
      if (span !== undefined) return found.includes("|") && found.includes("<") ? plain(found) : found;
      if (found.startsWith("\\")) return found;
      if (found === "]") return PLAIN_TARGET.test(text.slice(offset)) ? found : "\\]";
      return plain(found);
    },
  );
}

/** Text with no Markdown of its own. */
export function plain(text: string): string {
  return printable(text)
    .replace(/[\\`*[\]~&#|]|(?<![\p{L}\p{N}])_/gu, "\\$&")
    .replaceAll("<", "&lt;");
}

function visible(line: string): string {
  return printable(line.replaceAll("\t", "    "));
}

function ticksFor(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}
