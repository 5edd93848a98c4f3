import { PassThrough } from "node:stream";
import type { ReadStream } from "node:tty";
import { expect, test } from "vitest";
import { typedLines } from "../../lib/cli/lines.js";
import { main } from "../../lib/cli/main.js";

/** Presses the keys one at a time, since a Tab that is pasted completes nothing. Gives all that is printed. */
async function replyTo(keys: string): Promise<string> {
  const input = Object.assign(new PassThrough(), { setRawMode: () => input });
  const screen = Object.assign(new PassThrough(), { isTTY: true }).resume();
  let printed = "";
  const print = (text: string) => void (printed += text);
  const ended = main(["repl"], {
    print,
    printError: print,
    readInput: () => expect.unreachable(),
    openLines: () => typedLines(input as unknown as ReadStream, screen),
    hasColour: false,
  });
  for (const key of `${keys}\r\u0004`) {
    await new Promise((resolve) => setImmediate(resolve));
    input.write(key);
  }
  await ended;
  return printed;
}

test.each([
  ["a variable", "let quantity := 41\rquan\t + 1", "42 :: Int32"],
  ["a field", "record Mug (millilitres: Int32)\rlet m := Mug(3)\rm.mil\t", "3 :: Int32"],
  ["a method", '"a".uppe\t()', '"A" :: String'],
  ["a parameter from an earlier line", "fn f: (amount: Int32) => Int32\r\tamo\t\rend fn\rf(7)", "7 :: Int32"],
  ["a command, and its code", "let quantity := 1.5\r:ty\tquan\t", "\nFloat64"],
])("Tab completes %s", async (_, keys, reply) => {
  expect(await replyTo(keys)).toContain(reply);
});
