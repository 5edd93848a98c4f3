/**
 * One call of a pool, from when it is made until it is settled. A job that has to stop is asked first, which keeps its
 * thread and tells where the script was. If no answer comes the caller gets its error, and later the thread is killed.
 */

import { DEFAULT_SCRIPT_NAME } from "../host/environment.js";
import { briefMessageOf } from "../host/run/words.js";
import { AvaError, LimitError, RuntimeError, type LimitCode, type RunOptions } from "../index.js";
import { after, MAX_DELAY, onAbort } from "../runtime/io/event-loop.js";
import { abortFault, timeFault } from "../runtime/limits/meter.js";
import { unpack } from "./packing.js";
import { heapFullMessage, type Reply, type Request } from "./protocol.js";
import { isOutOfMemory, type Thread } from "./thread.js";

/** From the order to stop. A thread gets longer than its caller waits, since it may only be short of a core. */
const GRACE_MS = { caller: 20, thread: 100 };

/** A request that keeps losing threads before it starts is itself the cause, as one too large for their heap is. */
const MAX_THREADS_LOST = 3;

/** What of a call's options stays on the main thread. */
export type Listeners = Pick<RunOptions, "signal" | "print" | "onFinish">;

/** The error for a job that was stopped at this place. */
type Stop = (place: Pick<LimitError, "span" | "trace">) => AvaError;

export class Job {
  readonly result: Promise<unknown>;
  private resolve: (value: unknown) => void = () => undefined;
  private reject: (error: unknown) => void = () => undefined;
  private isSettled = false;
  private hasPrintFailed = false;
  private threadsLost = 0;
  private thread: Thread | undefined = undefined;
  private stopped: Stop | undefined = undefined;
  /** Each cancels a timer that is of use only while the thread has the request. */
  private readonly timers: (() => void)[] = [];
  private readonly ignoreSignal: (() => void) | undefined;

  constructor(
    private readonly request: Request,
    private readonly listeners: Listeners,
    private readonly onSettled: (job: Job) => void,
  ) {
    this.result = new Promise((resolve, reject) => {
      [this.resolve, this.reject] = [resolve, reject];
    });
    const { signal } = listeners;
    this.ignoreSignal =
      signal &&
      onAbort(signal, () => {
        this.abort(signal.reason);
      });
  }

  /** Calls `release` when the thread is free or lost, and gives `false` if the job should go to another. */
  async runOn(thread: Thread, release: () => void, heapMb: number): Promise<boolean> {
    const { timeMs = thread.timeMs } = this.request.limits;
    this.thread = thread;
    if (timeMs <= MAX_DELAY) {
      this.later(timeMs, () => {
        this.stop((place) => new LimitError("time", timeFault(timeMs).message, place));
      });
    }
    try {
      const reply = await thread.ask(this.request, this.print).finally(() => {
        this.thread = undefined;
        for (const cancel of this.timers.splice(0)) cancel();
        release();
      });
      if (!this.isSettled) this.conclude(reply);
    } catch (thrown) {
      if (!thread.isLost) this.fail(thrown);
      else if (this.stopped) this.fail(this.stopped(this.nowhere));
      else if (!thread.hasStarted && ++this.threadsLost < MAX_THREADS_LOST) return false;
      else if (isOutOfMemory(thrown)) this.refuse("memory", heapFullMessage(heapMb));
      else this.refuse("worker-lost", `The script's worker ended: ${briefMessageOf(thrown)}`, thrown);
    }
    return true;
  }

  abort(reason: unknown): void {
    this.stop((place) => new LimitError("aborted", abortFault(reason).message, { ...place, cause: reason }));
  }

  /** The pool is closing, and will wait no longer. */
  cutOff(cause: AvaError): void {
    const message = this.thread
      ? "The pool was closed after the call had begun, so some of its effects may have happened."
      : "The pool was closed before the call had begun, so none of it was run.";
    this.stop((place) => new LimitError("aborted", message, { ...place, cause }));
  }

  refuse(code: LimitCode, message: string, cause?: unknown): void {
    this.fail(new LimitError(code, message, cause === undefined ? this.nowhere : { ...this.nowhere, cause }));
  }

  fail(error: unknown): void {
    this.reject(error);
    this.settle();
  }

  /** For an error that no line of the script is to blame for. */
  private get nowhere(): Parameters<Stop>[0] {
    const { name: file = DEFAULT_SCRIPT_NAME } = this.request;
    return { span: { file, start: 0, end: 0, line: 0, column: 0 }, trace: [] };
  }

  private stop(stop: Stop): void {
    const { thread } = this;
    if (this.stopped) return;
    this.stopped = stop;
    const giveUp = (): void => {
      this.fail(stop(this.nowhere));
    };
    if (!thread) {
      giveUp();
      return;
    }
    thread.stop();
    this.later(GRACE_MS.caller, giveUp);
    this.later(GRACE_MS.thread, () => {
      thread.kill();
    });
  }

  /** If this thread was busy, a reply that came in the meantime is taken first. */
  private later(milliseconds: number, action: () => void): void {
    this.timers.push(
      after(milliseconds, () => {
        const immediate = setImmediate(action);
        this.timers.push(() => {
          clearImmediate(immediate);
        });
      }),
    );
  }

  private readonly print = (texts: readonly string[]): void => {
    if (this.isSettled || this.hasPrintFailed) return;
    try {
      for (const text of texts) this.listeners.print?.(text);
    } catch (cause) {
      this.hasPrintFailed = true;
      const message = `The host's \`print\` failed: ${briefMessageOf(cause)}`;
      this.stop((place) => new RuntimeError("host-error", message, { ...place, cause }));
    }
  };

  private conclude({ value, error: data, usage }: Reply): void {
    const { span, trace } = data?.span && data.trace ? (data as Parameters<Stop>[0]) : this.nowhere;
    const error = this.stopped?.({ span, trace }) ?? (data && AvaError.fromJSON(data));
    try {
      if (usage) this.listeners.onFinish?.(usage);
    } catch (thrown) {
      // As in a run, its own error is the one that the host must not miss.
      if (!error) throw thrown;
    }
    const result = value && unpack(value);
    if (!error) this.resolve(result);
    else if (result && this.request.kind === "explain")
      this.resolve({ error, steps: (result as { steps: unknown }).steps });
    else this.reject(error);
    this.settle();
  }

  private settle(): void {
    if (this.isSettled) return;
    this.isSettled = true;
    this.ignoreSignal?.();
    this.onSettled(this);
  }
}
