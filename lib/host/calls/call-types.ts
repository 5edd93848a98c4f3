/** The TypeScript types of a call of an export by its name. */

/**
 * The arguments of the export `Name`: any, unless the host declared it.
 * @public
 */
export type CallArguments<Exports, Name> = Name extends keyof Exports
  ? Exports[Name] extends (...args: infer Args) => unknown
    ? Readonly<Args>
    : never
  : readonly unknown[];

/**
 * The result of the export `Name`: unknown, unless the host declared it.
 * @public
 */
export type CallResult<Exports, Name> = Name extends keyof Exports
  ? Exports[Name] extends (...args: never) => infer Result
    ? Awaited<Result>
    : never
  : unknown;
