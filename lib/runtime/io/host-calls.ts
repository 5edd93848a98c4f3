/** Runs an effect of the host's for a thread, and tells the host when its answer is no longer wanted. */

import { EffectFuel } from "./costs.js";
import { outcomeIo, syncIo, type HostWork, type Io, type Next } from "./io.js";
import type { Thread } from "./thread.js";

/** Gives the outcome as an `Io`, or suspends the thread until there is one. */
export function callHost(thread: Thread, start: HostWork): Next {
  const { scheduler, meter } = thread;
  const call = new HostCall();
  scheduler.beforeHostWork();
  const result = start(meter, scheduler.depth, () => call.signal());
  if (!(result instanceof Promise)) return outcomeIo(result);

  const settle = (io: Io): void => {
    if (scheduler.finishHostCall(call, true)) thread.resume(io);
  };
  // These come first: whatever happens next, the promise must not be left with a rejection that nobody handles.
  result.then(
    (outcome) => {
      settle(outcomeIo(outcome));
    },
    (thrown: unknown) => {
      settle(throwing(thrown));
    },
  );
  scheduler.startHostCall(call);
  meter.charge(EffectFuel.promise);
  return thread.suspend(() => {
    if (scheduler.finishHostCall(call, false)) call.abort(undefined);
  });
}

export class HostCall {
  // Most hosts never ask for the signal, and making one is slow.
  private controller: AbortController | undefined = undefined;
  private aborted: { readonly reason: unknown } | undefined = undefined;

  signal(): AbortSignal {
    this.controller ??= new AbortController();
    if (this.aborted) this.controller.abort(this.aborted.reason);
    return this.controller.signal;
  }

  abort(reason: unknown): void {
    this.aborted = { reason };
    this.controller?.abort(reason);
  }
}

function throwing(thrown: unknown): Io {
  return syncIo(() => {
    throw thrown;
  });
}
