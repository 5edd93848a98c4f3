/** Instances that read the same for many types. */

import { given, method, type LibraryEntry } from "./declare.js";

/** Lets `size` take a type that has a `length`. */
export function sizedInstance(parameters: string, type: string): LibraryEntry {
  return given(parameters).instance("Sized", type, {
    size_of: method(`(xs: ${type}) => Int32`, "xs.length"),
  });
}

/** `Functor`, by the `map` in the type's namespace. `of` applies the type's constructor to an argument. */
export function functorInstance(parameters: string, of: (argument: string) => string): LibraryEntry {
  return given(parameters).instance("Functor", of("*"), {
    map: given("A, B").method(`(fa: ${of("A")})(f: (A) => B) => ${of("B")}`, "fa.map(f)"),
  });
}

/** `Functor` up to `Monad`, from the bodies of `pure(value)` and `fmap(fa)(f)`. */
export function monadInstances(
  parameters: string,
  of: (argument: string) => string,
  pure: string,
  fmap: string,
): LibraryEntry[] {
  const [constructor, fa, fb] = [of("*"), of("A"), of("B")];
  return [
    functorInstance(parameters, of),
    given(parameters).instance("Apply", constructor, {
      ap: given("A, B").method(`(ff: ${of("(A) => B")})(fa: ${fa}) => ${fb}`, "fmap(ff)(f => fa.map(f))"),
    }),
    given(parameters).instance("Applicative", constructor, {
      pure: given("A").method(`(value: A) => ${fa}`, pure),
    }),
    given(parameters).instance("FlatMap", constructor, {
      fmap: given("A, B").method(`(fa: ${fa})(f: (A) => ${fb}) => ${fb}`, fmap),
    }),
    given(parameters).instance("Monad", constructor, {}),
  ];
}

/** `Eq`, `Compare` and `HashCode` for a type that is equal, ordered and hashed as the array of its items is. */
export function itemwiseInstances(type: string): LibraryEntry[] {
  const operands = `(x: ${type}, y: ${type})`;
  return [
    given("A :: Eq").instance("Eq", `${type}, ${type}`, {
      eq: method(`${operands} => Boolean`, "x.length = y.length && eq(x.to_array(), y.to_array())"),
    }),
    given("A :: Compare").instance("Compare", type, {
      compare: method(`${operands} => Comparison`, "compare(x.to_array(), y.to_array())"),
    }),
    given("A :: HashCode").instance("HashCode", type, {
      hash_code: method(`(data: ${type}) => Int32`, "hash_code(data.to_array())"),
    }),
  ];
}
