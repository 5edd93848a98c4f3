/** How a run waits. Each function that starts something returns the function that takes it back. */

/** A longer delay makes a timer fire at once. */
export const MAX_DELAY = 2 ** 31 - 1;

/** Calls `callback` after about `milliseconds`, possibly sooner. With none, after one turn of the event loop. */
export function after(milliseconds: number, callback: () => void): () => void {
  const timer = setTimeout(callback, Math.min(Math.max(0, Math.ceil(milliseconds)), MAX_DELAY));
  return () => {
    clearTimeout(timer);
  };
}

interface Subscription {
  readonly callbacks: Set<() => void>;
  readonly listener: () => void;
}

// Many runs may share a signal, and Node warns of a leak if a signal gets more than ten listeners.
const subscriptions = new WeakMap<AbortSignal, Subscription>();

export function onAbort(signal: AbortSignal, callback: () => void): () => void {
  const { callbacks, listener } = subscriptions.get(signal) ?? subscribe(signal);
  callbacks.add(callback);
  return () => {
    if (!callbacks.delete(callback) || callbacks.size > 0) return;
    subscriptions.delete(signal);
    signal.removeEventListener("abort", listener);
  };
}

/** A signal that is aborted with the first of two. Call `release` when it is no longer needed. */
export function eitherSignal(
  first: AbortSignal,
  second: AbortSignal,
): { readonly signal: AbortSignal; readonly release?: () => void } {
  // Node has this from 20.3, and Safari from 17.4. It needs no listeners.
  if (typeof AbortSignal.any === "function") return { signal: AbortSignal.any([first, second]) };
  const controller = new AbortController();
  const undo = [first, second].map((signal) => {
    const follow = (): void => {
      controller.abort(signal.reason);
    };
    if (signal.aborted) follow();
    return onAbort(signal, follow);
  });
  return {
    signal: controller.signal,
    release(): void {
      for (const takeBack of undo) takeBack();
    },
  };
}

function subscribe(signal: AbortSignal): Subscription {
  const callbacks = new Set<() => void>();
  const subscription = {
    callbacks,
    listener: (): void => {
      callbacks.forEach((callback) => {
        callback();
      });
    },
  };
  subscriptions.set(signal, subscription);
  signal.addEventListener("abort", subscription.listener);
  return subscription;
}
