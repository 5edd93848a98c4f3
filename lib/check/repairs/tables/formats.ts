/** The formats of numbers and dates in Python, C, Excel and SQL, as Ava code. An unknown one gives undefined. */

import { itemsOf } from "../pieces.js";
import { contentOf, interpolated, stringOf } from "../strings.js";
import { fill } from "../templates.js";

/** `A` with one of Python's formats, such as `.2f`, `,` or `03d`. */
export function formatted(A: string, format = ""): string | undefined {
  if (/^[sd]?$/.test(format)) return A;
  const width = /^0(\d+)d?$/.exec(format)?.[1];
  if (width !== undefined) return `show(${A}).pad_start(${width}, "0")`;
  if (format.startsWith("%")) return dated(A, stringOf(format));
  const [whole, comma, places, kind] = /^(,?)(?:\.(\d+)([f%])|d)?$/.exec(format) ?? [];
  return whole === undefined ? undefined : numbered(A, Number(places ?? 0), comma !== "", kind === "%");
}

/** `A` with one of Excel's formats, such as `0.00`, `$#,##0` or `0%`. */
export function pictured(A: string, picture: string): string | undefined {
  const content = contentOf(picture) ?? "";
  if (/^00+$/.test(content)) return formatted(A, `0${content.length}`);
  const [whole, sign = "", comma, places = "", percent] =
    /^(?:FM)?([$€£]?)([#9]+,)?[#9]*[09](?:\.([09]+))?(%?)$/.exec(content) ?? [];
  if (whole === undefined) return dated(A, picture);
  return (sign && `"${sign}" + `) + numbered(A, places.length, comma !== undefined, percent !== "");
}

function numbered(A: string, places: number, isGrouped: boolean, isPercent: boolean): string {
  const N = String(places);
  if (isPercent) return fill('Decimal(A * 100).format(N) + "%"', { A, N });
  return fill(isGrouped ? 'A.format_number("en-US", N)' : "Decimal(A).format(N)", { A, N });
}

// prettier-ignore
const FIELDS = new Map(Object.entries({
  "%Y": "yyyy", "%y": "yy", "%m": "MM", "%d": "dd", "%H": "HH", "%I": "hh", "%M": "mm", "%i": "mm", "%S": "ss", "%s": "ss",
  "%B": "MMMM", "%b": "MMM", "%A": "EEEE", "%W": "EEEE", "%a": "EEE", "%p": "a", "%F": "yyyy-MM-dd", "%T": "HH:mm:ss",
  yyyy: "yyyy", yy: "yy", mmmm: "MMMM", month: "MMMM", mmm: "MMM", mon: "MMM", mm: "MM", m: "M", dddd: "EEEE", day: "EEEE",
  ddd: "EEE", dy: "EEE", dd: "dd", d: "d", hh24: "HH", hh: "HH", h: "H", mi: "mm", ss: "ss",
}));

export function dated(A: string, format: string, template = "A.format(B)"): string | undefined {
  const content = contentOf(format)?.replace(/^FM/, "") ?? "?";
  let isKnown = true as boolean;
  const pattern = content.replace(/%.|month|mon|day|dy|hh24|mi|([a-z])\1*/gi, (field, _, index: number) => {
    // In Excel, `mm` after a colon is the minute. In MySQL, `%M` is the month's name.
    const isAfterColon = content[index - 1] === ":";
    const found = FIELDS.get(field.startsWith("%") ? field : field.toLowerCase());
    isKnown &&= found !== undefined;
    return found === "MM" && isAfterColon
      ? "mm"
      : field === "%M" && !/%[HI]/.test(content)
        ? "MMMM"
        : (found ?? "");
  });
  return isKnown && pattern !== content.replace(/[a-z]/gi, "")
    ? fill(template, { A, B: stringOf(pattern) })
    : undefined;
}

/** `"%s of %.2f" % values` and `"{} of {:.2f}".format(values)`. */
export function substituted(template: string, values: string): string | undefined {
  const items = itemsOf(values);
  let next = 0;
  const content = contentOf(template) ?? "";
  const PLACEHOLDER = /%%|%(0\d+d|\.\d+f|[sd])|\{(\d*)(?::([^{}]*))?\}/g;
  const text = interpolated(content, PLACEHOLDER, ([whole, format, position, braced]) => {
    const value = whole === "%%" ? '"%"' : items[position ? Number(position) : next++];
    return value === undefined ? undefined : formatted(value, format ?? braced);
  });
  return content.search(PLACEHOLDER) < 0 ? undefined : text;
}
