import { describe, expect, test } from "vitest";
import { run, TIERS } from "./run.js";

const DEFINITIONS = `
record Cart (name: String, items: Array[Int32])

fn push: (mut xs: Array[Int32], x: Int32) => ()
    xs.insert(x)
end fn

fn put: (mut xs: Array[Int32], at: Int32) => ()
    xs[at] := at
end fn

fn last: (xs: Array[Int32]) => Int32
    xs[-1]
end fn

fn corner: (grid: Array[Array[Int32]]) => Int32
    grid[-1][-1]
end fn

fn known: (table: Table[Int32, Int32], key: Int32) => Boolean
    table.has(key)
end fn
`;

const FILLED = "mut xs := fill(n, 0)";
const EMPTY = "mut xs: Array[Int32] := {}";
const GRID = "mut grid := fill(2, fill(n, 0))";
const GROUPS = "mut groups: Table[Int32, Array[Int32]] := {}";
const TABLE = "mut table: Table[Int32, Int32] := {}";
const LIST = "let list := 1.to(n).to_list()";

/** What to set up, and what to do for each `i` from 1 to `n`. */
const CONSTANT_TIME = {
  "writing an item": [FILLED, "xs[i] := i"],
  inserting: [EMPTY, "xs.insert(i)"],
  "inserting while the old array is held": [`${EMPTY}\nmut old := xs`, "old := xs\nxs.insert(i)"],
  "joining with ++": [EMPTY, "xs := xs ++ {i}"],
  "joining with ++=": [EMPTY, "xs ++= {i}"],
  "using an array as a stack": [FILLED, "xs.insert(i)\nxs.insert(i)\nxs.remove_at()"],
  "inserting through a mut parameter": [EMPTY, "push(xs, i)"],
  "writing through a mut parameter": [FILLED, "put(xs, i)"],
  "writing into a nested array": [GRID, "grid[2][i] := grid[1][i] + 1"],
  "inserting into a nested array": [GRID, "grid[1].insert(i)"],
  "passing a row as mut": [GRID, "put(grid[2], i)"],
  "adding to a table of arrays": [GROUPS, "groups.set(i % 3, groups.get(i % 3, {}) ++ {i})"],
  "inserting into an array taken from a table": [
    GROUPS,
    "mut group := groups.get(i % 3, {})\ngroup.insert(i)\ngroups.set(i % 3, group)",
  ],
  "writing into a record's field": [`mut cart := Cart("a", fill(n, 0))`, "cart.items[i] := i"],
  "inserting into a record's field": [`mut cart := Cart("a", {})`, "cart.items.insert(cart.name.length)"],
  "writing beside a function that reads": [FILLED, "xs[i] := last(xs) + 1"],
  "writing a grid beside a function that reads": [GRID, "grid[2][i] := corner(grid) + last(grid[2])"],
  "writing a field beside a function that reads": [
    `mut cart := Cart("a", fill(n, 0))`,
    "cart.items[i] := last(cart.items)",
  ],
  "writing a table beside a function that reads": [TABLE, "if !known(table, i) then table.set(i, i) end if"],
  "writing beside library functions that read": [
    FILLED,
    "xs[i] := size(xs) + (xs.get(1) ?? 0) % 2 + xs.take(2).length + xs.find(xs[1])",
  ],
  "adding to a set": ["mut seen: Set[Int32] := {}", "if !(i in seen) then seen.add(i) end if"],
  "appending in a Ref": ["let cell: Ref[Array[Int32]] := Ref({})", "cell.update(xs => xs ++ {i})"],
  "stopping early in a list": [LIST, "assert(list.has(1) && list.any(x => x = 2) && list.take(2) < list)"],
  "looking in a range": ["let range := 1.to(n)", "assert(i in range && range.maximum() = Some(n))"],
  "using a queue": [
    "mut queue: Queue[Int32] := Queue.empty()",
    "queue := queue.enqueue(i).enqueue(i).dequeue().map(taken => taken._2) ?? queue",
  ],
};

