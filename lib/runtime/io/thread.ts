/**
 * A thread: runs an `Io` one action at a time. What is still to happen is kept on a stack of its own, so no chain
 * of binds takes any native stack.
 */

import { Fault } from "../limits/fault.js";
import { Bytes, type Meter } from "../limits/meter.js";
import { left, right } from "../values/standard.js";
import { Tag } from "../values/tags.js";
import type { Tagged, Value } from "../values/values.js";
import { EffectBytes, EffectFuel } from "./costs.js";
import { callHost } from "./host-calls.js";
import type { Action, Block, Continuation, HandlerCases, Io, Next, Outcome } from "./io.js";
import { outcomeIo, pureIo, UNIT_IO } from "./io.js";
import type { Scheduler } from "./scheduler.js";

export type Ending = Outcome | "cancelled";

/** Undoes a wait. It adds to `alsoCancelled` the threads that were working for the one that waited. */
type Abandon = (alsoCancelled: Thread[]) => void;

type PendingStep =
  | Continuation
  | { readonly kind: "block"; readonly block: Block }
  | { readonly kind: "restore"; readonly handlers: Handlers | undefined }
  /** A cleanup is running, after its `Io` ended in this way. */
  | { readonly kind: "cleaning"; readonly ending: Ending };

interface Handlers {
  readonly cases: HandlerCases;
  readonly outer: Handlers | undefined;
}

export class Thread implements Tagged {
  readonly meter: Meter;
  ending: Ending | undefined = undefined;
  /** The threads that it forked and has not detached, which are cancelled with it. */
  attached: Set<Thread> | undefined = undefined;
  private readonly stack: PendingStep[] = [];
  private paidSteps = 0;
  private handlers: Handlers | undefined;
  /** What it runs when its turn comes. Nothing while it runs or waits. */
  private next: Io | undefined;
  /** For the wait that it is in, or was woken from and has not yet gone on from. */
  private abandonWait: Abandon | undefined = undefined;
  private isCancelled = false;
  /** How many cleanups it is inside. Cancellation waits until they are done. */
  private cleanups = 0;
  private watchers: Set<(ending: Ending) => void> | undefined = undefined;

  /** `parent` is the thread that started it. That waits for it, unless it `isForked`. */
  constructor(
    readonly scheduler: Scheduler,
    io: Io,
    readonly parent: Thread | undefined,
    readonly isForked: boolean,
  ) {
    this.meter = scheduler.meter;
    this.next = io;
    this.handlers = parent?.handlers;
  }

  get tag(): number {
    return Tag.Thread;
  }

  /** Runs until it ends or waits. Returns true if it stopped before that, to give the event loop a turn. */
  run(): boolean {
    let io: Next = this.next ?? "suspended";
    this.next = this.abandonWait = undefined;
    while (typeof io === "object") {
      if (this.scheduler.owesTurn()) {
        this.next = io;
        return true;
      }
      this.meter.charge(EffectFuel.step);
      io = this.isCancelled && this.cleanups === 0 ? this.unwind("cancelled") : this.take(io.action);
    }
    return false;
  }

  /** Leaves the running thread to wait for `resume`. If it is cancelled first, `abandon` must prevent that call. */
  suspend(abandon: Abandon): Next {
    this.abandonWait = abandon;
    this.meter.charge(EffectFuel.suspension);
    return "suspended";
  }

  resume(io: Io): void {
    this.next = io;
    this.scheduler.enqueue(this);
  }

  /** Makes the thread run only its cleanups from now on, and then end. */
  cancel(): void {
    const threads: Thread[] = [this];
    for (const thread of threads) {
      if (thread.isCancelled || thread.ending !== undefined) continue;
      thread.isCancelled = true;
      const { abandonWait } = thread;
      if (thread.cleanups > 0 || abandonWait === undefined) continue;
      thread.abandonWait = undefined;
      abandonWait(threads);
      if (thread.next === undefined) thread.resume(UNIT_IO);
    }
  }

  /** Calls `watcher` when the thread ends. Returns a function that stops that. */
  watch(watcher: (ending: Ending) => void): () => void {
    const watchers = (this.watchers ??= new Set());
    watchers.add(watcher);
    return () => watchers.delete(watcher);
  }

  /** Adds the `await` that each suspended block is at to the fault's trace, innermost first. */
  addTrace(fault: Fault): void {
    while (!fault.isTraceFull) {
      const pending = this.stack.pop();
      if (pending === undefined) return;
      if (pending.kind !== "block") continue;
      try {
        pending.block.throw(fault);
      } catch {
        // The block has added its site, and thrown the same fault on.
      }
    }
  }

