/** What `explain` gives. */

import type { SourceSpan } from "../../diagnostics/source.js";
import type { AvaError } from "../../host/run/errors.js";

/**
 * How a run ended, and the steps that led there, in order.
 * @public
 */
export type Explanation<Output = unknown> =
  | {
      /** What `run` returns. */
      readonly result: Output;
      /** The result as Ava shows it. */
      readonly value: string;
      readonly error?: undefined;
      readonly steps: readonly Step[];
    }
  | {
      readonly result?: undefined;
      readonly value?: undefined;
      /** What `run` throws. */
      readonly error: AvaError;
      readonly steps: readonly Step[];
    };

/**
 * A part of a script, and the value that it had.
 * @public
 */
export interface ExplainedValue {
  /** Where it is. */
  readonly span: SourceSpan;
  /** As it was written, on one line. A long text is cut short with `…`. */
  readonly text: string;
  /** As Ava shows it, with strings in quotes. `…` stands for what is too long, private, or never read. */
  readonly value: string;
}

/**
 * One thing that a run found or decided. It is plain JSON.
 * @public
 */
export interface Step extends ExplainedValue {
  /**
   * An `input` is a path into one, such as `order.total`. A `condition` is any other Boolean that decided something,
   * such as one side of `and`. A `variable` is the first value of a `let` or a `mut`, and a `call` is the host's answer.
   * A `branch` is the body of an `if` or a `case`, whose `value` is empty if it gave none.
   * `omitted` stands for steps that were left out, and its `value` says so in words.
   */
  readonly kind: "input" | "comparison" | "condition" | "variable" | "call" | "branch" | "omitted";
  /** Of a comparison, as it was written. */
  readonly operator?: string;
  /** The two sides of a comparison, or what a `case` matched. */
  readonly operands?: readonly ExplainedValue[];
  /** Which branch it is, as in `if total > 100`, `else` or `case Sale(share)`. */
  readonly label?: string;
  /** How many rounds were left out; or how many steps, where there were too many even so. */
  readonly count?: number;
  /** The round, from 1, of each loop or repeated call that it lies in. The outermost comes first. */
  readonly rounds: readonly number[];
}
