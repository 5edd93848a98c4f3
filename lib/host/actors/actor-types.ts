/** An actor as its host sees it. */

import type { CallArguments, CallResult } from "../calls/call-types.js";
import type { Json, None } from "../declare/descriptor.js";
import type { RunOptions } from "../run/options.js";

/**
 * How to start an actor. The options of a run hold for the start and for each call, unless that overrides them.
 * `limits.memory` also bounds the state.
 * @public
 */
export interface ActorOptions extends RunOptions {
  /**
   * By default a call that fails leaves the state as it was, so each call copies the collections that it changes. With
   * `false` writes are in place, and a call that fails ends the actor.
   */
  readonly atomic?: boolean | undefined;
  /** Takes the state from a snapshot. The export is then not called, and only gives the state its type. */
  readonly from?: ActorSnapshot | undefined;
}

/**
 * An actor's whole state, private fields included, as plain JSON.
 * @public
 */
export interface ActorSnapshot {
  /** Of the format. Later releases open it too. */
  readonly version: number;
  /** docs/actors.md has its format. */
  readonly state: Json;
}

/**
 * A script's exports without their first parameter, which the actor supplies.
 * @public
 */
export type ActorExports<Exports> = {
  [Name in keyof Exports]: Exports[Name] extends (state: never, ...args: infer Args) => infer Result
    ? (...args: Args) => Result
    : never;
};

/**
 * A state that stays inside a script between calls. It takes one call at a time.
 * @public
 */
export interface Actor<Exports = None> {
  /** Calls an export whose first parameter is `mut state`. Fails with `actor-busy` while another call is under way. */
  call<Name extends (keyof Exports & string) | (string & {})>(
    name: Name,
    ...rest: [] extends CallArguments<Exports, Name>
      ? [args?: CallArguments<Exports, Name>, options?: RunOptions]
      : [args: CallArguments<Exports, Name>, options?: RunOptions]
  ): CallResult<Exports, Name>;
  /** As `call`, but waits for the calls before it, and where its effects do. */
  callAsync<Name extends (keyof Exports & string) | (string & {})>(
    name: Name,
    ...rest: [] extends CallArguments<Exports, Name>
      ? [args?: CallArguments<Exports, Name>, options?: RunOptions]
      : [args: CallArguments<Exports, Name>, options?: RunOptions]
  ): Promise<CallResult<Exports, Name>>;
  /** The state as the last call to succeed left it. */
  snapshot(): ActorSnapshot;
}
