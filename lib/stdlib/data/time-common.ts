/** What Instant, Date and Duration have alike: their text, their order, and how their functions are declared. */

import type { FunctionEntry, LibraryEntry } from "../../model/library-entries.js";
import { invalidArgument } from "../../runtime/limits/fault.js";
import { Bytes } from "../../runtime/limits/meter.js";
import { builtin, type Builtin } from "../../runtime/values/builtin.js";
import { comparison, NONE, some } from "../../runtime/values/standard.js";
import type { Tagged, Value } from "../../runtime/values/values.js";
import { charged, declare, instance } from "../text/declare.js";
import { quoteBriefly } from "../text/quote.js";
import { MAX_TEXT_LENGTH, TEXT_FUEL, type TimeType } from "./time-values.js";

export const IMPORT_TIME = "import ava.time.*";

export function commonEntries<T extends Tagged>(type: TimeType<T>): LibraryEntry[] {
  const { name, sample, expected, spellings, magnitude } = type;
  const read = (text: string): T | undefined =>
    text.length <= MAX_TEXT_LENGTH ? type.parse(text) : undefined;
  const ordering = (fromSign: (sign: number) => Value): Builtin =>
    builtin({ fuel: 1, run: (first: T, second: T) => fromSign(magnitude(first) - magnitude(second)) });
  const equal = ordering((sign) => sign === 0);
  return [
    declare(
      `from_text: (text: String) => Option[${name}]`,
      `Reads ISO 8601: ${expected}. ${spellings} Anything else is \`None\`.`,
      [IMPORT_TIME, `${name}.from_text("soon")`, "None"],
      making(TEXT_FUEL, (text: string) => {
        const value = read(text);
        return value ? some(value) : NONE;
      }),
    ),
    declare(
      `parse: (text: String) => ${name}`,
      "As `from_text`, for text that must be right: anything else is an `invalid-argument`.",
      [IMPORT_TIME, `${name}.parse("${sample}")`, sample],
      charged((meter, text: string) => {
        meter.allocate(Bytes.object);
        const value = read(text);
        if (!value) throw invalidArgument(`${name}.parse`, expected, quoteBriefly(meter, text));
        return value;
      }, TEXT_FUEL),
    ),
    instance("Show", name, { show: making(TEXT_FUEL, type.format) }),
    instance("Eq", name, { eq: equal, "=": equal }),
    instance("Compare", name, {
      compare: ordering(comparison),
      "<": ordering((sign) => sign < 0),
      "<=": ordering((sign) => sign <= 0),
      ">": ordering((sign) => sign > 0),
      ">=": ordering((sign) => sign >= 0),
    }),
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

/** Declares functions whose example is `use`, applied to the type's sample. */
export function methodsOf(
  type: Pick<TimeType<never>, "name" | "sample">,
): (
  header: string,
  doc: string,
  example: readonly [use: string, printed: string],
  code: Builtin | string,
) => FunctionEntry {
  return (header, doc, [use, printed], code) =>
    declare(header, doc, [IMPORT_TIME, `${type.name}.parse("${type.sample}").${use}`, printed], code);
}
