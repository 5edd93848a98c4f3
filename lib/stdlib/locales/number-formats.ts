/** Numbers as the readers of a locale write them. `Intl` is given each as decimal text, so that no digit is lost. */

import { invalidArgument } from "../../runtime/limits/fault.js";
import type { Meter } from "../../runtime/limits/meter.js";
import { chargeDigits, chargeText } from "../../runtime/numbers/bigint.js";
import { round, Rounding } from "../../runtime/numbers/decimal-arithmetic.js";
import { Decimal, decimalOf } from "../../runtime/numbers/decimal.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Struct } from "../../runtime/values/values.js";
import { charged } from "../builtins.js";
import { fn, literal, type LibraryEntry } from "../declare.js";
import { describe, type AnyNumber } from "../numbers/faults.js";
import { shownDecimal } from "../numbers/float-text.js";
import { twelve, type NumberType } from "../numbers/types.js";
import { quoteBriefly } from "../text/quote.js";
import { localeCheck, localised, type Localised } from "./locale.js";

type Style = "decimal" | "percent" | "currency";

interface Format {
  readonly caller: string;
  readonly style: Style;
  readonly locale: string;
  /** An `Option[Int32]`. */
  readonly places: Struct;
  readonly currency?: string;
}

/** The most that every engine takes. */
const MAX_PLACES = 20;
const FORMAT_FUEL = 150;
const FAILURES =
  "A half rounds away from zero. Fails with `invalid-argument` if the locale is unknown, if `places` is not from 0 to 20, or if the number is above 1e308.";

let formatters: Localised<Intl.NumberFormat> | undefined;
let currencies: ReadonlySet<string> | undefined;

export function numberFormatEntries(type: NumberType): LibraryEntry[] {
  const start = `(x: ${type.name}, locale: String`;
  const end = "places: Option[Int32] := None) => String";
  const x = twelve(type.name);
  return [
    fn("format_number", `${start}, ${end}`, {
      doc: `The number with the locale's thousands separators and decimal mark. It has \`places\` digits after the mark, or else those that \`show\` writes, up to 20. ${FAILURES}`,
      example: `${x}println(x.format_number("de", 2)) -- expect: 12,00`,
      literals: [localeCheck()],
      code: charged((meter, x: AnyNumber, locale: string, places: Struct) =>
        format(meter, type, x, { caller: "format_number", style: "decimal", locale, places }),
      ),
    }),
    fn("format_percent", `${start}, ${end}`, {
      doc: `Like \`format_number\`, as a percentage: 0.25 is 25%. ${FAILURES}`,
      example: `${x}println(x.format_percent("en-US")) -- expect: 1,200%`,
      literals: [localeCheck()],
      code: charged((meter, x: AnyNumber, locale: string, places: Struct) =>
        format(meter, type, x, { caller: "format_percent", style: "percent", locale, places }),
      ),
    }),
    fn("format_currency", `${start}, currency: String, ${end}`, {
      doc: `Like \`format_number\`, as an amount of a currency, which must be a known ISO 4217 code. It has the currency's usual \`places\` unless they are given. The space that some locales put beside the symbol is a no-break one. ${FAILURES}`,
      example: `${x}println(x.format_currency("en-GB", "EUR")) -- expect: €12.00`,
      literals: [localeCheck(), literal("currency", (meter, _caller, code) => currencyOf(meter, code))],
      code: charged((meter, x: AnyNumber, locale: string, code: string, places: Struct) => {
        const currency = currencyOf(meter, code);
        return format(meter, type, x, {
          caller: "format_currency",
          style: "currency",
          locale,
          places,
          currency,
        });
      }),
    }),
  ];
}

function format(meter: Meter, type: NumberType, x: AnyNumber, wanted: Format): string {
  const { caller, style, locale, currency = "" } = wanted;
  meter.charge(FORMAT_FUEL);
  const exact = asDecimal(meter, type, x);
  const own = Math.max(0, Math.min(-(exact?.exponent ?? 0) - (style === "percent" ? 2 : 0), MAX_PLACES));
  const places =
    wanted.places.tag === Tag.Some ? (wanted.places.$value as number) : currency ? undefined : own;
  if (places !== undefined && (places < 0 || places > MAX_PLACES))
    throw invalidArgument(caller, `\`places\` to be from 0 to ${MAX_PLACES}`, places);
  formatters ??= localised(prepareFormatter);
  const formatter = formatters(meter, caller, locale, style, currency, String(places ?? ""));
  const text = exact ? numberText(meter, exact) : String(Number(x));
  const size = Math.abs(Number(text));
  // `Intl` would write a larger one as infinity.
  if (exact && size === Infinity) throw invalidArgument(caller, "a number up to 1e308", describe(x));
  chargeText(meter, size < 1e21 ? 128 : 1024);
  return formatter.format(text as `${number}`);
}

/** Undefined for a float that is not finite. */
function asDecimal(meter: Meter, type: NumberType, x: AnyNumber): Decimal | undefined {
  if (typeof x === "object") return x;
  if (typeof x === "bigint") return decimalOf(x, 0);
  return type.kind === "float" ? shownDecimal(meter, type, x) : new Decimal(x, 0);
}

/** Without the digits that are too far down to decide any rounding, even of a percentage. */
function numberText(meter: Meter, x: Decimal): string {
  const kept = MAX_PLACES + 3;
  const { digits, exponent } = x.exponent < -kept ? round(meter, x, kept, Rounding.Down) : x;
  if (typeof digits === "bigint") chargeDigits(meter, digits);
  return digits === 0 ? "0" : `${digits}e${exponent}`;
}

function currencyOf(meter: Meter, code: string): string {
  currencies ??= new Set(Intl.supportedValuesOf("currency"));
  const currency = code.length === 3 ? code.toUpperCase() : "";
  if (currencies.has(currency)) return currency;
  const wanted = 'a currency code such as "USD", "EUR" or "JPY", after the locale';
  throw invalidArgument("format_currency", wanted, quoteBriefly(meter, code));
}

function prepareFormatter(
  locale: string,
  style: string,
  currency: string,
  places: string,
): Intl.NumberFormat {
  return new Intl.NumberFormat(locale, {
    style: style as Style,
    // What rounds to zero has no minus sign.
    signDisplay: "negative",
    ...(currency && { currency }),
    ...(places && { minimumFractionDigits: Number(places), maximumFractionDigits: Number(places) }),
  });
}
