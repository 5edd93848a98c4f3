/** The namespace `Either`. */

import { given, instance, type LibraryEntry } from "../declare.js";
import { monadInstances } from "../instances.js";

export function eitherEntries(): LibraryEntry[] {
  const result = `let result: Either[String, Int32] := Left("no")\n`;
  return [
    given("E, A").fn("get_or", "(either: Either[E, A], default: A) => A", {
      doc: "The value of a `Right`, else `default`.",
      example: `${result}println(result.get_or(0)) -- expect: 0`,
      code: byCase("either", "default", "value"),
    }),
    given("E, A").fn("is_left", "(either: Either[E, A]) => Boolean", {
      doc: "Whether it is a `Left`.",
      example: `${result}println(result.is_left()) -- expect: true`,
      code: "either.Left",
    }),
    given("E, A").fn("is_right", "(either: Either[E, A]) => Boolean", {
      doc: "Whether it is a `Right`.",
      example: `${result}println(result.is_right()) -- expect: false`,
      code: "either.Right",
    }),
    given("E, A").fn("to_option", "(either: Either[E, A]) => Option[A]", {
      doc: "The value of a `Right`, else `None`.",
      example: `${result}println(result.to_option()) -- expect: None`,
      code: byCase("either", "None", "Some(value)"),
    }),
    given("E, A, B").fn("map", "(either: Either[E, A])(f: (A) => B) => Either[E, B]", {
      doc: "Changes the value of a `Right`, and leaves a `Left` as it is.",
      example: "println(Right(1).map(x => x + 1)) -- expect: Right(2)",
      code: byCase("either", "Left(error)", "Right(f(value))"),
    }),
    given("E, A, G").fn("map_left", "(either: Either[E, A], f: (E) => G) => Either[G, A]", {
      doc: "Changes the value of a `Left`, and leaves a `Right` as it is.",
      example: `${result}println(result.map_left(size)) -- expect: Left(2)`,
      code: byCase("either", "Left(f(error))", "Right(value)"),
    }),
    ...monadInstances(
      "E",
      (item) => `Either[E, ${item}]`,
      "Right(value)",
      byCase("fa", "Left(error)", "f(value)"),
    ),
    instance("Bifunctor", "Either", {
      bimap: given("A, B, C, D").method(
        "(fab: Either[A, B])(f: (A) => C, g: (B) => D) => Either[C, D]",
        byCase("fab", "Left(f(error))", "Right(g(value))"),
      ),
    }),
    instance("BiMonad", "Either", {
      raise: given("E, A").method("(error: E) => Either[E, A]", "Left(error)"),
      recover: given("E, A, G").method(
        "(fab: Either[E, A])(f: (E) => Either[G, A]) => Either[G, A]",
        byCase("fab", "f(error)", "Right(value)"),
      ),
    }),
  ];
}

function byCase(subject: string, whenLeft: string, whenRight: string): string {
  return `match ${subject}\ncase Left(error) => ${whenLeft}\ncase Right(value) => ${whenRight}\nend match`;
}
