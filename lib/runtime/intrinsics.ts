/** The built-ins behind the language's own forms. No script can name them. */

import { arrayTooLong, AvaArray, MAX_ARRAY_LENGTH } from "./collections/array.js";
import type { AvaTable } from "./collections/table.js";
import { Fault } from "./limits/fault.js";
import { Bytes, type Meter } from "./limits/meter.js";
import { builtin, meteredBuiltin, type Builtin } from "./values/builtin.js";
import { Lazy } from "./values/lazy.js";
import { share, shareTemplate, tagOf, type AvaFunction, type Tagged, type Value } from "./values/values.js";

export const NOT: Builtin = builtin({
  fuel: 0,
  onlyReads: true,
  inline: { result: "!$0" },
  run: (value: boolean) => !value,
});

/** Only for values that are known to be objects. */
export const TAG_IS: Builtin = builtin({
  fuel: 1,
  onlyReads: true,
  inline: { result: "$0.tag === $1" },
  run: (value: Tagged, tag: number) => value.tag === tag,
});

export const TAG_OF: Builtin = builtin({
  fuel: 1,
  inline: { when: 'typeof $0 === "object"', result: "$0.tag" },
  run: tagOf,
});

/** Only for numbers, bigints, Booleans and short strings. */
export const SAME: Builtin = builtin({
  fuel: 1,
  onlyReads: true,
  inline: { result: "$0 === $1" },
  run: (a: Value, b: Value) => a === b,
});

export const BELOW: Builtin = builtin({
  fuel: 1,
  onlyReads: true,
  inline: { result: "$0 < $1" },
  run: (a: number | bigint, b: number | bigint) => a < b,
});

export const MIX_HASH: Builtin = builtin({
  fuel: 1,
  run: (hash: number, part: number) => Math.imul((hash << 5) | (hash >>> 27), 0x9e3779b1) ^ part,
});

/** An empty array, for `APPEND` to fill. */
export const NEW_ARRAY: Builtin = builtin({
  fuel: 2,
  bytes: Bytes.object,
  yields: "fresh",
  // Engines learn what kind of items to make room for by where the array is made.
  inline: { result: "new #AvaArray([])", uses: { AvaArray } },
  run: () => new AvaArray([]),
});

export const APPEND: Builtin = builtin({
  fuel: 1,
  bytes: Bytes.slot,
  inline: {
    when: `$0.length < ${MAX_ARRAY_LENGTH}`,
    result: `void (${shareTemplate("$1")}, $0.length = $0.items.push($1))`,
  },
  run: (array: AvaArray, item: Value) => {
    if (array.length >= MAX_ARRAY_LENGTH) throw arrayTooLong();
    array.length = array.items.push(share(item));
  },
});

/** Below this, the room that an engine leaves for more items would dwarf what was charged, so it is cut off. */
const SHORT_ARRAY = 4;

/** Ends the filling of a `NEW_ARRAY`. */
export const FINISH_ARRAY: Builtin = builtin({
  fuel: 0,
  yields: "fresh",
  inline: { when: `$0.length >= ${SHORT_ARRAY}`, result: "$0" },
  run: (array: AvaArray) => {
    if (array.length < SHORT_ARRAY) array.items = array.items.slice();
    return array;
  },
});

export const FIND_ENTRY: Builtin = meteredBuiltin({
  fuel: 2,
  run: (meter: Meter, depth: number, table: AvaTable, key: Value) => table.lookup(meter, depth, key),
});

/** For a table that is owned. Unlike `set`, it leaves the value owned too. */
export const SET_ENTRY: Builtin = meteredBuiltin({
  fuel: 2,
  run: (meter: Meter, depth: number, table: AvaTable, key: Value, value: Value) => {
    table.cells[table.index.place(meter, depth, key)] = value;
  },
});

export const MAKE_LAZY: Builtin = meteredBuiltin({
  fuel: 1,
  bytes: Bytes.object,
  run: (meter: Meter, _depth: number, compute: AvaFunction) => new Lazy(compute, meter.id),
});

export const FORCE: Builtin = meteredBuiltin({
  fuel: 1,
  run: (meter: Meter, depth: number, lazy: Lazy) => lazy.force(meter, depth),
});

export const CHECK_RANGE: Builtin = builtin({
  fuel: 2,
  onlyReads: true,
  inline: { when: "$0 >= $1 && $0 <= $2", result: "$0" },
  run: (value: number | bigint, low: number | bigint, high: number | bigint, typeName: string) => {
    if (value >= low && value <= high) return value;
    const shown = value > 1e30 || value < -1e30 ? "The number" : String(value);
    throw new Fault("overflow", `${shown} does not fit ${typeName}, which holds ${low} to ${high}.`);
  },
});

export const HOLE: Builtin = builtin({
  fuel: 1,
  run: () => {
    throw new Fault("hole", "The script reached `???`, a part that is not written yet.");
  },
});

/** Ends a `match` on the values that the host lists for a string. */
export const UNLISTED: Builtin = builtin({
  fuel: 1,
  run: () => {
    const message =
      "This `match` has a case for each value that the host lists, but the script has put another there.";
    throw new Fault("unlisted-value", message);
  },
});

const MAX_FAILURE_LENGTH = 1000;

/** Takes the failure as it shows, or `()` if it cannot be shown. */
export const UNCAUGHT: Builtin = builtin({
  fuel: 1,
  run: (shown: string | undefined) => {
    const detail = shown === undefined ? "." : `: ${shown.slice(0, MAX_FAILURE_LENGTH)}`;
    throw new Fault("uncaught", `The script failed, and nothing caught the failure${detail}`);
  },
});
