/** How TypeScript checks the methods of an instance. */

/**
 * In the methods of a `host.typeClass`, what an instance gets for its type.
 * @public
 */
export interface Self {
  /** Exists only for TypeScript. */
  readonly "~self": "output";
}

/**
 * In the methods of a `host.typeClass`, what an instance may give for its type.
 * @public
 */
export interface SelfInput {
  /** Exists only for TypeScript. */
  readonly "~self": "input";
}

/**
 * The methods of a `host.typeClass`, or any part of them, for an instance's type.
 * @public
 */
export type ClassMethods<T, Out, In> = T extends Self
  ? Out
  : T extends SelfInput
    ? In
    : T extends (...args: infer Args) => infer Result
      ? (...args: { [K in keyof Args]: ClassMethods<Args[K], Out, In> }) => ClassMethods<Result, Out, In>
      : T extends Map<infer Key, infer Item>
        ? Map<ClassMethods<Key, Out, In>, ClassMethods<Item, Out, In>>
        : T extends ReadonlyMap<infer Key, infer Item>
          ? ReadonlyMap<ClassMethods<Key, Out, In>, ClassMethods<Item, Out, In>>
          : T extends Set<infer Item>
            ? Set<ClassMethods<Item, Out, In>>
            : T extends ReadonlySet<infer Item>
              ? ReadonlySet<ClassMethods<Item, Out, In>>
              : T extends Promise<infer Item>
                ? Promise<ClassMethods<Item, Out, In>>
                : T extends PromiseLike<infer Item>
                  ? PromiseLike<ClassMethods<Item, Out, In>>
                  : true extends MentionsSelf<T>
                    ? { [K in keyof T]: ClassMethods<T[K], Out, In> }
                    : T;

/**
 * Includes `true` if a type holds `self` within a few levels. Any other type is left as it is, classes included.
 * @public
 */
export type MentionsSelf<T, Levels extends unknown[] = []> = T extends Self | SelfInput
  ? true
  : Levels["length"] extends 5
    ? false
    : T extends (...args: infer Args) => infer Result
      ? MentionsSelf<Args[number] | Result, [...Levels, 0]>
      : T extends string
        ? false
        : T extends Iterable<infer Item> | PromiseLike<infer Item>
          ? MentionsSelf<Item, [...Levels, 0]>
          : T extends object
            ? MentionsSelf<T[keyof T], [...Levels, 0]>
            : false;

/**
 * The methods of each standard class that a host can make instances of. Those of a superclass are optional if the
 * type may have an instance of its own for it.
 * @public
 */
export interface StandardMethods<Out, In> {
  /** `inspect` shows the value inside another, and is `show` by default. */
  Show: { show: (value: Out) => string; inspect?: (value: Out) => string };
  /** `=` and `!=`. */
  Eq: { eq: (a: Out, b: Out) => boolean; neq?: (a: Out, b: Out) => boolean };
  /** Ordering and equality. `compare` returns a negative number, zero or a positive one. */
  Compare: { compare: (a: Out, b: Out) => number; eq?: (a: Out, b: Out) => boolean };
  /** With `Eq`, lets the type be a key. Equal values must give the same number. */
  HashCode: { hash_code: (value: Out) => number };
  /** `+`. */
  Add: { add: (a: Out, b: Out) => In };
  /** `-`. */
  Subtract: { subtract: (a: Out, b: Out) => In };
  /** `*`. */
  Multiply: { multiply: (a: Out, b: Out) => In };
  /** `/`. */
  Divide: { divide: (a: Out, b: Out) => In };
  /** The prefix `-`. */
  Negate: { negate: (value: Out) => In };
  /** Lets whole-number literals have the type. It extends the five arithmetic classes and `Compare`. */
  Number: {
    from_int: (value: number) => In;
    add?: (a: Out, b: Out) => In;
    subtract?: (a: Out, b: Out) => In;
    multiply?: (a: Out, b: Out) => In;
    divide?: (a: Out, b: Out) => In;
    negate?: (value: Out) => In;
    compare?: (a: Out, b: Out) => number;
    eq?: (a: Out, b: Out) => boolean;
  };
  /** `++`. */
  Semigroup: { combine: (a: Out, b: Out) => In };
  /** It extends `Semigroup`. */
  Monoid: { empty: () => In; combine?: (a: Out, b: Out) => In };
}
