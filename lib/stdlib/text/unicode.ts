/** The String functions for code points, UTF-8, letter case and normal form. None depends on a locale. */

import { AvaArray } from "../../runtime/collections/array.js";
import { invalidArgument } from "../../runtime/limits/fault.js";
import type { Meter } from "../../runtime/limits/meter.js";
import { codePointAt, readingFuel, reserveText } from "../../runtime/text/text.js";
import { charged } from "../builtins.js";
import { fn, type LibraryEntry } from "../declare.js";
import { replaceMatches, reserveItems, TextBuilder } from "./pieces.js";
import { quote } from "./quote.js";

/** Changing case or normalising makes a text at most this many times as long. */
const MAX_GROWTH = 3;
const BEYOND_ASCII = /[^\0-\x7f]/;

export function unicodeEntries(): LibraryEntry[] {
  return [
    fn("num_codepoints", "(text: String) => Int32", {
      doc: "The number of Unicode code points. Linear.",
      example: 'println("e\\u{301}".num_codepoints()) -- expect: 2',
      code: charged(countCodePoints),
    }),
    fn("num_bytes", "(text: String) => Int32", {
      doc: "The length in UTF-8. Linear.",
      example: 'println("€".num_bytes()) -- expect: 3',
      code: charged(countBytes),
    }),
    fn("codepoints", "(text: String) => Array[Int32]", {
      doc: "The code points. A lone surrogate is one of them. Linear.",
      example: 'println("a€".codepoints()) -- expect: {97, 8364}',
      code: charged((meter, text: string) => {
        reserveItems(meter, countCodePoints(meter, text));
        const codes: number[] = [];
        for (const character of text) codes.push(codePointAt(character, 0));
        return new AvaArray(codes);
      }),
    }),
    fn("bytes", "(text: String) => Array[Byte]", {
      doc: "The text in UTF-8, with U+FFFD for a lone surrogate. Linear.",
      example: 'println("aé".bytes()) -- expect: {97, 195, 169}',
      code: charged((meter, text: string) => {
        reserveItems(meter, countBytes(meter, text));
        return new AvaArray(Array.from(new TextEncoder().encode(text)));
      }, 24),
    }),
    fn("from_codepoints", "(codepoints: Array[Int32]) => String", {
      doc: "The text of these code points. Linear; one outside 0 to 0x10FFFF is an `invalid-argument`.",
      example: "println(String.from_codepoints({97, 8364})) -- expect: a€",
      code: charged((meter, codes: AvaArray<number>) => {
        meter.charge(codes.length);
        const builder = new TextBuilder(meter);
        for (const code of codes.view()) {
          if (code < 0 || code > 0x10ffff) throw invalidArgument("from_codepoints", "0 to 1114111", code);
          builder.add(String.fromCodePoint(code));
        }
        return builder.finish();
      }),
    }),
    fn("from_bytes", "(bytes: Array[Byte]) => String", {
      doc: "Decodes UTF-8. Linear; bytes that are not UTF-8 are an `invalid-argument`.",
      example: "println(String.from_bytes({97, 195, 169})) -- expect: aé",
      code: charged(fromBytes, 32),
    }),
    fn("upper", "(text: String) => String", {
      doc: "In upper case. Linear.",
      example: 'println("straße".upper()) -- expect: STRASSE',
      code: charged((meter, text: string) => {
        reserveMapped(meter, text);
        return text.toUpperCase();
      }),
    }),
    fn("lower", "(text: String) => String", {
      doc: "In lower case. Linear.",
      example: 'println("ÉTÉ".lower()) -- expect: été',
      code: charged(lower),
    }),
    fn("title", "(text: String) => String", {
      doc: "Starts each word with a capital, and puts the rest in lower case. Linear.",
      example: `println("jean-LUC's hat".title()) -- expect: Jean-Luc's Hat`,
      code: charged((meter, text: string) => {
        meter.charge(text.length);
        const initial = /\p{Changes_When_Titlecased}(?<![\p{L}\p{N}\p{M}]['’]?.)/gu;
        return replaceMatches(meter, lower(meter, text), initial, capital);
      }),
    }),
    fn("normalized", "(text: String) => String", {
      doc: "In Unicode's composed form, NFC. Linear, but quadratic in a run of combining marks.",
      example: 'println("e\\u{301}".normalized() = "\\u{E9}") -- expect: true',
      code: charged(normalized),
    }),
    fn("equivalent", "(text: String, other: String) => Boolean", {
      doc: "Whether the two are equal once `normalized`, which is what it costs.",
      example: 'println("e\\u{301}".equivalent("\\u{E9}")) -- expect: true',
      code: charged(
        (meter, text: string, other: string) => normalized(meter, text) === normalized(meter, other),
      ),
    }),
    fn("quoted", "(text: String) => String", {
      doc: "The text as an Ava literal, with quotes and escapes. Linear.",
      example: 'println("a\\tb".quoted()) -- expect: "a\\tb"',
      code: charged(quote),
    }),
  ];
}

function countCodePoints(meter: Meter, text: string): number {
  meter.charge(text.length >> 2);
  let count = 0;
  for (let at = 0; at < text.length; at += codePointAt(text, at) > 0xffff ? 2 : 1) count++;
  return count;
}

function countBytes(meter: Meter, text: string): number {
  meter.charge(text.length >> 2);
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    const code = codePointAt(text, at);
    count += code < 0x80 ? 1 : code < 0x800 ? 2 : code < 0x10000 ? 3 : 4;
    if (code > 0xffff) at++;
  }
  return count;
}

function fromBytes(meter: Meter, bytes: AvaArray<number>): string {
  meter.charge(bytes.length);
  reserveText(meter, bytes.length);
  const data = new Uint8Array(bytes.view());
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(data);
  if (!text.includes("\ufffd")) return text;
  // Valid bytes come back as they were, and the first that does not is the one to report.
  const again = new TextEncoder().encode(text);
  let at = again.findIndex((byte, index) => byte !== data[index]);
  if (at < 0) return text;
  while (((again[at] ?? 0) & 0xc0) === 0x80) at--;
  throw invalidArgument("from_bytes", "UTF-8", `the byte ${data[at]} at index ${at + 1}`);
}

/** Pays for mapping each character through Unicode's tables, and tells whether the text is more than ASCII. */
function reserveMapped(meter: Meter, text: string): boolean {
  meter.charge(readingFuel(text.length));
  const isWide = BEYOND_ASCII.test(text);
  reserveText(meter, isWide ? MAX_GROWTH * text.length : text.length);
  return isWide;
}

function lower(meter: Meter, text: string): string {
  reserveMapped(meter, text);
  return text.toLowerCase();
}

/** A letter such as `ß` becomes two, of which only the first is a capital. */
function capital(letter: string): string {
  const [first = "", ...rest] = letter.toUpperCase();
  return first + rest.join("").toLowerCase();
}

function normalized(meter: Meter, text: string): string {
  if (!reserveMapped(meter, text)) return text;
  meter.charge(text.length >> 1);
  payForMarks(meter, text);
  return text.normalize();
}

/** Engines put each run of marks in order by insertion. The caller pays for short runs, and for a pass over the text. */
export function payForMarks(meter: Meter, text: string): void {
  const marks = /\p{M}{8,64}/gu;
  for (let match, run = 0, end = 0; (match = marks.exec(text)); end = marks.lastIndex) {
    run = match[0].length + (match.index === end ? run : 0);
    meter.charge(Math.ceil((run * match[0].length) / 8));
  }
}
