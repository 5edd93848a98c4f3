/**
 * A script may read the optional items of a schema's tuple as if they were always there. It then compiles against a twin
 * of the descriptor that requires them, so that a shorter array is refused at the boundary.
 */

import { memo } from "../../support/memo.js";
import type { Descriptor, Fields } from "./descriptor.js";

const twins = new WeakMap<object, () => Descriptor>();

export function noteWholeTuples(descriptor: object, makeTwin: () => Descriptor): void {
  twins.set(descriptor, memo(makeTwin));
}

/** Undefined if no descriptor has a twin. */
export function withWholeTuples<
  Options extends { readonly inputs?: Fields | undefined; readonly output?: Descriptor | undefined },
>(options: Options): Options | undefined {
  const { inputs = {}, output } = options;
  if (![output, ...Object.values(inputs)].some((descriptor) => descriptor && twins.has(descriptor)))
    return undefined;
  const twinOf = (descriptor: Descriptor): Descriptor => twins.get(descriptor)?.() ?? descriptor;
  const entries = Object.entries(inputs).map(([name, descriptor]) => [name, twinOf(descriptor)] as const);
  return { ...options, inputs: Object.fromEntries(entries), ...(output && { output: twinOf(output) }) };
}
