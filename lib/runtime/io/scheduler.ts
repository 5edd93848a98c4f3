/**
 * Runs an `Io` and the threads that it starts, on one budget. A thread runs until it ends or has to wait, and
 * then the one that has been ready for longest goes next.
 */

import { Fault, isStackOverflow, tooDeep } from "../limits/fault.js";
import type { Meter } from "../limits/meter.js";
import { cancelAll } from "./concurrency.js";
import { EffectBytes, EffectFuel } from "./costs.js";
import { Deque } from "./deque.js";
import { after, onAbort } from "./event-loop.js";
import type { HostCall } from "./host-calls.js";
import { UNIT_IO, type Io, type Next, type Outcome } from "./io.js";
import { Sleepers } from "./sleepers.js";
import { Thread } from "./thread.js";

/** Throws the fault `async-required` at the first effect that has to wait. */
export function runIo(io: Io, meter: Meter, depth: number): Outcome {
  const scheduler = new Scheduler(io, meter, depth, false);
  try {
    // Only an asynchronous run is ever asked to pause.
    return scheduler.advance() as Outcome;
  } catch (thrown) {
    throw scheduler.stop(thrown);
  }
}

export async function runIoAsync(io: Io, meter: Meter, depth: number): Promise<Outcome> {
  const scheduler = new Scheduler(io, meter, depth, true);
  try {
    if (meter.settings.signal?.aborted === true) throw meter.abortFault();
    for (;;) {
      const progress = scheduler.advance();
      if (typeof progress !== "number") return progress;
      await scheduler.pause(progress);
      meter.checkClock();
    }
  } catch (thrown) {
    throw scheduler.stop(thrown);
  }
}

/** An asynchronous run gives the event loop a turn after this much time, or this much fuel. */
const MILLISECONDS_PER_TURN = 5;
const FUEL_PER_TURN = 100_000;
/** The fuel between two readings of the clock for that purpose. */
const FUEL_PER_READING = 2_000;

export class Scheduler {
  /** The threads from `fork` that have not ended. */
  forks: Set<Thread> | undefined = undefined;
  private readonly main: Thread;
  /** The run is over when this ends: the main thread, and after it any that cancel the forks that are left. */
  private last: Thread;
  /** Whose turn it is, if anyone's. */
  private current: Thread | undefined;
  private readonly ready = new Deque<Thread>();
  private sleepers: Sleepers | undefined = undefined;
  protected hostCalls: Set<HostCall> | undefined = undefined;
  private endPause: (() => void) | undefined = undefined;
  /** When the event loop is next owed a turn. */
  private turnTime: number | undefined = undefined;
  private turnFuel = Infinity;
  private readingFuel = Infinity;

  constructor(
    io: Io,
    readonly meter: Meter,
    readonly depth: number,
    private readonly isAsync: boolean,
  ) {
    this.main = this.last = this.current = new Thread(this, io, undefined, false);
    if (isAsync) this.noteTurn();
  }

  /** Runs threads until the run is over, or else gives the most milliseconds to `pause` for before going on. */
  advance(): Outcome | number {
    for (;;) {
      if (this.current?.run() === true) return 0;
      this.current = undefined;
      if (this.last.ending !== undefined) {
        if (!this.forks?.size) return this.finish();
        this.last = this.spawn(cancelAll([...this.forks]), this.main, false);
        // The forks must not go on in the meantime.
        for (const fork of this.forks) fork.cancel();
      }
      const delay = this.wakeSleeper();
      if (delay !== undefined) return delay;
      this.current = this.ready.remove();
      if (this.current !== undefined) continue;
      if (this.hostCalls?.size) return Infinity;
      throw new Fault(
        "deadlock",
        "Every thread is waiting for another thread or a channel, so none can go on.",
      );
    }
  }

  /** Waits until a thread may be ready, or the run may be aborted or out of time. Leaves nothing behind. */
  async pause(milliseconds: number): Promise<void> {
    const { signal } = this.meter.settings;
    const isTurnOwed = milliseconds === 0;
    this.meter.checkClock();
    const delay = Math.min(milliseconds, this.meter.timeLeft());
    const undo: (() => void)[] = [];
    await new Promise<void>((resolve) => {
      const timeUp = (): void => {
        this.noteTurn();
        resolve();
      };
      if (delay !== Infinity) undo.push(after(delay, timeUp));
      if (isTurnOwed) return;
      this.endPause = resolve;
      if (signal) undo.push(onAbort(signal, resolve));
    });
    this.endPause = undefined;
    for (const takeBack of undo) takeBack();
  }

