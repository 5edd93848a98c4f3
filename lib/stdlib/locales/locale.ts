/** Locales, from the engine's own data. `Intl` would take the machine's for one that it lacks, so each is checked first. */

import type { LiteralCheck } from "../../model/library-entries.js";
import { invalidArgument, isStackOverflow } from "../../runtime/limits/fault.js";
import type { Meter } from "../../runtime/limits/meter.js";
import { literal } from "../declare.js";
import { RunCache } from "../run-cache.js";
import { quoteBriefly } from "../text/quote.js";

const LANGUAGE_TAG = /^[a-z\d-]+$/i;
const LONGEST_TAG = 64;
const PREPARED_COST = { fuel: 3000, bytes: 16_384 };

/** Something of `Intl` for a locale and some options. `caller` is the function to blame if the locale is unknown. */
export type Localised<T> = (meter: Meter, caller: string, locale: string, ...options: string[]) => T;

/** Caches what `prepare` makes. No option may hold a space. */
export function localised<T>(
  prepare: (locale: string, ...options: string[]) => T,
  cost = PREPARED_COST,
): Localised<T> {
  const cache = new RunCache<{ readonly prepared?: T }>(
    128 * cost.bytes,
    () => cost,
    (key) => {
      const [locale = "", ...options] = key.split(" ");
      return isKnown(locale) ? { prepared: prepare(locale, ...options) } : {};
    },
  );
  return (meter, caller, locale, ...options) => {
    const isTag = locale.length <= LONGEST_TAG && LANGUAGE_TAG.test(locale);
    const { prepared } = isTag ? cache.get(meter, [locale, ...options].join(" ")) : {};
    if (prepared !== undefined) return prepared;
    throw invalidArgument(caller, 'a locale such as "en-US", "de" or "pt-BR"', quoteBriefly(meter, locale));
  };
}

let knownLocales: Localised<true> | undefined;

export function localeCheck(): LiteralCheck {
  return literal(
    "locale",
    (meter, caller, locale) => (knownLocales ??= localised(() => true))(meter, caller, locale),
    // As POSIX and Java write one.
    (_meter, locale) =>
      locale
        .slice(0, 64)
        .replace("_", "-")
        .replace(/\.UTF-?8$/i, ""),
  );
}

function isKnown(locale: string): boolean {
  try {
    // `Intl` would also pass over a region that does not exist, and so write "de-SW" as in Germany.
    const { region = "US" } = new Intl.Locale(locale);
    const regions = new Intl.DisplayNames("en", { type: "region", fallback: "none" });
    return regions.of(region) !== undefined && Intl.NumberFormat.supportedLocalesOf(locale).length > 0;
  } catch (error) {
    if (error instanceof RangeError && !isStackOverflow(error)) return false;
    throw error;
  }
}
