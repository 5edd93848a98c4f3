/** A shop that lets its staff write the pricing rules. `npm start` runs it. */

import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CompileError, createEngine, formatDiagnostic, host, LimitError, t } from "avascript";
import { readOrders, writeOrders, type StoredOrder } from "./orders.js";

const ORDER_COUNT = 100_000;
const EU = new Set(["DE", "FR", "NL"]);
const TIERS = ["bronze", "silver", "gold", "platinum"];

// Each declaration gives the script's type and the TypeScript type at once.
const Tier = t.opaque<string>("Tier", (value) => typeof value === "string" && TIERS.includes(value));
const Item = t.record("Item", { sku: t.string, price: t.decimal, qty: t.int32 });
const Order = t.record("Order", {
  country: t.string,
  tier: Tier,
  coupon: t.option(t.string),
  items: t.array(Item),
});
const Quote = t.record({ net: t.decimal, discount: t.decimal, tax: t.decimal });

const engine = createEngine({
  strict: true,
  types: [Order],
  values: { vat: host.value(t.decimal, "0.19"), gold: host.value(Tier, "gold") },
  functions: { in_eu: host.fn([t.string], t.boolean, (country) => EU.has(country)) },
  instances: [host.instance("Compare", Tier, { compare: (a, b) => TIERS.indexOf(a) - TIERS.indexOf(b) })],
  limits: { fuel: 1_000_000 },
});

const exports = { price: t.fn([Order], Quote) };

await priceOrders();
refuseMistypedScript();
stopEndlessScript();

async function priceOrders(): Promise<void> {
  const source = await readFile(new URL("pricing.ava", import.meta.url), "utf8");
  const script = engine.compile(source, { name: "pricing.ava", exports });
  const orders = await loadOrders();

  const cents = { net: 0, discount: 0, tax: 0 };
  const start = performance.now();
  for (const order of orders) {
    const quote = script.exports.price(order);
    cents.net += centsOf(quote.net);
    cents.discount += centsOf(quote.discount);
    cents.tax += centsOf(quote.tax);
  }
  const elapsed = performance.now() - start;

  console.log(`Priced ${orders.length.toLocaleString("en-US")} orders with pricing.ava`);
  for (const [name, total] of Object.entries(cents))
    console.log(`  ${name.padEnd(9)}${money(total).padStart(14)}`);
  console.log(`Time: ${elapsed.toFixed(0)} ms, ${((elapsed * 1000) / orders.length).toFixed(1)} µs an order`);
  console.log(`Running as generated code: ${script.stats().compiled.join(", ")}`);
}

function refuseMistypedScript(): void {
  const source = [
    "export fn price: (order: Order) => (net: Decimal, discount: Decimal, tax: Decimal)",
    "    let net := order.itms[1].price",
    "    (net := net, discount := 0, tax := order.country)",
    "end fn",
  ].join("\n");
  console.log("\nA mistyped script is refused before it runs:\n");
  try {
    engine.compile(source, { name: "mistyped.ava", exports });
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    for (const diagnostic of error.diagnostics) console.log(`${formatDiagnostic(diagnostic, source)}\n`);
  }
}

function stopEndlessScript(): void {
  const source = ["mut price := 100", "while price > 0", "    price := max(price - 1, 1)", "end while"].join(
    "\n",
  );
  console.log("An endless script is stopped:\n");
  try {
    engine.compile(source, { name: "endless.ava" }).run();
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    console.log(`${error.name} [${error.code}] ${error.message}`);
  }
}

async function loadOrders(): Promise<StoredOrder[]> {
  const folder = await mkdtemp(join(tmpdir(), "avascript-pricing-"));
  try {
    const path = join(folder, "orders.jsonl");
    await writeOrders(path, ORDER_COUNT);
    return await readOrders(path);
  } finally {
    await rm(folder, { recursive: true });
  }
}

function centsOf(amount: string): number {
  return Math.round(Number(amount) * 100);
}

function money(cents: number): string {
  return (cents / 100).toLocaleString("en-US", { minimumFractionDigits: 2 });
}
