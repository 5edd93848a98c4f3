/** Tells which values a script works out from Json, so that a table of them can be Json too. */

import type { Local } from "../../../model/typed-tree.js";
import type { Term } from "../../terms.js";

export class JsonFlow {
  /** Grows with each look into Json, and each read of a variable that rests on one. Compare it before and after. */
  reads = 0;
  /** Those variables, and the lambdas that are given to a function of such a value. */
  private readonly sources = new Set<Local | Term>();

  /** Counts it as worked out from Json, if any has been read since `reads` was `mark`. */
  derive(target: Local | Term | undefined, mark: number): void {
    if (target && this.reads > mark) this.sources.add(target);
  }

  read(source: Local | Term): void {
    if (this.sources.has(source)) this.reads++;
  }
}
