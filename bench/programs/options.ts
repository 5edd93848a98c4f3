/** Three steps that may each give nothing. JavaScript returns early on `undefined`, and Lua on `nil`. */

import type { Program } from "./program.js";

export const options: Program = {
  name: "do over Option",
  size: 100_000,

  ava: `
fn halve: (n: Int32) => Option[Int32]
    if n % 2 = 0 then Some(n / 2) else None
end fn

fn reduce: (n: Int32, by: Int32) => Option[Int32]
    if n >= by then Some(n - by) else None
end fn

fn score: (n: Int32) => Option[Int32]
    do
        half <- halve(n)
        rest <- reduce(half % 100, 10)
        quarter <- halve(rest)
        return half % 7 + rest + quarter
    end do
end fn

export fn run: (count: Int32) => Int32
    mut total := 0
    for n in 1.to(count)
        total += score(n) ?? 1
    end for
    total
end fn`,

  javascript: () => {
    function halve(n: number): number | undefined {
      return n % 2 === 0 ? n / 2 : undefined;
    }

    function reduce(n: number, by: number): number | undefined {
      return n >= by ? n - by : undefined;
    }

    function score(n: number): number | undefined {
      const half = halve(n);
      if (half === undefined) return undefined;
      const rest = reduce(half % 100, 10);
      if (rest === undefined) return undefined;
      const quarter = halve(rest);
      if (quarter === undefined) return undefined;
      return (half % 7) + rest + quarter;
    }

    return (count) => {
      let total = 0;
      for (let n = 1; n <= count; n++) total += score(n) ?? 1;
      return total;
    };
  },

  lua: `
local function halve(n)
  if n % 2 == 0 then return n // 2 end
end

local function reduce(n, by)
  if n >= by then return n - by end
end

local function score(n)
  local half = halve(n)
  if not half then return nil end
  local rest = reduce(half % 100, 10)
  if not rest then return nil end
  local quarter = halve(rest)
  if not quarter then return nil end
  return half % 7 + rest + quarter
end

local function run(count)
  local total = 0
  for n = 1, count do total = total + (score(n) or 1) end
  return total
end`,
};
