/** Bounds the checker's work, since a few lines can describe a type or a search of any size. */

/** Unwinds the whole check. Whoever catches it reports the definition that was being checked. */
export class LimitReached extends Error {
  constructor(readonly code: "too-complex" | "too-deep") {
    super(code);
  }
}

/** What any program may take, however short. */
export const BASE_STEPS = 200_000;
/** A step stands for about 25 bytes of heap, and a part of an expression takes about 400 on its way to running. */
const STEPS_PER_PART = 16;

/**
 * The steps that a file brings. Ordinary code takes less than one a character, and the densest about ten. The
 * allowance of a long file is nearer to that, since a script that used it all would use too much memory.
 */
export function allowanceFor({ length }: string): number {
  return Math.min(50 * length, 10_000_000 + 8 * length);
}

export class Budget {
  spent = 0;

  constructor(
    private stepsLeft: number,
    readonly nesting: number,
  ) {}

  spend(steps = 1): void {
    this.spent += steps;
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
