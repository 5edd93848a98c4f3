/** The metamorphic property: a change to a program that should mean nothing, means nothing. */

import { fileURLToPath } from "node:url";
import { inspect, isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { findCases } from "../spec/support/cases.js";
import { check, render, type Subject, type Verdict } from "./fuzz-compile.js";
import { observe } from "./fuzz-tiers.js";
import { annotating } from "./metamorphic/annotating.js";
import { edited, type Change, type Transformation } from "./metamorphic/changes.js";
import { comments } from "./metamorphic/comments.js";
import { naming } from "./metamorphic/naming.js";
import { renaming } from "./metamorphic/renaming.js";
import { reordering } from "./metamorphic/reordering.js";
import { strings } from "./metamorphic/strings.js";
import { surveyOf, type Survey } from "./metamorphic/survey.js";
import { fromChoices } from "./programs/arbitrary.js";
import { listing } from "./programs/program.js";

export const TRANSFORMATIONS = [comments, strings, renaming, reordering, annotating, naming];

export interface Variation {
  readonly program: Subject;
  /** Decides what each transformation does. */
  readonly seed: number;
}

interface Meaning {
  readonly compiles: boolean;
  readonly output?: string;
  readonly result?: unknown;
  readonly error?: string | undefined;
}

interface Original {
  readonly survey: Survey;
  readonly meaning: Meaning;
}

/** A change may cost a little, so a program that meets a limit is left out, and a changed one gets far more. */
const LIMITS = { fuel: 100_000 };
const CHANGED_LIMITS = { fuel: 10_000_000 };
const LIMIT_CODES = ["fuel", "memory", "depth", "time", "too-complex", "too-deep"];

const originals = new WeakMap<Subject, Original | undefined>();

/** Those of one file. */
export function specCases(): Subject[] {
  return findCases(fileURLToPath(new URL("../spec", import.meta.url)))
    .filter(({ modules }) => Object.keys(modules).length === 0)
    .map(({ source, modules }) => ({ source, modules, waits: true }));
}

export function variations(subjects: fc.Arbitrary<Subject>): fc.Arbitrary<Variation> {
  return fc.tuple(subjects, fc.noShrink(fc.noBias(fc.nat()))).map(([program, seed]) => ({
    program,
    seed,
    [fc.toStringMethod]: () => `\n${listing(program)}\n`,
  }));
}

/** Throws if the meaning differs, with as few of the changes as will show it. Gives the changes that were made. */
export async function keepsMeaning(
  transformation: Transformation,
  { program, seed }: Variation,
): Promise<Change[]> {
  if (!originals.has(program)) originals.set(program, await originalOf(program));
  const original = originals.get(program);
  if (!original || (transformation.needsTypes && !original.meaning.compiles)) return [];
  const arbitrary = fromChoices(
    (choices) => transformation.changes(original.survey, choices),
    () => 0,
  );
  const [changes = []] = fc.sample(arbitrary, { seed, numRuns: 1 });

  const outcomeOf = async (some: readonly Change[]) => {
    const changed = { ...program, source: edited(program.source, some) };
    const verdict = check(changed);
    return { changed, verdict, meaning: await meaningOf(changed, verdict, CHANGED_LIMITS) };
  };
  const differs = async (some: readonly Change[]) =>
    !isDeepStrictEqual((await outcomeOf(some)).meaning, original.meaning);
  if (changes.length === 0 || !(await differs(changes))) return changes;

  const fewest = await reduced(changes, differs);
  const { changed, verdict, meaning } = await outcomeOf(fewest);
  const edits = fewest
    .flatMap(({ edits }) => edits)
    .map(({ start, end, text }) => {
      const line = program.source.slice(0, start).split("\n").length;
      return `line ${line}: ${JSON.stringify(program.source.slice(start, end))} to ${JSON.stringify(text)}`;
    });
  const errors = verdict.diagnostics.filter(({ severity }) => severity === "error");
  const meanings = [`before: ${inspect(original.meaning)}`, `after: ${inspect(meaning)}`];
  throw new Error(
    [
      `The meaning is changed by ${transformation.name}.`,
      ...edits,
      ...meanings,
      render(errors, changed),
    ].join("\n"),
  );
}

async function originalOf(program: Subject): Promise<Original | undefined> {
  const survey = surveyOf(program);
  if (!survey || survey.verdict.diagnostics.some(({ code }) => LIMIT_CODES.includes(code))) return undefined;
  const meaning = await meaningOf(program, survey.verdict, LIMITS);
  return LIMIT_CODES.includes(meaning.error ?? "") ? undefined : { survey, meaning };
}

async function meaningOf(program: Subject, { scriptFor }: Verdict, limits: typeof LIMITS): Promise<Meaning> {
  if (!scriptFor) return { compiles: false };
  const { output, result, error } = await observe(scriptFor("reference"), limits, {
    ...program,
    waits: true,
  });
  return { compiles: true, output, result, error: error?.code };
}

/** Delta debugging: drops ever smaller runs of changes, as long as the fault stays. */
async function reduced(all: Change[], fails: (some: Change[]) => Promise<boolean>): Promise<Change[]> {
  let kept = all;
  for (let size = 2 ** Math.floor(Math.log2(all.length)); size >= 1; size /= 2) {
    for (let start = 0; start < kept.length;) {
      const fewer = kept.toSpliced(start, size);
      if (fewer.length > 0 && (await fails(fewer))) kept = fewer;
      else start += size;
    }
  }
  return kept;
}
