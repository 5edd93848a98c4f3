/** Results that are put together piece by piece, each piece paid for before it is made. */

import { arrayTooLong, MAX_ARRAY_LENGTH } from "../../runtime/collections/array.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { MAX_STRING_LENGTH, readingFuel, stringTooLong } from "../../runtime/text/text.js";

/** Pieces are joined this many at a time, so that they never take much more room than their text. */
const BATCH = 1024;

export class TextBuilder {
  private text = "";
  private batch: string[] = [];
  private length = 0;

  constructor(private readonly meter: Meter) {}

  add(piece: string): this {
    this.meter.charge(1 + readingFuel(piece.length));
    this.meter.allocate(piece.length * Bytes.character);
    if ((this.length += piece.length) > MAX_STRING_LENGTH) throw stringTooLong();
    if (this.batch.push(piece) === BATCH) this.finish();
    return this;
  }

  finish(): string {
    this.text += this.batch.join("");
    this.batch = [];
    return this.text;
  }
}

/** Adds a part of `text` to an array of strings. */
export function addSlice(meter: Meter, slices: string[], text: string, start: number, end: number): void {
  meter.charge(2);
  meter.allocate(3 * Bytes.slot + (end - start) * Bytes.character);
  if (slices.length >= MAX_ARRAY_LENGTH) throw arrayTooLong();
  slices.push(text.slice(start, end));
}

/** Pays for an array of `length` items that take a step each. */
export function reserveItems(meter: Meter, length: number): void {
  meter.charge(length);
  meter.allocate(Bytes.object + length * Bytes.slot);
  if (length > MAX_ARRAY_LENGTH) throw arrayTooLong();
}

/** Replaces each match of `pattern`, which is global and matches only a few characters at a time. */
export function replaceMatches(
  meter: Meter,
  text: string,
  pattern: RegExp,
  replace: (match: string) => string,
): string {
  const builder = new TextBuilder(meter);
  let done = (pattern.lastIndex = 0);
  for (let match; (match = pattern.exec(text)); done = pattern.lastIndex) {
    meter.charge(2);
    builder.add(text.slice(done, match.index)).add(replace(match[0]));
  }
  return builder.add(text.slice(done)).finish();
}
