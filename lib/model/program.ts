/** A whole program as the checker hands it on: its entry points, and what may still be asked about it. */

import type { SourceFile } from "../diagnostics/source.js";
import type { FunctionSymbol } from "./symbols.js";
import type { Evidence } from "./typed-tree.js";
import type { Type } from "./types.js";

export interface Entry {
  readonly function: FunctionSymbol;
  readonly parameters: readonly { readonly name: string; readonly type: Type }[];
  readonly result: Type;
  /** If so, the function returns an `IO` that yields `result`, and whose failures have become `uncaught` faults. */
  readonly isEffectful: boolean;
  /** Whether its first parameter is `mut`, so that only an actor can call it. */
  readonly takesState?: boolean;
}

/** In the type that a host declares for an export, whatever type the script gives its state. Known by identity. */
export const OWN_STATE: Type = { kind: "nothing" };

export const BODY_NAME = "<body>";

export interface CheckedProgram {
  /** Its parameters are the inputs, in order. */
  readonly body: Entry;
  /** The exported functions of the entry file. */
  readonly exports: ReadonlyMap<string, FunctionSymbol>;
  /** The files whose places a run may report. */
  readonly sources: ReadonlySet<SourceFile>;
  /** How large its IR may be, in steps. */
  readonly maxSize: number;
  readonly usesRef: boolean;
  /** Whether a closure can outlive any call, by being handed to the host. */
  readonly hostTakesFunctions: () => boolean;
  /** `eq` on Decimals, for a `match` on their literals. */
  decimalEquality(): FunctionSymbol;
  /** How to call an export, with defaults for the arguments beyond `argumentCount`; or why the host cannot. */
  entry(name: string, argumentCount?: number): Entry | string;
  isSameType(a: Type, b: Type): boolean;
  /** The instances that a table or set with keys of this type needs. */
  keyEvidence(type: Type): readonly [eq: Evidence, hash: Evidence] | undefined;
  /** The instance that `show` would use in the entry file. */
  showEvidence(type: Type): Evidence | undefined;
}
