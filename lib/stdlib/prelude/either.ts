/** The namespace `Either`. */

import type { LibraryEntry } from "../../model/library-entries.js";
import { instance, monadInstances } from "../instances.js";

export function eitherEntries(): LibraryEntry[] {
  const result = `let result: Either[String, Int32] := Left("no")\n`;
  return [
    {
      kind: "function",
      name: "get_or",
      given: "E, A",
      signature: "(either: Either[E, A], default: A) => A",
      doc: "The value of a `Right`, else `default`.",
      example: `${result}println(result.get_or(0)) -- expect: 0`,
      code: byCase("either", "default", "value"),
    },
    {
      kind: "function",
      name: "is_left",
      given: "E, A",
      signature: "(either: Either[E, A]) => Boolean",
      doc: "Whether it is a `Left`.",
      example: `${result}println(result.is_left()) -- expect: true`,
      code: "either.Left",
    },
    {
      kind: "function",
      name: "is_right",
      given: "E, A",
      signature: "(either: Either[E, A]) => Boolean",
      doc: "Whether it is a `Right`.",
      example: `${result}println(result.is_right()) -- expect: false`,
      code: "either.Right",
    },
    {
      kind: "function",
      name: "to_option",
      given: "E, A",
      signature: "(either: Either[E, A]) => Option[A]",
      doc: "The value of a `Right`, else `None`.",
      example: `${result}println(result.to_option()) -- expect: None`,
      code: byCase("either", "None", "Some(value)"),
    },
    {
      kind: "function",
      name: "map",
      given: "E, A, B",
      signature: "(either: Either[E, A])(f: (A) => B) => Either[E, B]",
      doc: "Changes the value of a `Right`, and leaves a `Left` as it is.",
      example: "println(Right(1).map(x => x + 1)) -- expect: Right(2)",
      code: byCase("either", "Left(error)", "Right(f(value))"),
    },
    {
      kind: "function",
      name: "map_left",
      given: "E, A, G",
      signature: "(either: Either[E, A], f: (E) => G) => Either[G, A]",
      doc: "Changes the value of a `Left`, and leaves a `Right` as it is.",
      example: `${result}println(result.map_left(size)) -- expect: Left(2)`,
      code: byCase("either", "Left(f(error))", "Right(value)"),
    },
    ...monadInstances(
      "E",
      (item) => `Either[E, ${item}]`,
      "Right(value)",
      byCase("fa", "Left(error)", "f(value)"),
    ),
    instance("Bifunctor", "", "Either", [
      "bimap: (fab: Either[A, B])(f: (A) => C, g: (B) => D) => Either[C, D]",
      byCase("fab", "Left(f(error))", "Right(g(value))"),
      "A, B, C, D",
    ]),
    instance(
      "BiMonad",
      "",
      "Either",
      ["raise: (error: E) => Either[E, A]", "Left(error)", "E, A"],
      [
        "recover: (fab: Either[E, A])(f: (E) => Either[G, A]) => Either[G, A]",
        byCase("fab", "f(error)", "Right(value)"),
        "E, A, G",
      ],
    ),
  ];
}

function byCase(subject: string, whenLeft: string, whenRight: string): string {
  return `match ${subject}\ncase Left(error) => ${whenLeft}\ncase Right(value) => ${whenRight}\nend match`;
}
