import { readFileSync } from "node:fs";
import { afterEach, expect, test, vi } from "vitest";
import { madeUpOrders } from "../../examples/pricing/orders.js";

afterEach(() => vi.restoreAllMocks());

async function outputOf(example: () => Promise<unknown>) {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  await example();
  return log.mock.calls.join("\n");
}

/** The pricing script again, in whole cents. */
function expectedTotals() {
  const totals = { net: 0, discount: 0, tax: 0 };
  for (const { country, tier, coupon, items } of madeUpOrders(100_000)) {
    const gross = items.reduce((sum, { price, qty }) => sum + Number(price.replace(".", "")) * qty, 0);
    const offer = coupon === "WELCOME" ? 10 : coupon === "BULK" && gross > 20_000 ? 15 : 0;
    const discount = Math.round((gross * Math.max(offer, ["gold", "platinum"].includes(tier) ? 8 : 0)) / 100);
    totals.net += gross - discount;
    totals.discount += discount;
    if (["DE", "FR", "NL"].includes(country)) totals.tax += Math.round(((gross - discount) * 19) / 100);
  }
  return totals;
}

test("the pricing example prices its orders, refuses one script and stops another", async () => {
  const output = await outputOf(() => import("../../examples/pricing/main.js"));
  expect(output).toContain("Priced 100,000 orders");
  for (const [name, cents] of Object.entries(expectedTotals())) {
    expect(output.replace(/[ ,.]/g, "")).toContain(`\n${name}${cents}\n`);
  }
  expect(output).toMatch(/Running as generated code: .*\bprice\b/);
  expect(output).toMatch(/mistyped\.ava:2:22.*Did you mean `items`/s);
  expect(output).toMatch(/LimitError \[fuel\] endless\.ava:/);
});

test("the rules example judges events, refuses a bad rule and reports a bad event", async () => {
  const output = await outputOf(() => import("../../examples/rules/main.js"));
  expect(output).toContain("Saved 1000 rules for 200 tenants.");
  expect(output).toContain("match a purchase: bulk 160, large 130, new_customer 110, unreferred 200\n");
  expect(output).toContain("staff_coupon 200");
  expect(output).toMatch(/german:1:16.*Did you mean `country`/s);
  expect(output).toContain("bulk: BoundaryError: event.lines[1].qty: expected an Int32");
});

test("the webhooks example filters, reshapes and redacts alike with a schema and without", async () => {
  const output = await outputOf(() => import("../../examples/webhooks/main.js"));
  const sent = (label: string) =>
    Array.from(output.matchAll(new RegExp(`^${label}: (.+)$`, "gm")), ([, json = ""]): unknown =>
      JSON.parse(json),
    );
  const redacted = readFileSync(new URL("../../examples/webhooks/deliveries.jsonl", import.meta.url), "utf8")
    .replace(/\w+(?=@)|555-0100/g, "***")
    .trim()
    .split("\n")
    .map((line): unknown => JSON.parse(line));
  for (const style of ["typed", "untyped"]) {
    expect(sent(`${style} chat`)).toEqual([
      { text: "Ida Berg paid 138.00", skus: ["tea", "pot"], coupon: "none" },
    ]);
    expect(sent(`${style} log`)).toEqual(redacted);
  }
  expect(output).toMatch(/Did you mean `email`.*\[json-mismatch\].*`event.total`/s);
});
