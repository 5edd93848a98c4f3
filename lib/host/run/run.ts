/**
 * The meter of a run as the host starts it. A run that begins inside a host function draws on the budget of the run
 * that called that function.
 */

import type { SourceFile } from "../../diagnostics/source.js";
import type { Site } from "../../ir/nodes.js";
import type { FunctionSymbol } from "../../model/symbols.js";
import type { Type } from "../../model/types.js";
import type { Keying } from "../../runtime/collections/key-index.js";
import { eitherSignal } from "../../runtime/io/event-loop.js";
import { Fault } from "../../runtime/limits/fault.js";
import { Meter, type RunSettings } from "../../runtime/limits/meter.js";
import type { AvaFunction } from "../../runtime/values/values.js";
import { settingsWith, type RunOptions } from "./options.js";

/** What a run needs of the script that it belongs to. */
export interface Home {
  /** The engine's. */
  readonly settings: RunSettings;
  readonly source: SourceFile;
  readonly sites: readonly Site[];
  /** Undefined if the type lacks `Eq` or `HashCode`. */
  keying(type: Type): Keying | undefined;
  /** The code of a field's default. Only a script's own records have any. */
  codeOf?(symbol: FunctionSymbol): AvaFunction;
}

/** The depth that the native frames between a host function's caller and its callback count as. */
const CALLBACK_WEIGHT = 4;
/** What the outer run pays for starting a callback, and for the error with which one fails. */
const CALLBACK_FUEL = { start: 10, failure: 100, frame: 2 };
/** Under a time limit at least this long, the first few host calls go untimed, so that a short rule reads no clock. */
const LONG_TIME_MS = 10_000;
const UNTIMED_HOST_CALLS = 4;

/** The run whose host function is on the native stack. */
export const active: { caller: Run | undefined } = { caller: undefined };

export function startRun(home: Home, options: RunOptions | undefined): Run {
  if (active.caller) return new NestedRun(home, options, active.caller);
  return new Run(home, options === undefined ? home.settings : settingsWith(home.settings, options));
}

/** Built-ins are handed the run as a plain meter. */
export function runOf(meter: Meter): Run {
  if (meter instanceof Run) return meter;
  throw new Error("The host's code was called outside a run.");
}

export class Run extends Meter {
  /** What is left of the depth where the script last handed over to the host. */
  depth: number;
  /** Parts of an outgoing value that lie too deep to be converted on the native stack. */
  deferred: (() => void)[] | undefined = undefined;
  /** Whether something outside the run may refer to it after it has ended. */
  isExposed = false;
  /** While a result is written for JSON: the numbers that go out as the script has them, so that no digit is lost. */
  keeps: "inexact" | "integers" | "all" | undefined = undefined;
  /** A limit reached inside a host function, which ends this run even if that function swallowed the error. */
  private stopped: Fault | undefined = undefined;
  private hostCalls = 0;

  constructor(
    readonly home: Home,
    settings: RunSettings,
  ) {
    super(settings);
    this.depth = settings.depth;
  }

  override apart(settings: RunSettings): Run {
    return new Run(this.home, settings);
  }

  /** Calls the host's own code. Follow it with `resume`, whether or not it throws. */
  callHost(depth: number, code: (...args: unknown[]) => unknown, args: readonly unknown[]): unknown {
    const previous = this.handOver(depth);
    try {
      return code(...args);
    } finally {
      active.caller = previous;
    }
  }

  /** Returns what to put back in `active.caller` afterwards. That takes no call, since the stack may be full. */
  handOver(depth: number): Run | undefined {
    if (this.settings.timeMs < LONG_TIME_MS) this.hostCalls ||= UNTIMED_HOST_CALLS;
    if (this.hostCalls++ === UNTIMED_HOST_CALLS) this.checkClock();
    const previous = active.caller;
    active.caller = this;
    this.depth = depth;
    return previous;
  }

  /** Fails if a limit was reached while the host had control. */
  resume(): void {
    if (this.stopped || this.hostCalls > UNTIMED_HOST_CALLS) this.checkClock();
    else if (this.settings.signal?.aborted === true) throw this.abortFault();
  }

  override checkClock(): void {
    // A copy, since a fault gathers the sites of the script that it passes through.
    if (this.stopped) throw new Fault(this.stopped.code, this.stopped.message, this.stopped.cause);
    super.checkClock();
  }

