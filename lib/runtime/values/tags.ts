/**
 * Every value has a tag: a number that tells the cases of an enum apart, and the members of a union. Those that
 * built-ins make are fixed here. The cases of an enum are consecutive, in the order of its declaration.
 */

export const Tag = {
  Unit: 0,
  Boolean: 1,
  String: 2,
  Number: 3,
  BigInt: 4,
  Function: 5,
  Decimal: 6,
  Tuple: 7,
  AnonymousRecord: 8,
  Array: 9,
  List: 10,
  Table: 11,
  Set: 12,
  Range: 13,
  Io: 14,
  Ref: 15,
  Channel: 16,
  Thread: 17,
  Lens: 18,
  /** A value packed with its instance, as an `any Show` is. */
  Any: 19,
  /** Something that scripts never hold as data: a dictionary, or the cell of a `lazy` argument. */
  Internal: 20,

  Some: 30,
  None: 31,
  Left: 32,
  Right: 33,
  LessThan: 34,
  EqualTo: 35,
  GreaterThan: 36,
  Start: 37,
  End: 38,
  Anywhere: 39,
  Fault: 40,
  ExitCode: 41,
  RecordDescription: 42,
  FieldDescription: 43,
  /** The first of the six rounding modes. */
  HalfUp: 44,
  NonEmptyList: 50,
  Queue: 51,

  /** `ava.json`, `ava.time` and `ava.regex` each number their own types from here. */
  FirstOfJson: 100,
  FirstOfTime: 150,
  FirstOfRegex: 200,
  Url: 250,
  Version: 251,
  FirstOfScript: 1000,
  FirstOfHost: 2 ** 24,
} as const;
