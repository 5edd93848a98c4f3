/** Limits and the other options of a run: their defaults, their validation, and how a run's override an engine's. */

import { Fault, tooDeep } from "../../runtime/limits/fault.js";
import { isHostOverflow } from "../../runtime/limits/host-overflow.js";
import type { RunSettings } from "../../runtime/limits/meter.js";
import { optionError } from "./errors.js";
import { alternatives, briefMessageOf, describeFound, quoted } from "./words.js";

/**
 * What one run may use. `Infinity` lifts `fuel`, `memory` or `timeMs`.
 * @public
 */
export interface RunLimits {
  /** Steps, each about one simple operation. 10,000,000 by default. */
  readonly fuel?: number | undefined;
  /** Bytes allocated during the run; freed ones are not given back. 64 MiB by default. */
  readonly memory?: number | undefined;
  /** Nested calls. 1,000 by default. */
  readonly depth?: number | undefined;
  /** Wall time in milliseconds, waiting included. 30,000 by default. */
  readonly timeMs?: number | undefined;
  /** The depth of incoming data, and for an engine, of syntax and types too. 200 by default. */
  readonly nesting?: number | undefined;
}

/**
 * What an engine's scripts may use, when they are compiled and when they run.
 * @public
 */
export interface Limits extends RunLimits {
  /** Characters of a file. 2,000,000 by default. */
  readonly sourceLength?: number | undefined;
  /** The work of the type checker. By default it grows with the source. */
  readonly checkSteps?: number | undefined;
}

/**
 * What a run used.
 * @public
 */
export interface Usage {
  /** Steps. */
  readonly fuel: number;
  /** Bytes, by the memory model. */
  readonly memory: number;
}

/**
 * Options for one run. Each overrides the engine's.
 * @public
 */
export interface RunOptions {
  /** Those left out stay as the engine has them. */
  readonly limits?: RunLimits | undefined;
  /** Stops the run with the code `aborted`. A busy script lets no timer abort it: for that, use `avascript/pool`. */
  readonly signal?: AbortSignal | undefined;
  /** Makes the run's random numbers repeatable. */
  readonly seed?: number | undefined;
  /** Receives the text of `print` and `println`. */
  readonly print?: ((text: string) => void) | undefined;
  /** What `Instant.now()` reads, once a run, and the effect `now()`: a `Date`, or milliseconds since 1970. */
  readonly clock?: (() => number | Date) | undefined;
  /** Passed to the host functions that are declared `withRun`. Scripts never see it. */
  readonly context?: unknown;
  /** Called once, however the run ends. */
  readonly onFinish?: ((usage: Usage) => void) | undefined;
}

/** The key of an option that only the pool gives. */
export const RESERVE = Symbol("reserve");

export interface InnerRunOptions extends RunOptions {
  readonly [RESERVE]?: RunSettings["reserve"];
}

export const DEFAULT_SOURCE_LENGTH = 2_000_000;

export const DEFAULT_SETTINGS: RunSettings = {
  fuel: 10_000_000,
  memory: 64 * 2 ** 20,
  depth: 1000,
  timeMs: 30_000,
  nesting: 200,
  print: undefined,
  signal: undefined,
  seed: undefined,
  clock: undefined,
  context: undefined,
  reserve: undefined,
};

/** For work that is the host's own doing. */
export function unlimited(nesting: number): RunSettings {
  return { ...DEFAULT_SETTINGS, fuel: Infinity, memory: Infinity, timeMs: Infinity, nesting };
}

const LIFTABLE = ["fuel", "memory", "timeMs"];
const LIMIT_NAMES = [...LIFTABLE, "depth", "nesting", "sourceLength", "checkSteps"];
export const RUN_OPTION_NAMES = ["limits", "signal", "seed", "print", "clock", "context", "onFinish"];

/** Keeps the depth, which every call passes on, a small integer. No native stack holds so many frames. */
const MAX_DEPTH = 2 ** 29;

