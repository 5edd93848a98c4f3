/**
 * What strings cost, and how they are compared and hashed. Joining two strings makes a rope that the engine
 * flattens when it is read, so whatever reads a string pays for all of its length. See ropes.ts.
 */

import { Fault } from "../limits/fault.js";
import { Bytes, type Meter } from "../limits/meter.js";
import { payForRope } from "./ropes.js";

/** A little below the longest string that every engine can hold. */
export const MAX_STRING_LENGTH = 250_000_000;

/** Strings up to this long are compared in one step. */
export const SHORT_STRING = 32;

/** The fuel for one quick pass over `length` UTF-16 units. */
export function readingFuel(length: number): number {
  return Math.floor(length / 8);
}

/** Pays for one quick pass over `text`. */
export function payForReading(meter: Meter, text: string): void {
  meter.charge(readingFuel(text.length));
  payForRope(meter, text);
}

/** Pays for a new string of `length` units. */
export function reserveText(meter: Meter, length: number): void {
  meter.allocate(length * Bytes.character);
  meter.charge(readingFuel(length));
  if (length > MAX_STRING_LENGTH) throw stringTooLong();
}

export function stringTooLong(): Fault {
  return new Fault("memory", `A string cannot hold more than ${MAX_STRING_LENGTH} characters.`);
}

export function equalText(meter: Meter, first: string, second: string): boolean {
  if (first.length > SHORT_STRING && first.length === second.length) {
    payForReading(meter, first);
    payForRope(meter, second);
  }
  return first === second;
}

/** Negative, zero or positive. JavaScript's own order is by unit, which puts an emoji before U+FFFD. */
export function compareText(first: string, second: string): number {
  const length = Math.min(first.length, second.length);
  let at = 0;
  while (at < length && first.charCodeAt(at) === second.charCodeAt(at)) at++;
  if (at === length) return first.length - second.length;
  const unit = first.charCodeAt(at);
  const other = second.charCodeAt(at);
  if (unit < 0xd800 && other < 0xd800) return unit - other;
  if (splitsPair(first, at) || splitsPair(second, at)) at--;
  return codePointAt(first, at) - codePointAt(second, at);
}

/** FNV-1a, over units. */
export function hashText(text: string): number {
  let hash = 0x811c9dc5 | 0;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash;
}

/** Whether `offset` lies between the halves of a surrogate pair. */
export function splitsPair(text: string, offset: number): boolean {
  if (offset <= 0 || offset >= text.length) return false;
  return (text.charCodeAt(offset) & 0xfc00) === 0xdc00 && (text.charCodeAt(offset - 1) & 0xfc00) === 0xd800;
}

/** -1 beyond the end. */
export function codePointAt(text: string, offset: number): number {
  return text.codePointAt(offset) ?? -1;
}

/** The start of a string, short enough for a message. */
export function excerpt(text: string): string {
  return text.length <= 60 ? text : `${text.slice(0, splitsPair(text, 60) ? 59 : 60)}…`;
}
