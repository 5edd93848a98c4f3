/** What Instant, Date and Duration have alike: their text and their order. */

import { invalidArgument } from "../../runtime/limits/fault.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { builtin, type Builtin } from "../../runtime/values/builtin.js";
import { NONE, some } from "../../runtime/values/standard.js";
import type { Tagged, Value } from "../../runtime/values/values.js";
import { charged, compareMethods } from "../builtins.js";
import { fn, instance, literal, type LibraryEntry } from "../declare.js";
import { quoteBriefly } from "../text/quote.js";
import { MAX_TEXT_LENGTH, TEXT_FUEL, type TimeType } from "../data/time-values.js";

/** `example` is a text of the type, and `doc` tells of the other spellings that it reads. */
export function commonEntries<T extends Tagged>(
  type: TimeType<T>,
  example: string,
  doc: string,
): LibraryEntry[] {
  const { name, expected, magnitude } = type;
  const read = (text: string): T | undefined =>
    text.length <= MAX_TEXT_LENGTH ? type.parse(text) : undefined;
  const parse = (meter: Meter, text: string): T => {
    meter.charge(TEXT_FUEL);
    meter.allocate(Bytes.object);
    const value = read(text);
    if (!value) throw invalidArgument(`${name}.parse`, expected, quoteBriefly(meter, text));
    return value;
  };
  const ordering = (fromSign: (sign: number) => Value): Builtin =>
    builtin({ fuel: 1, run: (first: T, second: T) => fromSign(magnitude(first) - magnitude(second)) });
  const equal = ordering((sign) => sign === 0);
  return [
    fn("from_text", `(text: String) => Option[${name}]`, {
      doc: `Reads ISO 8601: ${expected}. ${doc} Anything else is \`None\`.`,
      example: `println(${name}.from_text("soon")) -- expect: None`,
      code: making(TEXT_FUEL, (text: string) => {
        const value = read(text);
        return value ? some(value) : NONE;
      }),
    }),
    fn("parse", `(text: String) => ${name}`, {
      doc: "As `from_text`, for text that must be right: anything else is an `invalid-argument`.",
      example: `println(${name}.parse("${example}")) -- expect: ${example}`,
      literals: [
        literal(
          "text",
          (meter, _caller, text) => parse(meter, text),
          (_meter, text) => (text.length <= MAX_TEXT_LENGTH ? type.mend(text) : undefined),
        ),
      ],
      code: charged(parse, 0),
    }),
    instance("Show", name, { show: making(TEXT_FUEL, type.format) }),
    instance("Eq", `${name}, ${name}`, { eq: equal, "=": equal }),
    instance("Compare", name, compareMethods(ordering)),
    instance("HashCode", name, {
      hash_code: builtin({
        fuel: 2,
        run: (value: T) => magnitude(value) ^ Math.imul(magnitude(value) / 2 ** 32, 0x2c1b3c6d),
      }),
    }),
  ];
}

/** A built-in whose result is one small object or string. */
export function making(fuel: number, run: (...args: never[]) => unknown): Builtin {
  return builtin({ fuel, bytes: Bytes.object + Bytes.slot, run });
}