  /** Takes fuel and memory from inside a host function. Returns the limit that has stopped the run, if any. */
  spend(fuel: number, bytes: number): Fault | undefined {
    try {
      this.charge(fuel);
      this.allocate(bytes);
    } catch (thrown) {
      if (!(thrown instanceof Fault)) throw thrown;
      this.stop(thrown);
    }
    return this.stopped;
  }

  stop(fault: Fault): Fault {
    return (this.stopped ??= fault);
  }

  /** After a run that succeeded: makes this ready to serve as another, unless something may still refer to it. */
  recycled(): this | undefined {
    if (this.isExposed) return undefined;
    this.reset();
    if (this.hostCalls !== 0) {
      this.hostCalls = 0;
      this.depth = this.settings.depth;
    }
    return this;
  }

  /** Ends the run. Returns the fault whose words describe `fault` best. */
  close(fault: Fault | undefined): Fault | undefined {
    return fault;
  }
}

class NestedRun extends Run {
  /** The limits as they would be without the outer run. Only a tighter one is this run's own affair. */
  private readonly own: RunSettings;
  private readonly releaseSignal: (() => void) | undefined;
  private fuelPaid = 0;
  private memoryPaid = 0;

  constructor(
    home: Home,
    options: RunOptions | undefined,
    private readonly outer: Run,
  ) {
    const base = home === outer.home ? outer.settings : home.settings;
    const own = options === undefined ? base : settingsWith(base, options);
    const inherited = outer.settings.signal;
    const either =
      inherited && own.signal && inherited !== own.signal ? eitherSignal(inherited, own.signal) : undefined;
    super(home, within(outer, own, either?.signal ?? own.signal ?? inherited));
    this.releaseSignal = either?.release;
    // To a `Ref` or a channel, a callback is still the run that made it.
    this.id = outer.id;
    this.isExposed = outer.isExposed = true;
    this.ropes = outer.ropes;
    this.own = own;
    if (this.sharesRandom) this.random = outer.random;
  }

  override checkClock(): void {
    this.pay();
    this.outer.checkClock();
    super.checkClock();
  }

  /** A callback has the time of the run that calls it, unless it is given a clock of its own. */
  override fixedTime(read: () => number): number {
    const { home, settings, outer } = this;
    const isShared = home === outer.home && settings.clock === outer.settings.clock;
    return isShared ? outer.fixedTime(read) : super.fixedTime(read);
  }

  override timeLeft(): number {
    return Math.min(super.timeLeft(), this.outer.timeLeft());
  }

  override close(fault: Fault | undefined): Fault | undefined {
    this.releaseSignal?.();
    this.pay();
    const { start, failure, frame } = CALLBACK_FUEL;
    this.outer.spend(fault ? start + failure + frame * fault.sites.length : start, 0);
    this.outer.ropes ??= this.ropes;
    if (this.sharesRandom) this.outer.random ??= this.random;
    return (fault && this.passOn(fault)) ?? fault;
  }

  private get sharesRandom(): boolean {
    return this.home === this.outer.home && this.own.seed === this.outer.settings.seed;
  }

  private pay(): void {
    const { fuelUsed, memoryUsed, fuelPaid, memoryPaid } = this;
    this.fuelPaid = fuelUsed;
    this.memoryPaid = memoryUsed;
    this.outer.spend(fuelUsed - fuelPaid, memoryUsed - memoryPaid);
  }

  /** Stops the outer run too, if it was its budget that ran out. It notices time and its signal by itself. */
  private passOn(fault: Fault): Fault | undefined {
    const { outer, settings } = this;
    switch (fault.code) {
      case "fuel":
        return outer.fuelUsed >= outer.settings.fuel ? outer.spend(1, 0) : undefined;
      case "memory":
        return outer.memoryUsed >= outer.settings.memory ? outer.spend(0, 1) : undefined;
      case "depth":
        return settings.depth < this.own.depth ? outer.stop(fault) : undefined;
      case "time":
        return outer.timeLeft() < 0 ? outer.stop(outer.timeFault()) : undefined;
      default:
        return undefined;
    }
  }
}

function within(outer: Run, own: RunSettings, signal: AbortSignal | undefined): RunSettings {
  const { fuel, memory, timeMs } = outer.settings;
  return {
    ...own,
    fuel: Math.min(own.fuel, fuel - outer.fuelUsed),
    memory: Math.min(own.memory, memory - outer.memoryUsed),
    depth: Math.min(own.depth, outer.depth - CALLBACK_WEIGHT),
    timeMs: Math.min(own.timeMs, timeMs),
    signal,
  };
}
