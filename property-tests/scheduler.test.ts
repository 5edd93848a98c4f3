/** Random trees of effects, run on the scheduler itself, keep its promises about cleanups, channels and order. */

import fc from "fast-check";
import { expect, it } from "vitest";
import { DEFAULT_SETTINGS } from "../lib/host/run/options.js";
import { AvaArray } from "../lib/runtime/collections/array.js";
import { Channel } from "../lib/runtime/io/channel.js";
import { cancel, fork, parallel, race } from "../lib/runtime/io/concurrency.js";
import { controlIo, Io, raiseIo, syncIo, UNIT_IO } from "../lib/runtime/io/io.js";
import { runIo, runIoAsync } from "../lib/runtime/io/scheduler.js";
import type { Thread } from "../lib/runtime/io/thread.js";
import { Fault } from "../lib/runtime/limits/fault.js";
import { Meter } from "../lib/runtime/limits/meter.js";
import type { Value } from "../lib/runtime/values/values.js";

type Plan =
  | readonly ["give" | "get" | "yield" | "raise" | "cancel"]
  | readonly ["ensure" | "either" | "fork", Plan]
  | readonly ["then" | "parallel" | "race", Plan, Plan];

const { plan } = fc.letrec<{ plan: Plan }>((tie) => ({
  plan: fc.oneof(
    { maxDepth: 7, depthSize: "large" },
    fc.tuple(fc.constantFrom("give", "give", "get", "yield", "yield", "raise", "cancel")),
    fc.tuple(fc.constantFrom("ensure", "either", "fork"), tie("plan")),
    {
      weight: 2,
      arbitrary: fc.tuple(fc.constantFrom("then", "then", "parallel", "race"), tie("plan"), tie("plan")),
    },
  ),
}));

const then = (source: Io, next: (value: Value) => Io) =>
  new Io({ kind: "bind", source, next: (_meter, _depth, value) => next(value) });

async function observe(root: Plan, run: typeof runIo | typeof runIoAsync) {
  const meter = new Meter(DEFAULT_SETTINGS);
  const channel = new Channel(2, meter.id);
  const events: string[] = [];
  const forks: Thread[] = [];
  let count = 0;
  const note = (event: string) => syncIo(() => void events.push(event));
  // `map` runs in the same step as its source, so no cancellation comes between an operation and its note.
  const noting = (source: Io, event: (value: Value) => string) =>
    new Io({ kind: "map", source, next: (_meter, _depth, value) => void events.push(event(value)) });
  const pause = controlIo((thread) => thread.scheduler.sleep(thread, 0));

  function build(step: Plan): Io {
    const id = count++;
    switch (step[0]) {
      case "give":
        return noting(channel.give([id], "back"), () => `gave ${id}`);
      case "get":
        return noting(channel.get("front"), (item) => `got ${item as number}`);
      case "yield":
        return pause;
      case "raise":
        return raiseIo(id);
      case "cancel":
        return then(UNIT_IO, () => (forks[0] ? cancel(forks.shift() as Thread) : UNIT_IO));
      case "ensure": {
        const inner = build(step[1]);
        const source = then(note(`opened ${id}`), () => inner);
        return new Io({ kind: "ensure", source, cleanup: then(pause, () => note(`closed ${id}`)) });
      }
      case "either":
        return new Io({ kind: "either", source: build(step[1]) });
      case "fork":
        return noting(fork(build(step[1])), (thread) => `forked ${forks.push(thread as Thread)}`);
      case "then": {
        const [first, second] = [build(step[1]), build(step[2])];
        return then(first, () => second);
      }
      case "parallel":
      case "race":
        return (step[0] === "race" ? race : parallel)(new AvaArray([build(step[1]), build(step[2])]));
    }
  }

  let ending = "deadlock";
  try {
    ending = (await run(build(root), meter, 10)).failed ? "failure" : "success";
  } catch (thrown) {
    if (!(thrown instanceof Fault && thrown.code === "deadlock")) throw thrown;
  }
  const used = [meter.fuelUsed, meter.memoryUsed];
  const left = (runIo(channel.view(), meter, 10).value as AvaArray<number>).items;
  return { ending, events, left, used };
}

it("closes what was opened, loses no item, and runs alike with and without the event loop", async () => {
  const endings = new Set<string>();
  const property = fc.asyncProperty(plan, async (root) => {
    const observed = await observe(root, runIo);
    expect(await observe(root, runIoAsync)).toEqual(observed);
    const { ending, events, left } = observed;
    const all = (verb: string) =>
      events.filter((event) => event.startsWith(verb)).map((event) => Number(event.split(" ")[1]));
    endings.add(ending);
    expect([...all("got"), ...left]).toEqual(all("gave"));
    expect(left.length).toBeLessThanOrEqual(2);
    if (ending !== "deadlock") expect(all("closed").sort()).toEqual(all("opened").sort());
  });
  await fc.assert(property, { seed: 4, numRuns: 3000 });
  expect([...endings].sort()).toEqual(["deadlock", "failure", "success"]);
}, 60_000);
