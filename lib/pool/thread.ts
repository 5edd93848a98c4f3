/** One worker thread, as the main thread sees it. */

import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";
import { AvaError } from "../index.js";
import { Flag, type Reply, type Request, type Start, type Started } from "./protocol.js";

/** Piscina's view of a thread. */
export interface Handle {
  readonly id: number;
  readonly destroyed: boolean;
}

type Post = (message: Start | Request, signal?: AbortSignal) => Promise<unknown>;

export class Thread {
  state: "new" | "loading" | "warm" | "failed" = "new";
  /** The time limit of its engine, once it is warm. */
  timeMs = Infinity;
  private readonly flags = new Int32Array(new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT));
  private readonly channel = new MessageChannel();
  private readonly killer = new AbortController();
  private onPrint: ((texts: readonly string[]) => void) | undefined = undefined;

  constructor(
    readonly handle: Handle,
    private readonly post: Post,
  ) {}

  get isLost(): boolean {
    return this.handle.destroyed;
  }

  /** Whether it has begun on the last request. */
  get hasStarted(): boolean {
    return Atomics.load(this.flags, Flag.started) === 1;
  }

  async load(hostUrl: URL, heapMb: number): Promise<void> {
    const { port1, port2: port } = this.channel;
    this.state = "loading";
    port1.on("message", (texts: string[]) => this.onPrint?.(texts)).unref();
    const start: Start = { kind: "start", hostUrl: hostUrl.href, heapMb, flags: this.flags, port };
    const started = (await this.post(start)) as Started;
    if (started.error) throw AvaError.fromJSON(started.error);
    this.timeMs = started.timeMs;
    this.state = "warm";
  }

  /** Rejects if the thread is lost first. Either way, all that it printed has been passed on by then. */
  async ask(request: Request, onPrint: (texts: readonly string[]) => void): Promise<Reply> {
    Atomics.store(this.flags, Flag.started, 0);
    Atomics.store(this.flags, Flag.stop, 0);
    this.onPrint = onPrint;
    try {
      return (await this.post(request, this.killer.signal)) as Reply;
    } finally {
      // The reply comes by another port, so it may overtake these.
      for (let late; (late = receiveMessageOnPort(this.channel.port1));) onPrint(late.message as string[]);
      this.onPrint = undefined;
    }
  }

  /** Asks the run to end. The compiler and the host's own code do not listen. */
  stop(): void {
    Atomics.store(this.flags, Flag.stop, 1);
    this.channel.port1.postMessage(undefined);
  }

  /** Ends the thread in the middle of its request. */
  kill(): void {
    this.killer.abort();
  }
}

export function isOutOfMemory(thrown: unknown): boolean {
  return (thrown as NodeJS.ErrnoException | undefined)?.code === "ERR_WORKER_OUT_OF_MEMORY";
}
