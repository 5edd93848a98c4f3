/**
 * Compiles and runs scripts on worker threads, so that none can hold up the rest of a Node process.
 * Start with {@link createPool}.
 * @packageDocumentation
 */

export { createPool } from "./pool/create.js";
export type {
  Pool,
  PoolCheckOptions,
  PoolOf,
  PoolOptions,
  PoolRunArguments,
  PoolRunOptions,
} from "./pool/api.js";
export type { HostModule } from "./host/host-module.js";
