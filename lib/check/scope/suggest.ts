/** Finds the name that a script's author most likely meant. */

import type { SuggestedCode, Suggestion } from "../../diagnostics/fix.js";
import type { Span } from "../../diagnostics/source.js";
import { spellName } from "../../model/describe.js";
import { isWord } from "../../support/characters.js";

/** These keep a script with thousands of unknown names from taking quadratic time. */
const MAX_CANDIDATES = 500;
const MAX_LENGTH = 40;
const MAX_GUESSES = 3;

/** "Did you mean `total`?", if one of `candidates` is close enough to `name`. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const best = closestName(name, candidates);
  return best === undefined ? undefined : `Did you mean \`${best}\`?`;
}

/**
 * The names that may have been meant at `span`, to be tried there. One that differs only in its capitals is no guess, nor
 * is one with spaces in it that stands there without its backticks.
 */
export function namesMeant(span: Span, name: string, candidates: Iterable<string>): Suggestion[] {
  const all: string[] = [];
  for (const candidate of candidates) if (all.push(candidate) === MAX_CANDIDATES) break;
  const literally = (text: string): SuggestedCode => ({ template: spellName(text), isLiteral: true });
  const unquoted = all.flatMap((candidate): Suggestion[] => {
    const whole = candidate.length > name.length ? spanOfUnquoted(span, candidate) : undefined;
    return whole ? [{ span: whole, variants: [literally(candidate)], kind: "name" }] : [];
  });
  const close = closestNames(name, all).slice(0, MAX_GUESSES);
  const alike = close.map((text): Suggestion => ({
    span,
    variants: [literally(text)],
    kind: simplified(text) === simplified(name) ? "name" : "guess",
  }));
  return [...unquoted, ...alike];
}

export function importing(span: Span, path: string): Suggestion {
  return {
    span,
    variants: [{ template: `import ${path}\n`, title: `Add \`import ${path}\``, isLiteral: true }],
    kind: "import",
  };
}

/** With the brackets that a spreadsheet puts round the name of a column. */
function spanOfUnquoted({ source, start }: Span, name: string): Span | undefined {
  const end = start + name.length;
  if (isWord(name) || source.text.slice(start, end).toLowerCase() !== name.toLowerCase()) return undefined;
  const margin = Number(source.text[start - 1] === "[" && source.text[end] === "]");
  return { source, start: start - margin, end: end + margin };
}

export function closestName(name: string, candidates: Iterable<string>): string | undefined {
  return closestNames(name, candidates)[0];
}

function closestNames(name: string, candidates: Iterable<string>): string[] {
  if (name.length > MAX_LENGTH) return [];
  const wanted = simplified(name);
  const farthest = wanted.length <= 2 ? 0 : wanted.length <= 4 ? 1 : wanted.length <= 10 ? 2 : 3;
  const distances = new Map<string, number>();
  let seen = 0;
  for (const candidate of candidates) {
    if (++seen > MAX_CANDIDATES) break;
    if (candidate === name || candidate.length > MAX_LENGTH) continue;
    const other = simplified(candidate);
    const distance =
      Math.abs(other.length - wanted.length) > farthest ? Infinity : editDistance(wanted, other);
    // Slips are rare in the first letter, where `is_array` and `to_array` differ.
    if (distance <= (other.startsWith(wanted.charAt(0)) ? farthest : Math.min(1, farthest)))
      distances.set(candidate, distance);
  }
  return [...distances].sort((a, b) => a[1] - b[1]).map(([candidate]) => candidate);
}

/** `isEmpty` is as good as `is_empty`. */
function simplified(name: string): string {
  return name.toLowerCase().replace(/[_ ]/g, "");
}

/** Inserting, deleting or changing a letter, or swapping two neighbours, each counts 1. */
function editDistance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        (previous[j] ?? 0) + 1,
        (row[j - 1] ?? 0) + 1,
        (previous[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1),
        isSwap ? (older[j - 2] ?? 0) + 1 : Infinity,
      );
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length] ?? 0;
}
