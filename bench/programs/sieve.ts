/** Counts primes: reads and writes in one large array. JavaScript uses an ordinary array, as Ava does. */

import type { Program } from "./program.js";

export const sieve: Program = {
  name: "sieve",
  size: 200_000,

  ava: `
export fn run: (limit: Int32) => Int32
    mut is_prime := fill(limit, true)
    mut count := 0
    for n in 2.to(limit)
        if is_prime[n] then
            count += 1
            mut multiple := n * 2
            while multiple <= limit
                is_prime[multiple] := false
                multiple += n
            end while
        end if
    end for
    count
end fn`,

  javascript: () => {
    return (limit) => {
      const isPrime = new Array<boolean>(limit + 1).fill(true);
      let count = 0;
      for (let n = 2; n <= limit; n++) {
        if (isPrime[n]) {
          count++;
          for (let multiple = n * 2; multiple <= limit; multiple += n) isPrime[multiple] = false;
        }
      }
      return count;
    };
  },

  lua: `
local function run(limit)
  local is_prime, count = {}, 0
  for n = 1, limit do is_prime[n] = true end
  for n = 2, limit do
    if is_prime[n] then
      count = count + 1
      for multiple = n * 2, limit, n do is_prime[multiple] = false end
    end
  end
  return count
end`,
};
