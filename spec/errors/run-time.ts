/** A script for each way that a run can stop early. */

import { host, t, type LimitCode, type RuntimeCode } from "../../lib/index.js";
import type { Examples } from "./example.js";

const ENDLESS = ["mut n := 0", "while n >= 0", "    n := 1 - n", "end while"];

export const RUN_TIME: Record<RuntimeCode | LimitCode, Examples> = {
  assertion: { "with a message": ["let stock := 0", 'assert(stock > 0, "Nothing is in stock.")'] },
  "async-required": { "sleeping under `run`": { source: ["sleep(5)"], start: (script) => script.run() } },
  deadlock: { "a channel that nothing fills": ["jobs <- Channel.new[Int32](max_size := 1)", "jobs.get()"] },
  "division-by-zero": {
    "inside a function": [
      "fn average: (xs: Array[Int32]) => Int32",
      "    xs.sum() / xs.length",
      "end fn",
      "println(average({}))",
    ],
  },
  failure: { "`fail`": ['Int32.from_text("many") ?? fail("The quantity is not a number.")'] },
  "frozen-ref": {
    "a counter that outlives its run": {
      source: ["let count := Ref(0)", "let next := () => count.update(n => n + 1)", "next"],
      compile: { output: t.fn([], t.unit) },
      start: (script) => {
        (script.run() as () => void)();
      },
    },
  },
  hole: { reached: ["let price: Decimal := ???", "price"] },
  "host-error": {
    "a function that throws": {
      source: ['stock("tea")'],
      engine: {
        functions: {
          stock: host.fn([t.string], t.int32, () => {
            throw new Error("The database is down.");
          }),
        },
      },
    },
  },
  "index-out-of-range": {
    "past the end": ["let sizes := {38, 40}", "sizes[3]"],
    "counting from 0": ["let sizes := {38, 40}", "{sizes[i] for i in 0.to(1)}"],
  },
  "invalid-argument": { "a negative count": ['fill(-1, "a")'] },
  "json-mismatch": {
    "a missing field": ['let order: Json := {"id": 7}', "order.total * 2"],
    "a number in a string": ['let order: Json := {"total": "4.50"}', "order.total * 2"],
    "an item of another kind": ['let order: Json := {"sizes": [1, true]}', "order.sizes.sum()"],
  },
  "missing-key": { "`get`": ['let rates := {"de": 19}', 'rates.get("fr")'] },
  "unlisted-value": {
    "a record that the script built": {
      source: ['let name := "go" + "ld"', "match Account(name).plan", '    case "free" => 0', "end match"],
      engine: { types: [t.record("Account", { plan: t.literal("free") })] },
    },
  },
  overflow: {
    "a product": ["let cents := 2_000_000_000", "cents * 2"],
    "a conversion": ["let level := 300", "UInt8(level)"],
    "a range": ["type Month := Int32 in 1..12", "let last := 12", "Month(last + 1)"],
  },
  uncaught: { "`raise`": ['raise("out of stock")'] },
  "unhandled-effect": {
    "no `handle`": ["effect confirm: (question: String) => Boolean", 'confirm("Sure?")'],
  },

  aborted: { "the host's signal": { source: ["sleep(60_000)"], run: { signal: AbortSignal.abort() } } },
  depth: {
    "recursion with no end": [
      "fn down: (n: Int32) => Int32",
      "    1 + down(n - 1)",
      "end fn",
      "println(down(1))",
    ],
  },
  fuel: {
    "a loop with no end": { source: ENDLESS, run: { limits: { fuel: 1000 } } },
    "a Decimal that is never rounded": {
      source: ["mut balance: Decimal := 100", "for day in 1.to(3650)", "    balance *= 1.000137", "end for"],
      run: { limits: { fuel: 100_000 } },
    },
  },
  memory: { "a huge array": { source: ["fill(1_000_000, 0).length"], run: { limits: { memory: 100_000 } } } },
  time: { "a long wait": { source: ["sleep(60_000)"], run: { limits: { timeMs: 200 } } } },
};
