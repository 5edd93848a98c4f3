/** Integers to text and back. */

import type { Meter } from "../../runtime/limits/meter.js";
import { chargeDigits, chargeParse, chargeText } from "../../runtime/numbers/bigint.js";
import { builtin, type Builtin } from "../../runtime/values/builtin.js";
import { metered } from "../builtins.js";
import { fn, type LibraryEntry } from "../declare.js";
import { requireCount } from "./faults.js";
import { fits, represent, twelve, type Integer, type IntegerType } from "./types.js";

const INTEGER_TEXT = /^([+-]?)(\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i;
const PADDING =
  "padded with zeros to at least `digits` digits. Fails with `invalid-argument` if `digits` is negative. Costs more for more digits.";

export function integerTextEntries(type: IntegerType): LibraryEntry[] {
  const T = type.name;
  const written = (meter: Meter, name: string, x: Integer, radix: number, digits: number): string => {
    requireCount(type.name, name, "digits", digits);
    if (typeof x === "bigint") chargeDigits(meter, x, radix);
    chargeText(meter, digits + 12);
    return (x < 0 ? -x : x).toString(radix).padStart(digits, "0");
  };
  const sign = (x: Integer): string => (x < 0 ? "-" : "");
  return [
    fn("format", `(x: ${T}, digits: Int32 := 0) => String`, {
      doc: `The number in base 10, ${PADDING}`,
      example: `${twelve(T)}println(x.format(digits := 4)) -- expect: 0012`,
      code: metered(
        6,
        (meter, _depth, x: Integer, digits: number) => sign(x) + written(meter, "format", x, 10, digits),
      ),
    }),
    fn(
      "hex",
      `(x: ${T}, digits: Int32 := 0, uppercase: Boolean := true, prefix: Boolean := true) => String`,
      {
        doc: `The number in base 16, after its sign, ${PADDING}`,
        example: `${twelve(T)}println(x.hex(digits := 2)) -- expect: 0x0C`,
        code: metered(
          12,
          (meter, _depth, x: Integer, digits: number, uppercase: boolean, prefix: boolean) => {
            const text = written(meter, "hex", x, 16, digits);
            return sign(x) + (prefix ? "0x" : "") + (uppercase ? text.toUpperCase() : text);
          },
        ),
      },
    ),
    fn("octal", `(x: ${T}, digits: Int32 := 0, prefix: Boolean := true) => String`, {
      doc: `The number in base 8, after its sign, ${PADDING}`,
      example: `${twelve(T)}println(x.octal()) -- expect: 0o14`,
      code: metered(
        12,
        (meter, _depth, x: Integer, digits: number, prefix: boolean) =>
          sign(x) + (prefix ? "0o" : "") + written(meter, "octal", x, 8, digits),
      ),
    }),
  ];
}

export function integerShow(type: IntegerType): Builtin {
  if (type.width) {
    const [fuel, bytes] = type.kind === "narrow" ? [3, 16] : [8, 40];
    return builtin({
      fuel,
      bytes,
      onlyReads: true,
      inline: { result: '"" + $0' },
      run: (x: Integer) => String(x),
    });
  }
  return metered(1, (meter, _depth, x: bigint) => {
    chargeDigits(meter, x);
    return String(x);
  });
}

export function parseInteger(meter: Meter, type: IntegerType, text: string): Integer | undefined {
  const [, sign, digits] = INTEGER_TEXT.exec(text) ?? [];
  if (digits === undefined) return undefined;
  // A float tells in linear time that text of any length is far too large.
  if (type.width && Number(digits) > 2 ** 64) return undefined;
  if (!type.width) chargeParse(meter, digits);
  const size = type.kind === "narrow" ? Number(digits) : BigInt(digits);
  const value = sign === "-" ? -size : size;
  return fits(type, value) ? represent(type, value) : undefined;
}
