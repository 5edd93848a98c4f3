/**
 * Keeps a run from ending the whole process. Node stops a worker whose heap fills by degrees, but one allocation that
 * overshoots the limit by far is fatal to every thread. The meter knows of each beforehand, and asks here.
 */

import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { Fault } from "../../runtime/limits/fault.js";
import { memo } from "../../support/memo.js";
import { heapFullMessage, MIB } from "../protocol.js";

/** A large array or table grows by being copied into one of up to twice its size. */
const GROWTH = 2;

/** Gives the function that fails unless the heap has room for so many more bytes, and for what is large to grow. */
export function heapGuard(heapMb: number): (bytes: number) => void {
  const largeAtStart = heapUse().large;
  const hasRoom = (bytes: number): boolean => {
    const { all, large } = heapUse();
    return all + GROWTH * Math.max(bytes, large - largeAtStart) <= heapMb * MIB;
  };
  return (bytes) => {
    if (hasRoom(bytes)) return;
    collector()?.();
    if (!hasRoom(bytes)) throw new Fault("memory", heapFullMessage(heapMb));
  };
}

/** In bytes, garbage included. The nursery has a limit of its own. */
function heapUse(): { all: number; large: number } {
  const use = { all: 0, large: 0 };
  for (const { space_name: name, space_used_size: size } of getHeapSpaceStatistics()) {
    if (name !== "new_space") use.all += size;
    if (name.endsWith("large_object_space")) use.large += size;
  }
  return use;
}

/** V8 gives its collector only to a context that is made under a flag. That holds for the process, so it is put back. */
const collector = memo((): (() => void) | undefined => {
  const find = (): (() => void) | undefined => runInNewContext("globalThis.gc") as (() => void) | undefined;
  const exposed = find();
  if (exposed) return exposed;
  setFlagsFromString("--expose-gc");
  const found = find();
  setFlagsFromString("--no-expose-gc");
  return found;
});
