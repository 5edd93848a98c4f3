/** Between bytes and text, paid for first. */

import type { AvaArray } from "../../runtime/collections/array.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { reserveText } from "../../runtime/text/text.js";
import { unlessRefused } from "./reading.js";

/** What hashes and encoders take: a `String | Array[Byte]`. */
export type Data = string | AvaArray<number>;

/** The most that one UTF-16 unit becomes. */
const BYTES_PER_UNIT = 3;

/** Also pays for the caller's own pass over the bytes. Half of a surrogate pair becomes U+FFFD. */
export function bytesOf(meter: Meter, data: Data): Uint8Array {
  meter.charge(data.length);
  if (typeof data !== "string") {
    meter.allocate(Bytes.object + data.length);
    return Uint8Array.from(data.view());
  }
  meter.allocate(Bytes.object + BYTES_PER_UNIT * data.length);
  const bytes = new TextEncoder().encode(data);
  meter.charge(bytes.length - data.length);
  return bytes;
}

/** Undefined unless the bytes are UTF-8. A byte-order mark is kept. */
export function textOfBytes(meter: Meter, bytes: Uint8Array): string | undefined {
  reserveText(meter, bytes.length);
  return unlessRefused(meter, () => new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes));
}

const HEX_DIGITS = "0123456789abcdef";

export function hexOf(meter: Meter, bytes: Uint8Array): string {
  reserveText(meter, 2 * bytes.length);
  const digits = new Uint8Array(2 * bytes.length);
  bytes.forEach((byte, at) => {
    digits[2 * at] = HEX_DIGITS.charCodeAt(byte >> 4);
    digits[2 * at + 1] = HEX_DIGITS.charCodeAt(byte & 15);
  });
  return new TextDecoder().decode(digits);
}
