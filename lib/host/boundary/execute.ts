/** A run from start to end: whatever stops it leaves here as one of the package's errors. */

import { locate, type Span } from "../../diagnostics/source.js";
import type { Io, Outcome } from "../../runtime/io/io.js";
import { runIo, runIoAsync } from "../../runtime/io/scheduler.js";
import {
  Fault,
  isStackOverflow,
  tooDeep,
  type LimitCode,
  type RuntimeCode,
} from "../../runtime/limits/fault.js";
import { LimitError, RuntimeError, type TraceFrame } from "../run/errors.js";
import type { RunOptions } from "../run/options.js";
import { active, startRun, type Home, type Run } from "../run/run.js";
import { OUT_OF_STACK } from "../run/stack.js";
import { isThenable } from "./host-data.js";
import { atRoot, Mismatch } from "./mismatch.js";

/** Something in a script that the host can call: its body, an export or a function value. */
export interface Callable<Input> {
  readonly home: Home;
  /** Blamed for what goes wrong outside the script's own code. */
  readonly span: Span | undefined;
  /** Converts the host's input, calls the script's code and converts its result. */
  readonly start: (run: Run, input: Input) => unknown;
  /** If set, `start` returns an `Io` instead, to be run first. */
  readonly conclude: Conclusion | undefined;
  /** Whether the result is the host's own object, which is handed back even if it has a `then`. */
  readonly isResultOpaque: boolean;
  /** A run that has ended, ready for the next plain call. Making another would double a short call's time. */
  idle: Run | undefined;
}

/** Converts the result of an `Io`, or throws the fault for its failure. */
export type Conclusion = (run: Run, outcome: Outcome) => unknown;

/** The path of a plain call is kept short, so that the engine inlines it into the host's code. */
export function execute<Input>(callable: Callable<Input>, input: Input, options?: RunOptions): unknown {
  const run = callable.idle;
  if (run === undefined || options !== undefined || active.caller !== undefined)
    return executeAfresh(callable, input, options);
  callable.idle = undefined;
  let result: unknown;
  try {
    result = callable.start(run, input);
  } catch (thrown) {
    try {
      result = fail(run, thrown, callable.span, undefined);
    } catch (secondary) {
      result = secondary instanceof RangeError ? OUT_OF_STACK : secondary;
    }
    throw result;
  }
  callable.idle = run.recycled();
  return result;
}

function executeAfresh<Input>(callable: Callable<Input>, input: Input, options?: RunOptions): unknown {
  const run = startRun(callable.home, options);
  let result: unknown;
  try {
    run.resume();
    const depth = run.depth;
    result = callable.start(run, input);
    if (callable.conclude) result = callable.conclude(run, runIo(result as Io, run, depth));
  } catch (thrown) {
    try {
      result = fail(run, thrown, callable.span, options);
    } catch (secondary) {
      result = secondary instanceof RangeError ? OUT_OF_STACK : secondary;
    }
    throw result;
  }
  run.close(undefined);
  if (options !== undefined) report(run, options);
  else if (!callable.conclude) callable.idle ??= run.recycled();
  return result;
}

export async function executeAsync<Input>(
  callable: Callable<Input>,
  input: Input,
  options?: RunOptions,
): Promise<unknown> {
  const run = startRun(callable.home, options);
  let result: unknown;
  try {
    run.checkClock();
    const depth = run.depth;
    result = callable.start(run, input);
    if (callable.conclude) result = callable.conclude(run, await runIoAsync(result as Io, run, depth));
    if (!callable.isResultOpaque) refuseThenable(result);
  } catch (thrown) {
    throw fail(run, thrown, callable.span, options);
  }
  run.close(undefined);
  report(run, options);
  return result;
}

/** Our own work on a script's values, as a run whose faults leave as errors. */
export function runAlone<T>(home: Home, start: (run: Run) => T): T {
  const callable = {
    home,
    span: undefined,
    start,
    conclude: undefined,
    isResultOpaque: false,
    idle: undefined,
  };
  return execute(callable, undefined) as T;
}

/** The error that the host sees for `fault`, in the words of `wording`. */
export function errorOf(home: Home, fault: Fault, span?: Span, wording: Fault = fault): unknown {
  if (fault.code === "boundary") return fault.cause;
  const trace = fault.sites.flatMap((id): TraceFrame[] => {
    const site = home.sites[id];
    return site ? [{ name: site.functionName, span: locate(site.span) }] : [];
  });
  const details = {
    span: trace[0]?.span ?? locate(span ?? { source: home.source, start: 0, end: 0 }),
    trace,
    ...(wording.cause === undefined ? {} : { cause: wording.cause }),
  };
  return wording.isLimit
    ? new LimitError(wording.code as LimitCode, wording.message, details)
    : new RuntimeError(wording.code as RuntimeCode, wording.message, details);
}

/** A promise would call the script's `then`, and wait for it without end. */
function refuseThenable(result: unknown): void {
  if (!isThenable(result) || !Object.hasOwn(result, "then")) return;
  throw atRoot(
    new Mismatch("a result that a promise can hold", "a record with a function named `then`"),
    "result",
  );
}

/** Ends the run, and gives what to throw for `thrown`. */
export function fail(
  run: Run,
  thrown: unknown,
  span: Span | undefined,
  options: RunOptions | undefined,
): unknown {
  const fault = thrown instanceof Fault ? thrown : isStackOverflow(thrown) ? tooDeep() : undefined;
  const wording = run.close(fault);
  try {
    report(run, options);
  } catch {
    // The run's own error is the one that the host must not miss.
  }
  return fault ? errorOf(run.home, fault, span, wording) : thrown;
}

export function report(run: Run, options: RunOptions | undefined): void {
  options?.onFinish?.({ fuel: run.fuelUsed, memory: run.memoryUsed });
}
