/**
 * Keeps a state in the script's own form, and lends it to one call at a time. A rollback takes no log: a state that is
 * marked as shared is copied by whatever writes to it, so the old one is still there.
 */

import { describeType } from "../../model/describe.js";
import type { Entry } from "../../model/program.js";
import type { Type } from "../../model/types.js";
import { share, type AvaFunction, type Value } from "../../runtime/values/values.js";
import { execute, executeAsync, runAlone, type Callable, type Conclusion } from "../boundary/execute.js";
import { invoke } from "../calls/start.js";
import type { Form } from "../forms/form.js";
import { isOpaque } from "../forms/opaque.js";
import { EVERYTHING, readerOf } from "../forms/reading.js";
import { AvaError, declarationError } from "../run/errors.js";
import {
  checkOption,
  checkOptionNames,
  DEFAULT_SETTINGS,
  RUN_OPTION_NAMES,
  settingsWith,
  type RunOptions,
} from "../run/options.js";
import { active, type Home, type Run } from "../run/run.js";
import { briefMessageOf, quoted } from "../run/words.js";
import type { Actor, ActorOptions, ActorSnapshot } from "./actor-types.js";
import { readSnapshot } from "./snapshot-reading.js";
import { writeSnapshot } from "./snapshot-writing.js";
import { checkStateType, sizeWithin } from "./state.js";

/** An export, as it is called with some number of arguments. */
export interface Export {
  readonly entry: Entry;
  readonly parameters: readonly { readonly name: string; readonly form: Form }[];
  readonly result: Form;
  /** Converts its result, or what its `IO` gives. */
  readonly conclude: Conclusion;
}

/** What an actor needs of its script. */
export interface Stage {
  readonly home: Home & Required<Pick<Home, "codeOf">>;
  /** Throws if there is no such export. `hidden` counts the arguments that come before the host's. */
  find(name: string, args: readonly unknown[], hidden: 0 | 1): Export;
  isSameType(a: Type, b: Type): boolean;
}

/** One call, from its start until its state is kept or dropped. */
interface Turn {
  /** Of its run, and of those inside it. */
  id?: number;
  /** Whether the script's code has had the state. */
  hasBegun: boolean;
  state: Value;
  size: number;
}

export class ScriptActor implements Actor {
  readonly #stage: Stage;
  readonly #home: Home;
  readonly #type: Type;
  readonly #isAtomic: boolean;
  readonly #onFinish: RunOptions["onFinish"];
  readonly #fitting = new Set<Entry>();
  #state: Value;
  /** At least the size of the state: what it was last measured as, and all that has been allocated since. */
  #size = 0;
  /** All its calls count as one run, which may go on appending to the same arrays. */
  #id: number | undefined;
  #turn: Turn | undefined;
  /** Settles when the last call in the queue has. */
  #queue: Promise<void> | undefined;
  #end: { readonly cause: unknown } | undefined;

