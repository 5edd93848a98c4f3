/** The effects that start threads, wait for them and cancel them. */

import { AvaArray, ITEMS_PER_STEP } from "../collections/array.js";
import { Fault } from "../limits/fault.js";
import { Bytes, type Meter } from "../limits/meter.js";
import type { Value } from "../values/values.js";
import { controlIo, Io, outcomeIo, pureIo, UNIT_IO, type Next, type Outcome } from "./io.js";
import type { Thread } from "./thread.js";

/** The new thread starts when its parent next waits. */
export function fork(io: Io): Io {
  return controlIo((parent) => {
    const { scheduler } = parent;
    const thread = scheduler.spawn(io, parent, true);
    const forks = (scheduler.forks ??= new Set());
    forks.add(thread);
    thread.watch(() => forks.delete(thread));
    (parent.attached ??= new Set()).add(thread);
    return pureIo(thread);
  });
}

export function join(target: Thread): Io {
  return controlIo((thread) => {
    requireOwnRun("Thread", target.meter.id, thread.meter);
    const { ending } = target;
    if (ending === undefined) return waitFor(target, thread, join(target));
    if (ending !== "cancelled") return outcomeIo(ending);
    throw new Fault("invalid-argument", "`join` was given a thread that is cancelled, so it has no result.");
  });
}

export function cancel(target: Thread): Io {
  return controlIo((thread) => {
    requireOwnRun("Thread", target.meter.id, thread.meter);
    // A thread that cancels itself stops at its next step, and would wait for itself for ever.
    if (target !== thread) return cancelAll([target]);
    thread.cancel();
    return UNIT_IO;
  });
}

export function detach(target: Thread): Io {
  return controlIo((thread) => {
    requireOwnRun("Thread", target.meter.id, thread.meter);
    target.parent?.attached?.delete(target);
    return UNIT_IO;
  });
}

/** Yields the results in order, or fails as soon as one does. */
export function parallel(ios: AvaArray<Io>): Io {
  return controlIo(({ meter }) => {
    meter.allocate(Bytes.object + ios.length * Bytes.slot);
    meter.charge(Math.floor(ios.length / ITEMS_PER_STEP));
    if (ios.length === 0) return pureIo(new AvaArray([]));
    const results = new Array<Value>(ios.length).fill(undefined);
    let missing = ios.length;
    return contest(ios, (outcome, index) => {
      if (outcome.failed) return outcome;
      results[index] = outcome.value;
      return --missing === 0 ? { failed: false, value: new AvaArray(results) } : undefined;
    });
  });
}

/** Ends as the first to end does. `ios` is not empty. */
export function race(ios: AvaArray<Io>): Io {
  return contest(ios, (outcome) => outcome);
}

/** Cancels the threads, and waits until they have run their cleanups. */
export function cancelAll(targets: readonly Thread[]): Io {
  return controlIo(() => {
    for (const target of targets) target.cancel();
    let index = 0;
    const waitForNext: Io = controlIo((thread) => {
      while (targets[index]?.ending !== undefined) index++;
      const target = targets[index];
      return target === undefined ? UNIT_IO : waitFor(target, thread, waitForNext);
    });
    return waitForNext;
  });
}

export function requireOwnRun(type: "Thread" | "Channel", run: number, meter: Meter): void {
  if (run === meter.id) return;
  throw new Fault(
    "frozen-ref",
    `This ${type} was made by another run of the script, and cannot be used in this one.`,
  );
}

/** Runs each `Io` in a thread of its own until `judge` gives an outcome, and then cancels the rest. */
function contest(ios: AvaArray<Io>, judge: (outcome: Outcome, index: number) => Outcome | undefined): Io {
  return controlIo((parent) => {
    const threads: Thread[] = [];
    const source = controlIo(() => {
      let isOpen = true;
      for (let index = 0; index < ios.length; index++) {
        const thread = parent.scheduler.spawn(ios.items[index] as Io, parent, false);
        threads.push(thread);
        thread.watch((ending) => {
          const verdict = isOpen && ending !== "cancelled" ? judge(ending, index) : undefined;
          if (verdict === undefined) return;
          isOpen = false;
          // At once, so that no loser takes another step.
          for (const other of threads) other.cancel();
          parent.resume(outcomeIo(verdict));
        });
      }
      return parent.suspend((alsoCancelled) => {
        isOpen = false;
        for (const thread of threads) alsoCancelled.push(thread);
      });
    });
    return new Io({ kind: "ensure", source, cleanup: cancelAll(threads) });
  });
}

function waitFor(target: Thread, thread: Thread, then: Io): Next {
  return thread.suspend(
    target.watch(() => {
      thread.resume(then);
    }),
  );
}
