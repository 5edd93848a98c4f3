/**
 * Compiles and runs from ever less deep in the native stack. The process is new, so the stack also ends while the
 * library is being read for the first time, which must leave nothing half made.
 */

import { AvaError, CompileError, createEngine, host, t } from "../../../lib/index.js";
import { regex } from "../../../lib/regex.js";
import { NESTED_SHAPES } from "../shapes.js";
import { report, TIERS } from "./measure.js";

export interface DeepStackReport {
  readonly source: string;
  /** The different things that came of it, from the deepest call up. */
  readonly outcomes: readonly string[];
}

/** The frames that are left at the first try: with none, no function could even be called. */
const FIRST_HEIGHT = 100;
const STRIDE = 7;

/** Each yields 1. */
const SOURCES = [
  "one(order.items.length) * order.items.sum()",
  'record P (x: Decimal)\n{P(1.5): {"a"}}.keys.sorted().map(show).to_set().length',
  "import ava.json\nrecord P (x: Option[Int32])\njson.decode[P](json.encode(P(1))).to_option()?.x ?? 0",
  'import ava.regex\nimport ava.time.*\nregex.find_all("4", show(Date.of(2024, 1, 1))).length',
  "results <- parallel({sync(1)})\nresults[1]",
  ...Object.values(NESTED_SHAPES).map((shape) => shape(30)),
];

const functions = { one: host.fn([t.int32], t.int32, () => 1) };
const inputs = { order: t.record("Order", { items: t.array(t.int32) }) };

// V8 needs 40 KB of stack to prepare a function for its first call, so the way in is taken once beforehand.
createEngine().compile("").run();

for (const [index, source] of SOURCES.entries()) {
  const engine = createEngine({ jit: TIERS[index % 2], functions, extensions: [regex] });
  const outcomes: unknown[] = [];
  let height = -FIRST_HEIGHT;
  const descend = (): void => {
    try {
      descend();
    } catch {
      // This is the bottom of the stack.
    }
    if (++height <= 0 || height % STRIDE !== 0 || outcomes.at(-1) === 1) return;
    try {
      outcomes.push(engine.compile(source, { inputs }).run({ order: { items: [1] } }));
    } catch (error) {
      outcomes.push(error);
    }
  };
  descend();
  report({ source, outcomes: [...new Set(outcomes.map(describe))] } satisfies DeepStackReport);
}

function describe(outcome: unknown): string {
  if (outcome instanceof CompileError)
    return [...new Set(outcome.diagnostics.map(({ code }) => code))].join();
  if (outcome instanceof AvaError) return outcome.code;
  return outcome instanceof Error ? (outcome.stack ?? "") : String(outcome);
}
