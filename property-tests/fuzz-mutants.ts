/** The checker's property: a damaged program gets diagnostics, or else runs on both tiers like any other. */

import { fileURLToPath } from "node:url";
import fc from "fast-check";
import { findCases } from "../spec/support/cases.js";
import { check, render, type Subject } from "./fuzz-compile.js";
import { compareTiers } from "./fuzz-tiers.js";
import { listing, programs } from "./programs/program.js";

/** Keeps blanks, so that the tokens join to the text again. A string is one token unless it interpolates. */
const TOKEN = /\s+|--.*|"[^"$\n]*"|`[^`\n]*`|\d[\w.]*|[\p{L}_][\p{L}\d_]*|[-+*/%<>=!&|:?^]+|[^]/gu;

/** Tokens of one sort can often stand for each other, which gets a mutant past the parser. */
const SORTS = [/^\p{Lu}/u, /^[\p{L}_`]/u, /^[\d"]/, /^[-+*/%<>=!&|:?^]/];

/** A mutant may well loop for ever. */
const MUTANT_LIMITS = { fuel: 30_000, memory: 1_000_000, timeMs: 2000 };

const EDITS = [
  "replace",
  "replace",
  "replace",
  "swap",
  "delete",
  "duplicate",
  "splice",
  "drop line",
  "copy line",
] as const;

interface Edit {
  readonly kind: (typeof EDITS)[number];
  readonly here: number;
  readonly there: number;
}

export function specFiles(): fc.Arbitrary<Subject> {
  const cases = findCases(fileURLToPath(new URL("../spec", import.meta.url)));
  const subjects = cases.map(({ source, modules }) => ({ source, modules, waits: true }));
  return fc.noBias(fc.constantFrom(...subjects));
}

export function mutants(
  originals: fc.Arbitrary<Subject> = fc.oneof(specFiles(), programs()),
): fc.Arbitrary<Subject> {
  const place = fc.noBias(fc.nat(9999));
  const edits = fc.array(fc.record({ kind: fc.constantFrom(...EDITS), here: place, there: place }), {
    minLength: 1,
    maxLength: 2,
  });
  return fc.tuple(originals, specFiles(), edits).map(([original, donor, all]) => {
    const source = all.reduce((text, edit) => apply(edit, text, donor.source), original.source);
    const mutant = { source, modules: original.modules, waits: true };
    return { ...mutant, [fc.toStringMethod]: () => `\n${listing(mutant)}` };
  });
}

/** Throws at any internal error. Tells whether the mutant was accepted. */
export async function survives(mutant: Subject): Promise<boolean> {
  const { diagnostics, scriptFor } = check(mutant);
  const report = render(diagnostics, mutant);
  if (diagnostics.some(({ severity }) => severity === "error") === (scriptFor !== undefined)) {
    throw new Error(`A program must be refused exactly when it has errors.\n${report}`);
  }
  if (scriptFor === undefined) return false;
  await compareTiers({ program: mutant, squeezes: [] }, MUTANT_LIMITS, scriptFor);
  return true;
}

function apply({ kind, here, there }: Edit, source: string, donor: string): string {
  if (kind === "drop line" || kind === "copy line") {
    const lines = source.split("\n");
    const at = here % lines.length;
    return (
      kind === "drop line"
        ? lines.toSpliced(at, 1)
        : lines.toSpliced(at, 0, lines[there % lines.length] ?? "")
    ).join("\n");
  }
  const tokens: string[] = source.match(TOKEN) ?? [];
  const places = [...tokens.keys()].filter((index) => !/^(\s|--)/.test(tokens[index] ?? ""));
  const at = places[here % places.length] ?? 0;
  const token = tokens[at] ?? "";
  const alike = places.filter((index) => sortOf(tokens[index] ?? "") === sortOf(token));
  const other = alike[there % alike.length] ?? 0;
  switch (kind) {
    case "replace":
      tokens[at] = tokens[other] ?? "";
      break;
    case "swap":
      [tokens[at], tokens[other]] = [tokens[other] ?? "", token];
      break;
    case "delete":
      tokens[at] = "";
      break;
    case "duplicate":
      tokens[at] = `${token} ${token}`;
      break;
    case "splice": {
      const given = donor.match(TOKEN) ?? [];
      const start = there % (given.length + 1);
      tokens[at] = given.slice(start, start + 1 + (here % 12)).join("");
    }
  }
  return tokens.join("");
}

function sortOf(token: string): number {
  return SORTS.findIndex((sort) => sort.test(token));
}
