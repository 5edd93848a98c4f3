/** The one place where bytes become text, and text bytes. A file is UTF-8 or UTF-16; no other encoding is guessed at. */

import { isUtf8 } from "node:buffer";
import { InputError } from "../diagnostics/input-error.js";

const ADVICE = "Save the file as UTF-8.";

/** Drops a byte-order mark. */
export function decode(name: string, bytes: Uint8Array): string {
  const encoding = knownEncodingOf(name, bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    if (encoding !== "utf-8") throw damagedUtf16(name);
    const { line, byte } = firstBadByte(bytes);
    const cause = `line ${line} has the byte 0x${byte.toString(16).toUpperCase()}`;
    throw new InputError(
      `${name} is not valid UTF-8: ${cause}, perhaps from an encoding such as Windows-1252. ${ADVICE}`,
    );
  }
}

/** Decodes a chunk at a time, and ends without one. Undefined if the file that opens with `start` is UTF-8. */
export function decoderFor(
  name: string,
  start: Uint8Array,
): ((chunk: Uint8Array | undefined) => string) | undefined {
  const encoding = knownEncodingOf(name, start);
  if (encoding === "utf-8") return undefined;
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (chunk) => {
    try {
      return decoder.decode(chunk, { stream: chunk !== undefined });
    } catch {
      throw damagedUtf16(name);
    }
  };
}

function damagedUtf16(name: string): InputError {
  return new InputError(`${name} looks like UTF-16, but is damaged. ${ADVICE}`);
}

function knownEncodingOf(name: string, bytes: Uint8Array): string {
  const start = startOf(bytes);
  if (!/^(fffe0000|0000feff|..000000|000000..)$/.test(start)) return encodingOf(bytes, start);
  throw new InputError(`${name} is in UTF-32, or is not text. ${ADVICE}`);
}

/** In the encoding of `original`, and with a byte-order mark if that has one. */
export function encodeLike(original: Uint8Array, text: string): Uint8Array {
  const start = startOf(original);
  const encoding = encodingOf(original, start);
  const marked = /^(efbbbf|fffe|feff)/.test(start) ? `\uFEFF${text}` : text;
  const bytes = Buffer.from(marked, encoding === "utf-8" ? "utf8" : "utf16le");
  return encoding === "utf-16be" ? bytes.swap16() : bytes;
}

function startOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.subarray(0, 4)).toString("hex");
}

/** Without a mark, UTF-16 shows by the zero half of each ASCII character, and a script is mostly ASCII. */
function encodingOf(bytes: Uint8Array, start: string): "utf-8" | "utf-16le" | "utf-16be" {
  if (start.startsWith("fffe")) return "utf-16le";
  if (start.startsWith("feff")) return "utf-16be";
  const sample = bytes.subarray(0, 4096);
  const zerosAt = (parity: number): number =>
    sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  if (zerosAt(1) > sample.length / 4) return "utf-16le";
  return zerosAt(0) > sample.length / 4 ? "utf-16be" : "utf-8";
}

function firstBadByte(bytes: Uint8Array): { line: number; byte: number } {
  let line = 1;
  let index = 0;
  for (let byte = bytes[0]; byte !== undefined; byte = bytes[index]) {
    const length = byte < 0x80 ? 1 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
    if (length > 1 && !isUtf8(bytes.subarray(index, index + length))) return { line, byte };
    if (byte === 0x0a || (byte === 0x0d && bytes[index + 1] !== 0x0a)) line++;
    index += length;
  }
  return { line, byte: 0 };
}

/** Each line as soon as it is whole, so that a program can talk to the REPL through a pipe. */
export async function* decodeLines(
  name: string,
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<string, undefined> {
  let bytes: Uint8Array = new Uint8Array();
  let given = 0;
  const fresh = (isOver: boolean): string[] => {
    const lines = decode(name, bytes).split(/\r\n?|\n/);
    const whole = lines.slice(given, isOver ? undefined : -1);
    given += whole.length;
    return whole;
  };
  for await (const chunk of chunks) {
    bytes = Buffer.concat([bytes, chunk]);
    // Any other chunk may end inside a character, as may any chunk of UTF-16.
    if (bytes.at(-1) === 0x0a && !bytes.includes(0)) yield* fresh(false);
  }
  yield* fresh(true);
}
