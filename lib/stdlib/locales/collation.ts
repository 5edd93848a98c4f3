/** The order of texts for the readers of a locale: the Unicode Collation Algorithm, as CLDR tailors it. */

import type { Meter } from "../../runtime/limits/meter.js";
import { comparison } from "../../runtime/values/standard.js";
import type { Value } from "../../runtime/values/values.js";
import { charged } from "../builtins.js";
import { fn, type LibraryEntry } from "../declare.js";
import { payForMarks } from "../text/unicode.js";
import { localeCheck, localised, type Localised } from "./locale.js";

let collators: Localised<Intl.Collator> | undefined;

export function collationEntries(): LibraryEntry[] {
  return [
    fn("locale_compare", "(text: String, other: String, locale: String) => Comparison", {
      doc: 'Which comes first in a dictionary of the locale, where `compare` goes by code point. A locale that ends in `-u-kn` puts "a2" before "a10". Fails with `invalid-argument` if the locale is unknown. Linear, but quadratic in a run of combining marks.',
      example:
        'println("ä".locale_compare("z", "de")) -- expect: LessThan\nprintln("ä".locale_compare("z", "sv")) -- expect: GreaterThan',
      literals: [localeCheck()],
      code: charged(localeCompare, 20),
    }),
  ];
}

function localeCompare(meter: Meter, text: string, other: string, locale: string): Value {
  meter.charge(text.length + other.length);
  // A language with no order of its own has the common one, which is also that of English.
  collators ??= localised((known) => new Intl.Collator([known, "en"]));
  const collator = collators(meter, "locale_compare", locale);
  payForMarks(meter, text);
  payForMarks(meter, other);
  return comparison(collator.compare(text, other));
}
