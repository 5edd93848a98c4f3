/** One run's budget and surroundings. Both tiers and every built-in charge it before they work. */

import { entryOf } from "../../support/memo.js";
import { Fault } from "./fault.js";

export interface RunSettings {
  readonly fuel: number;
  readonly memory: number;
  readonly depth: number;
  readonly timeMs: number;
  readonly nesting: number;
  readonly print: ((text: string) => void) | undefined;
  readonly signal: AbortSignal | undefined;
  readonly seed: number | undefined;
  /** What `now()` and `Instant.now()` read, in milliseconds since 1970, in place of the system clock. */
  readonly clock: (() => number) | undefined;
  readonly context: unknown;
  /** Is told of each large allocation beforehand, and of small ones now and then. It may throw a fault. */
  readonly reserve?: ((bytes: number) => void) | undefined;
}

/** The memory model, in bytes. docs/limits.md states it for users. */
export const Bytes = {
  /** A record, tuple, case, closure, list cell or collection, apart from what it holds. */
  object: 32,
  /** A field, an item or a captured variable. */
  slot: 8,
  /** A UTF-16 unit of a string. */
  character: 2,
  /** An entry of a table or set. */
  entry: 48,
} as const;

/** The fuel between two readings of the clock. */
const FUEL_SLICE = 20_000;
const MEMORY_SLICE = 2 ** 29;
/** The memory between two calls of `reserve`. */
const RESERVED_SLICE = 2 ** 21;

let runsStarted = 0;

/** A meter may serve a later run too, so whatever belongs to one run is a field here, or is keyed by `id`. */
export class Meter {
  /**
   * What is left of the current slices. They stay small integers whatever the limits are, so generated code
   * subtracts from them directly, and calls `refuel` or `extendMemory` when one falls below zero.
   */
  fuel = 0;
  memory = 0;
  /** Zero or less: `fuel` may fall this low within the limit. Code that will soon refuel anyway may let it. */
  overdraft = 0;
  /** Tells this run from every other, without keeping it alive. */
  id = 0;
  /** Where a returning function leaves the final values of its `mut` parameters. */
  written: unknown[] | undefined = undefined;
  /** The state of the run's random generator, once something has drawn from it. */
  random: Uint32Array | undefined = undefined;
  /** What the run owes for ropes that have not been read yet. See ropes.ts. */
  ropes: Float64Array | undefined = undefined;
  /** For each cache, the entries that the run has paid for. */
  private prepared: Map<object, Map<string, object>> | undefined = undefined;
  /** What `Instant.now()` gives, once the run has asked. */
  private now: number | undefined = undefined;
  /** What the run has spent on `Decimal`s of hundreds of digits, and the length of the longest. */
  longDecimals: { fuel: number; memory: number; digits: number } | undefined = undefined;
  private fuelIssued = 0;
  private memoryIssued = 0;
  private deadline: number | undefined = undefined;
  private readonly firstFuel: number;
  private readonly firstOverdraft: number;
  private readonly firstMemory: number;

  constructor(readonly settings: RunSettings) {
    this.firstFuel = Math.min(settings.fuel, FUEL_SLICE) | 0;
    this.firstOverdraft = overdraftFor(settings.fuel - this.firstFuel);
    this.firstMemory = Math.min(settings.memory, memorySliceOf(settings)) | 0;
    this.reset();
  }

  /** Forgets the run so far, and has the whole budget ready for another. */
  protected reset(): void {
    this.id = ++runsStarted;
    this.fuel = this.fuelIssued = this.firstFuel;
    this.overdraft = this.firstOverdraft;
    this.memory = this.memoryIssued = this.firstMemory;
    this.written = this.random = this.ropes = this.prepared = this.now = this.deadline = undefined;
    this.longDecimals = undefined;
  }

  /** A meter with a budget of its own, that serves wherever this one does. */
  apart(settings: RunSettings): Meter {
    return new Meter(settings);
  }

  /** The entries of `cache` that this run has paid for. */
  preparedBy<T extends object>(cache: object): Map<string, T> {
    return entryOf((this.prepared ??= new Map<object, Map<string, object>>()), cache, () => new Map()) as Map<
      string,
      T
    >;
  }

  /** What `read` gave when this run first asked. */
  fixedTime(read: () => number): number {
    return (this.now ??= read());
  }

