/** The namespace `Option`. */

import { given, type LibraryEntry } from "../declare.js";
import { monadInstances } from "../instances.js";

export function optionEntries(): LibraryEntry[] {
  return [
    given("A").fn("get_or", "(option: Option[A], default: A) => A", {
      doc: "The value, or `default` if there is none. Unlike `??`, it always works out `default`.",
      example: "println(Some(1).get_or(0)) -- expect: 1",
      code: "option ?? default",
    }),
    given("A").fn("is_some", "(option: Option[A]) => Boolean", {
      doc: "Whether there is a value.",
      example: "println(Some(1).is_some()) -- expect: true",
      code: "option.Some",
    }),
    given("A").fn("is_none", "(option: Option[A]) => Boolean", {
      doc: "Whether there is no value.",
      example: "println(Some(1).is_none()) -- expect: false",
      code: "option.None",
    }),
    given("A, B").fn("map", "(option: Option[A])(f: (A) => B) => Option[B]", {
      doc: "What `f` gives for the value, if there is one.",
      example: "println(Some(1).map(x => x + 1)) -- expect: Some(2)",
      code: byCase("option", "Some(f(value))"),
    }),
    given("A").fn("filter", "(option: Option[A], f: (A) => Boolean) => Option[A]", {
      doc: "The option itself if `f` is true for its value, else `None`.",
      example: "println(Some(1).filter(x => x > 1)) -- expect: None",
      code: byCase("option", "if f(value) then option else None"),
    }),
    given("A, E").fn("to_either", "(option: Option[A], error: E) => Either[E, A]", {
      doc: "The value as a `Right`, or `Left(error)` if there is none.",
      example: `println(Some(1).to_either("missing")) -- expect: Right(1)`,
      code: byCase("option", "Right(value)", "Left(error)"),
    }),
    ...monadInstances("", (item) => `Option[${item}]`, "Some(value)", byCase("fa", "f(value)")),
  ];
}

function byCase(subject: string, whenSome: string, whenNone = "None"): string {
  return `match ${subject}\ncase Some(value) => ${whenSome}\ncase None => ${whenNone}\nend match`;
}