  constructor(stage: Stage, name: string, args: readonly unknown[], options: ActorOptions) {
    checkOptionNames("the options of an actor", options, [...RUN_OPTION_NAMES, "atomic", "from"]);
    const { atomic = true, from, ...usual } = options;
    checkOption("atomic", atomic, typeof atomic === "boolean", "true or false");
    const { home } = stage;
    this.#stage = stage;
    this.#isAtomic = atomic;
    this.#onFinish = usual.onFinish;
    this.#home = {
      settings: settingsWith(home.settings, usual),
      source: home.source,
      sites: home.sites,
      keying: (type) => home.keying(type),
      codeOf: (symbol) => home.codeOf(symbol),
    };
    const start = stage.find(name, args, 0);
    checkStateType((this.#type = start.entry.result), name);
    const keep = (run: Run, state: Value): void => {
      this.#size = sizeWithin(state, this.#home.settings.memory, run);
      this.#state = share(state);
    };
    if (from !== undefined) {
      this.#convert((run) => {
        keep(run, readSnapshot(from, this.#type, run));
      });
      return;
    }
    const conclude: Conclusion = (run, { value }) => {
      keep(run, value);
    };
    execute(
      this.#callable({ ...start, conclude }, (code) => code),
      args,
      this.#optionsWith(undefined),
    );
  }

  call(name: string, args: readonly unknown[] = [], options?: RunOptions): never {
    if (this.#turn ?? this.#queue) throw busy("Use `callAsync`, which waits for its turn.");
    const [turn, callable] = this.#begin(name, args);
    try {
      return this.#commit(turn, execute(callable, args, this.#optionsWith(options)));
    } catch (thrown) {
      throw this.#drop(turn, thrown);
    }
  }

  async callAsync(name: string, args: readonly unknown[] = [], options?: RunOptions): Promise<never> {
    if (active.caller && active.caller.id === this.#turn?.id)
      throw busy("It cannot be called from inside that call, which would wait for itself.");
    const before = this.#queue;
    let release = (): void => undefined;
    const own = (this.#queue = new Promise<void>((resolve) => (release = resolve)));
    let turn: Turn | undefined;
    try {
      // A turn without a queue is that of `call`, which is over by the next tick.
      if (before ?? this.#turn) await before;
      let callable;
      [turn, callable] = this.#begin(name, args);
      return this.#commit(turn, await executeAsync(callable, args, this.#optionsWith(options)));
    } catch (thrown) {
      throw turn ? this.#drop(turn, thrown) : thrown;
    } finally {
      if (this.#queue === own) this.#queue = undefined;
      release();
    }
  }

  snapshot(): ActorSnapshot {
    this.#checkAlive();
    if (this.#turn && !this.#isAtomic) throw busy("With `atomic: false`, take the snapshot once it is over.");
    return this.#convert((run) => writeSnapshot(this.#state, this.#type, run));
  }

  #begin(name: string, args: readonly unknown[]): [Turn, Callable<unknown>] {
    this.#checkAlive();
    const found = this.#stage.find(name, args, 1);
    this.#checkFits(name, found.entry);
    const turn: Turn = { hasBegun: false, state: this.#state, size: this.#size };
    const withState = (code: AvaFunction, run: Run): AvaFunction => {
      turn.id = active.caller ? run.id : (run.id = this.#id ??= run.id);
      return (meter, depth, ...values) => {
        const before = this.#isAtomic ? share(turn.state) : turn.state;
        turn.hasBegun = true;
        const result = code(meter, depth, before, ...values);
        turn.state = run.written?.[0] as Value;
        if (this.#isAtomic && turn.state === before) return result;
        const limit = this.#home.settings.memory;
        if ((turn.size += run.memoryUsed) > limit) turn.size = sizeWithin(turn.state, limit, run);
        return result;
      };
    };
    return [
      (this.#turn = turn),
      this.#callable({ ...found, parameters: found.parameters.slice(1) }, withState),
    ];
  }

  #commit({ state, size }: Turn, result: unknown): never {
    this.#turn = undefined;
    this.#state = state;
    this.#size = size;
    return result as never;
  }

  /** Returns what to throw on. */
  #drop({ hasBegun }: Turn, thrown: unknown): unknown {
    this.#turn = undefined;
    if (hasBegun && !this.#isAtomic) [this.#end, this.#state] = [{ cause: thrown }, undefined];
    return thrown;
  }

  /** Each argument is read in full, since the state may keep it for code that this call never runs. */
  #callable(
    { entry, parameters, result, conclude }: Export,
    around: (code: AvaFunction, run: Run) => AvaFunction,
  ): Callable<unknown> {
    const args = parameters.map((parameter, position) => ({
      ...parameter,
      position,
      demand: EVERYTHING,
      read: readerOf(parameter.form),
    }));
    const start = (run: Run, given: unknown): unknown => {
      const routine = { call: around(this.#stage.home.codeOf(entry.function), run) };
      const value = invoke(
        { routine, parameterCount: args.length, args, isByName: false, result: undefined },
        run,
        given,
      ) as Value;
      return entry.isEffectful ? value : conclude(run, { failed: false, value });
    };
    return {
      home: this.#home,
      span: entry.function.origin.span,
      start,
      conclude: entry.isEffectful ? conclude : undefined,
      isResultOpaque: isOpaque(result),
      idle: undefined,
    };
  }

  /** A state may have taken many calls to build, so the budget for all of it goes by how large it may be. */
  #convert<T>(work: (run: Run) => T): T {
    const { fuel, memory, timeMs } = this.#home.settings;
    const settings = {
      ...this.#home.settings,
      fuel: fuel + memory,
      memory: 2 * memory,
      timeMs: Math.max(timeMs, DEFAULT_SETTINGS.timeMs),
      signal: undefined,
    };
    return runAlone({ ...this.#home, settings }, work);
  }

  #optionsWith(options: RunOptions | undefined): RunOptions | undefined {
    const onFinish = options?.onFinish ?? this.#onFinish;
    return onFinish ? { ...options, onFinish } : options;
  }

  #checkFits(name: string, entry: Entry): void {
    if (this.#fitting.has(entry)) return;
    const [first] = entry.parameters;
    if (entry.takesState !== true || !first || !this.#stage.isSameType(first.type, this.#type)) {
      throw declarationError(
        `The actor cannot call ${quoted(name)}: its first parameter must be \`mut state: ${describeType(this.#type)}\`.`,
      );
    }
    this.#fitting.add(entry);
  }

  #checkAlive(): void {
    if (!this.#end) return;
    const message = `The actor has ended, since a call failed with \`atomic: false\`. Start another, or resume one from a snapshot. The failure was: ${briefMessageOf(this.#end.cause)}`;
    throw new AvaError("actor-ended", message, this.#end);
  }
}

function busy(advice: string): AvaError {
  return new AvaError("actor-busy", `The actor is in the middle of a call. ${advice}`);
}
