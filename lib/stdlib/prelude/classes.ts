/** The standard classes. Built-ins and the checker know their methods by position, so the order is fixed. */

import type { DefinitionEntry } from "../../model/library-entries.js";

export function classEntries(): DefinitionEntry[] {
  return [
    defineClass("Show", "A", {
      doc: "Types that can be written as text. `inspect` is how a value shows as a part of another.",
      example: `println(show("a") + inspect("a")) -- expect: a"a"`,
      methods: [
        ["show", "(value: A) => String"],
        ["inspect", "(value: A) => String", "show(value)"],
      ],
    }),
    defineClass("Eq", "A, B", {
      doc: "Types whose values can be equal. `A :: Eq` means `Eq[A, A]`. For `eq`, NaN equals itself.",
      example: "println(eq(1, 1) && 1 != 2) -- expect: true",
      methods: [
        ["eq", "(x: A, y: B) => Boolean"],
        ["neq", "(x: A, y: B) => Boolean", "!eq(x, y)"],
        ["=", "(x: A, y: B) => Boolean", "eq(x, y)"],
        ["!=", "(x: A, y: B) => Boolean", "neq(x, y)"],
      ],
    }),
    defineClass("Compare", "A :: Eq", {
      doc: "Types whose values are ordered. Sorting uses `compare`, which puts NaN last.",
      example: "println(compare(1, 2)) -- expect: LessThan",
      methods: [
        ["compare", "(x: A, y: A) => Comparison"],
        ["<", "(x: A, y: A) => Boolean", "compare(x, y).LessThan"],
        ["<=", "(x: A, y: A) => Boolean", "!compare(x, y).GreaterThan"],
        [">", "(x: A, y: A) => Boolean", "compare(x, y).GreaterThan"],
        [">=", "(x: A, y: A) => Boolean", "!compare(x, y).LessThan"],
      ],
      inherited: [["eq", "(x: A, y: A) => Boolean", "compare(x, y).EqualTo"]],
    }),
    defineClass("HashCode", "A", {
      doc: "Types that, with `Eq`, can be the keys of tables and sets. Equal values must have equal codes.",
      example: "println(hash_code({1, 2}) = hash_code({1, 2})) -- expect: true",
      methods: [["hash_code", "(data: A) => Int32"]],
    }),
    operatorClass("Add", "+", 8),
    operatorClass("Subtract", "-", 4),
    operatorClass("Multiply", "*", 12),
    operatorClass("Divide", "/", 3),
    defineClass("Negate", "A", {
      doc: "Types with the prefix operator `-`.",
      example: "println(negate(6)) -- expect: -6",
      methods: [["negate", "(x: A) => A"]],
    }),
    defineClass("Number", "A :: Add, Subtract, Multiply, Divide, Negate, Compare", {
      doc: "Types with arithmetic and an order. An integer literal works at any `Number`, through `from_int`.",
      example: "let two: Decimal := from_int(2)\nprintln(two / 8) -- expect: 0.25",
      methods: [["from_int", "(value: Int32) => A"]],
    }),
    defineClass("Semigroup", "A", {
      doc: "Types whose values can be joined, also written `x ++ y`. The grouping of joins must not matter.",
      example: "println(combine({1}, {2}) ++ {3}) -- expect: {1, 2, 3}",
      methods: [["combine", "(x: A, y: A) => A"]],
    }),
    defineClass("Monoid", "A :: Semigroup", {
      doc: "Semigroups with a value that changes nothing when it is joined.",
      example: "let none: List[Int32] := empty()\nprintln(none) -- expect: {}",
      methods: [["empty", "() => A"]],
    }),
    defineClass("Functor", "F[*]", {
      doc: "Containers whose values can be changed while their shape stays.",
      example: "println(map(Some(1))(x => x + 1)) -- expect: Some(2)",
      methods: [[...MAP, undefined, "A, B"]],
    }),
    defineClass("Apply", "F[*] :: Functor", {
      doc: "Functors in which contained functions can be applied to contained values.",
      example: "println(ap({(x: Int32) => x + 1})({1, 2})) -- expect: {2, 3}",
      methods: [[...AP, undefined, "A, B"]],
    }),
    defineClass("Applicative", "F[*] :: Apply", {
      doc: "Functors with `ap` that can wrap any value.",
      example: "let one: Option[Int32] := pure(1)\nprintln(one) -- expect: Some(1)",
      methods: [
        ["pure", "(value: A) => F[A]", undefined, "A"],
        ["unit", "() => F[()]", "pure(())"],
      ],
      inherited: [[...MAP, "let ff: F[(A) => B] := pure(f)\nap(ff)(fa)", "A, B"]],
    }),
    defineClass("FlatMap", "F[*] :: Apply", {
      doc: "Functors in which each step can depend on the value of the one before.",
      example: "println(fmap({1, 2})(x => {x, x})) -- expect: {1, 1, 2, 2}",
      methods: [
        ["fmap", "(fa: F[A])(f: (A) => F[B]) => F[B]", undefined, "A, B"],
        ["flatten", "(ffa: F[F[A]]) => F[A]", "fmap(ffa)(fa => fa)", "A"],
      ],
    }),
    defineClass("Monad", "F[*] :: FlatMap, Applicative", {
      doc: "Types that `do` works for. An instance with `pure` and `fmap` is complete.",
      example: "let sum := do\n    x <- Some(1)\n    return x + 1\nend do\nprintln(sum) -- expect: Some(2)",
      methods: [],
      inherited: [
        [...MAP, "fmap(fa)(a => pure(f(a)))", "A, B"],
        [...AP, "fmap(ff)(f => fmap(fa)(a => pure(f(a))))", "A, B"],
      ],
    }),
    defineClass("CoFlatMap", "F[*] :: Functor", {
      doc: "Functors in which each new value can depend on the surroundings of the old one.",
      example: `import collections.NonEmptyList
println(NonEmptyList(1, {2, 3}).cofmap(size).to_list()) -- expect: {3, 2, 1}`,
      methods: [
        ["cofmap", "(fa: F[A])(f: (F[A]) => B) => F[B]", undefined, "A, B"],
        ["coflatten", "(fa: F[A]) => F[F[A]]", "cofmap(fa)(part => part)", "A"],
      ],
    }),
    defineClass("CoMonad", "F[*] :: CoFlatMap", {
      doc: "Functors with `cofmap` that always hold a value.",
      example: "import collections.NonEmptyList\nprintln(extract(NonEmptyList(1, {2}))) -- expect: 1",
      methods: [["extract", "(fa: F[A]) => A", undefined, "A"]],
      inherited: [[...MAP, "cofmap(fa)(part => f(extract(part)))", "A, B"]],
    }),
    defineClass("Bifunctor", "F[*, *]", {
      doc: "Containers of two types of value, either of which can be changed.",
      example: `let result: Either[String, Int32] := Left("no")
println(bimap(result)(size, x => x + 1)) -- expect: Left(2)`,
      methods: [[...BIMAP, undefined, "A, B, C, D"]],
    }),
    defineClass("BiMonad", "F[*, *] :: Bifunctor", {
      doc: "Monads that can fail and recover, which `try` works for. `F[E, *]` must be a `Monad` for every `E`.",
      example: `let result: Either[String, Int32] := raise("no")
println(result.recover(text => Right(size(text)))) -- expect: Right(2)`,
      methods: [
        ["raise", "(error: E) => F[E, A]", undefined, "E, A"],
        ["recover", "(fab: F[E, A])(f: (E) => F[G, A]) => F[G, A]", undefined, "E, A, G"],
      ],
      inherited: [
        [
          ...BIMAP,
          "let mapped: F[A, D] := map(fab)(g)\nrecover(mapped)(error => raise(f(error)))",
          "A, B, C, D",
        ],
      ],
    }),
    {
      ...defineClass("Sized", "A", { doc: "What `size` takes.", methods: [["size_of", "(xs: A) => Int32"]] }),
      isHidden: true,
    },
  ];
}

