/** How a run stops early. The host turns a fault into one of its error classes. */

/**
 * The limit that ended a run.
 * @public
 */
export type LimitCode = "fuel" | "memory" | "depth" | "time" | "aborted" | PoolCode;

/**
 * Why a pool could not carry out a call.
 * @public
 */
export type PoolCode = "queue-full" | "worker-lost";

/**
 * What went wrong while a script ran.
 * @public
 */
export type RuntimeCode =
  | "assertion"
  | "async-required"
  | "deadlock"
  | "division-by-zero"
  | "failure"
  | "frozen-ref"
  | "hole"
  | "host-error"
  | "index-out-of-range"
  | "invalid-argument"
  | "json-mismatch"
  | "missing-key"
  | "overflow"
  | "uncaught"
  | "unhandled-effect"
  | "unlisted-value";

/** The site of code that has no place in a script, such as the standard library's. */
export const NO_SITE = -1;

const MAX_TRACE_LENGTH = 100;

/** Not an `Error`: capturing a native stack would cost far more than the fuel that `attempt` is charged. */
export class Fault {
  /** Indexes into the program's sites, innermost first. The first is where the run stopped. */
  readonly sites: number[] = [];

  /** With the code `boundary`, `cause` is the error that the host is to see. */
  constructor(
    readonly code: RuntimeCode | LimitCode | "boundary",
    readonly message: string,
    readonly cause?: unknown,
  ) {}

  get isLimit(): boolean {
    return ["fuel", "memory", "depth", "time", "aborted"].includes(this.code);
  }

  /** Whether `attempt` may catch it. Limits and the host's troubles are not the script's to see. */
  get isCatchable(): boolean {
    return !this.isLimit && !["host-error", "boundary", "async-required"].includes(this.code);
  }

  get isTraceFull(): boolean {
    return this.sites.length >= MAX_TRACE_LENGTH;
  }
}

export function tooDeep(): Fault {
  return new Fault(
    "depth",
    "The script's calls nest too deeply. A function may be calling itself without end.",
  );
}

/** Adds the frame that `thrown` is leaving to its trace, and returns what to throw on. */
export function unwind(thrown: unknown, site: number): unknown {
  const fault = isStackOverflow(thrown) ? tooDeep() : thrown;
  if (fault instanceof Fault && site !== NO_SITE && !fault.isTraceFull) fault.sites.push(site);
  return fault;
}

const OVERFLOW = "Maximum call stack size exceeded";

/**
 * For what our own code throws: the host's needs `isHostOverflow`. The class and the whole message must be an engine's,
 * since other errors quote names and data.
 */
export function isStackOverflow(thrown: unknown): thrown is Error {
  // JavaScriptCore adds a full stop.
  if (thrown instanceof RangeError) return thrown.message === OVERFLOW || thrown.message === `${OVERFLOW}.`;
  // V8, while it compiles a regular expression.
  if (thrown instanceof SyntaxError) return thrown.message.endsWith(`: ${OVERFLOW}`);
  // SpiderMonkey.
  return (
    thrown instanceof Error && thrown.name === "InternalError" && thrown.message === "too much recursion"
  );
}

export function invalidArgument(functionName: string, wanted: string, found: number | string): Fault {
  return new Fault("invalid-argument", `\`${functionName}\` needs ${wanted}, but was given ${found}.`);
}
