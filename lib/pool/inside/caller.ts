/** A worker's line to the main thread while a request is under way: the order to stop comes in, and output goes out. */

import { Flag, type Start } from "../protocol.js";

/** A run's first texts are sent at once. Later ones go in batches, so that no script can flood the main thread. */
const SENT_SINGLY = 64;
const BATCH = { texts: 4096, milliseconds: 10 };

export class Caller {
  private controller: AbortController | undefined = undefined;
  private isAborted = false;
  private printed = 0;
  private unsent: string[] = [];
  private timer: NodeJS.Timeout | undefined = undefined;

  constructor(private readonly line: Pick<Start, "flags" | "port">) {
    line.port.on("message", () => {
      this.poll();
    });
  }

  /** Gives the signal for the request. */
  begin(): AbortSignal {
    Atomics.store(this.line.flags, Flag.started, 1);
    this.printed = 0;
    this.isAborted = false;
    // A host function may keep its signal, so no later request can have the same one.
    this.controller = this.newController();
    return this.controller.signal;
  }

  readonly print = (text: string): void => {
    this.unsent.push(text);
    if (++this.printed <= SENT_SINGLY || this.unsent.length >= BATCH.texts) this.flush();
    else this.timer ??= setTimeout(this.flush, BATCH.milliseconds);
  };

  readonly flush = (): void => {
    clearTimeout(this.timer);
    this.timer = undefined;
    if (this.unsent.length > 0) this.line.port.postMessage(this.unsent);
    this.unsent = [];
  };

  /** A busy run gets no event, but its meter reads `aborted`. It is a real signal, since hosts pass it to `fetch`. */
  private newController(): AbortController {
    const controller = new AbortController();
    const { signal } = controller;
    const get = (): boolean => {
      if (controller === this.controller) this.poll();
      return Reflect.get(AbortSignal.prototype, "aborted", signal);
    };
    Object.defineProperty(signal, "aborted", { get });
    return controller;
  }

  private poll(): void {
    const { flags } = this.line;
    if (this.isAborted || Atomics.load(flags, Flag.stop) === 0 || Atomics.load(flags, Flag.started) === 0)
      return;
    this.isAborted = true;
    this.controller?.abort();
  }
}
