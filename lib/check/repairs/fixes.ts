/**
 * Gives diagnostics their fixes, each of which has been tried on the script. An edit can change types far from its
 * place, so checking again is surer than reasoning about it.
 */

import type { DiagnosticCode } from "../../diagnostics/codes.js";
import type { Diagnostic } from "../../diagnostics/diagnostic.js";
import { applyFix, fixOf, type Fix } from "../../diagnostics/fix.js";
import { locate, type SourceFile } from "../../diagnostics/source.js";
import { shortened } from "../../support/shortened.js";
import { TURNED_OFF } from "../scope/unimported.js";
import { holds, type Origin } from "./attempts.js";
import type { Range } from "./pieces.js";
import { faultsOf, repairsOf, type Repair } from "./search.js";
import type { Draft, Outcome, Trials } from "./trials.js";

const MAX_QUOTED_LENGTH = 100;
const TRANSLATIONS: readonly Origin[] = ["syntax", "call", "shape"];
const PUZZLING: readonly DiagnosticCode[] = ["type-mismatch", "cannot-infer", "unknown-name"];

export function withFixes(outcome: Outcome, sources: readonly SourceFile[], trials: Trials): Diagnostic[] {
  const result: Diagnostic[] = [];
  /** The last foreign form that was translated. Its other errors only follow from its being foreign. */
  let translated: (Range & { readonly file: string }) | undefined;
  for (const diagnostic of outcome.diagnostics) {
    const { span } = diagnostic;
    const source = sources.find(({ name }) => name === span.file);
    const draft = source && { ...outcome, ...source };
    if (!draft) result.push(diagnostic);
    else if (diagnostic.severity === "warning") result.push(withWorkingFixes(diagnostic, draft, trials));
    else if (translated?.file !== span.file || !holds(translated, span)) {
      const { repairs, deadEnds } = repairsOf(draft, diagnostic, trials);
      const [first] = repairs;
      const mended = first
        ? withRepairs(diagnostic, draft, first, repairs)
        : withGuess(diagnostic, draft, trials);
      result.push(first && first.isPartial !== true ? mended : withObstacle(mended, deadEnds));
      const isForeign =
        first && (diagnostic.code === "syntax" || TRANSLATIONS.includes(first.attempt.origin));
      if (isForeign && !faultsOf(first.draft).some((left) => holds(changedRange(first), left.span)))
        translated = { ...first.attempt, file: span.file };
    }
  }
  return result;
}

/** Keeps a warning's fixes that bring no error. Once the budget is spent, the first of each title is kept untried. */
function withWorkingFixes(warning: Diagnostic, draft: Draft, trials: Trials): Diagnostic {
  const { fixes = [], ...rest } = warning;
  const kept = new Map<string, Fix>();
  for (const fix of fixes) {
    if (kept.has(fix.title)) continue;
    const edited = trials.isSpent ? undefined : trials.of(draft.name, applyFix(draft.text, fix));
    if (!edited || faultsOf(edited).length <= faultsOf(draft).length) kept.set(fix.title, fix);
  }
  return kept.size === 0 ? rest : { ...rest, fixes: [...kept.values()] };
}

/** A translation, such as that of `/a/.test(text)`, may need an extension that is off. */
function withObstacle(error: Diagnostic, deadEnds: Iterable<Diagnostic>): Diagnostic {
  const hint = [...deadEnds].find((end) => end.hint?.startsWith(TURNED_OFF))?.hint;
  return hint === undefined ? error : { ...error, hint };
}

/** With no budget left to try it, a name that is spelt nearly alike is still worth a question. */
function withGuess(error: Diagnostic, { suggestions }: Draft, trials: Trials): Diagnostic {
  const closest = suggestions.get(error)?.find(({ kind }) => kind === "name" || kind === "guess");
  const name = closest?.variants[0];
  return name && trials.isSpent ? { ...error, hint: `Did you mean ${quoted(name.template)}?` } : error;
}

