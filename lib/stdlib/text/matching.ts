/** The String functions that look for plain text, cut at it and join with it. They match by code point. */

import { AvaArray } from "../../runtime/collections/array.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { codePointAt, readingFuel, reserveText, splitsPair } from "../../runtime/text/text.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Tagged } from "../../runtime/values/values.js";
import { charged } from "../builtins.js";
import { constant, fn, type LibraryEntry } from "../declare.js";
import { countClusters } from "./clusters.js";
import { addSlice, TextBuilder } from "./pieces.js";
import { endsWith, firstMatch, searchFor, startsWith } from "./search.js";
import { clustersOf, slice } from "./slices.js";

/** Unicode's White_Space, and the byte-order mark. */
const WHITESPACE =
  " \t\n\v\f\r\x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff";

export function matchingEntries(): LibraryEntry[] {
  return [
    fn("has", "(text: String, target: String, where: Where := Anywhere) => Boolean", {
      doc: "Whether `target` occurs at the `Start`, at the `End` or `Anywhere`. `target in text` is the same. Linear.",
      example: 'println("report.pdf".has(".pdf", End)) -- expect: true',
      code: charged((meter, text: string, target: string, where: Tagged) => {
        if (where.tag === Tag.Anywhere) return firstMatch(meter, text, target) >= 0;
        return (where.tag === Tag.Start ? startsWith : endsWith)(meter, text, target);
      }, 1),
    }),
    fn("starts_with", "(text: String, prefix: String) => Boolean", {
      doc: "Whether the text begins with `prefix`. Linear.",
      example: 'println("hello".starts_with("he")) -- expect: true',
      code: charged(startsWith, 1),
    }),
    fn("ends_with", "(text: String, suffix: String) => Boolean", {
      doc: "Whether the text ends with `suffix`. Linear.",
      example: 'println("hello".ends_with("he")) -- expect: false',
      code: charged(endsWith, 1),
    }),
    fn("find", "(text: String, target: String) => Int32", {
      doc: "The index of the cluster in which `target` first starts, or 0. Linear.",
      example: 'println("🇳🇴 Oslo".find("Oslo")) -- expect: 3',
      code: charged((meter, text: string, target: string) => {
        const offset = firstMatch(meter, text, target);
        return offset < 0 ? 0 : clusterIndexAt(meter, text, offset);
      }),
    }),
    fn("split", "(text: String, separator: String) => Array[String]", {
      doc: "The pieces between separators, empty ones too. An empty separator gives the clusters. Linear.",
      example: 'println("a,,b".split(",")) -- expect: {"a", "", "b"}',
      code: charged(split),
    }),
    fn("lines", "(text: String) => Array[String]", {
      doc: "The lines, without their LF, CRLF or CR. A last line end starts no new line. Linear.",
      example: 'println("a\\r\\nb\\n".lines()) -- expect: {"a", "b"}',
      code: charged(lines),
    }),
    fn("words", "(text: String) => Array[String]", {
      doc: "The runs of characters between whitespace. Linear.",
      example: 'println(" to be,\\tor ".words()) -- expect: {"to", "be,", "or"}',
      code: charged(words),
    }),
    fn("join", "(separator: String, pieces: Array[String]) => String", {
      doc: "The pieces, with the separator between them. Linear in the result.",
      example: 'println(", ".join({"a", "b"})) -- expect: a, b',
      code: charged((meter, separator: string, pieces: AvaArray<string>) => {
        meter.charge(pieces.length);
        const items = pieces.view();
        const between = separator.length * Math.max(0, items.length - 1);
        reserveText(
          meter,
          items.reduce((length, piece) => length + piece.length, between),
        );
        return items.join(items.length > 1 ? separator : "");
      }),
    }),
    fn("replace", "(text: String, pattern: String, replacement: String, limit: Int32 := -1) => String", {
      doc: "Replaces the first `limit` occurrences, or all if it is negative. Both arguments are plain text, and an empty pattern changes nothing. Linear in the text and the result.",
      example: 'println("a.b.c".replace(".", "-", 1)) -- expect: a-b.c',
      code: charged(replace),
    }),
    fn("without", "(text: String, target: String, where: Where := Anywhere) => String", {
      doc: "Removes `target` once at the `Start` or the `End`, or wherever it occurs. Linear.",
      example: 'println("a-b-".without("-", End)) -- expect: a-b',
      code: charged((meter, text: string, target: string, where: Tagged) => {
        if (where.tag === Tag.Anywhere) return replace(meter, text, target, "", -1);
        const start = where.tag === Tag.Start && startsWith(meter, text, target) ? target.length : 0;
        const cut = where.tag === Tag.End && endsWith(meter, text, target) ? target.length : 0;
        return start + cut === 0 ? text : slice(meter, text, start, text.length - cut);
      }),
    }),
    fn("trimmed", "(text: String, trim: String := whitespace, where: Where := Anywhere) => String", {
      doc: "Drops any of the code points of `trim` from the `Start`, the `End`, or both. Linear.",
      example: 'println("-+a-b+".trimmed("+-")) -- expect: a-b',
      code: charged(trimmed),
    }),
    constant("whitespace", "String", {
      doc: "Every character that `trimmed` and `words` take for whitespace.",
      example: 'println("\\t" in String.whitespace) -- expect: true',
      value: WHITESPACE,
    }),
  ];
}

