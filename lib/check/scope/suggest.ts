/** Finds the name that a script's author most likely meant. */

/** These keep a script with thousands of unknown names from taking quadratic time. */
const MAX_CANDIDATES = 500;
const MAX_LENGTH = 40;

/** "Did you mean `total`?", if one of `candidates` is close enough to `name`. */
export function didYouMean(name: string, candidates: Iterable<string>): string | undefined {
  const best = closestName(name, candidates);
  return best === undefined ? undefined : `Did you mean \`${best}\`?`;
}

export function closestName(name: string, candidates: Iterable<string>): string | undefined {
  if (name.length > MAX_LENGTH) return undefined;
  const wanted = simplified(name);
  let best: string | undefined;
  let bestDistance = Math.min(3, Math.floor((wanted.length + 1) / 3)) + 1;
  if (wanted.length <= 2) bestDistance = 1;
  let seen = 0;
  for (const candidate of candidates) {
    if (++seen > MAX_CANDIDATES) break;
    if (candidate === name || candidate.length > MAX_LENGTH) continue;
    const other = simplified(candidate);
    if (Math.abs(other.length - wanted.length) >= bestDistance) continue;
    const distance = editDistance(wanted, other);
    if (distance < bestDistance) [best, bestDistance] = [candidate, distance];
  }
  return best;
}

/** `isEmpty` is as good as `is_empty`. */
function simplified(name: string): string {
  return name.toLowerCase().replaceAll("_", "");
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
