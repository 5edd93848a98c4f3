/** Tables agree with a list of entries, whichever way their keys are hashed. */

import fc from "fast-check";
import { expect, test } from "vitest";
import { STRING_KEYING, type Keying } from "../lib/runtime/collections/key-index.js";
import { AvaTable } from "../lib/runtime/collections/table.js";
import type { Value } from "../lib/runtime/values/values.js";
import { newMeter } from "../spec/strings/builtins.js";

const colliding = (isNative: boolean): Keying => ({
  isNative,
  equal: (_meter, _depth, x, y) => x === y || Object.is(x, y),
  hash: (_meter, _depth, key) => Math.abs(Math.trunc(Number(key) || 0) % 3),
});
const range = Array.from({ length: 12 }, (_, at) => at);

const KINDS: Record<string, [Keying, Value[]]> = {
  strings: [
    STRING_KEYING,
    ["", "#", "1", "#1", "##1", "a", "__proto__", ...range.slice(0, 3).map((at) => "x".repeat(5000) + at)],
  ],
  numbers: [colliding(true), [...range, -0, NaN, 0.5, 3.5, -1, 2 ** 31, 2 ** 32]],
  bigints: [colliding(true), [0n, 1n, -1n, 2n ** 31n, -(2n ** 31n), 2n ** 32n, 2n ** 64n, 2n ** 65n]],
  "colliding keys": [colliding(false), range],
};

test.each(Object.entries(KINDS))("%s", (_name, [keying, keys]) => {
  const step = fc.tuple(
    fc.constantFrom("set", "set", "set", "remove", "remove", "remove", "copy"),
    fc.constantFrom(...keys),
  );
  fc.assert(
    fc.property(fc.array(step, { maxLength: 150, size: "max" }), (steps) => {
      const meter = newMeter();
      let table = AvaTable.of(meter, 9, keying);
      let model: [Value, number][] = [];
      const versions: [AvaTable, typeof model][] = [];
      steps.forEach(([action, key], value) => {
        const isKey = ([other]: [Value, number]) => keying.equal(meter, 9, key, other);
        if (action === "copy") {
          versions.push([table, model]);
          table = table.ownedCopy(meter);
        } else if (action === "remove") {
          table.remove(meter, 9, key);
          model = model.filter((entry) => !isKey(entry));
        } else {
          table.set(meter, 9, key, value);
          model = model.some(isKey)
            ? model.map((entry) => (isKey(entry) ? [entry[0], value] : entry))
            : [...model, [key, value]];
        }
      });
      for (const [version, entries] of [...versions, [table, model] as const]) {
        expect([version.length, version.keys(), version.values()]).toEqual([
          entries.length,
          entries.map(([key]) => key),
          entries.map(([, value]) => value),
        ]);
        expect(keys.map((key) => version.lookup(meter, 9, key))).toEqual(
          keys.map((key) => entries.find(([other]) => keying.equal(meter, 9, key, other))?.[1] ?? null),
        );
      }
    }),
    { seed: 7, numRuns: 150 },
  );
});
