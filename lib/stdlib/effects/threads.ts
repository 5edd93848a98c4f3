/** Sleeping, running several things at once, and the namespace `Thread`. */

import type { AvaArray } from "../../runtime/collections/array.js";
import { cancel, detach, fork, join, parallel, race } from "../../runtime/io/concurrency.js";
import { CONTROL_COST, controlIo, type Io } from "../../runtime/io/io.js";
import { invalidArgument } from "../../runtime/limits/fault.js";
import { builtin } from "../../runtime/values/builtin.js";
import { Tag } from "../../runtime/values/tags.js";
import { fn, given, primitive, type LibraryEntry } from "../declare.js";

export function concurrencyEntries(): LibraryEntry[] {
  return [
    fn("sleep", "(milliseconds: Float64) => Task[()]", {
      doc:
        "Waits, while other threads run. `sleep(0)` only lets them go first, and also works in a synchronous " +
        "run. Fails with `invalid-argument` if the time is negative or NaN.",
      example: `sleep(0)\nprintln("awake") -- expect: awake`,
      code: builtin({ ...CONTROL_COST, run: sleep }),
    }),
    given("E, A").fn("parallel", "(ios: Array[IO[E, A]]) => IO[E, Array[A]]", {
      doc:
        "Runs each in a thread of its own, and yields their results in order. The first failure cancels the " +
        "rest. Costs a thread for each.",
      example: "results <- parallel({sync(1), sync(2)})\nprintln(results) -- expect: {1, 2}",
      code: builtin({ ...CONTROL_COST, run: parallel }),
    }),
    given("E, A").fn("race", "(ios: Array[IO[E, A]]) => IO[E, A]", {
      doc:
        "Runs each in a thread of its own, succeeds or fails as the first to end does, and cancels the rest. " +
        "Fails with `invalid-argument` if there are none. Costs a thread for each.",
      example: `first <- race({sleep(0).map(_ => "slow"), sync("quick")})\nprintln(first) -- expect: quick`,
      code: builtin({
        ...CONTROL_COST,
        run: (ios: AvaArray<Io>) => {
          if (ios.length > 0) return race(ios);
          throw invalidArgument("race", "something to run", "an empty array");
        },
      }),
    }),
    given("E, A").fn("fork", "(io: IO[E, A]) => Task[Thread[E, A]]", {
      doc: "Starts a thread, which gets its first turn when this one waits. It is cancelled when the run ends.",
      example: `worker <- fork(println("second"))
println("first") -- expect: first
worker.join() -- expect: second`,
      code: builtin({ ...CONTROL_COST, run: fork }),
    }),
    primitive("Thread", {
      doc: "`Thread[E, A]` is a running `IO[E, A]`. Outside the run that forked it, using it fails with `frozen-ref`.",
      example: "worker <- fork(sync(1))\none <- worker.join()\nprintln(one) -- expect: 1",
      tag: Tag.Thread,
      variances: ["covariant", "covariant"],
    }),
  ];
}

export function threadEntries(): LibraryEntry[] {
  return [
    given("E, A").fn("join", "(thread: Thread[E, A]) => IO[E, A]", {
      doc: "Waits for the thread, and succeeds or fails as it did. Fails with `invalid-argument` if it was cancelled.",
      example: "worker <- fork(sync(6 * 7))\nanswer <- worker.join()\nprintln(answer) -- expect: 42",
      code: builtin({ ...CONTROL_COST, run: join }),
    }),
    given("E, A").fn("cancel", "(thread: Thread[E, A]) => Task[()]", {
      doc:
        "Stops the thread, and those it forked and did not detach, and waits for its cleanups. Does nothing if " +
        "it has ended.",
      example: `worker <- fork(println("never"))\nworker.cancel()\nprintln("stopped") -- expect: stopped`,
      code: builtin({ ...CONTROL_COST, run: cancel }),
    }),
    given("E, A").fn("detach", "(thread: Thread[E, A]) => Task[()]", {
      doc: "Lets the thread go on even if the one that forked it is cancelled. It still ends with the run.",
      example: `worker <- fork(println("on my own"))\nworker.detach()\nsleep(0) -- expect: on my own`,
      code: builtin({ ...CONTROL_COST, run: detach }),
    }),
  ];
}

function sleep(milliseconds: number): Io {
  if (milliseconds >= 0) return controlIo((thread) => thread.scheduler.sleep(thread, milliseconds));
  throw invalidArgument("sleep", "0 milliseconds or more", milliseconds);
}
