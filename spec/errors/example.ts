/** What the error snapshots are made from. */

import type { createEngine, RunOptions } from "../../lib/index.js";

type Engine = ReturnType<typeof createEngine>;

/** A script with one mistake, and whatever the host must do for it to show. */
export interface Example {
  /** Its lines. */
  readonly source: readonly string[];
  readonly engine?: Parameters<typeof createEngine>[0];
  readonly compile?: Parameters<Engine["compile"]>[1];
  readonly run?: RunOptions;
  /** Stands in for running the body asynchronously. */
  readonly start?: (script: ReturnType<Engine["compile"]>) => unknown;
}

/** Examples by their titles. Plain lines need nothing from the host. */
export type Examples = Record<string, Example | readonly string[]>;
