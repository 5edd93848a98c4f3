/** A pool, as its host sees it. */

import type {
  CallArguments,
  CallResult,
  Descriptor,
  Diagnostic,
  Engine,
  ExportsAs,
  ExportTypes,
  Fields,
  HostModule,
  Infer,
  InferEach,
  InputFields,
  None,
  ResultAs,
  RunLimits,
  RunOptions,
} from "../index.js";
import type { Explanation } from "../tools.js";

/**
 * The size of a pool.
 * @public
 */
export interface PoolOptions {
  /** How many calls are under way at once, each on a thread of its own. By default one for each core, from 2 to 8. */
  readonly workers?: number | undefined;
  /** Each worker's JavaScript heap, in MiB: 512 by default, and at least 16. */
  readonly heapMb?: number | undefined;
  /** How many calls may wait for a worker: 10,000 by default. One more fails at once with `queue-full`. */
  readonly maxQueue?: number | undefined;
  /** Further workers that are kept ready to take the place of one that is lost: 1 by default. */
  readonly spares?: number | undefined;
}

/**
 * Options for checking one script.
 * @public
 */
export interface PoolCheckOptions {
  /** The file name in messages: `script.ava` by default. */
  readonly name?: string | undefined;
  /** Makes every warning an error. */
  readonly strict?: boolean | undefined;
  /** Ends the call with the code `aborted`, whether it is waiting for a worker, compiling or running. */
  readonly signal?: AbortSignal | undefined;
  /** Short for `limits.timeMs`, which covers compiling too. It counts from when a worker takes the call. */
  readonly timeMs?: number | undefined;
  /** Those left out stay as the engine has them. Those that bound compiling can be set only on the engine. */
  readonly limits?: Omit<RunLimits, "nesting"> | undefined;
}

/**
 * Options for one run in a pool. `context` is copied to the worker, and `clock` is read once, when the call is made.
 * `onFinish` is not called if the script never started, or if its worker was lost.
 * @public
 */
export interface PoolRunOptions extends PoolCheckOptions, Omit<RunOptions, "limits" | "signal"> {}

/**
 * What follows the source in a pool's `run`. The inputs may be left out if none is required.
 * @public
 */
export type PoolRunArguments<Inputs> = None extends Inputs
  ? [inputs?: Inputs | undefined, options?: PoolRunOptions | undefined]
  : [inputs: Inputs, options?: PoolRunOptions | undefined];

/**
 * Worker threads that each hold the engine of one host module. Values are copied both ways, as by `structuredClone`.
 * @public
 */
export interface Pool<Inputs = object, Output = unknown, Exports = None> {
  /** Compiles a script, unless the worker has it already, and runs its body. */
  run(source: string, ...args: PoolRunArguments<Inputs>): Promise<Output>;
  /** The same for an exported function. */
  call<Name extends (keyof Exports & string) | (string & {})>(
    source: string,
    name: Name,
    args: CallArguments<Exports, Name>,
    options?: PoolRunOptions,
  ): Promise<CallResult<Exports, Name>>;
  /** All of a script's errors and warnings. */
  check(source: string, options?: PoolCheckOptions): Promise<Diagnostic[]>;
  /** Runs the body as `explain` from `avascript/tools` does. Rejects if the script does not compile or cannot start. */
  explain(source: string, ...args: PoolRunArguments<Inputs>): Promise<Explanation<Output>>;
  /** Waits until the workers have loaded the host module, and rejects if they cannot. Calls need not wait for it. */
  ready(): Promise<void>;
  /** Takes no more calls, gives those that it has `waitMs` (1,000 by default) to end, aborts the rest, and stops. */
  close(options?: { readonly waitMs?: number | undefined }): Promise<void>;
}

/**
 * The pool for a host module whose default export has the type `Host`.
 * @public
 */
export type PoolOf<Host extends HostModule> =
  Host["engine"] extends Engine<infer Usual>
    ? Pool<
        Host extends { readonly inputs: infer Inputs extends Fields } ? InputFields<Inputs> : object,
        Host extends { readonly output: infer Output extends Descriptor }
          ? ResultAs<Awaited<Infer<Output>>, never, Usual>
          : unknown,
        Host extends { readonly exports: infer Exports extends ExportTypes }
          ? ExportsAs<InferEach<Exports>, never, Usual>
          : None
      >
    : never;
