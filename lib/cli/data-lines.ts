/** The lines of a data file, as they arrive and in constant memory. */

import { isUtf8 } from "node:buffer";
import { decoderFor } from "./encodings.js";

export interface Line {
  /** From 1, with blank lines counted. */
  readonly number: number;
  readonly text: string;
  /** Whether it is not valid UTF-8. Its text is then a guess. */
  readonly isDamaged: boolean;
}

/** Those that each chunk completes. Blank lines are left out, and so is a byte-order mark, which `cat` leaves in the middle. */
export async function* linesOf(
  name: string,
  chunks: AsyncIterable<Uint8Array>,
): AsyncGenerator<Line[], undefined> {
  let splitter: Splitter | undefined;
  let start: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    if (splitter) yield splitter.take(chunk);
    else {
      start = Buffer.concat([start, chunk]);
      // One byte does not tell the encoding.
      if (start.length > 1) yield (splitter = new Splitter(name, start)).take(start);
    }
  }
  const rest = splitter ? [] : (splitter = new Splitter(name, start)).take(start);
  yield [...rest, ...splitter.take(undefined)];
}

class Splitter {
  /** Undefined for UTF-8, whose lines are decoded one by one, so that a bad byte costs only its own. */
  private readonly decode: ((chunk: Uint8Array | undefined) => string) | undefined;
  private unfinished = "";
  private isAfterReturn = false;
  private count = 0;

  constructor(name: string, start: Uint8Array) {
    this.decode = decoderFor(name, start);
  }

  /** Without a chunk, the file has ended. */
  take(chunk: Uint8Array | undefined): Line[] {
    const text = this.decode?.(chunk) ?? Buffer.from(chunk ?? []).toString("latin1");
    const pieces = text.slice(this.isAfterReturn && text.startsWith("\n") ? 1 : 0).split(/\r\n?|\n/);
    if (text !== "") this.isAfterReturn = text.endsWith("\r");
    pieces[0] = this.unfinished + (pieces[0] ?? "");
    this.unfinished = chunk ? (pieces.pop() ?? "") : "";
    return pieces.map((piece) => this.lineOf(piece)).filter((line) => /\S/.test(line.text));
  }

  private lineOf(piece: string): Line {
    const bytes = this.decode || !/[\x80-\xff]/.test(piece) ? undefined : Buffer.from(piece, "latin1");
    const text = (bytes?.toString() ?? piece).replace(/^\uFEFF/, "");
    return { number: ++this.count, text, isDamaged: bytes !== undefined && !isUtf8(bytes) };
  }
}
