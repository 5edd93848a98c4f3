/** Calls and integer arithmetic, and nothing else. */

import type { Program } from "./program.js";

export const fib: Program = {
  name: "fib",
  size: 27,

  ava: `
fn fib: (n: Int32) => Int32
    if n < 2 then n else fib(n - 1) + fib(n - 2)
end fn

export fn run: (n: Int32) => Int32
    fib(n)
end fn`,

  javascript: () => {
    function fib(n: number): number {
      return n < 2 ? n : fib(n - 1) + fib(n - 2);
    }
    return fib;
  },

  lua: `
local function fib(n)
  if n < 2 then return n end
  return fib(n - 1) + fib(n - 2)
end

local run = fib`,
};
