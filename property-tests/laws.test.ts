/** The laws of each standard class, on each instance that the library declares or the checker derives. */

import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { t } from "../lib/index.js";
import { STANDARD_LIBRARY } from "../lib/stdlib/index.js";
import { compile, TIERS } from "../spec/library/run.js";

const INTEGERS = ["Int8", "Int16", "Int32", "Int64", "UInt8", "UInt16", "UInt32", "UInt64", "BigInt"];
const FLOATS = ["Float32", "Float64"];

/** By namespace: a type, and how to make one of its values from `xs`, a short array of digits from 0 to 3. */
const SAMPLES: Record<string, [type: string, make: string]> = {
  ...Object.fromEntries(INTEGERS.map((type) => [type, [type, `${type}(xs.get(1) ?? 4)`]])),
  ...Object.fromEntries(
    FLOATS.map((type) => [type, [type, `${type}({0.0, -0.0, 0.0 / 0.0, -1.5}[xs.length + 1])`]]),
  ),
  Decimal: ["Decimal", "({1, 1.00, -0.5, 20} :: Array[Decimal])[xs.length + 1]"],
  Boolean: ["Boolean", "xs.length > 1"],
  String: ["String", `"".join(xs.map(x => {"a", "\\u{308}", "\\u{1F600}", "\\u{FFFF}"}[x + 1]))`],
  Array: ["Array[Int32]", "xs"],
  List: ["List[Int32]", "xs.to_list()"],
  Set: ["Set[Int32]", "xs.to_set()"],
  Table: ["Table[Int32, Int32]", "xs.counts()"],
  Range: ["Range", "(xs.get(1) ?? 1).to(xs.get(2) ?? 1).by({1, 2, -1, 3}[(xs.get(3) ?? 0) + 1])"],
  Queue: ["Queue[Int32]", "xs.drop(2).fold(Queue.of(xs.take(2)), (queue, x) => queue.enqueue(x))"],
  NonEmptyList: ["NonEmptyList[Int32]", "NonEmptyList(xs.get(1) ?? 9, xs.drop(1).to_list())"],
  Option: ["Option[Int32]", "xs.get(1)"],
  Either: ["Either[Int32, Int32]", "xs.get(2).to_either(xs.sum())"],
  IO: ["IO[Int32, Int32]", "do\nprint(xs)\nif xs.length < 2 then raise(xs.sum()) else pure(xs[2])\nend do"],
  Instant: ["Instant", "Instant.from_epoch_milliseconds(xs.sum() - 4)"],
  Date: ["Date", "Date.of(1969 + xs.length % 2, (xs.get(1) ?? 11) + 1, 1)"],
  Duration: ["Duration", "Duration.seconds(xs.sum() - 4)"],
  Ref: ["Ref[Int32]", "Ref(xs.sum())"],
};

const DERIVED_FOR = ["Option", "Either", "NonEmptyList"];

/** What must be true of the values `x`, `y` and `z`, whose type is `T`. */
const VALUE_LAWS: Record<string, string[]> = {
  Eq: [
    "eq(x, x)",
    "eq(x, y) = eq(y, x)",
    "!(eq(x, y) && eq(y, z)) || eq(x, z)",
    "neq(x, y) = !eq(x, y)",
    "(x != y) = !(x = y)",
  ],
  Compare: [
    "compare(x, y).EqualTo = eq(x, y)",
    "compare(x, y).LessThan = compare(y, x).GreaterThan",
    "compare(x, y).GreaterThan || compare(y, z).GreaterThan || !compare(x, z).GreaterThan",
    // The operators of floats differ from `compare` for NaN alone.
    "x != x || y != y || ((x < y), x > y) = (compare(x, y).LessThan, compare(x, y).GreaterThan)",
    "x != x || y != y || ((x <= y), x >= y) = (!(x > y), !(x < y))",
  ],
  HashCode: ["!eq(x, y) || hash_code(x) = hash_code(y)"],
  Semigroup: ["eq((x ++ y) ++ z, x ++ (y ++ z))"],
  Monoid: ["eq(x ++ (empty() :: T), x)", "eq((empty() :: T) ++ x, x)"],
  Number: [
    "eq(x + y, y + x) && eq(x * y, y * x)",
    "eq((x + y) + z, x + (y + z)) && eq(x * (y + z), x * y + x * z)",
    "eq(x + from_int(0), x) && eq(x * from_int(1), x) && eq(x / from_int(1), x)",
    "x != x || y != y || eq((x + y) - y, x)",
  ],
};