function withRepairs(error: Diagnostic, draft: Draft, first: Repair, repairs: readonly Repair[]): Diagnostic {
  const fixes = repairs.map((repair) =>
    fixOf(repair.rewriting.title ?? titleOf(shownCode(repair)), editOf(draft.text, repair)),
  );
  const hint = hintFor(error, first, repairs) ?? `${fixes[0]?.title ?? ""}.`;
  const { origin, isDirect } = first.attempt;
  const isForeign = origin === "syntax" || (origin === "call" && PUZZLING.includes(error.code));
  if (isDirect || !isForeign || error.code === "syntax") return { ...error, hint, fixes };
  // The checker's account of foreign code, such as that `18` is no function in `18 AND x`, would only puzzle.
  const range = first.isCompound ? { start: first.head, end: draft.text.length - first.tail } : first.attempt;
  const message = `${quoted(draft.text.slice(range.start, range.end))} is written another way in Ava.`;
  const span = holds(range, error.span)
    ? error.span
    : locate({ source: draft, start: range.start, end: range.end });
  return { ...error, message, span, hint, fixes };
}

function hintFor(error: Diagnostic, first: Repair, repairs: readonly Repair[]): string | undefined {
  const { attempt, rewriting, isCompound } = first;
  if (attempt.origin === "guess" || attempt.origin === "name")
    return `Did you mean ${quoted(rewriting.code)}?`;
  // A hint about exactly this code states the rule behind the fix. Any other was a guess at what is wrong.
  const isApt =
    (error.code === "syntax" && holds(error.span, attempt) && !isCompound) || shownCode(first).includes("\n");
  if (isApt || !TRANSLATIONS.includes(attempt.origin)) return error.hint;
  if (repairs.length === 1) return `In Ava, write ${quoted(shownCode(first))}.`;
  return repairs.map((own) => `${own.rewriting.title ?? "Otherwise"}: ${quoted(shownCode(own))}.`).join(" ");
}

function changedRange({ draft, head, tail }: Repair): Range {
  return { start: head, end: draft.text.length - tail };
}

/** With the rest of its lines, unless it reads as code by itself. */
function shownCode(repair: Repair): string {
  const { text } = repair.draft;
  const { start, end } = changedRange(repair);
  if (!repair.isCompound && repair.attempt.isFragment !== true) return repair.rewriting.code;
  // What followed from one line's repair, on other lines, is left out.
  const isOneLine =
    !repair.rewriting.code.includes("\n") && !text.slice(start, repair.attempt.start).includes("\n");
  return text.slice(
    text.lastIndexOf("\n", start - 1) + 1,
    `${text}\n`.indexOf("\n", isOneLine ? start : end),
  );
}

function titleOf(code: string): string {
  return code.includes("\n") ? "Rewrite these lines in Ava" : `Write ${quoted(code)}`;
}

function quoted(code: string): string {
  const line = shortened(code.trim(), MAX_QUOTED_LENGTH).replace(/\s*\n\s*/g, " ");
  return line.includes("`") ? `\`\` ${line} \`\`` : `\`${line}\``;
}

/** Leaves out the whole words that stay the same at either end, so that fixes overlap less. */
function editOf(before: string, repair: Repair): Range & { readonly text: string } {
  const { start, end } = changedRange(repair);
  const words = (code: string): string[] => code.match(/[\p{L}\p{N}_]+|\r\n|[^]/gu) ?? [];
  const [old, fresh] = [
    words(before.slice(start, before.length - repair.tail)),
    words(repair.draft.text.slice(start, end)),
  ];
  while (old.length > 0 && old.at(-1) === fresh.at(-1))
    [old.length, fresh.length] = [old.length - 1, fresh.length - 1];
  const same = old.findIndex((word, index) => word !== fresh[index]);
  const kept = (same < 0 ? old : old.slice(0, same)).join("").length;
  return { start: start + kept, end: start + old.join("").length, text: fresh.join("").slice(kept) };
}
