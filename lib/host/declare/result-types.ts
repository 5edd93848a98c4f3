/** What the option `results` does to the TypeScript types of a script's results. */

import type { None } from "./descriptor.js";

/**
 * How results reach the host: as JavaScript's own values, such as `Map` and `bigint`, or as JSON data.
 * @public
 */
export type Results = "native" | "json";

/**
 * What the host gets in place of a `T` under `results: "json"`.
 * @public
 */
export type AsJson<T> = unknown extends T
  ? T
  : T extends string | number | boolean | null
    ? T
    : T extends undefined
      ? null
      : T extends bigint
        ? number | string
        : T extends { toJSON(): infer Data }
          ? Data
          : T extends ReadonlyMap<unknown, infer Value>
            ? { [key: string]: AsJson<Value> }
            : T extends ReadonlySet<infer Item>
              ? AsJson<Item>[]
              : T extends (...args: never) => unknown
                ? never
                : // An array is spelt out so that a recursive one is expanded late. A tuple is mapped.
                  T extends readonly (infer Item)[]
                  ? Item[] extends T
                    ? AsJson<Item>[]
                    : { [K in keyof T]: AsJson<T[K]> }
                  : { [K in keyof T]: AsJson<None extends Pick<T, K> ? Exclude<T[K], undefined> : T[K]> };

/**
 * A result of type `T` under the option `Chosen`, or under the engine's `Usual` if none was chosen.
 * @public
 */
export type ResultAs<T, Chosen extends Results, Usual extends Results> = {
  native: T;
  json: AsJson<T>;
}[[Chosen] extends [never] ? Usual : Chosen];

/**
 * A script's exports, with their results as {@link ResultAs} has them.
 * @public
 */
export type ExportsAs<Exports, Chosen extends Results, Usual extends Results> = [
  [Chosen] extends [never] ? Usual : Chosen,
] extends ["native"]
  ? Exports
  : {
      [K in keyof Exports]: Exports[K] extends (...args: infer Args) => infer Result
        ? (
            ...args: Args
          ) => [Result] extends [Promise<infer Later>]
            ? Promise<ResultAs<Later, Chosen, Usual>>
            : ResultAs<Result, Chosen, Usual>
        : never;
    };
