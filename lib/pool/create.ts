/** Makes a pool, and checks all that its host gives it before any of that goes to a worker. */

import { availableParallelism } from "node:os";
import { pathToFileURL } from "node:url";
import {
  checkArgument,
  checkOption,
  checkOptionNames,
  DEFAULT_SETTINGS,
  RUN_OPTION_NAMES,
  settingsWith,
} from "../host/run/options.js";
import { optionError } from "../host/run/errors.js";
import type { HostModule, Limits } from "../index.js";
import type { Pool, PoolOf, PoolOptions, PoolRunOptions } from "./api.js";
import { Dispatcher, type PoolSettings } from "./dispatcher.js";
import { pack } from "./packing.js";
import type { Request } from "./protocol.js";

/**
 * Starts worker threads that each load a host module. An idle pool does not keep the process alive.
 * @param hostModuleUrl - The module's URL, or its path.
 * @example
 * ```ts
 * const pool = createPool<typeof host>(new URL("host.js", import.meta.url), { workers: 2 });
 * await pool.run("order.total > 100", { order }, { timeMs: 50 });
 * ```
 * @public
 */
export function createPool<Host extends HostModule = HostModule>(
  hostModuleUrl: URL | string,
  options: PoolOptions = {},
): PoolOf<Host> {
  const dispatcher = new Dispatcher(settingsOf(hostModuleUrl, options));
  const submit = async (call: Call, options: PoolRunOptions = {}): Promise<never> => {
    const request = requestOf(call, options);
    const { signal, print, onFinish } = options;
    return (await dispatcher.submit(request, { signal, print, onFinish })) as never;
  };
  const pool: Pool = {
    run: (source, given, options) => submit({ kind: "run", source, given }, options),
    call: (source, exported, given, options) => submit({ kind: "call", source, exported, given }, options),
    check: (source, options) => submit({ kind: "check", source }, options),
    explain: (source, given, options) => submit({ kind: "explain", source, given }, options),
    ready: () => dispatcher.ready(),
    async close(options = {}) {
      checkOptionNames("the options of `close`", options, ["waitMs"]);
      const { waitMs = DEFAULT_WAIT_MS } = options;
      checkCount("waitMs", waitMs, 0, "or Infinity");
      await dispatcher.close(waitMs);
    },
  };
  // The workers check values against the descriptors that these types come from.
  return Object.freeze(pool) as never;
}

const DEFAULT_WAIT_MS = 1000;
const MIN_HEAP_MB = 16;

function settingsOf(location: URL | string, options: PoolOptions): PoolSettings {
  const given: unknown = location;
  const isLocation = given instanceof URL || (typeof given === "string" && given !== "");
  checkOption("hostModuleUrl", given ?? null, isLocation, "a URL or a path");
  checkOptionNames("the options of a pool", options, ["workers", "heapMb", "maxQueue", "spares"]);
  // With one worker, one slow script would hold up all others.
  const usual = Math.min(Math.max(availableParallelism(), 2), 8);
  const { workers = usual, heapMb = 512, maxQueue = 10_000, spares = 1 } = options;
  checkCount("workers", workers, 1);
  checkCount("heapMb", heapMb, MIN_HEAP_MB);
  checkCount("maxQueue", maxQueue, 0, "or Infinity");
  checkCount("spares", spares, 0);
  const isPath = typeof location === "string" && !/^(?:file|data):/.test(location);
  return { hostUrl: isPath ? pathToFileURL(location) : new URL(location), workers, heapMb, maxQueue, spares };
}

function checkCount(name: string, value: number, least: number, lifted?: "or Infinity"): void {
  const isValid = (Number.isInteger(value) && value >= least) || (lifted !== undefined && value === Infinity);
  checkOption(name, value, isValid, `a whole number from ${least} up${lifted ? `, ${lifted}` : ""}`);
}

interface Call extends Pick<Request, "kind" | "source"> {
  readonly exported?: string;
  readonly given?: unknown;
}

const CHECK_OPTION_NAMES = ["name", "strict", "timeMs", "limits", "signal"];

function requestOf({ kind, source, exported, given }: Call, options: PoolRunOptions): Request {
  checkArgument("source", source, "string");
  if (kind === "call") checkArgument("name", exported, "string");
  const names = new Set([...CHECK_OPTION_NAMES, ...(kind === "check" ? [] : RUN_OPTION_NAMES)]);
  checkOptionNames(`the options of \`${kind}\``, options, [...names]);
  const { name, strict, timeMs, ...runOptions } = options;
  checkOption("name", name, typeof name === "string", "a string");
  checkOption("strict", strict, typeof strict === "boolean", "true or false");
  const { clock, seed, context, print } = settingsWith(DEFAULT_SETTINGS, runOptions);
  checkOption("timeMs", timeMs, typeof timeMs === "number" && timeMs >= 0, "a number from 0 up, or Infinity");
  const { limits } = options;
  refuseCompileLimits(limits);
  return {
    kind,
    source,
    name,
    strict,
    exported: exported ?? "",
    given: pack(given, kind === "call" ? "arguments" : "inputs"),
    context: context === undefined ? undefined : pack(context, "context"),
    limits:
      timeMs === undefined
        ? { ...limits }
        : { ...limits, timeMs: Math.min(timeMs, limits?.timeMs ?? timeMs) },
    seed,
    now: clock?.(),
    prints: print !== undefined,
  };
}

/** A worker compiles with its engine's limits, so one that a call gave would be ignored. */
function refuseCompileLimits(limits: Limits = {}): void {
  for (const name of ["sourceLength", "nesting", "checkSteps"] as const) {
    if (limits[name] === undefined) continue;
    throw optionError(
      `A call of a pool cannot set \`limits.${name}\`. Set it on the engine in the host module, as in \`createEngine({ limits: { ${name}: ${limits[name]} } })\`.`,
    );
  }
}
