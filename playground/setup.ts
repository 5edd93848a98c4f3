/** What the page and its worker agree on: the engine, the inputs, and their messages. */

import { createEngine, type Engine, type Usage } from "avascript";
import { all } from "avascript/extensions";
import type { Step } from "avascript/tools";
import { inferInputs } from "../lib/host/declare/infer-descriptor.js";

export const FUEL = 10_000_000;

export interface Job {
  readonly source: string;
  readonly input: string;
  readonly usesJit: boolean;
  readonly explains: boolean;
}

export interface Ending {
  readonly kind: "ended";
  /** `text` is the result, if the script has one, or else what went wrong. */
  readonly status: "done" | "mistake" | "failed" | "stopped";
  readonly text: string;
  readonly usage: (Usage & { readonly milliseconds: number }) | undefined;
}

export type Report =
  | Ending
  | { readonly kind: "explained"; readonly steps: readonly Step[]; readonly text: string }
  | { readonly kind: "printed" | "generated"; readonly text: string };

export function playgroundEngine(usesJit: boolean): Engine {
  return createEngine({
    extensions: all,
    strict: true,
    limits: { fuel: FUEL },
    jit: usesJit ? "auto" : "off",
  });
}

/** Throws an `AvaError` for text that is not a JSON object. */
export function readInputs(json: string): ReturnType<typeof inferInputs> {
  return inferInputs({ name: "input.json", text: json.trim() === "" ? "{}" : json });
}
