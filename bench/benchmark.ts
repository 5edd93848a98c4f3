/** What a benchmark is made of, and the limits that Ava runs under. */

import { createEngine, type Engine } from "../lib/index.js";

/** Gets ready, untimed, and returns the work to time. */
export type Contender = () => Work | Promise<Work>;

/** Its result is compared with that of plain JavaScript. */
export type Work = () => unknown;

export interface Benchmark {
  readonly name: string;
  /** How many operations one call of the work stands for. Work that is too quick to time is repeated. */
  readonly operations?: number;
  readonly javascript: Contender;
  readonly ava: (engine: Engine) => Work;
  /** Other ways to run a script, by name. */
  readonly peers?: Readonly<Record<string, Contender>>;
}

/** Generous but finite, so that every charge is made and checked. */
const LIMITS = { fuel: 1e12, memory: 2 ** 40 };

export const BASELINE = "JavaScript";

export function contendersOf(benchmark: Benchmark): Record<string, Contender> {
  return {
    [BASELINE]: benchmark.javascript,
    "Ava, compiled": () => benchmark.ava(createEngine({ jit: "always", limits: LIMITS })),
    "Ava, interpreted": () => benchmark.ava(createEngine({ jit: "off", limits: LIMITS })),
    ...benchmark.peers,
  };
}