/** Pairs of expressions of the type `T` that must behave alike. */
const CONTAINER_LAWS: Record<string, [string, string][]> = {
  Functor: [
    ["map(x)(n => n)", "x"],
    ["map(map(x)(f))(g)", "map(x)(g ∘ f)"],
  ],
  Apply: [
    ["ap(map(x)(adder))(ap(map(y)(scaler))(z))", "ap(ap(map(map(x)(adder))(after))(map(y)(scaler)))(z)"],
  ],
  Applicative: [
    ["ap(pure(f))(x)", "map(x)(f)"],
    ["ap(pure(f))(pure(3))", "pure(f(3))"],
    ["ap(map(x)(adder))(pure(3))", "map(map(x)(adder))(h => h(3))"],
    ["map(unit())(_ => 3)", "pure(3)"],
  ],
  FlatMap: [
    ["fmap(fmap(x)(k))(l)", "fmap(x)(n => fmap(k(n))(l))"],
    ["flatten(map(x)(k))", "fmap(x)(k)"],
    ["ap(map(x)(adder))(y)", "fmap(x)(n => map(y)(adder(n)))"],
  ],
  Monad: [
    ["fmap(pure(2))(k)", "k(2)"],
    ["fmap(x)(n => pure(n))", "x"],
    ["fmap(x)(n => pure(f(n)))", "map(x)(f)"],
  ],
  CoFlatMap: [
    ["cofmap(cofmap(x)(digest))(digest)", "cofmap(x)(part => digest(cofmap(part)(digest)))"],
    ["map(coflatten(x))(digest)", "cofmap(x)(digest)"],
  ],
  CoMonad: [
    ["cofmap(x)(extract)", "x"],
    ["make({extract(cofmap(x)(digest))})", "make({digest(x)})"],
    ["cofmap(x)(part => f(extract(part)))", "map(x)(f)"],
  ],
  Bifunctor: [
    ["bimap(x)(n => n, n => n)", "x"],
    ["bimap(bimap(x)(f, g))(g, f)", "bimap(x)(g ∘ f, f ∘ g)"],
  ],
  BiMonad: [
    ["recover((raise(2) :: T))(k)", "k(2)"],
    ["recover((pure(2) :: T))(k)", "pure(2)"],
    ["recover(x)(error => raise(error))", "x"],
    ["recover(recover(x)(k))(l)", "recover(x)(error => recover(k(error))(l))"],
    ["fmap((raise(2) :: T))(k)", "raise(2)"],
    ["bimap(x)(f, g)", "recover(map(x)(g))(error => raise(f(error)))"],
  ],
};

const FUNCTIONS = `let f := (n: Int32) => n * 2 + 1
let g := (n: Int32) => 7 - n
let adder := (m: Int32) => (n: Int32) => m + n
let scaler := (m: Int32) => (n: Int32) => m * n
let after := (outer: (Int32) => Int32) => (inner: (Int32) => Int32) => outer ∘ inner
let k := (n: Int32) => make(b.map(adder(n)).take(n + 1))
let l := (n: Int32) => make(c.map(scaler(n)).drop(n % 2))
`;

const digits = fc.array(fc.nat(3), { maxLength: 3 });
const numbers = t.array(t.int32);

/** Each law prints two lines, which must be the same. */
function checkLaws(namespace: string, laws: string[], statements: string[], setup = "") {
  const [type, make] = SAMPLES[namespace];
  const source = `import ava.time.*
import collections.*
type T := ${type}
fn make: (xs: Array[Int32]) => T
${make}
end fn
let (x, y, z) := (make(a), make(b), make(c))
${setup}${statements.join("\n")}`;
  for (const jit of TIERS) {
    const script = compile(source, jit, { a: numbers, b: numbers, c: numbers });
    const holds = fc.property(digits, digits, digits, (a, b, c) => {
      let output = "";
      script.run({ a, b, c }, { print: (text) => (output += text) });
      const lines = output.split("\n");
      expect(lines).toHaveLength(2 * laws.length + 1);
      expect(laws.filter((_, index) => lines[2 * index] !== lines[2 * index + 1])).toEqual([]);
    });
    fc.assert(holds, { seed: 5, numRuns: 100 });
  }
}

function classesOf(namespace: string) {
  const entries = STANDARD_LIBRARY.get(namespace)?.() ?? [];
  const declared = entries.flatMap((entry) => (entry.kind === "instance" ? [entry.className] : []));
  return [
    ...new Set([...declared, ...(DERIVED_FOR.includes(namespace) ? ["Eq", "Compare", "HashCode"] : [])]),
  ];
}

describe.each(Object.keys(SAMPLES))("%s", (namespace) => {
  const classes = classesOf(namespace);

  test.each(classes.filter((name) => name in VALUE_LAWS))("obeys the laws of %s", (name) => {
    const laws = VALUE_LAWS[name];
    const statements = laws.map((law) => `println(${law})\nprintln(true)`);
    checkLaws(namespace, laws, statements);
  });

  test.each(classes.filter((name) => name in CONTAINER_LAWS))("obeys the laws of %s", (name) => {
    // Two IO values are alike if they print the same and end the same.
    const observe = (side: string) =>
      namespace === "IO" ? `(${side} :: T).either().fmap(println)` : `println((${side} :: T))`;
    const digest = "let digest := (part: T) => part.to_list().fold(0, (total, n) => total * 5 + n)\n";
    const laws = CONTAINER_LAWS[name];
    const names = laws.map((sides) => sides.join(" = "));
    checkLaws(
      namespace,
      names,
      laws.flat().map(observe),
      name.startsWith("Co") ? FUNCTIONS + digest : FUNCTIONS,
    );
  });
});

test.each([
  ["Monad", ["Array", "List", "Option", "Either", "IO"]],
  ["BiMonad", ["Either", "IO"]],
  ["CoMonad", ["NonEmptyList"]],
  ["Monoid", ["String", "Array", "List", "Set", "Table", "Queue"]],
])("%s has the instances that users count on", (name, namespaces) => {
  expect(namespaces.filter((namespace) => !classesOf(namespace).includes(name))).toEqual([]);
});

test("every type that has a class with laws has samples", () => {
  const hasLaws = (namespace: string) =>
    classesOf(namespace).some((name) => name in VALUE_LAWS || name in CONTAINER_LAWS);
  expect(
    [...STANDARD_LIBRARY.keys()].filter((namespace) => hasLaws(namespace) && !(namespace in SAMPLES)),
  ).toEqual([]);
});
