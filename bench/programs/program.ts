/** One program in three languages. Each has a function `run` from a size to a number or a string. */

export type Run = (size: number) => number | string;

export interface Program {
  readonly name: string;
  readonly size: number;
  readonly ava: string;
  /** Returns `run`. It uses nothing from outside itself, since QuickJS is given its text. */
  readonly javascript: () => Run;
  readonly lua: string;
}
