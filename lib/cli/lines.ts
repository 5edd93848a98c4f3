/** Where the REPL's lines come from, a terminal or a pipe, and what Ctrl-C does. */

import { createInterface } from "node:readline";
import type { ReadStream } from "node:tty";
import { runInNewContext } from "node:vm";
import { decodeLines } from "./encodings.js";

export const INTERRUPTED = Symbol("Ctrl-C");

/** Given the line up to the cursor: what Tab offers, and the end of the line that each would replace. */
export type Completer = (line: string) => [words: string[], typed: string];

export interface Lines {
  readonly isInteractive: boolean;
  /** Undefined at the end of the input. */
  next(prompt: string, complete?: Completer): Promise<string | typeof INTERRUPTED | undefined>;
  /** Does `work`, which may give a promise. If Ctrl-C ends it first, throws an error for which `isInterruption` holds. */
  readonly interruptibly: <T>(work: () => T) => T;
  close(): void;
}

export function pipedLines(input: AsyncIterable<Uint8Array>): Lines {
  const lines = decodeLines("<stdin>", input);
  return {
    isInteractive: false,
    next: async () => (await lines.next()).value,
    interruptibly,
    close: () => void lines.return(undefined),
  };
}

export function typedLines(input: ReadStream, output: NodeJS.WritableStream): Lines {
  let complete: Completer | undefined;
  const completer: Completer = (line) => complete?.(line) ?? [[], ""];
  const editor = createInterface({ input, output, historySize: 1000, completer });
  // Pasted lines come faster than they are asked for.
  const queue: (string | typeof INTERRUPTED | undefined)[] = [];
  let wake = (): void => undefined;
  const put = (item: (typeof queue)[number]): void => {
    queue.push(item);
    wake();
  };
  const interrupt = (): void => {
    const isIdle = editor.line === "" && editor.getPrompt().startsWith("ava");
    editor.write("", { ctrl: true, name: "e" });
    editor.write("", { ctrl: true, name: "u" });
    output.write(isIdle ? "\nTo leave, press Ctrl-D or type :quit.\n" : "\n");
    put(INTERRUPTED);
  };
  const end = (): void => {
    output.write("\n");
    put(undefined);
  };
  editor.on("line", put).on("SIGINT", interrupt).on("close", end);
  // A launcher such as npx passes Ctrl-C on a second time, when the run has already stopped.
  const ignore = (): void => undefined;
  process.on("SIGINT", ignore);
  return {
    isInteractive: true,
    async next(prompt, own) {
      complete = own;
      if (queue.length === 0) {
        editor.setPrompt(prompt);
        editor.prompt(true);
        await new Promise<void>((resolve) => (wake = resolve));
      }
      return queue.shift();
    },
    interruptibly(work) {
      // Only outside raw mode does the terminal turn Ctrl-C into a signal.
      const { isRaw } = input;
      input.setRawMode(false);
      return followedBy(
        () => interruptibly(work),
        () => input.setRawMode(isRaw),
      );
    },
    close() {
      process.off("SIGINT", ignore);
      editor.off("close", end).close();
    },
  };
}

/** A listener would never be called during an endless loop, so the signal is left to the watchdog of `vm`. */
function interruptibly<T>(work: () => T): T {
  const result = runInNewContext("work()", { work }, { breakOnSigint: true, displayErrors: false }) as T;
  if (!(result instanceof Promise)) return result;
  let interrupt = (): void => undefined;
  const interruption = new Promise((_, reject) => {
    interrupt = (): void => {
      reject(Object.assign(new Error("Interrupted."), { code: INTERRUPTION }));
    };
  });
  process.on("SIGINT", interrupt);
  return Promise.race([result, interruption]).finally(() => process.off("SIGINT", interrupt)) as T;
}

/** Calls `cleanUp` when `work` has ended, and its promise too if it gives one. */
function followedBy<T>(work: () => T, cleanUp: () => void): T {
  let result: T | undefined;
  try {
    result = work();
    return result instanceof Promise ? (result.finally(cleanUp) as T) : result;
  } finally {
    if (!(result instanceof Promise)) cleanUp();
  }
}

const INTERRUPTION = "ERR_SCRIPT_EXECUTION_INTERRUPTED";

export function isInterruption(thrown: unknown): boolean {
  return (thrown as NodeJS.ErrnoException).code === INTERRUPTION;
}
