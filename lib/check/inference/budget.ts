/** Bounds the checker's work, since a few lines can describe a type or a search of any size. */

import { Meter } from "../../runtime/limits/meter.js";

/** Unwinds the whole check. Whoever catches it reports the definition that was being checked. */
export class LimitReached extends Error {
  constructor(readonly code: "too-complex" | "too-deep") {
    super(code);
  }
}

/** What any program may take, however short. */
export const BASE_STEPS = 200_000;
/** What a step stands for on the heap. */
const BYTES_PER_STEP = 25;
/** However long the script is: about 0.3 s at worst. */
const MAX_LITERAL_FUEL = 2_000_000;
/** A part of an expression takes about 400 bytes on its way to running. */
const STEPS_PER_PART = 16;

/**
 * The steps that a file brings. Ordinary code takes less than one a character, and the densest about ten. The
 * allowance of a long file is nearer to that, since a script that used it all would use too much memory.
 */
export function allowanceFor({ length }: string): number {
  return Math.min(50 * length, 10_000_000 + 8 * length);
}

export class Budget {
  private steps = 0;
  private literalMeter: Meter | undefined = undefined;

  constructor(
    private stepsLeft: number,
    readonly nesting: number,
  ) {}

  get spent(): number {
    return this.steps + (this.literalMeter?.fuelUsed ?? 0);
  }

  /**
   * For the library's checks of literals, with as much fuel as there are steps left at its first use. Those checks
   * are left out once it is used up, so they never make a script too complex.
   */
  get meter(): Meter {
    if (this.literalMeter) return this.literalMeter;
    const fuel = Math.min(Math.floor(this.stepsLeft), MAX_LITERAL_FUEL);
    const limits = { fuel, memory: fuel * BYTES_PER_STEP, depth: 0, timeMs: Infinity, nesting: this.nesting };
    const surroundings = {
      print: undefined,
      signal: undefined,
      seed: 0,
      clock: undefined,
      context: undefined,
    };
    return (this.literalMeter = new Meter({ ...limits, ...surroundings }));
  }

  spend(steps = 1): void {
    this.steps += steps;
    if ((this.stepsLeft -= steps) < 0) throw new LimitReached("too-complex");
  }

  /** Pays for parts that the source stands for without spelling them out, such as default arguments. */
  expand(parts: number): void {
    this.spend(STEPS_PER_PART * parts);
  }

  /** Spends a step on a part of a type that is `depth` levels down. */
  descend(depth: number): void {
    this.spend();
    if (depth > this.nesting) throw new LimitReached("too-deep");
  }

  /** Each file that joins the program brings its own allowance. */
  grant(steps: number): void {
    this.stepsLeft += steps;
  }
}
