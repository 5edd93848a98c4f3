/** The built-ins that `try`, `effect` and `handle` are lowered to. */

import type { AvaArray } from "../collections/array.js";
import { builtin, type Builtin } from "../values/builtin.js";
import type { AvaFunction, Value } from "../values/values.js";
import { Io, IO_COST, raiseIo } from "./io.js";

/** Never fails: yields `Left` of the failure, or `Right` of the result. */
export const EITHER: Builtin = builtin({
  ...IO_COST,
  run: (source: Io) => new Io({ kind: "either", source }),
});

export const RAISE: Builtin = builtin({ ...IO_COST, run: (error: Value) => raiseIo(error) });

export const PERFORM: Builtin = builtin({
  ...IO_COST,
  run: (effectId: number, name: string, args: AvaArray) =>
    new Io({ kind: "perform", effectId, name, args: args.view() }),
});

/** A handler takes its effect's arguments, and returns an `Io`. */
export const HANDLE: Builtin = builtin({
  ...IO_COST,
  run: (source: Io, effectIds: AvaArray<number>, handlers: AvaArray<AvaFunction>) =>
    new Io({ kind: "handle", source, cases: { effectIds: effectIds.view(), functions: handlers.view() } }),
});
