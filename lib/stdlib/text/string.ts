/** The String namespace: here its class instances, and `concat`, which interpolation calls. */

import { Bytes } from "../../runtime/limits/meter.js";
import { noteRope, SHORT_ROPE } from "../../runtime/text/ropes.js";
import {
  compareText,
  equalText,
  hashText,
  MAX_STRING_LENGTH,
  payForReading,
  SHORT_STRING,
  stringTooLong,
} from "../../runtime/text/text.js";
import { builtin, meteredBuiltin, type Builtin } from "../../runtime/values/builtin.js";
import type { Value } from "../../runtime/values/values.js";
import { compareMethods, metered } from "../builtins.js";
import { hidden, instance, type LibraryEntry } from "../declare.js";
import { sizedInstance } from "../instances.js";
import { htmlEntries } from "./html.js";
import { keyValueEntries } from "./key-values.js";
import { matchingEntries } from "./matching.js";
import { quote } from "./quote.js";
import { sliceEntries } from "./slices.js";
import { unicodeEntries } from "./unicode.js";

export function stringEntries(): LibraryEntry[] {
  return [
    ...instanceEntries(),
    ...sliceEntries(),
    ...matchingEntries(),
    ...unicodeEntries(),
    ...htmlEntries(),
    ...keyValueEntries(),
    sizedInstance("", "String"),
  ];
}

function instanceEntries(): LibraryEntry[] {
  // The shorter operand is what is added: appending is amortised, and doubling still costs its size.
  const concat = meteredBuiltin<[string, string]>({
    fuel: 1,
    bytes: (first, second) => Bytes.object + Math.min(first.length, second.length) * Bytes.character,
    inline: { when: `$0.length + $1.length <= ${SHORT_ROPE}`, result: "$0 + $1" },
    run: (meter, _depth, first: string, second: string) => {
      if (first.length + second.length > MAX_STRING_LENGTH) throw stringTooLong();
      noteRope(meter, first.length + second.length);
      return first + second;
    },
  });
  const equal = equality(true);
  const unequal = equality(false);
  const hash = metered(1, (meter, _depth, text: string) => {
    payForReading(meter, text);
    return hashText(text);
  });
  return [
    hidden("concat", "(first: String, second: String) => String", concat),
    instance("Show", "String", {
      show: builtin({ fuel: 0, onlyReads: true, inline: { result: "$0" }, run: (text: string) => text }),
      inspect: metered(2, (meter, _depth, text: string) => quote(meter, text)),
    }),
    instance("Eq", "String, String", { eq: equal, neq: unequal, "=": equal, "!=": unequal }),
    instance("Compare", "String", compareMethods(ordering)),
    { ...instance("HashCode", "String", { hash_code: hash }), keysNatively: true },
    instance("Add", "String", { add: concat }),
    instance("Semigroup", "String", { combine: concat }),
    instance("Monoid", "String", { empty: builtin({ fuel: 1, run: () => "" }) }),
  ];
}

function equality(isEqual: boolean): Builtin {
  return meteredBuiltin({
    fuel: 1,
    inline: {
      when: `$1.length <= ${SHORT_STRING} || $0.length !== $1.length`,
      result: isEqual ? "$0 === $1" : "$0 !== $1",
    },
    run: (meter, _depth, first: string, second: string) => equalText(meter, first, second) === isEqual,
  });
}

function ordering(fromSign: (sign: number) => Value): Builtin {
  return metered(1, (meter, _depth, first: string, second: string) => {
    payForReading(meter, first);
    payForReading(meter, second);
    return fromSign(compareText(first, second));
  });
}