function measure(source: string) {
  const [interpreted, compiled] = TIERS.map((jit) => run(source, jit));
  expect(interpreted.error).toBeUndefined();
  expect(compiled).toEqual(interpreted);
  return interpreted;
}

function costAt(n: number, setup: string, step: string) {
  return measure(
    `import collections.Queue\n${DEFINITIONS}\nlet n := ${n}\n${setup}\nfor i in 1.to(n)\n${step}\nend for`,
  );
}

describe("ten times the size costs about ten times as much", () => {
  test.each(Object.entries(CONSTANT_TIME))("%s", (_, [setup, step]) => {
    const [small, large] = [costAt(500, setup, step), costAt(5000, setup, step)];
    expect(large.fuel / small.fuel).toBeGreaterThan(8);
    expect(large.fuel / small.fuel).toBeLessThan(11);
    expect(large.memory).toBeLessThanOrEqual(11 * small.memory);
  });

  test("but not when each write follows a copy, which is charged", () => {
    const [small, large] = [200, 2000].map((n) =>
      costAt(n, `${FILLED}\nmut old := xs`, "old := xs\nxs[i] := i"),
    );
    expect(large.fuel / small.fuel).toBeGreaterThan(50);
  });

  test("and a heap only a little more", () => {
    const step = "xs.heap_push(i * 7919 % n)\nxs.heap_push(i)\nlet _ := xs.heap_pop()";
    expect(costAt(5000, EMPTY, step).fuel / costAt(500, EMPTY, step).fuel).toBeLessThan(15);
  });
});

describe("within the default limits", () => {
  test("100,000 integers are sorted", () => {
    const { lines } = measure("println(1.to(100_000).to_array().shuffled().sorted().by(25_000))");
    expect(lines).toEqual(["{1, 25001, 50001, 75001}"]);
  });

  test("long lists take no stack", () => {
    const { lines } = measure(`let xs := 1.to(50_000).to_list()
let ys := xs.map(x => x % 7).filter(x => x < 7) ++ xs.reversed()
println((ys.length, xs = xs.take(50_000), xs > ys, show(xs).length, hash_code(xs) = hash_code(xs)))`);
    expect(lines).toEqual(["(100000, true, true, 338894, true)"]);
  });
});

describe.each(TIERS)("limits, with jit %s", (jit) => {
  test.each([
    "fill(2_000_000_000, 0)",
    "1.to(2_000_000_000).to_array()",
    "Int32.MIN.to(Int32.MAX).to_list()",
    "1.to(2_000_000_000).to_set()",
    "{1}.sample(2_000_000_000)",
    "{1}.sample(2_000_000_000, weights := {1.0})",
  ])("%s is refused before it allocates", (expression) => {
    expect(run(`let _ := ${expression}`, jit).error?.code).toBe("memory");
    expect(run(`let _ := ${expression}`, jit, { memory: Infinity, fuel: Infinity }).error?.code).toBe(
      "memory",
    );
  });

  test.each(["Array", "List"])("doubling an %s runs out", (type) => {
    const { error } = run(`mut xs: ${type}[Int32] := {1}\nwhile true\nxs := xs ++ xs\nend while`, jit);
    expect(error?.code).toBe("memory");
  });

  test("a comparison that never ends runs out of fuel, and attempt does not catch that", () => {
    const source = `fn slow: (x: Int32, y: Int32) => Comparison
    slow(y, x)
end fn
println(attempt({2, 1}.sorted(by := slow)))`;
    expect(run(source, jit, { fuel: 10_000 })).toMatchObject({ lines: [], error: { code: "fuel" } });
  });

  test("recursion through a comparison runs out of depth", () => {
    const source = `fn deep: (x: Int32, y: Int32) => Comparison
    compare({x, y}.sorted(by := deep), {})
end fn
println(deep(1, 2))`;
    expect(run(source, jit).error?.code).toBe("depth");
  });
});
