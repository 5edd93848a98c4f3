/** The namespace `IO`, with its instances, and `Task`. */

import type { InstanceEntry, LibraryEntry } from "../../model/library-entries.js";
import { EITHER, RAISE } from "../../runtime/io/intrinsics.js";
import { Io, IO_COST, pureIo, syncIo } from "../../runtime/io/io.js";
import { builtin, type Builtin } from "../../runtime/values/builtin.js";
import type { Lazy } from "../../runtime/values/lazy.js";
import type { AvaFunction, Value } from "../../runtime/values/values.js";
import { instance } from "../instances.js";

export function taskEntries(): LibraryEntry[] {
  return [
    {
      kind: "definition",
      name: "Task",
      source: "given A\ntype Task := IO[Nothing, A]",
      doc: "An `IO` that cannot fail.",
      example: "let one: Task[Int32] := pure(1)\nvalue <- one\nprintln(value) -- expect: 1",
    },
    {
      kind: "function",
      name: "sync",
      given: "A",
      signature: "(lazy value: A) => Task[A]",
      doc: "Works out `value` anew each time it is run, and not before.",
      example: `let count := Ref(0)
let bump := sync(count.update(n => n + 1))
bump
bump
println(count.get()) -- expect: 2`,
      code: builtin({ ...IO_COST, run: (value: Lazy) => syncIo(value.compute) }),
    },
  ];
}

export function ioEntries(): LibraryEntry[] {
  const [map, fmap, recover] = [continuation("map"), continuation("bind"), continuation("recover")];
  const pure = builtin({ ...IO_COST, run: (value: Value) => pureIo(value) });
  const failing = `let failing: IO[String, Int32] := raise("no")\n`;
  return [
    {
      kind: "function",
      name: "map",
      given: "E, A, B",
      signature: "(io: IO[E, A])(f: (A) => B) => IO[E, B]",
      doc: "Runs `io`, and yields `f` of its result.",
      example: "two <- sync(1).map(n => n + 1)\nprintln(two) -- expect: 2",
      code: map,
    },
    {
      kind: "function",
      name: "fmap",
      given: "E, A, B",
      signature: "(io: IO[E, A])(f: (A) => IO[E, B]) => IO[E, B]",
      doc: "Runs `io`, and then what `f` makes of its result.",
      example: "sync(1).fmap(n => println(n + 1)) -- expect: 2",
      code: fmap,
    },
    {
      kind: "function",
      name: "recover",
      given: "E, A, G",
      signature: "(io: IO[E, A])(f: (E) => IO[G, A]) => IO[G, A]",
      doc: "Runs `io` and, if it fails, what `f` makes of the error. Run-time errors and limits are not failures.",
      example: `${failing}n <- failing.recover(text => sync(text.length))\nprintln(n) -- expect: 2`,
      code: recover,
    },
    {
      kind: "function",
      name: "either",
      given: "E, A",
      signature: "(io: IO[E, A]) => Task[Either[E, A]]",
      doc: "Runs `io`, and yields `Left` of its error or `Right` of its result.",
      example: `${failing}result <- failing.either()\nprintln(result) -- expect: Left("no")`,
      code: EITHER,
    },
    {
      kind: "function",
      name: "ensure",
      given: "E, A, B",
      signature: "(io: IO[E, A], cleanup: IO[E, B]) => IO[E, A]",
      doc:
        "Runs `cleanup` after `io` succeeds, fails or is cancelled, but not after a run-time error or a limit. " +
        "A cleanup cannot be cancelled. If both fail, the error is that of `io`.",
      example: `${failing}_ <- failing.ensure(println("closed")).either() -- expect: closed`,
      code: builtin({
        ...IO_COST,
        run: (source: Io, cleanup: Io) => new Io({ kind: "ensure", source, cleanup }),
      }),
    },
    monadic("Functor", { map }),
    instance("Apply", "E", "IO[E, *]", [
      "ap: (ff: IO[E, (A) => B])(fa: IO[E, A]) => IO[E, B]",
      "ff.fmap(f => fa.map(f))",
      "A, B",
    ]),
    monadic("Applicative", { pure }),
    monadic("FlatMap", { fmap }),
    monadic("Monad", {}),
    instance("Bifunctor", "", "IO", [
      "bimap: (fab: IO[A, B])(f: (A) => C, g: (B) => D) => IO[C, D]",
      "fab.map(g).recover(error => raise(f(error)))",
      "A, B, C, D",
    ]),
    { kind: "instance", className: "BiMonad", args: "IO", builtins: { raise: RAISE, recover } },
  ];
}

function continuation(kind: "map" | "bind" | "recover"): Builtin {
  return builtin({ ...IO_COST, run: (source: Io, next: AvaFunction) => new Io({ kind, source, next }) });
}

function monadic(className: string, builtins: Readonly<Record<string, Builtin>>): InstanceEntry {
  return { kind: "instance", className, given: "E", args: "IO[E, *]", builtins };
}
