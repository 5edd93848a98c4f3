/**
 * Runs checked code for the command. Unlike a host, the command keeps values in the script's own form, so that it
 * can `show` them and carry them from one entry of the REPL to the next. It also waits by blocking, so that a whole
 * run is one call that Ctrl-C can end.
 */

import type { Span } from "../diagnostics/source.js";
import { errorOf } from "../host/boundary/execute.js";
import type { Environment } from "../host/environment.js";
import { Machine } from "../host/run/machine.js";
import type { RunOptions } from "../host/run/options.js";
import { startRun, type Home, type Run } from "../host/run/run.js";
import type { Lowering } from "../ir/lowering.js";
import type { Site } from "../ir/nodes.js";
import type { Entry } from "../model/program.js";
import { mapParts, NOTHING, resolve, type Type } from "../model/types.js";
import type { Io } from "../runtime/io/io.js";
import { Scheduler } from "../runtime/io/scheduler.js";
import { Fault, isStackOverflow, tooDeep } from "../runtime/limits/fault.js";
import type { Value } from "../runtime/values/values.js";

/** The methods of `Show`, by position. */
const STYLES = { show: 0, inspect: 1 } as const;

export class Execution implements Home {
  readonly settings: Home["settings"];
  readonly source: Home["source"];
  private readonly machine: Machine;
  private relocated: readonly Site[] = [];

  constructor(
    environment: Environment,
    private readonly lowering: Lowering,
    source: Home["source"],
    /** Where the user wrote what is at a span of the checked text. */
    private readonly relocate = (span: Span): Span => span,
  ) {
    this.settings = environment.settings;
    this.source = source;
    this.machine = new Machine(environment);
  }

  get sites(): readonly Site[] {
    const { sites } = this.lowering;
    if (this.relocated.length !== sites.length) {
      this.relocated = sites.map((site) => ({ ...site, span: this.relocate(site.span) }));
    }
    return this.relocated;
  }

  /** No input of the command has a table or a set. */
  keying(): undefined {
    return undefined;
  }

  /** Does `work` as one run. Throws a `RuntimeError` or a `LimitError`. */
  run<T>(options: RunOptions, work: (run: Run) => T): T {
    try {
      return work(startRun(this, options));
    } catch (thrown) {
      const fault = isStackOverflow(thrown) ? tooDeep() : thrown;
      throw fault instanceof Fault ? errorOf(this, fault) : fault;
    }
  }

  /** A function that calls the entry, with its effects. */
  callerOf(entry: Entry): (run: Run, args: readonly Value[]) => Value {
    const routine = this.machine.routine(this.lowering.function(entry.function));
    return (run, args) => {
      const value = routine.call(run, run.depth, ...args);
      return entry.isEffectful ? new BlockingScheduler(value as Io, run, run.depth, true).complete() : value;
    };
  }

  /** Undefined if the type has no `Show`. */
  showerOf(type: Type, style: keyof typeof STYLES): ((run: Run, value: Value) => string) | undefined {
    const evidence = this.lowering.program.showEvidence(settled(type));
    const dictionary = evidence && this.machine.dictionary(this.lowering.dictionary(evidence));
    return (
      dictionary &&
      ((run, value): string => dictionary.method(STYLES[style])(run, run.depth, value) as string)
    );
  }
}

/** Where nothing decided a type, as for the items of `{}`, there is no value of it. */
function settled(type: Type): Type {
  const resolved = resolve(type);
  return resolved.kind === "variable" ? NOTHING : mapParts(resolved, settled);
}

const NEVER_NOTIFIED = new Int32Array(new SharedArrayBuffer(4));

/** The command declares no effects of its own, so a run only ever waits for a `sleep`. */
class BlockingScheduler extends Scheduler {
  /** An entry's failures have become faults, so its outcome is always a result. */
  complete(): Value {
    try {
      for (;;) {
        const progress = this.advance();
        if (typeof progress !== "number") return progress.value;
        Atomics.wait(NEVER_NOTIFIED, 0, 0, Math.min(progress, this.meter.timeLeft()));
        this.meter.checkClock();
      }
    } catch (thrown) {
      throw this.stop(thrown);
    }
  }

  override owesTurn(): boolean {
    return false;
  }
}
