import { readFileSync } from "node:fs";
import { describe, expect, expectTypeOf, test } from "vitest";
import { url } from "../../lib/extensions.js";
import { createEngine, host, t, type Actor, type ActorSnapshot } from "../../lib/index.js";

const TALLY = `record State (total: Int32, counts: Table[String, Int32], log: Array[String])
export fn start: (total: Int32 := 0) => State
    State(total, {}, {})
end fn
export fn add: (mut state: State, key: String, amount: Int32 := 1) => Int32
    state.counts.set(key, state.counts.get(key, 0) + amount)
    state.log.insert(key)
    state.total += amount
    if key = "bad" then fail("bad key") end if
    poke()
    state.total
end fn
export fn add_later: (mut state: State, amount: Int32) => IO[String, Int32]
    state.total += amount
    let total := state.total
    do
        wait()
        if amount < 0 then raise("negative") end if
        return total
    end do
end fn
export fn keep: (mut state: State, length: Int32) => ()
    state.log.insert("x".repeat(length))
end fn
export fn churn: (mut state: State) => ()
    state.log := {"x".repeat(5000)}
end fn
export fn whole: (mut state: State) => State
    state
end fn
export fn other: (mut state: Int32) => ()
    state += 1
end fn`;

const viaText = (snapshot: ActorSnapshot) => JSON.parse(JSON.stringify(snapshot)) as ActorSnapshot;
const failing = (code: string, text = "") =>
  expect.objectContaining({ code, message: expect.stringContaining(text) as string }) as Error;

describe.each(["off", "always"] as const)("with jit: %s", (jit) => {
  let onPoke = (): unknown => undefined;
  const engine = createEngine({
    jit,
    functions: {
      poke: host.fn([], t.unit, () => void onPoke()),
      wait: host.effect([], t.unit, () => new Promise<undefined>((resolve) => setTimeout(resolve))),
    },
  });
  const script = engine.compile(TALLY);

  test.each([true, false])("actors keep their own states, with atomic: %s", (atomic) => {
    const [first, second] = [script.actor("start", [10], { atomic }), script.actor("start")];
    expect([first.call("add", ["a"]), second.call("add", ["a"]), first.call("add", ["a", 5])]).toEqual([
      11, 1, 16,
    ]);
    expect(first.call("whole")).toEqual({ total: 16, counts: new Map([["a", 6]]), log: ["a", "a"] });
  });

  test("a call that fails leaves the state as it was, wherever it stops", async () => {
    const actor = script.actor("start");
    actor.call("add", ["a"]);
    const before = actor.snapshot();
    expect(() => actor.call("add", ["bad"])).toThrow(failing("failure"));
    await expect(actor.callAsync("add_later", [-1])).rejects.toThrow(failing("uncaught"));
    expect(() => actor.call("add_later", [1])).toThrow(failing("async-required"));
    for (let fuel = 0; fuel < 25; fuel++)
      expect(() => actor.call("add", ["b"], { limits: { fuel } })).toThrow(failing("fuel"));
    expect(actor.snapshot()).toEqual(before);
    actor.call("add", ["c"]);
    expect(actor.call("whole")).toMatchObject({ total: 2, log: ["a", "c"] });
  });

  test("with atomic: false a write costs the same at any size, and a failure ends the actor", () => {
    const actor = script.actor("start", [], { atomic: false });
    const fuel: number[] = [];
    for (let key = 100; key < 400; key++)
      actor.call("add", [`k${key}`], { onFinish: (used) => fuel.push(used.fuel) });
    expect(fuel.at(-1)).toBe(fuel[5]);
    expect(() => actor.call("add", [1])).toThrow(failing("boundary"));
    expect(() => actor.call("add", ["bad"])).toThrow(failing("failure"));
    expect(() => actor.call("whole")).toThrow(failing("actor-ended", "bad key"));
    expect(() => actor.snapshot()).toThrow(failing("actor-ended"));
  });

  test("the memory limit bounds what the state holds, and not what has passed through it", () => {
    const actor = script.actor("start", [], { limits: { memory: 100_000 } });
    for (let turn = 0; turn < 50; turn++) actor.call("churn");
    for (let turn = 0; turn < 8; turn++) actor.call("keep", [5000]);
    expect(() => actor.call("keep", [5000])).toThrow(
      failing("memory", "The actor's state needs more than its 100,000 bytes"),
    );
    expect(actor.call("whole")).toHaveProperty("log.length", 9);
    const from = actor.snapshot();
    expect(script.actor("start", [], { from, limits: { memory: 100_000, fuel: 10 } }).snapshot()).toEqual(
      from,
    );
    expect(() => script.actor("start", [], { from, limits: { memory: 60_000 } })).toThrow(failing("memory"));
  });

  test("async calls take turns, and nothing else may come between", async () => {
    const actor = script.actor("start");
    const calls = [1, -1, 2].map((amount) => actor.callAsync("add_later", [amount]).catch(() => "failed"));
    expect(() => actor.call("whole")).toThrow(failing("actor-busy"));
    expect(actor.snapshot().state).toHaveProperty("total", 0);
    expect(await Promise.all(calls)).toEqual([1, "failed", 3]);
    let inner: Promise<unknown> | undefined;
    onPoke = () => {
      onPoke = () => undefined;
      expect(() => actor.call("whole")).toThrow(failing("actor-busy"));
      inner = actor.callAsync("whole");
    };
    expect(actor.call("add", ["a"])).toBe(4);
    await expect(inner).rejects.toThrow(failing("actor-busy", "from inside"));
  });

  test("a call that does not suit the state is refused", () => {
    const actor = script.actor("start");
    expect(() => actor.call("other")).toThrow("must be `mut state: State`");
    expect(() => actor.call("start")).toThrow("must be `mut state: State`");
    expect(() => actor.call("ad")).toThrow(failing("missing-export"));
    expect(() => actor.call("whole", [1])).toThrow("at most 0 arguments");
    expect(() => script.call("add", [])).toThrow("script.actor");
    expect(() => script.actor("start", [], { atomc: false } as never)).toThrow(failing("invalid-option"));
  });

  test("declared exports are checked, and type the actor", async () => {
    const exports = {
      start: t.fn([t.int32], t.state),
      add: t.fn([t.state, t.string], t.int32),
      add_later: t.fn([t.state, t.int32], t.io(t.int32)),
    };
    const actor = engine.compile(TALLY, { exports }).actor("start", [1]);
    expectTypeOf(actor.call("add", ["a"])).toEqualTypeOf<number>();
    expect(await actor.callAsync("add_later", [1])).toBe(3);
    // @ts-expect-error The key is a string.
    expect(() => actor.call("add", [1])).toThrow(failing("boundary"));
    expect(engine.check("", { exports: { add: exports.add } })[0]?.hint).toBe(
      "Add `export fn add: (mut state: State, x2: String) => Int32`.",
    );
  });
});

