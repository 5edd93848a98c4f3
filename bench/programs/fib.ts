/** Calls and integer arithmetic, and nothing else. */

import { t } from "../../lib/index.js";
import type { Benchmark } from "../benchmark.js";

const N = 27;

const SOURCE = `
export fn fib: (n: Int32) => Int32
    if n < 2 then n else fib(n - 1) + fib(n - 2)
end fn`;

function plainFib(n: number): number {
  return n < 2 ? n : plainFib(n - 1) + plainFib(n - 2);
}

export const fib: Benchmark = {
  name: "fib",
  javascript: () => () => plainFib(N),
  ava: (engine) => {
    const { exports } = engine.compile(SOURCE, { exports: { fib: t.fn([t.int32], t.int32) } });
    return () => exports.fib(N);
  },
};
