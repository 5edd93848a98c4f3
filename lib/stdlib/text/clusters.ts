/**
 * Grapheme clusters, in linear time. `Intl.Segmenter` is the authority, but it is slow, and quadratic on a long
 * string. So letters, accents, emoji and flags are read here, and it gets the rest, a short piece at a time.
 */

import type { Meter } from "../../runtime/limits/meter.js";
import { codePointAt, readingFuel, splitsPair } from "../../runtime/text/text.js";

export function countClusters(meter: Meter, text: string): number {
  if (isSimple(meter, text)) return text.length;
  const clusters = new Clusters(meter, text);
  let count = 0;
  for (; clusters.hasNext; clusters.next()) count++;
  return count;
}

/** The offset just after the first `count` clusters, or the end of the text if it has fewer. */
export function offsetAfter(meter: Meter, text: string, count: number): number {
  if (isSimple(meter, text)) return Math.max(0, Math.min(count, text.length));
  const clusters = new Clusters(meter, text);
  for (let left = count; left > 0 && clusters.hasNext; left--) clusters.next();
  return clusters.offset;
}

const MAY_JOIN = /[\u0300-\uffff\r]/;

/** Whether every unit is sure to be a cluster. Pays for reading the text. */
export function isSimple(meter: Meter, text: string): boolean {
  meter.charge(readingFuel(text.length));
  return !MAY_JOIN.test(text);
}

const PIECE_LENGTH = 64;
const PIECE_FUEL = 24;
const SEGMENT_FUEL = 4;

let segmenter: Intl.Segmenter | undefined;

/** A cursor over the clusters of a text. */
export class Clusters {
  offset = 0;
  /** Ends that the segmenter has found, the nearest last. */
  private ahead: number[] = [];

  constructor(
    private readonly meter: Meter,
    private readonly text: string,
  ) {
    meter.charge(Math.ceil(text.length / 3));
  }

  get hasNext(): boolean {
    return this.offset < this.text.length;
  }

  /** Moves past one cluster, and returns the new offset. */
  next(): number {
    return (this.offset = this.ahead.pop() ?? commonClusterEnd(this.text, this.offset) ?? this.segment());
  }

  private segment(): number {
    const { meter, text, offset } = this;
    // Clusters are the same in every locale.
    segmenter ??= new Intl.Segmenter("en");
    for (let length = PIECE_LENGTH; ; length *= 2) {
      const piece = text.slice(offset, offset + length + (splitsPair(text, offset + length) ? 1 : 0));
      const isLast = offset + piece.length === text.length;
      meter.charge(PIECE_FUEL + (piece.length >> 2));
      const segments = segmenter.segment(piece);
      const ends: number[] = [];
      // Each segment costs a copy of the piece, so a piece that had to grow gives only its first.
      for (let end = 0; end < Math.min(piece.length, PIECE_LENGTH);) {
        meter.charge(SEGMENT_FUEL);
        end += segments.containing(end)?.segment.length ?? 1;
        if (end < piece.length || isLast) ends.push(offset + end);
      }
      this.ahead = ends.reverse();
      const first = this.ahead.pop();
      if (first !== undefined) return first;
    }
  }
}

/** How a code point joins its neighbours. Only the segmenter knows the rules for one that is `Other`. */
const Kind = { Other: 1, Control: 2, Joiner: 3, Extending: 4, Flag: 5, Picture: 6, Plain: 7 } as const;

/** Follows Unicode's annex 29 from a boundary, unless it meets a code point that is `Other`. */
function commonClusterEnd(text: string, start: number): number | undefined {
  let code = codePointAt(text, start);
  const first = kindOf(code);
  if (first === Kind.Other) return undefined;
  if (first === Kind.Control) return start + (code === 0x0d && text.charCodeAt(start + 1) === 0x0a ? 2 : 1);
  let end = start;
  let isPicture = first === Kind.Picture;
  for (let previous = first; (end += code > 0xffff ? 2 : 1) < text.length;) {
    const kind = kindOf((code = codePointAt(text, end)));
    if (kind === Kind.Other) return undefined;
    if (kind === Kind.Extending || kind === Kind.Joiner) {
      if (previous === Kind.Joiner) isPicture = false;
    } else if (kind === Kind.Flag) {
      if (previous !== Kind.Flag || end !== start + 2) break;
    } else if (kind !== Kind.Picture || previous !== Kind.Joiner || !isPicture) {
      break;
    }
    previous = kind;
  }
  return end;
}

let kinds: Uint8Array | undefined;
let patterns: readonly (readonly [number, RegExp])[] | undefined;

function kindOf(code: number): number {
  return ((kinds ??= new Uint8Array(0x110000))[code] ||= classify(String.fromCodePoint(code)));
}

function classify(character: string): number {
  patterns ??= [
    [Kind.Control, /\p{Cc}/u],
    [Kind.Joiner, /\u200d/],
    [Kind.Extending, /[\p{Grapheme_Extend}\p{Emoji_Modifier}]/u],
    [Kind.Flag, /\p{Regional_Indicator}/u],
    [Kind.Picture, /\p{Extended_Pictographic}/u],
    [Kind.Other, /[\p{Cf}\p{Mc}\p{Zl}\p{Zp}\u0e33]/u],
    [Kind.Plain, /[\p{sc=Zyyy}\p{sc=Latn}\p{sc=Grek}\p{sc=Cyrl}\p{sc=Hebr}\p{sc=Arab}\p{sc=Thai}]/u],
    [Kind.Plain, /[\p{sc=Hani}\p{sc=Hira}\p{sc=Kana}\uac00-\ud7a3]/u],
  ];
  return patterns.find(([, pattern]) => pattern.test(character))?.[0] ?? Kind.Other;
}
