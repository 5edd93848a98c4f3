/** Operations on the two's complement bits of integers. None of them overflows. */

import { chargeBigInt, sumFuel, wordsOf } from "../../runtime/numbers/bigint.js";
import { builtin, type Builtin } from "../../runtime/values/builtin.js";
import { metered } from "../builtins.js";
import { fn, type LibraryEntry } from "../declare.js";
import { costNote } from "./common.js";
import { requireCount } from "./faults.js";
import {
  twelve,
  wrapBigInt,
  wrapper,
  wrapTemplate,
  type IntegerType,
  type NarrowType,
  type WideType,
} from "./types.js";
import { PRODUCT, SUM, wideOperation } from "./wide-arithmetic.js";

type BitOperations = Record<"and" | "or" | "xor" | "not" | "add" | "sub" | "mul" | "left" | "right", Builtin>;

export function bitEntries(type: IntegerType): LibraryEntry[] {
  const T = type.name;
  const bits = type.kind === "narrow" ? narrowBits(type) : wideBits(type);
  const note = costNote(type);
  const binary = (name: string, doc: string, example: string, code: Builtin): LibraryEntry =>
    fn(name, `(x: ${T}, y: ${T}) => ${T}`, {
      doc: doc + note,
      example: `${twelve(T)}println(x.${name}(10)) -- expect: ${example}`,
      code,
    });
  const shift = (name: string, doc: string, example: string, code: Builtin): LibraryEntry =>
    fn(name, `(x: ${T}, count: Int32) => ${T}`, {
      doc: `${doc} Fails with \`invalid-argument\` if \`count\` is negative.${note}`,
      example: `${twelve(T)}println(x.${name}(2)) -- expect: ${example}`,
      code,
    });
  const wraps = "keeping only the bits that fit where the operator would overflow.";
  return [
    binary("bit_and", "The bits that are set in both.", "8", bits.and),
    binary("bit_or", "The bits that are set in either.", "14", bits.or),
    binary("bit_xor", "The bits that are set in only one.", "6", bits.xor),
    fn("bit_not", `(x: ${T}) => ${T}`, {
      doc: `Flips every bit.${note}`,
      example: `${twelve(T)}println(x.bit_not()) -- expect: ${String(wrapBigInt(type, ~12n))}`,
      code: bits.not,
    }),
    shift("shift_left", "Moves the bits up, dropping those that leave the type.", "48", bits.left),
    shift("shift_right", "Moves the bits down: divides by `2 ^ count`, rounding down.", "3", bits.right),
    binary("wrapping_add", `\`x + y\`, ${wraps}`, "22", bits.add),
    binary("wrapping_sub", `\`x - y\`, ${wraps}`, "2", bits.sub),
    binary("wrapping_mul", `\`x * y\`, ${wraps}`, "120", bits.mul),
  ];
}

function narrowBits(type: NarrowType): BitOperations {
  const wrap = wrapper(type);
  const operation = (template: string, run: (x: number, y: number) => number, when?: string): Builtin =>
    builtin({ fuel: 1, onlyReads: true, inline: { when, result: wrapTemplate(type, template) }, run });
  const shift = (name: string, template: string, run: (x: number, count: number) => number): Builtin =>
    operation(
      template,
      (x, count) => {
        requireCount(type.name, name, "count", count);
        return wrap(run(x, count));
      },
      "$1 >= 0 && $1 < 32",
    );
  return {
    and: operation("$0 & $1", (x, y) => wrap(x & y)),
    or: operation("$0 | $1", (x, y) => wrap(x | y)),
    xor: operation("$0 ^ $1", (x, y) => wrap(x ^ y)),
    not: operation("~$0", (x) => wrap(~x)),
    add: operation("$0 + $1", (x, y) => wrap(x + y)),
    sub: operation("$0 - $1", (x, y) => wrap(x - y)),
    mul: builtin({ fuel: 1, run: (x: number, y: number) => wrap(Math.imul(x, y)) }),
    left: shift("shift_left", "$0 << $1", (x, count) => (count < 32 ? x << count : 0)),
    right: shift("shift_right", type.width.isSigned ? "$0 >> $1" : "$0 >>> $1", (x, count) =>
      x < 0 ? x >> Math.min(count, 31) : count < 32 ? x >>> count : 0,
    ),
  };
}

function wideBits(type: WideType): BitOperations {
  const shift = (name: string, direction: 1 | -1): Builtin =>
    metered(4, (meter, _depth, x: bigint, count: number) => {
      requireCount(type.name, name, "count", count);
      if (type.width) return wrapBigInt(type, x << BigInt(direction * Math.min(count, 64)));
      const words = wordsOf(x) + (direction > 0 && x !== 0n ? count >>> 6 : 0);
      if (words > 1) chargeBigInt(meter, sumFuel(words), words + 1);
      return x << BigInt(direction * count);
    });
  return {
    and: wideOperation(type, SUM, (x, y) => x & y),
    or: wideOperation(type, SUM, (x, y) => x | y),
    xor: wideOperation(type, SUM, (x, y) => x ^ y),
    not: wideOperation(type, SUM, (x) => wrapBigInt(type, ~x)),
    add: wideOperation(type, SUM, (x, y) => wrapBigInt(type, x + y)),
    sub: wideOperation(type, SUM, (x, y) => wrapBigInt(type, x - y)),
    mul: wideOperation(type, PRODUCT, (x, y) => wrapBigInt(type, x * y)),
    left: shift("shift_left", 1),
    right: shift("shift_right", -1),
  };
}
