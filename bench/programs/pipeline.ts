/** A pipeline of lambdas over an array. JavaScript does it in one loop. Lua has no such functions, so it defines them. */

import type { Program } from "./program.js";

export const pipeline: Program = {
  name: "map, filter and fold",
  size: 10_000,

  ava: `
export fn run: (length: Int32) => Int32
    let numbers := 1.to(length).to_array()
    mut total := 0
    for turn in 1.to(10)
        total += numbers.map(n => n * 3 + turn).filter(n => n % 2 = 0).fold(0, (sum, n) => sum + n % 1000)
    end for
    total
end fn`,

  javascript: () => {
    return (length) => {
      const numbers: number[] = [];
      for (let n = 1; n <= length; n++) numbers.push(n);
      let total = 0;
      for (let turn = 1; turn <= 10; turn++) {
        for (let at = 0; at < length; at++) {
          const n = (numbers[at] as number) * 3 + turn;
          if (n % 2 === 0) total += n % 1000;
        }
      }
      return total;
    };
  },

  lua: `
local function map(items, f)
  local result = {}
  for i = 1, #items do result[i] = f(items[i]) end
  return result
end

local function filter(items, keep)
  local result = {}
  for i = 1, #items do
    if keep(items[i]) then result[#result + 1] = items[i] end
  end
  return result
end

local function fold(items, result, f)
  for i = 1, #items do result = f(result, items[i]) end
  return result
end

local function run(length)
  local numbers, total = {}, 0
  for n = 1, length do numbers[n] = n end
  for turn = 1, 10 do
    local mapped = map(numbers, function(n) return n * 3 + turn end)
    local even = filter(mapped, function(n) return n % 2 == 0 end)
    total = total + fold(even, 0, function(sum, n) return sum + n % 1000 end)
  end
  return total
end`,
};