  /** Ends the run early, and returns what to throw. */
  stop(thrown: unknown): unknown {
    const fault = isStackOverflow(thrown) ? tooDeep() : thrown;
    if (fault instanceof Fault) {
      let thread: Thread | undefined = this.current ?? this.main;
      while (thread !== undefined) {
        thread.addTrace(fault);
        // A fork's parent is not its caller, and only stands in if the fork has no place in the script.
        thread = thread.isForked && fault.sites.length > 0 ? undefined : thread.parent;
      }
    }
    this.abortHostCalls(fault instanceof Fault && fault.code === "aborted" ? fault.cause : undefined);
    return fault;
  }

  spawn(io: Io, parent: Thread, isForked: boolean): Thread {
    this.meter.charge(EffectFuel.thread);
    this.meter.allocate(EffectBytes.thread);
    const thread = new Thread(this, io, parent, isForked);
    this.enqueue(thread);
    return thread;
  }

  enqueue(thread: Thread): void {
    this.ready.add(thread);
    this.endPause?.();
  }

  /** Suspends the thread. With no time to sleep, it only lets the other ready threads go first. */
  sleep(thread: Thread, milliseconds: number): Next {
    if (milliseconds === 0) {
      thread.resume(UNIT_IO);
      return thread.suspend(() => undefined);
    }
    this.meter.charge(EffectFuel.sleep);
    this.meter.allocate(EffectBytes.sleep);
    this.requireAsync("sleeps");
    const sleeper = (this.sleepers ??= new Sleepers(this.meter)).add(thread, milliseconds);
    return thread.suspend(() => (sleeper.thread = undefined));
  }

  startHostCall(call: HostCall): void {
    (this.hostCalls ??= new Set()).add(call);
    this.requireAsync("waits for its host");
  }

  /** Returns whether the call was still wanted. */
  finishHostCall(call: HostCall, isAnswered: boolean): boolean {
    if (this.hostCalls?.delete(call) !== true) return false;
    // The host takes real time, which the sleepers' clock has to keep up with.
    const sleeper = isAnswered ? this.sleepers?.first() : undefined;
    if (sleeper) this.sleepers?.advanceTo(sleeper, sleeper.realDue - performance.now());
    return true;
  }

  /** The host's code takes time that fuel does not count, so the clock is read before it and after it. */
  beforeHostWork(): void {
    if (!this.isAsync) return;
    this.meter.checkClock();
    this.turnTime ??= performance.now() + MILLISECONDS_PER_TURN;
    this.readingFuel = 0;
  }

  /** Whether the running thread should stop for the event loop. It goes on afterwards, so no order changes. */
  owesTurn(): boolean {
    if (!this.isAsync) return false;
    const { fuelUsed } = this.meter;
    if (fuelUsed < this.readingFuel) return false;
    this.readingFuel = fuelUsed + FUEL_PER_READING;
    const now = performance.now();
    return fuelUsed >= this.turnFuel || now >= (this.turnTime ??= now + MILLISECONDS_PER_TURN);
  }

  private noteTurn(): void {
    const { fuelUsed } = this.meter;
    this.turnTime = undefined;
    this.turnFuel = fuelUsed + FUEL_PER_TURN;
    this.readingFuel = fuelUsed + FUEL_PER_READING;
  }

  /** Wakes the first sleeper if it is next, or gives the milliseconds until it has really slept enough. */
  private wakeSleeper(): number | undefined {
    const { sleepers } = this;
    const sleeper = sleepers?.first();
    if (!sleepers || !sleeper || (this.ready.length > 0 && !sleepers.isDue(sleeper))) return undefined;
    const delay = sleeper.realDue - performance.now();
    if (delay > 0) return delay;
    sleepers.advanceTo(sleeper, 0);
    sleeper.thread?.resume(UNIT_IO);
    sleeper.thread = undefined;
    return undefined;
  }

  private requireAsync(what: string): void {
    if (this.isAsync) return;
    throw new Fault(
      "async-required",
      `The script ${what} here, which a synchronous run cannot do. Run it with \`runAsync\` or \`callAsync\`.`,
    );
  }

  private finish(): Outcome {
    this.abortHostCalls(undefined);
    // No script can get hold of the main thread, so nothing cancels it.
    return this.main.ending as Outcome;
  }

  private abortHostCalls(reason: unknown): void {
    const calls = this.hostCalls;
    this.hostCalls = undefined;
    calls?.forEach((call) => {
      call.abort(reason);
    });
  }
}