  private take(action: Action): Next {
    const { meter } = this;
    const { depth } = this.scheduler;
    switch (action.kind) {
      case "pure":
        return this.succeed(action.value);
      case "raise":
        return this.unwind({ failed: true, value: action.value });
      case "sync":
        return this.succeed(action.work(meter, depth));
      case "host":
        return callHost(this, action.start);
      case "block":
        meter.charge(EffectFuel.block);
        this.push({ kind: "block", block: action.start(meter, depth) });
        return this.succeed(undefined);
      case "map":
      case "bind":
      case "recover":
      case "either":
      case "ensure":
        this.push(action);
        return action.source;
      case "handle":
        this.enterHandlers({ cases: action.cases, outer: this.handlers });
        return action.source;
      case "perform":
        return this.perform(action.effectId, action.name, action.args);
      case "control":
        return action.decide(this);
    }
  }

  /** Hands a result down the stack, until a pending step has more to run. */
  private succeed(result: Value): Next {
    const { meter } = this;
    const { depth } = this.scheduler;
    let value = result;
    for (;;) {
      const pending = this.stack.at(-1);
      if (pending === undefined) return this.end({ failed: false, value });
      if (pending.kind === "block") {
        const step = pending.block.next(value);
        if (step.done !== true) return step.value;
        value = step.value;
      }
      this.pop();
      switch (pending.kind) {
        case "map":
          value = pending.next(meter, depth, value);
          break;
        case "bind":
          return pending.next(meter, depth, value) as Io;
        case "either":
          value = this.wrap(right, value);
          break;
        case "ensure":
          return this.startCleanup(pending.cleanup, { failed: false, value });
        case "cleaning":
          return pending.ending === "cancelled" ? UNIT_IO : outcomeIo(pending.ending);
        case "block":
        case "recover":
        case "restore":
          break;
      }
    }
  }

  /** Drops pending steps until one deals with the failure or the cancellation. */
  private unwind(ending: Ending): Next {
    for (let pending = this.pop(); pending !== undefined; pending = this.pop()) {
      if (pending.kind === "ensure") return this.startCleanup(pending.cleanup, ending);
      if (ending === "cancelled") continue;
      switch (pending.kind) {
        case "recover":
          return pending.next(this.meter, this.scheduler.depth, ending.value) as Io;
        case "either":
          return pureIo(this.wrap(left, ending.value));
        case "cleaning":
          // A cleanup that fails does not hide the failure that it was cleaning up after.
          return outcomeIo(pending.ending !== "cancelled" && pending.ending.failed ? pending.ending : ending);
        case "block":
        case "map":
        case "bind":
        case "restore":
          break;
      }
    }
    return this.end(ending);
  }

  private startCleanup(cleanup: Io, ending: Ending): Io {
    this.push({ kind: "cleaning", ending });
    this.cleanups++;
    return cleanup;
  }

  private perform(effectId: number, name: string, args: readonly Value[]): Io {
    for (let handlers = this.handlers; handlers !== undefined; handlers = handlers.outer) {
      const { effectIds, functions } = handlers.cases;
      this.meter.charge(effectIds.length);
      const position = effectIds.indexOf(effectId);
      // Reading at -1 would look for a property of that name, which is many times slower.
      const answer = position < 0 ? undefined : functions[position];
      if (answer === undefined) continue;
      this.enterHandlers(handlers.outer);
      return answer(this.meter, this.scheduler.depth, ...args) as Io;
    }
    throw new Fault(
      "unhandled-effect",
      `Nothing handles the effect \`${name}\`. Run this inside a \`handle\` that has a case for it.`,
    );
  }

  private enterHandlers(handlers: Handlers | undefined): void {
    this.push({ kind: "restore", handlers: this.handlers });
    this.handlers = handlers;
  }

  private wrap(make: (value: Value) => Value, value: Value): Value {
    this.meter.allocate(Bytes.object + Bytes.slot);
    return make(value);
  }

  private push(pending: PendingStep): void {
    if (this.stack.length === this.paidSteps) {
      this.meter.allocate(EffectBytes.pendingStep);
      this.paidSteps++;
    }
    this.stack.push(pending);
  }

  /** Takes the top step off, and undoes what pushing it did. */
  private pop(): PendingStep | undefined {
    const pending = this.stack.pop();
    if (pending === undefined) return undefined;
    if (pending.kind === "restore") this.handlers = pending.handlers;
    if (pending.kind === "cleaning") this.cleanups--;
    return pending;
  }

  private end(ending: Ending): Next {
    this.ending = ending;
    this.parent?.attached?.delete(this);
    if (ending === "cancelled") for (const child of this.attached ?? []) child.cancel();
    for (const watcher of this.watchers ?? []) watcher(ending);
    this.attached = this.watchers = undefined;
    return "ended";
  }
}
