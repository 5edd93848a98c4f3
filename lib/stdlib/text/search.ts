/** Finding one string in another: by code point, so never half of a surrogate pair, and in linear time. */

import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { readingFuel, splitsPair } from "../../runtime/text/text.js";

/** The engine's own search can take the product of the two lengths, so it gets only short targets. */
const LONGEST_NATIVE_TARGET = 16;

/** The offset of the first match at or after `from`, or -1. Each call starts beyond the last match. */
export type Search = (from: number) => number;

/** Pays for searching all of `text` once. */
export function searchFor(meter: Meter, text: string, target: string): Search {
  if (target.length > text.length) return () => -1;
  meter.charge(readingFuel(text.length));
  if (target.length > LONGEST_NATIVE_TARGET) return knuthMorrisPratt(meter, text, target);
  return (from) => searchNatively(meter, text, target, from);
}

/** The offset of the first match, or -1. It costs what `searchFor` does. */
export function firstMatch(meter: Meter, text: string, target: string): number {
  if (target.length > text.length || target.length > LONGEST_NATIVE_TARGET)
    return searchFor(meter, text, target)(0);
  meter.charge(readingFuel(text.length));
  return searchNatively(meter, text, target, 0);
}

function searchNatively(meter: Meter, text: string, target: string, from: number): number {
  let at = text.indexOf(target, from);
  for (; at >= 0 && !isWhole(text, at, at + target.length); at = text.indexOf(target, at + 1))
    meter.charge(1);
  return at;
}

export function startsWith(meter: Meter, text: string, target: string): boolean {
  return isAt(meter, text, target, 0);
}

export function endsWith(meter: Meter, text: string, target: string): boolean {
  return isAt(meter, text, target, text.length - target.length);
}

function isAt(meter: Meter, text: string, target: string, at: number): boolean {
  if (target.length > text.length) return false;
  meter.charge(readingFuel(text.length + target.length));
  // Most tests fail at the first unit, which is far quicker to look at than to ask the engine about.
  if (target !== "" && text.charCodeAt(at) !== target.charCodeAt(0)) return false;
  return text.startsWith(target, at) && isWhole(text, at, at + target.length);
}

function isWhole(text: string, start: number, end: number): boolean {
  return !splitsPair(text, start) && !splitsPair(text, end);
}

function knuthMorrisPratt(meter: Meter, text: string, target: string): Search {
  meter.charge(readingFuel(text.length) + target.length);
  meter.allocate(target.length * 2 * Bytes.character);
  /** For each length of a partial match, the longest shorter one that it ends with. */
  const borders = new Int32Array(target.length + 1);
  function extend(matched: number, unit: number): number {
    while (matched > 0 && target.charCodeAt(matched) !== unit) matched = borders[matched] ?? 0;
    return target.charCodeAt(matched) === unit ? matched + 1 : 0;
  }
  for (let at = 1; at < target.length; at++)
    borders[at + 1] = extend(borders[at] ?? 0, target.charCodeAt(at));
  return (from) => {
    for (let at = from, matched = 0; at < text.length;) {
      matched = extend(matched, text.charCodeAt(at++));
      if (matched < target.length) continue;
      if (isWhole(text, at - matched, at)) return at - matched;
      matched = borders[matched] ?? 0;
    }
    return -1;
  };
}
