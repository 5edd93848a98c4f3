/** The String functions that count in grapheme clusters. */

import { AvaArray } from "../../runtime/collections/array.js";
import { invalidArgument } from "../../runtime/limits/fault.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { reserveText } from "../../runtime/text/text.js";
import { charged, checkCount, oneStep } from "../builtins.js";
import { fn, property, type LibraryEntry } from "../declare.js";
import { Clusters, countClusters, isSimple, offsetAfter } from "./clusters.js";
import { addSlice } from "./pieces.js";

const CLAMPED = "A negative index counts from the end, and one beyond either end stops there. Linear.";
const PADDED = "until the text is `width` clusters long. Linear; an empty `pad` is an `invalid-argument`.";

export function sliceEntries(): LibraryEntry[] {
  const length = charged(countClusters, 1);
  return [
    property("length", "(text: String) => Int32", {
      doc: "The number of grapheme clusters: what a reader sees as characters. Linear.",
      example: 'println("Zoe\\u{308}".length) -- expect: 3',
      code: length,
    }),
    fn("num_clusters", "(text: String) => Int32", {
      doc: "The same as `length`. Linear.",
      example: 'println("🇳🇴".num_clusters()) -- expect: 1',
      code: length,
    }),
    fn("is_empty", "(text: String) => Boolean", {
      doc: "Whether the text has no characters.",
      example: 'println("".is_empty()) -- expect: true',
      code: oneStep("$0.length === 0", (text: string) => text.length === 0),
    }),
    fn("clusters", "(text: String) => Array[String]", {
      doc: "The grapheme clusters, in order. Linear.",
      example: 'println("a🇳🇴".clusters()) -- expect: {"a", "🇳🇴"}',
      code: charged(clustersOf),
    }),
    fn("from", "(text: String, first: Int32) => String", {
      doc: `The clusters from index \`first\` on. ${CLAMPED}`,
      example: 'println("hello".from(-3)) -- expect: llo',
      code: charged((meter, text: string, first: number) => {
        const skipped = first < 0 ? countClusters(meter, text) + first : first - 1;
        return slice(meter, text, offsetAfter(meter, text, skipped), text.length);
      }),
    }),
    fn("to", "(text: String, last: Int32) => String", {
      doc: `The clusters up to and including index \`last\`. ${CLAMPED}`,
      example: 'println("hello".to(2)) -- expect: he',
      code: charged((meter, text: string, last: number) => {
        const kept = last < 0 ? countClusters(meter, text) + last + 1 : last;
        return slice(meter, text, 0, offsetAfter(meter, text, kept));
      }),
    }),
    fn("reversed", "(text: String) => String", {
      doc: "The clusters in reverse order. Linear.",
      example: 'println("ab🇳🇴".reversed()) -- expect: 🇳🇴ba',
      code: charged(reversed),
    }),
    fn("repeat", "(text: String, count: Int32) => String", {
      doc: "The text `count` times over. Linear in the result; a negative count is an `invalid-argument`.",
      example: 'println("ab".repeat(3)) -- expect: ababab',
      code: charged((meter, text: string, count: number) => {
        reserveText(meter, text.length * checkCount("repeat", count));
        return text.repeat(count);
      }),
    }),
    fn("pad_start", '(text: String, width: Int32, pad: String := " ") => String', {
      doc: `Repeats \`pad\` at the start ${PADDED}`,
      example: 'println("7".pad_start(3, "0")) -- expect: 007',
      code: charged(
        (meter, text: string, width: number, pad: string) =>
          padding(meter, "pad_start", text, width, pad) + text,
      ),
    }),
    fn("pad_end", '(text: String, width: Int32, pad: String := " ") => String', {
      doc: `Repeats \`pad\` at the end ${PADDED}`,
      example: 'println("ab".pad_end(5, ".")) -- expect: ab...',
      code: charged(
        (meter, text: string, width: number, pad: string) =>
          text + padding(meter, "pad_end", text, width, pad),
      ),
    }),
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