export function settingsWith(base: RunSettings, options: InnerRunOptions): RunSettings {
  checkOptionNames("the options of a run", options, RUN_OPTION_NAMES);
  const { limits, signal, seed, print, clock, context, onFinish } = options;
  if (limits !== undefined) checkLimits(limits);
  if (signal !== undefined) checkOption("signal", signal, isSignal(signal), "an AbortSignal");
  if (seed !== undefined) checkOption("seed", seed, Number.isFinite(seed), "a finite number");
  checkCallback("print", print);
  checkCallback("clock", clock);
  checkCallback("onFinish", onFinish);
  return {
    fuel: limits?.fuel ?? base.fuel,
    memory: limits?.memory ?? base.memory,
    depth: Math.min(limits?.depth ?? base.depth, MAX_DEPTH),
    timeMs: limits?.timeMs ?? base.timeMs,
    nesting: limits?.nesting ?? base.nesting,
    print: print ? guardedPrint(print) : base.print,
    signal: signal ?? base.signal,
    seed: seed ?? base.seed,
    clock: clock ? (): number => millisecondsOf(clock()) : base.clock,
    context: context === undefined ? base.context : context,
    reserve: options[RESERVE] ?? base.reserve,
  };
}

export function checkArgument(name: string, value: unknown, kind: "string" | "object"): void {
  checkOption(
    name,
    value ?? null,
    value !== null && typeof value === kind,
    kind === "object" ? "an object" : "a string",
  );
}

export function checkOption(name: string, value: unknown, isValid: boolean, expected: string): void {
  if (value !== undefined && !isValid) {
    throw optionError(`\`${name}\` must be ${expected}, but it is ${describeFound(value)}.`);
  }
}

/** A misspelt option would otherwise be ignored, and with it a limit that the host relies on. */
export function checkOptionNames(owner: string, options: unknown, names: readonly string[]): void {
  if (typeof options !== "object" || options === null) {
    throw optionError(`Expected an object as ${owner}, but found ${describeFound(options)}.`);
  }
  for (const name of Object.keys(options)) {
    if (!names.includes(name)) {
      throw optionError(`${quoted(name)} is not one of ${owner}. Use ${alternatives(names)}.`);
    }
  }
}

function checkLimits(limits: Limits): void {
  checkOptionNames("the limits", limits, LIMIT_NAMES);
  // Each by name, since a host may set limits for every run.
  checkLimit("fuel", limits.fuel);
  checkLimit("memory", limits.memory);
  checkLimit("timeMs", limits.timeMs);
  checkLimit("depth", limits.depth);
  checkLimit("nesting", limits.nesting);
  checkLimit("sourceLength", limits.sourceLength);
  checkLimit("checkSteps", limits.checkSteps);
}

function checkLimit(name: string, value: number | undefined): void {
  if (value !== undefined && !(Number.isInteger(value) && value >= 0)) checkUnusualLimit(name, value);
}

function checkUnusualLimit(name: string, value: number): void {
  const isLiftable = LIFTABLE.includes(name);
  const isValid =
    (name === "timeMs" && Number.isFinite(value) && value >= 0) || (isLiftable && value === Infinity);
  const expected = `${name === "timeMs" ? "a number" : "a whole number"} from 0 up`;
  checkOption(`limits.${name}`, value, isValid, isLiftable ? `${expected}, or Infinity` : expected);
}

function isSignal(value: unknown): boolean {
  return typeof (value as Partial<AbortSignal> | null)?.aborted === "boolean";
}

function checkCallback(name: string, value: unknown): void {
  if (value !== undefined && typeof value !== "function") checkOption(name, value, false, "a function");
}

function guardedPrint(print: (text: string) => void): (text: string) => void {
  return (text) => {
    try {
      print(text);
    } catch (thrown) {
      if (isHostOverflow(thrown)) throw tooDeep();
      throw new Fault("host-error", `The host's \`print\` failed: ${briefMessageOf(thrown)}`, thrown);
    }
  };
}

function millisecondsOf(time: number | Date): number {
  return time instanceof Date ? time.getTime() : time;
}
