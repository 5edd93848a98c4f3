/** Rules over orders, each called as a host calls it, so that the conversion of its input and result is timed too. */

import { createEngine, t } from "avascript";
import { compare, LIMITS, ratioVerdict, type Section, type Verdict, type Work } from "../section.js";
import { Order, ORDERS, SUM_OF_ITEMS, THREE_COMPARISONS, type Matcher, type Rule } from "./orders.js";
import { inCel, inJsonLogic, inQuickJs } from "./peers.js";

const RULES = { "three comparisons": THREE_COMPARISONS, "a sum over five items": SUM_OF_ITEMS };

export const rules: Section = {
  name: "rules",
  benchmarks: Object.keys(RULES),
  run: async (chosen) => {
    // A host has many rules, so all are run before any is timed: no call site may get used to just one.
    const prepared = [];
    for (const [name, rule] of Object.entries(RULES))
      prepared.push({ name, works: await contendersOf(rule) });
    for (const { works } of prepared) for (const work of Object.values(works)) work();
    return prepared.flatMap(({ name, works }) => (chosen.has(name) ? measure(name, works) : []));
  },
};

type Contender =
  | "JavaScript"
  | "Ava, script.run"
  | "Ava, an export"
  | "Ava, interpreted"
  | "json-logic-engine"
  | "cel-js"
  | "QuickJS";

async function contendersOf(rule: Rule): Promise<Record<Contender, Work>> {
  return {
    JavaScript: countMatches(rule.javascript),
    "Ava, script.run": countMatches(asBody(rule, "auto")),
    "Ava, an export": countMatches(asExport(rule)),
    "Ava, interpreted": countMatches(asBody(rule, "off")),
    "json-logic-engine": countMatches(await inJsonLogic(rule)),
    "cel-js": countMatches(await inCel(rule)),
    QuickJS: countMatches(await inQuickJs(rule)),
  };
}

function measure(name: string, works: Record<Contender, Work>): Verdict[] {
  const time = compare(name, works, ORDERS.length);
  const compiled = time["json-logic-engine"];
  return [
    ratioVerdict(`${name}: script.run against json-logic-engine`, time["Ava, script.run"] / compiled, 0.5),
    ratioVerdict(`${name}: an export against json-logic-engine`, time["Ava, an export"] / compiled, 0.5),
    ratioVerdict(`${name}: interpreted against cel-js`, time["Ava, interpreted"] / time["cel-js"], 1),
  ];
}

function asBody({ ava }: Rule, jit: "auto" | "off"): Matcher {
  const script = createEngine({ jit, limits: LIMITS }).compile(ava, {
    inputs: { order: Order },
    output: t.boolean,
  });
  return (order) => script.run({ order });
}

function asExport({ ava }: Rule): Matcher {
  const source = `export fn matches: (order: Order) => Boolean\n  ${ava}\nend fn`;
  const exports = { matches: t.fn([Order], t.boolean) };
  const script = createEngine({ limits: LIMITS }).compile(source, { exports });
  return (order) => script.exports.matches(order);
}

function countMatches(matches: Matcher): Work {
  return () => {
    let count = 0;
    for (const order of ORDERS) if (matches(order) === true) count++;
    return count;
  };
}
