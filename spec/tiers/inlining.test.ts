import { expect, it } from "vitest";
import { agreed } from "./observe.js";

const NESTED = `fn share: (n: Int32) => Option[Int32]
    if n > 5 then None else Some(60 / n)
end fn
fn passed_on: (n: Int32) => Option[Int32]
    share(n)
end fn
fn total: (numbers: Array[Int32], extra: Int32) => Int32
    numbers.fold(0, (sum, n) => sum + (passed_on(n) ?? extra)) + 1
end fn
`;

it("names each inlined call in a trace, but none that a tail call replaced", async () => {
  const { error } = await agreed(`${NESTED}total({1, 0}, 2)`);
  expect(error?.code).toBe("division-by-zero");
  expect(error?.trace).toEqual(["share:2", "<lambda>:8", "total:8", expect.stringMatching(":10$")]);
});

it.each([
  ["fuel", 1],
  ["memory", 8],
  ["depth", 1],
] as const)("stops inlined code at the same place under every limit on %s", async (limit, step) => {
  let stops = 0;
  for (; ; stops++) {
    const { error, result } = await agreed(`${NESTED}total({1, 9, 4}, 2)`, { [limit]: (stops + 1) * step });
    if (error === undefined) {
      expect(result).toBe(78);
      break;
    }
    expect(error.code).toBe(limit);
  }
  expect(stops).toBeGreaterThan(3);
});

it("stops a loop at the same charge on either side of a slice of fuel", async () => {
  const source = `${NESTED}mut sum := 0\nwhile true\nsum := (sum + total({3, 8}, sum)) % 9\nend while`;
  for (let fuel = 19_990; fuel < 20_060; fuel += 7)
    expect((await agreed(source, { fuel })).error?.code).toBe("fuel");
  for (let fuel = 39_990; fuel < 40_060; fuel += 7)
    expect((await agreed(source, { fuel })).error?.code).toBe("fuel");
});

it("gives a closure the values that it captured, though their variables have changed", async () => {
  const source = `fn run: (start: Int32) => Array[Int32]
    mut step := start
    let add := (n: Int32) => n + step
    step := 100
    {add(step), {1, 2}.map(add).sum()}
end fn
{run(1), run(2)}`;
  expect((await agreed(source)).result).toEqual([
    [101, 5],
    [102, 7],
  ]);
});

it("builds an Option that is taken apart on one path and kept on another", async () => {
  const source = `${NESTED}mut kept: Array[Option[Int32]] := {}
mut last := share(1)
mut sum := 0
for n in 2.to(7)
    sum += last ?? 1000
    last := share(n)
    if n % 2 = 0 then kept.insert(last) else sum += last ?? 0 end if
end for
show((kept, sum, last))`;
  expect((await agreed(source)).result).toBe("({Some(30), Some(15), None}, 1169, None)");
});
