/** The namespace `Range`. Two ranges are equal if they have the same items. */

import { AvaArray } from "../../runtime/collections/array.js";
import { AvaRange } from "../../runtime/collections/range.js";
import { Fault } from "../../runtime/limits/fault.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { builtin, meteredBuiltin } from "../../runtime/values/builtin.js";
import { comparison } from "../../runtime/values/standard.js";
import { oneStep } from "../builtins.js";
import { fn, instance, method, property, type LibraryEntry } from "../declare.js";
import { sizedInstance } from "../instances.js";
import { checkStep, payForArray } from "./costs.js";
import { iterableEntries } from "./iterable.js";

const RANGE_BYTES = Bytes.object + 3 * Bytes.slot;

export function rangeEntries(): LibraryEntry[] {
  const length = builtin({ fuel: 1, run: (range: AvaRange) => asInt32("length", "length", range.count) });
  return [
    ...iterableEntries("Range", length, {
      length: { doc: "The number of items. Fails with `overflow` if that is more than an `Int32` holds." },
      is_empty: { code: builtin({ fuel: 1, run: (range: AvaRange) => range.count === 0 }) },
      has: {
        doc: "Whether `item` is one of the items; also written `item in xs`.",
        code: builtin({ fuel: 2, run: has }),
      },
      minimum: { doc: "The least item, or `None` if there are none.", code: extreme(">") },
      maximum: { doc: "The greatest item, or `None` if there are none.", code: extreme("<") },
      to_array: { code: meteredBuiltin({ fuel: 1, yields: "fresh", run: toArray }) },
    }),
    bound("start", "Where the range starts.", "1"),
    bound("end", "The bound that no item goes past. It is an item only if a step lands on it.", "6"),
    bound("step", "The distance from one item to the next, which is negative if they fall.", "2"),
    fn("reversed", "(xs: Range) => Range", {
      doc: "The same items from last to first.",
      example: "println(1.to(6).by(2).reversed().to_array()) -- expect: {5, 3, 1}",
      code: builtin({ fuel: 2, bytes: RANGE_BYTES, run: reversed }),
    }),
    fn("by", "(xs: Range, step: Int32) => Range", {
      doc: "The range with its step multiplied by `step`. Fails with `invalid-argument` if that is 0, and `overflow` if the product is no `Int32`.",
      example:
        "println(1.to(6).by(2).to_array()) -- expect: {1, 3, 5}\nprintln(3.to(1).by(-1).to_array()) -- expect: {3, 2, 1}",
      code: builtin({
        fuel: 2,
        bytes: RANGE_BYTES,
        run: (range: AvaRange, step: number) =>
          new AvaRange(range.start, range.end, asInt32("by", "step", range.step * checkStep(step))),
      }),
    }),
    sizedInstance("", "Range"),
    instance("Show", "Range", {
      show: method(
        "(xs: Range) => String",
        `let start := if xs.start < 0 then "($(xs.start))" else show(xs.start)
start + ".to($(xs.end))" + (if xs.step = 1 then "" else ".by($(xs.step))")`,
      ),
    }),
    instance("Eq", "Range, Range", {
      eq: builtin({ fuel: 2, run: (x: AvaRange, y: AvaRange) => order(x, y) === 0 }),
    }),
    instance("Compare", "Range", {
      compare: builtin({ fuel: 2, run: (x: AvaRange, y: AvaRange) => comparison(order(x, y)) }),
    }),
    instance("HashCode", "Range", {
      hash_code: builtin({
        fuel: 2,
        run: (range: AvaRange) => (range.count === 0 ? 0 : (range.start * 1000003 + lastItem(range)) | 0),
      }),
    }),
  ];
}

function bound(name: "start" | "end" | "step", doc: string, example: string): LibraryEntry {
  return property(name, "(xs: Range) => Int32", {
    doc,
    example: `println(1.to(6).by(2).${name}) -- expect: ${example}`,
    code: oneStep(`$0.${name}`, (range: AvaRange) => range[name]),
  });
}

function extreme(stepSign: ">" | "<"): string {
  return `if xs.is_empty() then None else Some(if xs.step ${stepSign} 0 then xs.start else xs.reversed().start)`;
}

function has(range: AvaRange, item: number): boolean {
  const offset = (item - range.start) / range.step;
  return Number.isInteger(offset) && offset >= 0 && offset < range.count;
}

function toArray(meter: Meter, _depth: number, range: AvaRange): AvaArray {
  payForArray(meter, range.count);
  const items: number[] = [];
  for (let item = range.start; items.length < range.count; item += range.step) items.push(item);
  return new AvaArray(items);
}

function reversed(range: AvaRange): AvaRange {
  const start = range.count === 0 ? range.end : lastItem(range);
  return new AvaRange(start, range.start, asInt32("reversed", "step", -range.step));
}

function lastItem(range: AvaRange): number {
  return (range.start + (range.count - 1) * range.step) | 0;
}

/** The order of the arrays of their items: the first two items settle it, or else the lengths. */
function order(x: AvaRange, y: AvaRange): number {
  const common = Math.min(x.count, y.count);
  if (common > 0 && x.start !== y.start) return x.start - y.start;
  if (common > 1 && x.step !== y.step) return x.step - y.step;
  return x.count - y.count;
}

function asInt32(functionName: string, what: string, value: number): number {
  if ((value | 0) === value) return value;
  throw new Fault(
    "overflow",
    `\`${functionName}\` failed: the range's ${what}, ${value}, does not fit in an Int32.`,
  );
}
