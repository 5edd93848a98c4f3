/** What a subcommand is. */

import type { HostModule } from "../index.js";
import type { Terminal } from "./terminal.js";

export interface Command {
  readonly name: string;
  /** As the help shows them, such as `FILE...`. */
  readonly operands: string;
  readonly summary: string;
  readonly flags: Flags;
  /** Gives the exit code. */
  execute(invocation: Invocation): Promise<number>;
}

export type Flags = Readonly<Record<string, Flag>>;

export interface Flag {
  /** What the help calls its value. A flag without one is a switch. */
  readonly value?: string;
  readonly short?: string;
  readonly help: string;
}

export interface Invocation {
  readonly operands: readonly string[];
  /** Those that were given. A switch has the empty string. */
  readonly flags: ReadonlyMap<string, string>;
  /** Every value of a flag that may be given more than once. */
  readonly valuesOf: (flag: string) => readonly string[];
  readonly terminal: Terminal;
  /** What `--host` names. */
  readonly host?: HostModule | undefined;
}

export const EXIT = { success: 0, failure: 1, usage: 2 } as const;

/** The command line is wrong. */
export class UsageError extends Error {}
