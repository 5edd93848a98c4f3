/** Bounds the checker's work, since a few lines can describe a type or a search of any size. */

/** Unwinds the whole check. Whoever catches it reports the definition that was being checked. */
export class LimitReached extends Error {
  constructor(readonly code: "too-complex" | "too-deep") {
    super(code);
  }
}

export class Budget {
  constructor(
    private stepsLeft: number,
    readonly nesting: number,
  ) {}

  spend(steps = 1): void {
    if ((this.stepsLeft -= steps) < 0) throw new LimitReached("too-complex");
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