/** The index, from 1, of the cluster that holds the unit at `offset`. */
function clusterIndexAt(meter: Meter, text: string, offset: number): number {
  if (offset === text.length) return countClusters(meter, text) + 1;
  return countClusters(meter, text.slice(0, offset + (splitsPair(text, offset + 1) ? 2 : 1)));
}

function split(meter: Meter, text: string, separator: string): AvaArray<string> {
  if (separator === "") return clustersOf(meter, text);
  meter.allocate(Bytes.object);
  const search = searchFor(meter, text, separator);
  const pieces: string[] = [];
  let start = 0;
  for (let at; (at = search(start)) >= 0; start = at + separator.length)
    addSlice(meter, pieces, text, start, at);
  addSlice(meter, pieces, text, start, text.length);
  return new AvaArray(pieces);
}

function lines(meter: Meter, text: string): AvaArray<string> {
  meter.charge(text.length >> 2);
  meter.allocate(Bytes.object);
  const pieces: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    const unit = text.charCodeAt(at);
    if (unit !== 0x0a && unit !== 0x0d) continue;
    addSlice(meter, pieces, text, start, at);
    if (unit === 0x0d && text.charCodeAt(at + 1) === 0x0a) at++;
    start = at + 1;
  }
  if (start < text.length) addSlice(meter, pieces, text, start, text.length);
  return new AvaArray(pieces);
}

function words(meter: Meter, text: string): AvaArray<string> {
  meter.charge(text.length >> 2);
  meter.allocate(Bytes.object);
  const pieces: string[] = [];
  let start = 0;
  for (let at = 0; at < text.length; at++) {
    if (!isWhitespace(text.charCodeAt(at))) continue;
    if (start < at) addSlice(meter, pieces, text, start, at);
    start = at + 1;
  }
  if (start < text.length) addSlice(meter, pieces, text, start, text.length);
  return new AvaArray(pieces);
}

export function isWhitespace(code: number): boolean {
  if (code < 0x85) return code === 0x20 || (code >= 0x09 && code <= 0x0d);
  const isNearby =
    code <= 0xa0 || code === 0x1680 || code >> 7 === 0x40 || code === 0x3000 || code === 0xfeff;
  return isNearby && WHITESPACE.includes(String.fromCodePoint(code));
}

function replace(meter: Meter, text: string, pattern: string, replacement: string, limit: number): string {
  if (pattern === "") return text;
  const search = searchFor(meter, text, pattern);
  const builder = new TextBuilder(meter);
  let start = 0;
  for (let at, count = 0; count !== limit && (at = search(start)) >= 0; count++) {
    builder.add(text.slice(start, at)).add(replacement);
    start = at + pattern.length;
  }
  return start === 0 ? text : builder.add(text.slice(start)).finish();
}

function trimmed(meter: Meter, text: string, trim: string, where: Tagged): string {
  meter.charge(readingFuel(text.length));
  const isTrimmed = trim === WHITESPACE ? isWhitespace : isAmong(meter, trim);
  let start = 0;
  let end = text.length;
  while (where.tag !== Tag.End && start < end && isTrimmed(codePointAt(text, start))) {
    meter.charge(1);
    start += splitsPair(text, start + 1) ? 2 : 1;
  }
  while (where.tag !== Tag.Start && start < end) {
    const last = end - (splitsPair(text, end - 1) ? 2 : 1);
    if (!isTrimmed(codePointAt(text, last))) break;
    meter.charge(1);
    end = last;
  }
  return slice(meter, text, start, end);
}

function isAmong(meter: Meter, characters: string): (code: number) => boolean {
  meter.charge(4 + 2 * characters.length);
  const members = new Set(characters);
  return (code) => members.has(String.fromCodePoint(code));
}
