/** Rules over orders, each called as a host calls it, so that the conversion of its input and result is timed too. */

import { createEngine, t } from "avascript";
import { compare, LIMITS, ratioVerdict, type Section, type Verdict, type Work } from "../section.js";
import { Order, ORDERS, SUM_OF_ITEMS, THREE_COMPARISONS, type Matcher, type Rule } from "./orders.js";
import { inCel, inJsonLogic, inQuickJs } from "./peers.js";

/** The most that a rule may take: as generated code against json-logic-engine, and the others against cel-js. */
interface Targets {
  readonly generated: number;
  readonly undeclared: number;
  readonly interpreted: number;
}

const RULES: Readonly<Record<string, Rule & Targets>> = {
  "three comparisons": { ...THREE_COMPARISONS, generated: 0.8, undeclared: 0.5, interpreted: 1 },
  "a sum over five items": { ...SUM_OF_ITEMS, generated: 0.6, undeclared: 0.5, interpreted: 1.5 },
};

export const rules: Section = {
  name: "rules",
  benchmarks: Object.keys(RULES),
  run: async (chosen) => {
    // A host has many rules, so all are run before any is timed: no call site may get used to just one.
    const prepared = [];
    for (const [name, rule] of Object.entries(RULES))
      prepared.push({ name, rule, works: await contendersOf(rule) });
    for (const { works } of prepared) for (const work of Object.values(works)) work();
    return prepared.flatMap(({ name, rule, works }) => (chosen.has(name) ? measure(name, rule, works) : []));
  },
};

type Contender =
  | "JavaScript"
  | "Ava, script.run"
  | "Ava, an export"
  | "Ava, evaluate"
  | "Ava, interpreted"
  | "json-logic-engine"
  | "cel-js"
  | "QuickJS";

async function contendersOf(rule: Rule): Promise<Record<Contender, Work>> {
  return {
    JavaScript: countMatches(rule.javascript),
    "Ava, script.run": countMatches(asBody(rule, "auto")),
    "Ava, an export": countMatches(asExport(rule)),
    "Ava, evaluate": countMatches(onUndeclaredJson(rule)),
    "Ava, interpreted": countMatches(asBody(rule, "off")),
    "json-logic-engine": countMatches(await inJsonLogic(rule)),
    "cel-js": countMatches(await inCel(rule)),
    QuickJS: countMatches(await inQuickJs(rule)),
  };
}

function measure(name: string, targets: Targets, works: Record<Contender, Work>): Verdict[] {
  const time = compare(name, works, ORDERS.length);
  const verdict = (way: string, own: Contender, peer: Contender, most: number): Verdict =>
    ratioVerdict(`${name}: ${way} against ${peer}`, time[own] / time[peer], most);
  return [
    verdict("script.run", "Ava, script.run", "json-logic-engine", targets.generated),
    verdict("an export", "Ava, an export", "json-logic-engine", targets.generated),
    verdict("on undeclared Json", "Ava, evaluate", "cel-js", targets.undeclared),
    verdict("interpreted", "Ava, interpreted", "cel-js", targets.interpreted),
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

function onUndeclaredJson({ ava }: Rule): Matcher {
  const engine = createEngine({ limits: LIMITS });
  return (order) => engine.evaluate(ava, { inputs: { order } });
}

function countMatches(matches: Matcher): Work {
  return () => {
    let count = 0;
    for (const order of ORDERS) if (matches(order) === true) count++;
    return count;
  };
}
