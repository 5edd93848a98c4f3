/** The time from source text to a script, in a process that has compiled others. */

import { createEngine, t } from "avascript";
import { Order, ORDERS } from "../rules/orders.js";
import { celEnvironment } from "../rules/peers.js";
import { compare, LIMITS, ratioVerdict, type Verdict, type Work } from "../section.js";

const BATCH = ORDERS.slice(0, 50);
const WARM_UP_BATCHES = 100;

export async function newRule(name: string): Promise<Verdict> {
  const engine = createEngine({ limits: LIMITS });
  const cel = await celEnvironment();
  const contenders = {
    "cel-js": eachWithNewRule((order, ceiling) =>
      cel.parse(`order.country == "NO" && order.total < ${ceiling}.0 && order.age >= 18.0`)({ order }),
    ),
    Ava: eachWithNewRule((order, ceiling) => {
      const source = `order.country = "NO" && order.total < ${ceiling} && order.age >= 18`;
      return engine.compile(source, { inputs: { order: Order }, output: t.boolean }).run({ order });
    }),
  };
  for (let batch = 0; batch < WARM_UP_BATCHES; batch++) for (const work of Object.values(contenders)) work();
  const time = compare(name, contenders, BATCH.length);
  return ratioVerdict("Compile and run a never-seen rule, against cel-js", time.Ava / time["cel-js"], 8);
}

/** The ceiling never repeats, so no cache can help. It is above every total, so the results do repeat. */
function eachWithNewRule(judge: (order: Order, ceiling: number) => unknown): Work {
  let ceiling = 1000;
  return () => BATCH.map((order) => judge(order, ceiling++));
}

export function longScript(name: string): Verdict {
  const engine = createEngine({ limits: LIMITS });
  const [short, long] = [scriptOf(1000), scriptOf(10_000)];
  // Equal amounts of source, so that each pays for its own garbage.
  const contenders = {
    "1,000 lines, ten times": () =>
      Array.from({ length: 10 }, () => engine.compile(short).warnings.length).at(-1),
    "10,000 lines": () => engine.compile(long).warnings.length,
  };
  for (const work of Object.values(contenders)) work();
  const time = compare(name, contenders);
  const ratio = (10 * time["10,000 lines"]) / time["1,000 lines, ten times"];
  return ratioVerdict("Compiling 10,000 lines, against 1,000", ratio, 11);
}

/** Functions of nine lines, and a line of the body for each, so that all are checked and lowered. */
function scriptOf(lines: number): string {
  const numbers = Array.from({ length: lines / 10 }, (_, index) => index);
  const functions = numbers.map(
    (number) => `fn price${number}: (amounts: Array[Int32], country: String) => Int32
  mut total := ${number}
  for amount in amounts
    total += amount * 2
  end for
  let extras := amounts.filter(amount => amount > ${number})
  let label := country ++ show(total)
  total + extras.length + label.length
end fn`,
  );
  return [...functions, ...numbers.map((number) => `println(price${number}({1, 2, 3}, "NO"))`)].join("\n");
}
