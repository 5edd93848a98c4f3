/** The namespace `IO`, with its instances, and `Task`. */

import { EITHER, RAISE } from "../../runtime/io/intrinsics.js";
import { Io, IO_COST, pureIo, syncIo } from "../../runtime/io/io.js";
import { builtin, type Builtin } from "../../runtime/values/builtin.js";
import type { Lazy } from "../../runtime/values/lazy.js";
import type { AvaFunction, Value } from "../../runtime/values/values.js";
import { definition, given, instance, type LibraryEntry } from "../declare.js";

export function taskEntries(): LibraryEntry[] {
  return [
    definition("Task", {
      doc: "An `IO` that cannot fail.",
      example: "let one: Task[Int32] := pure(1)\nvalue <- one\nprintln(value) -- expect: 1",
      source: "given A\ntype Task := IO[Nothing, A]",
    }),
    given("A").fn("sync", "(lazy value: A) => Task[A]", {
      doc: "Works out `value` anew each time it is run, and not before.",
      example: `let count := Ref(0)
let bump := sync(count.update(n => n + 1))
bump
bump
println(count.get()) -- expect: 2`,
      code: builtin({ ...IO_COST, run: (value: Lazy) => syncIo(value.compute) }),
    }),
  ];
}

export function ioEntries(): LibraryEntry[] {
  const [map, fmap, recover] = [continuation("map"), continuation("bind"), continuation("recover")];
  const pure = builtin({ ...IO_COST, run: (value: Value) => pureIo(value) });
  const failing = `let failing: IO[String, Int32] := raise("no")\n`;
  return [
    given("E, A, B").fn("map", "(io: IO[E, A])(f: (A) => B) => IO[E, B]", {
      doc: "Runs `io`, and yields `f` of its result.",
      example: "two <- sync(1).map(n => n + 1)\nprintln(two) -- expect: 2",
      code: map,
    }),
    given("E, A, B").fn("fmap", "(io: IO[E, A])(f: (A) => IO[E, B]) => IO[E, B]", {
      doc: "Runs `io`, and then what `f` makes of its result.",
      example: "sync(1).fmap(n => println(n + 1)) -- expect: 2",
      code: fmap,
    }),
    given("E, A, G").fn("recover", "(io: IO[E, A])(f: (E) => IO[G, A]) => IO[G, A]", {
      doc: "Runs `io` and, if it fails, what `f` makes of the error. Run-time errors and limits are not failures.",
      example: `${failing}n <- failing.recover(text => sync(text.length))\nprintln(n) -- expect: 2`,
      code: recover,
    }),
    given("E, A").fn("either", "(io: IO[E, A]) => Task[Either[E, A]]", {
      doc: "Runs `io`, and yields `Left` of its error or `Right` of its result.",
      example: `${failing}result <- failing.either()\nprintln(result) -- expect: Left("no")`,
      code: EITHER,
    }),
    given("E, A, B").fn("ensure", "(io: IO[E, A], cleanup: IO[E, B]) => IO[E, A]", {
      doc:
        "Runs `cleanup` after `io` succeeds, fails or is cancelled, but not after a run-time error or a limit. " +
        "A cleanup cannot be cancelled. If both fail, the error is that of `io`.",
      example: `${failing}_ <- failing.ensure(println("closed")).either() -- expect: closed`,
      code: builtin({
        ...IO_COST,
        run: (source: Io, cleanup: Io) => new Io({ kind: "ensure", source, cleanup }),
      }),
    }),
    given("E").instance("Functor", "IO[E, *]", { map }),
    given("E").instance("Apply", "IO[E, *]", {
      ap: given("A, B").method("(ff: IO[E, (A) => B])(fa: IO[E, A]) => IO[E, B]", "ff.fmap(f => fa.map(f))"),
    }),
    given("E").instance("Applicative", "IO[E, *]", { pure }),
    given("E").instance("FlatMap", "IO[E, *]", { fmap }),
    given("E").instance("Monad", "IO[E, *]", {}),
    instance("Bifunctor", "IO", {
      bimap: given("A, B, C, D").method(
        "(fab: IO[A, B])(f: (A) => C, g: (B) => D) => IO[C, D]",
        "fab.map(g).recover(error => raise(f(error)))",
      ),
    }),
    instance("BiMonad", "IO", { raise: RAISE, recover }),
  ];
}

function continuation(kind: "map" | "bind" | "recover"): Builtin {
  return builtin({ ...IO_COST, run: (source: Io, next: AvaFunction) => new Io({ kind, source, next }) });
}
