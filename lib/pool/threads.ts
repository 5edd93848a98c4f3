/**
 * The pool's threads. Piscina starts them, carries requests, and replaces one that ends. It is only ever given a
 * request for a thread that is warm and idle, so its own queue stays empty: that would send requests to a thread that
 * is still loading, and leave them waiting beside a spare.
 */

import { fileURLToPath } from "node:url";
import { Piscina } from "piscina";
import { briefMessageOf } from "../host/run/words.js";
import { AvaError } from "../index.js";
import { hostModuleError } from "../node/host-module.js";
import type { Request, Start } from "./protocol.js";
import { isOutOfMemory, Thread, type Handle } from "./thread.js";

export interface ThreadSettings {
  readonly hostUrl: URL;
  readonly count: number;
  readonly heapMb: number;
}

export interface ThreadsClient {
  /** Whether anything waits for a thread. */
  readonly isWaiting: () => boolean;
  readonly onWarm: () => void;
  /** There is no thread left that has loaded the host module, or that may yet. */
  readonly onFailure: (error: AvaError) => void;
}

/** While other threads work, a host module that failed to load is tried again no sooner than this. */
const RETRY_MS = 1000;

export class Threads {
  private readonly piscina: Piscina;
  private readonly entry = fileURLToPath(new URL("worker.js", import.meta.url));
  private readonly all = new Set<Thread>();
  /** The last is used first, so that its scripts are compiled already, and the first are the spares. */
  private idle: Thread[] = [];
  /** Where the request that piscina is being given must go. */
  private target: Handle | undefined = undefined;
  private retryTime: number | undefined = undefined;
  private isClosed = false;

  constructor(
    private readonly settings: ThreadSettings,
    private readonly client: ThreadsClient,
  ) {
    this.piscina = new Piscina({
      minThreads: settings.count,
      maxThreads: settings.count,
      idleTimeout: Infinity,
      resourceLimits: { maxOldGenerationSizeMb: settings.heapMb },
      // An idle thread would block, and with it the host module's timers and sockets.
      atomics: "disabled",
      recordTiming: false,
      loadBalancer: (_task) => (this.target ?? null) as never,
    });
    this.piscina.on("workerCreate", (handle: Handle) => {
      this.all.add(new Thread(handle, (message, signal) => this.post(handle, message, signal)));
      this.replenishSoon();
    });
    this.piscina.on("workerDestroy", () => {
      this.forgetLost();
    });
    // An idle thread has died. It is replaced, and no call is the worse for it.
    this.piscina.on("error", () => undefined);
  }

  /** Whether all that can load the host module have done so. */
  get isReady(): boolean {
    const warm = this.count("warm");
    const hasGivenUp = this.retryTime !== undefined && this.count("loading") === 0;
    return warm === this.settings.count || (hasGivenUp && warm > 0);
  }

  take(): Thread | undefined {
    return this.idle.pop();
  }

  release(thread: Thread): void {
    if (!thread.isLost) this.idle.push(thread);
  }

  /** Has new threads load the host module. After a failure, that waits for a reason to think it worth another try. */
  replenish(): void {
    const { retryTime, piscina, settings } = this;
    if (this.isClosed) return;
    if (retryTime !== undefined) {
      const isDue = this.count("warm") > 0 ? performance.now() >= retryTime : this.client.isWaiting();
      if (!isDue || this.count("loading") > 0) return;
    }
    for (const thread of this.all) if (thread.state === "new") void this.load(thread);
    if (this.all.size < settings.count && piscina.threads.length < settings.count) this.spawn();
  }

  async close(): Promise<void> {
    this.isClosed = true;
    await this.piscina.destroy();
  }

  private post(handle: Handle, message: Start | Request, signal?: AbortSignal): Promise<unknown> {
    const transferList = message.kind === "start" ? [message.port as never] : [];
    this.target = handle;
    const reply = this.piscina.run(message, { filename: this.entry, transferList, signal });
    this.target = undefined;
    return reply;
  }

  /** Once a thread has died as it started, piscina makes another only for a request that it cannot place. */
  private spawn(): void {
    const controller = new AbortController();
    this.piscina.run(undefined, { filename: this.entry, signal: controller.signal }).catch(() => undefined);
    controller.abort();
  }

  private async load(thread: Thread): Promise<void> {
    const { hostUrl, heapMb } = this.settings;
    try {
      await thread.load(hostUrl, heapMb);
    } catch (cause) {
      thread.state = "failed";
      // A thread remembers an import that failed, so only a new one can try again.
      void this.piscina.threads.find(({ threadId }) => threadId === thread.handle.id)?.terminate();
      const problem = isOutOfMemory(cause)
        ? `does not fit a heap of ${heapMb} MiB. Raise \`heapMb\`.`
        : `could not be loaded by a worker: ${briefMessageOf(cause)}`;
      this.fail(cause instanceof AvaError ? cause : hostModuleError(hostUrl, problem, { cause }));
      return;
    }
    this.retryTime = undefined;
    if (!thread.isLost) this.idle.unshift(thread);
    this.replenish();
    this.client.onWarm();
  }

  private forgetLost(): void {
    const lost = [...this.all].filter(({ isLost }) => isLost);
    for (const thread of lost) this.all.delete(thread);
    this.idle = this.idle.filter(({ isLost }) => !isLost);
    if (lost.length === 0)
      this.fail(
        hostModuleError(this.settings.hostUrl, "could not be loaded, since a worker ended as it started."),
      );
    this.replenishSoon();
  }

  private fail(error: AvaError): void {
    if (this.isClosed) return;
    this.retryTime = performance.now() + RETRY_MS;
    if (this.count("warm") > 0) this.client.onWarm();
    else if (this.count("loading") === 0) this.client.onFailure(error);
  }

  /** Piscina tells of a change before it has finished making it. */
  private replenishSoon(): void {
    queueMicrotask(() => {
      this.replenish();
    });
  }

  private count(state: Thread["state"]): number {
    return [...this.all].filter((thread) => thread.state === state).length;
  }
}
