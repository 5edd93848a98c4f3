/** One generic fold, used at two types. JavaScript has a plain loop for each, and Lua passes the monoid as an object. */

import type { Program } from "./program.js";

export const monoid: Program = {
  name: "fold through Monoid",
  size: 10_000,

  ava: `
record Sum (value: Int32)
record Bounds (low: Int32, high: Int32)

instance Monoid[Sum]
    fn empty: () => Sum
        Sum(0)
    end fn
    fn combine: (x: Sum, y: Sum) => Sum
        Sum(x.value + y.value)
    end fn
end instance

instance Monoid[Bounds]
    fn empty: () => Bounds
        Bounds(1_000_000, 0)
    end fn
    fn combine: (x: Bounds, y: Bounds) => Bounds
        Bounds(min(x.low, y.low), max(x.high, y.high))
    end fn
end instance

given A, M :: Monoid
fn fold_map: (items: Array[A], f: A => M) => M
    items.fold(empty(), (result, item) => result ++ f(item))
end fn

export fn run: (length: Int32) => Int32
    let numbers := {n * 37 % 1009 for n in 1.to(length)}
    mut total := 0
    for _ in 1.to(10)
        let bounds := fold_map(numbers, n => Bounds(n, n))
        total += fold_map(numbers, n => Sum(n)).value + bounds.high - bounds.low
    end for
    total
end fn`,

  javascript: () => {
    return (length) => {
      const numbers: number[] = [];
      for (let n = 1; n <= length; n++) numbers.push((n * 37) % 1009);
      let total = 0;
      for (let turn = 0; turn < 10; turn++) {
        let low = 1_000_000;
        let high = 0;
        for (let at = 0; at < length; at++) {
          low = Math.min(low, numbers[at] as number);
          high = Math.max(high, numbers[at] as number);
        }
        let sum = 0;
        for (let at = 0; at < length; at++) sum += numbers[at] as number;
        total += sum + high - low;
      }
      return total;
    };
  },

  lua: `
local sums = {
  empty = function() return { value = 0 } end,
  combine = function(x, y) return { value = x.value + y.value } end,
}

local bounds = {
  empty = function() return { low = 1000000, high = 0 } end,
  combine = function(x, y) return { low = math.min(x.low, y.low), high = math.max(x.high, y.high) } end,
}

local function fold_map(monoid, items, f)
  local result = monoid.empty()
  for i = 1, #items do result = monoid.combine(result, f(items[i])) end
  return result
end

local function run(length)
  local numbers, total = {}, 0
  for n = 1, length do numbers[n] = n * 37 % 1009 end
  for _ = 1, 10 do
    local found = fold_map(bounds, numbers, function(n) return { low = n, high = n } end)
    total = total + fold_map(sums, numbers, function(n) return { value = n } end).value + found.high - found.low
  end
  return total
end`,
};
