/** Calls the number built-ins directly, charging them as both tiers do. */

import { Fault } from "../../lib/runtime/limits/fault.js";
import { Meter, type RunSettings } from "../../lib/runtime/limits/meter.js";
import { parseDecimal } from "../../lib/runtime/numbers/decimal.js";
import type { Builtin, Cost } from "../../lib/runtime/values/builtin.js";
import type { Value } from "../../lib/runtime/values/values.js";
import { booleanEntries } from "../../lib/stdlib/numbers/boolean.js";
import { numberEntries } from "../../lib/stdlib/numbers/index.js";
import { NUMBER_TYPES } from "../../lib/stdlib/numbers/types.js";

export const NUMBER_NAMESPACES = new Map([
  ...NUMBER_TYPES.map((type) => [type.name, () => numberEntries(type)] as const),
  ["Boolean", booleanEntries],
]);

/** The built-ins of each type, methods included, by name. Of overloads, the first. */
export const BUILTINS = new Map(
  [...NUMBER_NAMESPACES].map(([type, load]) => [
    type,
    new Map(
      load()
        .toReversed()
        .flatMap((entry): [string, Builtin][] => {
          if (entry.kind === "instance") return Object.entries(entry.builtins);
          return entry.kind === "function" && typeof entry.code !== "string"
            ? [[entry.name, entry.code]]
            : [];
        }),
    ),
  ]),
);

export function newMeter(settings: Partial<RunSettings> = {}) {
  return new Meter({
    fuel: 10_000_000,
    memory: 64 * 2 ** 20,
    depth: 1000,
    timeMs: Infinity,
    nesting: 200,
    print: undefined,
    signal: undefined,
    seed: 1,
    context: undefined,
    ...settings,
  });
}

export function callWith(meter: Meter, type: string, name: string, ...args: Value[]): Value {
  const code = BUILTINS.get(type)?.get(name);
  if (!code) throw new Error(`${type} has no ${name}`);
  const amount = (cost: Cost<Value[]> = 0) => (typeof cost === "number" ? cost : cost(...args));
  meter.charge(amount(code.fuel));
  meter.allocate(amount(code.bytes));
  return code.isMetered ? code.run(meter, 1000, ...args) : code.run(...args);
}

export function call(type: string, name: string, ...args: Value[]) {
  return callWith(newMeter(), type, name, ...args);
}

/** The result, or the code of the fault. */
export function outcome(work: () => Value) {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Fault) return thrown.code;
    throw thrown;
  }
}

export function decimal(text: string) {
  const value = parseDecimal(text);
  if (!value) throw new Error(`${text} is not a Decimal`);
  return value;
}