const engine = createEngine({ extensions: [url], types: [t.opaque("Socket")] });

function actorOf(type: string, state: unknown, definitions = "", shown = "inspect(state)"): Actor {
  const source = `${definitions}
export fn start: () => ${type}\n???\nend fn
export fn shown: (mut state: ${type}) => String\n${shown}\nend fn`;
  return engine.compile(source).actor("start", [], { from: { version: 1, state } as ActorSnapshot });
}

describe("snapshots", () => {
  const read = (name: string) => readFileSync(new URL(`snapshots/${name}`, import.meta.url), "utf8");
  const script = engine.compile(read("everything.txt"));

  test("every kind of data comes back exactly", () => {
    const actor = script.actor("start");
    const resumed = script.actor("start", [], { from: viaText(actor.snapshot()) });
    expect(resumed.call("shown")).toBe(actor.call("shown"));
    expect(JSON.stringify(resumed.snapshot())).toBe(JSON.stringify(actor.snapshot()));
  });

  // Never write this file again: every later release must open it as it is.
  test("one of version 1 opens", () => {
    const from = JSON.parse(read("version-1.json")) as ActorSnapshot;
    expect(script.actor("start", [], { from }).call("shown")).toBe(script.actor("start").call("shown"));
  });

  const SHAPE = "enum Shape\nobject Dot\nrecord Box (side: Int32)\nend enum";

  test.each([
    ["Int64", 5, "5"],
    ["Decimal", { "@integer": "12345678901234567890" }, "12345678901234567890"],
    ["Option[String]", "a", 'Some("a")'],
    ["Int32 | String", "a", '"a"'],
    ["Int64", { "@member": "Int32", "@value": 5 }, "5"],
    ["Set[Int32]", [2, 1], "{2, 1}"],
    ["R", { a: 2 }, "R(a := 2, b := 4, c := None)", "record R (a: Int32, b: Int32 := 4, c: Option[Int32])"],
    ["Shape", { "@case": "Box", side: 1 }, "Box(1)", SHAPE],
  ])("an edited script takes as %s %j", (type, state, shown, definitions = "") => {
    expect(actorOf(type, state, definitions).call("shown")).toBe(shown);
  });

  const cycle: Record<string, unknown> = {};
  cycle.next = cycle;

  test.each([
    ["(a: Array[Int32])", { a: [1, "2"] }, 'state.a[1]: expected Int32, but found the string "2"'],
    ["(a: Int32, b: Int32)", { a: 1 }, "state.b: expected Int32, but found nothing"],
    ["(a: Int32)", { a: 1, old: 2 }, "state.old: expected no such field"],
    ["(a: Int32, b: Int32)", { a: 1 }, "A new field needs a default"],
    ["(sum: Int32)", { total: 1 }, 'The snapshot has "total" left over'],
    ["(a: Int32)", { a: 1, old: 2 }, '"old", whose value would be lost. Keep the field, or delete it'],
    ["Float32", 16777217, "found the number 16777217, which it would round to 16777216"],
    ["Json", 1, 'a case of Json, which a snapshot marks with "@case", but found the number 1. Keep the type'],
    ["Int8", 300, "state: expected an Int8"],
    ["Int32", 1.5, "state: expected an Int32"],
    ["Int64", "5", "state: expected Int64"],
    ["String", { "@decimal": "1.5" }, "state: expected a String"],
    ["Float64", { "@float": "1e" }, "state: expected Float64"],
    ["Digit", 10, "from 0 to 9", "type Digit := Int32 in 0..9"],
    ["Shape", { "@case": "Circle" }, 'found the case "Circle"', SHAPE],
    ["Table[String, Int32]", { "@table": [["k", null]] }, 'state["k"]: expected Int32'],
    [
      "Table[Int32, Int32]",
      {
        "@table": [
          [1, 1],
          [1, 2],
        ],
      },
      "there twice",
    ],
    ["Range", { "@range": [1, 2, 0] }, "expected Range"],
    ["Link", cycle, "or a cycle", "record Link (next: Option[Link])"],
    ["Array[Int32]", new Array(2 ** 31), "used up"],
  ])("as %s, case %# is refused", (type, state, message, definitions = "") => {
    expect(() => actorOf(type, state, definitions)).toThrow(message);
  });

  test.each([
    [null, "snapshot: expected the object"],
    ['{"version":1}', "snapshot: expected the object"],
    [{ version: 2, state: 1 }, "snapshot.version: expected 1"],
    [{ version: 1 }, "state: expected State"],
  ])("%j is none", (from, message) => {
    expect(() => script.actor("start", [], { from: from as never })).toThrow(message);
  });

  test.each([
    ["(on: Array[Int32 -> Int32])", "state.on holds a function"],
    ["R", "state.cell holds Ref[Int32]", "record R (cell: Ref[Int32])"],
  ])("a state of %s is refused", (type, message, definitions = "") => {
    expect(() => actorOf(type, null, definitions, '""')).toThrow(message);
  });

  test("the host's own object can be kept, but not written down", () => {
    const source =
      "export fn start: (s: Socket) => (s: Socket)\n(s := s)\nend fn\nexport fn get: (mut state: (s: Socket)) => Socket\nstate.s\nend fn";
    const socket = {};
    const actor = engine.compile(source).actor("start", [socket]);
    expect(actor.call("get")).toBe(socket);
    expect(() => actor.snapshot()).toThrow("state.s: expected data that a snapshot can hold");
  });
});

test("the hint for a write to the state inside `do` advises no `Ref`, which a state cannot hold", () => {
  const source = "export fn add: (mut state: Int32) => Task[()]\ndo\nprintln(1)\nstate += 1\nend do\nend fn";
  expect(createEngine().check(source)).toMatchObject([
    { code: "not-mutable", hint: expect.stringMatching(/^Change `state` before the block/) },
  ]);
});
