/** `ava.encoding`: base64 and hex, as RFC 4648 has them. */

import type { Library } from "../../model/library-entries.js";
import { AvaArray } from "../../runtime/collections/array.js";
import { Bytes, type Meter } from "../../runtime/limits/meter.js";
import { reserveText } from "../../runtime/text/text.js";
import type { Builtin } from "../../runtime/values/builtin.js";
import { charged } from "../builtins.js";
import { fn, type LibraryEntry } from "../declare.js";
import { reserveItems } from "../text/pieces.js";
import { bytesOf, hexOf, textOfBytes, type Data } from "./bytes.js";
import { optional, type Reader } from "./reading.js";

export const ENCODING_NAMESPACES: Library = new Map([["ava.encoding", encodingEntries]]);

const DATA = "data: String | Array[Byte]";
const TO_TEXT = "(text: String) => Option[String]";
const TO_BYTES = "(text: String) => Option[Array[Byte]]";

function encodingEntries(): LibraryEntry[] {
  return [
    fn("base64_encode", `(${DATA}) => String`, {
      doc: "The bytes, or a text's UTF-8, in base64 with padding. Linear.",
      example: 'println(base64_encode("Ava?")) -- expect: QXZhPw==',
      code: charged((meter, data: Data) => base64Of(meter, bytesOf(meter, data)), 20),
    }),
    fn("base64_decode", TO_TEXT, {
      doc: "The text that the base64 holds. Padding may be left out, and line breaks are ignored. `None` for any other character, or if the bytes are not UTF-8. Linear.",
      example: 'println(base64_decode("QXZhPw==")) -- expect: Some("Ava?")',
      code: asText(readBase64),
    }),
    fn("base64_bytes", TO_BYTES, {
      doc: "As `base64_decode`, for bytes that need not be text.",
      example: 'println(base64_bytes("/wA=")) -- expect: Some({255, 0})',
      code: asBytes(readBase64),
    }),
    fn("base64url_encode", `(${DATA}, padded: Boolean := false) => String`, {
      doc: "As `base64_encode`, with `-` and `_` for `+` and `/`, as in URLs and JSON Web Tokens. Linear.",
      example: 'println(base64url_encode("???>")) -- expect: Pz8_Pg',
      code: charged((meter, data: Data, isPadded: boolean) => {
        const text = base64Of(meter, bytesOf(meter, data));
        reserveText(meter, text.length);
        const safe = text.replaceAll("+", "-").replaceAll("/", "_");
        return isPadded ? safe : safe.replaceAll("=", "");
      }, 20),
    }),
    fn("base64url_decode", TO_TEXT, {
      doc: "As `base64_decode`, with `-` and `_` for `+` and `/`.",
      example: 'println(base64url_decode("Pz8_Pg")) -- expect: Some("???>")',
      code: asText(readBase64Url),
    }),
    fn("base64url_bytes", TO_BYTES, {
      doc: "As `base64url_decode`, for bytes that need not be text.",
      example: 'println(base64url_bytes("_wA")) -- expect: Some({255, 0})',
      code: asBytes(readBase64Url),
    }),
    fn("hex_encode", `(${DATA}) => String`, {
      doc: "Two lower-case digits for each of the bytes, or of a text's UTF-8. Linear.",
      example: 'println(hex_encode("é!")) -- expect: c3a921',
      code: charged((meter, data: Data) => hexOf(meter, bytesOf(meter, data)), 20),
    }),
    fn("hex_decode", TO_TEXT, {
      doc: "The text that pairs of digits hold, in either case. `None` for anything else, or if the bytes are not UTF-8. Linear.",
      example: 'println(hex_decode("C3A921")) -- expect: Some("é!")',
      code: asText(readHex),
    }),
    fn("hex_bytes", TO_BYTES, {
      doc: "As `hex_decode`, for bytes that need not be text.",
      example: 'println(hex_bytes("ff00")) -- expect: Some({255, 0})',
      code: asBytes(readHex),
    }),
  ];
}

function asText(read: Reader<Uint8Array>): Builtin {
  return optional((meter, text) => {
    const bytes = read(meter, text);
    return bytes && textOfBytes(meter, bytes);
  });
}

function asBytes(read: Reader<Uint8Array>): Builtin {
  return optional((meter, text) => {
    const bytes = read(meter, text);
    if (!bytes) return undefined;
    reserveItems(meter, bytes.length);
    return new AvaArray(Array.from(bytes));
  });
}

/** How many bytes are passed as the arguments of one call. */
const BATCH = 1024;

function base64Of(meter: Meter, bytes: Uint8Array): string {
  reserveText(meter, bytes.length + 4 * Math.ceil(bytes.length / 3));
  let binary = "";
  for (let at = 0; at < bytes.length; at += BATCH)
    binary += String.fromCharCode(...bytes.subarray(at, at + BATCH));
  return btoa(binary);
}

function readBase64(meter: Meter, text: string): Uint8Array | undefined {
  payForDecoding(meter, text);
  return fromBase64(text);
}

function readBase64Url(meter: Meter, text: string): Uint8Array | undefined {
  payForDecoding(meter, text);
  return /[+/]/.test(text) ? undefined : fromBase64(text.replaceAll("-", "+").replaceAll("_", "/"));
}

/** `atob` would skip a space, but that is often a `+` which a form has spoilt. */
function fromBase64(text: string): Uint8Array | undefined {
  const joined = text.replace(/[\r\n]+/g, "");
  const digits = joined.length % 4 === 0 ? joined.replace(/==?$/, "") : joined;
  if (digits.length % 4 === 1 || /[^A-Za-z0-9+/]/.test(digits)) return undefined;
  const binary = atob(digits);
  return new Uint8Array(binary.length).map((_, at) => binary.charCodeAt(at));
}

function readHex(meter: Meter, text: string): Uint8Array | undefined {
  payForDecoding(meter, text);
  if (text.length % 2 === 1 || /[^0-9A-Fa-f]/.test(text)) return undefined;
  return new Uint8Array(text.length / 2).map((_, at) => parseInt(text.slice(2 * at, 2 * at + 2), 16));
}

/** For the bytes, and the copies of the text that lead to them. */
function payForDecoding(meter: Meter, { length }: string): void {
  meter.charge(20 + length);
  meter.allocate(Bytes.object + 2 * Bytes.character * length);
}
