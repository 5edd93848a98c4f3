/** What a part of `npm run bench` is made of, and the means that all parts share. */

import { deepStrictEqual } from "node:assert";
import { Bench } from "tinybench";

export interface Section {
  readonly name: string;
  readonly benchmarks: readonly string[];
  /** Runs those of its benchmarks that are chosen, and prints their figures. */
  readonly run: (chosen: ReadonlySet<string>) => Promise<Verdict[]>;
}

/** A figure beside the target that the project sets for it. */
export interface Verdict {
  readonly measure: string;
  readonly target: string;
  readonly found: string;
  readonly isMet: boolean;
}

/** What is timed. Its result must equal that of the other contenders. */
export type Work = () => unknown;

/** Generous but finite, so that every charge is made and checked. */
export const LIMITS = { fuel: 1e12, memory: 2 ** 40 };

/** The contenders take many short turns, so that a busy moment on the machine does not count against just one. */
const ROUNDS = 20;
const MILLISECONDS_PER_TURN = 20;

/**
 * Times the contenders, prints them against the first, and returns the milliseconds of each: the median of its
 * best round. Work that is too quick to time repeats itself, and says how often in `operations`.
 */
export function compare<Name extends string>(
  title: string,
  contenders: Readonly<Record<Name, Work>>,
  operations = 1,
): Record<Name, number> {
  const works = Object.entries<Work>(contenders);
  const expected = works[0]?.[1]();
  for (const [name, work] of works) deepStrictEqual(work(), expected, `${title}: ${name} differs`);

  const best = new Map<string, number>();
  for (let round = 0; round < ROUNDS; round++) {
    const bench = new Bench({ time: MILLISECONDS_PER_TURN, iterations: 1, warmup: false, throws: true });
    for (const [name, work] of works) bench.add(name, work, { async: false });
    for (const { name, result } of bench.runSync()) {
      if (result.state !== "completed") throw new Error(`${name} ended as ${result.state}.`);
      best.set(name, Math.min(best.get(name) ?? Infinity, result.latency.p50 / operations));
    }
  }

  const milliseconds = Object.fromEntries(best) as Record<Name, number>;
  printFigures(title, milliseconds, duration);
  return milliseconds;
}

/** Prints each figure, and its ratio to the first. */
export function printFigures(
  title: string,
  figures: Readonly<Record<string, number>>,
  show: (figure: number) => string,
): void {
  const [baseline = NaN] = Object.values(figures);
  console.log(`\n${title}`);
  for (const [name, figure] of Object.entries(figures))
    console.log(`  ${name.padEnd(28)}${show(figure).padStart(12)}${times(figure / baseline).padStart(10)}`);
}

export function ratioVerdict(measure: string, ratio: number, most: number): Verdict {
  return { measure, target: `at most ${most}x`, found: times(ratio), isMet: ratio <= most };
}

/** The verdicts on the geometric mean of some named ratios, and on the greatest of them. */
export function meanAndWorst(
  measure: string,
  ratios: readonly (readonly [name: string, ratio: number])[],
  mostOnAverage: number,
  most: number,
): Verdict[] {
  const [name, worst] = ratios.reduce((first, second) => (second[1] > first[1] ? second : first));
  return [
    ratioVerdict(
      `${measure}, geometric mean`,
      geometricMean(ratios.map(([, ratio]) => ratio)),
      mostOnAverage,
    ),
    { ...ratioVerdict(`${measure}, slowest`, worst, most), found: `${times(worst)} (${name})` },
  ];
}

export function geometricMean(ratios: readonly number[]): number {
  return Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
}

/** A peer is installed only in bench/, so its caller states the part of its API that it uses. */
export async function loadPeer<Api>(name: string): Promise<Api> {
  return (await import(name)) as Api;
}

export function times(ratio: number): string {
  return `${ratio.toFixed(ratio < 10 ? 2 : 1)}x`;
}

export function duration(milliseconds: number): string {
  if (milliseconds >= 1) return `${milliseconds.toFixed(2)} ms`;
  return milliseconds >= 0.01
    ? `${(milliseconds * 1e3).toFixed(1)} µs`
    : `${(milliseconds * 1e6).toFixed(0)} ns`;
}
