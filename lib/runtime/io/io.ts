/** `IO` values: descriptions of work that do nothing until a thread runs them, and may be run many times. */

import { Bytes, type Meter } from "../limits/meter.js";
import { Tag } from "../values/tags.js";
import type { AvaFunction, Tagged, Value } from "../values/values.js";
import type { Thread } from "./thread.js";

export class Io implements Tagged {
  constructor(readonly action: Action) {}

  get tag(): number {
    return Tag.Io;
  }
}

/** What a built-in pays to make an `Io`. */
export const IO_COST = { fuel: 1, bytes: Bytes.object + Bytes.slot } as const;

/** The same, for one that holds a function of ours, as `controlIo` does. */
export const CONTROL_COST = { fuel: 2, bytes: 2 * Bytes.object } as const;

export type Action =
  | { readonly kind: "pure" | "raise"; readonly value: Value }
  | { readonly kind: "sync"; readonly work: (meter: Meter, depth: number) => Value }
  | { readonly kind: "host"; readonly start: HostWork }
  | { readonly kind: "block"; readonly start: BlockStart }
  | Continuation
  | { readonly kind: "handle"; readonly source: Io; readonly cases: HandlerCases }
  | {
      readonly kind: "perform";
      readonly effectId: number;
      readonly name: string;
      readonly args: readonly Value[];
    }
  | { readonly kind: "control"; readonly decide: (thread: Thread) => Next };

/** An action that runs `source` first, and waits on its thread's stack for how that ends. */
export type Continuation =
  | { readonly kind: "map" | "bind" | "recover"; readonly source: Io; readonly next: AvaFunction }
  | { readonly kind: "either"; readonly source: Io }
  | { readonly kind: "ensure"; readonly source: Io; readonly cleanup: Io };

/** What a thread runs next, or why it runs nothing. */
export type Next = Io | "suspended" | "ended";

export interface Outcome {
  readonly failed: boolean;
  readonly value: Value;
}

/** `signal` is aborted if the result stops being wanted. A throw or a rejection is a `Fault` that ends the run. */
export type HostWork = (meter: Meter, depth: number, signal: () => AbortSignal) => Outcome | Promise<Outcome>;

/** One run of an `IO` block. It yields what it awaits, and is resumed with the result. */
export type Block = Generator<Io, Value, Value>;

export type BlockStart = (meter: Meter, depth: number) => Block;

/** The function at each position answers the effect at that position. */
export interface HandlerCases {
  readonly effectIds: readonly number[];
  readonly functions: readonly AvaFunction[];
}

export function pureIo(value: Value): Io {
  return new Io({ kind: "pure", value });
}

export const UNIT_IO: Io = pureIo(undefined);

export function raiseIo(error: Value): Io {
  return new Io({ kind: "raise", value: error });
}

export function outcomeIo({ failed, value }: Outcome): Io {
  return failed ? raiseIo(value) : pureIo(value);
}

/** Work that never waits, and charges for itself. */
export function syncIo(work: (meter: Meter, depth: number) => Value): Io {
  return new Io({ kind: "sync", work });
}

export function hostIo(start: HostWork): Io {
  return new Io({ kind: "host", start });
}

/** The block charges for its own slots when it starts. */
export function blockIo(start: BlockStart): Io {
  return new Io({ kind: "block", start });
}

/** Acts on the thread that runs it. */
export function controlIo(decide: (thread: Thread) => Next): Io {
  return new Io({ kind: "control", decide });
}
