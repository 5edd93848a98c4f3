/** What a host says when it makes an engine, and when it compiles a script. */

import type { Descriptor, Fields } from "./declare/descriptor.js";
import type { HostClass, HostFunction, HostInstance, HostValue } from "./declare/host.js";
import type { Results } from "./declare/result-types.js";
import type { Extension } from "./extension.js";
import type { Limits, RunOptions } from "./run/options.js";

/**
 * Everything that an engine's scripts can reach, and the limits on them.
 * @public
 */
export interface EngineOptions<Usual extends Results = "native"> {
  /** Named types for scripts to use. Those that another declaration mentions need no listing. */
  readonly types?: readonly Descriptor[] | undefined;
  /** Constants by name, from `host.value`. */
  readonly values?: Readonly<Record<string, HostValue>> | undefined;
  /** Functions by name, from `host.fn` and `host.effect`. */
  readonly functions?: Readonly<Record<string, HostFunction>> | undefined;
  /** Classes from `host.typeClass`. */
  readonly classes?: readonly HostClass[] | undefined;
  /** Instances from `host.instance`. */
  readonly instances?: readonly HostInstance[] | undefined;
  /** Source by file name. Scripts import the namespaces that these files declare. */
  readonly modules?: Readonly<Record<string, string>> | ReadonlyMap<string, string> | undefined;
  /** Optional parts of the standard library, such as `all` from `avascript/extensions`. A list may hold lists. */
  readonly extensions?: readonly (Extension | readonly Extension[])[] | undefined;
  /** Those left out keep their defaults. */
  readonly limits?: Limits | undefined;
  /** The default of the compile option `strict`: refuse a script that has a warning. */
  readonly strict?: boolean | undefined;
  /** The default of the compile option `results`. */
  readonly results?: Usual | undefined;
  /**
   * `"auto"`, the default, compiles hot functions to JavaScript wherever `new Function` is allowed. `"always"`
   * compiles everything at its first call. `"off"` only interprets, and never touches `Function`.
   */
  readonly jit?: "auto" | "always" | "off" | undefined;
  /** Receives the text of `print` and `println`, line ends included. Without it, output is dropped. */
  readonly print?: ((text: string) => void) | undefined;
  /** What `Instant.now()` reads, once a run, and the effect `now()`: a `Date`, or milliseconds since 1970. By default, the system clock. */
  readonly clock?: (() => number | Date) | undefined;
  /**
   * How many characters of generated code the engine keeps for reuse: 4,000,000 by default, and none with `false`. The
   * scripts of `evaluate` are kept in as much room again.
   */
  readonly cache?: boolean | number | { readonly maxSize?: number | undefined } | undefined;
}

/**
 * The functions that a script must export, each described with `t.fn`.
 * @public
 */
export type ExportTypes = Readonly<Record<string, Descriptor<(...args: never) => unknown, unknown>>>;

/**
 * What the host expects of a script. One that differs does not compile.
 * @public
 */
export interface CompileOptions<
  Inputs extends Fields = Fields,
  Output extends Descriptor = Descriptor,
  Exports extends ExportTypes = ExportTypes,
  Chosen extends Results = Descriptor extends Output ? Results : never,
> {
  /** The file name in messages: `script.ava` by default. */
  readonly name?: string | undefined;
  /** The variables that the body is given at each run. */
  readonly inputs?: Inputs | undefined;
  /** The type of the body's result. Without it, the result is converted by the type that it has. */
  readonly output?: Output | undefined;
  /** The functions that the script must export. */
  readonly exports?: Exports | undefined;
  /**
   * Makes every warning an error. Set it when an author saves a script. Load stored scripts without it, since a later
   * release may warn about more.
   */
  readonly strict?: boolean | undefined;
  /**
   * With `"json"`, the results of the body and the exports are data that `JSON.stringify` keeps whole: tables are objects,
   * sets are arrays, `None` is `null`, and an integer is a number if it is safe, and else text.
   */
  readonly results?: Chosen | undefined;
}

/**
 * The options of `evaluate`: the values of the inputs, some options of `compile`, and those of a run.
 * @public
 */
export interface EvaluateOptions<
  Output extends Descriptor = Descriptor,
  Chosen extends Results = Descriptor extends Output ? Results : never,
>
  extends RunOptions, Omit<CompileOptions<Fields, Output, ExportTypes, Chosen>, "inputs" | "exports"> {
  /** Plain values by name, each of which the script gets as `Json`. Only the paths that it reads are touched. */
  readonly inputs?: object | undefined;
}
