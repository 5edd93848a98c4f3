/** The built-ins that lowering itself uses: for ownership, indexing, loops and `mut` parameters. */

import { AvaArray, ITEMS_PER_STEP } from "../runtime/collections/array.js";
import type { AvaList } from "../runtime/collections/list.js";
import type { AvaRange } from "../runtime/collections/range.js";
import { Bytes, type Meter } from "../runtime/limits/meter.js";
import { SHORT_ROPE } from "../runtime/text/ropes.js";
import { payForReading } from "../runtime/text/text.js";
import { builtin, meteredBuiltin, type Builtin } from "../runtime/values/builtin.js";
import {
  share,
  shareTemplate,
  type Collection,
  type FieldKey,
  type Struct,
  type Tagged,
  type Value,
} from "../runtime/values/values.js";

// Ownership

export const SHARE: Builtin = builtin({
  fuel: 0,
  inline: { result: `void (${shareTemplate("$0")})` },
  run: (value: Value) => {
    share(value);
  },
});

/** Shares what an `Option` holds. */
export const SHARE_CONTENT: Builtin = builtin({
  fuel: 0,
  run: (option: Struct) => {
    share(option.$value);
  },
});

/** Takes a new array as it is, where a write would otherwise copy it. */
export const ADOPT: Builtin = builtin({
  fuel: 0,
  inline: { result: "void ($0.owned = true)" },
  run: (array: AvaArray) => {
    array.owned = true;
  },
});

export const IS_OWNED: Builtin = builtin({
  fuel: 0,
  onlyReads: true,
  inline: { result: "$0.owned === true" },
  run: (value: Tagged) => value.owned === true,
});

export const OWNED_COPY: Builtin = meteredBuiltin({
  fuel: 0,
  run: (meter: Meter, _depth: number, collection: Collection) => collection.ownedCopy(meter),
});

export const IS_OVERWRITABLE: Builtin = builtin({
  fuel: 0,
  onlyReads: true,
  inline: { result: "$0.owned === true && $0.aliased === false" },
  run: (array: AvaArray) => array.owned && !array.aliased,
});

export const MAKE_OVERWRITABLE: Builtin = meteredBuiltin({
  fuel: 0,
  run: (meter: Meter, _depth: number, array: AvaArray) => {
    const owned = array.owned ? array : array.ownedCopy(meter);
    owned.writable(meter);
    return owned;
  },
});

/** For a write to a field that all cases of an enum share, where the case is not known. */
export const COPY_CASE: Builtin = builtin({
  fuel: (struct: Struct) => Object.keys(struct).length,
  bytes: (struct: Struct) => Bytes.object + Object.keys(struct).length * Bytes.slot,
  run: (struct: Struct) => {
    for (const key of Object.keys(struct)) share(struct[key as FieldKey]);
    return { ...struct, owned: true };
  },
});

// Arrays and lists

const arrayMakers = new Map<number, Builtin>();

export function arrayOf(count: number): Builtin {
  let maker = arrayMakers.get(count);
  if (maker) return maker;
  const names = Array.from({ length: count }, (_, index) => `$${index}`);
  maker = builtin({
    fuel: 2,
    bytes: Bytes.object + count * Bytes.slot,
    yields: "fresh",
    inline: {
      result: [...names.map(shareTemplate), `new #AvaArray([${names.join(", ")}])`].join(", "),
      uses: { AvaArray },
    },
    run: (...items: Value[]) => {
      for (const item of items) share(item);
      return new AvaArray(items);
    },
  });
  arrayMakers.set(count, maker);
  return maker;
}

export const ITEM_AT: Builtin = builtin({
  fuel: 1,
  onlyReads: true,
  inline: { when: "$1 > 0 && $1 <= $0.length", result: "$0.items[$1 - 1]" },
  run: (array: AvaArray, index: number) => array.items[array.offsetOf(index)],
});

export const FIND_ITEM: Builtin = builtin({
  fuel: 1,
  onlyReads: true,
  inline: { when: "$1 > 0 && $1 <= $0.length", result: "$0.items[$1 - 1]" },
  run: (array: AvaArray, index: number) =>
    index !== 0 && Math.abs(index) <= array.length ? array.items[array.offsetOf(index)] : null,
});

/** Tests what `FIND_ITEM` or the `find` of an accessor gave. */
export const IS_FOUND: Builtin = builtin({
  fuel: 0,
  onlyReads: true,
  inline: { result: "$0 !== null" },
  run: (found: Value) => (found as Value | null) !== null,
});

/** For an array that is overwritable. */
export const SET_ITEM: Builtin = builtin({
  fuel: 1,
  inline: { when: "$1 > 0 && $1 <= $0.length", result: "void ($0.items[$1 - 1] = $2)" },
  run: (array: AvaArray, index: number, item: Value) => {
    array.items[array.offsetOf(index)] = item;
  },
});

/** By an offset from 0 that is known to be in range. */
export const ITEM_AT_OFFSET: Builtin = builtin({
  fuel: 0,
  onlyReads: true,
  inline: { result: "$0.items[$1]" },
  run: (array: AvaArray, offset: number) => array.items[offset],
});

export const ITEMS_FROM: Builtin = builtin({
  fuel: (array: AvaArray, offset: number) => 1 + Math.ceil((array.length - offset) / ITEMS_PER_STEP),
  bytes: (array: AvaArray, offset: number) => Bytes.object + (array.length - offset) * Bytes.slot,
  run: (array: AvaArray, offset: number) => new AvaArray(array.items.slice(offset, array.length)),
});

export const LENGTH = property("length");
export const LIST_HEAD = property("head");
export const LIST_TAIL = property("tail");
export const RANGE_START = property("start");
export const RANGE_STEP = property("step");
export const RANGE_COUNT = property("count");

function property(name: "length" | "head" | "tail" | "start" | "step" | "count"): Builtin {
  return builtin({
    fuel: 0,
    onlyReads: true,
    inline: { result: `$0.${name}` },
    run: (object: AvaList & AvaRange) => object[name],
  });
}

// The counters of loops, which cannot overflow

export const PLUS: Builtin = builtin({
  fuel: 0,
  onlyReads: true,
  inline: { result: "$0 + $1" },
  run: (a: number, b: number) => a + b,
});

export const AT_MOST: Builtin = builtin({
  fuel: 0,
  onlyReads: true,
  inline: { result: "$0 <= $1" },
  run: (a: number, b: number) => a <= b,
});

// `mut` parameters: a function leaves their final values with the meter, and its caller takes them from there

export const SET_WRITTEN: Builtin = meteredBuiltin({
  fuel: 0,
  run: (meter: Meter, _depth: number, index: number, value: Value) => {
    (meter.written ??= [])[index] = value;
  },
});

export const GET_WRITTEN: Builtin = meteredBuiltin({
  fuel: 0,
  run: (meter: Meter, _depth: number, index: number) => meter.written?.[index],
});

// Matching

/** The subject of a `switch` on strings, or `()` if it is longer than them all, so that it need not be read. */
export const TEXT_UP_TO: Builtin = meteredBuiltin({
  fuel: 0,
  inline: { when: `$1 <= ${SHORT_ROPE}`, result: "$0.length <= $1 ? $0 : void 0" },
  run: (meter: Meter, _depth: number, text: string, longest: number) => {
    if (text.length > longest) return undefined;
    if (text.length > SHORT_ROPE) payForReading(meter, text);
    return text;
  },
});
