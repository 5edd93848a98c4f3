/** Measures a call that changes one entry of an actor's table, in both modes, and a snapshot of that table. */

import { createEngine } from "../lib/index.js";

const script = createEngine({ limits: { fuel: 1e9, memory: 2 ** 28 } }).compile(`
export fn start: (size: Int32) => Table[Int32, Int32]
    mut counts: Table[Int32, Int32] := {}
    for key in 1.to(size)
        counts.set(key, 0)
    end for
    counts
end fn

export fn bump: (mut state: Table[Int32, Int32], key: Int32) => Int32
    state[key] += 1
    state[key]
end fn`);

/** Processor time, which a busy machine changes less than it does wall time. */
function millisecondsEach(times: number, work: (turn: number) => unknown): number {
  const before = process.cpuUsage();
  for (let turn = 0; turn < times; turn++) work(turn);
  const { user, system } = process.cpuUsage(before);
  return Number(((user + system) / 1000 / times).toPrecision(2));
}

function measure(size: number): Record<string, number> {
  const call = (atomic: boolean, times: number): number => {
    const actor = script.actor("start", [size], { atomic });
    const bump = (turn: number): unknown => actor.call("bump", [1 + (turn % size)]);
    millisecondsEach(times, bump);
    return millisecondsEach(times, bump);
  };
  const actor = script.actor("start", [size]);
  const from = actor.snapshot();
  return {
    entries: size,
    "in place, ms": call(false, 200_000),
    "atomic, ms": call(true, 5_000_000 / size),
    "snapshot, ms": millisecondsEach(1_000_000 / size, () => actor.snapshot()),
    "resume, ms": millisecondsEach(1_000_000 / size, () => script.actor("start", [0], { from })),
  };
}

console.table([10_000, 1_000_000].map(measure));
