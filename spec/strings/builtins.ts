/** Calls the library's built-ins directly, charging them as both tiers do. */

import { Fault } from "../../lib/runtime/limits/fault.js";
import { Meter, type RunSettings } from "../../lib/runtime/limits/meter.js";
import type { Builtin, Cost } from "../../lib/runtime/values/builtin.js";
import type { Value } from "../../lib/runtime/values/values.js";
import { REGEX_NAMESPACES } from "../../lib/stdlib/data/regex.js";
import { STANDARD_LIBRARY } from "../../lib/stdlib/index.js";

const BUILTINS = new Map(
  [...STANDARD_LIBRARY, ...REGEX_NAMESPACES].flatMap(([namespace, load]) =>
    load()
      .flatMap((entry): [string, Builtin][] => {
        if (entry.kind === "instance") return Object.entries(entry.builtins);
        return entry.kind === "function" && typeof entry.code !== "string" ? [[entry.name, entry.code]] : [];
      })
      .map(([name, code]) => [`${namespace}.${name}`, code] as const),
  ),
);

export function newMeter(settings: Partial<RunSettings> = {}) {
  const limits = { fuel: 10_000_000, memory: 64 * 2 ** 20, depth: 1000, timeMs: Infinity, nesting: 200 };
  return new Meter({ ...limits, ...settings } as RunSettings);
}

export function callWith<Result = Value>(meter: Meter, name: string, ...args: Value[]) {
  const code = BUILTINS.get(name);
  if (!code) throw new Error(`There is no built-in ${name}`);
  const amount = (cost: Cost<Value[]> = 0) => (typeof cost === "number" ? cost : cost(...args));
  meter.charge(amount(code.fuel));
  meter.allocate(amount(code.bytes));
  return (code.isMetered ? code.run(meter, 1000, ...args) : code.run(...args)) as Result;
}

/** Under the default limits. */
export function call<Result = Value>(name: string, ...args: Value[]) {
  return callWith<Result>(newMeter(), name, ...args);
}

export function fuelOf(work: (meter: Meter) => unknown) {
  const meter = newMeter({ fuel: Infinity, memory: Infinity });
  work(meter);
  return meter.fuelUsed;
}

export function faultOf(work: () => unknown) {
  try {
    work();
  } catch (thrown) {
    if (thrown instanceof Fault) return thrown;
    throw thrown;
  }
  return undefined;
}
