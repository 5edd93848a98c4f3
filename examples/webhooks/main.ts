/**
 * Filters, reshapes and redacts a shop's webhooks, first as plain JSON and then with the shop's schema. Run it with
 * `npx tsx examples/webhooks/main.ts`. The command runs the same scripts:
 * `avascript run reshape.ava --input event=deliveries.jsonl --untyped --json`.
 */

import { readFileSync } from "node:fs";
import { AvaError, createEngine, formatDiagnostic, t } from "avascript";

/** Gives a script's result for one delivery. */
type Step = (event: unknown) => unknown;

const engine = createEngine({ results: "json" });
const Delivery = t.fromSchema("Delivery", JSON.parse(read("delivery.schema.json")) as object);
const deliveries = read("deliveries.jsonl")
  .trim()
  .split("\n")
  .map((line): unknown => JSON.parse(line));

relay("untyped", untyped);
relay("typed", typed);
showMistakes();

/** Nothing is declared, and the engine keeps the compiled script. */
function untyped(name: string): Step {
  const source = read(name);
  return (event) => engine.evaluate(source, { name, inputs: { event } });
}

/** The script is checked against the schema before any delivery arrives. */
function typed(name: string): Step {
  const script = engine.compile(read(name), { name, inputs: { event: Delivery }, strict: true });
  return (event) => script.run({ event });
}

function relay(style: "typed" | "untyped", load: (name: string) => Step): void {
  const filter = load("filter.ava");
  const reshape = load("reshape.ava");
  const redact = load(`redact-${style}.ava`);
  for (const event of deliveries) {
    if (filter(event) === true) console.log(`${style} chat: ${JSON.stringify(reshape(event))}`);
    console.log(`${style} log: ${JSON.stringify(redact(event))}`);
  }
  console.log("");
}

function showMistakes(): void {
  const misspelt = 'event.customer.emial.ends_with("@example.com")';
  console.log("With a schema, a slip is found when the script is saved:\n");
  for (const mistake of engine.check(misspelt, { inputs: { event: Delivery } }))
    console.log(formatDiagnostic(mistake, misspelt));

  console.log("\nWithout one, a value of the wrong kind stops the run:\n");
  try {
    engine.evaluate("event.total > 100", { inputs: { event: deliveries[0] } });
  } catch (error) {
    if (!(error instanceof AvaError)) throw error;
    console.log(`[${error.code}] ${error.message}`);
  }
}

function read(name: string): string {
  return readFileSync(new URL(name, import.meta.url), "utf8");
}
