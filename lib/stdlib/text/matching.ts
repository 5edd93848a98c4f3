/** The String functions that look for plain text, cut at it and join with it. They match by code point. */

import type { LibraryEntry } from "../../model/library-entries.js";
import { AvaArray } from "../../runtime/collections/array.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { codePointAt, readingFuel, reserveText, splitsPair } from "../../runtime/text/text.js";
import { Tag } from "../../runtime/values/tags.js";
import type { Tagged } from "../../runtime/values/values.js";
import { countClusters } from "./clusters.js";
import { charged, declare, script } from "./declare.js";
import { addSlice, TextBuilder } from "./pieces.js";
import { endsWith, searchFor, startsWith } from "./search.js";
import { clustersOf, slice } from "./slices.js";

/** Unicode's White_Space, and the byte-order mark. */
const WHITESPACE =
  " \t\n\v\f\r\x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a\u2028\u2029\u202f\u205f\u3000\ufeff";

export function matchingEntries(): LibraryEntry[] {
  return [
    declare(
      "has: (text: String, target: String, where: Where := Anywhere) => Boolean",
      "Whether `target` occurs at the `Start`, at the `End` or `Anywhere`. `target in text` is the same. Linear.",
      ['"report.pdf".has(".pdf", End)', "true"],
      charged((meter, text: string, target: string, where: Tagged) => {
        if (where.tag === Tag.Anywhere) return searchFor(meter, text, target)(0) >= 0;
        return (where.tag === Tag.Start ? startsWith : endsWith)(meter, text, target);
      }, 1),
    ),
    declare(
      "starts_with: (text: String, prefix: String) => Boolean",
      "Whether the text begins with `prefix`. Linear.",
      ['"hello".starts_with("he")', "true"],
      charged(startsWith, 1),
    ),
    declare(
      "ends_with: (text: String, suffix: String) => Boolean",
      "Whether the text ends with `suffix`. Linear.",
      ['"hello".ends_with("he")', "false"],
      charged(endsWith, 1),
    ),
    declare(
      "find: (text: String, target: String) => Int32",
      "The index of the cluster in which `target` first starts, or 0. Linear.",
      ['"🇳🇴 Oslo".find("Oslo")', "3"],
      charged((meter, text: string, target: string) => {
        const offset = searchFor(meter, text, target)(0);
        return offset < 0 ? 0 : clusterIndexAt(meter, text, offset);
      }),
    ),
    declare(
      "split: (text: String, separator: String) => Array[String]",
      "The pieces between separators, empty ones too. An empty separator gives the clusters. Linear.",
      ['"a,,b".split(",")', '{"a", "", "b"}'],
      charged(split),
    ),
    declare(
      "lines: (text: String) => Array[String]",
      "The lines, without their LF, CRLF or CR. A last line end starts no new line. Linear.",
      ['"a\\r\\nb\\n".lines()', '{"a", "b"}'],
      charged(lines),
    ),
    declare(
      "words: (text: String) => Array[String]",
      "The runs of characters between whitespace. Linear.",
      ['" to be,\\tor ".words()', '{"to", "be,", "or"}'],
      charged(words),
    ),
    declare(
      "join: (separator: String, pieces: Array[String]) => String",
      "The pieces, with the separator between them. Linear in the result.",
      ['", ".join({"a", "b"})', "a, b"],
      charged((meter, separator: string, pieces: AvaArray<string>) => {
        meter.charge(pieces.length);
        const items = pieces.view();
        const between = separator.length * Math.max(0, items.length - 1);
        reserveText(
          meter,
          items.reduce((length, piece) => length + piece.length, between),
        );
        return items.join(items.length > 1 ? separator : "");
      }),
    ),
    declare(
      "replace: (text: String, pattern: String, replacement: String, limit: Int32 := -1) => String",
      "Replaces the first `limit` occurrences, or all if it is negative. Both arguments are plain text, and an empty pattern changes nothing. Linear in the text and the result.",
      ['"a.b.c".replace(".", "-", 1)', "a-b.c"],
      charged(replace),
    ),
    declare(
      "without: (text: String, target: String, where: Where := Anywhere) => String",
      "Removes `target` once at the `Start` or the `End`, or wherever it occurs. Linear.",
      ['"a-b-".without("-", End)', "a-b"],
      charged((meter, text: string, target: string, where: Tagged) => {
        if (where.tag === Tag.Anywhere) return replace(meter, text, target, "", -1);
        const start = where.tag === Tag.Start && startsWith(meter, text, target) ? target.length : 0;
        const cut = where.tag === Tag.End && endsWith(meter, text, target) ? target.length : 0;
        return start + cut === 0 ? text : slice(meter, text, start, text.length - cut);
      }),
    ),
    declare(
      "trimmed: (text: String, trim: String := whitespace, where: Where := Anywhere) => String",
      "Drops any of the code points of `trim` from the `Start`, the `End`, or both. Linear.",
      ['"-+a-b+".trimmed("+-")', "a-b"],
      charged(trimmed),
    ),
    {
      kind: "constant",
      name: "whitespace",
      type: "String",
      value: WHITESPACE,
      doc: "Every character that `trimmed` and `words` take for whitespace.",
      example: script(['"\\t" in String.whitespace', "true"]),
    },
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

function isWhitespace(code: number): boolean {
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
