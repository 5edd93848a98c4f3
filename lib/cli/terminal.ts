/** The standard streams. */

import { writeSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { isatty } from "node:tty";
import { pipedLines, typedLines, type Lines } from "./lines.js";

export interface Terminal {
  readonly print: (text: string) => void;
  readonly printError: (text: string) => void;
  readonly readInput: () => Promise<Uint8Array>;
  /** The same as it arrives, where it is not all there at once. */
  readonly streamInput?: () => AsyncIterable<Uint8Array>;
  /** Standard input a line at a time, for the REPL. */
  readonly openLines: () => Lines;
  /** Whether errors may be in colour. */
  readonly hasColour: boolean;
}

export function processTerminal(): Terminal {
  const { NO_COLOR = "", FORCE_COLOR = "", TERM } = process.env;
  const wantsColour = FORCE_COLOR === "" ? isatty(2) && TERM !== "dumb" : FORCE_COLOR !== "0";
  const printError = writerTo(2, () => undefined);
  return {
    print: writerTo(1, (error) => {
      // The reader has what it wanted, as in `avascript run … | head`.
      if (error.code === "EPIPE" || error.code === "ECONNRESET") process.exit();
      printError(`avascript: cannot write the output: ${error.message}\n`);
      process.exit(1);
    }),
    printError,
    readInput: () => buffer(process.stdin),
    streamInput,
    openLines: () => (isatty(0) ? typedLines(process.stdin, process.stdout) : pipedLines(process.stdin)),
    hasColour: NO_COLOR === "" && wantsColour,
  };
}

/** Between reads, an open pipe does not keep the process alive, so that the command can stop before its input does. */
async function* streamInput(): AsyncGenerator<Uint8Array> {
  const { stdin } = process;
  // A file has neither method.
  const handle: Partial<Pick<typeof stdin, "ref" | "unref">> = stdin;
  for await (const chunk of stdin) {
    handle.unref?.();
    yield chunk as Uint8Array;
    handle.ref?.();
  }
}

/** Writes at once: a script may print without ever yielding, and a stream would keep it all in memory. */
function writerTo(
  descriptor: 1 | 2,
  onError: (error: NodeJS.ErrnoException) => void,
): (text: string) => void {
  // Only Node's own stream gives a Windows console the encoding that it needs.
  if (process.platform === "win32" && isatty(descriptor))
    return (text) => void (descriptor === 1 ? process.stdout : process.stderr).write(text);
  return (text) => {
    const bytes = Buffer.from(text);
    for (let written = 0; written < bytes.length;) {
      try {
        written += writeSync(descriptor, bytes, written);
      } catch (thrown) {
        const error = thrown as NodeJS.ErrnoException;
        if (error.code !== "EAGAIN") {
          onError(error);
          return;
        }
        // The pipe is full, so wait a millisecond for its reader.
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
      }
    }
  };
}
