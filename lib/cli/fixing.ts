/** Mends a script and the files that it imports, and says what has changed. */

import type { TextEdit } from "../diagnostics/fix.js";
import { formatPlace, printable } from "../diagnostics/format.js";
import { InputError } from "../diagnostics/input-error.js";
import type { SourceFile } from "../diagnostics/source.js";
import { shortened } from "../support/shortened.js";
import { mend, type Repair } from "../tools/fixes.js";
import { STANDARD_INPUT } from "./files.js";
import type { Workspace } from "./project.js";
import { reportProblem } from "./report.js";
import { rewrite } from "./rewrite.js";
import type { Terminal } from "./terminal.js";

/** Rewrites the files that have something to fix. Gives the entry's new text, and whether all could be written. */
export function fixFiles(
  entry: SourceFile,
  workspace: Workspace,
  terminal: Terminal,
): { text: string; isSaved: boolean } {
  const originals = new Map([[entry.name, { path: entry.name, text: entry.text }]]);
  const { texts, repairs } = mend((changed) => {
    const text = changed.get(entry.name) ?? entry.text;
    const modules = new Map([...changed].filter(([name]) => name !== entry.name));
    const { engine, options, sources, paths } = workspace.projectOf({ name: entry.name, text }, modules);
    // A fix may import a further file.
    for (const [name, path] of paths)
      if (!originals.has(name)) originals.set(name, { path, text: sources.get(name) ?? "" });
    // The modules of a host's engine are no files that could be rewritten.
    const files = new Map([...sources].filter(([name]) => originals.has(name)));
    return { sources: files, diagnostics: engine.check(text, { ...options, strict: false }) };
  });
  let isSaved = true;
  for (const [name, { path, text }] of originals) {
    const fixed = texts.get(name) ?? text;
    if (fixed === text) continue;
    try {
      if (name !== STANDARD_INPUT) rewrite(path, text, fixed);
      for (const repair of repairs)
        if (repair.diagnostic.span.file === name) terminal.printError(describe(repair));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      reportProblem(error.message, terminal);
      isSaved = false;
    }
  }
  return { text: texts.get(entry.name) ?? entry.text, isSaved };
}

function describe({ diagnostic, fix, text }: Repair): string {
  const { span, severity, message, code, fixes = [] } = diagnostic;
  const lines = [
    `${formatPlace(span)}: fixed ${severity}: ${message} [${code}]`,
    ...differences(text, fix.edits),
    `  taken: ${fix.title}`,
    ...fixes.slice(1).map(({ title }) => `  not taken: ${title}`),
    ...(severity === "warning"
      ? ["  note: The script may now give another result. Check that you meant this."]
      : []),
  ];
  return `${lines.map((line) => printable(line.replaceAll("\t", "    "))).join("\n")}\n\n`;
}

/** In UTF-16 units: how much of its line is shown on each side of an edit, and how much of a line in all. */
const CONTEXT = 60;
const MAX_SHOWN = 400;

/** The lines that the edits touch, before and after. */
function differences(text: string, edits: readonly TextEdit[]): string[] {
  const lines: string[] = [];
  const show = (sign: string, part: string): void => {
    for (const line of part.split(/\r\n?|\n/))
      lines.push(`  ${sign} ${shortened(line, MAX_SHOWN)}`.trimEnd());
  };
  let [before, after] = ["", ""];
  for (const [index, { start, end, text: added }] of edits.entries()) {
    if (before === "" && after === "")
      before = after = /[^\r\n]*$/.exec(text.slice(Math.max(0, start - CONTEXT), start))?.[0] ?? "";
    const rest = /^[^\r\n]*/.exec(text.slice(end, end + CONTEXT))?.[0] ?? "";
    const gap = (edits[index + 1]?.start ?? Infinity) - end;
    before += text.slice(start, end) + rest.slice(0, gap);
    after += added + rest.slice(0, gap);
    if (gap <= rest.length) continue;
    show("-", before);
    show("+", after);
    before = after = "";
  }
  return lines;
}
