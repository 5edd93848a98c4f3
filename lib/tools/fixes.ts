/** Applies the fixes that diagnostics carry: those of one check, or round after round until none is left. */

import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { applyFix, fixOf, type Fix, type TextEdit } from "../diagnostics/fix.js";
import { locate, sourceOf, type SourceFile } from "../diagnostics/source.js";
import type { CompileOptions } from "../host/engine-options.js";
import type { Engine } from "../host/engine.js";
import { DEFAULT_SCRIPT_NAME } from "../host/environment.js";

/**
 * The source with the first fix of each diagnostic. It skips a fix that overlaps one already taken, and the
 * diagnostics of other files. A fix may uncover another mistake, so check the result again, or use {@link fixAll}.
 *
 * @param source - The text that was checked.
 * @param diagnostics - What the check gave.
 * @param file - The name of that text. Give it if the diagnostics are copies, such as from a worker or from JSON.
 * @public
 */
export function applyFixes(source: string, diagnostics: readonly Diagnostic[], file?: string): string {
  const name = file ?? nameOf(source, diagnostics);
  const own = diagnostics.filter((diagnostic) => isIn({ name, text: source }, diagnostic));
  return edited(source, compatible(own.flatMap(firstFix)));
}

/**
 * What {@link fixAll} has made of a script.
 * @public
 */
export interface Fixed {
  /** The script after all the fixes. */
  readonly source: string;
  /** The diagnostics whose first fix was taken, in order. The places of each are in the text of its own round. */
  readonly fixed: readonly Diagnostic[];
  /** Those of the new source. */
  readonly diagnostics: readonly Diagnostic[];
}

/**
 * Checks a script and applies its fixes until none is left, for at most 100 rounds. A script that compiled still
 * does. The engine's modules stay as they are.
 * @public
 */
export function fixAll(engine: Engine, source: string, options: CompileOptions = {}): Fixed {
  const name = options.name ?? DEFAULT_SCRIPT_NAME;
  const { texts, repairs } = mend((changed) => {
    const text = changed.get(name) ?? source;
    const diagnostics = engine.check(text, { ...options, strict: false });
    return { sources: new Map([[name, text]]), diagnostics };
  });
  const result = texts.get(name) ?? source;
  const fixed = repairs.map(({ diagnostic }) => diagnostic);
  return { source: result, fixed, diagnostics: engine.check(result, options) };
}

/** Text by the name of its file. */
type Texts = ReadonlyMap<string, string>;

interface Checked {
  /** The files that may be changed. */
  readonly sources: Texts;
  /** From a check that is not strict, so that an error is told from a warning. */
  readonly diagnostics: readonly Diagnostic[];
}

interface Choice {
  readonly diagnostic: Diagnostic;
  readonly fix: Fix;
}

export interface Repair extends Choice {
  /** What the fix was applied to. */
  readonly text: string;
}

const MAX_ROUNDS = 100;

/** `check` is given the files that have changed so far. Gives those files, and how they came about. */
export function mend(check: (changed: Texts) => Checked): { texts: Texts; repairs: Repair[] } {
  let texts: Texts = new Map();
  let checked = check(texts);
  const repairs: Repair[] = [];
  // Fixes that undo each other must not go round.
  const seen = new Set([keyOf(checked.sources)]);
  const attempt = (round: readonly Repair[]): boolean => {
    if (round.length === 0) return false;
    const changed = new Map([...texts, ...textsAfter(round)]);
    const next = check(changed);
    const key = keyOf(next.sources);
    if (seen.has(key) || (compiles(checked) && !compiles(next))) return false;
    seen.add(key);
    [texts, checked] = [changed, next];
    for (const repair of round) repairs.push(repair);
    return true;
  };
  for (let rounds = 0; rounds < MAX_ROUNDS; rounds++) {
    const round = roundOf(checked);
    // The checker has tried each fix by itself, but not all of them together.
    if (!attempt(round) && !(round.length > 1 && attempt(round.slice(0, 1)))) break;
  }
  return { texts, repairs };
}

/** At most one fix for each line, since mending one mistake may change what its neighbours need. */
function roundOf({ sources, diagnostics }: Checked): Repair[] {
  return [...sources].flatMap(([name, text]) => {
    const choices = diagnostics.filter((diagnostic) => isIn({ name, text }, diagnostic)).flatMap(firstFix);
    const lines = choices.map(({ diagnostic }) => diagnostic.span.line);
    const firstOnLine = choices.filter((_, index) => lines[index] !== lines[index - 1]);
    return compatible(firstOnLine).map((choice) => ({ ...choice, text }));
  });
}

function textsAfter(round: readonly Repair[]): [name: string, text: string][] {
  const before = new Map(round.map(({ diagnostic, text }) => [diagnostic.span.file, text]));
  return [...before].map(([name, text]) => {
    const own = round.filter(({ diagnostic }) => diagnostic.span.file === name);
    return [name, edited(text, own)];
  });
}

function compiles({ diagnostics }: Checked): boolean {
  return diagnostics.every(({ severity }) => severity !== "error");
}

function keyOf(texts: Texts): string {
  return JSON.stringify([...texts]);
}

function isIn({ name, text }: SourceFile, { span }: Diagnostic): boolean {
  return span.file === name && (sourceOf(span)?.text ?? text) === text;
}

/** A copy of a diagnostic no longer knows its text, so its file must be the only one whose places fit. */
function nameOf(text: string, diagnostics: readonly Diagnostic[]): string {
  const source = { name: "", text };
  const fits = ({ span }: Diagnostic): boolean => {
    const known = sourceOf(span);
    if (known) return known.text === text;
    const { line, column } = locate({ source, start: span.start, end: span.end });
    return span.end <= text.length && line === span.line && column === span.column;
  };
  const files = new Set(diagnostics.map(({ span }) => span.file));
  for (const diagnostic of diagnostics) if (!fits(diagnostic)) files.delete(diagnostic.span.file);
  const [only = DEFAULT_SCRIPT_NAME, other] = files;
  return other === undefined ? only : DEFAULT_SCRIPT_NAME;
}

function firstFix(diagnostic: Diagnostic): Choice[] {
  const fix = diagnostic.fixes?.[0];
  return fix ? [{ diagnostic, fix }] : [];
}

function compatible(choices: readonly Choice[]): Choice[] {
  const taken: Choice[] = [];
  for (const choice of choices) {
    const isClear = taken.every(({ fix }) =>
      fix.edits.every((edit) => !choice.fix.edits.some((other) => overlap(edit, other))),
    );
    if (isClear) taken.push(choice);
  }
  return taken;
}

/** An insertion belongs with the text beside it, so it overlaps whatever it touches. */
function overlap(first: TextEdit, second: TextEdit): boolean {
  const shared = Math.min(first.end, second.end) - Math.max(first.start, second.start);
  return shared > 0 || (shared === 0 && (first.start === first.end || second.start === second.end));
}

/** New lines end as the source's own do, and nothing comes before a byte-order mark. */
function edited(source: string, choices: readonly Choice[]): string {
  const lineEnd = /(?<!\r)\n/.test(source) ? "\n" : (/\r\n?/.exec(source)?.[0] ?? "\n");
  const first = source.startsWith("\uFEFF") ? 1 : 0;
  const edits = choices
    .flatMap(({ fix }) => fix.edits)
    .map(({ start, end, text }) => ({
      start: Math.max(first, start),
      end: Math.max(first, end),
      text: text.replace(/(?<!\r)\n/g, lineEnd),
    }));
  return applyFix(source, fixOf("", ...edits));
}