  /** Never more than the limit: the charge that broke it bought no work. */
  get fuelUsed(): number {
    return Math.min(this.fuelIssued - this.fuel, this.settings.fuel);
  }

  get memoryUsed(): number {
    return Math.min(this.memoryIssued - this.memory, this.settings.memory);
  }

  /** Takes `steps`, a whole number of any size. */
  charge(steps: number): void {
    if (steps <= this.fuel) this.fuel = (this.fuel - steps) | 0;
    else this.refuel(steps);
  }

  /** Takes `bytes`, a whole number of any size. */
  allocate(bytes: number): void {
    if (bytes <= this.memory) this.memory = (this.memory - bytes) | 0;
    else this.extendMemory(bytes);
  }

  /** Starts the next slice of fuel, after taking `steps` more. Once it has failed, it always fails. */
  refuel(steps = 0): void {
    const limit = this.settings.fuel;
    const used = this.fuelIssued - this.fuel + steps;
    const isWithinLimit = used <= limit && used < Infinity;
    this.fuel = isWithinLimit ? Math.min(limit - used, FUEL_SLICE) | 0 : 0;
    this.fuelIssued = used + this.fuel;
    this.overdraft = isWithinLimit ? overdraftFor(limit - this.fuelIssued) : 0;
    if (!isWithinLimit) {
      const cause = this.decimalCause("fuel", used) ?? " It may be stuck in a loop that never ends.";
      throw new Fault("fuel", `The script used up its ${grouped(limit)} steps of fuel.${cause}`);
    }
    this.checkClock();
  }

  /** Starts the next slice of memory, after taking `bytes` more. */
  extendMemory(bytes = 0): void {
    const limit = this.settings.memory;
    // Generated code has taken its bytes already.
    const wanted = Math.max(bytes, bytes - this.memory);
    const used = this.memoryIssued - this.memory + bytes;
    const isWithinLimit = used <= limit && used < Infinity;
    this.memory = isWithinLimit ? Math.min(limit - used, memorySliceOf(this.settings)) | 0 : 0;
    this.memoryIssued = used + this.memory;
    if (!isWithinLimit) {
      const cause = this.decimalCause("memory", used) ?? "";
      throw new Fault("memory", `The script needs more than its ${grouped(limit)} bytes of memory.${cause}`);
    }
    this.settings.reserve?.(wanted);
  }

  /** What to add to the message of a limit, if more than half of what was `used` went on long `Decimal`s. */
  private decimalCause(limit: "fuel" | "memory", used: number): string | undefined {
    const spent = this.longDecimals;
    if (!spent || 2 * spent[limit] <= used) return undefined;
    const digits = grouped(Number(spent.digits.toPrecision(2)));
    return ` Most of it went on a Decimal that grew to about ${digits} digits, since \`*\` and \`^\` keep every digit. Round it at each step, as in \`(balance * rate).round(10)\`.`;
  }

  /** Fails if the run is aborted or out of time. */
  checkClock(): void {
    if (this.settings.signal?.aborted === true) throw this.abortFault();
    if (this.settings.timeMs !== Infinity && this.timeLeft() < 0) throw this.timeFault();
  }

  /** In milliseconds. The time counts from the first reading, so that a short run never reads the clock. */
  timeLeft(): number {
    const now = performance.now();
    this.deadline ??= now + this.settings.timeMs;
    return this.deadline - now;
  }

  timeFault(): Fault {
    return timeFault(this.settings.timeMs);
  }

  abortFault(): Fault {
    return abortFault(this.settings.signal?.reason);
  }
}

export function timeFault(timeMs: number): Fault {
  return new Fault("time", `The script ran for longer than its ${grouped(timeMs)} ms.`);
}

export function abortFault(reason: unknown): Fault {
  return new Fault("aborted", "The script was stopped by its host.", reason);
}

function memorySliceOf({ reserve }: RunSettings): number {
  return reserve ? RESERVED_SLICE : MEMORY_SLICE;
}

function overdraftFor(unissued: number): number {
  return -Math.min(unissued, FUEL_SLICE) | 0;
}

function grouped(amount: number): string {
  return String(amount).replace(/\B(?=(\d{3})+$)/g, ",");
}
