import { expect } from "vitest";
import {
  createEngine,
  type Descriptor,
  type EngineOptions,
  type RunOptions,
  type Usage,
} from "../../lib/index.js";

export const TIERS = ["off", "always"] as const;

/** What `action` throws. */
export function thrownBy(action: () => unknown) {
  try {
    action();
  } catch (error) {
    return error as Error & Record<string, unknown>;
  }
  throw new Error("Nothing was thrown.");
}

/** Runs `source` with `value` as its input `x`, whatever TypeScript would say of that value. */
export function runWith(source: string, type: Descriptor, value: unknown, options?: RunOptions) {
  return createEngine()
    .compile(source, { inputs: { x: type } })
    .run({ x: value }, options);
}

/** Sends a value into a script and out again, with conversion by closures and by generated code. */
export function echo(type: Descriptor, value: unknown, options?: EngineOptions) {
  const [expected, actual] = TIERS.map((jit) => {
    const script = createEngine({ ...options, jit }).compile("x", { inputs: { x: type }, output: type });
    try {
      return { result: script.run({ x: value }) };
    } catch (error) {
      return { error };
    }
  });
  expect(actual).toEqual(expected);
  if (actual && "error" in actual) throw actual.error;
  return actual?.result;
}

export function usageOf(action: (options: RunOptions) => unknown) {
  const usages: Usage[] = [];
  action({ onFinish: (usage) => usages.push(usage) });
  if (usages.length !== 1) throw new Error(`onFinish was called ${usages.length} times.`);
  return usages[0] as Usage;
}
