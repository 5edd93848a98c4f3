/** What a host tells the command and the pool, which load it from a file. */

import type { Descriptor, Fields } from "./declare/descriptor.js";
import type { Results } from "./declare/result-types.js";
import type { EngineOptions, ExportTypes } from "./engine-options.js";
import { environmentOf, type Engine } from "./engine.js";

/**
 * The default export of a host module: an engine, and what every script is compiled with.
 * @public
 */
export interface HostModule {
  /** From `createEngine`. */
  readonly engine: Engine<Results>;
  /** The variables that a script's body is given at each run. */
  readonly inputs?: Fields | undefined;
  /** The type of the body's result. */
  readonly output?: Descriptor | undefined;
  /** The functions that a script must export. */
  readonly exports?: ExportTypes | undefined;
}

/** What the engine was made with. */
export function optionsOf({ engine }: HostModule): EngineOptions<Results> {
  return environmentOf(engine).options;
}