const MAP = ["map", "(fa: F[A])(f: (A) => B) => F[B]"] as const;
const AP = ["ap", "(ff: F[(A) => B])(fa: F[A]) => F[B]"] as const;
const BIMAP = ["bimap", "(fab: F[A, B])(f: (A) => C, g: (B) => D) => F[C, D]"] as const;

const OPERATORS: ReadonlySet<string> = new Set(["=", "!=", "<", "<=", ">", ">="]);

type Method = readonly [name: string, signature: string, fallback?: string | undefined, given?: string];

interface ClassParts extends Pick<DefinitionEntry, "doc" | "example"> {
  readonly methods: readonly Method[];
  /** Defaults for the methods of superclasses. */
  readonly inherited?: readonly Method[];
}

function defineClass(name: string, given: string, parts: ClassParts): DefinitionEntry {
  const { methods, inherited = [], ...documentation } = parts;
  const members = [...methods, ...inherited].map(methodSource).join("");
  return {
    kind: "definition",
    name,
    ...documentation,
    source: `given ${given}\nclass ${name}\n${members}end class`,
    provides: methods.map(([own]) => own),
  };
}

function methodSource([name, signature, fallback, given]: Method): string {
  const word = OPERATORS.has(name) ? "infix" : "fn";
  const head = `${given ? `    given ${given}\n` : ""}    ${word} ${name}: ${signature}\n`;
  return fallback ? `${head}${fallback.replace(/^/gm, "        ")}\n    end ${word}\n` : head;
}

function operatorClass(name: string, operator: string, sixWithTwo: number): DefinitionEntry {
  const method = name.toLowerCase();
  return defineClass(name, "A", {
    doc: `Types with the operator \`${operator}\`.`,
    example: `println(${method}(6, 2)) -- expect: ${sixWithTwo}`,
    methods: [[method, "(x: A, y: A) => A"]],
  });
}
