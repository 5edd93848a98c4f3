/** What the main thread and a worker say to each other. A worker is started once, and then has one request at a time. */

import type { MessagePort } from "node:worker_threads";
import type { ErrorData, RunLimits, Usage } from "../index.js";

/** The places in the `flags` that the two share. Memory reaches a busy thread, which a message would not. */
export const Flag = {
  /** Set by the worker. Until then, a request whose worker is lost can safely go to another. */
  started: 0,
  /** Set by the main thread, which also sends an empty message on the port, for a run that is waiting. */
  stop: 1,
} as const;

export const MIB = 2 ** 20;

export function heapFullMessage(heapMb: number): string {
  return `The script needs more than its worker's heap of ${heapMb} MiB.`;
}

export interface Start {
  readonly kind: "start";
  readonly hostUrl: string;
  readonly heapMb: number;
  readonly flags: Int32Array;
  /** The worker sends what a script prints on it, as arrays of texts. */
  readonly port: MessagePort;
}

export type Started = { readonly error: ErrorData } | { readonly error?: undefined; readonly timeMs: number };

export interface Request {
  readonly kind: "run" | "call" | "check" | "explain";
  readonly source: string;
  readonly name: string | undefined;
  readonly strict: boolean | undefined;
  /** The function to call, or else empty. */
  readonly exported: string;
  /** The inputs or the arguments, packed. */
  readonly given: Uint8Array;
  /** Packed. */
  readonly context: Uint8Array | undefined;
  readonly limits: RunLimits;
  readonly seed: number | undefined;
  readonly now: number | undefined;
  /** Whether the caller takes what is printed. If not, the engine's own `print` does. */
  readonly prints: boolean;
}

/** Only an explanation can have both a value and an error. */
export interface Reply {
  /** Packed. */
  value?: Uint8Array;
  error?: ErrorData;
  usage?: Usage;
}
