/** The standard classes. Built-ins and the checker know their methods by position, so the order is fixed. */

import { given, method, type LibraryEntry } from "../declare.js";

export function classEntries(): LibraryEntry[] {
  return [
    given("A").class("Show", {
      doc: "Types that can be written as text. `inspect` is how a value shows as a part of another.",
      example: `println(show("a") + inspect("a")) -- expect: a"a"`,
      methods: {
        show: method("(value: A) => String"),
        inspect: method("(value: A) => String", "show(value)"),
      },
    }),
    given("A, B").class("Eq", {
      doc: "Types whose values can be equal. `A :: Eq` means `Eq[A, A]`. For `eq`, NaN equals itself.",
      example: "println(eq(1, 1) && 1 != 2) -- expect: true",
      methods: {
        eq: method("(x: A, y: B) => Boolean"),
        neq: method("(x: A, y: B) => Boolean", "!eq(x, y)"),
        "=": method("(x: A, y: B) => Boolean", "eq(x, y)"),
        "!=": method("(x: A, y: B) => Boolean", "neq(x, y)"),
      },
    }),
    given("A :: Eq").class("Compare", {
      doc: "Types whose values are ordered. Sorting uses `compare`, which puts NaN last.",
      example: "println(compare(1, 2)) -- expect: LessThan",
      methods: {
        compare: method("(x: A, y: A) => Comparison"),
        "<": method("(x: A, y: A) => Boolean", "compare(x, y).LessThan"),
        "<=": method("(x: A, y: A) => Boolean", "!compare(x, y).GreaterThan"),
        ">": method("(x: A, y: A) => Boolean", "compare(x, y).GreaterThan"),
        ">=": method("(x: A, y: A) => Boolean", "!compare(x, y).LessThan"),
      },
      inherited: { eq: method("(x: A, y: A) => Boolean", "compare(x, y).EqualTo") },
    }),
    given("A").class("HashCode", {
      doc: "Types that, with `Eq`, can be the keys of tables and sets. Equal values must have equal codes.",
      example: "println(hash_code({1, 2}) = hash_code({1, 2})) -- expect: true",
      methods: { hash_code: method("(data: A) => Int32") },
    }),
    operatorClass("Add", "+", "println(add(6, 2)) -- expect: 8"),
    operatorClass("Subtract", "-", "println(subtract(6, 2)) -- expect: 4"),
    operatorClass("Multiply", "*", "println(multiply(6, 2)) -- expect: 12"),
    operatorClass("Divide", "/", "println(divide(6, 2)) -- expect: 3"),
    given("A").class("Negate", {
      doc: "Types with the prefix operator `-`.",
      example: "println(negate(6)) -- expect: -6",
      methods: { negate: method("(x: A) => A") },
    }),
    given("A :: Add, Subtract, Multiply, Divide, Negate, Compare").class("Number", {
      doc: "Types with arithmetic and an order. An integer literal works at any `Number`, through `from_int`.",
      example: "let two: Decimal := from_int(2)\nprintln(two / 8) -- expect: 0.25",
      methods: { from_int: method("(value: Int32) => A") },
    }),
    given("A").class("Semigroup", {
      doc: "Types whose values can be joined, also written `x ++ y`. The grouping of joins must not matter.",
      example: "println(combine({1}, {2}) ++ {3}) -- expect: {1, 2, 3}",
      methods: { combine: method("(x: A, y: A) => A") },
    }),
    given("A :: Semigroup").class("Monoid", {
      doc: "Semigroups with a value that changes nothing when it is joined.",
      example: "let none: List[Int32] := empty()\nprintln(none) -- expect: {}",
      methods: { empty: method("() => A") },
    }),
    given("F[*]").class("Functor", {
      doc: "Containers whose values can be changed while their shape stays.",
      example: "println(map(Some(1))(x => x + 1)) -- expect: Some(2)",
      methods: { map: given("A, B").method(MAP) },
    }),
    given("F[*] :: Functor").class("Apply", {
      doc: "Functors in which contained functions can be applied to contained values.",
      example: "println(ap({(x: Int32) => x + 1})({1, 2})) -- expect: {2, 3}",
      methods: { ap: given("A, B").method(AP) },
    }),
    given("F[*] :: Apply").class("Applicative", {
      doc: "Functors with `ap` that can wrap any value.",
      example: "let one: Option[Int32] := pure(1)\nprintln(one) -- expect: Some(1)",
      methods: {
        pure: given("A").method("(value: A) => F[A]"),
        unit: method("() => F[()]", "pure(())"),
      },
      inherited: { map: given("A, B").method(MAP, "let ff: F[(A) => B] := pure(f)\nap(ff)(fa)") },
    }),
    given("F[*] :: Apply").class("FlatMap", {
      doc: "Functors in which each step can depend on the value of the one before.",
      example: "println(fmap({1, 2})(x => {x, x})) -- expect: {1, 1, 2, 2}",
      methods: {
        fmap: given("A, B").method("(fa: F[A])(f: (A) => F[B]) => F[B]"),
        flatten: given("A").method("(ffa: F[F[A]]) => F[A]", "fmap(ffa)(fa => fa)"),
      },
    }),
    given("F[*] :: FlatMap, Applicative").class("Monad", {
      doc: "Types that `do` works for. An instance with `pure` and `fmap` is complete.",
      example: "let sum := do\n    x <- Some(1)\n    return x + 1\nend do\nprintln(sum) -- expect: Some(2)",
      methods: {},
      inherited: {
        map: given("A, B").method(MAP, "fmap(fa)(a => pure(f(a)))"),
        ap: given("A, B").method(AP, "fmap(ff)(f => fmap(fa)(a => pure(f(a))))"),
      },
    }),
    given("F[*] :: Functor").class("CoFlatMap", {
      doc: "Functors in which each new value can depend on the surroundings of the old one.",
      example: `import collections.NonEmptyList
println(NonEmptyList(1, {2, 3}).cofmap(size).to_list()) -- expect: {3, 2, 1}`,
      methods: {
        cofmap: given("A, B").method("(fa: F[A])(f: (F[A]) => B) => F[B]"),
        coflatten: given("A").method("(fa: F[A]) => F[F[A]]", "cofmap(fa)(part => part)"),
      },
    }),
    given("F[*] :: CoFlatMap").class("CoMonad", {
      doc: "Functors with `cofmap` that always hold a value.",
      example: "import collections.NonEmptyList\nprintln(extract(NonEmptyList(1, {2}))) -- expect: 1",
      methods: { extract: given("A").method("(fa: F[A]) => A") },
      inherited: { map: given("A, B").method(MAP, "cofmap(fa)(part => f(extract(part)))") },
    }),
    given("F[*, *]").class("Bifunctor", {
      doc: "Containers of two types of value, either of which can be changed.",
      example: `let result: Either[String, Int32] := Left("no")
println(bimap(result)(size, x => x + 1)) -- expect: Left(2)`,
      methods: { bimap: given("A, B, C, D").method(BIMAP) },
    }),
    given("F[*, *] :: Bifunctor").class("BiMonad", {
      doc: "Monads that can fail and recover, which `try` works for. `F[E, *]` must be a `Monad` for every `E`.",
      example: `let result: Either[String, Int32] := raise("no")
println(result.recover(text => Right(size(text)))) -- expect: Right(2)`,
      methods: {
        raise: given("E, A").method("(error: E) => F[E, A]"),
        recover: given("E, A, G").method("(fab: F[E, A])(f: (E) => F[G, A]) => F[G, A]"),
      },
      inherited: {
        bimap: given("A, B, C, D").method(
          BIMAP,
          "let mapped: F[A, D] := map(fab)(g)\nrecover(mapped)(error => raise(f(error)))",
        ),
      },
    }),
    // What `size` takes.
    given("A").class("Sized", { isHidden: true, methods: { size_of: method("(xs: A) => Int32") } }),
    // What `average` takes: a number type, and the one in which its quotients keep their fractions.
    given("A, B").class("Fractional", { isHidden: true, methods: { fractional: method("(x: A) => B") } }),
  ];
}

const MAP = "(fa: F[A])(f: (A) => B) => F[B]";
const AP = "(ff: F[(A) => B])(fa: F[A]) => F[B]";
const BIMAP = "(fab: F[A, B])(f: (A) => C, g: (B) => D) => F[C, D]";

function operatorClass(name: string, operator: string, example: string): LibraryEntry {
  return given("A").class(name, {
    doc: `Types with the operator \`${operator}\`.`,
    example,
    methods: { [name.toLowerCase()]: method("(x: A, y: A) => A") },
  });
}
