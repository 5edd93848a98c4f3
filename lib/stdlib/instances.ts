/** Instances that read the same for many types. */

import type { InstanceEntry } from "../model/library-entries.js";

/** `args` are the class's arguments; `methods` are pairs of what follows `fn`, and a body. */
export function instance(
  className: string,
  given: string,
  args: string,
  ...methods: Method[]
): InstanceEntry {
  const source = methods
    .map(
      ([signature, body, generics]) =>
        `${generics ? `given ${generics}\n` : ""}fn ${signature}\n${body}\nend fn\n`,
    )
    .join("");
  return { kind: "instance", className, args, source, ...(given ? { given } : {}) };
}

type Method = readonly [signature: string, body: string, given?: string];

/** Lets `size` take a type that has a `length`. */
export function sizedInstance(given: string, type: string): InstanceEntry {
  return instance("Sized", given, type, [`size_of: (xs: ${type}) => Int32`, "xs.length"]);
}

/** `Functor`, by the `map` in the type's namespace. `of` applies the type's constructor to an argument. */
export function functorInstance(given: string, of: (argument: string) => string): InstanceEntry {
  return instance("Functor", given, of("*"), [
    `map: (fa: ${of("A")})(f: (A) => B) => ${of("B")}`,
    "fa.map(f)",
    "A, B",
  ]);
}

/** `Functor` up to `Monad`, from the bodies of `pure(value)` and `fmap(fa)(f)`. */
export function monadInstances(
  given: string,
  of: (argument: string) => string,
  pure: string,
  fmap: string,
): InstanceEntry[] {
  const [constructor, fa, fb] = [of("*"), of("A"), of("B")];
  return [
    functorInstance(given, of),
    instance("Apply", given, constructor, [
      `ap: (ff: ${of("(A) => B")})(fa: ${fa}) => ${fb}`,
      "fmap(ff)(f => fa.map(f))",
      "A, B",
    ]),
    instance("Applicative", given, constructor, [`pure: (value: A) => ${fa}`, pure, "A"]),
    instance("FlatMap", given, constructor, [`fmap: (fa: ${fa})(f: (A) => ${fb}) => ${fb}`, fmap, "A, B"]),
    instance("Monad", given, constructor),
  ];
}

/** `Eq`, `Compare` and `HashCode` for a type that is equal, ordered and hashed as the array of its items is. */
export function itemwiseInstances(type: string): InstanceEntry[] {
  const operands = `(x: ${type}, y: ${type})`;
  return [
    instance("Eq", "A :: Eq", `${type}, ${type}`, [
      `eq: ${operands} => Boolean`,
      "x.length = y.length && eq(x.to_array(), y.to_array())",
    ]),
    instance("Compare", "A :: Compare", type, [
      `compare: ${operands} => Comparison`,
      "compare(x.to_array(), y.to_array())",
    ]),
    instance("HashCode", "A :: HashCode", type, [
      `hash_code: (data: ${type}) => Int32`,
      "hash_code(data.to_array())",
    ]),
  ];
}
