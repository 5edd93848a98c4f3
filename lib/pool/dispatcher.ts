/**
 * Gives jobs to threads in the order that they came. A thread has one job at a time, even while that waits for its
 * host: with two, either could hold up the other, or take it along when the thread is killed.
 */

import { AvaError } from "../index.js";
import { after } from "../runtime/io/event-loop.js";
import { Job, type Listeners } from "./job.js";
import { MIB, type Request } from "./protocol.js";
import type { Thread } from "./thread.js";
import { Threads } from "./threads.js";

export interface PoolSettings {
  readonly hostUrl: URL;
  readonly workers: number;
  readonly spares: number;
  readonly heapMb: number;
  readonly maxQueue: number;
}

/** Of a heap. A much larger request could overshoot its limit in one step, which ends the process. */
const REQUEST_SHARE = 1 / 4;

interface Waiter {
  readonly resolve: () => void;
  readonly reject: (error: AvaError) => void;
}

export class Dispatcher {
  private readonly threads: Threads;
  private waiting = new Set<Job>();
  private readonly running = new Set<Job>();
  private readonly waitersForReady: Waiter[] = [];
  private closing: Promise<void> | undefined = undefined;

  constructor(private readonly settings: PoolSettings) {
    const { hostUrl, heapMb, workers, spares } = settings;
    this.threads = new Threads(
      { hostUrl, heapMb, count: workers + spares },
      {
        isWaiting: () => this.waiting.size + this.waitersForReady.length > 0,
        onWarm: () => {
          if (this.threads.isReady) for (const { resolve } of this.waitersForReady.splice(0)) resolve();
          this.dispatch();
        },
        onFailure: (error) => {
          for (const { reject } of this.waitersForReady.splice(0)) reject(error);
          for (const job of this.waiting) job.fail(error);
        },
      },
    );
  }

  submit(request: Request, listeners: Listeners): Promise<unknown> {
    if (this.closing) throw closedError();
    const { waiting, running, settings } = this;
    const job = new Job(request, listeners, this.forget);
    if (listeners.signal?.aborted === true) job.abort(listeners.signal.reason);
    else if (sizeOf(request) > settings.heapMb * MIB * REQUEST_SHARE)
      job.refuse(
        "memory",
        `The script and its inputs are too large for a worker's heap of ${settings.heapMb} MiB.`,
      );
    else if (waiting.size + running.size >= settings.workers + settings.maxQueue)
      job.refuse(
        "queue-full",
        `Every worker is busy, and the queue is full: \`maxQueue\` is ${settings.maxQueue}.`,
      );
    else {
      waiting.add(job);
      this.threads.replenish();
      this.dispatch();
    }
    return job.result;
  }

  async ready(): Promise<void> {
    if (this.closing) throw closedError();
    if (this.threads.isReady) return;
    await new Promise<void>((resolve, reject) => {
      this.waitersForReady.push({ resolve, reject });
      // Later, since piscina has yet to tell of its first threads.
      queueMicrotask(() => {
        this.threads.replenish();
      });
    });
  }

  close(waitMs: number): Promise<void> {
    return (this.closing ??= this.drain(waitMs));
  }

  private async drain(waitMs: number): Promise<void> {
    for (const { reject } of this.waitersForReady.splice(0)) reject(closedError());
    // Those that wait come first, so that none of them starts in the place of one that is stopped.
    const jobs = [...this.waiting, ...this.running];
    const cancel = after(waitMs, () => {
      for (const job of jobs) job.cutOff(closedError());
    });
    await Promise.allSettled(jobs.map(({ result }) => result));
    cancel();
    await this.threads.close();
  }

  private dispatch(): void {
    for (const job of this.waiting) {
      const thread = this.running.size < this.settings.workers ? this.threads.take() : undefined;
      if (!thread) return;
      this.waiting.delete(job);
      this.running.add(job);
      void this.run(job, thread);
    }
  }

  private async run(job: Job, thread: Thread): Promise<void> {
    const release = (): void => {
      this.threads.release(thread);
    };
    if (!(await job.runOn(thread, release, this.settings.heapMb))) {
      this.running.delete(job);
      this.waiting = new Set([job, ...this.waiting]);
    }
    this.dispatch();
  }

  /** A job that is settled before its thread is free makes room for another, on a spare. */
  private readonly forget = (job: Job): void => {
    this.waiting.delete(job);
    if (this.running.delete(job)) this.dispatch();
  };
}

function sizeOf({ source, given, context }: Request): number {
  return source.length + given.length + (context?.length ?? 0);
}

function closedError(): AvaError {
  return new AvaError("pool-closed", "The pool has been closed.");
}
