/** Strings written as Ava literals, and the errors that show them. */

import type { Meter } from "../../runtime/limits/meter.js";
import { codePointAt, excerpt, payForReading, reserveText } from "../../runtime/text/text.js";
import { replaceMatches } from "./pieces.js";

const MAY_NEED_ESCAPE = /[^ !#%-[\]-~]/;
const ESCAPES = new Map(Object.entries({ "\n": "n", "\r": "r", "\t": "t", "\\": "\\", '"': '"', $: "$" }));

/** Escapes what would end or interpolate the literal, and what would hide or reorder text on a screen. */
export function quote(meter: Meter, text: string): string {
  reserveText(meter, text.length + 2);
  if (!MAY_NEED_ESCAPE.test(text)) return `"${text}"`;
  meter.charge(text.length >> 2);
  const special = /["\\\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\ufeff]|\$(?=[\p{ID_Start}_(`])/gu;
  return `"${replaceMatches(meter, text, special, escape)}"`;
}

function escape(character: string): string {
  return `\\${ESCAPES.get(character) ?? `u{${codePointAt(character, 0).toString(16).toUpperCase()}}`}`;
}

/** The start of a text, quoted for a message. */
export function quoteBriefly(meter: Meter, text: string): string {
  payForReading(meter, text);
  return quote(meter, excerpt(text));
}
