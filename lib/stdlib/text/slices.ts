/** The String functions that count in grapheme clusters. */

import type { LibraryEntry } from "../../model/library-entries.js";
import { AvaArray } from "../../runtime/collections/array.js";
import { invalidArgument } from "../../runtime/limits/fault.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { reserveText } from "../../runtime/text/text.js";
import { builtin } from "../../runtime/values/builtin.js";
import { Clusters, countClusters, isSimple, offsetAfter } from "./clusters.js";
import { charged, declare } from "./declare.js";
import { addSlice } from "./pieces.js";

const CLAMPED = "A negative index counts from the end, and one beyond either end stops there. Linear.";
const PADDED = "until the text is `width` clusters long. Linear; an empty `pad` is an `invalid-argument`.";

export function sliceEntries(): LibraryEntry[] {
  const length = charged(countClusters, 1);
  return [
    declare(
      ".length: (text: String) => Int32",
      "The number of grapheme clusters: what a reader sees as characters. Linear.",
      ['"Zoe\\u{308}".length', "3"],
      length,
    ),
    declare(
      "num_clusters: (text: String) => Int32",
      "The same as `length`. Linear.",
      ['"🇳🇴".num_clusters()', "1"],
      length,
    ),
    declare(
      "is_empty: (text: String) => Boolean",
      "Whether the text has no characters.",
      ['"".is_empty()', "true"],
      builtin({
        fuel: 1,
        onlyReads: true,
        inline: { result: "$0.length === 0" },
        run: (text: string) => text.length === 0,
      }),
    ),
    declare(
      "clusters: (text: String) => Array[String]",
      "The grapheme clusters, in order. Linear.",
      ['"a🇳🇴".clusters()', '{"a", "🇳🇴"}'],
      charged(clustersOf),
    ),
    declare(
      "from: (text: String, first: Int32) => String",
      `The clusters from index \`first\` on. ${CLAMPED}`,
      ['"hello".from(-3)', "llo"],
      charged((meter, text: string, first: number) => {
        const skipped = first < 0 ? countClusters(meter, text) + first : first - 1;
        return slice(meter, text, offsetAfter(meter, text, skipped), text.length);
      }),
    ),
    declare(
      "to: (text: String, last: Int32) => String",
      `The clusters up to and including index \`last\`. ${CLAMPED}`,
      ['"hello".to(2)', "he"],
      charged((meter, text: string, last: number) => {
        const kept = last < 0 ? countClusters(meter, text) + last + 1 : last;
        return slice(meter, text, 0, offsetAfter(meter, text, kept));
      }),
    ),
    declare(
      "reversed: (text: String) => String",
      "The clusters in reverse order. Linear.",
      ['"ab🇳🇴".reversed()', "🇳🇴ba"],
      charged(reversed),
    ),
    declare(
      "repeat: (text: String, count: Int32) => String",
      "The text `count` times over. Linear in the result; a negative count is an `invalid-argument`.",
      ['"ab".repeat(3)', "ababab"],
      charged((meter, text: string, count: number) => {
        if (count < 0) throw invalidArgument("repeat", "a count of 0 or more", count);
        reserveText(meter, text.length * count);
        return text.repeat(count);
      }),
    ),
    declare(
      'pad_start: (text: String, width: Int32, pad: String := " ") => String',
      `Repeats \`pad\` at the start ${PADDED}`,
      ['"7".pad_start(3, "0")', "007"],
      charged(
        (meter, text: string, width: number, pad: string) =>
          padding(meter, "pad_start", text, width, pad) + text,
      ),
    ),
    declare(
      'pad_end: (text: String, width: Int32, pad: String := " ") => String',
      `Repeats \`pad\` at the end ${PADDED}`,
      ['"ab".pad_end(5, ".")', "ab..."],
      charged(
        (meter, text: string, width: number, pad: string) =>
          text + padding(meter, "pad_end", text, width, pad),
      ),
    ),
  ];
}

export function clustersOf(meter: Meter, text: string): AvaArray<string> {
  meter.allocate(Bytes.object);
  const slices: string[] = [];
  if (isSimple(meter, text)) {
    for (let at = 0; at < text.length; at++) addSlice(meter, slices, text, at, at + 1);
  } else {
    const clusters = new Clusters(meter, text);
    while (clusters.hasNext) addSlice(meter, slices, text, clusters.offset, clusters.next());
  }
  return new AvaArray(slices);
}

/** The caller has paid for reading the text. */
export function slice(meter: Meter, text: string, start: number, end: number): string {
  if (end - start < text.length) meter.allocate((end - start) * Bytes.character);
  return text.slice(start, end);
}

/** Reversing about this many units at a time keeps the pieces from taking more room than the text. */
const REVERSED_BATCH = 1024;

function reversed(meter: Meter, text: string): string {
  reserveText(meter, text.length);
  meter.charge(text.length >> 1);
  const clusters = new Clusters(meter, text);
  let result = "";
  while (clusters.hasNext) {
    const batch: string[] = [];
    const end = Math.min(clusters.offset + REVERSED_BATCH, text.length);
    while (clusters.offset < end) batch.push(text.slice(clusters.offset, clusters.next()));
    result = batch.reverse().join("") + result;
  }
  return result;
}

function padding(meter: Meter, name: string, text: string, width: number, pad: string): string {
  if (pad === "") throw invalidArgument(name, "something to pad with", '""');
  const missing = width - countClusters(meter, text);
  if (missing <= 0) return "";
  const each = countClusters(meter, pad);
  const whole = Math.floor(missing / each);
  const rest = offsetAfter(meter, pad, missing % each);
  reserveText(meter, text.length + whole * pad.length + rest);
  return pad.repeat(whole) + pad.slice(0, rest);
}
